import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { UserError } from '../../../protocol/errors.ts';
import type { MeshQuality } from '../../../protocol/jobs.ts';
import type { Settings } from '../../../protocol/settings.ts';
import { weld } from '../../../validators/print/mesh/weld.ts';
import {
  chosenBodies,
  EXPORT_FORMATS,
  type ExportFile,
  type ExportFormat,
  type ExportOptions,
  exportFiles,
  isMeshFormat,
  meshFile,
  outputsFor,
} from '../../export/export-files.ts';
import { safeName } from '../../export/file-names.ts';
import { canonicalPath, refuseToOverwrite } from '../../export/overwrite.ts';
import { expandTilde } from '../../files/home.ts';
import { writeAtomically } from '../../files/write.ts';
import { addParameterFlags } from '../../parameters/flags.ts';
import { describePose } from '../../print/describe.ts';
import { loadSettings } from '../../settings/index.ts';
import { collect } from '../options.ts';
import { PartSource, refuseUnreadable, type SourceFlags, stemOf } from '../part-source.ts';
import type { Terminal } from '../terminal.ts';

interface ExportFlags extends SourceFlags {
  format: ExportFormat;
  out: string;
  part?: string[];
  list?: boolean;
  dry?: boolean;
  combined?: boolean;
  ascii?: boolean;
  quality?: MeshQuality;
  orient?: boolean;
  profile?: string;
  force?: boolean;
}

function misuse({ format, ascii, orient, quality, profile, executor, out }: ExportFlags): string | undefined {
  if (/\.(stl|3mf|step|stp|f3d)$/i.test(out) && !existsSync(expandTilde(out))) {
    return `--out takes a folder, and ${out} looks like a file. Files are named after their parts, and --format sets their kind.`;
  }
  if (ascii && format !== 'stl') return '--ascii applies only to STL.';
  if ((orient || quality) && !isMeshFormat(format)) return '--orient and --quality apply only to STL and 3MF.';
  if (profile && !orient) return '--profile applies only with --orient.';
  return format === 'f3d' && executor === 'mock' ? 'Only Fusion can write F3D.' : undefined;
}

class Export {
  private readonly source: PartSource;
  /** Not even --force overwrites an input, or what was written for another. */
  private readonly inputs: Set<string>;
  /** In lower case. */
  private readonly written = new Set<string>();

  constructor(
    references: string[],
    private readonly settings: Settings,
    private readonly options: ExportOptions,
    private readonly flags: ExportFlags,
    private readonly terminal: Terminal,
  ) {
    this.source = new PartSource(settings, flags, terminal);
    this.inputs = new Set(references.map(canonicalPath));
  }

  async handle(file: string): Promise<void> {
    refuseUnreadable(file);
    if (/\.(stl|3mf)$/i.test(file)) return this.convert(file);
    const result = await this.source.build(file, this.flags.list ? {} : outputsFor(this.options), { files: [] });
    if (!result) return;
    if (this.flags.list) {
      const parts = chosenBodies(result, this.options.parts).map(({ name }) => name);
      return this.list(file, parts);
    }
    await this.save(file, await exportFiles(result, { ...this.options, name: stemOf(file) }), result.caveat);
  }

  /** A mesh file is one part. */
  private async convert(file: string): Promise<void> {
    const { format, list, part, quality, define, preset, savePreset } = this.flags;
    if (!isMeshFormat(format)) throw new UserError(`${file} is a mesh, and can be exported only as STL or 3MF.`);
    if (part || quality || define || preset || savePreset)
      throw new UserError(`${file} is a mesh: it has no parts or settings to choose.`);
    const { readMeshFile } = await import('../../print/mesh-file.ts');
    const { mesh } = weld(await readMeshFile(file, this.settings.limits));
    const name = stemOf(file);
    if (list) return this.list(file, [name]);
    await this.save(file, [await meshFile([{ name, mesh }], safeName(name), this.options)]);
  }

  private list(file: string, parts: string[]): void {
    this.terminal.result({ file, status: 'ok', files: [], parts }, parts.join('\n') || `${file} builds no bodies.`);
  }

  /** Many scripts call their body Body1, so a later one's files take its name as a prefix. */
  private pathsFor(file: string, made: ExportFile[]): string[] {
    const withPrefix = (prefix: string) => made.map(({ name }) => resolve(expandTilde(this.flags.out), prefix + name));
    const isWritten = (path: string) => this.written.has(path.toLowerCase());
    const paths = withPrefix(withPrefix('').some(isWritten) ? `${safeName(stemOf(file))}-` : '');
    const clash = paths.find((path) => isWritten(path) || this.inputs.has(canonicalPath(path)));
    if (clash)
      throw new UserError(`${clash} is an input, or was just written for another. Choose another --out folder.`);
    return paths;
  }

  private async save(file: string, made: ExportFile[], caveat?: string): Promise<void> {
    const { force, dry, orient } = this.flags;
    const files = this.pathsFor(file, made);
    if (!force) refuseToOverwrite(files);
    for (const [at, path] of files.entries()) {
      this.written.add(path.toLowerCase());
      if (!dry) await writeAtomically(path, made[at]!.data);
    }
    const warnings = [...(caveat ? [caveat] : []), ...made.flatMap((each) => each.warnings)];
    const poses = orient ? made.map(({ pose }) => pose) : undefined;
    const verb = dry ? 'would write' : 'wrote';
    const lines = made.map(({ pose }, at) => `${verb} ${files[at]}${pose ? ` (${describePose(pose)})` : ''}`);
    const record = { file, status: 'ok', files, parts: made.flatMap(({ parts }) => parts), poses, warnings };
    this.terminal.result(record, [...lines, ...warnings.map((warning) => `warning: ${warning}`)].join('\n'));
  }
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('<sources...>', 'Fusion scripts, ids of runs, or meshes to convert or orient')
    .addOption(new Option('--format <format>', 'F3D needs Fusion').choices(EXPORT_FORMATS).default('stl'))
    .option('-o, --out <folder>', 'where the files go', '.')
    .option('--part <name>', 'only this part; may be repeated', collect)
    .option('--list', 'name the parts, and write nothing')
    .option('--dry', 'say what would be written, and write nothing')
    .option('--combined', 'one file for all the parts')
    .option('--ascii', 'ASCII STL, not binary')
    .addOption(new Option('--quality <quality>', 'how fine the triangles are').choices(['draft', 'normal', 'fine']))
    .option('--orient', 'lay each file on the bed in its best pose for printing')
    .option('--profile <profile>', 'the printer to orient for')
    .option('--force', 'overwrite files that exist')
    .addOption(new Option('--executor <name>', 'where a script runs; the mock unless told').choices(['mock', 'fusion']))
    .option('--trust', 'lift the safety check');
  addParameterFlags(command).action(async (references: string[], flags: ExportFlags) => {
    const problem = misuse(flags);
    if (problem) command.error(`error: ${problem}`);
    const settings = await loadSettings();
    const { format, part: parts, combined, ascii, quality } = flags;
    const options: ExportOptions = { format, parts, combined, ascii, quality };
    if (flags.orient) {
      const { loadProfile } = await import('../../print/profile.ts');
      options.orient = await loadProfile(flags.profile ?? settings.printer);
    }
    const job = new Export(references, settings, options, flags, terminal);
    await terminal.eachFile(
      references,
      (file) => job.handle(file),
      () => ({ files: [] }),
    );
  });
}
