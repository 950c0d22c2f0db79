/** Splines that copy a smooth function together with its parameters, by matching two derivatives at each break. */
import { along, type Vec3 } from '../../protocol/vector.ts';
import type { SplineData } from './geometry.ts';

export const QUINTIC = 5;

/** One control point: the value and two derivatives at `at`, summed with these weights. */
interface PoleRule {
  at: number;
  weights: [number, number, number];
}

export function poleRules(breaks: readonly number[]): PoleRule[] {
  return breaks.flatMap((at, index) => {
    const [back, on] = [(breaks[index - 1] ?? at) - at, (breaks[index + 1] ?? at) - at];
    const blossom = (a: number, b: number): PoleRule => ({ at, weights: [1, (a + b) / 5, (a * b) / 20] });
    return [blossom(back, back), blossom(back, on), blossom(on, on)];
  });
}

/** How often each break counts as a knot. */
export function multiplicities(breaks: readonly number[]): number[] {
  return breaks.map((_, index) => (index === 0 || index === breaks.length - 1 ? QUINTIC + 1 : 3));
}

export function poleOf({ at, weights }: PoleRule, derivative: (at: number, order: number) => Vec3): Vec3 {
  return weights.reduce<Vec3>((sum, weight, order) => along(sum, derivative(at, order), weight), [0, 0, 0]);
}

export function quinticCurve(breaks: readonly number[], derivative: (at: number, order: number) => Vec3): SplineData {
  const knots = multiplicities(breaks).flatMap((count, index) => new Array<number>(count).fill(breaks[index]!));
  return { kind: 'spline', degree: QUINTIC, knots, points: poleRules(breaks).map((rule) => poleOf(rule, derivative)) };
}
