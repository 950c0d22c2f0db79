import { resolve } from 'node:path';
import type { Command } from 'commander';
import { messageOf, UserError } from '../../../protocol/errors.ts';
import { bestAttempt, type Mark, type RunSummary } from '../../../protocol/run.ts';
import { counted } from '../../../protocol/wording.ts';
import { writeAtomically } from '../../files/write.ts';
import { ATTEMPT_WORDS } from '../../report/figures.ts';
import { outcomeRecord } from '../../runs/outcome.ts';
import { RunStore } from '../../runs/store.ts';
import { positiveInteger } from '../options.ts';
import { summarise } from '../summary.ts';
import type { Terminal } from '../terminal.ts';

const RUNS_LISTED = 20;
const REQUEST_LENGTH = 70;
const RUN_HELP = 'the id of a run, a part of it, or "last"';

function describeRun({ id, status, mark, request }: RunSummary): string {
  const words = request.replace(/\s+/g, ' ');
  const brief = words.length > REQUEST_LENGTH ? `${words.slice(0, REQUEST_LENGTH - 1)}…` : words;
  return `${id}  ${status.padEnd(11)}  ${brief}${mark ? `  (${mark})` : ''}`;
}

async function list(terminal: Terminal, flags: { limit?: number; all?: boolean }): Promise<void> {
  // A program that reads the list gets all of it.
  const limit = flags.limit ?? (flags.all || terminal.json ? undefined : RUNS_LISTED);
  const onDamaged = (id: string) => terminal.progress(`warning: run ${id} is damaged, and is left out.`);
  const runs = await new RunStore().list({ limit, onDamaged });
  for (const run of runs) terminal.print({ run: run.id, ...run }, describeRun(run));
  if (!runs.length) terminal.progress('There are no runs yet. "partwright make" starts one.');
  if (!flags.limit && runs.length === limit) terminal.progress(`These are the newest ${limit}. --all lists the rest.`);
}

async function show(terminal: Terminal, reference: string, flags: { out?: string }): Promise<void> {
  const store = new RunStore();
  const run = await store.load(reference);
  const attempts = run.attempts.map(({ number, status }) => `Attempt ${number}: ${ATTEMPT_WORDS[status]}`);
  let folder = store.path(run.id);
  if (flags.out) {
    const { deliver } = await import('../../report/deliver.ts');
    folder = resolve(flags.out);
    const { moved } = await deliver({ run, result: await store.result(run) }, store, folder);
    for (const path of moved) terminal.progress(`A file of yours was in the way, and is now ${path}`);
  }
  const text = [...run.earlier_requests, run.request, '', ...attempts, summarise(run), `In ${folder}`].join('\n');
  terminal.print({ ...outcomeRecord(run), ...run, folder }, text);
}

async function mark(terminal: Terminal, reference: string, value: Mark | null): Promise<void> {
  const { id } = await new RunStore().mark(reference, value);
  terminal.result({ status: 'ok', run: id, mark: value }, `Run ${id} is ${value ?? 'no longer marked'}.`);
}

async function addPattern(terminal: Terminal, reference: string, name: string): Promise<void> {
  const run = await new RunStore().load(reference);
  const best = bestAttempt(run);
  if (run.mark !== 'approved') throw new UserError(`Approve the run first: partwright runs approve ${run.id}`);
  if (!best?.bodies.length || run.target === 'open') {
    throw new UserError(`Run ${run.id} has no script that builds a part by itself.`);
  }
  const { addUserPattern } = await import('../../patterns/index.ts');
  const request = [...run.earlier_requests, run.request].join('; ');
  const file = await addUserPattern({ name, request, script: best.script, bodies: best.bodies });
  terminal.result({ status: 'ok', run: run.id, file }, `Added to your patterns: ${file}`);
}

async function exportRuns(terminal: Terminal, flags: { out?: string; approved?: boolean }): Promise<void> {
  const { chatExample, isAccepted } = await import('../../runs/training.ts');
  const store = new RunStore();
  const accepted = (await store.list()).filter((run) => isAccepted(run) && (run.mark || !flags.approved));
  const lines = new Set<string>();
  for (const { id } of accepted.reverse()) {
    const run = await store.load(id).catch((error) => terminal.progress(`warning: ${messageOf(error)}`));
    const example = run && chatExample(run);
    if (example) lines.add(`${JSON.stringify(example)}\n`);
  }
  const left = accepted.length - lines.size;
  const report = `${counted(lines.size, 'run')} exported.${left ? ` Left out: ${left} (repeats, edits, or with pictures).` : ''}`;
  if (!flags.out) {
    for (const line of lines) process.stdout.write(line);
    return terminal.progress(report);
  }
  await writeAtomically(flags.out, [...lines].join(''));
  terminal.result({ status: 'ok', file: resolve(flags.out), runs: lines.size }, report);
}

export function define(command: Command, terminal: Terminal): void {
  const onRun = (name: string, summary: string) =>
    command.command(name).description(summary).argument('<run>', RUN_HELP);
  command
    .command('list', { isDefault: true })
    .description('List the runs, newest first')
    .argument('[run]', 'show this run instead')
    .option('--limit <count>', `list this many (default: ${RUNS_LISTED}, and all with --json)`, positiveInteger)
    .option('--all', 'list them all')
    .action((reference, flags) => (reference ? show(terminal, reference, {}) : list(terminal, flags)));
  onRun('show', 'Show a run')
    .option('-o, --out <dir>', 'write its script, part, views and report here')
    .action((reference, flags) => show(terminal, reference, flags));
  onRun('approve', 'Mark a run as right').action((reference) => mark(terminal, reference, 'approved'));
  onRun('reject', 'Mark a run as wrong').action((reference) => mark(terminal, reference, 'rejected'));
  onRun('unmark', 'Take a mark back').action((reference) => mark(terminal, reference, null));
  onRun('add-pattern', 'Add an approved run to your own patterns')
    .argument('<name>', 'the name of the new pattern')
    .action((reference, name) => addPattern(terminal, reference, name));
  command
    .command('export')
    .description('Write the accepted runs as chat JSON Lines, for fine-tuning')
    .option('-o, --out <file>', 'write here, not to standard output')
    .option('--approved', 'only the runs that you approved')
    .action((flags) => exportRuns(terminal, flags));
}
