import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { createMcpServer } from '../../orchestrator/mcp/index.ts';
import { RunsAtWork } from '../../orchestrator/mcp/runs-at-work.ts';
import { loadSettings } from '../../orchestrator/settings/index.ts';
import { Workbench } from '../../orchestrator/workbench.ts';
import { packagePath } from '../../protocol/package-path.ts';
import { partwright, scratchFolder } from '../support/cli.ts';
import { describeWithHost, FusionHost } from '../support/fusion-host.ts';
import { blocksScript, ScriptedModel } from '../support/scripted-model.ts';

const PLATE = blocksScript([[0, 0, 0, 50, 30, 5]], [[25, 15, 5, 6, 5]]);
const plateVolume = (height: number, depth = 5) => 50 * 30 * height - Math.PI * 9 * depth;

function caller(client: Client) {
  return async (name: string, args: object = {}, options?: object) => {
    const { content, isError } = await client.callTool({ name, arguments: args }, options);
    const texts = content.filter((block) => block.type === 'text').map((block) => block.text);
    const images = content.filter((block) => block.type === 'image').map((block) => Buffer.from(block.data, 'base64'));
    return { isError: Boolean(isError), texts, images, json: texts[0].startsWith('{') ? JSON.parse(texts[0]) : null };
  };
}

describe('partwright mcp, with a real client on stdio', () => {
  const home = scratchFolder();
  const client = new Client({ name: 'test', version: '1' });
  const call = caller(client);
  const protocolErrors: Error[] = [];
  let run: string;
  const env = { PARTWRIGHT_HOME: home, HOME: home, USERPROFILE: home };
  const transport = () =>
    new StdioClientTransport({ command: process.execPath, args: [packagePath('dist', 'cli.js'), 'mcp'], env });

  beforeAll(async () => {
    client.onerror = (error) => protocolErrors.push(error);
    await client.connect(transport());
  });
  afterAll(() => client.close());

  it('offers these tools, and marks the two that can destroy something', async () => {
    const { tools } = await client.listTools();
    expect(tools.map((tool) => tool.name).join(' ')).toBe(
      'read_guide search_patterns look_up_api check_script describe_design run_script set_parameters edit_design make get_run print_check export',
    );
    for (const { name, inputSchema } of tools) expect(inputSchema.additionalProperties, name).toBe(false);
    expect(tools.filter((tool) => tool.annotations.destructiveHint).map((tool) => tool.name)).toEqual([
      'edit_design',
      'export',
    ]);
  });

  it('builds a part, measures it, reports progress and returns its picture', async () => {
    const progress = [];
    const requirements = [{ kind: 'holes', diameter_mm: 6, count: 1, through: true }];
    const { json, images } = await call(
      'run_script',
      { script: PLATE, requirements },
      { onprogress: (step) => progress.push(step) },
    );
    expect(json).toMatchObject({ status: 'ok', bodies: [{ max_mm: [50, 30, 5] }], checks: [{ verdict: 'pass' }] });
    expect(json.bodies[0].volume_mm3).toBeCloseTo(plateVolume(5), 2);
    expect(await sharp(images[0]).metadata()).toMatchObject({ format: 'png', width: 1400 });
    expect((await sharp(images[0]).stats()).entropy).toBeGreaterThan(1);
    expect(progress.map((step) => step.message)).toContain('Building the part');
    run = json.run;
  });

  it('fails a part that misses a requirement, and says so again when it is exported or checked', async () => {
    const { json, isError } = await call('run_script', {
      script: PLATE,
      requirements: [{ kind: 'holes', diameter_mm: 6.2 }],
    });
    expect(isError).toBe(true);
    expect(json.checks).toMatchObject([{ verdict: 'fail', measured: expect.stringContaining('6 mm') }]);
    const exported = await call('export', { run: json.run, format: 'step', folder: join(home, 'missed') });
    expect(exported.json.warnings).toEqual([expect.stringContaining('not accepted')]);
    expect((await call('print_check', { run: json.run })).texts[0]).toContain('not accepted');
  });

  it('sets a parameter, and says what is allowed when one is wrong', async () => {
    const { json } = await call('set_parameters', { run, values: { HEIGHT: '0,4 cm' } });
    expect(json.bodies[0].volume_mm3).toBeCloseTo(plateVolume(4, 4), 2);
    expect(await call('set_parameters', { run, values: { HIGHT: 4 } })).toMatchObject({
      isError: true,
      texts: [expect.stringContaining('HEIGHT')],
    });
  });

  it('refuses an unsafe script at its line, and says what to do next', async () => {
    const script = `import subprocess\n${PLATE}`;
    expect((await call('check_script', { script })).json).toMatchObject({
      status: 'failed',
      findings: [{ level: 'safety', line: 1 }],
    });
    const { json, isError, images } = await call('run_script', { script });
    expect({ isError, images, ...json }).toMatchObject({
      isError: true,
      images: [],
      error: { line: 1 },
      next: expect.stringContaining('Mend'),
    });
  });

  it('gives what a script printed before it failed', async () => {
    const { json } = await call('run_script', { script: 'import adsk.core\ndef run(context):\n print(6 * 7)\n 1 / 0' });
    expect(json).toMatchObject({ status: 'failed', error: { line: 4 }, output: expect.stringContaining('42') });
  });

  it('exports without overwriting, and checks the file for printing', async () => {
    const order = { run, format: 'stl', folder: join(home, 'out'), name: 'plate' };
    const file = join(home, 'out', 'plate.stl');
    expect((await call('export', order)).json.files).toEqual([file]);
    expect(readFileSync(file).length).toBe(84 + 50 * readFileSync(file).readUInt32LE(80));
    expect(await call('export', order)).toMatchObject({ isError: true, texts: [expect.stringContaining('exists')] });
    expect(await call('export', { ...order, folder: 'out' })).toMatchObject({
      isError: true,
      texts: [expect.stringContaining('absolute')],
    });
    const check = await call('print_check', { file });
    expect(check.texts[0]).toMatch(/: printable[\s\S]*50 x 30 x 5 mm/);
    expect(check.images).toHaveLength(1);
  });

  it('finds patterns and API, and makes a part from words with no model', async () => {
    const found = await call('search_patterns', { query: 'washer' });
    expect(found.json.patterns[0].name).toBe('washer');
    expect(found.texts[1]).toContain('def run(');
    expect((await call('look_up_api', { query: 'ExtrudeFeatures.addSimple' })).texts[0]).toContain('ValueInput');
    expect((await call('read_guide')).texts[0]).toMatch(/def run\(context\)[\s\S]*bolt_circle_mm/);
    const made = await call('make', { request: 'a 50 x 30 x 20 mm box with 2 mm fillets on all edges' });
    expect(made.json.bodies[0].volume_mm3).toBeCloseTo(29667.35, 1);
  });

  it('says how to reach Fusion when it is not there', async () => {
    expect(await call('describe_design')).toMatchObject({ isError: true, texts: [expect.stringMatching(/add-in/)] });
  });

  describeWithHost('with Fusion', () => {
    it('describes and edits the open design, and lets no other tool go on with the edit', async () => {
      const host = await FusionHost.start({ home });
      try {
        const { json } = await call('edit_design', { script: PLATE, change: 'add a plate' });
        expect(await host.asUser('return root.bRepBodies.item(0).volume')).toBeCloseTo(plateVolume(5) / 1000, 3);
        expect((await call('describe_design')).texts[0]).toContain('Extrude1');
        const more = await call('make', { run: json.run, request: 'thicker' });
        expect(more).toMatchObject({ isError: true, texts: [expect.stringContaining('edit_design')] });
      } finally {
        await host.close();
      }
    });
  });

  it('takes a call with no arguments, and tells a wrong argument from an unknown tool', async () => {
    expect((await client.callTool({ name: 'read_guide' })).isError).toBeFalsy();
    expect(await call('check_script', { source: PLATE })).toMatchObject({
      isError: true,
      texts: [expect.stringContaining('script')],
    });
    expect((await call('make', { request: 'a 20 mm cube', answers: ['30'] })).texts[0]).toContain('needs `run`');
    await expect(call('build')).rejects.toMatchObject({ code: -32602 });
  });

  it('also serves a client of the 2026 protocol', async () => {
    const newer = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode: { pin: '2026-07-28' } } });
    await newer.connect(transport());
    const { json, images } = await caller(newer)('get_run', { run });
    await newer.close();
    expect(json.status).toBe('ok');
    expect(images).toHaveLength(1);
  });

  it('wrote nothing but JSON-RPC, and ends when its input does', async () => {
    expect(protocolErrors).toEqual([]);
    expect(await partwright(['mcp'], { input: '' })).toMatchObject({ code: 0, stdout: '' });
  });
});

