/** Tools for a part that has been built. */
import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { UserError } from '../../protocol/errors.ts';
import type { RunResult } from '../../protocol/jobs.ts';
import { analysePrint } from '../../validators/print/index.ts';
import { exportFiles } from '../export/export-files.ts';
import { expandTilde, writeAtomically } from '../files/index.ts';
import { betterPoses, describePose, describeReport } from '../print/describe.ts';
import { readMeshFile } from '../print/mesh-file.ts';
import { printPicture } from '../print/picture.ts';
import { loadProfile } from '../print/profile.ts';
import { inDesignSpace, solidMeshOf } from '../print/review.ts';
import type { Workbench } from '../workbench.ts';
import { abridged, compact, image, text } from './results.ts';

/** A client starts the server in a folder of its own choosing, so a relative path would land anywhere. */
function absolute(path: string, argument: string): string {
  const expanded = expandTilde(path);
  if (!isAbsolute(expanded)) throw new UserError(`\`${argument}\` must be an absolute path, and "${path}" is not.`);
  return expanded;
}

async function builtBy(bench: Workbench, id: string): Promise<{ result: RunResult; caveats: string[] }> {
  const run = await bench.runs.load(id);
  const result = await bench.runs.result(run);
  if (!result) throw new UserError(`Run ${id} built no part. get_run says why.`);
  return { result, caveats: run.status === 'ok' ? [] : [`Run ${run.id} was not accepted. This is its best attempt.`] };
}

export function addFileTools(server: McpServer, bench: Workbench): void {
  server.registerTool(
    'print_check',
    {
      title: 'Check printability',
      description:
        "How a run's part, or an STL or 3MF file, will print on a filament printer: overhangs, bridges, thin walls, " +
        'fit, time and filament. Each fault comes with its place and a fix, and a picture is coloured by them.',
      inputSchema: z.strictObject({
        run: z.string().optional().describe('The id of a run'),
        file: z.string().optional().describe('The absolute path of an STL or 3MF file, in place of a run'),
        printer: z.string().optional().describe('A printer, a material or both, as in "prusa-mk4+petg"'),
      }),
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    async ({ run, file, printer }) => {
      if ((run === undefined) === (file === undefined)) throw new UserError('Give either `run` or `file`.');
      const profile = await loadProfile(printer ?? bench.settings.printer);
      const { result, caveats = [] } = run === undefined ? {} : await builtBy(bench, run);
      const mesh = result ? solidMeshOf(result) : await readMeshFile(absolute(file!, 'file'), bench.settings.limits);
      const { report, marks, poses } = await analysePrint(mesh, profile);
      const lines = describeReport(run ?? file!, result ? inDesignSpace(report, result) : report);
      const better = report.printable ? [] : betterPoses(poses());
      const advice = better.map((pose) => `A better pose, which export's \`orient\` applies: ${describePose(pose)}`);
      return { content: [text([...caveats, ...lines, ...advice].join('\n')), image(await printPicture(mesh, marks))] };
    },
  );

  server.registerTool(
    'export',
    {
      title: 'Export',
      description:
        "Write a run's part to files, and return their paths. STL gives a file for each body; 3MF and STEP one for all.",
      inputSchema: z.strictObject({
        run: z.string().describe('The id of a run'),
        format: z.enum(['stl', '3mf', 'step']),
        folder: z.string().describe('An absolute path. It is created if need be'),
        name: z.string().optional().describe('For one file that holds every body, its name without the extension'),
        orient: z.boolean().default(false).describe('Lay a mesh on the bed in its best pose for printing'),
        overwrite: z.boolean().default(false),
      }),
      annotations: { readOnlyHint: false, destructiveHint: true, openWorldHint: false },
    },
    async ({ run, format, folder, name, orient, overwrite }) => {
      if (orient && format === 'step') throw new UserError('`orient` applies only to STL and 3MF.');
      const target = absolute(folder, 'folder');
      const { result, caveats } = await builtBy(bench, run);
      const made = await exportFiles(result, {
        format,
        name,
        combined: format !== 'stl' || name !== undefined,
        orient: orient ? await loadProfile(bench.settings.printer) : undefined,
      });
      const files = made.map((file) => join(target, file.name));
      const taken = overwrite ? undefined : files.find((path) => existsSync(path));
      if (taken)
        throw new UserError(`${taken} exists, so nothing was written. Give another \`name\`, or \`overwrite\`.`);
      for (const [index, path] of files.entries()) await writeAtomically(path, made[index]!.data);
      const warnings = abridged([...caveats, ...made.flatMap((file) => file.warnings)]);
      return { content: [compact({ files: abridged(files), warnings })] };
    },
  );
}
