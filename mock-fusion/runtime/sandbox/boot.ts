import { constants } from 'node:fs';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chargeLoopsLightly } from '../quick-start.ts';
import type { EmscriptenModule, EmscriptenSettings, Pyodide } from './emscripten.ts';
import { Glue } from './glue.ts';
import { DESCRIPTION_FILE, type Image } from './image.ts';
import type { ImportGuard } from './import-guard.ts';
import { encodeSnapshot, openSnapshot, type Snapshot } from './snapshot.ts';

const LIBRARY = '/lib/partwright';

/** Pyodide has just chosen how Python calls C functions. That depends on the engine, so the snapshot's choice won't do. */
function restore(module: EmscriptenModule, snapshot: Snapshot): void {
  const { HEAP32 } = module;
  const choice = (module.__PyRuntime + HEAP32[module.__PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET / 4]!) / 4;
  const trampoline = HEAP32[choice]!;
  snapshot.fill(module.HEAP8);
  HEAP32[choice] = trampoline;
}

/** Without a guard, Python is started only to have its snapshot taken. */
async function startPyodide(image: Image, glue: Glue, guard?: ImportGuard, snapshot?: Snapshot): Promise<Pyodide> {
  // Emscripten asks for the file flags this way, which Node's permission model forbids.
  Object.assign(process, { binding: () => ({ fs: constants }) });

  async function createPyodideModule(settings: EmscriptenSettings): Promise<EmscriptenModule> {
    const instantiate = settings.instantiateWasm;
    settings.instantiateWasm = (imports, done) => {
      guard?.wrap(imports.env);
      return instantiate(imports, done);
    };
    settings.INITIAL_MEMORY = snapshot?.heapBytes;
    const module = await glue.createModule(settings);
    if (!snapshot) return module;
    restore(module, snapshot);
    chargeLoopsLightly();
    return module;
  }

  const { loadPyodide } = await import(pathToFileURL(join(image.pyodideFolder, 'pyodide.mjs')).href);
  const pyodide: Pyodide = await loadPyodide({
    createPyodideModule,
    _makeSnapshot: !guard,
    _loadSnapshot: snapshot?.preamble,
    // Left to itself, Pyodide tells Python the path of this program.
    _sysExecutable: 'python',
    indexURL: image.pyodideFolder,
    jsglobals: Object.create(null),
    env: { PYTHONPATH: LIBRARY, PYTHONDONTWRITEBYTECODE: '1' },
    stdin: () => null,
    stdout: () => {},
    stderr: process.env.PARTWRIGHT_DEBUG ? console.error : () => {},
  });
  for (const [path, contents] of image.files) {
    pyodide._module.FS.mkdirTree(posix.join(LIBRARY, posix.dirname(path)));
    pyodide._module.FS.writeFile(posix.join(LIBRARY, path), contents);
  }
  return pyodide;
}

function importSources(pyodide: Pyodide): Pyodide {
  // The add-in's code names API classes as it is imported, so they must be there first.
  pyodide.runPython(`
    import importlib, pathlib
    importlib.invalidate_caches()
    import adsk._classes
    adsk._classes.install(pathlib.Path("${LIBRARY}/${DESCRIPTION_FILE}").read_text())
    import mock_host.sandbox
    mock_host.sandbox.prepare()
  `);
  return pyodide;
}

/** Python with `adsk` and the add-in imported: from the snapshot, or the slow way if that is missing or damaged. */
export async function bootPython(image: Image, guard: ImportGuard): Promise<Pyodide> {
  try {
    const snapshot = openSnapshot(image.snapshotPath);
    return await startPyodide(image, new Glue(image.pyodideFolder, snapshot.glueCode), guard, snapshot);
  } catch (error) {
    if (process.env.PARTWRIGHT_DEBUG) console.error('Starting Python without its snapshot:', error);
    return importSources(await startPyodide(image, new Glue(image.pyodideFolder), guard));
  }
}

export async function makeSnapshot(image: Image): Promise<Buffer> {
  const glue = new Glue(image.pyodideFolder);
  const pyodide = importSources(await startPyodide(image, glue));
  return encodeSnapshot(pyodide.makeMemorySnapshot(), pyodide._module.HEAP8, glue.compiledCode());
}

/** Whether the snapshot is there, with code that this engine takes. */
export function hasSnapshot(image: Image): boolean {
  try {
    return new Glue(image.pyodideFolder, openSnapshot(image.snapshotPath).glueCode).wasPrecompiled;
  } catch {
    return false;
  }
}
