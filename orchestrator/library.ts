/** The library entry: runs Fusion scripts in the mock, for other projects' tests. See docs/test-harness.md. */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MockPool, type Startup } from '../mock-fusion/index.ts';
import { UserError } from '../protocol/errors.ts';
import type { Body } from '../protocol/geometry.ts';
import type { RunJob, ScriptError, ScriptMessage } from '../protocol/jobs.ts';
import { DEFAULT_LIMITS } from '../protocol/limits.ts';
import type { ParameterValues } from '../protocol/parameters.ts';
import { fileError, readScript, readText } from './files/index.ts';
import { applyParameters } from './parameters/index.ts';

export type { Body, ParameterValues, ScriptMessage, Startup };

export interface ScriptOptions {
  /** New values for the constants at the top of the script. */
  values?: ParameterValues;
  /** A folder of Python files that the script imports. */
  modules?: string | URL;
  /** Runs the script in the design that Fusion has open when it is set up like this, and not in a new one. */
  startup?: Startup;
  timeoutSeconds?: number;
  signal?: AbortSignal;
}

export interface ScriptRun {
  bodies: Body[];
  /** Likely mistakes that Fusion passes over in silence. */
  warnings: ScriptMessage[];
  /** Ways in which the result differs from Fusion's, through no fault of the script. */
  notes: string[];
  /** What the script printed, logged or showed in message boxes. */
  output: string;
}

/** The script failed, or used a part of Fusion's API that the mock lacks. */
export class ScriptFailure extends Error {
  override readonly name = 'ScriptFailure';
  override readonly cause: ScriptError['cause'];
  readonly line: number | null;

  constructor(
    error: ScriptError,
    readonly output: string,
  ) {
    super(error.line === null ? error.message : `Line ${error.line}: ${error.message}`);
    this.cause = error.cause;
    this.line = error.line;
  }
}

// It starts with the first script, and doesn't keep Node alive afterwards.
const pool = new MockPool();

const OPTIONS: (keyof ScriptOptions)[] = ['values', 'modules', 'startup', 'timeoutSeconds', 'signal'];

/** A test that misspells `values` would otherwise pass on the script's defaults. */
function refuseUnknown(options: ScriptOptions): void {
  const unknown = Object.keys(options).find((name) => !OPTIONS.some((known) => known === name));
  if (unknown) throw new UserError(`There is no option "${unknown}". The options are ${OPTIONS.join(', ')}.`);
}

function pathOf(location: string | URL): string {
  return typeof location === 'string' ? location : fileURLToPath(location);
}

/** The Python files in a folder and below it, by their paths from there. */
async function readModules(folder: string, prefix = ''): Promise<[string, string][]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw fileError('read', folder, error);
  });
  const found: [string, string][] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) found.push(...(await readModules(path, `${prefix}${entry.name}/`)));
    else if (entry.name.endsWith('.py')) found.push([prefix + entry.name, await readText(path)]);
  }
  return found;
}

/** Runs a script's text in a fresh Fusion and measures what it built. Rejects with a `ScriptFailure` if it can't. */
export async function runSource(source: string, options: ScriptOptions = {}): Promise<ScriptRun> {
  refuseUnknown(options);
  const { values, startup, signal, timeoutSeconds = DEFAULT_LIMITS.script_seconds } = options;
  if (!Number.isFinite(timeoutSeconds) || timeoutSeconds <= 0) {
    throw new UserError(`timeoutSeconds must be a finite number above zero, not ${timeoutSeconds}.`);
  }
  const script = values ? await applyParameters(source, values, { readFiles: true }) : source;
  const modules = options.modules ? Object.fromEntries(await readModules(pathOf(options.modules))) : undefined;
  const job: RunJob = { script, target: startup ? 'open' : 'new', timeout_seconds: timeoutSeconds, outputs: {} };
  const { error, bodies, warnings, notes = [], output } = await pool.run(job, { modules, startup, signal });
  if (error) throw new ScriptFailure(error, output);
  return { bodies, warnings, notes, output };
}

/** The same for a script in a file. */
export async function runFile(file: string | URL, options?: ScriptOptions): Promise<ScriptRun> {
  return runSource(await readScript(pathOf(file)), options);
}
