/** Splitting, breaking, trimming and extending a curve. */
import { distance, type Vec3 } from '../../../../protocol/vector.ts';
import { boxesTouch, FULL_TURN, isClosedCurve, TOLERANCE } from '../../../kernel/geometry.ts';
import { curvesMeet } from '../../../kernel/planar/crossings.ts';
import { pointAt, rangeOf } from '../../../kernel/planar/evaluate.ts';
import { wrapAngle } from '../../../kernel/planar/flat.ts';
import { distanceToCurve, nearestParameter } from '../../../kernel/planar/measure.ts';
import { carriersMeet, footOnCarrier, parameterOnCarrier } from '../../../kernel/planar/offset.ts';
import { isWholeConic } from '../../../kernel/planar/pieces.ts';
import { trimCurve } from '../../../kernel/planar/splines.ts';
import { fusionError, unsupported } from '../../outcomes.ts';
import type { SketchCurve } from '../entities/curve.ts';
import type { Anchor, SketchPoint } from '../entities/point.ts';

interface Stop {
  at: number;
  point: Anchor;
  /** The curve that crosses there. */
  other?: SketchCurve;
}

export function crossingsOf(curve: SketchCurve, others: readonly SketchCurve[]): { other: SketchCurve; place: Vec3 }[] {
  const near = others.filter((other) => other !== curve && boxesTouch(other.box, curve.box));
  return near.flatMap((other) => curvesMeet(curve.shape, other.shape).map((place) => ({ other, place })));
}

function endStops(curve: SketchCurve): [Stop, Stop] {
  const [from, to] = rangeOf(curve.shape);
  return [
    { at: from, point: curve.startSketchPoint },
    { at: to, point: curve.endSketchPoint },
  ];
}

function isAtEnd(curve: SketchCurve, place: Vec3): boolean {
  return curve.ends.some((end) => distance(end.place, place) <= 2 * TOLERANCE);
}

/** The nearest crossing on each side of `place`. A closed curve has both or neither. */
function stopsAround(curve: SketchCurve, place: Vec3): [Stop | undefined, Stop | undefined] {
  const { shape } = curve;
  if (shape.kind === 'spline' && isClosedCurve(shape)) throw unsupported('trimming or breaking a closed spline');
  const stops = crossingsOf(curve, curve.drawing.curves)
    .filter((crossing) => !isAtEnd(curve, crossing.place))
    .map(({ other, place: point }) => ({ at: nearestParameter(shape, point), point, other }))
    .sort((a, b) => a.at - b.at);
  const at = nearestParameter(shape, place);
  const [before, after] = [stops.findLast((stop) => stop.at <= at), stops.find((stop) => stop.at > at)];
  if (!isWholeConic(shape) || stops.length === 0) return [before, after];
  const shifted = (stop: Stop, turns: number) => ({ ...stop, at: stop.at + turns * FULL_TURN });
  const around = [before ?? shifted(stops.at(-1)!, -1), after ?? shifted(stops[0]!, 1)] as const;
  return around[1].at - around[0].at > FULL_TURN - 1e-6 ? [undefined, undefined] : [...around];
}

/** Gives the stop a point of the sketch, which the parts on both sides of it can share. */
function planted(curve: SketchCurve, stop: Stop, withConstraints: boolean): Stop & { point: SketchPoint } {
  const point = curve.drawing.pointFor(stop.point);
  if (withConstraints && stop.other) curve.drawing.implyCoincidence(point, stop.other);
  return { ...stop, point };
}

/** Leaves only the given stretches of the curve. With `reuse`, the curve itself becomes the first of them. */
function keepOnly(curve: SketchCurve, stretches: readonly [Stop, Stop][], reuse: boolean): SketchCurve[] {
  curve.leader?.letGo(curve);
  const { shape, drawing } = curve;
  const center = 'center' in shape ? curve.anchors[curve.ends.length > 0 ? 1 : 0] : undefined;
  const isReused = reuse && curve.ends.length > 0 && shape.kind !== 'spline';
  const parts = stretches.slice(Number(isReused)).map(([from, to]) => {
    const part = drawing.draw(trimCurve(shape, from.at, to.at), { start: from.point, center, end: to.point });
    part.isConstruction = curve.isConstruction;
    return part;
  });
  if (!isReused) {
    curve.remove();
    return parts;
  }
  for (const [i, end] of curve.ends.entries()) drawing.moveEnd(curve, end, drawing.pointFor(stretches[0]![i]!.point));
  return [curve, ...parts];
}

