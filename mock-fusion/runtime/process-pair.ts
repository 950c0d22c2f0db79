import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { launchKernel, launchPython, pipeOf } from './launch.ts';
import { type Order, PIPES, type Report } from './messages.ts';

const LAST_WORDS_KEPT = 4000;

/** A process ended by itself, or was ended from outside. */
export interface Death {
  event: 'died';
  process: 'python' | 'kernel';
  how: string;
  lastWords: string;
}

const running = new Set<ChildProcess>();
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** The Python process and its kernel. They live and die together. */
export class ProcessPair {
  /** False once either process has gone or been told to. */
  isUsable = true;
  private readonly python: ChildProcess;
  private kernel: ChildProcess | undefined;
  private readonly endings: Promise<Death>[] = [];
  private listener: ((news: Report | Death) => void) | undefined;

  constructor(
    private readonly memoryMb: number,
    private readonly isBrief = false,
  ) {
    this.python = launchPython(memoryMb);
    this.watch(this.python, 'python');
    createInterface({ input: pipeOf(this.python, PIPES.toParent) }).on('line', (line) => this.receive(line));
  }

  startKernel(): void {
    if (this.kernel || !this.isUsable) return;
    this.kernel = launchKernel(this.python, this.memoryMb, this.isBrief);
    this.watch(this.kernel, 'kernel');
  }

  send(order: Order, listener: (news: Report | Death) => void): void {
    if (order.task.kind === 'run') this.startKernel();
    this.listener = listener;
    this.keepNodeAlive(true);
    this.python.stdin?.write(`${JSON.stringify(order)}\n`);
  }

  /** Stops listening. An idle pair doesn't keep Node alive. */
  rest(): void {
    this.listener = undefined;
    if (this.isUsable) this.keepNodeAlive(false);
  }

  async end(): Promise<void> {
    this.isUsable = false;
    this.keepNodeAlive(true);
    this.python.kill('SIGKILL');
    this.kernel?.kill('SIGKILL');
    await Promise.all(this.endings);
  }

  private receive(line: string): void {
    let report: Report;
    try {
      report = JSON.parse(line);
    } catch {
      report = { event: 'broken', reason: 'crash', detail: 'its answer was cut short' };
    }
    this.listener?.(report);
  }

  private watch(child: ChildProcess, name: Death['process']): void {
    running.add(child);
    let lastWords = '';
    // A broken pipe means that the process has gone, which is reported below.
    for (const pipe of child.stdio) pipe?.on('error', () => {});
    child.stderr?.on('data', (data: Buffer) => {
      lastWords = (lastWords + data).slice(-LAST_WORDS_KEPT);
      if (process.env.PARTWRIGHT_DEBUG) process.stderr.write(data);
    });
    const ending = new Promise<Death>((resolve) => {
      const finish = (how: string) => resolve({ event: 'died', process: name, how, lastWords });
      child.on('error', (error) => finish(error.message));
      child.on('close', (code, signal) => finish(signal ?? `exit status ${code}`));
    });
    this.endings.push(ending);
    void ending.then(async () => {
      running.delete(child);
      if (!this.isUsable) return;
      await this.end();
      // When one goes, the other sees its pipe close and leaves quietly. The first is the one to report.
      const deaths = await Promise.all(this.endings);
      const first = await ending;
      this.listener?.(first.how === 'exit status 0' ? (deaths.find((death) => death !== first) ?? first) : first);
    });
    this.keepNodeAlive(this.listener !== undefined);
  }

  private keepNodeAlive(wanted: boolean): void {
    for (const child of [this.python, this.kernel]) {
      if (!child) continue;
      for (const handle of [child, ...(child.stdio as unknown as (Socket | null)[])]) {
        if (!handle || ('destroyed' in handle && handle.destroyed)) continue;
        if (wanted) handle.ref();
        else handle.unref();
      }
    }
  }
}
