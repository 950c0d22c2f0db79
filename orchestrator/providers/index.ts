import { basename } from 'node:path';
import { messageOf, UserError } from '../../protocol/errors.ts';
import type { Model } from '../../protocol/model.ts';
import type { ModelSettings, ProviderName, Settings } from '../../protocol/settings.ts';
import { splitCommand } from './command-line.ts';
import { FallbackModel } from './fallback.ts';
import { type Endpoint, isOpenAi } from './http-errors.ts';
import { PRICES } from './prices.ts';
import { RetryingModel } from './retrying-model.ts';

export interface Models {
  writer: Model;
  /** Null when the look is turned off. */
  judge: Model | null;
}

export interface ModelStatus {
  provider: ProviderName;
  writer: string | null;
  judge: string | null;
  vision: boolean;
  /** How to connect a model, or what is wrong with the one that is set. Null when all is in place. */
  model_help: string | null;
}

export const HOW_TO_CONNECT =
  'To connect a model, set ANTHROPIC_API_KEY or OPENAI_API_KEY, point --base-url and --model at a local server ' +
  'such as Ollama, or give --command a program that answers prompts.';

const VENDORS = {
  anthropic: {
    model: 'claude-opus-5-5',
    url: 'https://api.anthropic.com',
    urlVariable: 'ANTHROPIC_BASE_URL',
    keyVariables: ['ANTHROPIC_API_KEY', 'ANTHROPIC_AUTH_TOKEN'],
    load: async () => (await import('./anthropic.ts')).anthropicAdapter,
  },
  openai: {
    model: 'gpt-5.5',
    url: 'https://api.openai.com/v1',
    urlVariable: 'OPENAI_BASE_URL',
    keyVariables: ['OPENAI_API_KEY'],
    load: async () => (await import('./openai.ts')).openaiAdapter,
  },
};

const variable = (name: string) => process.env[name]?.trim() || undefined;

function checkedUrl(text: string, provider: keyof typeof VENDORS): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new UserError("The model's base URL must start with http:// or https://, as in http://localhost:11434/v1.");
  }
  if (url.username || url.password) {
    throw new UserError("The model's base URL can't hold a name or a password. Put a key in PARTWRIGHT_API_KEY.");
  }
  // One SDK adds the version to the path, and the other expects it there.
  if (provider === 'anthropic') return url.href.replace(/\/v1\/?$/, '');
  return url.pathname === '/' ? new URL('v1', url).href : url.href.replace(/\/chat\/completions\/?$/, '');
}

function findKeyVariable(provider: keyof typeof VENDORS, settings: ModelSettings): string | undefined {
  const vendor = VENDORS[provider];
  // The user's OpenAI key goes to no other server unless api_key_env says so.
  const isOwnServer = provider === 'openai' && settings.base_url && !isOpenAi(settings.base_url);
  const candidates = settings.api_key_env ? [settings.api_key_env] : isOwnServer ? [] : vendor.keyVariables;
  const found = candidates.find(variable);
  const isOptional = !settings.api_key_env && provider === 'openai' && (isOwnServer || variable(vendor.urlVariable));
  if (found || isOptional) return found;
  // What stands in api_key_env may be the key itself, pasted by mistake, so only a likely name is repeated.
  const name = /^[A-Z][A-Z\d_]*$/.test(candidates[0] ?? '') ? candidates[0] : 'the variable that api_key_env names';
  throw new UserError(`The ${provider} provider needs a key, and ${name} is not set.`);
}

function vendorModel(provider: keyof typeof VENDORS, settings: ModelSettings): Model {
  const vendor = VENDORS[provider];
  const endpoint: Endpoint = {
    url: checkedUrl(settings.base_url ?? variable(vendor.urlVariable) ?? vendor.url, provider),
    model: settings.model ?? vendor.model,
    keyVariable: findKeyVariable(provider, settings),
  };
  const key = variable(endpoint.keyVariable ?? '') ?? 'no-key';
  if (/[^!-~]/.test(key)) throw new UserError(`${endpoint.keyVariable} holds a space or a character that no key has.`);
  const price = settings.price ?? PRICES[endpoint.model];
  const load = async () => (await vendor.load())(settings, endpoint, key);
  return new RetryingModel(`${provider}/${endpoint.model}`, settings, price, load);
}

function commandModel(settings: ModelSettings): Model {
  const words = splitCommand(settings.command ?? []);
  if (!words[0]) {
    throw new UserError('The command provider needs a program: give --command, or set PARTWRIGHT_COMMAND.');
  }
  const load = async () => (await import('./command.ts')).commandAdapter(words);
  return new RetryingModel(`command/${settings.model ?? basename(words[0])}`, settings, settings.price, load);
}

function modelFor(settings?: ModelSettings): Model | null {
  if (!settings?.provider || settings.provider === 'offline') return null;
  return settings.provider === 'command' ? commandModel(settings) : vendorModel(settings.provider, settings);
}

/** The models for one run, or null for the offline provider. Nothing is loaded or called yet. */
export function openModels(settings: Settings): Models | null {
  const first = modelFor(settings.writer);
  if (!first) return null;
  const fallback = modelFor(settings.fallback);
  const backed = (model: Model) => (fallback ? new FallbackModel(model, fallback) : model);
  const writer = backed(first);
  if (!settings.judge) return { writer, judge: writer };
  const judge = modelFor(settings.judge);
  return { writer, judge: judge && backed(judge) };
}

/** What the settings amount to. It makes no call. */
export function modelStatus(settings: Settings, given?: Models | null): ModelStatus {
  const none = { provider: settings.writer.provider, writer: null, judge: null, vision: false };
  try {
    const models = given === undefined ? openModels(settings) : given;
    if (!models) return { ...none, model_help: HOW_TO_CONNECT };
    const { writer, judge } = models;
    return { ...none, writer: writer.name, judge: judge?.name ?? null, vision: !!judge?.vision, model_help: null };
  } catch (error) {
    return { ...none, model_help: messageOf(error) };
  }
}
