/** Cuts the surface into outlines, as a slicer does. */
import { nextCorner, triangleOf } from '../mesh/edges.ts';
import type { Surface } from '../mesh/surface.ts';
import { bottomOf, cornerHeight, topOf } from '../mesh/triangles.ts';
import type { Point2 } from './plan.ts';

export interface Outline {
  /** Anticlockwise around material. */
  points: Point2[];
  /** The triangle that each side lies in; side `i` runs from point `i` to the next. */
  triangles: number[];
  /** Negative for a hole. */
  area: number;
}

export function areaOf(outlines: Outline[]): number {
  const area = outlines.reduce((sum, outline) => sum + outline.area, 0);
  return Math.max(0, area);
}

/** The edge by which the cut enters the triangle (going down) or leaves it (going up). */
function cutEdge({ mesh }: Surface, triangle: number, height: number, leaving: boolean): number {
  for (let corner = 3 * triangle; corner < 3 * triangle + 2; corner++) {
    const startsAbove = cornerHeight(mesh, corner) > height;
    if (startsAbove !== leaving && cornerHeight(mesh, corner + 1) > height !== startsAbove) return corner;
  }
  return 3 * triangle + 2;
}

function cutPoint({ mesh: { positions, indices } }: Surface, corner: number, height: number): Point2 {
  const from = 3 * indices[corner]!;
  const to = 3 * indices[nextCorner(corner)]!;
  const share = (height - positions[from + 2]!) / (positions[to + 2]! - positions[from + 2]!);
  return [
    positions[from]! + share * (positions[to]! - positions[from]!),
    positions[from + 1]! + share * (positions[to + 1]! - positions[from + 1]!),
  ];
}

function trace(surface: Surface, start: number, height: number, waiting: Set<number>): Outline {
  const outline: Outline = { points: [], triangles: [], area: 0 };
  const [originX, originY] = surface.box.min;
  for (let triangle = start; waiting.delete(triangle); ) {
    const exit = cutEdge(surface, triangle, height, true);
    const from = cutPoint(surface, cutEdge(surface, triangle, height, false), height);
    const to = cutPoint(surface, exit, height);
    outline.points.push(from);
    outline.triangles.push(triangle);
    outline.area += ((from[0] - originX) * (to[1] - originY) - (to[0] - originX) * (from[1] - originY)) / 2;
    triangle = triangleOf(surface.edges.twins[exit]!);
  }
  return outline;
}

/** The outlines at `count` heights, `step` apart from `first` upwards, one height at a time. */
export function* slicesOf(surface: Surface, first: number, step: number, count: number): Generator<Outline[]> {
  const { mesh } = surface;
  const starting = Array.from({ length: count }, (): number[] => []);
  const tops = new Float32Array(surface.areas.length);
  for (let triangle = 0; triangle < tops.length; triangle++) {
    const bottom = bottomOf(mesh, triangle);
    tops[triangle] = topOf(mesh, triangle);
    let slice = Math.max(0, Math.floor((bottom - first) / step));
    while (slice < count && first + slice * step < bottom) slice++;
    if (tops[triangle]! > first + slice * step) starting[slice]?.push(triangle);
  }
  let cut: number[] = [];
  for (const [slice, fresh] of starting.entries()) {
    const height = first + slice * step;
    cut = cut.filter((triangle) => tops[triangle]! > height).concat(fresh);
    const waiting = new Set(cut);
    const outlines: Outline[] = [];
    for (const triangle of waiting) outlines.push(trace(surface, triangle, height, waiting));
    yield outlines;
  }
}
