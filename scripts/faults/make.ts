/** The job that every fault is aimed at: `partwright make`, from the built command line. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../../protocol/package-path.ts';
import type { ExecutorChoice } from '../../protocol/settings.ts';

export const MODEL_COMMAND = `"${process.execPath}" "${packagePath('scripts', 'faults', 'model.mjs')}"`;
export const VOLUME_MM3 = 40 * 30 * 5;
const REQUEST = 'a plate of 40 x 30 x 5 mm';
const HANG_MS = 600_000;

export interface Answer {
  status: string;
  run: string | null;
  error: { message: string } | null;
}

/** A share of the way through the step that follows so many lines of progress. */
export interface Moment {
  step: number;
  share: number;
}

export class Make {
  readonly pid: number;
  readonly progress: string[] = [];
  /** Its line of JSON. Undefined if it was killed first. */
  readonly answer: Promise<Answer | undefined>;
  hasEnded = false;
  private readonly stepStarts = [performance.now()];
  private readonly events = new EventEmitter();

  constructor(home: string, executor: ExecutorChoice, wrapper: string[] = []) {
    const make = ['make', REQUEST, '--json', '--executor', executor, '--command', MODEL_COMMAND];
    const [program, ...args] = [...wrapper, process.execPath, packagePath('dist', 'cli.js'), ...make];
    const child = spawn(program!, args, {
      cwd: home,
      env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, PARTWRIGHT_HOME: home },
      // In a group of its own, by which its orphans are found.
      detached: true,
      timeout: HANG_MS,
      killSignal: 'SIGKILL',
    });
    this.pid = child.pid!;
    this.answer = this.listen(child);
  }

  /** How long each step took, in milliseconds. */
  get pace(): number[] {
    return this.stepStarts.slice(1).map((end, step) => end - this.stepStarts[step]!);
  }

  /** Counting in steps gives the same moment on a fast machine as on a slow one. */
  async reach({ step, share }: Moment, pace: number[]): Promise<void> {
    while (!this.hasEnded && this.progress.length < step) await once(this.events, 'step');
    if (this.hasEnded) return;
    await Promise.race([sleep(share * (pace[step] ?? 0), null, { ref: false }), once(this.events, 'step')]);
  }

  private async listen(child: ChildProcessWithoutNullStreams): Promise<Answer | undefined> {
    let output = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
    createInterface(child.stderr).on('line', (line) => {
      this.progress.push(line);
      this.nextStep();
    });
    await once(child, 'close');
    this.hasEnded = true;
    this.nextStep();
    return output.endsWith('\n') ? JSON.parse(output) : undefined;
  }

  private nextStep(): void {
    this.stepStarts.push(performance.now());
    this.events.emit('step');
  }
}
