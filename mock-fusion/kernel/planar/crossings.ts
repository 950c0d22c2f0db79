/** Where curves meet each other, and where they meet surfaces. */
import {
  along,
  areParallel,
  cross,
  distance,
  dot,
  length,
  midpoint,
  normalize,
  reject,
  subtract,
  type Vec3,
} from '../../../protocol/vector.ts';
import { type CircleData, type CurveData, curveEnds, type SurfaceData, TOLERANCE } from '../geometry.ts';
import type { Axis, Frame } from '../transform.ts';
import { derivativesAt, pointAt, stationsOf } from './evaluate.ts';
import { crossZ } from './flat.ts';
import { curveLength, distanceToCurve, nearestParameter, nearestPoint } from './measure.ts';
import { findZeros } from './roots.ts';

type Round = Pick<CircleData, 'center' | 'normal' | 'radius'>;

export function axisThrough(start: Vec3, end: Vec3): Axis {
  return { origin: start, direction: normalize(subtract(end, start)) };
}

export function footOnAxis({ origin, direction }: Axis, point: Vec3): Vec3 {
  return along(origin, direction, dot(subtract(point, origin), direction));
}

export function distanceToAxis(axis: Axis, point: Vec3): number {
  return distance(footOnAxis(axis, point), point);
}

export function heightAbove(plane: Frame, point: Vec3): number {
  return dot(subtract(point, plane.origin), plane.z);
}

export function footOnPlane(plane: Frame, point: Vec3): Vec3 {
  return along(point, plane.z, -heightAbove(plane, point));
}

/** Nothing when they are parallel or pass each other by. */
export function axesMeet(a: Axis, b: Axis): Vec3 | undefined {
  if (areParallel(a.direction, b.direction, 1e-9)) return undefined;
  const normal = cross(a.direction, b.direction);
  const reach = dot(cross(subtract(b.origin, a.origin), b.direction), normal) / dot(normal, normal);
  const point = along(a.origin, a.direction, reach);
  return distanceToAxis(b, point) <= TOLERANCE ? point : undefined;
}

export function axisMeetsPlane({ origin, direction }: Axis, plane: Frame): Vec3 | undefined {
  const slope = dot(direction, plane.z);
  return Math.abs(slope) < 1e-9 ? undefined : along(origin, direction, -heightAbove(plane, origin) / slope);
}

export function planesMeet(a: Frame, b: Frame): Axis | undefined {
  if (areParallel(a.z, b.z)) return undefined;
  const direction = normalize(cross(a.z, b.z));
  return { origin: axisMeetsPlane({ origin: a.origin, direction: cross(direction, a.z) }, b)!, direction };
}

/** The ends of the circle's chord that has its middle at `middle`: one point when it only touches. */
function chordEnds(circle: Round, middle: Vec3, direction: Vec3): Vec3[] {
  const gap = distance(middle, circle.center);
  if (Math.abs(gap - circle.radius) <= TOLERANCE / 10) return [middle];
  if (gap > circle.radius) return [];
  const half = Math.sqrt(circle.radius ** 2 - gap ** 2);
  return [along(middle, direction, -half), along(middle, direction, half)];
}

/** For an axis in the circle's plane. */
function axisMeetsCircle(axis: Axis, circle: Round): Vec3[] {
  return chordEnds(circle, footOnAxis(axis, circle.center), axis.direction);
}

/** For whole circles in one plane. */
function circlesMeet(a: Round, b: Round): Vec3[] {
  const apart = distance(a.center, b.center);
  if (apart <= TOLERANCE) return [];
  const direction = normalize(subtract(b.center, a.center));
  const reach = (apart ** 2 + a.radius ** 2 - b.radius ** 2) / (2 * apart);
  return chordEnds(a, along(a.center, direction, reach), cross(a.normal, direction));
}

