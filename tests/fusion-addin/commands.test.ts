/** The real command line, over a real socket, against the shipped add-in. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { BridgeClient } from '../../orchestrator/bridge/client.ts';
import type { Diagnosis } from '../../orchestrator/doctor/diagnosis.ts';
import { comparePattern } from '../../orchestrator/doctor/in-fusion.ts';
import { examine } from '../../orchestrator/doctor/index.ts';
import { install } from '../../orchestrator/install/index.ts';
import { loadSettings } from '../../orchestrator/settings/index.ts';
import { Workbench } from '../../orchestrator/workbench.ts';
import { packagePath } from '../../protocol/package-path.ts';
import { useCleanEnvironment } from '../support/clean-environment.ts';
import { partwright, scratchFolder } from '../support/cli.ts';
import { describeWithHost, FusionHost } from '../support/fusion-host.ts';
import { mock, runScript } from '../support/mock.ts';
import { fence, ScriptedModel } from '../support/scripted-model.ts';
import { BOX, DEFINE_BOX, PARTS } from './scripts.ts';

useCleanEnvironment();

const statuses = (checks: Diagnosis[]) => Object.fromEntries(checks.map(({ name, status }) => [name, status]));

function scratchFile(name: string, text: string): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

test('doctor names a broken link and its fix, and goes on to the next', async () => {
  const home = scratchFolder();
  rmSync(join((await install(home, scratchFolder())).folder, 'jobs', 'edit.py'));
  const { status, checks } = await examine({ home, mock, onDiagnosis() {} });
  expect(status).toBe('failed');
  expect(checks).toMatchObject([
    { name: 'node', status: 'ok' },
    { name: 'home', status: 'ok' },
    { name: 'kernel', status: 'ok' },
    { name: 'provider', status: 'warning', fix: expect.stringContaining('ANTHROPIC_API_KEY') },
    {
      name: 'add-in files',
      status: 'failed',
      detail: expect.stringContaining('edit.py'),
      fix: expect.stringContaining('install'),
    },
    { name: 'connection', status: 'warning', detail: expect.stringContaining('not running') },
  ]);
});

describeWithHost('with Fusion there', () => {
  let host: FusionHost;
  beforeAll(async () => {
    host = await FusionHost.start();
  });
  beforeEach(() => host.restart({ up: 'y' }));
  afterAll(() => host.close());

  const command = (...args: string[]) => partwright([...args, '--json'], { home: host.home });
  const volumes = () =>
    host.asUser(
      'return [[round(body.volume * 1000, 2) for body in each.design.rootComponent.bRepBodies] for each in app.documents]',
    );

  test('make uses it, says so, and leaves the part in a new document', async () => {
    const { lines, stderr } = await command('make', 'a 50 x 30 x 20 mm box with 2 mm fillets on all edges');
    expect(stderr).toMatch(/Using Fusion/);
    // The core, its six slabs, twelve quarter cylinders and eight eighths of a ball.
    const volume = 46 * 26 * 16 + 4 * (46 * 26 + 26 * 16 + 46 * 16) + 4 * Math.PI * (46 + 26 + 16) + (32 * Math.PI) / 3;
    expect(lines).toMatchObject([{ status: 'ok', bodies: [{ volume_mm3: expect.closeTo(volume, 2) }] }]);
    expect(lines[0].files).toHaveLength(5);
    expect(await volumes()).toEqual([[], [expect.closeTo(volume, 1)]]);
  });

  test("exec gives the mock's measurements, and an unsafe script never reaches Fusion", async () => {
    const unsafe = scratchFile('unsafe.py', 'import subprocess, sys\nsys.reached = True\ndef run(context): pass\n');
    const parts = Object.entries(PARTS).map(([name, { script }]) => scratchFile(`${name}.py`, script));
    const [refused, ...built] = (await command('exec', unsafe, ...parts, '--executor', 'fusion')).lines;
    for (const [index, { script, volumes }] of Object.values(PARTS).entries()) {
      const { bodies } = await runScript(script);
      expect(built[index].bodies).toEqual(bodies);
      expect(bodies.map((body) => body.volume_mm3)).toEqual(volumes.map((volume) => expect.closeTo(volume, 3)));
    }
    expect(await host.asUser('return app.documents.count')).toBe(1 + parts.length);
    expect(refused.status).toBe('rejected');
    expect(await host.aside("return hasattr(sys, 'reached')")).toBe(false);
  });

  test('export saves the archive that Fusion writes as F3D', async () => {
    // The mock writes no archives, so this one is played by a few bytes.
    await host.asUser(`host.patch(
    adsk.fusion.ExportManager,
    createFusionArchiveExportOptions=lambda _manager, path: Path(path),
    execute=lambda _manager, path: path.write_bytes(b'an archive in ' + path.suffix.encode()),
)`);
    const script = scratchFile('part.py', Object.values(PARTS)[0].script);
    const out = scratchFolder();
    const { lines } = await command('export', script, '--format', 'f3d', '--out', out);
    expect(lines).toMatchObject([{ status: 'ok' }]);
    expect(readFileSync(join(out, 'part.f3d'), 'utf8')).toBe('an archive in .f3d');
  });

  test('an edit that fails leaves the design as it was', async () => {
    await host.asUser(`${DEFINE_BOX}\nbox(10, 10, 10)`);
    const script = `import adsk.core, adsk.fusion\n${DEFINE_BOX}\ndef run(context):\n    box(1, 1, 1)\n    raise ValueError('halfway')\n`;
    const replies = scratchFile('replies.json', JSON.stringify({ read: { requirements: [] }, write: fence(script) }));
    const model = [process.execPath, packagePath('tests', 'support', 'model-program.mjs'), replies];
    const edit = ['make', '--edit', 'add a small cube', '--command', model.map((word) => `"${word}"`).join(' ')];
    const { lines, stderr } = await command(...edit, '--no-review');
    expect(lines).toMatchObject([{ status: 'failed', error: { message: expect.stringContaining('halfway') } }]);
    expect(stderr).toMatch(/not rehearsed/);
    expect([await volumes(), await host.asUser('return design.timeline.count')]).toEqual([[[1000]], 2]);
  });

  test('an edit waits for its review, and only the attempt that is accepted stays', async () => {
    vi.stubEnv('PARTWRIGHT_HOME', host.home);
    await host.asUser(`${DEFINE_BOX}\nbox(10, 10, 10).name = 'Mine'`);
    const cube = (mm: number) =>
      fence(`import adsk.core, adsk.fusion\n${DEFINE_BOX}\ndef run(context):\n    box(${mm}, ${mm}, ${mm})\n`);
    const model = new ScriptedModel({
      read: [{ requirements: [{ kind: 'size', length_mm: 30 }] }],
      write: [cube(20), cube(30)],
    });
    const bench = new Workbench(await loadSettings(), { mock, models: { writer: model, judge: null } });
    const { run } = await bench.make({ request: 'add a 30 mm cube', target: 'open' });
    expect([run.status, await volumes()]).toEqual(['needs_input', [[1000]]]);
    expect(JSON.stringify(model.asked('write'))).toContain('Mine');
    const reviewed = await bench.refine(run.id, {}, { review: async () => true });
    expect(reviewed.run).toMatchObject({ status: 'ok', attempts: [{ status: 'built' }, { status: 'accepted' }] });
    expect(await volumes()).toEqual([[1000, 27_000]]);
  });

  test('an edit says when more is selected than the model is told of', async () => {
    vi.stubEnv('PARTWRIGHT_HOME', host.home);
    const selectAll = 'for edge in box(1, 1, 1).edges: ui.activeSelections.add(edge)';
    await host.asUser(`${DEFINE_BOX}\nfor _ in range(7):\n    ${selectAll}`);
    const writer = new ScriptedModel({ read: [{ requirements: [], problem: 'Round them by how much?' }] });
    const bench = new Workbench(await loadSettings(), { mock, models: { writer, judge: null } });
    const { run } = await bench.make({ request: 'round these', target: 'open' });
    expect(run.notes).toContainEqual(expect.stringContaining('only the first 80'));
  });

  test('doctor --fusion still writes its table when Fusion gives up halfway', async () => {
    await host.asUser('host.patch(adsk.core.Application, documents=None)');
    const file = join(scratchFolder(), 'table.md');
    const report = await examine({ home: host.home, mock, inFusion: { file }, onDiagnosis() {} });
    expect(report).toMatchObject({ status: 'failed', file });
    expect(readFileSync(file, 'utf8')).toMatch(/\| versions \| ok [\s\S]*\| fusion \| failed \| .*The add-in failed/);
  });

  test('doctor --fusion can be interrupted while Fusion is busy', async () => {
    await host.asUser("host.active_command = 'Extrude'");
    const bridge = new BridgeClient(host.home);
    onTestFinished(() => bridge.close());
    const interruption = new AbortController();
    const options = { signal: interruption.signal, onProgress: () => interruption.abort(new Error('Interrupted.')) };
    const idle = { run: () => new Promise<never>(() => {}) };
    await expect(comparePattern({ name: 'box', script: BOX }, bridge, idle, options)).rejects.toThrow('Interrupted.');
  });

  test('doctor --fusion tests it, writes the table, leaves nothing behind, and fails for one broken link', async () => {
    rmSync(join(host.addinFolder, 'resources', 'icon.svg'));
    const running = command('doctor', '--fusion', '--pattern', 'box');
    // The stand-in's palettes have no browser, so the test does what the page would.
    const pageOf = () => host.aside<string>("return host.palettes['partwright_test'].htmlFileURL");
    const url = await vi.waitFor(pageOf, { timeout: 120_000, interval: 100 });
    expect(await (await fetch(url)).text()).toContain('new WebSocket');
    new WebSocket(url).on('error', () => {});
    const { code, lines } = await running;
    const [report] = lines;
    expect(code).toBe(1);
    const { provider: _, ...checks } = statuses(report.checks);
    expect(report.checks.filter(({ status }: Diagnosis) => status === 'failed')).toMatchObject([
      { name: 'add-in files' },
    ]);
    expect(checks).toMatchObject({ versions: 'ok', 'command transaction': 'ok', palette: 'ok', patterns: 'ok' });
    expect(readFileSync(report.file, 'utf8')).toMatch(/\| box \| ([^|]+) \| \1 \| none \|/);
    expect([await volumes(), await host.aside('return list(host.palettes)')]).toEqual([[[]], []]);
  });
});
