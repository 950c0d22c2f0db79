/** Offsetting and extending curves in the XY plane. */
import { along, distance, dot, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { type CurveData, curveEnds, TOLERANCE } from '../geometry.ts';
import { arcBetween, lineBetween, WHOLE } from './conics.ts';
import { axisThrough, curvesMeet, exactCrossings, footOnAxis } from './crossings.ts';
import { middleOf, pointAt, rangeOf, stationsOf, tangentAt } from './evaluate.ts';
import { leftOf, turnBetween } from './flat.ts';
import { distanceToCurve, nearestParameter, nearestPoint } from './measure.ts';
import { fitSpline, trimCurve } from './splines.ts';

const FIT_ERROR = 2e-6;
const MOST_FIT_POINTS = 1000;

export function nearestOf(points: readonly Vec3[], target: Vec3): Vec3 | undefined {
  return points.toSorted((a, b) => distance(a, target) - distance(b, target))[0];
}

function unbounded(curve: CurveData, near: CurveData): CurveData {
  if (curve.kind === 'spline') return curve;
  if (curve.kind !== 'line') return { ...curve, ...WHOLE };
  const { direction } = axisThrough(curve.start, curve.end);
  const reach = 2 * Math.max(...stationsOf(near).map((at) => distance(pointAt(near, at), curve.start)));
  return lineBetween(along(curve.start, direction, -reach), along(curve.start, direction, reach));
}

/** Where two curves would meet if lines had no ends and arcs were whole. */
export function carriersMeet(a: CurveData, b: CurveData): Vec3[] {
  if (b.kind === 'line' && a.kind !== 'line') return carriersMeet(b, a);
  const exact = exactCrossings(a, b);
  if (exact) return exact;
  const other = unbounded(b, a);
  return curvesMeet(unbounded(a, other), other);
}

export function footOnCarrier(curve: CurveData, point: Vec3): Vec3 {
  if (curve.kind === 'line') return footOnAxis(axisThrough(curve.start, curve.end), point);
  return nearestPoint(unbounded(curve, curve), point);
}

/** The parameter of a point on the curve's carrier. Past an end, it goes on from the nearer one. */
export function parameterOnCarrier(curve: CurveData, point: Vec3): number {
  if (curve.kind === 'line') return dot(subtract(point, curve.start), tangentAt(curve, 0));
  if (curve.kind === 'spline') return nearestParameter(curve, point);
  const middle = (curve.startAngle + curve.endAngle) / 2;
  return nearestParameter({ ...curve, startAngle: middle - Math.PI, endAngle: middle + Math.PI }, point);
}

/** To the right of the way the curve runs. An arc that shrinks to nothing gives nothing. */
export function offsetCurve(curve: CurveData, amount: number): CurveData | undefined {
  const shifted = (at: number) => along(pointAt(curve, at), leftOf(tangentAt(curve, at)), -amount);
  if (curve.kind === 'line') return lineBetween(shifted(0), shifted(rangeOf(curve)[1]));
  if (curve.kind === 'circle') {
    const radius = curve.radius + amount * Math.sign(curve.normal[2]);
    return radius > TOLERANCE ? { ...curve, radius } : undefined;
  }
  const [from, to] = rangeOf(curve);
  const closes = distance(shifted(from), shifted(to)) <= TOLERANCE;
  // The offset of a spline or an ellipse is no such curve itself, so it is fitted through ever more points.
  for (let parts = 1; ; parts *= 2) {
    const stations = stationsOf(curve, parts);
    const fitted = fitSpline(stations.slice(0, closes ? -1 : undefined).map(shifted), closes);
    const strays = (at: number, i: number) => distanceToCurve(fitted, shifted((at + stations[i]!) / 2)) > FIT_ERROR;
    if (stations.length > MOST_FIT_POINTS || !stations.slice(1).some(strays)) return fitted;
  }
}

/** One curve of an offset: beside the chain's curve `source`, or round the corner after it. */
export interface OffsetPart {
  source: number;
  isCorner: boolean;
  curve: CurveData;
}

/** Where one offset curve should end and the next start: at one point, unless they have drawn apart for good. */
function jointOf(before: CurveData, after: CurveData): [Vec3, Vec3] {
  const [end, start] = [curveEnds(before)[1], curveEnds(after)[0]];
  const joint = distance(end, start) <= TOLERANCE ? end : nearestOf(carriersMeet(before, after), end);
  return joint ? [joint, joint] : [end, start];
}

/** Trims or extends the parts until they meet. One that its neighbours squeeze out is left out. */
function joinUp(parts: OffsetPart[], chain: readonly CurveData[], closed: boolean): OffsetPart[] {
  const joints = parts.map(({ curve }, i) => {
    const next = parts[i + 1] ?? (closed ? parts[0] : undefined);
    return next && jointOf(curve, next.curve);
  });
  const ranges = parts.map(({ curve }, i): [number, number] => {
    const [start, end, [from, to]] = [joints.at(i - 1)?.[1], joints[i]?.[0], rangeOf(curve)];
    return [start ? parameterOnCarrier(curve, start) : from, end ? parameterOnCarrier(curve, end) : to];
  });
  const spans = ranges.map(([from, to]) => to - from);
  const shortest = Math.min(...spans);
  if (shortest <= TOLERANCE)
    return parts.length > 2 ? joinUp(parts.toSpliced(spans.indexOf(shortest), 1), chain, closed) : [];
  return parts.flatMap((part, i) => {
    const trimmed = { ...part, curve: trimCurve(part.curve, ...ranges[i]!) };
    const [end, start] = joints[i] ?? [];
    if (!end || !start || end === start) return [trimmed];
    const corner = curveEnds(chain[part.source]!)[1];
    const turn = Math.sign(turnBetween(subtract(end, corner), subtract(start, corner)));
    return [trimmed, { source: part.source, isCorner: true, curve: arcBetween(corner, end, start, [0, 0, turn]) }];
  });
}

/** A spline that only returns to its start has a corner there. */
function halvesIfKinked(curve: CurveData): CurveData[] | undefined {
  const [from, to] = rangeOf(curve);
  if (distance(tangentAt(curve, from), tangentAt(curve, to)) <= 1e-7) return undefined;
  return [trimCurve(curve, from, (from + to) / 2), trimCurve(curve, (from + to) / 2, to)];
}

/**
 * Offsets curves that run end to end, to their right, with sharp corners.
 * It is empty when nothing is left, and undefined when the offset runs into itself.
 */
export function offsetChain(chain: readonly CurveData[], amount: number, closed: boolean): OffsetPart[] | undefined {
  const halves = closed && chain.length === 1 ? halvesIfKinked(chain[0]!) : undefined;
  if (halves) return offsetChain(halves, amount, true)?.map((part) => ({ ...part, source: 0 }));
  const loose = chain.flatMap((original, source) => {
    const curve = offsetCurve(original, amount);
    return curve ? [{ source, isCorner: false, curve }] : [];
  });
  const parts = chain.length === 1 ? loose : joinUp(loose, chain, closed);
  const isClear = (point: Vec3) => chain.every((curve) => distanceToCurve(curve, point) >= 0.99 * Math.abs(amount));
  if (!parts.some(({ curve }) => isClear(middleOf(curve)))) return [];
  const isSound = ({ curve }: OffsetPart, i: number) => {
    const next = parts[i + 1] ?? (closed ? parts[0] : undefined);
    if (next && distance(curveEnds(curve)[1], curveEnds(next.curve)[0]) > 2 * TOLERANCE) return false;
    return stationsOf(curve, curve.kind === 'spline' ? 1 : 4).every((at) => isClear(pointAt(curve, at)));
  };
  return parts.every(isSound) ? parts : undefined;
}
