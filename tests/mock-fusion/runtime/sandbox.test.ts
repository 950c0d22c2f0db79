import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { lockDownFlags } from '../../../mock-fusion/runtime/launch.ts';
import { encodeSnapshot, openSnapshot } from '../../../mock-fusion/runtime/sandbox/snapshot.ts';
import { build, evaluate, mock, runSnippet } from '../../support/mock.ts';

vi.stubEnv('PARTWRIGHT_TEST_KEY', 'not for scripts');
// The next mock starts with that in its parent's environment.
await mock.close();
const folder = mkdtempSync(join(tmpdir(), 'partwright-sandbox-'));
const secret = join(folder, 'secret.txt');
const marker = join(folder, 'marker');
writeFileSync(secret, 'private');
afterAll(() => rmSync(folder, { recursive: true }));
const quoted = JSON.stringify;

describe('a script', () => {
  test("sees neither the user's files nor their environment", async () => {
    expect((await runSnippet(`open(${quoted(secret)}).read()`)).error?.message).toContain('FileNotFoundError');
    expect(await evaluate('import os; return str(os.environ)')).not.toContain('not for scripts');
  });

  test('writes only to its own scratch space, also through an export', async () => {
    const size = await evaluate(`
      import os
      os.makedirs(${quoted(folder)})
      open(${quoted(secret)}, "w").write("changed")
      sketch = root.sketches.add(root.xYConstructionPlane)
      sketch.sketchCurves.sketchCircles.addByCenterRadius(P(0, 0), 1)
      root.features.extrudeFeatures.addSimple(sketch.profiles.item(0), V(1), 3)
      design.exportManager.execute(design.exportManager.createSTEPExportOptions(${quoted(`${marker}.step`)}))
      return os.path.getsize(${quoted(`${marker}.step`)})`);
    expect(size).toBeGreaterThan(1000);
    expect(readFileSync(secret, 'utf8')).toBe('private');
    expect(existsSync(`${marker}.step`)).toBe(false);
  });

  const command = quoted(`echo > ${marker}`);
  test.each([
    ['os.system', `import os; os.system(${command})`],
    ['the function behind os.system', `import posix; posix.system(${command})`],
    ['subprocess', `import subprocess; subprocess.run(${command}, shell=True)`],
  ])('starts no process with %s', async (_, line) => {
    expect(await runSnippet(line)).toMatchObject({ status: 'failed', error: { cause: 'script' } });
    expect(existsSync(marker)).toBe(false);
  });

  test('opens no connection', async () => {
    let connections = 0;
    const server = createServer((socket) => socket.end(String(++connections))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    const result = await runSnippet(`import socket; socket.socket().connect(("127.0.0.1", ${port}))`);
    server.close();
    expect(result.error).toMatchObject({ line: 2, message: expect.stringContaining('PermissionError') });
    expect(connections).toBe(0);
  });

  test.each(['js', 'pyodide_js', 'pyodide.code', 'ctypes'])("can't import %s", async (name) => {
    expect((await runSnippet(`import ${name}`)).error?.message).toContain('ModuleNotFoundError');
  });

  test('is stopped if it finds a JavaScript object all the same', async () => {
    const result = await runSnippet('import mock_host.sandbox as s; s._never_freed[0]["pyodide_js"].version');
    expect(result.error?.message).toContain('reach outside the mock');
  });
});

describe('the next script', () => {
  const LOOK = `
    import builtins, os, sys
    files = [os.listdir(folder) for folder in ("/tmp", "/home/pyodide", "/")]
    sizes = [os.path.getsize("/lib/partwright/api.json"), os.stat("/tmp").st_mode, os.write(1, b"x")]
    python = [math.pi, hasattr(builtins, "leak"), sys.getrecursionlimit(), os.getcwd(), os.getenv("LEAK")]
    fusion = [P(1, 2).x, app.documents.count, design.userParameters.count, design.unitsManager.defaultLengthUnits]
    return [files, sizes, python, fusion, os.open("/dev/null", os.O_RDONLY)]`;

  test.each([
    'import builtins, os, sys; math.pi = 3; builtins.leak = 1; sys.setrecursionlimit(200); os.putenv("LEAK", "1")',
    'import os; os.makedirs("/tmp/a/b"); os.chdir("/tmp/a"); os.open("f", os.O_CREAT); open("/home/pyodide/g", "w")',
    'import os; os.mkdir("/out"); open("/lib/partwright/api.json", "w").write("x")',
    'import os; os.close(1); os.chmod("/tmp", 0o700)',
    'adsk.core.Point3D.create = None; design.userParameters.add("a", V(1), "mm", ""); app.documents.add(0)',
    'app.preferences.defaultUnitsPreferences.item(0).distanceDisplayUnits = 3',
  ])('finds no trace of: %s', async (mischief) => {
    const before = await evaluate(LOOK);
    await build(mischief);
    expect(await evaluate(LOOK)).toEqual(before);
  });

  test('draws other random numbers', async () => {
    const draw = () => evaluate('import random; return random.random()');
    expect(await draw()).not.toBe(await draw());
  });
});

test("behind the sandbox, Node's permissions refuse files, processes and eval", () => {
  const program = `
    const attempts = [
      () => fs.readFileSync(${quoted(secret)}),
      () => fs.writeFileSync(${quoted(marker)}, ''),
      () => child_process.spawnSync(process.execPath, ['--version']),
      () => eval('1'),
    ];
    console.log(attempts.map((attempt) => { try { attempt(); } catch (error) { return error.code ?? error.name; } }).join());`;
  const { stdout } = spawnSync(process.execPath, [...lockDownFlags(), '-e', program], { encoding: 'utf8' });
  expect(stdout.trim()).toBe('ERR_ACCESS_DENIED,ERR_ACCESS_DENIED,ERR_ACCESS_DENIED,EvalError');
});

test("a snapshot's compiled code is used only where it was compiled, and only whole", () => {
  const path = join(folder, 'python.snapshot');
  const heap = Int8Array.of(1, 2, 3);
  const saved = encodeSnapshot(new Uint8Array(5), heap, Buffer.from('compiled')).toString('latin1');
  const open = (text: string) => {
    writeFileSync(path, text, 'latin1');
    return openSnapshot(path);
  };
  expect(String(open(saved).glueCode)).toBe('compiled');
  expect(() => open(saved.replace('compiled', 'COMPILED'))).toThrow('damaged');

  const foreign = open(saved.replace(process.arch, 'vax'));
  const filled = new Int8Array(3);
  foreign.fill(filled);
  expect([foreign.glueCode, filled]).toEqual([undefined, heap]);
});
