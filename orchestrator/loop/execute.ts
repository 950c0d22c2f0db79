import type { Executor } from '../../protocol/executor.ts';
import type { PythonParser } from '../../protocol/findings.ts';
import type { Outputs, RunJob, RunResult } from '../../protocol/jobs.ts';
import type { Limits } from '../../protocol/limits.ts';
import type { ParameterValues } from '../../protocol/parameters.ts';
import type { Check, Requirement } from '../../protocol/requirements.ts';
import type { ExecutorChoice } from '../../protocol/settings.ts';
import { checkScript } from '../../validators/script/index.ts';
import { cleanScript } from '../files/script.ts';
import { applyParameters, unusedParameterWarnings } from '../parameters/index.ts';
import { failedChecks } from '../runs/faults.ts';

export interface ExecOptions {
  values?: ParameterValues;
  outputs?: Outputs;
  requirements?: Requirement[];
  /** The mock, unless told. */
  executor?: ExecutorChoice;
  target?: RunJob['target'];
  timeout_seconds?: number;
  /** Lifts the safety check. */
  trust?: boolean;
  signal?: AbortSignal;
  onProgress?: (message: string) => void;
}

export interface Execution extends Omit<RunResult, 'status'> {
  /** `rejected`: by the safety check, before it ran. A failed check makes it `failed`. */
  status: RunResult['status'] | 'rejected';
  /** With the values in it. */
  script: string;
  checks: Check[];
}

async function measured(result: RunResult, requirements: Requirement[]): Promise<Omit<Execution, 'script'>> {
  if (result.status !== 'ok' || !requirements.length) return { ...result, checks: [] };
  const { checkRequirements } = await import('../../validators/requirements/index.ts');
  const checks = checkRequirements(requirements, result);
  const faults = failedChecks(checks);
  if (!faults.length) return { ...result, checks };
  const message = `The part is not as expected. ${faults.join(' ')}`;
  return { ...result, checks, status: 'failed', error: { message, line: null, cause: 'script' } };
}

/** Runs one script once, with no model, and stores nothing. */
export async function execute(
  source: string,
  options: ExecOptions,
  { executor, parser, limits }: { executor: Executor; parser: PythonParser; limits: Limits },
): Promise<Execution> {
  const { values, requirements = [], signal, onProgress } = options;
  const clean = cleanScript(source, limits);
  const script = values ? await applyParameters(clean, values, { limits }) : clean;

  const findings = options.trust ? [] : await checkScript(script, parser, { levels: ['safety'] });
  const unsafe = findings.find((finding) => finding.severity === 'error');
  if (unsafe) {
    const error = { message: unsafe.message, line: unsafe.line, cause: 'script' } as const;
    return { status: 'rejected', error, warnings: [], output: '', bodies: [], script, checks: [] };
  }

  const job: RunJob = {
    script,
    target: options.target ?? 'new',
    timeout_seconds: options.timeout_seconds ?? limits.script_seconds,
    outputs: requirements.length
      ? { ...options.outputs, shapes: options.outputs?.shapes ?? 'normal' }
      : (options.outputs ?? {}),
  };
  const result = await measured(await executor.run(job, { signal, onProgress }), requirements);
  if (executor.name === 'fusion') await executor.settle(result.status === 'ok' ? 'keep' : 'discard');
  const cautions = findings.map(({ message, line }) => ({ message, line }));
  return { ...result, script, warnings: [...cautions, ...result.warnings, ...unusedParameterWarnings(script)] };
}
