import { BufferAttribute, BufferGeometry, DoubleSide, Matrix4, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { Body, BodyShape, EdgeShape, FaceShape } from '../../../protocol/geometry.ts';
import { type Mesh, unpackMesh } from '../../../protocol/mesh.ts';
import { cross, distance, dot, normalize, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { distanceToSurface, onSurface, type SurfacePoint } from './surfaces.ts';

export type Triangle = [Vec3, Vec3, Vec3];

/** A point of the mesh, with its triangle's normal. */
export interface Hit extends SurfacePoint {
  distance: number;
  /** An index into the solid's faces; past their end for a mesh body. */
  face: number;
}

/** How far triangles may lie from a curved face. */
export const MESH_DEVIATION_MM = 0.1;
/** Slanted, so that rays don't run along faces or through edges. */
const PROBES = [normalize([0.53, 0.71, 0.46]), normalize([-0.77, 0.29, 0.57]), normalize([0.31, -0.59, -0.74])];

export const areaVector = ([a, b, c]: Triangle): Vec3 => cross(subtract(b, a), subtract(c, a));

/** Makes a measurement of a solid happen once, however many requirements ask for it. */
export function perSolid<T>(measure: (solid: Solid) => T): (solid: Solid) => T {
  const known = new WeakMap<Solid, T>();
  return (solid) => {
    if (!known.has(solid)) known.set(solid, measure(solid));
    return known.get(solid)!;
  };
}

/** One body, ready to be measured. */
export class Solid {
  readonly faces: FaceShape[];
  readonly edges: EdgeShape[];
  readonly mesh: Mesh;
  /** The faces on either side of each edge. */
  readonly facesOfEdge: number[][];
  /** Where each face's triangles start, and then where the last one's end. */
  private readonly starts = [0];
  private readonly faceOfTriangle: Uint32Array;
  private builtTree?: MeshBVH;

  constructor(
    readonly body: Body,
    shape: BodyShape,
  ) {
    this.faces = shape.faces;
    this.edges = shape.edges;
    this.mesh = unpackMesh(shape.mesh);
    const triangles = this.mesh.indices.length / 3;
    this.faceOfTriangle = new Uint32Array(triangles);
    for (const [face, count] of (shape.faces.length ? shape.mesh.face_triangles : [triangles]).entries()) {
      this.starts.push(this.starts[face]! + count);
      this.faceOfTriangle.fill(face, this.starts[face], this.starts[face + 1]);
    }
    this.facesOfEdge = shape.edges.map(() => []);
    for (const [face, { edges }] of shape.faces.entries()) for (const edge of edges) this.facesOfEdge[edge]?.push(face);
  }

  private get tree(): MeshBVH {
    if (!this.builtTree) {
      const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(this.mesh.positions, 3));
      // Indirect, so that the triangles keep their order, which tells their faces.
      this.builtTree = new MeshBVH(geometry.setIndex(new BufferAttribute(this.mesh.indices, 1)), { indirect: true });
      geometry.boundsTree = this.builtTree;
    }
    return this.builtTree;
  }

  /** The faces' indices; for a mesh body, one that stands for all of it. */
  get patches(): number[] {
    return this.starts.slice(1).map((_, face) => face);
  }

  get vertices(): Vec3[] {
    return Array.from({ length: this.mesh.positions.length / 3 }, (_, i) => this.vertex(i));
  }

  vertex(index: number): Vec3 {
    const { positions } = this.mesh;
    return [positions[index * 3]!, positions[index * 3 + 1]!, positions[index * 3 + 2]!];
  }

  private triangle(index: number): Triangle {
    const corner = (i: number) => this.vertex(this.mesh.indices[index * 3 + i]!);
    return [corner(0), corner(1), corner(2)];
  }

  trianglesOf(face: number): Triangle[] {
    const start = this.starts[face]!;
    return Array.from({ length: this.starts[face + 1]! - start }, (_, i) => this.triangle(start + i));
  }

  /** The indices of a face's vertices, three for each triangle. */
  cornersOf(face: number): Uint32Array {
    return this.mesh.indices.subarray(3 * this.starts[face]!, 3 * this.starts[face + 1]!);
  }

  private hitOn(triangle: number, point: Vector3, away: number): Hit {
    const normal = normalize(areaVector(this.triangle(triangle)));
    return { point: point.toArray(), normal, distance: away, face: this.faceOfTriangle[triangle]! };
  }

  /** Where a ray first meets the surface, from either side. */
  cast(origin: Vec3, direction: Vec3): Hit | undefined {
    const hit = this.tree.raycastFirst(new Ray(new Vector3(...origin), new Vector3(...direction)), DoubleSide);
    return hit ? this.hitOn(hit.faceIndex!, hit.point, hit.distance) : undefined;
  }

  nearest(point: Vec3, within = Infinity): Hit | undefined {
    const hit = this.tree.closestPointToPoint(new Vector3(...point), undefined, 0, within);
    return hit && hit.distance <= within ? this.hitOn(hit.faceIndex, hit.point, hit.distance) : undefined;
  }

  /** The point of this mesh that is nearest to the other, unless they are further apart than `within`. */
  nearestTo(other: Solid, within: number): Vec3 | undefined {
    const { geometry } = other.tree;
    return this.tree.closestPointToGeometry(geometry, new Matrix4(), undefined, undefined, 0, within)?.point.toArray();
  }

  /** The exact surface at a point of the mesh, where the face has one. */
  exactly(hit: SurfacePoint & { face: number }): SurfacePoint {
    return onSurface(this.faces[hit.face], hit.point) ?? hit;
  }

  meshContains(point: Vec3): boolean {
    const { min_mm, max_mm } = this.body;
    if (point.some((value, i) => value < min_mm[i]! || value > max_mm[i]!)) return false;
    const leaves = (probe: Vec3) => dot(this.cast(point, probe)?.normal ?? [0, 0, 0], probe) > 0;
    return PROBES.filter(leaves).length >= 2;
  }

  /** How far the point is from the surface: negative inside. Infinite when further than `within`. */
  signedDistance(point: Vec3, within = Infinity): number {
    const hit = this.nearest(point, within);
    const face = hit && this.faces[hit.face];
    const exact = face?.surface === 'plane' ? undefined : onSurface(face, point);
    if (exact && this.isOnFace(exact.point, hit!.face)) return dot(subtract(point, exact.point), exact.normal);
    if (this.meshContains(point)) return -(hit?.distance ?? Infinity);
    if (!hit) return Infinity;
    // Chords cut the corners of a curved edge, but the edge is no nearer than the curved face that it bounds.
    return Math.max(hit.distance, ...this.curvedFacesAt(hit).map((curved) => distanceToSurface(curved, point)));
  }

  /** The round faces next to the point's own, where it is as near to them as a chord can be. */
  curvedFacesAt({ face, point }: { face: number; point: Vec3 }): FaceShape[] {
    const around = new Set(this.faces[face]?.edges.flatMap((edge) => this.facesOfEdge[edge]!));
    around.delete(face);
    return [...around]
      .map((other) => this.faces[other]!)
      .filter((other) => other.surface !== 'plane' && distanceToSurface(other, point) < MESH_DEVIATION_MM / 4);
  }

  /** For a point of a face's surface: whether it is within the face's edges. */
  isOnFace(point: Vec3, face: number): boolean {
    const hit = this.nearest(point, MESH_DEVIATION_MM);
    const below = hit && onSurface(this.faces[face], hit.point);
    return below !== undefined && distance(below.point, point) < MESH_DEVIATION_MM / 5;
  }
}
