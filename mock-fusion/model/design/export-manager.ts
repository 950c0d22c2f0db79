import { cross, normalize, scale, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { boxDiagonal } from '../../kernel/geometry.ts';
import { writeStep } from '../../kernel/step-file.ts';
import { ApiObject } from '../api-object.ts';
import { writeScriptFile } from '../application/script-host.ts';
import type { BRepBody } from '../brep/body.ts';
import { triples } from '../brep/meshes.ts';
import { bodiesIn } from '../brep/physical-properties.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import { readUnit } from '../parameters/formula.ts';
import { DISTANCE_UNITS } from '../parameters/units-manager.ts';
import { BodyHolder } from './body-holder.ts';
import type { Design } from './design.ts';

/** For high, medium and low refinement: the share of the body's size that a triangle may stray by, and the angle. */
const REFINEMENTS = [
  [1 / 20000, 0.175],
  [1 / 6000, 0.26],
  [1 / 2500, 0.52],
] as const;
const CUSTOM_REFINEMENT = 3;

export abstract class ExportOptions extends ApiObject {
  constructor(
    public filename: string,
    public geometry: ApiObject,
    readonly extension: string,
  ) {
    super();
  }

  abstract contentOf(bodies: readonly BRepBody[]): Uint8Array;
}

export class STEPExportOptions extends ExportOptions {
  contentOf(bodies: readonly BRepBody[]): Uint8Array {
    return writeStep(bodies);
  }
}

export class STLExportOptions extends ExportOptions {
  isBinaryFormat = true;
  meshRefinement = 1;
  private deviation = 0.001;
  private turn = 0.26;

  constructor(
    filename: string,
    geometry: ApiObject,
    public unitType: number,
  ) {
    super(filename, geometry, 'stl');
  }

  get sendToPrintUtility(): boolean {
    return false;
  }

  get isOneFilePerBody(): boolean {
    return false;
  }

  get surfaceDeviation(): number {
    return this.deviation;
  }

  set surfaceDeviation(value: number) {
    [this.deviation, this.meshRefinement] = [value, CUSTOM_REFINEMENT];
  }

  get normalDeviation(): number {
    return this.turn;
  }

  set normalDeviation(value: number) {
    [this.turn, this.meshRefinement] = [value, CUSTOM_REFINEMENT];
  }

  /** Each triangle as its normal and its three corners. */
  private facetsOf({ shape }: BRepBody, cmPerUnit: number): Vec3[][] {
    const preset = REFINEMENTS[this.meshRefinement];
    const mesh = preset
      ? shape.mesh(preset[0] * boxDiagonal(shape.looseBox), preset[1])
      : shape.mesh(this.deviation, this.turn);
    const points = triples(mesh.positions).map((point) => scale(point, 1 / cmPerUnit));
    return triples(mesh.indices).map((corners) => {
      const [a, b, c] = corners.map((corner) => points[corner]) as [Vec3, Vec3, Vec3];
      return [normalize(cross(subtract(b, a), subtract(c, a))), a, b, c];
    });
  }

  contentOf(bodies: readonly BRepBody[]): Uint8Array {
    const unit = DISTANCE_UNITS[this.unitType];
    if (!unit) throw fusionError('invalid argument unitType');
    const facets = bodies.flatMap((body) => this.facetsOf(body, readUnit(unit).value));
    if (!this.isBinaryFormat) {
      const lines = facets.map(([normal, ...corners]) => {
        const vertices = corners.map((corner) => `vertex ${corner.join(' ')}\n`).join('');
        return `facet normal ${normal!.join(' ')}\nouter loop\n${vertices}endloop\nendfacet\n`;
      });
      return Buffer.from(`solid ASCII\n${lines.join('')}endsolid\n`);
    }
    const bytes = Buffer.alloc(84 + 50 * facets.length);
    bytes.writeUInt32LE(facets.length, 80);
    for (const [index, facet] of facets.entries()) {
      for (const [slot, value] of facet.flat().entries()) bytes.writeFloatLE(value, 84 + 50 * index + 4 * slot);
    }
    return bytes;
  }
}

export class ExportManager extends ApiObject {
  constructor(private readonly design: Design) {
    super();
  }

  createSTEPExportOptions(filename: string, geometry: ApiObject | null): STEPExportOptions {
    if (geometry && !('features' in geometry))
      throw fusionError('invalid argument geometry: STEP export takes a component');
    return new STEPExportOptions(filename, geometry ?? this.design.rootComponent, 'step');
  }

  createSTLExportOptions(geometry: ApiObject, filename: string): STLExportOptions {
    return new STLExportOptions(filename, geometry, this.design.unitsManager.distanceDisplayUnits);
  }

  execute(options: ExportOptions): boolean {
    const { geometry } = options;
    if (!options.filename) throw fusionError('invalid argument filename: it is empty');
    const meshes = options instanceof STLExportOptions && geometry instanceof BodyHolder ? geometry.placedMeshes() : [];
    if (meshes.some((mesh) => mesh.isVisible)) throw unsupported('mesh bodies in an STL file');
    const bodies = bodiesIn(geometry).filter((body) => body.isVisible || body === geometry);
    if (bodies.length === 0) throw fusionError('there is no visible body to export');
    const hasExtension = /\.(stl|step|stp)$/i.test(options.filename);
    const path = hasExtension ? options.filename : `${options.filename}.${options.extension}`;
    if (!writeScriptFile(path, options.contentOf(bodies))) throw fusionError(`the file ${path} cannot be written`);
    return true;
  }
}
