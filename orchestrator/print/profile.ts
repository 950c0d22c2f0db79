import { existsSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { closest, distance } from 'fastest-levenshtein';
import { checkerFor } from '../../protocol/checker.ts';
import { UserError } from '../../protocol/errors.ts';
import { refuseNewerFormat } from '../../protocol/format-version.ts';
import type { PrintProfile, PrintProfileFile } from '../../protocol/print.ts';
import schema from '../../protocol/schema/PrintProfileFile.json' with { type: 'json' };
import { builtInProfile, DEFAULT_PROFILE, MATERIALS, PRINTERS } from '../../validators/print/profiles.ts';
import { expandTilde, homePath, readJson } from '../files/index.ts';

const checkProfileFile = checkerFor<PrintProfileFile>(schema);
const KEYS = Object.keys(schema.properties);
const TEXT_KEYS = ['name', 'material', 'extends'];
/** No figure of a profile has three decimals, so a comma before three digits is left to be refused. */
const NUMBER_AS_TEXT = /^\s*\d+(\.\d+|,\d\d?)?\s*$/;

const materialNamed = (name: string) => new Map(Object.entries(MATERIALS)).get(name.trim().toLowerCase());

function userProfileNames(): string[] {
  const files = existsSync(homePath('printers')) ? readdirSync(homePath('printers')) : [];
  return files.filter((file) => file.endsWith('.json')).map((file) => basename(file, '.json'));
}

function unknownProfile(name: string): UserError {
  const printers = [...Object.keys(PRINTERS), ...userProfileNames()].join(', ');
  return new UserError(
    `There is no print profile "${name}". Give a printer (${printers}), a material ` +
      `(${Object.keys(MATERIALS).join(', ')}), both as PRINTER+MATERIAL, or the path of a .json file.`,
  );
}

function hintFor(key: string): string {
  const nearest = closest(key, KEYS);
  return distance(key, nearest) < nearest.length / 2
    ? `Did you mean "${nearest}"?`
    : `It may have: ${KEYS.join(', ')}.`;
}

function unquoted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unquoted);
  return typeof value === 'string' && NUMBER_AS_TEXT.test(value) ? Number(value.replace(',', '.')) : value;
}

async function readProfileFile(path: string): Promise<PrintProfileFile> {
  const data = await readJson(path);
  if (typeof data !== 'object' || !data || Array.isArray(data)) throw new UserError(`${path} must hold a JSON object.`);
  const entries = Object.entries(data).map(([key, value]) => {
    // A misspelt limit would otherwise pass for the default one.
    if (!KEYS.includes(key)) throw new UserError(`${path} has no setting "${key}". ${hintFor(key)}`);
    return [key, TEXT_KEYS.includes(key) ? value : unquoted(value)];
  });
  const file = Object.fromEntries(entries);
  refuseNewerFormat(file, path);
  return checkProfileFile(file, path);
}

async function profileFromFile(path: string): Promise<PrintProfile> {
  const { version: _, extends: baseName, ...own } = await readProfileFile(path);
  const base = baseName === undefined ? DEFAULT_PROFILE : builtInProfile(baseName);
  if (!base) throw new UserError(`${path} extends "${baseName}", which is not a built-in profile.`);
  const profile = {
    ...base,
    ...materialNamed(own.material ?? ''),
    name: basename(path, '.json'),
    min_wall_mm: own.nozzle_mm === undefined ? base.min_wall_mm : 2 * own.nozzle_mm,
    ...own,
  };
  if (profile.bed_mm.some((side) => side <= 0)) throw new UserError(`${path}: each size in bed_mm must be above 0.`);
  if (profile.layer_mm > profile.nozzle_mm) {
    throw new UserError(`${path}: a ${profile.nozzle_mm} mm nozzle can't lay ${profile.layer_mm} mm layers.`);
  }
  return profile;
}

/** A built-in printer, material or `printer+material`, one of the user's own by name, or a JSON file. */
export async function loadProfile(spec = 'default'): Promise<PrintProfile> {
  const [, file, filament = ''] = /^(.*\.json)\s*\+\s*([^+]*)$/i.exec(spec) ?? [];
  if (file && materialNamed(filament)) {
    const profile = await profileFromFile(expandTilde(file));
    return { ...profile, ...materialNamed(filament), name: `${profile.name}+${filament}` };
  }
  if (/\.json$/i.test(spec) || /^[.~]?[/\\]/.test(spec)) return profileFromFile(expandTilde(spec));
  const [printer = '', material, ...extra] = spec.split('+').map((word) => word.trim());
  if (userProfileNames().includes(printer) && extra.length === 0) {
    const profile = await profileFromFile(homePath('printers', `${printer}.json`));
    if (material === undefined) return profile;
    if (materialNamed(material)) return { ...profile, ...materialNamed(material), name: spec };
  }
  const builtIn = builtInProfile(spec);
  if (!builtIn) throw unknownProfile(spec);
  return builtIn;
}
