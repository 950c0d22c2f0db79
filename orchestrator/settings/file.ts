import { existsSync } from 'node:fs';
import { refuseNewerFormat } from '../../protocol/format-version.ts';
import type { SettingsFile } from '../../protocol/settings.ts';
import { homePath } from '../files/home.ts';

export const settingsPath = (): string => homePath('settings.json');

const CHOICES = ['provider', 'effort', 'executor'];

/** People write "OpenAI", which the environment's variables allow too. */
function withPlainChoices(settings: unknown): unknown {
  return JSON.parse(JSON.stringify(settings), (name, value) =>
    CHOICES.includes(name) && typeof value === 'string' ? value.trim().toLowerCase() : value,
  );
}

export async function readSettingsFile(): Promise<SettingsFile> {
  const path = settingsPath();
  if (!existsSync(path)) return {};
  // Most commands run with no file, and then need neither parser nor checker.
  const [{ parseJson, readText }, { checkerFor }, { default: schema }] = await Promise.all([
    import('../files/index.ts'),
    import('../../protocol/checker.ts'),
    import('../../protocol/schema/SettingsFile.json', { with: { type: 'json' } }),
  ]);
  const text = await readText(path);
  if (!text.trim()) return {};
  const value = parseJson(text, path);
  refuseNewerFormat(value, path);
  return checkerFor<SettingsFile>(schema)(withPlainChoices(value), path);
}
