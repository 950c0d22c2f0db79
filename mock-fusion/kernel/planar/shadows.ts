/** What curves and solids look like from above the XY plane. */
import { along, areParallel, cross, distance, normalize, type Vec3 } from '../../../protocol/vector.ts';
import { makeEdge } from '../curves.ts';
import { boxCenter, boxDiagonal, type CurveData, type SurfaceData, TOLERANCE } from '../geometry.ts';
import { gapBetween } from '../measure.ts';
import type { Shape } from '../shape.ts';
import { IDENTITY, invert, type Transform, transformPoint } from '../transform.ts';
import { circleAround, lineBetween, mapCurve } from './conics.ts';
import { axisThrough, distanceToAxis, footOnAxis } from './crossings.ts';
import { pointAt, tangentAt } from './evaluate.ts';
import { frameOn, leftOf, ORIGIN, Z_AXIS } from './flat.ts';
import { curveBox } from './measure.ts';
import { curveOfPiece, joinRuns, type Piece, reversePiece } from './pieces.ts';
import { type FlatRegion, findRegions } from './regions.ts';

const FLATTEN: Transform = { ...IDENTITY, z: ORIGIN };

/** Seen edge on, a curve is a line, and a line is a point. */
export function flatten(shape: CurveData | Vec3): CurveData | Vec3 {
  if (Array.isArray(shape)) return transformPoint(FLATTEN, shape);
  const flat = mapCurve(FLATTEN, shape);
  if (flat.kind === 'line') return distance(flat.start, flat.end) <= TOLERANCE ? flat.start : flat;
  if (flat.kind !== 'spline') return flat;
  const start = flat.points[0]!;
  const farthest = flat.points.reduce((a, b) => (distance(b, start) > distance(a, start) ? b : a));
  const axis = axisThrough(start, farthest);
  if (flat.points.some((point) => distanceToAxis(axis, point) > TOLERANCE)) return flat;
  const { min, max } = curveBox(mapCurve(invert(frameOn(start, Z_AXIS, axis.direction)), flat));
  return flatten(lineBetween(along(start, axis.direction, min[0]), along(start, axis.direction, max[0])));
}

/** Where the whole surface turns away from the eye, within `reach` of `near`. Undefined when that is not known. */
function horizonsOf(surface: SurfaceData, near: Vec3, reach: number): CurveData[] | undefined {
  if (surface.kind === 'freeform') return undefined;
  if (surface.kind === 'plane') return [];
  if (surface.kind === 'sphere') return [circleAround(surface.origin, surface.radius)];
  const { origin, axis } = surface;
  if (areParallel(axis, Z_AXIS)) {
    const radii =
      surface.kind === 'torus' ? [1, -1].map((side) => surface.majorRadius + side * surface.minorRadius) : [];
    return radii.filter((radius) => radius > TOLERANCE).map((radius) => circleAround(origin, radius));
  }
  if (surface.kind !== 'cylinder' && Math.abs(axis[2]) > 1e-7) return undefined;
  const across = normalize(cross(axis, Z_AXIS));
  return [1, -1].flatMap((side): CurveData[] => {
    if (surface.kind === 'torus') {
      const rim = (end: number) =>
        along(along(origin, axis, side * surface.minorRadius), across, end * surface.majorRadius);
      return [
        circleAround(along(origin, across, side * surface.majorRadius), surface.minorRadius),
        lineBetween(rim(1), rim(-1)),
      ];
    }
    const slope = surface.kind === 'cone' ? Math.tan(surface.halfAngle) : 0;
    const ruling = {
      origin: along(origin, across, side * surface.radius),
      direction: normalize(along(axis, across, side * slope)),
    };
    const middle = footOnAxis(ruling, near);
    return [lineBetween(along(middle, ruling.direction, -reach), along(middle, ruling.direction, reach))];
  });
}

function isCovered({ loops }: FlatRegion, solid: Shape): boolean {
  const longest = loops[0]!.reduce((a, b) => (distance(b.start, b.end) > distance(a.start, a.end) ? b : a));
  const { whole, from, to } = longest;
  const at = (from + to) / 2;
  const [x, y] = along(pointAt(whole, at), leftOf(tangentAt(whole, at)), Math.sign(to - from) * 1e-4);
  const { min, max } = solid.box;
  return gapBetween(makeEdge(lineBetween([x, y, min[2] - 1], [x, y, max[2] + 1])), solid.raw).distance <= TOLERANCE;
}

/** The outline of a solid's shadow, with that of any hole right through it. Undefined when a face is too free in form. */
export function silhouetteOf(solid: Shape): CurveData[] | undefined {
  const horizons = solid.faces.map(({ surface, box }) => horizonsOf(surface, boxCenter(box), boxDiagonal(box)));
  if (horizons.includes(undefined)) return undefined;
  const seen = [...solid.edges.map((edge) => edge.curve), ...horizons.flatMap((curves) => curves ?? [])].map(flatten);
  const covered = findRegions(seen.filter((shape): shape is CurveData => !Array.isArray(shape))).filter((region) =>
    isCovered(region, solid),
  );
  // A piece with shadow on both sides turns up twice, and is no part of the outline.
  const outline = new Map<string, Piece>();
  for (const piece of covered.flatMap(({ loops }) => loops.flat())) {
    const key = `${piece.source} ${Math.min(piece.from, piece.to)}`;
    if (!outline.delete(key)) outline.set(key, piece);
  }
  const runs = new Map<number, Piece[]>();
  for (const piece of outline.values()) {
    runs.set(piece.source, [...(runs.get(piece.source) ?? []), piece.from < piece.to ? piece : reversePiece(piece)]);
  }
  const inOrder = [...runs].sort(([a], [b]) => a - b).map(([, pieces]) => pieces.sort((a, b) => a.from - b.from));
  return inOrder.flatMap(joinRuns).map(curveOfPiece);
}
