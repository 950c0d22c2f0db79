/** The parts of Pyodide's Emscripten module that the sandbox uses. Pyodide's own types leave them out. */

export interface FileNode {
  id: number;
  mode: number;
  ctime: number;
  usedBytes?: number;
  /** A folder's children, or a file's bytes. */
  contents?: Record<string, FileNode> | Uint8Array | null;
}

export interface FileStream {
  fd: number;
}

export interface Device {
  read(stream: FileStream, heap: Int8Array, offset: number, length: number): number;
  write(stream: FileStream, heap: Int8Array, offset: number, length: number): number;
}

export interface FileSystem {
  root: FileNode;
  streams: (FileStream | null)[];
  filesystems: { MEMFS: Record<'expandFileStorage' | 'resizeFileStorage', (node: FileNode, bytes: number) => void> };
  ErrnoError: new (errno: number) => Error;
  isDir(mode: number): boolean;
  lookupPath(path: string): { node: FileNode };
  mkdirTree(path: string): void;
  writeFile(path: string, data: string | Uint8Array): void;
  readFile(path: string): Uint8Array;
  unlink(path: string): void;
  rmdir(path: string): void;
  chdir(path: string): void;
  close(stream: FileStream): void;
  makedev(major: number, minor: number): number;
  registerDevice(id: number, device: Device): void;
  mkdev(path: string, id: number): void;
}

export interface EmscriptenModule {
  FS: FileSystem;
  HEAP8: Int8Array;
  HEAP32: Int32Array;
  /** Addresses. */
  __PyRuntime: number;
  __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET: number;
  stringToNewUTF8(text: string): number;
  _PyRun_SimpleString(source: number): number;
}

export interface EmscriptenSettings {
  INITIAL_MEMORY?: number;
  instantiateWasm(imports: { env: Record<string, unknown> }, done: unknown): unknown;
}

export interface Pyodide {
  _module: EmscriptenModule;
  runPython(source: string): unknown;
  makeMemorySnapshot(): Uint8Array;
}