/** Walks along `walked`, watching which side of `other` it is on. */
function crossingsAlong(walked: CurveData, other: CurveData): Vec3[] {
  const signedGap = (at: number) => {
    const point = pointAt(walked, at);
    const [foot, velocity] = derivativesAt(other, nearestParameter(other, point), 1) as [Vec3, Vec3];
    const offset = subtract(point, foot);
    return crossZ(velocity, offset) < 0 ? -length(offset) : length(offset);
  };
  return findZeros(signedGap, stationsOf(walked, 8), TOLERANCE / 2).map((at) => pointAt(walked, at));
}

/** Where lines without ends and whole circles meet. Undefined for curves that have no formula for it. */
export function exactCrossings(a: CurveData, b: CurveData): Vec3[] | undefined {
  if (a.kind === 'line' && b.kind === 'line') {
    const point = axesMeet(axisThrough(a.start, a.end), axisThrough(b.start, b.end));
    return point ? [point] : [];
  }
  if (a.kind === 'circle' && b.kind === 'line') return exactCrossings(b, a);
  if (a.kind === 'line' && b.kind === 'circle' && Math.abs(dot(subtract(a.end, a.start), b.normal)) <= TOLERANCE) {
    return axisMeetsCircle(axisThrough(a.start, a.end), b);
  }
  return a.kind === 'circle' && b.kind === 'circle' && areParallel(a.normal, b.normal) ? circlesMeet(a, b) : undefined;
}

function searchedCrossings(a: CurveData, b: CurveData): Vec3[] {
  const stride = (curve: CurveData) =>
    curve.kind === 'line' ? Infinity : curveLength(curve) / stationsOf(curve).length;
  return stride(a) <= stride(b) ? crossingsAlong(a, b) : crossingsAlong(b, a);
}

/** Every point where two curves cross or touch. Where they run together, the ends of that stretch. */
export function curvesMeet(a: CurveData, b: CurveData): Vec3[] {
  const liesOn = (curve: CurveData, point: Vec3) => distanceToCurve(curve, point) <= TOLERANCE;
  const points: Vec3[] = [];
  for (const end of [
    ...curveEnds(a).filter((end) => liesOn(b, end)),
    ...curveEnds(b).filter((end) => liesOn(a, end)),
  ]) {
    if (!points.some((point) => distance(point, end) <= TOLERANCE)) points.push(end);
  }
  // Curves that graze each other stay within tolerance for a stretch, which is still one contact.
  const isSameContact = (one: Vec3, two: Vec3) =>
    distance(one, two) < 0.01 && liesOn(b, nearestPoint(a, midpoint(one, two)));
  for (const crossing of exactCrossings(a, b) ?? searchedCrossings(a, b)) {
    if (points.some((point) => isSameContact(point, crossing))) continue;
    if (liesOn(a, crossing) && liesOn(b, crossing)) points.push(crossing);
  }
  return points;
}

/** How far `point` is outside the surface. */
function surfaceGap(surface: Exclude<SurfaceData, { kind: 'freeform' }>, point: Vec3): number {
  const offset = subtract(point, surface.origin);
  if (surface.kind === 'plane') return dot(offset, surface.normal);
  if (surface.kind === 'sphere') return length(offset) - surface.radius;
  const [radial, height] = [length(reject(offset, surface.axis)), dot(offset, surface.axis)];
  if (surface.kind === 'cylinder') return radial - surface.radius;
  if (surface.kind === 'cone') return radial - Math.abs(surface.radius + height * Math.tan(surface.halfAngle));
  return Math.hypot(radial - surface.majorRadius, height) - surface.minorRadius;
}

export function curveMeetsSurface(curve: CurveData, surface: Exclude<SurfaceData, { kind: 'freeform' }>): Vec3[] {
  const stations = stationsOf(curve, curve.kind === 'line' ? 1024 : 8);
  const zeros = findZeros((at) => surfaceGap(surface, pointAt(curve, at)), stations, TOLERANCE / 10);
  const points = zeros.map((at) => pointAt(curve, at));
  return points.filter((point, i) => i === 0 || distance(point, points[0]!) > TOLERANCE);
}
