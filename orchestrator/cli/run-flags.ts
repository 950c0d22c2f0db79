/** What `make` and `refine` share: their flags, and the way from those to a folder of files. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { bestAttempt, type Run } from '../../protocol/run.ts';
import { EXECUTORS } from '../../protocol/settings.ts';
import type { Order } from '../loop/orders.ts';
import type { Hooks, Outcome, Workbench } from '../workbench.ts';
import { addModelFlags, type ModelFlags, settingsFrom } from './model-flags.ts';
import { collect } from './options.ts';
import type { Terminal } from './terminal.ts';

export interface RunFlags extends ModelFlags {
  out?: string;
  yes?: boolean;
  image?: string[];
  print?: string | true;
  review?: boolean;
}

const OUTPUT_FOLDER = 'partwright-out';
const NAME_LENGTH = 40;

export function addRunFlags(command: Command): Command {
  command
    .option('-o, --out <dir>', `where the files go (default: a new folder in ./${OUTPUT_FOLDER})`)
    .option('-y, --yes', 'ask nothing: take the default of each question')
    .option('--image <file>', 'a photo or sketch of the part; may be given again', collect)
    .option('--print [profile]', 'design for a filament printer, and check that the part prints')
    .addOption(new Option('--executor <name>', 'where scripts run; auto uses Fusion if it is there').choices(EXECUTORS))
    .option('--review', 'show each script and wait for approval (the default when editing)')
    .option('--no-review', 'run scripts without showing them');
  return addModelFlags(command);
}

function newFolderFor(run: Run): string {
  const words = (run.title ?? run.request).toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['part'];
  const name = `${[...words.join('-')].slice(0, NAME_LENGTH).join('')}-${run.id.slice(-5)}`;
  return join(OUTPUT_FOLDER, existsSync(join(OUTPUT_FOLDER, name)) ? run.id : name);
}

async function orderFrom(flags: RunFlags, bench: Workbench): Promise<Order> {
  const { readImage } = await import('../files/image.ts');
  const { limits, printer = 'default' } = bench.settings;
  return {
    images: await Promise.all((flags.image ?? []).map((file) => readImage(file, limits))),
    print: flags.print === true ? printer : flags.print,
    review: flags.review ?? (flags.yes ? false : undefined),
    yes: flags.yes,
  };
}

async function handOver(outcome: Outcome, bench: Workbench, out: string | undefined, terminal: Terminal) {
  const [{ deliver }, { outcomeRecord }, { summarise }] = await Promise.all([
    import('../report/deliver.ts'),
    import('../runs/outcome.ts'),
    import('./summary.ts'),
  ]);
  const { run } = outcome;
  const record = { ...outcomeRecord(run), out: null, files: [] };
  if (!bestAttempt(run)) return terminal.result(record, summarise(run));
  const folder = out ?? newFolderFor(run);
  try {
    const { files, moved } = await deliver(outcome, bench.runs, resolve(folder));
    for (const path of moved) terminal.progress(`A file of yours was in the way, and is now ${path}`);
    const names = files.map((file) => file.slice(resolve(folder).length + 1)).join(', ');
    terminal.result({ ...record, out: resolve(folder), files }, `${summarise(run)}\nIn ${folder}: ${names}`);
  } catch (error) {
    terminal.progress(`${summarise(run)}\nThe run is stored. For its files: partwright runs show ${run.id} --out DIR`);
    terminal.fail(error, record);
  }
}

/** Sets up the workbench, lets `start` begin a run on it, and hands over the result. */
export async function runAndHandOver(
  flags: RunFlags,
  terminal: Terminal,
  start: (bench: Workbench, order: Order, hooks: Hooks) => Promise<Outcome>,
): Promise<void> {
  try {
    const { openWorkbench } = await import('./open-workbench.ts');
    const bench = await openWorkbench(await settingsFrom(flags), terminal, 'one part');
    const [{ ensureWritable }, { terminalHooks }] = await Promise.all([
      import('../files/write.ts'),
      import('./dialogue.ts'),
    ]);
    const order = await orderFrom(flags, bench);
    await ensureWritable(flags.out ?? (existsSync(OUTPUT_FOLDER) ? OUTPUT_FOLDER : '.'));
    await handOver(await start(bench, order, terminalHooks(terminal)), bench, flags.out, terminal);
  } catch (error) {
    terminal.fail(error, { run: null, iterations: 0, model_calls: 0, bodies: [], checks: [] });
  }
}
