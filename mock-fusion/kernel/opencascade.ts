import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { OpenCascadeInstance } from 'replicad-opencascadejs';
import { deferMethods } from './lazy-methods.ts';

/** OpenCascade, once `loadKernel` has run. Its class names stay inside this folder. */
export let oc: OpenCascadeInstance;

let memory: WebAssembly.Memory;
let freshHeap: Uint8Array;
const caches = new Map<unknown, unknown>();

const BLOCK = Buffer.alloc(2 ** 19);
/** Longer than the unused stack, which is the only gap within the part of the heap that start-up uses. */
const EMPTY_BLOCKS_AT_END = 20;

/** The heap as far as it is in use. Reading all 100 MB of it would slow every start. */
function copyUsedHeap(): Uint8Array {
  const heap = new Uint8Array(memory.buffer);
  let used = 0;
  for (let block = 0; block < used + EMPTY_BLOCKS_AT_END; block++) {
    if (!BLOCK.equals(heap.subarray(block * BLOCK.length, (block + 1) * BLOCK.length))) used = block + 1;
  }
  return heap.slice(0, (used + 1) * BLOCK.length);
}

/**
 * A finalizer that ran after `resetKernel` would free an address that is by then another object's.
 * The bindings look for finalizers once, as they make their first object.
 */
function disableFinalizers(): void {
  const registry = globalThis.FinalizationRegistry;
  Object.assign(globalThis, { FinalizationRegistry: undefined });
  new oc.gp_Pnt().delete();
  Object.assign(globalThis, { FinalizationRegistry: registry });
}

export async function loadKernel(): Promise<void> {
  if (oc) return;
  const wasm = createRequire(import.meta.url).resolve('replicad-opencascadejs/wasm');
  const compiling = readFile(wasm).then((bytes) => WebAssembly.compile(bytes));
  const { default: start } = await import('replicad-opencascadejs');
  const module = await compiling;
  let bindOnUse!: ReturnType<typeof deferMethods>;
  const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => {
    bindOnUse = deferMethods(imports);
    WebAssembly.instantiate(module, imports).then((instance) => {
      memory = Object.values(instance.exports).find((item) => item instanceof WebAssembly.Memory) as WebAssembly.Memory;
      done(instance);
    });
    return {};
  };
  // The STEP writer reports on standard output, which belongs to --json and MCP.
  const silence = () => {};
  oc = await start({ instantiateWasm, print: silence, printErr: silence });
  bindOnUse(Object.getPrototypeOf(oc.gp_Pnt.prototype), Buffer.from(memory.buffer));
  disableFinalizers();
  freshHeap = copyUsedHeap();
}

/**
 * Frees every kernel object at once, by putting the heap back as it was at start-up.
 * No shape from before may be used afterwards.
 */
export function resetKernel(): void {
  new Uint8Array(memory.buffer).set(freshHeap);
  caches.clear();
}

/** A value that holds kernel objects, and so is made afresh after each reset. */
export function perRun<T>(create: () => T): () => T {
  return () => {
    if (!caches.has(create)) caches.set(create, create());
    return caches.get(create) as T;
  };
}

/** The kernel's memory, for reading arrays that it hands over by address. */
export function kernelMemory(): ArrayBuffer {
  return memory.buffer;
}

/** The kernel could not build something. */
export class KernelFailure extends Error {}

/** Runs kernel calls, turning a C++ exception into a `KernelFailure`. */
export function attempt<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error) throw error;
    const [type, message] = oc.getExceptionMessage(error as Parameters<typeof oc.getExceptionMessage>[0]);
    throw new KernelFailure(message || type);
  }
}

/** The result of the first method that the kernel manages. If none works, it fails as the first did. */
export function firstThatWorks<T>(...methods: (() => T)[]): T {
  const failures: KernelFailure[] = [];
  for (const method of methods) {
    try {
      return attempt(method);
    } catch (error) {
      if (!(error instanceof KernelFailure)) throw error;
      failures.push(error);
    }
  }
  throw failures[0];
}
