import { extname, resolve } from 'node:path';
import type { Command } from 'commander';
import { UserError } from '../../../protocol/errors.ts';
import type { RunResult } from '../../../protocol/jobs.ts';
import type { Mesh } from '../../../protocol/mesh.ts';
import type { PrintProfile } from '../../../protocol/print.ts';
import type { Settings } from '../../../protocol/settings.ts';
import { canonicalPath, refuseToOverwrite } from '../../export/overwrite.ts';
import { expandTilde } from '../../files/home.ts';
import { writeAtomically } from '../../files/write.ts';
import { addParameterFlags } from '../../parameters/flags.ts';
import { betterPoses, describePose, describeReport, labelled } from '../../print/describe.ts';
import { loadSettings } from '../../settings/index.ts';
import { isFileReference, PartSource, refuseUnreadable, type SourceFlags } from '../part-source.ts';
import type { Terminal } from '../terminal.ts';

interface CheckFlags extends SourceFlags {
  profile?: string;
  poses?: boolean;
  picture?: string;
  repair?: string;
  force?: boolean;
}

/** The findings that another pose may cure. */
const POSE_CHECKS = ['fit', 'bed_contact', 'tipping', 'overhang', 'bridge', 'island'];
const NOT_ANALYSED = { printable: false };

const outputPath = (path: string) => resolve(expandTilde(path));
const isMeshFile = (reference: string) => isFileReference(reference) && extname(reference).toLowerCase() !== '.py';

class PrintCheck {
  private readonly source: PartSource;

  constructor(
    private readonly settings: Settings,
    private readonly profile: PrintProfile,
    private readonly flags: CheckFlags,
    private readonly terminal: Terminal,
  ) {
    this.source = new PartSource(settings, flags, terminal);
  }

  async handle(file: string): Promise<void> {
    refuseUnreadable(file);
    const { repair, picture, force, define, preset, savePreset } = this.flags;
    const outputs = [repair, picture].filter((path) => path !== undefined);
    if (outputs.map(canonicalPath).includes(canonicalPath(file))) {
      throw new UserError(`${file} is the input. Name a new file to write to.`);
    }
    if (!force) refuseToOverwrite(outputs);
    if (isMeshFile(file)) {
      const { readMeshFile } = await import('../../print/mesh-file.ts');
      const mesh = await readMeshFile(file, this.settings.limits);
      if (define || preset || savePreset) throw new UserError(`${file} is a mesh: it has no parameters to set.`);
      return this.check(file, mesh);
    }
    const result = await this.source.build(file, { shapes: 'normal' }, NOT_ANALYSED);
    if (!result) return;
    if (result.caveat) this.terminal.progress(`warning: ${result.caveat}`);
    const { solidMeshOf } = await import('../../print/review.ts');
    await this.check(file, solidMeshOf(result), result);
  }

  private async check(file: string, given: Mesh, result?: RunResult): Promise<void> {
    const { flags } = this;
    const { analysePrint } = await import('../../../validators/print/analyse.ts');
    const { inDesignSpace } = await import('../../print/review.ts');
    const { mesh, repair } = flags.repair ? await this.repair(given, flags.repair) : { mesh: given, repair: undefined };
    const analysis = await analysePrint(mesh, this.profile);
    const report = result ? inDesignSpace(analysis.report, result) : analysis.report;
    const poseMayHelp = report.findings.some(
      ({ check, severity }) => severity !== 'note' && POSE_CHECKS.includes(check),
    );
    const poses = flags.poses || poseMayHelp ? analysis.poses() : undefined;
    const { picture } = flags;
    if (picture) {
      const { printPicture } = await import('../../print/picture.ts');
      await writeAtomically(picture, await printPicture(mesh, analysis.marks));
    }
    const better = betterPoses(poses ?? []);
    const row = (label: string) => (text: string) => labelled(label, text);
    const lines = [
      ...describeReport(repair?.file ?? file, report),
      ...(flags.poses && poses
        ? poses.map(describePose).map(row('pose'))
        : better.map(describePose).map(row('better'))),
      ...(repair ? (repair.changes.length ? repair.changes : ['Nothing was changed.']).map(row('repaired')) : []),
      ...(repair?.remaining ?? []).map(row('unrepaired')),
      ...(picture ? [row('picture')(picture)] : []),
    ];
    this.terminal.result({ file, status: 'ok', ...report, poses, repair, picture }, lines.join('\n'));
  }

  private async repair(given: Mesh, file: string) {
    const { repairMesh } = await import('../../../validators/print/repair.ts');
    const { writeMeshFile } = await import('../../print/mesh-file.ts');
    const { mesh, changes, remaining } = repairMesh(given);
    await writeMeshFile(file, mesh);
    return { mesh, repair: { file, changes, remaining } };
  }
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('<files...>', 'STL or 3MF files, Fusion scripts, or ids of runs')
    .option('--profile <profile>', 'a printer, a material, PRINTER+MATERIAL, or a JSON file')
    .option('--poses', 'rank the ways to lay the part on the bed')
    .option('--picture <file>', 'write a PNG coloured by what was found', outputPath)
    .option('--repair <file>', 'write a repaired STL or 3MF, and check that', outputPath)
    .option('--force', 'overwrite the picture or the repaired file')
    .option('--trust', 'lift the safety check on a script');
  addParameterFlags(command).action(async (files: string[], flags: CheckFlags) => {
    if (files.length > 1 && (flags.picture || flags.repair)) {
      command.error('error: --picture and --repair take one input at a time.');
    }
    if (flags.repair && !/\.(stl|3mf)$/i.test(flags.repair))
      command.error('error: --repair needs a .stl or .3mf name.');
    if (flags.picture && !/\.png$/i.test(flags.picture)) command.error('error: --picture needs a .png name.');
    const settings = await loadSettings();
    const { loadProfile } = await import('../../print/profile.ts');
    const check = new PrintCheck(settings, await loadProfile(flags.profile ?? settings.printer), flags, terminal);
    await terminal.eachFile(
      files,
      (file) => check.handle(file),
      () => NOT_ANALYSED,
    );
  });
}
