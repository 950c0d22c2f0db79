/** What only a real Fusion can settle. Everything is built in scratch documents, which are closed again. */
import type { Executor, RunOptions } from '../../protocol/executor.ts';
import type { RunJob, RunResult } from '../../protocol/jobs.ts';
import { unpackMesh } from '../../protocol/mesh.ts';
import { checkCaptures } from '../../validators/pictures/index.ts';
import type { BridgeClient } from '../bridge/client.ts';
import { resultOfRefusal } from '../bridge/errors.ts';
import { bodyDifferences } from '../executors/rehearsal.ts';
import { CUBE_MM, cubeFault, cubeJob } from './cube.ts';
import { type Diagnosis, diagnose, ok, type Verdict } from './diagnosis.ts';
import { testPalette } from './palette-test.ts';

/** One script, as Fusion built it and as the mock did. */
export interface Comparison {
  pattern: string;
  fusion: string;
  mock: string;
  differences: string[];
}

const PATTERN_SECONDS = 120;

/** A job that is interrupted or cut off is taken back by the add-in itself. */
async function runAndDiscard(bridge: BridgeClient, job: RunJob, options: RunOptions): Promise<RunResult> {
  // One refused job is a row of the table, and no reason to lose the others.
  const result = await bridge.ask({ action: 'run', job }, options).then((answer) => answer.result, resultOfRefusal);
  await bridge.ask({ action: 'settle', outcome: 'discard' }, options);
  return result;
}

const verdict = (fault: string | undefined, success: string): Verdict =>
  fault ? { status: 'failed', detail: fault } : ok(success);

export async function* testFusion(bridge: BridgeClient, options: RunOptions): AsyncGenerator<Diagnosis> {
  const { results } = await bridge.ask({ action: 'self_test' }, options);
  for (const { name, passed, detail } of results) yield { name, status: passed ? 'ok' : 'failed', detail };

  const cube = await runAndDiscard(bridge, cubeJob({ shapes: 'normal', views: true, files: ['step'] }), options);
  yield { name: 'cube', ...verdict(cubeFault(cube), `It measures ${CUBE_MM ** 3} mm³.`) };
  yield diagnose('pictures', async () => {
    const [fault] = await checkCaptures(cube.captures ?? [], cube.bodies);
    return verdict(fault?.message, 'Four views, none of them blank.');
  });
  yield { name: 'mesh', ...verdict(meshFault(cube), `The triangles for STL and 3MF span ${CUBE_MM} mm.`) };
  const step = Buffer.from(cube.files?.[0]?.data ?? '', 'base64').toString('latin1');
  const stepFault = step.startsWith('ISO-10303-21') ? undefined : (cube.notes?.join(' ') ?? 'It is not a STEP file.');
  yield { name: 'step', ...verdict(stepFault, 'A STEP file was written.') };
  yield diagnose('palette', () => testPalette(bridge, options));
}

function meshFault({ shapes }: RunResult): string | undefined {
  if (!shapes?.[0]) return 'There is no mesh.';
  const { positions } = unpackMesh(shapes[0].mesh);
  const span = Math.max(...positions) - Math.min(...positions);
  return Math.abs(span - CUBE_MM) < 1e-3 ? undefined : `The triangles span ${span} mm.`;
}

export async function comparePattern(
  pattern: { name: string; script: string },
  bridge: BridgeClient,
  mock: Pick<Executor, 'run'>,
  options: RunOptions,
): Promise<Comparison> {
  const job: RunJob = { script: pattern.script, target: 'new', timeout_seconds: PATTERN_SECONDS, outputs: {} };
  const [inFusion, inMock] = await Promise.all([runAndDiscard(bridge, job, options), mock.run(job, options)]);
  return {
    pattern: pattern.name,
    fusion: summary(inFusion),
    mock: summary(inMock),
    differences: compare(inFusion, inMock),
  };
}

const total = ({ bodies }: RunResult, field: 'volume_mm3' | 'faces' | 'edges') =>
  bodies.reduce((sum, body) => sum + body[field], 0);

function summary(result: RunResult): string {
  const { status, error } = result;
  if (error) return `${status}${error.line ? ` at line ${error.line}` : ''}: ${error.message}`;
  return `${total(result, 'volume_mm3').toFixed(2)} mm³, ${total(result, 'faces')} faces`;
}

function compare(inFusion: RunResult, inMock: RunResult): string[] {
  if (inFusion.error) return ['it fails in Fusion'];
  if (inMock.error) return ['it fails in the mock'];
  const counts = (['faces', 'edges'] as const)
    .filter((field) => total(inFusion, field) !== total(inMock, field))
    .map((field) => `${total(inFusion, field)} ${field} against ${total(inMock, field)}`);
  return [...bodyDifferences(inFusion.bodies, inMock.bodies), ...counts];
}
