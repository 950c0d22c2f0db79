/** Starts the mock's two processes, with no more rights than each needs. */
import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { packagePath } from '../../protocol/package-path.ts';
import { PIPES } from './messages.ts';
import { findLocations } from './sandbox/locations.ts';

const NO_EVAL = '--disallow-code-generation-from-strings';

/** Neither process sees the user's environment, where API keys are. */
function environment(): NodeJS.ProcessEnv {
  const { PARTWRIGHT_DEBUG, PARTWRIGHT_MOCK_CAPTURE } = process.env;
  return { PARTWRIGHT_DEBUG, PARTWRIGHT_MOCK_CAPTURE };
}

export function pipeOf(child: ChildProcess, fd: number): Socket {
  return (child.stdio as unknown[])[fd] as Socket;
}

/** No writing, processes, threads, add-ons or `eval`, and no reading but of its own code. */
export function lockDownFlags(): string[] {
  const { pyodide, packages } = findLocations();
  const readable = [pyodide, packagePath('package.json'), packagePath('dist'), ...Object.values(packages)];
  // The flag lost its prefix in Node 22.13.
  const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
  return [
    isStable ? '--permission' : '--experimental-permission',
    ...readable.map((path) => `--allow-fs-read=${path}`),
    NO_EVAL,
    '--no-warnings',
  ];
}

/** Those of Python's flags that are V8's. Little of what it allocates lives long, so its nursery is small. */
export function engineFlags(memoryMb: number): string[] {
  return [NO_EVAL, '--max-semi-space-size=4', `--max-old-space-size=${memoryMb}`];
}

export function launchPython(memoryMb: number): ChildProcess {
  const program = [packagePath('dist', 'mock-python.js'), JSON.stringify(findLocations()), String(memoryMb)];
  return spawn(process.execPath, [...lockDownFlags(), ...engineFlags(memoryMb), ...program], {
    cwd: packagePath('dist'),
    env: environment(),
    stdio: ['pipe', 'ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
    windowsHide: true,
  });
}

/** Hands the kernel the other ends of Python's pipes, so that their calls don't pass through this process. */
export function launchKernel(python: ChildProcess, memoryMb: number, isBrief: boolean): ChildProcess {
  const [toKernel, fromKernel] = [pipeOf(python, PIPES.toKernel), pipeOf(python, PIPES.fromKernel)];
  // On Windows our ends are opened for overlapped use, which the kernel's blocking reads can't safely make of them.
  const mustRelay = process.platform === 'win32';
  const program = [packagePath('dist', 'mock-kernel.js'), String(memoryMb), String(python.pid)];
  const kernel = spawn(process.execPath, isBrief ? [...program, '--brief'] : program, {
    cwd: packagePath('dist'),
    env: environment(),
    stdio: mustRelay ? 'pipe' : [toKernel, fromKernel, 'pipe'],
    windowsHide: true,
  });
  if (mustRelay) {
    toKernel.pipe(pipeOf(kernel, 0));
    pipeOf(kernel, 1).pipe(fromKernel);
  } else {
    toKernel.destroy();
    fromKernel.destroy();
  }
  return kernel;
}
