/** Named sets of values. A preset follows a script through copies and edits, as long as its parameters are there. */
import { createHash } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { checkerFor } from '../../protocol/checker.ts';
import { UserError } from '../../protocol/errors.ts';
import type { ParameterValues, Preset } from '../../protocol/parameters.ts';
import schema from '../../protocol/schema/Preset.json' with { type: 'json' };
import { errorCode, fileError, homePath, readJson, writeJson } from '../files/index.ts';
import { readParameters } from './read.ts';

const checkPreset = checkerFor<Preset>(schema);

async function storedPresets(): Promise<{ presets: Preset[]; problems: string[] }> {
  const files = await readdir(homePath('presets')).catch((error: unknown) => {
    if (errorCode(error) === 'ENOENT') return [];
    throw fileError('read', homePath('presets'), error);
  });
  const presets: Preset[] = [];
  const problems: string[] = [];
  for (const file of files.filter((name) => name.endsWith('.json')).sort()) {
    const path = homePath('presets', file);
    try {
      presets.push(checkPreset(await readJson(path), path));
    } catch (error) {
      // One damaged file must not hide the other presets.
      if (!(error instanceof UserError)) throw error;
      problems.push(error.message);
    }
  }
  return { presets, problems };
}

/** Those that suit the script, the ones that set the most parameters first. */
function suiting(source: string, presets: Preset[]): Preset[] {
  const names = new Set(readParameters(source).parameters.map((parameter) => parameter.name));
  return presets
    .filter((preset) => preset.settings.every((setting) => names.has(setting.parameter)))
    .sort((a, b) => b.settings.length - a.settings.length);
}

const namesOf = (presets: Preset[]): string[] => [...new Set(presets.map((preset) => preset.name))].sort();

export async function loadPreset(source: string, name: string): Promise<ParameterValues> {
  const { presets, problems } = await storedPresets();
  const suitable = suiting(source, presets);
  const preset = suitable.find((candidate) => candidate.name === name.trim());
  if (preset) return Object.fromEntries(preset.settings.map(({ parameter, value }) => [parameter, value]));
  const others = suitable.length ? `It has ${namesOf(suitable).join(', ')}.` : 'Save one with --save-preset NAME.';
  throw new UserError([`This script has no preset "${name}".`, others, ...problems].join(' '));
}

/** Saves the values that the script has now, over any preset of that name for the same parameters. */
export async function savePreset(source: string, name: string): Promise<void> {
  const settings = readParameters(source).parameters.map(({ name: parameter, value }) => ({ parameter, value }));
  if (!name.trim()) throw new UserError('A preset needs a name.');
  if (!settings.length) throw new UserError('The script has no parameters to save.');
  const preset: Preset = { version: 1, name: name.trim(), settings };
  const identity = JSON.stringify([preset.name, settings.map((setting) => setting.parameter).sort()]);
  await writeJson(
    homePath('presets', `${createHash('sha256').update(identity).digest('hex').slice(0, 16)}.json`),
    preset,
  );
}
