/** Making, cutting and converting splines. */
import { add, along, distance, dot, length, normalize, scale, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { type CurveData, conicPoint, type SplineData } from '../geometry.ts';
import { pointAt, rangeOf, spanAt } from './evaluate.ts';
import { ORIGIN } from './flat.ts';

function repeated(value: number, count: number): number[] {
  return new Array<number>(count).fill(value);
}

/** The spline with these control points and evenly spaced knots, from 0 to 1. */
export function controlSpline(points: Vec3[], degree: number): SplineData {
  const spans = points.length - degree;
  const knots = Array.from({ length: spans + 1 }, (_, i) => i / spans);
  return { kind: 'spline', degree, points, knots: [...repeated(0, degree), ...knots, ...repeated(1, degree)] };
}

/** The same curve with one more knot, by Boehm's rule. */
function insertKnot(spline: SplineData, at: number): SplineData {
  const { degree, knots, points } = spline;
  const weights = spline.weights ?? repeated(1, points.length);
  const span = spanAt(knots, degree, at);
  const [newPoints, newWeights] = [[] as Vec3[], [] as number[]];
  for (let i = span - degree + 1; i <= span; i++) {
    const share = (at - knots[i]!) / (knots[i + degree]! - knots[i]!);
    const [before, after] = [(1 - share) * weights[i - 1]!, share * weights[i]!];
    newPoints.push(scale(add(scale(points[i - 1]!, before), scale(points[i]!, after)), 1 / (before + after)));
    newWeights.push(before + after);
  }
  return {
    ...spline,
    points: points.toSpliced(span - degree + 1, degree - 1, ...newPoints),
    weights: spline.weights?.toSpliced(span - degree + 1, degree - 1, ...newWeights),
    knots: knots.toSpliced(span + 1, 0, at),
  };
}

/** The part between two parameters. It also clamps a spline whose end knots are not repeated. */
export function trimSpline(spline: SplineData, start: number, end: number): SplineData {
  const { degree } = spline;
  const nearness = 1e-9 * (spline.knots.at(-1)! - spline.knots[0]!);
  const snap = (at: number) => spline.knots.find((knot) => Math.abs(knot - at) <= nearness) ?? at;
  const [from, to] = [snap(start), snap(end)];
  let cut = spline;
  for (const at of [from, to]) {
    while (cut.knots.filter((knot) => knot === at).length < degree) cut = insertKnot(cut, at);
  }
  const [first, last] = [cut.knots.lastIndexOf(from) - degree, cut.knots.indexOf(to)];
  const inner = cut.knots.filter((knot) => knot > from && knot < to);
  return {
    ...cut,
    points: cut.points.slice(first, last),
    weights: cut.weights?.slice(first, last),
    knots: [...repeated(from, degree + 1), ...inner, ...repeated(to, degree + 1)],
  };
}

export function trimCurve(curve: CurveData, from: number, to: number): CurveData {
  if (curve.kind === 'line') return { kind: 'line', start: pointAt(curve, from), end: pointAt(curve, to) };
  if (curve.kind === 'spline') return trimSpline(curve, from, to);
  return { ...curve, startAngle: from, endAngle: to };
}

/** Exactly the same shape. */
export function asSpline(curve: CurveData): SplineData {
  if (curve.kind === 'spline') return curve;
  if (curve.kind === 'line') return controlSpline([curve.start, curve.end], 1);
  const [from, to] = rangeOf(curve);
  const count = Math.ceil((to - from) / (Math.PI / 2) - 1e-9);
  const step = (to - from) / count;
  const weight = Math.cos(step / 2);
  const [points, weights, knots] = [[conicPoint(curve, from)], [1], repeated(from, 3)];
  for (let i = 1; i <= count; i++) {
    const end = i === count ? to : from + i * step;
    const outward = subtract(conicPoint(curve, end - step / 2), curve.center);
    points.push(along(curve.center, outward, 1 / weight), conicPoint(curve, end));
    weights.push(weight, 1);
    knots.push(end, end);
  }
  return { kind: 'spline', degree: 2, points, weights, knots: [...knots, to] };
}

type EndDirections = readonly (Vec3 | undefined)[];

/** The derivatives at the points of a cubic with continuous curvature. */
function fittedDerivatives(
  points: readonly Vec3[],
  steps: readonly number[],
  closed: boolean,
  ends: EndDirections,
): Vec3[] {
  const count = closed ? steps.length : points.length;
  const chords = steps.map((step, i) => scale(subtract(points[i + 1]!, points[i]!), 1 / step));
  const derivatives = new Array<Vec3>(count).fill(ORIGIN);
  const given = new Map<number, Vec3>();
  for (const [end, direction] of ends.entries()) {
    const chord = chords.at(-end)!;
    if (direction)
      given.set(
        end * (count - 1),
        scale(normalize(direction), (Math.sign(dot(direction, chord)) || 1) * length(chord)),
      );
  }
  // Each sweep at least halves the error, since every equation's own term is twice the others together.
  for (let sweep = 0; sweep < 52; sweep++) {
    for (let i = 0; i < count; i++) {
      const before = (i + count - 1) % count;
      const [weightBefore, weightAfter] = [1 / (steps[before] ?? Infinity), 1 / (steps[i] ?? Infinity)];
      const pullBefore = subtract(scale(chords[before] ?? ORIGIN, 3), derivatives[before]!);
      const pullAfter = subtract(scale(chords[i] ?? ORIGIN, 3), derivatives[(i + 1) % count]!);
      const pull = add(scale(pullBefore, weightBefore), scale(pullAfter, weightAfter));
      derivatives[i] = given.get(i) ?? scale(pull, 0.5 / (weightBefore + weightAfter));
    }
  }
  return closed ? [...derivatives, derivatives[0]!] : derivatives;
}

/**
 * The cubic through the points, with chord lengths for parameters, from 0 to 1. At an open end it has no curvature,
 * unless `ends` gives a line for it to run along there.
 */
export function fitSpline(through: readonly Vec3[], closed: boolean, ends: EndDirections = []): SplineData {
  const points = closed ? [...through, through[0]!] : through;
  const chords = points.slice(1).map((point, i) => distance(point, points[i]!));
  const total = chords.reduce((sum, chord) => sum + chord);
  const steps = chords.map((chord) => chord / total);
  const derivatives = fittedDerivatives(points, steps, closed, ends);
  const controls = [points[0]!, along(points[0]!, derivatives[0]!, steps[0]! / 3)];
  const knots = repeated(0, 4);
  for (let i = 1; i < steps.length; i++) {
    // The control point under a knot lies where the control polygon's leg through the span before it ends.
    const leaving = along(points[i - 1]!, derivatives[i - 1]!, steps[i - 1]! / 3);
    const arriving = along(points[i]!, derivatives[i]!, -steps[i - 1]! / 3);
    controls.push(along(arriving, subtract(arriving, leaving), steps[i]! / steps[i - 1]!));
    knots.push(knots.at(-1)! + steps[i - 1]!);
  }
  controls.push(along(points.at(-1)!, derivatives.at(-1)!, -steps.at(-1)! / 3), points.at(-1)!);
  return { kind: 'spline', degree: 3, points: controls, knots: [...knots, ...repeated(1, 4)] };
}
