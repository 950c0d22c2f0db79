import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { alteredFiles } from '../../orchestrator/install/files.ts';
import { fusionDefinitionsFolder, type Machine } from '../../orchestrator/install/folders.ts';
import { install, uninstall } from '../../orchestrator/install/index.ts';
import { productVersion } from '../../orchestrator/install/version.ts';
import { partwright, scratchFolder } from '../support/cli.ts';
import { describeWithHost } from '../support/fusion-host.ts';
import { fusionStatus } from '../support/fusion-status.ts';
import { python } from '../support/python.ts';
import { homeWith } from './relay.ts';

const FOREIGN_IMPORTS = `
import ast, json, pathlib, sys
names = set()
for path in pathlib.Path(sys.argv[1]).rglob('*.py'):
    compile(path.read_bytes(), path, 'exec')
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import): names.update(alias.name for alias in node.names)
        if isinstance(node, ast.ImportFrom) and not node.level: names.add(node.module)
print(json.dumps(sorted({name.split('.')[0] for name in names} - sys.stdlib_module_names)))`;

function put(path: string, text = ''): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

test('the command installs under matching names, prints the path, and uninstalls', async () => {
  const home = join(scratchFolder(), 'Zoë Müller');
  const to = join(scratchFolder(), 'Mes compléments');
  const folder = join(to, 'partwright');
  expect(await partwright(['install', '--to', to], { home, cwd: dirname(to) })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(folder),
  });
  expect(readdirSync(to)).toEqual(['partwright']);
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['partwright.py', 'partwright.manifest']));
  const manifest = JSON.parse(readFileSync(join(folder, 'partwright.manifest'), 'utf8'));
  expect(manifest).toMatchObject({ type: 'addin', version: productVersion(), runOnStartup: true });
  expect(existsSync(join(folder, manifest.iconFilename))).toBe(true);
  expect((await partwright(['uninstall', '--json'], { home })).lines).toEqual([{ status: 'ok', removed: [folder] }]);
  expect(readdirSync(to)).toEqual([]);
});

test.each([
  ['win32', 'AppData/Roaming/Autodesk/Autodesk Fusion', 'AppData/Roaming/Autodesk/Autodesk Fusion 360'],
  ['win32', 'AppData/Roaming/Autodesk/Autodesk Fusion 360', 'AppData/Roaming/Autodesk/Autodesk Fusion'],
  [
    'darwin',
    'Library/Application Support/Autodesk/Autodesk Fusion 360',
    'Library/Application Support/Autodesk/Autodesk Fusion',
  ],
  [
    'darwin',
    'Library/Containers/com.autodesk.mas.fusion360/Data/Library/Application Support/Autodesk/Autodesk Fusion',
    'x',
  ],
] as const)('on %s it picks the folder that Fusion has filled: %s', async (platform, used, unused) => {
  const machine: Machine = { platform, userHome: scratchFolder() };
  const definitions = join(machine.userHome, used, 'API', 'Python', 'defs', 'adsk');
  put(join(definitions, 'core.py'));
  put(join(machine.userHome, unused, 'API', 'AddIns', 'other.txt'));
  const folder = join(machine.userHome, used, 'API', 'AddIns', 'partwright');
  expect(await install(scratchFolder(), undefined, machine)).toEqual({
    folder,
    upgraded: false,
    found_by_fusion: true,
  });
  expect(fusionDefinitionsFolder(machine)).toBe(definitions);
  expect(await uninstall(scratchFolder(), undefined, machine)).toEqual([folder]);
});

test("without Fusion it installs into partwright's home, to be linked by hand", async () => {
  const home = scratchFolder();
  const installed = await install(home, undefined, { platform: 'darwin', userHome: scratchFolder() });
  expect(installed).toMatchObject({ folder: join(home, 'AddIns', 'partwright'), found_by_fusion: false });
});

test('an upgrade happens in place, and leaves no old file', async () => {
  const home = scratchFolder();
  const { folder } = await install(home, scratchFolder());
  put(join(folder, 'jobs', 'retired.py'));
  put(join(folder, 'home.py'), 'old');
  expect(alteredFiles(folder)).toEqual(['home.py']);
  expect(await install(home)).toMatchObject({ folder, upgraded: true });
  expect(await install(home, folder)).toMatchObject({ folder, upgraded: true });
  expect([alteredFiles(folder), existsSync(join(folder, 'jobs', 'retired.py'))]).toEqual([[], false]);
});

test('uninstalling forgets that the add-in failed to start', async () => {
  const home = homeWith({ version: 1, state: 'failed', error: 'OSError: no' });
  await install(home, scratchFolder());
  await uninstall(home);
  expect((await fusionStatus(home)).message).toMatch(/not running/);
});

describeWithHost('the installed add-in', () => {
  test('compiles without a warning, and imports only the standard library and adsk', async () => {
    const { folder } = await install(scratchFolder(), scratchFolder());
    const output = execFileSync(python!, ['-W', 'error', '-c', FOREIGN_IMPORTS, folder]);
    expect(JSON.parse(String(output))).toEqual(['adsk']);
  });
});

test('a folder that is not ours is neither replaced nor removed', async () => {
  const [home, to] = [scratchFolder(), scratchFolder()];
  const notes = join(to, 'partwright', 'notes.txt');
  put(notes, 'mine');
  await expect(install(home, to)).rejects.toThrow(/left alone/);
  await expect(install(home, notes)).rejects.toMatchObject({ name: 'UserError' });
  await expect(install(home, '')).rejects.toThrow(/empty name/);
  expect(await uninstall(home, to)).toEqual([]);
  expect(readFileSync(notes, 'utf8')).toBe('mine');
});
