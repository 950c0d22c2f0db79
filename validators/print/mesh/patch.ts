/** Closes holes, and takes out triangles with no area. Both need neighbours that are wound alike. */
import type { Mesh } from '../../../protocol/mesh.ts';
import { cross, distance, length, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { type Edges, findEdges, nextCorner, triangleOf } from './edges.ts';
import {
  boxOf,
  cornerAt,
  indicesWhere,
  measureFacets,
  roundingIn,
  selectTriangles,
  triangleCount,
  vectorAt,
} from './triangles.ts';

const MOST_HOLE_EDGES = 200;
const SLIVER_PASSES = 20;

/** Each hole as a simple loop of vertices, in the direction that its patch must run. */
function holesOf({ indices }: Mesh, open: number[]): number[][] {
  const onward = new Map<number, number[]>();
  for (const corner of open) {
    const from = indices[nextCorner(corner)]!;
    onward.set(from, [...(onward.get(from) ?? []), indices[corner]!]);
  }
  const holes: number[][] = [];
  for (const start of onward.keys()) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (let next = onward.get(start)?.pop(); next !== undefined; next = onward.get(next)?.pop()) {
      const place = places.get(next);
      if (place !== undefined) {
        const hole = path.splice(place);
        for (const vertex of hole) places.delete(vertex);
        holes.push(hole);
      }
      places.set(next, path.push(next) - 1);
    }
  }
  return holes;
}

/** The triangles of least area that span a loop, as places in it. The loop need not be flat or convex. */
function span(points: Vec3[]): number[] {
  const count = points.length;
  const areas = new Float64Array(count * count);
  const apexes = new Uint16Array(count * count);
  for (let width = 2; width < count; width++) {
    for (let first = 0, last = width; last < count; first++, last++) {
      const chord = subtract(points[last]!, points[first]!);
      areas[first * count + last] = Infinity;
      for (let apex = first + 1; apex < last; apex++) {
        const own = length(cross(chord, subtract(points[apex]!, points[first]!)));
        const area = own + areas[first * count + apex]! + areas[apex * count + last]!;
        if (area >= areas[first * count + last]!) continue;
        areas[first * count + last] = area;
        apexes[first * count + last] = apex;
      }
    }
  }
  const between = (first: number, last: number): number[] => {
    if (last - first < 2) return [];
    const apex = apexes[first * count + last]!;
    return [first, apex, last, ...between(first, apex), ...between(apex, last)];
  };
  return between(0, count - 1);
}

/** Closes the holes whose patch would have no more than `largestArea`. */
export function fillHoles(mesh: Mesh, edges: Edges, largestArea: number): { mesh: Mesh; filled: number } {
  const patches = holesOf(mesh, edges.open)
    .filter((hole) => hole.length <= MOST_HOLE_EDGES)
    .map((hole) => span(hole.map((vertex) => vectorAt(mesh.positions, vertex))).map((place) => hole[place]!))
    .filter((patch) => {
      const { areas } = measureFacets({ positions: mesh.positions, indices: Uint32Array.from(patch) });
      return areas.reduce((sum, area) => sum + area, 0) <= largestArea;
    });
  const added = patches.flat();
  const indices = new Uint32Array(mesh.indices.length + added.length);
  indices.set(mesh.indices);
  indices.set(added, mesh.indices.length);
  return { mesh: { positions: mesh.positions, indices }, filled: patches.length };
}

const edgeLength = (mesh: Mesh, corner: number) => distance(cornerAt(mesh, corner), cornerAt(mesh, nextCorner(corner)));

function longestEdge(mesh: Mesh, triangle: number): number {
  const corners = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  return corners.reduce((best, corner) => (edgeLength(mesh, corner) > edgeLength(mesh, best) ? corner : best));
}

/** Triangles whose corners are in a line, as far as single precision can tell. */
export function findSlivers(mesh: Mesh): Uint32Array {
  const { areas } = measureFacets(mesh);
  const box = boxOf(mesh);
  const rounding = roundingIn(box);
  const largest = rounding * distance(box.min, box.max);
  return indicesWhere(triangleCount(mesh), (triangle) => {
    const area = areas[triangle]!;
    return area <= largest && area <= rounding * edgeLength(mesh, longestEdge(mesh, triangle));
  });
}

/** Dropping a sliver would open a crack, so the neighbour on its long side is split at its middle corner instead. */
export function removeSlivers(given: Mesh): Mesh {
  const mesh = { positions: given.positions, indices: given.indices.slice() };
  const { indices } = mesh;
  for (let pass = 0; pass < SLIVER_PASSES; pass++) {
    const slivers = findSlivers(mesh);
    if (slivers.length === 0) break;
    const { twins } = findEdges(mesh);
    const ofSlivers = new Set(selectTriangles(mesh, slivers).indices);
    const nearby = indicesWhere(indices.length, (corner) => ofSlivers.has(indices[corner]!));
    const joined = new Set(Array.from(nearby, (corner) => `${indices[corner]} ${indices[nextCorner(corner)]}`));
    const untouchable = new Set(slivers);
    for (const sliver of slivers) {
      const corner = longestEdge(mesh, sliver);
      const twin = twins[corner]!;
      if (twin < 0 || untouchable.has(triangleOf(twin))) continue;
      const middle = indices[nextCorner(nextCorner(corner))]!;
      const far = indices[nextCorner(nextCorner(twin))]!;
      if (middle === far || joined.has(`${middle} ${far}`)) continue;
      indices[nextCorner(corner)] = far;
      indices[nextCorner(twin)] = middle;
      joined.add(`${middle} ${far}`).add(`${far} ${middle}`);
      untouchable.add(triangleOf(twin));
    }
    if (untouchable.size === slivers.length) break;
  }
  return mesh;
}
