/** Outlines seen from above. */
import type { Mesh } from '../../../protocol/mesh.ts';
import type { Vec3 } from '../../../protocol/vector.ts';
import { usedVertices } from '../mesh/triangles.ts';

export type Point2 = [x: number, y: number];

const TURN_STEPS = 1800;
const FIT_SLACK_MM = 0.001;

/** Twice the area of the triangle; positive when `c` is to the left of the line from `a` to `b`. */
const leftOf = (a: Point2, b: Point2, c: Point2) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** The convex hull, anticlockwise. */
export function hullOf(points: Point2[]): Point2[] {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (run: Point2[]) => {
    const chain: Point2[] = [];
    for (const point of run) {
      while (chain.length >= 2 && leftOf(chain.at(-2)!, chain.at(-1)!, point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.reverse())];
}

/** How far inside a hull the point is. Negative outside it. */
export function depthInside(hull: Point2[], point: Point2): number {
  if (hull.length < 3) return -Infinity;
  return hull.reduce((least, from, at) => {
    const to = hull[(at + 1) % hull.length]!;
    return Math.min(least, leftOf(from, to, point) / Math.hypot(to[0] - from[0], to[1] - from[1]));
  }, Infinity);
}

function widthAlong(hull: Point2[], angle: number): number {
  const [x, y] = [Math.cos(angle), Math.sin(angle)];
  let least = Infinity;
  let most = -Infinity;
  for (const point of hull) {
    least = Math.min(least, point[0] * x + point[1] * y);
    most = Math.max(most, point[0] * x + point[1] * y);
  }
  return most - least;
}

/** The degrees by which to turn a part about the vertical so that it fits the printer, if any turn does. */
export function turnToFit(mesh: Mesh, size: Vec3, bed: Vec3): number | undefined {
  const [width, depth, height] = bed.map((side) => side + FIT_SLACK_MM) as Vec3;
  if (size[2] > height || Math.max(size[0], size[1]) > Math.hypot(width, depth)) return undefined;
  if (size[0] <= width && size[1] <= depth) return 0;
  if (size[1] <= width && size[0] <= depth) return 90;
  const { positions } = mesh;
  const hull = hullOf(Array.from(usedVertices(mesh), (at): Point2 => [positions[3 * at]!, positions[3 * at + 1]!]));
  for (let step = 1; step < TURN_STEPS; step++) {
    const angle = (-Math.PI * step) / TURN_STEPS;
    if (widthAlong(hull, angle) <= width && widthAlong(hull, angle + Math.PI / 2) <= depth) {
      return (180 * step) / TURN_STEPS;
    }
  }
  return undefined;
}
