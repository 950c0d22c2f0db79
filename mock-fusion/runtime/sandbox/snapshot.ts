/** The snapshot file: a line of JSON, the compiled code of Pyodide's JavaScript, then the used parts of Python's memory. */
import { closeSync, openSync, readvSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { NEWLINE } from '../line-channel.ts';
import { type Span, usedSpans } from './heap.ts';

const FORMAT = 2;
/** V8 does not notice that code was compiled on another kind of machine, and may crash on it. */
const ENGINE = `${process.version} ${process.platform} ${process.arch}`;
const MAX_INDEX_BYTES = 1 << 16;

interface Index {
  format: number;
  /** What Pyodide puts before the memory in a snapshot of its own, in base64. */
  preamble: string;
  engine: string;
  code_bytes: number;
  code_checksum: number;
  heap_bytes: number;
  spans: Span[];
  checksum: number;
}

export interface Snapshot {
  preamble: Uint8Array;
  /** Absent when another engine made the snapshot. The memory suits any. */
  glueCode?: Uint8Array;
  heapBytes: number;
  /** Reads the file straight into a new interpreter's memory. Throws if it is damaged. */
  fill(heap: Int8Array): void;
}

function partsOf(heap: Int8Array, spans: Span[]): Uint8Array[] {
  return spans.map(([start, end]) => new Uint8Array(heap.buffer, start, end - start));
}

function checksumOf(parts: Uint8Array[]): number {
  return parts.reduce((sum, part) => crc32(part, sum), 0);
}

export function encodeSnapshot(pyodideSnapshot: Uint8Array, heap: Int8Array, glueCode: Buffer): Buffer {
  const spans = usedSpans(heap);
  const parts = partsOf(heap, spans);
  const preamble = Buffer.from(pyodideSnapshot.subarray(0, -heap.length)).toString('base64');
  const index: Index = {
    format: FORMAT,
    preamble,
    engine: ENGINE,
    code_bytes: glueCode.length,
    code_checksum: crc32(glueCode),
    heap_bytes: heap.length,
    spans,
    checksum: checksumOf(parts),
  };
  return Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), glueCode, ...parts]);
}

function readInto(parts: Uint8Array[], path: string, position: number, checksum?: number): void {
  const fd = openSync(path, 'r');
  try {
    readvSync(fd, parts, position);
  } finally {
    closeSync(fd);
  }
  if (checksum !== undefined && checksumOf(parts) !== checksum) throw new Error(`${path} is damaged`);
}

export function openSnapshot(path: string): Snapshot {
  const start = Buffer.alloc(MAX_INDEX_BYTES);
  readInto([start], path, 0);
  const indexBytes = start.indexOf(NEWLINE) + 1;
  const index: Index = JSON.parse(start.toString('utf8', 0, indexBytes));
  if (index.format !== FORMAT) throw new Error(`${path} has another format`);
  const glueCode = Buffer.allocUnsafeSlow(index.code_bytes);
  readInto([glueCode], path, indexBytes, index.code_checksum);
  return {
    glueCode: index.engine === ENGINE ? glueCode : undefined,
    preamble: new Uint8Array(Buffer.from(index.preamble, 'base64')),
    heapBytes: index.heap_bytes,
    fill: (heap) => readInto(partsOf(heap, index.spans), path, indexBytes + glueCode.length, index.checksum),
  };
}
