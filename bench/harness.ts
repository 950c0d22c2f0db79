/** What a `*.bench.ts` file is made of. Every figure is a ratio to a baseline measured in the same run. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { peakMemoryDuring } from './memory.ts';

export interface Measurement {
  ms: number;
  /** Resident memory, child processes included. */
  peak_mb: number;
}

export interface Benchmark {
  name: string;
  /** What the work is compared with. */
  baseline: string;
  /** The highest ratio that is acceptable. */
  target?: number;
  /** Which figure the ratio is of. Time, unless it says otherwise. */
  compares?: keyof Measurement;
  measure(): Promise<{ work: Measurement; baseline: Measurement }>;
}

export interface TimingOptions {
  repeats?: number;
}

export interface CommandOptions extends TimingOptions {
  env?: NodeJS.ProcessEnv;
  /** Hears what the command writes to standard error. */
  onProgress?: (text: string) => void;
}

export const median = (times: number[]) => times.sort((a, b) => a - b)[Math.floor(times.length / 2)]!;

async function timeOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function medianTime(work: () => unknown, repeats = 5): Promise<number> {
  const times: number[] = [];
  for (let turn = 0; turn < repeats; turn++) times.push(await timeOf(work));
  return median(times);
}

/** Long enough for the mock to clear up after a script, which it does once it has answered. */
const PAUSE_MS = 30;

/** Median times of jobs that take turns, so that a machine whose speed drifts treats them alike. */
export async function timedInTurn(jobs: (() => unknown)[], repeats: number): Promise<number[]> {
  const times = jobs.map((): number[] => []);
  for (let turn = 0; turn < repeats; turn++) {
    for (const [index, job] of jobs.entries()) times[index]!.push(await sleep(PAUSE_MS).then(() => timeOf(job)));
  }
  return times.map(median);
}

/** The median time. A first run warms up, and is the one whose memory is watched, since watching takes time. */
export async function timed(work: () => unknown, { repeats }: TimingOptions = {}): Promise<Measurement> {
  const peak_mb = await peakMemoryDuring(work, { ownProcess: true });
  return { ms: await medianTime(work, repeats), peak_mb };
}

/** For work that is too long to repeat, or not the same a second time. */
export async function timedOnce(work: () => unknown): Promise<Measurement> {
  const start = performance.now();
  const peak_mb = await peakMemoryDuring(work, { ownProcess: true, sampleMs: 500 });
  return { ms: performance.now() - start, peak_mb };
}

/** Runs `node ...args` from a cold start. It must succeed. */
export function command(args: string[], { env, onProgress }: CommandOptions = {}): () => Promise<void> {
  return async () => {
    const child = spawn(process.execPath, args, {
      // Where this is set, Node spends longer on certificates than on its own start-up, whatever it runs.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    child.stderr.on('data', (text) => onProgress?.(String(text)));
    const [status] = await once(child, 'exit');
    if (status !== 0) throw new Error(`node ${args.join(' ')} ended with status ${status}`);
  };
}

/** Like `timed`, for commands, which take turns. */
export async function timedCommands(commands: (() => Promise<void>)[], repeats = 5): Promise<Measurement[]> {
  const peaks: number[] = [];
  for (const each of commands) peaks.push(await peakMemoryDuring(each, { ownProcess: false }));
  return (await timedInTurn(commands, repeats)).map((ms, index) => ({ ms, peak_mb: peaks[index]! }));
}

export async function timedCommand(args: string[], options: CommandOptions = {}): Promise<Measurement> {
  return (await timedCommands([command(args, options)], options.repeats))[0]!;
}
