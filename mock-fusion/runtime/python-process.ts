/**
 * The locked-down process that runs scripts. See `launch.ts` for the permissions that it starts with.
 *
 *     node mock-python.js LOCATIONS_JSON MEMORY_MB
 */

import { createContext, Script } from 'node:vm';
import { messageOf } from '../../protocol/errors.ts';
import { ChannelClosed, LineChannel } from './line-channel.ts';
import { type Order, PIPES, type Report } from './messages.ts';
import { startQuickly } from './quick-start.ts';
import { kernelDevice, numberDevice } from './sandbox/devices.ts';
import { SandboxBreach } from './sandbox/import-guard.ts';
import { Interpreter } from './sandbox/interpreter.ts';

const [locations = '', memoryMb] = process.argv.slice(2);
const parent = new LineChannel(PIPES.fromParent, PIPES.toParent);
const kernel = new LineChannel(PIPES.fromKernel, PIPES.toKernel);
const report = (message: Report) => parent.write(JSON.stringify(message));

// Ctrl-C is for the parent to handle.
process.on('SIGINT', () => {});

const devices = {
  fusion: kernelDevice(kernel),
  progress: numberDevice((line) => report(line ? { event: 'feature_begun', line } : { event: 'script_ended' })),
};
const interpreter = await startQuickly('python', () =>
  Interpreter.start(JSON.parse(locations), Number(memoryMb), devices),
);

const timed = { script: new Script('work()'), context: createContext({ work: undefined }) };

/** Only `vm` can interrupt WebAssembly from within the process. */
function giveUpAfter(seconds: number, work: () => string): string {
  timed.context.work = work;
  return timed.script.runInContext(timed.context, { timeout: Math.ceil(seconds * 1000) });
}

function askKernel(...request: unknown[]): unknown {
  kernel.write(JSON.stringify(request));
  return JSON.parse(kernel.read()).value;
}

function carryOut(line: Buffer): void {
  const { task, give_up_seconds } = JSON.parse(line.toString()) as Order;
  if (task.kind === 'run') askKernel('start', task.startup);
  report({ event: 'started' });
  const outcome = giveUpAfter(give_up_seconds, () => interpreter.perform(line));
  const kernelIsReusable = task.kind !== 'run' || askKernel('finish') === true;
  const state = `"out_of_memory":${interpreter.ranOutOfMemory},"reusable":${kernelIsReusable && interpreter.release()}`;
  // The outcome can be many megabytes of JSON already, so it is passed on unread.
  parent.write(`{"event":"done","outcome":${outcome.replaceAll('\n', ' ')},${state}}`);
  interpreter.rewind();
}

try {
  for (;;) carryOut(parent.readBytes());
} catch (error) {
  if (!(error instanceof ChannelClosed)) {
    const reason = error instanceof SandboxBreach ? 'breach' : interpreter.ranOutOfMemory ? 'memory' : 'crash';
    report({ event: 'broken', reason, detail: messageOf(error) });
  }
  process.exit(0);
}