function consecutive(stops: readonly Stop[]): [Stop, Stop][] {
  return stops.slice(1).map((stop, i) => [stops[i]!, stop]);
}

export function splitCurve(curve: SketchCurve, place: Vec3, withConstraints: boolean): SketchCurve[] {
  if (isClosedCurve(curve.shape)) return [];
  const at = nearestParameter(curve.shape, place);
  const point = pointAt(curve.shape, at);
  if (isAtEnd(curve, point)) throw fusionError('invalid argument splitPoint: it is at an end of the curve');
  const [start, end] = endStops(curve);
  const parts = keepOnly(curve, consecutive([start, planted(curve, { at, point }, false), end]), true);
  if (withConstraints) curve.drawing.implyAlignment(parts);
  return parts;
}

export function breakCurve(curve: SketchCurve, place: Vec3, withConstraints: boolean): SketchCurve[] {
  const cuts = stopsAround(curve, place).flatMap((stop) => (stop ? planted(curve, stop, withConstraints) : []));
  if (cuts.length === 0) return [];
  const [start, end] = endStops(curve);
  const stops = isWholeConic(curve.shape)
    ? [...cuts, { ...cuts[0]!, at: cuts[0]!.at + FULL_TURN }]
    : [start, ...cuts, end];
  const parts = keepOnly(curve, consecutive(stops), true);
  if (withConstraints) curve.drawing.implyAlignment(parts);
  return parts;
}

export function trimCurveAt(curve: SketchCurve, place: Vec3, withConstraints: boolean): SketchCurve[] {
  const [before, after] = stopsAround(curve, place).map((stop) => stop && planted(curve, stop, withConstraints));
  if (before && after && isWholeConic(curve.shape))
    return keepOnly(curve, [[after, { ...before, at: before.at + FULL_TURN }]], false);
  const [start, end] = endStops(curve);
  const kept: [Stop, Stop][] = [];
  if (before) kept.push([start, before]);
  if (after) kept.push([after, end]);
  const parts = keepOnly(curve, kept, kept.length === 1);
  if (withConstraints) curve.drawing.implyAlignment(parts);
  return parts;
}

export function extendCurve(curve: SketchCurve, near: Vec3, withConstraints: boolean): SketchCurve[] {
  const { shape } = curve;
  if (curve.ends.length === 0) return [];
  if (shape.kind !== 'line' && shape.kind !== 'circle') throw unsupported('extending a spline or an elliptical arc');
  const [start, end] = endStops(curve);
  const atEnd = distance(near, curve.endPlaces[1]) < distance(near, curve.endPlaces[0]);
  const reachOf = (place: Vec3) => {
    const at = parameterOnCarrier(shape, place);
    const reach = atEnd ? at - end.at : start.at - at;
    return shape.kind === 'line' ? reach : wrapAngle(reach);
  };
  const room = shape.kind === 'line' ? Infinity : FULL_TURN - (end.at - start.at);
  const [first] = curve.drawing.curves
    .filter((other) => other !== curve)
    .flatMap((other) => carriersMeet(shape, other.shape).map((point) => ({ other, point, at: reachOf(point) })))
    .filter(
      ({ other, point, at }) =>
        at > TOLERANCE && at < room - TOLERANCE && distanceToCurve(other.shape, point) <= TOLERANCE,
    )
    .sort((a, b) => a.at - b.at);
  const isInTheWay = (place: Vec3) =>
    distance(footOnCarrier(shape, place), place) <= TOLERANCE &&
    reachOf(place) > TOLERANCE &&
    reachOf(place) < (first?.at ?? room) - TOLERANCE;
  // Fusion makes one curve of the two.
  if (curve.drawing.curves.some(({ ends }) => ends.some(({ place }) => isInTheWay(place)))) {
    throw unsupported('extending a curve up to another that is in line with it');
  }
  if (!first && shape.kind === 'line') return [];
  if (!first) return keepOnly(curve, [[start, { ...end, at: start.at + FULL_TURN }]], false);
  const stop = planted(curve, first, withConstraints);
  return keepOnly(curve, [atEnd ? [start, stop] : [stop, end]], true);
}
