import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ConnectionFile } from '../../protocol/bridge.ts';
import { checkerFor } from '../../protocol/checker.ts';
import schema from '../../protocol/schema/ConnectionFile.json' with { type: 'json' };
import { decodeText, errorCode, fileError, parseJson } from '../files/index.ts';
import { isOwnProcess } from '../files/processes.ts';
import { BridgeError, RESTART_ADDIN, staleConnection } from './errors.ts';

export type Address = Extract<ConnectionFile, { state: 'listening' }>;

const checkFile = checkerFor<ConnectionFile>(schema);

export const connectionFile = (home: string) => join(home, 'fusion.json');

/** Where the add-in listens. Throws a `BridgeError` that says why it doesn't, and what to do. */
export async function findAddin(home: string): Promise<Address> {
  const file = await readConnectionFile(connectionFile(home));
  if (file.state === 'failed') {
    const fix = `Run "partwright install" and restart Fusion. The details are in ${join(home, 'addin.log')}.`;
    throw new BridgeError('failed', `The add-in failed to start (${file.error}). ${fix}`);
  }
  // Once Fusion has gone, anyone may take its port, and must not be sent a script.
  if (!isOwnProcess(file.pid)) throw staleConnection('its Fusion is no longer running');
  return file;
}

async function readConnectionFile(path: string): Promise<ConnectionFile> {
  const bytes = await readFile(path).catch((error) => {
    if (errorCode(error) !== 'ENOENT') throw fileError('read', path, error);
    const fix = 'Run "partwright install" once, then start Fusion.';
    throw new BridgeError('off', `The add-in is not running. ${fix} If Fusion is running: ${RESTART_ADDIN}`);
  });
  try {
    const file = checkFile(parseJson(decodeText(bytes, path), path), path);
    if (file.state === 'failed' || (Number.isInteger(file.port) && file.port > 0 && file.port < 65536)) return file;
  } catch {
    // Every kind of damage has the same fix.
  }
  throw staleConnection(`${path} is damaged, or from another version`);
}
