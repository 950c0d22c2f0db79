/** The client against the shipped add-in, over a real socket. */
import { on, once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, afterEach, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { BridgeClient, type RequestOptions } from '../../orchestrator/bridge/client.ts';
import { BRIDGE_PROTOCOL } from '../../protocol/bridge.ts';
import { DEFAULT_LIMITS } from '../../protocol/limits.ts';
import { describeWithHost, FusionHost } from '../support/fusion-host.ts';
import { jobOf } from '../support/mock.ts';
import { frame, OPCODE } from './frames.ts';
import { homeWith, startRelay } from './relay.ts';

const PATIENT = { timeout: 60_000 };

describeWithHost('the bridge', () => {
  let host: FusionHost;
  beforeAll(async () => {
    host = await FusionHost.start();
  });
  afterAll(() => host.close());
  // Scripts share the host's interpreter, so they can count their runs and wait for the test on `sys`.
  beforeEach(() => host.aside('import threading; sys.runs, sys.gate = [], threading.Event()'));
  afterEach(() => host.aside('sys.gate.set(); host.reset()'));

  const script = (...lines: string[]) =>
    `import sys, adsk\ndef run(context):\n${lines.map((line) => `    ${line}\n`).join('')}`;
  const counted = (name: string, ...more: string[]) => script(`sys.runs.append('${name}')`, ...more);
  const GATED = counted('gated', 'sys.gate.wait()', "print('through')");
  const runs = () => host.aside<string[]>('return sys.runs');
  const started = () => vi.waitFor(async () => expect(await runs()).not.toEqual([]), PATIENT);
  const openGate = () => host.aside('sys.gate.set()');

  function client(home = host.home, messageBytes?: number) {
    const bridge = new BridgeClient(home, messageBytes);
    onTestFinished(() => bridge.close());
    const progress: string[] = [];
    const run = async (source: string, options: RequestOptions = {}, timeout_seconds = 120) => {
      const job = jobOf(source, { timeout_seconds });
      return (await bridge.ask({ action: 'run', job }, { onProgress: (text) => progress.push(text), ...options }))
        .result;
    };
    const told = (words: RegExp) => vi.waitFor(() => expect(progress.join('\n')).toMatch(words), PATIENT);
    return { bridge, run, told };
  }

  function dial(headers: Record<string, string> = { Authorization: `Bearer ${host.address.token}` }) {
    const socket = new WebSocket(`ws://127.0.0.1:${host.address.port}/`, { headers });
    onTestFinished(() => socket.on('error', () => {}).terminate());
    return socket;
  }

  async function rawClient(protocol = BRIDGE_PROTOCOL) {
    const socket = dial();
    const inbox = on(socket, 'message');
    const next = async () => JSON.parse((await inbox.next()).value[0]);
    const closed = once(socket, 'close');
    await once(socket, 'open');
    socket.send(JSON.stringify({ type: 'hello', protocol, client: 'raw', message_bytes: 100_000 }));
    return { socket, next, closed, welcome: await next() };
  }

  const request = (id: string, source: string) =>
    JSON.stringify({ type: 'request', id, start_by: 9e9, task: { action: 'run', job: jobOf(source) } });

  /** The example of RFC 6455, section 1.3. */
  const opening = () =>
    [
      'GET /chat HTTP/1.1',
      'Host: 127.0.0.1',
      'Upgrade: websocket',
      'Connection: Upgrade',
      'Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==',
      'Sec-WebSocket-Version: 13',
      `Authorization: Bearer ${host.address.token}\r\n\r\n`,
    ].join('\r\n');
  const hello = (client: string) =>
    frame(
      OPCODE.text,
      JSON.stringify({ type: 'hello', protocol: BRIDGE_PROTOCOL, client, message_bytes: DEFAULT_LIMITS.message_bytes }),
    );

  /** Sends these bytes and no more. Returns all that the add-in says before it hangs up. */
  async function exchange(...pieces: (string | Buffer)[]): Promise<string> {
    const socket = connect(host.address.port, '127.0.0.1').on('error', () => {});
    let answer = '';
    socket.setEncoding('latin1').on('data', (text) => (answer += text));
    socket.end(Buffer.concat(pieces.map((piece) => Buffer.from(piece))));
    await new Promise((resolve) => socket.on('close', resolve));
    return answer;
  }

  test.skipIf(process.platform === 'win32')('keeps the token in a file that only the user can read', () => {
    expect(statSync(join(host.home, 'fusion.json')).mode & 0o777).toBe(0o600);
    expect(readFileSync(join(host.home, 'addin.log'), 'utf8')).not.toContain(host.address.token);
  });

  test.each([
    ['no token', () => ({}), 401],
    ['a wrong token', () => ({ Authorization: 'Bearer guessé' }), 401],
    ['a browser origin', () => ({ Authorization: `Bearer ${host.address.token}`, Origin: 'http://127.0.0.1' }), 403],
  ])('refuses a client with %s', async (_, headers, status) => {
    const [, response] = await once(dial(headers()), 'unexpected-response');
    expect(response.statusCode).toBe(status);
  });

  test.each([
    ['', '', /^HTTP\/1.1 101 [\s\S]*Accept: s3pPLMBiTxaQ9kYGzzhZRbK\+xOo=\r\n/],
    ['Connection: Upgrade', 'CONNECTION: keep-alive, upgrade', /^HTTP\/1.1 101/],
    ['Connection: Upgrade', 'Connection: Upgrade\r\nConnection: keep-alive', /^HTTP\/1.1 101/],
    ['Host:', 'Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nHost:', /^HTTP\/1.1 400/],
    ['Version: 13', 'Version: 8', /^HTTP\/1.1 426 [\s\S]*Version: 13\r\n/],
    ['GET', 'POST', /^HTTP\/1.1 400/],
    ['HTTP/1.1', 'HTTP/1.0', /^HTTP\/1.1 400/],
    ['Connection: Upgrade', 'Connection: close', /^HTTP\/1.1 400/],
    ['ZQ==', '', /^HTTP\/1.1 400/],
  ])('answers a handshake with %j changed to %j as RFC 6455 says', async (before, after, response) => {
    expect(await exchange(opening().replace(before, after))).toMatch(response);
  });

  test('hangs up on a damaged conversation without a fault of its own, and goes on', async () => {
    const selection = JSON.stringify({ type: 'request', id: 'a', start_by: 9e9, task: { action: 'selection' } });
    const frames = [frame(OPCODE.text, selection), frame(OPCODE.ping, 'hi'), frame(OPCODE.close, '')];
    const damage = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat(255))), { minLength: 1, maxLength: 3 });
    const statuses = new Set<string>();
    for (const [index, changes] of fc.sample(damage, { seed: 6455, numRuns: 300 }).entries()) {
      const bytes = Buffer.concat([Buffer.from(opening()), hello(`fuzz ${index}`), ...frames]);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      statuses.add((await exchange(bytes)).slice(9, 12));
    }
    expect([...statuses]).toEqual(expect.arrayContaining(['101', '400', '401']));
    expect(readFileSync(join(host.home, 'addin.log'), 'utf8')).not.toContain('Traceback');
    expect((await client().run(counted('next'))).status).toBe('ok');
  });

  test('refuses a message of over 128 MB by its header, and waits for one of just that size', async () => {
    const announce = (bytes: number) => {
      const header = Buffer.from('81ff0000000000000000', 'hex');
      header.writeUInt32BE(bytes, 6);
      return exchange(opening(), hello('large'), header);
    };
    expect(await announce(2 ** 27 + 1)).toMatch(/limit of 134217728 bytes \(message_bytes\)/);
    expect(await announce(2 ** 27)).toMatch(/"welcome"[^}]*}$/);
  });

  test('calls a refused token a stale file', async () => {
    const { bridge } = client(homeWith({ ...host.address, token: 'old' }));
    await expect(bridge.greet()).rejects.toMatchObject({ kind: 'stale', message: expect.stringMatching(/token/) });
  });

  test('tells a client of another version its own, and closes', async () => {
    const { welcome, closed } = await rawClient(BRIDGE_PROTOCOL + 1);
    expect(welcome.protocol).toBe(BRIDGE_PROTOCOL);
    expect((await closed)[0]).toBe(1008);
  });

  test('answers a message outside the schema with a fault, and goes on', async () => {
    const { socket, next } = await rawClient();
    socket.send('{not json');
    expect(await next()).toMatchObject({ type: 'fault', kind: 'invalid', id: null });
    socket.send(request('bad', counted('bad')).replace('"new"', '"old"'));
    expect(await next()).toMatchObject({ id: 'bad', message: expect.stringContaining('job.target') });
    expect(await runs()).toEqual([]);
  });

  test('takes fragments with pings between them, and runs a repeated request once', async () => {
    const { socket, next } = await rawClient();
    const text = request('once', counted('é', "print('done')"));
    socket.send(text.slice(0, 50), { fin: false });
    socket.ping('there?');
    expect(String((await once(socket, 'pong'))[0])).toBe('there?');
    socket.send(text.slice(50));
    expect(await next()).toMatchObject({ state: 'running' });
    const reply = await next();
    expect(reply.answer.result.output).toBe('done\n');
    socket.send(text);
    expect(await next()).toEqual(reply);
    expect(await runs()).toEqual(['é']);
  });

  test('carries 50 MB each way', async () => {
    const size = 50 * 1024 * 1024;
    const { bridge } = client();
    const task = {
      action: 'run',
      job: { ...jobOf(script(`raise ValueError('x' * ${size / 2})`)), design_id: 'y'.repeat(size) },
    } as const;
    const { error } = (await bridge.ask(task)).result;
    expect(error?.message.length).toBe('ValueError: '.length + size / 2);
    expect(error?.traceback?.length).toBeGreaterThan(size / 2);
  });

  test('names the limit that a message is over', async () => {
    const { run } = client(host.home, 5000);
    await expect(run(`#${'x'.repeat(5000)}`)).rejects.toThrow(/job has .* limit of 5000/);
    await expect(run(script("print('x' * 5000)"))).rejects.toThrow(/answer has .* limit of 5000/);
  });

  test('makes a second client wait its turn, even while the first lets events through', async () => {
    const [first, second] = [client(), client()];
    const pumping = counted('first', 'while not sys.gate.wait(0.01): adsk.doEvents()', "sys.runs.append('first ends')");
    const long = first.run(pumping);
    await started();
    const short = second.run(counted('second'));
    await second.told(/another job/);
    await host.aside("host.loop.post_event(host.custom_events['partwright_wake'].fire)");
    await host.asUser('sys.gate.set()');
    await Promise.all([long, short]);
    expect(await runs()).toEqual(['first', 'first ends', 'second']);
  });

  test('survives a drop in the middle of a job, which runs once', async () => {
    const relay = await startRelay(host.address);
    const { run, told } = client(relay.home);
    const result = run(GATED);
    await started();
    relay.cut();
    await told(/Reconnecting/);
    await openGate();
    expect((await result).output).toBe('through\n');
    expect(await runs()).toEqual(['gated']);
  });

  test('fetches an answer again that was cut off in mid-frame', async () => {
    const relay = await startRelay(host.address);
    relay.cutAfterBytes = 1_000_000;
    const { error } = await client(relay.home).run(counted('big', "raise ValueError('x' * 2500000)"));
    expect(error?.message).toHaveLength(2_500_012);
    expect([relay.connections, await runs()]).toEqual([2, ['big']]);
  });

  test('fires again when Fusion drops an event', async () => {
    await host.aside('host.loop.events_to_drop = 2');
    expect((await client().run(counted('late'))).status).toBe('ok');
  });

  test.each([
    ['a dialog', 'host.loop.open_dialog()', /dialog/],
    ['a command', "host.active_command = 'Extrude'", /active command/],
  ])('calls Fusion busy during %s, and goes on afterwards', async (_, block, words) => {
    await host.asUser(block);
    const { run, told } = client();
    const result = run(counted('patient'));
    await told(words);
    expect(await runs()).toEqual([]);
    await host.asUser('host.reset()');
    expect((await result).status).toBe('ok');
  });

  test('never starts a job that timed out or was cancelled in the queue', async () => {
    await host.asUser("host.active_command = 'Extrude'");
    const { run, told, bridge } = client();
    const interruption = new AbortController();
    const cancelled = run(counted('cancelled'), { signal: interruption.signal });
    await told(/active command/);
    interruption.abort(new Error('Interrupted.'));
    await expect(cancelled).rejects.toThrow('Interrupted.');
    await expect(run(counted('overdue'), { waitSeconds: 0.2 })).rejects.toMatchObject({ kind: 'busy' });
    expect((await bridge.ask({ action: 'selection' })).selection).toEqual([]);
    await host.asUser('host.reset()');
    await run(counted('next'));
    expect(await runs()).toEqual(['next']);
  });

  test('delivers an answer that comes after the time limit', async () => {
    const result = client().run(counted('slow', 'import time; time.sleep(0.3)', "print('late')"), {}, 0.1);
    expect([(await result).output, await runs()]).toEqual(['late\n', ['slow']]);
  });

  test('stops a slow loop at its limit and a running one on cancel, and runs the next job', async () => {
    const { run } = client();
    const slow = await run(script('import time', 'while True: sys.runs.append(0); time.sleep(0.05)'), {}, 0.1);
    expect(slow.error).toMatchObject({ cause: 'limit', line: 4 });
    await host.aside('sys.runs = []');
    const interruption = new AbortController();
    const endless = run(counted('endless', 'while True: sys.gate.wait(0.01)'), { signal: interruption.signal });
    await started();
    interruption.abort(new Error('Interrupted.'));
    await expect(endless).rejects.toThrow('Interrupted.');
    expect((await run(counted('next'))).status).toBe('ok');
  });

  test('stops a slow loop on time when Fusion was slow to open the document', async () => {
    await host.asUser(`
      import time
      add = adsk.core.Documents.add
      host.patch(adsk.core.Documents, add=lambda *arguments: time.sleep(0.2) or add(*arguments))`);
    await client().run(script('import time', 'while True: sys.runs.append(0); time.sleep(0.05)'), {}, 0.1);
    expect((await runs()).length).toBeLessThan(4);
  });

  test('finds a restarted add-in, but sends it no job that the old one had', async () => {
    const { run, told } = client();
    await host.asUser("host.active_command = 'Extrude'");
    const lost = expect(run(counted('lost'))).rejects.toMatchObject({ kind: 'gone' });
    await told(/active command/);
    await host.restart();
    await lost;
    await run(counted('new'));
    expect(await runs()).toEqual(['new']);
  });

  test('calls Fusion gone when the add-in stops for good', async () => {
    const { run, told } = client();
    await host.asUser("host.active_command = 'Extrude'");
    const lost = expect(run(counted('lost'))).rejects.toThrow(/Fusion is gone/);
    await told(/active command/);
    await host.stopAddin();
    await lost;
    await host.startAddin();
  });
});
