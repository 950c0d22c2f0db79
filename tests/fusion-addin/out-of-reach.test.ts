/** What the user is told when the add-in can't be used. None of this needs the add-in itself. */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { BridgeClient } from '../../orchestrator/bridge/client.ts';
import { openExecutor } from '../../orchestrator/executors/index.ts';
import { BRIDGE_PROTOCOL } from '../../protocol/bridge.ts';
import { scratchFolder } from '../support/cli.ts';
import { fusionStatus } from '../support/fusion-status.ts';
import { mock } from '../support/mock.ts';
import { homeWith } from './relay.ts';

const listening = (port: number, pid = process.pid) => ({ version: 1, state: 'listening', pid, port, token: 't' });

async function plainServer(onConnection: (socket: Socket) => void) {
  const server = createServer((socket) => onConnection(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { server, file: listening((server.address() as AddressInfo).port) };
}

async function addinThatSays(message: object): Promise<string> {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => socket.send(JSON.stringify(message)));
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return homeWith(listening((server.address() as AddressInfo).port));
}

test.each<[string, () => string | Promise<string>, RegExp]>([
  ['is off', scratchFolder, /not running.*partwright install/],
  [
    'failed to start',
    () => homeWith({ version: 1, state: 'failed', error: 'OSError: no' }),
    /\(OSError: no\).*addin\.log/,
  ],
  ['left a damaged file', () => homeWith('{"version": 1, "sta'), /stale.*damaged/],
  ['left a file with no real port', () => homeWith(listening(70_000)), /stale.*damaged/],
  [
    'went with its Fusion',
    async () => homeWith({ ...(await plainServer(() => {})).file, pid: spawnSync(process.execPath, ['-v']).pid }),
    /stale.*no longer running/,
  ],
  [
    'no longer listens',
    async () => {
      const { server, file } = await plainServer(() => {});
      await once(server.close(), 'close');
      return homeWith(file);
    },
    /stale.*nothing listens/,
  ],
  [
    'lost its port',
    async () => homeWith((await plainServer((socket) => socket.end('hello\r\n'))).file),
    /another program/,
  ],
  ['is another version', () => addinThatSays({ type: 'welcome', protocol: 99 }), /protocol 99.*partwright install/],
  ['breaks the schema', () => addinThatSays({ type: 'welcome', protocol: BRIDGE_PROTOCOL }), /not valid/],
])('when the add-in %s, the message has the fix', async (_, makeHome, message) => {
  const home = await makeHome();
  await expect(openExecutor('fusion', { mock, home })).rejects.toThrow(message);
  const { executor, reason } = await openExecutor('auto', { mock, home });
  expect(executor).toBe(mock);
  expect(reason).toMatch(/^Using the mock.*add-in/);
});

test('a Fusion that is frozen by a dialog is busy, not gone', async () => {
  const home = homeWith((await plainServer((socket) => socket.resume())).file);
  const bridge = new BridgeClient(home);
  const [status] = await Promise.all([
    fusionStatus(home),
    expect(bridge.ask({ action: 'describe' }, { waitSeconds: 0 })).rejects.toMatchObject({ kind: 'busy' }),
  ]);
  await bridge.close();
  expect(status).toEqual({ connected: true, message: 'Using Fusion, which is busy just now.' });
});
