/** Plain measurements of a mesh's triangles. */
import type { Mesh } from '../../../protocol/mesh.ts';
import type { Vec3 } from '../../../protocol/vector.ts';

export interface Box {
  min: Vec3;
  max: Vec3;
}

/** The area and the unit normal of each triangle. One with no area has a zero normal. */
export interface Facets {
  areas: Float64Array;
  normals: Float32Array;
}

export const triangleCount = (mesh: Mesh): number => mesh.indices.length / 3;

export function vectorAt(values: ArrayLike<number>, index: number): Vec3 {
  return [values[3 * index]!, values[3 * index + 1]!, values[3 * index + 2]!];
}

/** `corner` counts through `indices`: three times the triangle, plus 0, 1 or 2. */
export const cornerAt = (mesh: Mesh, corner: number): Vec3 => vectorAt(mesh.positions, mesh.indices[corner]!);
export const cornerHeight = (mesh: Mesh, corner: number): number => mesh.positions[3 * mesh.indices[corner]! + 2]!;

export function bottomOf(mesh: Mesh, triangle: number): number {
  return Math.min(
    cornerHeight(mesh, 3 * triangle),
    cornerHeight(mesh, 3 * triangle + 1),
    cornerHeight(mesh, 3 * triangle + 2),
  );
}

export function topOf(mesh: Mesh, triangle: number): number {
  return Math.max(
    cornerHeight(mesh, 3 * triangle),
    cornerHeight(mesh, 3 * triangle + 1),
    cornerHeight(mesh, 3 * triangle + 2),
  );
}

export function cornersOf(mesh: Mesh, triangle: number): [Vec3, Vec3, Vec3] {
  return [cornerAt(mesh, 3 * triangle), cornerAt(mesh, 3 * triangle + 1), cornerAt(mesh, 3 * triangle + 2)];
}

/** The point with weights `u` and `v` on the second and third corners; by default the centroid. */
export function pointOn({ positions, indices }: Mesh, triangle: number, u = 1 / 3, v = 1 / 3): Vec3 {
  const a = 3 * indices[3 * triangle]!;
  const b = 3 * indices[3 * triangle + 1]!;
  const c = 3 * indices[3 * triangle + 2]!;
  const w = 1 - u - v;
  return [
    w * positions[a]! + u * positions[b]! + v * positions[c]!,
    w * positions[a + 1]! + u * positions[b + 1]! + v * positions[c + 1]!,
    w * positions[a + 2]! + u * positions[b + 2]! + v * positions[c + 2]!,
  ];
}

export function measureFacets({ positions, indices }: Mesh): Facets {
  const areas = new Float64Array(indices.length / 3);
  const normals = new Float32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = 3 * indices[corner]!;
    const b = 3 * indices[corner + 1]!;
    const c = 3 * indices[corner + 2]!;
    const ux = positions[b]! - positions[a]!;
    const uy = positions[b + 1]! - positions[a + 1]!;
    const uz = positions[b + 2]! - positions[a + 2]!;
    const vx = positions[c]! - positions[a]!;
    const vy = positions[c + 1]! - positions[a + 1]!;
    const vz = positions[c + 2]! - positions[a + 2]!;
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const size = Math.sqrt(x * x + y * y + z * z);
    if (size === 0) continue;
    areas[corner / 3] = size / 2;
    normals[corner] = x / size;
    normals[corner + 1] = y / size;
    normals[corner + 2] = z / size;
  }
  return { areas, normals };
}

export const emptyBox = (): Box => ({ min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] });

export function growBox(box: Box, positions: Float32Array, vertex: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = positions[3 * vertex + axis]!;
    if (value < box.min[axis]!) box.min[axis] = value;
    if (value > box.max[axis]!) box.max[axis] = value;
  }
}

/** Vertices that no triangle uses are no part of the shape. */
export function usedVertices({ positions, indices }: Mesh): Uint32Array {
  const isUsed = new Uint8Array(positions.length / 3);
  for (let corner = 0; corner < indices.length; corner++) isUsed[indices[corner]!] = 1;
  return indicesWhere(isUsed.length, (vertex) => isUsed[vertex] === 1);
}

export function boxOf(mesh: Mesh): Box {
  const box = emptyBox();
  const used = usedVertices(mesh);
  for (let at = 0; at < used.length; at++) growBox(box, mesh.positions, used[at]!);
  return box;
}

/** How far single precision can move a point of the box. */
export function roundingIn({ min, max }: Box): number {
  return Math.max(...min.map(Math.abs), ...max.map(Math.abs)) * 2 ** -22;
}

export function selectTriangles(mesh: Mesh, triangles: ArrayLike<number>): Mesh {
  const indices = new Uint32Array(3 * triangles.length);
  for (let corner = 0; corner < indices.length; corner++) {
    indices[corner] = mesh.indices[3 * triangles[Math.floor(corner / 3)]! + (corner % 3)]!;
  }
  return { positions: mesh.positions, indices };
}

export function dropUnusedVertices(mesh: Mesh): Mesh {
  const renumbered = new Map<number, number>();
  const indices = mesh.indices.map((vertex) => {
    if (!renumbered.has(vertex)) renumbered.set(vertex, renumbered.size);
    return renumbered.get(vertex)!;
  });
  const positions = new Float32Array(3 * renumbered.size);
  for (const [vertex, number] of renumbered) positions.set(vectorAt(mesh.positions, vertex), 3 * number);
  return { positions, indices };
}

/** The numbers below `count` that pass the test. */
export function indicesWhere(count: number, passes: (index: number) => boolean): Uint32Array {
  const found = new Uint32Array(count);
  let size = 0;
  for (let index = 0; index < count; index++) if (passes(index)) found[size++] = index;
  return size === count ? found : found.slice(0, size);
}

export function sumOver(indices: ArrayLike<number>, value: (index: number) => number): number {
  let sum = 0;
  for (let at = 0; at < indices.length; at++) sum += value(indices[at]!);
  return sum;
}
