import { unzipSync } from 'fflate';
import { messageOf, UserError } from '../../../protocol/errors.ts';
import { type Mesh, mergeMeshes } from '../../../protocol/mesh.ts';
import { cross, dot } from '../../../protocol/vector.ts';
import { vectorAt } from '../mesh/triangles.ts';
import { RAISE_THE_LIMIT, requireFewMarks, requireTriangleLimit } from './common.ts';
import { dropSlicerVolumes, SLICER_FILES } from './slicer-volumes.ts';
import { IDENTITY, type Model, type ModelObject, type Placement, parseModel, scanXml } from './three-mf-model.ts';

/** A triangle and its half a vertex take about 90 bytes of XML. */
const BYTES_PER_TRIANGLE = 100;
const SMALLEST_UNPACKED_LIMIT = 1024 * 1024;
const DEEPEST_NESTING = 64;
const MOST_PLACEMENTS = 100_000;

const partName = (path: string) => path.replaceAll('\\', '/').replace(/^\//, '').replaceAll('%20', ' ').toLowerCase();

function unpack(bytes: Uint8Array, name: string, triangleLimit: number): Map<string, Uint8Array> {
  const limit = Math.max(SMALLEST_UNPACKED_LIMIT, triangleLimit * BYTES_PER_TRIANGLE);
  const isWanted = (file: { name: string }) =>
    /\.(model|rels)$/i.test(file.name) || SLICER_FILES.includes(partName(file.name));
  try {
    let unpacked = 0;
    unzipSync(bytes, {
      filter(file) {
        unpacked += file.originalSize;
        return false;
      },
    });
    if (unpacked > limit) {
      throw new UserError(
        `${name} unpacks to more than the limit of ${Math.round(limit / 1e6)} MB. ${RAISE_THE_LIMIT}`,
      );
    }
    return new Map(
      Object.entries(unzipSync(bytes, { filter: isWanted })).map(([path, data]) => [partName(path), data]),
    );
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${name} is a truncated or damaged archive (${messageOf(error)}).`);
  }
}

/** 3MF points are rows, so this is `inner` and then `outer`. */
function compose(inner: number[], outer: number[]): number[] {
  return inner.map((_, at) => {
    const [row, column] = [Math.floor(at / 3), at % 3];
    const shift = row === 3 ? outer[9 + column]! : 0;
    return shift + dot(vectorAt(inner, row), [outer[column]!, outer[3 + column]!, outer[6 + column]!]);
  });
}

function placedMesh({ coordinates, corners }: ModelObject, matrix: number[], name: string): Mesh {
  if (!corners.every((vertex) => Number.isInteger(vertex) && vertex >= 0 && 3 * vertex < coordinates.length)) {
    throw new UserError(`${name} has a triangle with a vertex that does not exist.`);
  }
  const positions = new Float32Array(coordinates.length);
  for (let at = 0; at < positions.length; at++) {
    const axis = at % 3;
    let value = matrix[9 + axis]!;
    for (let from = 0; from < 3; from++) value += coordinates[at - axis + from]! * matrix[3 * from + axis]!;
    positions[at] = value;
  }
  const indices = Uint32Array.from(corners);
  const mirrors = dot(vectorAt(matrix, 0), cross(vectorAt(matrix, 1), vectorAt(matrix, 2))) < 0;
  return { positions, indices: mirrors ? indices.reverse() : indices };
}

class Package {
  private readonly models = new Map<string, Model>();
  private readonly placed: { object: ModelObject; matrix: number[] }[] = [];
  private triangles = 0;
  private vertices = 0;
  private placements = 0;

  constructor(
    private readonly files: Map<string, Uint8Array>,
    private readonly name: string,
    private readonly triangleLimit: number,
  ) {}

  build(): Mesh {
    const path = this.rootPath();
    const { build, millimetresPerUnit } = this.model(path);
    for (const config of SLICER_FILES.flatMap((file) => this.files.get(file) ?? [])) {
      dropSlicerVolumes(this.model(path), config, this.name);
    }
    const toMillimetres = IDENTITY.map((value) => value * millimetresPerUnit);
    for (const item of build) this.place(item, path, toMillimetres, 0);
    return mergeMeshes(this.placed.map(({ object, matrix }) => placedMesh(object, matrix, this.name)));
  }

  private rootPath(): string {
    let path = '3d/3dmodel.model';
    const relationships = this.files.get('_rels/.rels');
    if (!relationships) return path;
    scanXml(relationships, this.name, (_, { Type, Target }) => {
      if (Type?.endsWith('/3dmodel') && Target) path = partName(Target);
    });
    return path;
  }

  private model(path: string): Model {
    const bytes = this.files.get(path);
    if (!bytes) throw new UserError(`${this.name} is not a complete 3MF file: it lacks ${path}.`);
    if (!this.models.has(path)) {
      requireFewMarks(bytes, /<triangle\s/g, this.name, this.triangleLimit);
      this.models.set(path, parseModel(bytes, this.name));
    }
    return this.models.get(path)!;
  }

  private place(placement: Placement, fromPath: string, outer: number[], depth: number): void {
    if (depth > DEEPEST_NESTING) throw new UserError(`${this.name} has an object that contains itself.`);
    if (++this.placements > MOST_PLACEMENTS) {
      throw new UserError(`${this.name} places more than the limit of ${MOST_PLACEMENTS} objects.`);
    }
    const path = placement.path ? partName(placement.path) : fromPath;
    const object = this.model(path).objects.get(placement.id);
    if (!object) throw new UserError(`${this.name} refers to object ${placement.id}, which it does not hold.`);
    if (!object.isPrinted) return;
    const matrix = compose(placement.transform, outer);
    this.triangles += object.corners.length / 3;
    this.vertices += object.coordinates.length / 3;
    requireTriangleLimit(this.name, Math.max(this.triangles, this.vertices / 3), this.triangleLimit);
    this.placed.push({ object, matrix });
    for (const component of object.components) this.place(component, path, matrix, depth + 1);
  }
}

/** Everything in the build, placed and in millimetres. */
export function read3mf(bytes: Uint8Array, name: string, triangleLimit: number): Mesh {
  return new Package(unpack(bytes, name, triangleLimit), name, triangleLimit).build();
}
