/** Holds a pattern to its own header: it is checked, built and measured for each of its examples. */
import type { Executor } from '../../protocol/executor.ts';
import type { PythonParser } from '../../protocol/findings.ts';
import type { RunResult } from '../../protocol/jobs.ts';
import { DEFAULT_LIMITS } from '../../protocol/limits.ts';
import type { ParameterValues } from '../../protocol/parameters.ts';
import { checkRequirements, parseRequirements } from '../../validators/requirements/index.ts';
import { checkScript } from '../../validators/script/index.ts';
import { applyParameters, unusedParameterWarnings } from '../parameters/index.ts';
import { extentsOf, volumeOf } from '../report/figures.ts';
import { requirementsFor, scopeFor } from './expected.ts';
import { evaluate } from './formula.ts';
import type { Pattern } from './pattern.ts';

export interface Example {
  label: string;
  values: ParameterValues;
  volume_mm3?: number;
}

export interface Verification {
  faults: string[];
  /** The build of the first example, unless the static checks refused the script. */
  result?: RunResult;
}

const SIZE_TOLERANCE_MM = 0.01;

/** The defaults come first, whether or not a sample request means them. */
export function examplesOf(pattern: Pattern): Example[] {
  const examples = Object.entries(pattern.header.examples).map(([label, { volume_mm3, ...values }]) => {
    return { label, values, volume_mm3: typeof volume_mm3 === 'number' ? volume_mm3 : undefined };
  });
  const defaults = examples.find(({ values }) => !Object.keys(values).length) ?? { label: 'defaults', values: {} };
  return [defaults, ...examples.filter((example) => example !== defaults)];
}

export function build(script: string, executor: Executor, limits = DEFAULT_LIMITS): Promise<RunResult> {
  const job = { script, timeout_seconds: limits.script_seconds };
  return executor.run({ ...job, target: 'new', outputs: { shapes: 'normal' } });
}

/** Every way in which a build differs from what the header expects of it. */
export function faultsIn(pattern: Pattern, example: Omit<Example, 'label'>, result: RunResult): string[] {
  if (result.error) return [`${result.status} at line ${result.error.line}: ${result.error.message}`];
  if (!result.bodies.length) return ['it built nothing'];
  const { expect } = pattern.header;
  const scope = scopeFor(pattern, example.values);
  const expected = (formula?: string | null): number => (formula ? Number(evaluate(formula, scope)) : Number.NaN);
  const faults = result.warnings.map(({ line, message }) => `warning at line ${line}: ${message}`);
  // A figure that the header doesn't give is NaN, which differs from nothing.
  const compare = (what: string, found: number, wanted: number, tolerance: number): void => {
    if (Math.abs(found - wanted) > tolerance) faults.push(`${what} is ${found}, not ${wanted}`);
  };

  const volume = example.volume_mm3 ?? expected(expect.volume);
  compare('the volume', volumeOf(result.bodies), volume, (volume * expect.tolerance_percent) / 100);
  for (const [axis, size] of extentsOf(result.bodies).entries()) {
    compare(`the size along ${'XYZ'[axis]}`, size, expected(expect.size?.[axis]), SIZE_TOLERANCE_MM);
  }
  const requirements = parseRequirements(requirementsFor(pattern, example.values), `The header of ${pattern.file}`);
  for (const check of checkRequirements(requirements, result)) {
    if (check.verdict !== 'pass') faults.push(`${check.verdict}: asked ${check.asked}, measured ${check.measured}`);
  }
  return faults;
}

export async function verifyPattern(
  pattern: Pattern,
  mock: Executor & PythonParser,
  examples = examplesOf(pattern),
  limits = DEFAULT_LIMITS,
): Promise<Verification> {
  const findings = await checkScript(pattern.source, mock);
  const faults = [...findings, ...unusedParameterWarnings(pattern.source)].map(
    ({ line, message }) => `line ${line}: ${message}`,
  );
  if (findings.some(({ severity }) => severity === 'error')) return { faults };
  const results: RunResult[] = [];
  for (const example of examples) {
    const result = await build(await applyParameters(pattern.source, example.values, { limits }), mock, limits);
    faults.push(...faultsIn(pattern, example, result).map((fault) => `${example.label}: ${fault}`));
    results.push(result);
  }
  return { faults, result: results[0] };
}
