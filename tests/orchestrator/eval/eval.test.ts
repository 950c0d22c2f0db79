import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readCases } from '../../../orchestrator/eval/cases.ts';
import { evaluate } from '../../../orchestrator/eval/evaluate.ts';
import { Ledger } from '../../../orchestrator/eval/ledger.ts';
import { scoreRun, summariseResults } from '../../../orchestrator/eval/score.ts';
import { homePath } from '../../../orchestrator/files/index.ts';
import { RunStore } from '../../../orchestrator/runs/store.ts';
import { loadSettings } from '../../../orchestrator/settings/index.ts';
import { Workbench } from '../../../orchestrator/workbench.ts';
import { ModelError } from '../../../protocol/model.ts';
import { useCleanEnvironment } from '../../support/clean-environment.ts';
import { mock } from '../../support/mock.ts';
import { blocksScript, fence, ScriptedModel } from '../../support/scripted-model.ts';

useCleanEnvironment();

function casesFrom(text: string) {
  writeFileSync(homePath('cases.jsonl'), text);
  return readCases(homePath('cases.jsonl'));
}

test('it tells right from late from wrongly accepted, and goes on only with what is unscored', async () => {
  const line = (id: string) =>
    JSON.stringify({ id, request: 'a block', expect: { size_mm: [5, 40, 30], volume_mm3: 6000 } });
  const cases = await casesFrom(['right', 'late', 'wrong', 'outage'].map(line).join('\r\n\r\n'));
  const block = (height: number) => fence(blocksScript([[0, 0, 0, 40, 30, height]]));
  const writer = new ScriptedModel({
    read: Array(5).fill({ requirements: [{ kind: 'bodies', count: 1 }] }),
    write: [block(5), 'Hmm.', block(5), block(5.2), new ModelError('transient', 'Overloaded.'), block(5)],
  });
  const bench = new Workbench(await loadSettings(), { mock, models: { writer, judge: null } });
  const ledger = new Ledger(homePath('results.jsonl'));

  const first = await Promise.allSettled(await evaluate(cases, bench, ledger, { jobs: 1 }));
  expect(first.map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'fulfilled', 'rejected']);
  appendFileSync(ledger.path, '{"version":1,"id":"cut sh');
  const results = await Promise.all(await evaluate(cases, bench, ledger, { jobs: 1 }));
  expect(summariseResults(results)).toMatchObject({
    pass_rate: 0.75,
    first_try_rate: 0.5,
    wrong_accepted: 1,
    tokens: 9900,
  });
  expect((await ledger.read()).size).toBe(4);
  expect((await bench.runs.load(results[2]!.run)).mark).toBe('rejected');
  expect(JSON.stringify(writer.prompts.map(({ text }) => text.split('# Request')[1]))).not.toContain('6000');
});

test('a request that must be declined is not passed by a script that the mock could not run', async () => {
  const [one] = await casesFrom('{"request": "a square circle", "expect": null}');
  const run = { ...JSON.parse(readFileSync('tests/fixtures/formats/run-v1/run.json', 'utf8')), status: 'unsupported' };
  expect((await scoreRun(one!, 'key', run, new RunStore())).passed).toBe(false);
  expect((await scoreRun(one!, 'key', { ...run, attempts: [] }, new RunStore())).passed).toBe(true);
});

test('a bad case is refused by its line', async () => {
  const good = '{"request": "a", "expect": null}';
  await expect(casesFrom(`${good}\n{"request": "b"`)).rejects.toThrow('on line 2');
  await expect(casesFrom(`${good}\n{"request": "b", "expect": {"volume": 1}}`)).rejects.toThrow(/Line 2.*volume/);
  await expect(casesFrom('{"request": "b", "expect": {"bodies": "one"}}')).rejects.toThrow(/expect\.bodies.*number/);
  await expect(casesFrom('{"request": " ", "expect": null}')).rejects.toThrow(/Line 1.*empty request/);
  await expect(casesFrom('{"request": "b", "expect": {}}')).rejects.toThrow('could never fail');
  expect(await casesFrom(`[\n${good},\n${good}\n]`)).toHaveLength(2);
});

test('a provider that is down is not asked about every case', async () => {
  const cases = await casesFrom('{"request": "a block", "expect": {"bodies": 1}}\n'.repeat(10));
  const writer = new ScriptedModel({ read: Array(10).fill(new ModelError('failed', 'The key was rejected.')) });
  const bench = new Workbench(await loadSettings(), { mock, models: { writer, judge: null } });
  const pending = await evaluate(cases, bench, new Ledger(homePath('results.jsonl')), { jobs: 1 });
  expect(await Promise.allSettled(pending)).toMatchObject(Array(10).fill({ reason: { fault: 'failed' } }));
  expect(writer.prompts).toHaveLength(3);
});
