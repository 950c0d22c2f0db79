/** What `export` and `print-check` work on: a script, or a stored run. */
import { statSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { UserError } from '../../protocol/errors.ts';
import type { Outputs, RunResult } from '../../protocol/jobs.ts';
import { bestAttempt, type Run } from '../../protocol/run.ts';
import type { Settings } from '../../protocol/settings.ts';
import { readScript } from '../files/script.ts';
import { customize, type ParameterFlags } from '../parameters/flags.ts';
import { withLine } from '../runs/faults.ts';
import { RUN_ID, RunStore } from '../runs/store.ts';
import type { Execution, Workbench } from '../workbench.ts';
import type { Terminal } from './terminal.ts';

export interface SourceFlags extends ParameterFlags {
  executor?: 'mock' | 'fusion';
  trust?: boolean;
}

/** `caveat` is a doubt about the part as a whole, which belongs with whatever is made from it. */
type Built = Omit<Execution, 'script' | 'checks'> & { caveat?: string };

/** A run's id is letters, digits and hyphens, and is not the name of a file. The path of a run's folder names it too. */
export function isFileReference(reference: string): boolean {
  if (RUN_ID.test(basename(reference))) return false;
  try {
    return /[^a-z\d-]/i.test(reference) || !statSync(reference).isDirectory();
  } catch {
    return false;
  }
}

/** Files that a designer may well bring, and that are neither a script nor a mesh that can be read. */
const OTHER_CAD_FILE = /\.(step|stp|iges|igs|f3d|f3z|sldprt|fcstd|scad|obj|ply|amf|glb|gltf|gcode)$/i;

/** Says what can't be read, before it is taken for a damaged mesh or a faulty script. */
export function refuseUnreadable(reference: string): void {
  const kind = OTHER_CAD_FILE.exec(reference)?.[1]?.toUpperCase();
  if (!kind) return;
  throw new UserError(`${kind} files are not read. Give an STL or 3MF file, a Fusion script, or a run's id.`);
}

export const stemOf = (reference: string): string => parse(reference).name;

/** A stored result has meshes of normal quality, and one STEP file of the whole design. */
function holds(stored: RunResult, { shapes, files, step_per_body }: Outputs, isAllThereIs: boolean): boolean {
  if (shapes) return shapes === 'normal';
  const has = (format: string) => stored.files?.some((file) => file.format === format);
  if (step_per_body) return Boolean(has('step')) && (stored.bodies.length === 1 || isAllThereIs);
  return (files ?? []).every(has);
}

export class PartSource {
  private bench?: Promise<Workbench>;

  constructor(
    private readonly settings: Settings,
    private readonly flags: SourceFlags,
    private readonly terminal: Terminal,
  ) {}

  /** Builds the part, or reports why that failed and gives nothing. */
  async build(reference: string, outputs: Outputs, failureFields: object = {}) {
    const built = isFileReference(reference)
      ? await this.execute(await readScript(reference, this.settings.limits), outputs)
      : await this.fromRun(reference, outputs);
    const { status, error } = built;
    if (status === 'ok') return { ...built, status };
    const reason = error ? withLine(error) : '';
    this.terminal.result({ file: reference, status, error, ...failureFields }, `${reference}: ${status}. ${reason}`);
    return undefined;
  }

  private async fromRun(reference: string, outputs: Outputs): Promise<Built> {
    const runs = new RunStore();
    const run = await runs.load(reference);
    const built = await this.rebuild(run, await runs.result(run), outputs);
    return run.status === 'ok'
      ? built
      : { ...built, caveat: `Run ${run.id} was not accepted. This is its best attempt.` };
  }

  private async rebuild(run: Run, stored: RunResult | null, outputs: Outputs): Promise<Built> {
    const script = bestAttempt(run)?.script;
    if (!script) {
      throw new UserError(`Run ${run.id} built nothing.${run.parent ? ` It went on from run ${run.parent}.` : ''}`);
    }
    const { define, preset, savePreset, executor } = this.flags;
    const isAsItWas = [define, preset, savePreset, executor].every((flag) => flag === undefined);
    if (stored && isAsItWas && holds(stored, outputs, run.target === 'open')) return stored;
    if (run.target === 'open') {
      throw new UserError(
        `Run ${run.id} edited an open design, so it can't be built again. Export it as it is, or from Fusion.`,
      );
    }
    // What only Fusion could build must go back there.
    const built = await this.execute(script, outputs);
    const needsFusion = run.executor === 'fusion' && ['unsupported', 'kernel'].includes(built.error?.cause ?? '');
    return needsFusion && !executor ? this.execute(script, outputs, 'fusion') : built;
  }

  private async execute(source: string, outputs: Outputs, executor = this.flags.executor): Promise<Built> {
    const { settings, flags, terminal } = this;
    const script = await customize(source, flags, settings.limits);
    this.bench ??= import('./open-workbench.ts').then(({ openWorkbench }) =>
      openWorkbench(settings, terminal, 'one part'),
    );
    const where = outputs.files?.includes('f3d') ? 'fusion' : executor;
    return (await this.bench).exec(script, { outputs, executor: where, trust: flags.trust, signal: terminal.signal });
  }
}
