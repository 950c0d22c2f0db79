import { UserError } from '../../protocol/errors.ts';
import type { RunResult } from '../../protocol/jobs.ts';
import type { PanelPart, PanelValues } from '../../protocol/panel.ts';
import { Z_UP } from '../../protocol/picture.ts';
import { type Attempt, isBuilt, type Run } from '../../protocol/run.ts';
import { readParameters } from '../parameters/index.ts';
import type { Workbench } from '../workbench.ts';

function attemptOf(run: Run, number: number): Attempt {
  const attempt = run.attempts.find((candidate) => candidate.number === number);
  if (!attempt) throw new UserError(`Run ${run.id} has no attempt ${number}.`);
  return attempt;
}

function partOf(script: string, result: Omit<RunResult, 'status'> | null): PanelPart {
  return {
    ...readParameters(script),
    bodies: result?.bodies ?? [],
    shapes: result?.shapes ?? [],
    up: result?.up ?? Z_UP,
    error: result?.error ?? null,
  };
}

/** A version from a project file has no stored geometry, so it is checked and built in the mock. */
export async function storedPart(bench: Workbench, id: string, number: number): Promise<PanelPart> {
  const run = await bench.runs.load(id);
  const attempt = attemptOf(run, number);
  const stored = await bench.runs.result(run, number);
  if (stored || !isBuilt(attempt) || run.target === 'open') return partOf(attempt.script, stored);
  return partOf(attempt.script, await bench.exec(attempt.script, { outputs: { shapes: 'draft' } }));
}

/** Builds an attempt with other values, in the mock, and stores nothing. */
export async function previewPart(
  bench: Workbench,
  change: { run: string; attempt: number; values: PanelValues },
  signal: AbortSignal,
): Promise<PanelPart> {
  const run = await bench.runs.load(change.run);
  const { script } = attemptOf(run, change.attempt);
  // What was built here has passed the safety check. Values are only literals, and keeping them checks it again.
  const trust = bench.runs.hasResult(run, change.attempt);
  const built = await bench.exec(script, { values: change.values, outputs: { shapes: 'draft' }, trust, signal });
  return partOf(built.script, built);
}
