import { add, cross, dot, length, normalize, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { type Box, boxAround } from '../../kernel/geometry.ts';
import type { Triangles } from '../../kernel/tessellate.ts';
import { IDENTITY, transformPoint } from '../../kernel/transform.ts';
import { ApiCollection } from '../api-object.ts';
import type { Appearance } from '../application/appearances.ts';
import { defaultMaterial, type Material } from '../application/materials.ts';
import { BoundingBox3D } from '../core/boxes.ts';
import type { Component } from '../design/component.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { Step } from '../design/step.ts';
import { fusionError } from '../outcomes.ts';
import { NodeMesh, TriangleMesh, triples } from './meshes.ts';

export class PolygonMesh extends NodeMesh {
  readonly quadCount = 0;
  readonly polygonCount = 0;
  readonly quadNodeIndices = [];
  readonly polygonNodeIndices = [];
  readonly nodeCountPerPolygon = [];

  get triangleNodeIndices(): Uint32Array {
    return this.triangles.indices;
  }
}

/** For each triangle: its corners' indices, its first corner, and twice its area as a vector along its normal. */
function facetsOf({ positions, indices }: Omit<Triangles, 'normals'>): { corners: Vec3; first: Vec3; span: Vec3 }[] {
  const points = triples(positions);
  return triples(indices).map((corners) => {
    const [first, second, third] = corners.map((corner) => points[corner]) as [Vec3, Vec3, Vec3];
    return { corners, first, span: cross(subtract(second, first), subtract(third, first)) };
  });
}

function withNormals(mesh: Omit<Triangles, 'normals'>): Triangles {
  const sums = triples(new Float32Array(mesh.positions.length));
  for (const { corners, span } of facetsOf(mesh)) for (const corner of corners) sums[corner] = add(sums[corner]!, span);
  return Object.freeze({ ...mesh, normals: Float32Array.from(sums.flatMap(normalize)) });
}

export interface PlacedMesh extends Omit<Triangles, 'normals'> {
  box: Box;
  isVisible: boolean;
}

export class MeshBody extends Step {
  override readonly isReference = true;
  isLightBulbOn = true;
  isSelectable = true;
  opacity = 1;
  material: Material = defaultMaterial();
  appearance: Appearance | null = null;

  constructor(
    component: Component,
    readonly triangles: Triangles,
  ) {
    super(component, 'MeshBody');
  }

  rebuild(): void {
    // Its triangles depend on nothing.
  }

  get isVisible(): boolean {
    return this.isLightBulbOn;
  }

  get mesh(): PolygonMesh {
    return new PolygonMesh(this.triangles);
  }

  get displayMesh(): TriangleMesh {
    return new TriangleMesh(this.triangles);
  }

  get boundingBox(): BoundingBox3D {
    return BoundingBox3D.from(boxAround(triples(this.triangles.positions)));
  }

  get area(): number {
    return facetsOf(this.triangles).reduce((sum, { span }) => sum + length(span) / 2, 0);
  }

  get volume(): number {
    return this.isClosed ? facetsOf(this.triangles).reduce((sum, { first, span }) => sum + dot(first, span) / 6, 0) : 0;
  }

  get isClosed(): boolean {
    // By position, since many meshes repeat a corner for each triangle.
    const places = triples(this.triangles.positions).map(String);
    const uses = new Map<string, number>();
    for (const corners of triples(this.triangles.indices)) {
      for (const [side, from] of corners.entries()) {
        const key = [places[from], places[corners[(side + 1) % 3]!]].sort().join(' ');
        uses.set(key, (uses.get(key) ?? 0) + 1);
      }
    }
    return [...uses.values()].every((count) => count % 2 === 0);
  }
}

export class MeshBodies extends ApiCollection<MeshBody> {
  constructor(private readonly component: Component) {
    super();
  }

  items(): MeshBody[] {
    const { history } = this.component.parentDesign;
    return this.component.stepsOf(MeshBody).filter((body) => !body.isSkipped && !history.isRolledBack(body));
  }

  addByTriangleMeshData(coordinates: number[], indices: number[]): MeshBody {
    const nodes = coordinates.length / 3;
    if (!Number.isInteger(nodes) || !coordinates.every(Number.isFinite))
      throw fusionError('invalid argument coordinates');
    if (indices.length === 0 || indices.length % 3 !== 0 || indices.some((index) => index < 0 || index >= nodes)) {
      throw fusionError('invalid argument coordinateIndexList');
    }
    const triangles = withNormals({ positions: Float32Array.from(coordinates), indices: Uint32Array.from(indices) });
    return this.component.parentDesign.history.add(new MeshBody(this.component, triangles));
  }

  /** In the assembly's space, or with no occurrence in the component's own. */
  placedIn(occurrence: Occurrence | null): PlacedMesh[] {
    const placement = occurrence?.placement ?? IDENTITY;
    return this.items().map(({ triangles, isVisible }) => {
      const points = triples(triangles.positions).map((point) => transformPoint(placement, point));
      return {
        positions: Float32Array.from(points.flat()),
        indices: triangles.indices,
        box: boxAround(points),
        isVisible: isVisible && (occurrence?.isVisible ?? true),
      };
    });
  }
}
