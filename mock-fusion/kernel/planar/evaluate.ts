/** Points and derivatives of curve data. A line's parameter is the distance from its start. */
import { add, along, cross, distance, normalize, scale, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { type CircleData, type CurveData, conicPoint, type EllipseData, type SplineData } from '../geometry.ts';
import { ORIGIN } from './flat.ts';

export function rangeOf(curve: CurveData): [number, number] {
  if (curve.kind === 'line') return [0, distance(curve.start, curve.end)];
  if (curve.kind === 'spline') return [curve.knots[0]!, curve.knots.at(-1)!];
  return [curve.startAngle, curve.endAngle];
}

export function radiiOf(conic: CircleData | EllipseData): [number, number] {
  return conic.kind === 'circle' ? [conic.radius, conic.radius] : [conic.majorRadius, conic.minorRadius];
}

/** The index of the last knot at or before `at`, among those that start a span. */
export function spanAt(knots: readonly number[], degree: number, at: number): number {
  let [low, high] = [degree, knots.length - degree - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle]! <= at) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The `order`th derivatives of the basis functions that are not zero in `span`. */
function basisAt(knots: readonly number[], degree: number, span: number, at: number, order = 0): number[] {
  if (order > degree) return new Array<number>(degree + 1).fill(0);
  const values = [1];
  for (let level = 1; level <= degree; level++) {
    const differentiate = level > degree - order;
    let carried = 0;
    for (let i = 0; i < level; i++) {
      const left = knots[span - level + i + 1]!;
      const right = knots[span + i + 1]!;
      const share = values[i]! / (right - left);
      values[i] = carried + share * (differentiate ? -level : right - at);
      carried = share * (differentiate ? level : at - left);
    }
    values.push(carried);
  }
  return values;
}

function splineDerivatives({ degree, points, knots, weights }: SplineData, at: number, order: number): Vec3[] {
  const span = spanAt(knots, degree, at);
  const derivatives: Vec3[] = [];
  const weightDerivatives: number[] = [];
  for (let k = 0; k <= order; k++) {
    // Every search along a spline spends its time here, so the sum is made in place.
    let sum: Vec3 = [0, 0, 0];
    let weight = 0;
    const basis = basisAt(knots, degree, span, at, k);
    for (let i = 0; i <= degree; i++) {
      const share = basis[i]! * (weights?.[span - degree + i] ?? 1);
      const point = points[span - degree + i]!;
      for (let axis = 0; axis < 3; axis++) sum[axis]! += point[axis]! * share;
      weight += share;
    }
    weightDerivatives.push(weight);
    // Leibniz's rule takes the weight's derivatives out of a rational curve's.
    for (let i = 1, binomial = k; weights && i <= k; binomial *= (k - i) / (i + 1), i++) {
      sum = along(sum, derivatives[k - i]!, -binomial * weightDerivatives[i]!);
    }
    derivatives.push(weights ? scale(sum, 1 / weightDerivatives[0]!) : sum);
  }
  return derivatives;
}

/** The point, then each derivative up to `order`. */
export function derivativesAt(curve: CurveData, at: number, order: number): Vec3[] {
  if (curve.kind === 'spline') return splineDerivatives(curve, at, order);
  if (curve.kind === 'line') {
    const direction = normalize(subtract(curve.end, curve.start));
    return [along(curve.start, direction, at), direction, ORIGIN, ORIGIN].slice(0, order + 1);
  }
  const [a, b] = radiiOf(curve);
  const yAxis = cross(curve.normal, curve.xAxis);
  const derivatives = [conicPoint(curve, at)];
  for (let k = 1, [cos, sin] = [Math.cos(at), Math.sin(at)]; k <= order; k++) {
    [cos, sin] = [-sin, cos];
    derivatives.push(add(scale(curve.xAxis, a * cos), scale(yAxis, b * sin)));
  }
  return derivatives;
}

export function pointAt(curve: CurveData, at: number): Vec3 {
  return derivativesAt(curve, at, 0)[0]!;
}

export function velocityAt(curve: CurveData, at: number): Vec3 {
  return derivativesAt(curve, at, 1)[1]!;
}

export function tangentAt(curve: CurveData, at: number): Vec3 {
  return normalize(velocityAt(curve, at));
}

export function middleOf(curve: CurveData): Vec3 {
  const [from, to] = rangeOf(curve);
  return pointAt(curve, (from + to) / 2);
}

/** Parameters from one end to the other that cut the curve into smooth, gentle spans, each in `parts` parts. */
export function stationsOf(curve: CurveData, parts = 1, [from, to] = rangeOf(curve)): number[] {
  const inner = curve.kind === 'spline' ? [...new Set(curve.knots)].filter((knot) => knot > from && knot < to) : [];
  const breaks = [from, ...inner, to];
  const spansPerBreak = { line: 1, spline: 2, circle: (to - from) / 0.8, ellipse: (to - from) / 0.2 }[curve.kind];
  const steps = Math.max(1, Math.ceil(spansPerBreak)) * parts;
  const stations = [];
  for (let i = 1; i < breaks.length; i++) {
    const [start, end] = [breaks[i - 1]!, breaks[i]!];
    for (let step = 0; step < steps; step++) stations.push(start + ((end - start) * step) / steps);
  }
  return [...stations, to];
}
