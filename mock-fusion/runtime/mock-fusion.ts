import { UserError } from '../../protocol/errors.ts';
import type { Executor, RunOptions } from '../../protocol/executor.ts';
import type { ParsedScript, PythonParser } from '../../protocol/findings.ts';
import type { RunJob, RunResult, ScriptError } from '../../protocol/jobs.ts';
import { DEFAULT_LIMITS, type Limits } from '../../protocol/limits.ts';
import { completeStartup, type Startup } from '../model/application/startup.ts';
import { Lender } from './lender.ts';
import type { Task } from './messages.ts';
import { ProcessPair } from './process-pair.ts';
import { type Ending, memoryMessage, supervise } from './supervisor.ts';

export interface MockOptions {
  limits?: Partial<Limits>;
  startup?: Startup;
  /** It will run only a few scripts, so the first ones count for more than its speed later on. */
  isBrief?: boolean;
}

export interface MockRunOptions extends RunOptions {
  /** Scripts that build the open design first, for rehearsing an edit. */
  setup?: string[];
  /** Python files that the script may import, by their paths from its folder. */
  modules?: Record<string, string>;
  startup?: Startup;
}

function failedResult(error: ScriptError): RunResult {
  return { status: 'failed', error, warnings: [], output: '', bodies: [] };
}

/** Fusion's API on a real geometry kernel. It runs one script at a time, each in a fresh Python and a fresh Fusion. */
export class MockFusion implements Executor, PythonParser {
  readonly name = 'mock';
  private readonly limits: Limits;
  private pair: ProcessPair | undefined;
  private readonly turns = new Lender(['the one turn']);
  private closing = new AbortController();

  constructor(private readonly options: MockOptions = {}) {
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
  }

  /** Starts both processes without waiting for them. */
  warmUp(): void {
    this.processes().startKernel();
  }

  async run(job: RunJob, { signal, setup = [], modules, startup }: MockRunOptions = {}): Promise<RunResult> {
    const tooLarge = this.sizeProblem(job.script);
    if (tooLarge) return failedResult({ cause: 'limit', message: tooLarge, line: null });

    const task: Task = {
      kind: 'run',
      job,
      setup,
      modules,
      startup: completeStartup({ ...this.options.startup, ...startup }),
    };
    const ending = await this.perform(task, job.timeout_seconds, signal);
    const result = 'error' in ending ? failedResult(ending.error) : (ending.outcome as RunResult);
    if ('outOfMemory' in ending && ending.outOfMemory && result.error) {
      result.error = { ...result.error, cause: 'limit', message: memoryMessage(this.limits.mock_memory_mb) };
    }
    return result;
  }

  async parse(source: string): Promise<ParsedScript> {
    const tooLarge = this.sizeProblem(source);
    if (tooLarge) return { error: { message: tooLarge, line: null } };
    const ending = await this.perform({ kind: 'parse', source }, this.limits.script_seconds);
    if (!('error' in ending)) return ending.outcome as ParsedScript;
    if (ending.error.cause === 'host') throw new UserError(ending.error.message);
    return { error: { message: 'The script is too large or too deeply nested for Python to read.', line: null } };
  }

  /** The mock holds no document between runs, so there is no work to keep or take back. */
  async settle(): Promise<void> {}

  /** Cancels what is running or waiting. A later job starts the processes again. */
  async close(): Promise<void> {
    this.closing.abort(new Error('The mock was closed.'));
    this.closing = new AbortController();
    await this.pair?.end();
  }

  private sizeProblem(script: string): string | undefined {
    const bytes = Buffer.byteLength(script);
    const limit = this.limits.script_bytes;
    return bytes > limit ? `The script has ${bytes} bytes, and the limit is ${limit} (script_bytes).` : undefined;
  }

  private processes(): ProcessPair {
    if (!this.pair?.isUsable) this.pair = new ProcessPair(this.limits.mock_memory_mb, this.options.isBrief);
    return this.pair;
  }

  private perform(task: Task, seconds: number, cancel?: AbortSignal): Promise<Ending> {
    const signal = cancel ? AbortSignal.any([cancel, this.closing.signal]) : this.closing.signal;
    return this.turns.lend(() => {
      signal.throwIfAborted();
      return supervise(this.processes(), task, { seconds, memoryMb: this.limits.mock_memory_mb }, signal);
    }, signal);
  }
}
