/**
 * The process that holds the object model and OpenCascade. It talks to Python on its standard input and output.
 *
 *     node mock-kernel.js [MEMORY_MB] [PYTHON_PID] [--brief]
 */

import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { DEFAULT_LIMITS } from '../../protocol/limits.ts';
import { ChannelClosed, LineChannel } from './line-channel.ts';
import { startQuickly } from './quick-start.ts';
import { startWatchdog } from './watchdog.ts';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { brief: { type: 'boolean' } } });
const [memoryMb = DEFAULT_LIMITS.mock_memory_mb, pythonPid] = positionals.map(Number);

// Standard output is the channel, and Ctrl-C is for the parent to handle.
console.log = console.error;
process.on('SIGINT', () => {});

// Its thread starts while the model loads, and before any flag is set: a flag voids Node's own precompiled code.
startWatchdog(memoryMb, pythonPid);
const { KernelServer } = await import('./kernel-server.ts');
// Not for Python: Pyodide finds out what the engine has by seeing which modules fail to validate.
setFlagsFromString('--wasm-lazy-validation');
await startQuickly(values.brief ? 'brief kernel' : 'kernel', KernelServer.loadLibraries);
try {
  new KernelServer(new LineChannel(0, 1)).serve();
} catch (error) {
  if (!(error instanceof ChannelClosed)) throw error;
  process.exit(0);
}
