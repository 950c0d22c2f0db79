import { availableParallelism } from 'node:os';
import { type Command, Option } from 'commander';
import type { Requirement } from '../../../protocol/requirements.ts';
import { addParameterFlags, customize, type ParameterFlags } from '../../parameters/flags.ts';
import { describePart } from '../../report/figures.ts';
import { withLine } from '../../runs/faults.ts';
import { loadSettings } from '../../settings/index.ts';
import type { Execution, Workbench } from '../../workbench.ts';
import { positiveNumber } from '../options.ts';
import { checkLines } from '../summary.ts';
import type { Terminal } from '../terminal.ts';

interface ExecFlags extends ParameterFlags {
  executor: 'mock' | 'fusion';
  expect?: string;
  timeout?: number;
  trust?: boolean;
}

async function expectations(file?: string): Promise<Requirement[]> {
  if (file === undefined) return [];
  const { readText } = await import('../../files/read.ts');
  const { readRequirements } = await import('../../../validators/requirements/read.ts');
  return readRequirements(await readText(file), file);
}

function show(file: string, execution: Execution, terminal: Terminal): void {
  const { status, error, warnings, bodies, checks, output, notes = [] } = execution;
  const isRun = !error || checks.length > 0;
  const lines = [
    `${file}: ${status}. ${isRun ? describePart(bodies) : withLine(error)}`,
    ...checkLines(checks),
    ...warnings.map((warning) => `  warning: ${withLine(warning)}`),
    ...notes.map((note) => `  note: ${note}`),
    ...(output.trim() && !error ? [output.trimEnd().replace(/^/gm, '  | ')] : []),
  ];
  terminal.result({ file, status, error, warnings, bodies, checks, output, notes }, lines.join('\n'));
}

/** Starts the files, as many at once as there are mocks. Fusion takes them one by one. */
async function startAll(files: string[], flags: ExecFlags, bench: Workbench, terminal: Terminal) {
  const [{ default: pLimit }, { readScript }] = await Promise.all([import('p-limit'), import('../../files/script.ts')]);
  const { limits } = bench.settings;
  const { executor, trust, timeout: timeout_seconds } = flags;
  const { signal } = terminal;
  const onProgress = executor === 'fusion' ? (message: string) => terminal.progress(message) : undefined;
  const requirements = expectations(flags.expect);
  const limit = pLimit(executor === 'fusion' ? 1 : availableParallelism());
  const executions = files.map((file) =>
    limit(async () => {
      const options = { executor, trust, timeout_seconds, signal, onProgress, requirements: await requirements };
      signal.throwIfAborted();
      return bench.exec(await customize(await readScript(file, limits), flags, limits), options);
    }),
  );
  // Each failure is reported when its file's turn comes.
  for (const pending of [requirements, ...executions]) pending.catch(() => {});
  return executions;
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('<files...>', 'Fusion scripts')
    .addOption(new Option('--executor <name>', 'where they run').choices(['mock', 'fusion']).default('mock'))
    .option('--expect <file>', 'requirements to measure on each result, as JSON')
    .option('--timeout <seconds>', 'stop a script after this long', positiveNumber)
    .option('--trust', 'lift the safety check');
  addParameterFlags(command).action(async (files: string[], flags: ExecFlags) => {
    const { openWorkbench } = await import('../open-workbench.ts');
    const bench = await openWorkbench(await loadSettings(), terminal, files.length > 1 ? 'many parts' : 'one part');
    const executions = await startAll(files, flags, bench, terminal);
    await terminal.eachFile(
      files,
      async (file) => show(file, await executions.shift()!, terminal),
      () => ({ warnings: [], bodies: [], checks: [] }),
    );
  });
}