describe('a call that takes long', () => {
  const waitForever = (_, { signal }) => new Promise<string>((_, reject) => signal.addEventListener('abort', reject));

  async function connect(patienceMs: number) {
    vi.stubEnv('PARTWRIGHT_HOME', scratchFolder());
    const model = new ScriptedModel({ read: Array(8).fill(waitForever) });
    const mock = { name: 'mock', warmUp() {} };
    const bench = new Workbench(await loadSettings(), { models: { writer: model, judge: model }, mock });
    const [near, far] = InMemoryTransport.createLinkedPair();
    await createMcpServer(bench, new RunsAtWork(patienceMs)).connect(far);
    const client = new Client({ name: 'test', version: '1' });
    await client.connect(near);
    return { call: caller(client), bench, model };
  }

  const statusOf = (bench: Workbench) =>
    expect.poll(async () => (await bench.runs.load('last')).status, { timeout: 60_000 });

  it('answers with a run to wait on, which get_run can cancel', async () => {
    const { call, bench, model } = await connect(1);
    const { json } = await call('make', { request: 'a gear' });
    expect(json).toMatchObject({ status: 'running', next: expect.stringContaining('get_run') });
    await vi.waitUntil(() => model.prompts.length, 60_000);
    expect((await call('get_run', { run: json.run })).json.status).toBe('running');
    await call('get_run', { run: json.run, cancel: true });
    await statusOf(bench).toBe('interrupted');
  });

  it('refuses a ninth while eight are at work', async () => {
    const { call } = await connect(1);
    const started = await Promise.all(Array.from({ length: 8 }, () => call('make', { request: 'a gear' })));
    expect(await call('make', { request: 'a gear' })).toMatchObject({
      isError: true,
      texts: [expect.stringContaining('8 runs are at work')],
    });
    for (const { json } of started) await call('get_run', { run: json.run, cancel: true });
  });

  it('stops when the client cancels it', async () => {
    const { call, bench, model } = await connect(600_000);
    const cancellation = new AbortController();
    const making = call('make', { request: 'a gear' }, { signal: cancellation.signal });
    await vi.waitUntil(() => model.prompts.length, 60_000);
    cancellation.abort();
    await expect(making).rejects.toThrow();
    await statusOf(bench).toBe('interrupted');
  });
});
