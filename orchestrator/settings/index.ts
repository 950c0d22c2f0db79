import { resolve } from 'node:path';
import { UserError } from '../../protocol/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../../protocol/limits.ts';
import type { ModelSettings, ProviderName, Settings, SettingsFile } from '../../protocol/settings.ts';
import { expandTilde, homePath } from '../files/home.ts';
import { environmentSettings } from './environment.ts';
import { readSettingsFile } from './file.ts';

export { settingsPath } from './file.ts';

function stated<T extends object>(layer: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(layer ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** Later layers win. One that names another provider starts afresh: a model's name means nothing to another vendor. */
function mergeModels(layers: (ModelSettings | undefined)[]): ModelSettings {
  let merged: ModelSettings = {};
  for (const layer of layers.map(stated)) {
    const provider = layer.provider ?? (layer.command ? 'command' : undefined);
    if (provider && merged.provider && provider !== merged.provider) merged = {};
    if (layer.base_url && merged.base_url && layer.base_url !== merged.base_url) delete merged.api_key_env;
    if (layer.model && merged.model && layer.model !== merged.model) delete merged.price;
    merged = { ...merged, ...layer, ...stated({ provider }) };
  }
  return merged;
}

/** A judge or a fallback, which takes from the writer whatever it doesn't state. */
function besideWriter(writer: ModelSettings, layers: (ModelSettings | undefined)[]): ModelSettings | undefined {
  const own = mergeModels(layers);
  if (!Object.keys(own).length) return undefined;
  // Another server gets neither the writer's key nor its model's name.
  if (own.base_url && own.base_url !== writer.base_url) return mergeModels([{ provider: 'openai' }, own]);
  // Another model has a price of its own, and may see where the writer can't.
  const isAnother = own.model && own.model !== writer.model;
  return mergeModels([isAnother ? { ...writer, price: undefined, vision: undefined } : writer, own]);
}

function defaultProvider(writer: ModelSettings): ProviderName {
  if (writer.base_url) return 'openai';
  if (writer.model) return writer.model.startsWith('claude') ? 'anthropic' : 'openai';
  if (process.env.ANTHROPIC_API_KEY?.trim() || process.env.ANTHROPIC_AUTH_TOKEN?.trim()) return 'anthropic';
  return process.env.OPENAI_API_KEY?.trim() ? 'openai' : 'offline';
}

function mergeLimits(layers: SettingsFile[]): Limits {
  const limits: Limits = Object.assign({ ...DEFAULT_LIMITS }, ...layers.map((layer) => stated(layer.limits)));
  for (const [name, value] of Object.entries(limits)) {
    if (value < 0 || (value === 0 && name !== 'repairs')) {
      throw new UserError(`The limit "${name}" is ${value}, and must be above 0.`);
    }
    if (name !== 'script_seconds' && !Number.isInteger(value)) {
      throw new UserError(`The limit "${name}" is ${value}, and must be a whole number.`);
    }
  }
  return limits;
}

/** Settings come from `flags`, then the environment, then the file. */
export async function loadSettings(flags: SettingsFile = {}): Promise<Settings> {
  const layers = [await readSettingsFile(), environmentSettings(), flags];
  const merged: SettingsFile = Object.assign({}, ...layers.map(stated));
  const role = (name: 'writer' | 'judge' | 'fallback') => layers.map((layer) => layer[name]);
  const named = mergeModels(role('writer'));
  const writer = { ...named, provider: named.provider ?? defaultProvider(named) };
  return {
    writer,
    judge: besideWriter(writer, role('judge')),
    fallback: besideWriter(writer, role('fallback')),
    executor: merged.executor ?? 'auto',
    printer: merged.printer,
    pattern_folders: (merged.pattern_folders ?? []).map((folder) => resolve(homePath(), expandTilde(folder))),
    budget_usd: merged.budget_usd,
    limits: mergeLimits(layers),
  };
}
