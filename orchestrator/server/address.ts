/** `panel.json` outlives the server, so that the next one has the same address and open pages reconnect. */

import { randomBytes } from 'node:crypto';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { checkerFor } from '../../protocol/checker.ts';
import type { PanelAddress } from '../../protocol/panel.ts';
import schema from '../../protocol/schema/PanelAddress.json' with { type: 'json' };
import { homePath, readJson, writeAtomically } from '../files/index.ts';
import { isOwnProcess } from '../files/processes.ts';
import { HEALTH } from './pages.ts';

export const LOOPBACK = '127.0.0.1';
const OWNER_ONLY = 0o600;
const HEALTH_TIMEOUT_MS = 2000;

const checkAddress = checkerFor<PanelAddress>(schema);
const addressFile = (): string => homePath('panel.json');

export function newAddress(port: number, token = randomBytes(24).toString('hex')): PanelAddress {
  return { version: 1, pid: process.pid, port, token, url: `http://${LOOPBACK}:${port}/#token=${token}` };
}

/** Null when the file is missing or damaged. Either way a new one is about to be written. */
export async function lastAddress(): Promise<PanelAddress | null> {
  try {
    return checkAddress(await readJson(addressFile()), addressFile());
  } catch {
    return null;
  }
}

export function saveAddress(address: PanelAddress): Promise<void> {
  return writeAtomically(addressFile(), `${JSON.stringify(address, null, 2)}\n`, OWNER_ONLY);
}

/** The process must be alive too: whatever else has taken the port is not to be handed the token. */
export async function isServing({ port, pid }: PanelAddress): Promise<boolean> {
  if (!isOwnProcess(pid)) return false;
  const body = await new Promise<string>((resolve, reject) => {
    const options = { host: LOOPBACK, port, path: HEALTH.path, signal: AbortSignal.timeout(HEALTH_TIMEOUT_MS) };
    get({ ...options, agent: false }, (response) => resolve(text(response))).on('error', reject);
  }).catch(() => '');
  return body === HEALTH.body;
}
