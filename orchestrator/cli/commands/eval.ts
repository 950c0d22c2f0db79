import type { Command } from 'commander';
import { messageOf, UserError } from '../../../protocol/errors.ts';
import type { EvalResult } from '../../../protocol/eval.ts';
import { packagePath } from '../../../protocol/package-path.ts';
import { counted, figure } from '../../../protocol/wording.ts';
import type { Case } from '../../eval/cases.ts';
import type { summariseResults } from '../../eval/score.ts';
import { expandTilde, homePath } from '../../files/home.ts';
import { openModels } from '../../providers/index.ts';
import { describeCost } from '../../report/figures.ts';
import { addModelFlags, type ModelFlags, settingsFrom } from '../model-flags.ts';
import { collect, positiveInteger } from '../options.ts';
import type { Terminal } from '../terminal.ts';

interface EvalFlags extends ModelFlags {
  jobs: number;
  only?: string[];
  fresh?: boolean;
  results?: string;
}

const FAULT_LENGTH = 160;

function chosen(cases: Case[], only: string[] = []): Case[] {
  const names = only.flatMap((list) => list.split(',')).map((name) => name.trim());
  const unknown = names.find((name) => !cases.some(({ id, level }) => name === id || name === level));
  if (unknown !== undefined) throw new UserError(`No case has the id or level "${unknown}".`);
  return names.length ? cases.filter(({ id, level }) => names.some((name) => name === id || name === level)) : cases;
}

function describeResult({ id, passed, first_try, wrong_accepted, faults, run }: EvalResult): string {
  if (passed) return `pass   ${id}${first_try ? '' : ' (not at the first try)'}`;
  return `${wrong_accepted ? 'WRONG' : 'fail '}  ${id}: ${faults.join(' ').slice(0, FAULT_LENGTH)} (run ${run})`;
}

function describeSummary(summary: ReturnType<typeof summariseResults>, unscored: number): string {
  const percent = (rate: number) => `${Math.round(rate * 100)}%`;
  const cost = summary.cost_usd === null ? '' : `, ${describeCost(summary.cost_usd)}`;
  return [
    `\n${counted(summary.cases, 'case')} scored${unscored ? `, and ${unscored} not: run this again for those` : ''}`,
    `Right at the first try  ${percent(summary.first_try_rate)}`,
    `Right in the end        ${percent(summary.pass_rate)}`,
    `Wrong parts accepted    ${summary.wrong_accepted}`,
    `For each case           ${figure(summary.mean_iterations)} iterations, ${figure(summary.mean_seconds)} s`,
    `In all                  ${summary.tokens} tokens${cost}`,
  ].join('\n');
}

async function runEval(file: string | undefined, flags: EvalFlags, terminal: Terminal): Promise<void> {
  const [{ readCases }, { evaluate }, { Ledger }, { summariseResults }, { openWorkbench }] = await Promise.all([
    import('../../eval/cases.ts'),
    import('../../eval/evaluate.ts'),
    import('../../eval/ledger.ts'),
    import('../../eval/score.ts'),
    import('../open-workbench.ts'),
  ]);
  const cases = chosen(await readCases(file ?? packagePath('examples', 'requests.jsonl')), flags.only);
  const settings = await settingsFrom(flags);
  const writer = openModels(settings)?.writer.name;
  const bench = await openWorkbench(settings, terminal, 'many parts');
  const ledger = new Ledger(expandTilde(flags.results ?? homePath('eval-results.jsonl')));
  const pending = await evaluate(cases, bench, ledger, { ...flags, signal: terminal.signal });

  const results: EvalResult[] = [];
  const troubles = new Set<string>();
  terminal.progress(
    `Scoring ${writer ?? 'the offline provider'} on ${counted(cases.length, 'case')}. Results are kept in ${ledger.path}`,
  );
  for (const [i, { id }] of cases.entries()) {
    try {
      terminal.waiting();
      const result = await pending[i]!;
      results.push(result);
      terminal.result({ status: result.passed ? 'ok' : 'failed', ...result }, describeResult(result));
    } catch (error) {
      // A program needs a line for each case, and a person needs each cause once.
      if (!terminal.signal.aborted && (terminal.json || !troubles.has(messageOf(error)))) terminal.fail(error, { id });
      troubles.add(messageOf(error));
    }
  }
  const summary = summariseResults(results);
  const unscored = cases.length - results.length;
  terminal.print({ summary: { ...summary, unscored } }, results.length ? describeSummary(summary, unscored) : '');
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('[file]', 'requests with their expected geometry, as JSON Lines (default: the 40 that ship)')
    .option('-j, --jobs <count>', 'how many requests to work on at once', positiveInteger, 4)
    .option('--only <names>', 'only the cases with these ids or levels, separated by commas', collect)
    .option('--fresh', 'run again the cases that have a result already')
    .option('--results <file>', 'where results are kept, to go on from (default: in the home folder)');
  addModelFlags(command).action((file: string | undefined, flags: EvalFlags) => runEval(file, flags, terminal));
}
