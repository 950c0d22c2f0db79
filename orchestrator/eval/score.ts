import type { EvalResult } from '../../protocol/eval.ts';
import type { RunResult } from '../../protocol/jobs.ts';
import type { Requirement } from '../../protocol/requirements.ts';
import { iterationCount, type Run, totalUsage } from '../../protocol/run.ts';
import { checkRequirements } from '../../validators/requirements/index.ts';
import type { RunStore } from '../runs/store.ts';
import type { Case } from './cases.ts';

/** An expectation that couldn't be measured is not met. */
function shortfalls(expected: Requirement[], result: RunResult | null): string[] {
  if (!result) return ['No part was built.'];
  const missed = checkRequirements(expected, result).filter((check) => check.verdict !== 'pass');
  return missed.map(({ asked, measured }) => `Expected: ${asked}. Measured: ${measured}.`);
}

async function judged({ expected }: Case, run: Run, store: RunStore) {
  const isAccepted = run.status === 'ok';
  if (!expected) {
    // A script that the mock couldn't run is also `unsupported`, and was a try at building the part.
    const passed = run.status === 'needs_input' || (run.status === 'unsupported' && !run.attempts.length);
    const faults = passed ? [] : ['The request should have been declined.'];
    return { passed, first_try: passed, wrong_accepted: isAccepted, faults };
  }
  const faults = shortfalls(expected, await store.result(run));
  return {
    passed: isAccepted && !faults.length,
    first_try: !shortfalls(expected, await store.result(run, 1)).length,
    wrong_accepted: isAccepted && faults.length > 0,
    faults: run.error ? [run.error.message] : faults,
  };
}

/** Holds a run to the case's own expectations, which neither the writer nor the judge has seen. */
export async function scoreRun(one: Case, key: string, run: Run, store: RunStore): Promise<EvalResult> {
  const usage = totalUsage(run.calls);
  return {
    version: 1,
    id: one.id,
    key,
    run: run.id,
    run_status: run.status,
    ...(await judged(one, run, store)),
    iterations: iterationCount(run),
    model_calls: run.calls.length,
    tokens: usage.input_tokens + usage.output_tokens,
    cost_usd: usage.cost_usd,
    seconds: (Date.parse(run.finished_at ?? run.started_at) - Date.parse(run.started_at)) / 1000,
  };
}

export function summariseResults(results: EvalResult[]) {
  const sum = (pick: (result: EvalResult) => number | boolean) => {
    return results.reduce((total, result) => total + Number(pick(result)), 0);
  };
  const mean = (pick: (result: EvalResult) => number | boolean) => sum(pick) / (results.length || 1);
  return {
    cases: results.length,
    first_try_rate: mean((result) => result.first_try),
    pass_rate: mean((result) => result.passed),
    wrong_accepted: sum((result) => result.wrong_accepted),
    mean_iterations: mean((result) => result.iterations),
    tokens: sum((result) => result.tokens),
    cost_usd: results.some((result) => result.cost_usd === null) ? null : sum((result) => result.cost_usd ?? 0),
    mean_seconds: mean((result) => result.seconds),
  };
}
