import { copyFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { homePath } from '../../../orchestrator/files/index.ts';
import { modelStatus } from '../../../orchestrator/providers/index.ts';
import { loadSettings, settingsPath } from '../../../orchestrator/settings/index.ts';
import { DEFAULT_LIMITS } from '../../../protocol/limits.ts';
import { useCleanEnvironment } from '../../support/clean-environment.ts';

useCleanEnvironment();

const useVersionOne = () => copyFileSync('tests/fixtures/formats/settings-v1.json', settingsPath());

test('a settings file of format version 1 opens', async () => {
  useVersionOne();
  const settings = await loadSettings();
  expect(settings).toMatchObject({
    writer: { provider: 'openai', model: 'local-coder', vision: false, api_key_env: 'LOCAL_KEY' },
    fallback: { provider: 'command', command: ['my-model', '--quiet'] },
    executor: 'mock',
    budget_usd: 2,
    pattern_folders: [homePath('more-patterns')],
    limits: { ...DEFAULT_LIMITS, iterations: 5, repairs: 0 },
  });
  expect(settings.judge).toEqual({ provider: 'anthropic', model: 'claude-sonnet-5-5', effort: 'low' });
});

test('flags come before the environment, and that before the file', async () => {
  useVersionOne();
  vi.stubEnv('PARTWRIGHT_MODEL', 'from-environment');
  vi.stubEnv('PARTWRIGHT_LIMIT_ITERATIONS', '7');
  expect(await loadSettings()).toMatchObject({ writer: { model: 'from-environment' }, limits: { iterations: 7 } });
  expect(await loadSettings({ writer: { model: 'from-flag' }, limits: { iterations: 9 } })).toMatchObject({
    writer: { model: 'from-flag', base_url: 'http://127.0.0.1:11434/v1' },
    limits: { iterations: 9, repairs: 0 },
  });
});

test("another provider or server inherits neither the model's name nor its key", async () => {
  useVersionOne();
  expect((await loadSettings({ writer: { provider: 'anthropic' } })).writer).toEqual({ provider: 'anthropic' });
  expect((await loadSettings({ writer: { base_url: 'http://127.0.0.1:1234' } })).writer.api_key_env).toBeUndefined();
  writeFileSync(
    settingsPath(),
    '{"writer": {"provider": "anthropic"}, "judge": {"base_url": "http://127.0.0.1:1234"}}',
  );
  expect((await loadSettings()).judge).toEqual({ provider: 'openai', base_url: 'http://127.0.0.1:1234' });
});

test("a judge that is another model takes neither the writer's price nor its blindness", async () => {
  const writer = { base_url: 'http://127.0.0.1:1234', vision: false, price: { input: 1, output: 2 } };
  const judgeOf = async (judge) => (await loadSettings({ writer, judge })).judge;
  expect(await judgeOf({ model: 'llava' })).toEqual({ provider: 'openai', base_url: writer.base_url, model: 'llava' });
  expect(await judgeOf({ effort: 'low' })).toMatchObject(writer);
});

test("OpenAI's own address wants OpenAI's key, with its path or without", async () => {
  const settings = await loadSettings({ writer: { base_url: 'https://api.openai.com' } });
  expect(modelStatus(settings).model_help).toContain('OPENAI_API_KEY is not set');
});

test('the provider is offline with no key, and Anthropic with one', async () => {
  expect(modelStatus(await loadSettings())).toMatchObject({
    writer: null,
    model_help: expect.stringMatching(/API_KEY/),
  });
  expect(modelStatus(await loadSettings({ writer: { provider: 'anthropic' } })).model_help).toContain('is not set');
  vi.stubEnv('ANTHROPIC_API_KEY', 'dummy');
  expect(modelStatus(await loadSettings())).toMatchObject({ writer: 'anthropic/claude-opus-5-5', model_help: null });
});

test.for([
  ['{"writter": {}}', /writter/],
  ['{"writer": {"provider": "antropic"}}', /writer\.provider/],
  ['{"writer": {"api_key": "x"}}', /api_key/],
  ['{"limits": {"iteration": 2}}', /limits.*"iteration"/],
  ['{"limits": {"script_seconds": 0}}', /script_seconds.*above 0/],
  ['{"limits": {"iterations": 0.5}}', /iterations.*whole/],
  ['{"version": 2}', /newer partwright/],
  ['[]', /not valid/],
] as const)('%s is refused by its cause', async ([text, message]) => {
  writeFileSync(settingsPath(), text);
  await expect(loadSettings()).rejects.toThrow(message);
});

test('a file from Notepad, with a choice in capitals, gives the clean settings', async () => {
  writeFileSync(settingsPath(), '\uFEFF{\r\n  "writer": {"provider": "OpenAI", "model": "Big"},\r\n}', 'utf16le');
  expect((await loadSettings()).writer).toEqual({ provider: 'openai', model: 'Big' });
});
