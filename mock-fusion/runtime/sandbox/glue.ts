import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import type { EmscriptenModule, EmscriptenSettings } from './emscripten.ts';

/**
 * The megabyte of JavaScript around Python's WebAssembly. Compiling it is a quarter of Python's start-up, so it is
 * loaded as a script and not as the module that it is: V8 can save only a script's compiled code.
 */
export class Glue {
  private readonly url: string;
  private readonly script: Script;

  /** V8 ignores `compiled` code from under other flags. */
  constructor(pyodideFolder: string, compiled?: Uint8Array) {
    const filename = join(pyodideFolder, 'pyodide.asm.mjs');
    const body = readFileSync(filename, 'utf8')
      .replace('export default ', 'return ')
      .replaceAll('import.meta.url', 'moduleUrl')
      .replaceAll('await import(', 'await importModule(');
    this.url = pathToFileURL(filename).href;
    this.script = new Script(`(function (moduleUrl, importModule) {'use strict';${body}})`, {
      filename,
      cachedData: compiled,
    });
  }

  get wasPrecompiled(): boolean {
    return this.script.cachedDataRejected === false;
  }

  /** The code of every function that has run so far. */
  compiledCode(): Buffer {
    return this.script.createCachedData();
  }

  createModule(settings: EmscriptenSettings): Promise<EmscriptenModule> {
    return this.script.runInThisContext()(this.url, (name: string) => import(name))(settings);
  }
}
