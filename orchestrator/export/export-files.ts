/** Turns what a script built into named files. Nothing is written here. */
import { UserError } from '../../protocol/errors.ts';
import type { MeshQuality, Outputs, RunResult } from '../../protocol/jobs.ts';
import { mergeMeshes } from '../../protocol/mesh.ts';
import type { Pose, PrintProfile } from '../../protocol/print.ts';
import { findEdges, isWatertight } from '../../validators/print/mesh/edges.ts';
import { findShells } from '../../validators/print/mesh/shells.ts';
import { moveMesh, standOn } from '../../validators/print/mesh/stand.ts';
import { boxOf } from '../../validators/print/mesh/triangles.ts';
import { withLine } from '../runs/faults.ts';
import { safeName, uniqueNames } from './file-names.ts';
import { closedMeshOf, type Part, partNames } from './parts.ts';
import { writeAsciiStl, writeStl } from './stl.ts';
import { write3mf } from './three-mf.ts';

export const EXPORT_FORMATS = ['stl', '3mf', 'step', 'f3d'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions {
  format: ExportFormat;
  /** Of a combined file, without its extension. */
  name?: string;
  /** Only these, by their own names or by those of their files or components. */
  parts?: string[];
  combined?: boolean;
  ascii?: boolean;
  quality?: MeshQuality;
  /** Lays each file's content on the bed of this printer, in its best pose. */
  orient?: PrintProfile;
}

export interface ExportFile {
  /** Safe and unique, with its extension. */
  name: string;
  parts: string[];
  data: Uint8Array;
  pose?: Pose;
  warnings: string[];
}

interface NamedBody {
  /** Its place among the result's bodies. */
  index: number;
  name: string;
  /** The name of a file that holds it alone. */
  stem: string;
}

export const isMeshFormat = (format: ExportFormat): boolean => format === 'stl' || format === '3mf';
const isWhole = (options: ExportOptions) => options.format === 'f3d' || Boolean(options.combined);

/** What to ask an executor for. */
export function outputsFor(options: ExportOptions): Outputs {
  if (options.format === 'f3d') return { files: ['f3d'] };
  if (options.format === 'step') return isWhole(options) ? { files: ['step'] } : { step_per_body: true };
  return { shapes: options.quality ?? 'normal' };
}

/** The bodies that `wanted` names, or all of them. */
export function chosenBodies(result: RunResult, wanted: string[] = []): NamedBody[] {
  const names = partNames(result);
  const all = uniqueNames(names).map((stem, index) => ({ index, name: names[index]!, stem }));
  const folded = (text: string) => text.normalize('NFC').trim().toLowerCase();
  const aliasesOf = ({ index, name, stem }: NamedBody) => {
    const body = result.bodies[index]!;
    return [name, stem, body.name, body.component ?? name].map(folded);
  };
  const matching = (name: string) => {
    const exact = all.filter((body) => body.name === name);
    const loose = all.filter((body) => aliasesOf(body).includes(folded(name)));
    if (loose.length === 0) throw new UserError(`There is no part "${name}". The parts are: ${names.join(', ')}.`);
    return exact.length > 0 ? exact : loose;
  };
  return wanted.length > 0 && all.length > 0 ? [...new Set(wanted.flatMap(matching))] : all;
}

async function oriented(parts: Part[], profile: PrintProfile): Promise<{ parts: Part[]; pose: Pose }> {
  const { rankPoses } = await import('../../validators/print/poses.ts');
  const whole = mergeMeshes(parts.map((part) => part.mesh));
  const pose = (await rankPoses(whole, profile))[0]!;
  const [x, y, z] = boxOf(standOn(whole, pose.down)).min;
  return {
    pose,
    parts: parts.map(({ name, mesh }) => ({ name, mesh: moveMesh(standOn(mesh, pose.down), [-x, -y, -z]) })),
  };
}

/** 3MF demands, and a slicer expects, two triangles at every edge, and every triangle facing out. */
function meshFaults({ name, mesh }: Part): string[] {
  const edges = findEdges(mesh);
  if (!isWatertight(edges)) return [`The mesh of ${name} is not watertight.`];
  const isMiswound = edges.twins.some((twin, corner) => mesh.indices[twin] === mesh.indices[corner]);
  const isInsideOut = findShells(mesh, edges.twins).reduce((sum, shell) => sum + shell.volume, 0) < 0;
  return isMiswound || isInsideOut ? [`The mesh of ${name} has triangles that face inwards.`] : [];
}

/** One STL or 3MF file that holds these parts. */
export async function meshFile(given: Part[], stem: string, options: ExportOptions): Promise<ExportFile> {
  const { parts, pose } = options.orient ? await oriented(given, options.orient) : { parts: given, pose: undefined };
  const warnings = parts.flatMap(meshFaults);
  const file = { name: `${stem}.${options.format}`, parts: parts.map((part) => part.name), pose, warnings };
  if (options.format === '3mf') return { ...file, data: write3mf(parts) };
  if (options.ascii) return { ...file, data: writeAsciiStl(parts) };
  return { ...file, data: writeStl(mergeMeshes(parts.map((part) => part.mesh)), stem) };
}

function solidFile(result: RunResult, held: NamedBody[], stem: string, format: ExportFormat): ExportFile {
  const { files = [], bodies, notes = [] } = result;
  const ofBody = (body?: number) => files.find((file) => file.format === format && file.body === body);
  const indices = new Set(held.map(({ index }) => index));
  const coversAll = bodies.every((body, index) => body.kind === 'mesh' || indices.has(index));
  const file = (held.length === 1 ? ofBody(held[0]!.index) : undefined) ?? (coversAll ? ofBody() : undefined);
  const parts = held.map(({ name }) => name);
  if (file) return { name: `${stem}.${format}`, parts, data: Buffer.from(file.data, 'base64'), warnings: [] };
  const label = format.toUpperCase();
  if (ofBody()) throw new UserError(`This ${label} file holds the whole design. Export it combined, with every part.`);
  const reasons = notes.filter((note) => note.includes(`${label} file`));
  throw new UserError(reasons.join(' ') || `The result holds no ${label} file.`);
}

/** The bodies that the format can hold, and a sentence for each of the others. */
function exportable({ bodies }: RunResult, chosen: NamedBody[], format: ExportFormat) {
  const unfit = { stl: 'surface', '3mf': 'surface', step: 'mesh', f3d: null }[format];
  const kept = chosen.filter(({ index }) => bodies[index]!.kind !== unfit);
  const leftOut = chosen
    .filter(({ index }) => bodies[index]!.kind === unfit)
    .map(({ name }) => `${name} is a ${unfit} body, and can't be exported as ${format.toUpperCase()}.`);
  if (kept.length === 0) throw new UserError(leftOut.join(' '));
  return { kept, leftOut };
}

/** The first file's warnings also hold those that are about the part as a whole. */
export async function exportFiles(result: RunResult, options: ExportOptions): Promise<ExportFile[]> {
  if (result.bodies.length === 0) throw new UserError('The script built no bodies, so there is nothing to export.');
  const { kept, leftOut } = exportable(result, chosenBodies(result, options.parts), options.format);
  const batches = isWhole(options)
    ? [{ stem: safeName(options.name ?? 'part'), held: kept }]
    : kept.map((body) => ({ stem: body.stem, held: [body] }));
  const partOf = ({ index, name }: NamedBody): Part => ({ name, mesh: closedMeshOf(result, index) });
  const files: ExportFile[] = [];
  for (const { stem, held } of batches) {
    files.push(
      isMeshFormat(options.format)
        ? await meshFile(held.map(partOf), stem, options)
        : solidFile(result, held, stem, options.format),
    );
  }
  files[0]!.warnings.unshift(...result.warnings.map(withLine), ...(result.notes ?? []), ...leftOut);
  return files;
}
