import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { planFollowUp } from '../../../orchestrator/loop/follow-up.ts';
import { deliver } from '../../../orchestrator/report/deliver.ts';
import { renderReport } from '../../../orchestrator/report/page.ts';
import { RunStore } from '../../../orchestrator/runs/store.ts';
import { chatExample, isAccepted } from '../../../orchestrator/runs/training.ts';
import { DEFAULT_LIMITS } from '../../../protocol/limits.ts';
import { bestAttempt, type Run } from '../../../protocol/run.ts';
import { scratchFolder } from '../../support/cli.ts';

const ID = '20260101-120000-00abc';

async function storeWithVersionOne() {
  const folder = scratchFolder();
  cpSync('tests/fixtures/formats/run-v1', join(folder, ID), { recursive: true });
  const store = new RunStore(folder);
  const run = await store.load(ID);
  return { store, run, outcome: { run, result: await store.result(run) } };
}

describe('the store', () => {
  test('a run of format version 1 opens, with nothing lost', async () => {
    const { run, outcome } = await storeWithVersionOne();
    expect(run).toEqual(JSON.parse(readFileSync('tests/fixtures/formats/run-v1/run.json', 'utf8')));
    expect(outcome.result!.bodies).toEqual(bestAttempt(run)!.bodies);
  });

  test('an edit that was accepted as its run was killed is not made again unasked', async () => {
    const { run } = await storeWithVersionOne();
    const killed: Run = { ...run, target: 'open', status: 'interrupted' };
    for (const order of [{}, { request: 'thicker' }]) {
      await expect(planFollowUp(killed, order, DEFAULT_LIMITS)).rejects.toThrow(/may be in your design.*attempt 2/);
    }
    const { given } = await planFollowUp(killed, { attempt: 2 }, DEFAULT_LIMITS);
    expect(given?.script).toBe(run.attempts[1]!.script);
  });

  test('runs that start at once get folders of their own, and list newest first', async () => {
    const { store, run } = await storeWithVersionOne();
    const ids = (await Promise.all(Array.from({ length: 30 }, () => store.import(run)))).map(({ id }) => id);
    expect((await store.list()).map(({ id }) => id)).toEqual([...ids.sort().reverse(), ID]);
    expect(new Set(ids).size).toBe(30);
    expect(await store.list({ limit: 2 })).toHaveLength(2);
    expect((await store.load('last')).id).toBe(ids[0]);
    expect((await store.load('120000-00a')).id).toBe(ID);
    await expect(store.load(ids[0]!.slice(0, 8))).rejects.toThrow(/fits \d+ runs/);
    await expect(store.load('../elsewhere')).rejects.toThrow('There is no run');
  });

  test('a run whose process is gone reads as interrupted', async () => {
    const { store, run } = await storeWithVersionOne();
    const running: Run = { ...run, status: 'running', pid: process.pid, started_at: new Date().toISOString() };
    await store.save(running);
    expect((await store.load(ID)).status).toBe('running');
    await store.save({ ...running, started_at: '2001-01-01T00:00:00.000Z' });
    expect((await store.load(ID)).status).toBe('interrupted');
    await store.save({ ...running, pid: 2 ** 31 - 4 });
    expect([(await store.load(ID)).status, (await store.list())[0]!.status]).toEqual(['interrupted', 'interrupted']);
  });

  test('a damaged, unborn or newer run is named, and hides no other', async () => {
    const { store, run } = await storeWithVersionOne();
    const [damaged, newer] = [await store.reserve(), await store.reserve(), await store.reserve()];
    await store.saveFile(damaged!, 'run.json', '{"version": 1, "id"');
    await store.save({ ...run, id: newer!, version: 2 as 1 });
    const reported: string[] = [];
    expect(await store.list({ onDamaged: (id) => reported.push(id) })).toHaveLength(2);
    expect(reported).toEqual([damaged]);
    await expect(store.load(damaged!)).rejects.toThrow('is damaged');
    await expect(store.load(newer!)).rejects.toThrow('newer partwright');
  });

  test('an imported run can name no file outside its folder', async () => {
    const { store, run } = await storeWithVersionOne();
    await expect(store.import(run, { '../../settings.json': new Uint8Array() })).rejects.toThrow('not a file of a run');
    await expect(store.import({ ...run, images: ['../other.png'] })).rejects.toThrow('not a file of a run');
    expect(await store.list()).toHaveLength(1);
  });
});

test("a run's text stays text in its report, which loads nothing from elsewhere", async () => {
  const { store, run } = await storeWithVersionOne();
  const markup = '<script>alert("x")</script>';
  const words = /"(request|title|script|name|feedback|asked|measured|message|question|seen|model|writer)":"/g;
  const marked: Run = JSON.parse(JSON.stringify(run).replace(words, `$&${JSON.stringify(markup).slice(1, -1)}`));
  const page = await renderReport({ ...marked, notes: [markup], assumptions: [markup] }, store);
  expect(page).toContain('&lt;script&gt;alert(&quot;x&quot;)');
  expect(page).not.toMatch(/<script|href=|url\(|src="(?!data:)/);
  expect(page).toContain('src="data:image/png;base64,iVBOR');
});

describe('handing over', () => {
  const FIVE = ['part.step', 'part.stl', 'report.html', 'script.py', 'views.png'];

  test("replaces an earlier run's files, and keeps whatever is the user's", async () => {
    const { store, outcome } = await storeWithVersionOne();
    const out = join(scratchFolder(), 'out');
    mkdirSync(out);
    writeFileSync(join(out, 'part.stl'), 'mine');
    await deliver(outcome, store, out);
    expect((await deliver(outcome, store, out)).moved).toEqual([]);
    writeFileSync(join(out, 'script.py'), '# edited');
    await deliver(outcome, store, out);
    expect(readdirSync(out).sort()).toEqual([...FIVE, 'part.backup.stl', 'script.backup.py'].sort());
    const kept = ['part.backup.stl', 'script.backup.py'].map((name) => readFileSync(join(out, name), 'utf8'));
    expect(kept).toEqual(['mine', '# edited']);
  });

  test("leaves no earlier part beside a script that didn't build it", async () => {
    const { store, run, outcome } = await storeWithVersionOne();
    const out = scratchFolder();
    await deliver(outcome, store, out);
    await deliver({ run: { ...run, status: 'failed', best: 1 }, result: null }, store, out);
    expect(readdirSync(out).sort()).toEqual(['report.html', 'script.py']);
  });
});

test('a training example is the first prompt with the final script, of a run that the user has not rejected', async () => {
  const { store, run } = await storeWithVersionOne();
  const [system, user, assistant] = chatExample(run)!.messages;
  expect([system!.role, user!.role, assistant!.role]).toEqual(['system', 'user', 'assistant']);
  expect(user!.content).toContain(run.request);
  expect(user!.content).not.toContain(run.attempts[0]!.error!.message);
  expect(assistant!.content).toContain(bestAttempt(run)!.script.trim());
  expect([isAccepted(run), isAccepted(await store.mark(ID, 'rejected'))]).toEqual([true, false]);
});
