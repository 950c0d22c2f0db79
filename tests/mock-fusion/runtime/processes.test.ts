import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { MockFusion, MockPool } from '../../../mock-fusion/index.ts';
import { jobOf, mock, runSnippet, scriptOf } from '../../support/mock.ts';

const WAIT = { timeout: 60_000, interval: 50 };
const HARMLESS = jobOf(scriptOf('print("ran")'));
/** One call into C, which none of the checks in the script's own loops can interrupt. */
const ENDLESS = 'import itertools; sum(itertools.repeat(0))';

function processes() {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' }).split('\n');
  return rows.flatMap((row) => {
    const [, pid, parent, state, name] = /^\s*(\d+)\s+(\d+)\s+(\S+).*mock-(python|kernel)\.js/.exec(row) ?? [];
    return name && !state?.startsWith('Z') ? [{ pid: Number(pid), parent: Number(parent), name }] : [];
  });
}

const childrenOf = (pid: number | undefined) => processes().filter(({ parent }) => parent === pid);

function startProgram(source: string, root = '.') {
  const library = JSON.stringify(pathToFileURL(join(root, 'dist', 'library.js')).href);
  const program = `const { runSource } = await import(${library}); ${source}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program]);
  const printed = { text: '' };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (printed.text += data));
  return { child, printed };
}

describe('limits', () => {
  test('an endless loop is stopped at its line, even if it catches everything', async () => {
    const result = await runSnippet('while True:\n  try: pass\n  except: pass', { timeoutSeconds: 0.2 });
    expect(result).toMatchObject({ status: 'failed', error: { cause: 'limit', line: 2 } });
  });

  test('so is one whose turns are slow', async () => {
    const result = await runSnippet('import time\nwhile True: time.sleep(0.1)', { timeoutSeconds: 0.2 });
    expect(result.error).toMatchObject({ cause: 'limit', line: 3 });
  });

  test.each([
    [`try: root.features.extrudeFeatures.add(None)\nexcept RuntimeError: ${ENDLESS}`, 'limit', 'began is at line 2'],
    ['import os; os._exit(0)', 'script', 'end Python'],
    ['def again(): again()\nagain()', 'script', 'RecursionError'],
  ])('after %s the next script runs', async (body, cause, message) => {
    const { error } = await runSnippet(body, { timeoutSeconds: cause === 'limit' ? 0.2 : 60 });
    expect(error).toMatchObject({ cause, message: expect.stringContaining(message) });
    expect((await mock.run(HARMLESS)).output).toBe('ran\n');
  });

  test('memory and size are limited, by name', async () => {
    const small = new MockFusion({ limits: { mock_memory_mb: 600, script_bytes: 2000 } });
    const errorOf = async (body: string) => (await small.run(jobOf(scriptOf(body)))).error;
    const tooMuch = { cause: 'limit', message: expect.stringContaining('600 MB (mock_memory_mb)') };
    expect(await errorOf('bytearray(700 * 2**20)')).toMatchObject({ ...tooMuch, line: 2 });
    expect(await errorOf('open("/tmp/big", "w").truncate(700 * 2**20)')).toMatchObject(tooMuch);
    expect((await errorOf(`"${'x'.repeat(2000)}"`))?.message).toContain('2000 (script_bytes)');
    await small.close();
  });

  test('the kernel is held to the limit too', async () => {
    const tiny = new MockFusion({ limits: { mock_memory_mb: 60 } });
    const { error } = await tiny.run(jobOf(scriptOf('while True: pass')));
    expect(error).toMatchObject({ cause: 'limit', message: expect.stringContaining('60 MB') });
  });

  test('a cancel ends the running script and spares the one behind it', async () => {
    await mock.run(HARMLESS);
    const [running, waiting] = [new AbortController(), new AbortController()];
    const first = mock.run(jobOf(scriptOf(ENDLESS)), { signal: running.signal });
    const second = mock.run(HARMLESS, { signal: waiting.signal });
    const third = mock.run(HARMLESS);
    waiting.abort(new Error('second'));
    await expect(second).rejects.toThrow('second');
    running.abort(new Error('first'));
    await expect(first).rejects.toThrow('first');
    expect((await third).status).toBe('ok');
    await mock.close();
  });
});

describe.skipIf(process.platform === 'win32')('processes (these tests need ps)', () => {
  afterEach(() => mock.close());

  test('parsing starts no kernel, and closing leaves nothing', async () => {
    await mock.parse('x = 1');
    expect(childrenOf(process.pid)).toMatchObject([{ name: 'python' }]);
    await mock.close();
    expect(childrenOf(process.pid)).toEqual([]);
  });

  test.each(['python', 'kernel'])('when the %s process is killed, the other goes too', async (victim) => {
    await mock.run(HARMLESS);
    const running = mock.run(jobOf(scriptOf(ENDLESS)));
    await new Promise(setImmediate);
    process.kill(childrenOf(process.pid).find(({ name }) => name === victim)!.pid, 'SIGKILL');
    expect((await running).error).toMatchObject({
      cause: 'host',
      message: expect.stringContaining(`${victim} process`),
    });
    expect(childrenOf(process.pid)).toEqual([]);
  });

  test('when the parent is killed in the middle of a script, both go', async () => {
    const { child, printed } = startProgram(`
      await runSource(${JSON.stringify(HARMLESS.script)});
      runSource(${JSON.stringify(scriptOf(ENDLESS))}, { timeoutSeconds: 600 });
      setTimeout(() => console.log('running'), 100);`);
    await vi.waitFor(() => expect(printed.text).toBe('running\n'), WAIT);
    const pids = childrenOf(child.pid).map(({ pid }) => pid);
    expect(pids).toHaveLength(2);
    child.kill('SIGKILL');
    await vi.waitFor(() => expect(processes().filter(({ pid }) => pids.includes(pid))).toEqual([]), WAIT);
  });

  test("on Windows' path, where calls are relayed, a script runs and closing leaves nothing", async () => {
    const before = childrenOf(process.pid).length;
    const relayed = new MockFusion();
    const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    relayed.warmUp();
    platform.mockRestore();
    const { output } = await relayed.run(
      jobOf(scriptOf('root.description = "x" * 300000; print(len(root.description))')),
    );
    expect(output).toBe('300000\n');
    await relayed.close();
    expect(childrenOf(process.pid).length).toBeLessThanOrEqual(before);
  });

  test('a pool runs jobs side by side, and each gets its own result', async () => {
    const pool = new MockPool({ size: 2 });
    await pool.run(HARMLESS);
    await pool.run(HARMLESS);
    expect(childrenOf(process.pid)).toHaveLength(2);
    const results = await Promise.all([0, 1, 2, 3, 4].map((n) => pool.run(jobOf(scriptOf(`print(${n})`)))));
    expect(results.map(({ output }) => output).join('')).toBe('0\n1\n2\n3\n4\n');
    expect(childrenOf(process.pid)).toHaveLength(4);
    await pool.close();
  });
});

test('Python starts from its snapshot, and not the slow way', async () => {
  vi.stubEnv('PARTWRIGHT_DEBUG', '1');
  const { child, printed } = startProgram(`console.log((await runSource(${JSON.stringify(HARMLESS.script)})).output);`);
  vi.unstubAllEnvs();
  await once(child, 'close');
  expect(printed.text.trim()).toBe('ran');
});

test('a copy with a damaged snapshot, in an awkward folder, runs a script, prints nothing and exits by itself', async () => {
  const root = mkdtempSync(join(tmpdir(), 'partwright é, copy '));
  for (const path of ['package.json', 'dist', 'mock-fusion/python', 'fusion-addin/partwright', 'protocol/fusion-api']) {
    cpSync(path, join(root, path), { recursive: true });
  }
  symlinkSync(realpathSync('node_modules'), join(root, 'node_modules'), 'junction');
  const built = join(root, 'dist', 'python');
  truncateSync(join(built, readdirSync(built).find((name) => name.endsWith('.snapshot'))!), 10_000_000);

  const script = JSON.stringify(scriptOf('import os; os.write(1, b"noise\\n"); print("ran")'));
  const { child, printed } = startProgram(`process.stdout.write((await runSource(${script})).output);`, root);
  const [status] = await once(child, 'close');
  rmSync(root, { recursive: true });
  expect({ status, text: printed.text }).toEqual({ status: 0, text: 'ran\n' });
});
