import { createHash } from 'node:crypto';
import pLimit from 'p-limit';
import type { EvalResult } from '../../protocol/eval.ts';
import { ModelError } from '../../protocol/model.ts';
import { productVersion } from '../install/version.ts';
import type { Workbench } from '../workbench.ts';
import type { Case } from './cases.ts';
import type { Ledger } from './ledger.ts';
import { scoreRun } from './score.ts';

export interface EvalOptions {
  jobs: number;
  /** Run again what has a result already. */
  fresh?: boolean;
  signal?: AbortSignal;
}

/** After this many in a row the provider is down or the key is wrong, and no further case is started. */
const MOST_OUTAGES = 3;

function keyOf(one: Case, { settings }: Workbench): string {
  const { writer, judge, fallback, limits, budget_usd } = settings;
  const servers = [process.env.ANTHROPIC_BASE_URL, process.env.OPENAI_BASE_URL].filter(Boolean);
  const setUp = [one, writer, judge, fallback, limits, budget_usd, productVersion(), ...servers];
  return createHash('sha256').update(JSON.stringify(setUp)).digest('hex').slice(0, 16);
}

async function runCase(one: Case, key: string, bench: Workbench, signal?: AbortSignal): Promise<EvalResult> {
  signal?.throwIfAborted();
  const { run, cause } = await bench.make({ request: one.request, yes: true, executor: 'mock' }, { signal });
  signal?.throwIfAborted();
  // An outage says nothing of the model, so the case stays open.
  if (cause instanceof ModelError && (cause.fault === 'transient' || cause.fault === 'failed')) throw cause;
  const result = await scoreRun(one, key, run, bench.runs);
  // So that it is never exported as an example.
  if (result.wrong_accepted) await bench.runs.mark(run.id, 'rejected');
  return result;
}

/** Starts the cases that have no result yet. Gives a promise for each case, in order. */
export async function evaluate(
  cases: Case[],
  bench: Workbench,
  ledger: Ledger,
  { jobs, fresh, signal }: EvalOptions,
): Promise<Promise<EvalResult>[]> {
  const earlier = await ledger.read();
  const limit = pLimit(jobs);
  let outages: ModelError[] = [];
  async function runUnlessDown(one: Case, key: string): Promise<EvalResult> {
    if (outages.length >= MOST_OUTAGES) throw outages.at(-1);
    try {
      const result = await runCase(one, key, bench, signal);
      outages = [];
      return result;
    } catch (error) {
      if (error instanceof ModelError) outages.push(error);
      throw error;
    }
  }
  const pending = cases.map(async (one) => {
    const key = keyOf(one, bench);
    if (!fresh && earlier.has(key)) return earlier.get(key)!;
    const result = await limit(() => runUnlessDown(one, key));
    await ledger.add(result);
    return result;
  });
  // The caller meets each failure when that case's turn comes.
  for (const result of pending) result.catch(() => {});
  return pending;
}
