import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { CurveData, LineData } from '../../../mock-fusion/kernel/geometry.ts';
import { circleAround, lineBetween } from '../../../mock-fusion/kernel/planar/conics.ts';
import { pointAt } from '../../../mock-fusion/kernel/planar/evaluate.ts';
import { distanceToCurve } from '../../../mock-fusion/kernel/planar/measure.ts';
import { loopContains, signedArea } from '../../../mock-fusion/kernel/planar/pieces.ts';
import { findRegions } from '../../../mock-fusion/kernel/planar/regions.ts';
import { flatten } from '../../../mock-fusion/kernel/planar/shadows.ts';
import { asSpline, controlSpline, fitSpline, trimSpline } from '../../../mock-fusion/kernel/planar/splines.ts';
import { distance, type Vec3 } from '../../../protocol/vector.ts';

const RUNS = { seed: 7, numRuns: 150 };
const whole = (max: number) => fc.integer({ min: 1, max });

function rectangle(x: number, y: number, width: number, height: number): CurveData[] {
  const corners: Vec3[] = [
    [x, y, 0],
    [x + width, y, 0],
    [x + width, y + height, 0],
    [x, y + height, 0],
  ];
  return corners.map((corner, i) => lineBetween(corner, corners[(i + 1) % 4]!));
}

// Whole numbers make shared corners, overlaps and tangencies common.
const circles = fc.tuple(whole(6), whole(6), whole(3)).map(([x, y, radius]) => circleAround([x, y, 0], radius));
const plainShapes = fc.oneof(
  fc.tuple(whole(6), whole(6), whole(4), whole(4)).map((size) => rectangle(...size)),
  circles.map((circle) => [circle]),
  fc.tuple(whole(6), whole(6), whole(4)).map(([x, y, rise]) => [lineBetween([x, y, 0], [x + 3, y + rise, 0])]),
);
const anyShapes = fc.oneof(
  { arbitrary: plainShapes, weight: 2 },
  circles.map((circle) => [asSpline(circle)]),
);

// A spline's crossings are searched for, which takes far longer than a formula.
test.each([
  ['lines and circles', plainShapes, RUNS.numRuns],
  ['lines, circles and splines', anyShapes, 30],
])('whatever %s are drawn inside a frame, the regions tile it', (_, shapes, numRuns) => {
  const property = fc.property(fc.array(shapes, { maxLength: 6 }), (drawn) => {
    const regions = findRegions([...rectangle(-2, -2, 13, 13), ...drawn.flat()]);
    const areas = regions.map(({ loops }) => loops.reduce((sum, loop) => sum + signedArea(loop), 0));
    expect(areas.reduce((a, b) => a + b)).toBeCloseTo(169, 5);
    expect(Math.min(...areas)).toBeGreaterThan(1e-6);
    for (let i = 1; i < 12; i++) {
      const point: Vec3 = [(i * Math.PI) % 8, (i * Math.E + 0.123) % 8, 0];
      const holders = regions.filter(({ loops }) =>
        loops.every((loop, index) => loopContains(loop, point) === (index === 0)),
      );
      expect(holders).toHaveLength(1);
    }
  });
  fc.assert(property, { ...RUNS, numRuns });
});

test('n lines in general position enclose (n-1)(n-2)/2 regions', () => {
  const tangentToParabola = (at: number) => lineBetween([-20, -40 * at - at * at, 0], [20, 40 * at - at * at, 0]);
  const property = fc.property(fc.uniqueArray(whole(15), { minLength: 2 }), (places) => {
    expect(findRegions(places.map(tangentToParabola))).toHaveLength(
      Math.abs(((places.length - 1) * (places.length - 2)) / 2),
    );
  });
  fc.assert(property, RUNS);
});

test('a fitted spline passes through its points, and a part of it keeps its shape', () => {
  const points = fc.array(whole(9), { minLength: 3 }).map((heights) => heights.map((y, x): Vec3 => [x, y, 0]));
  const property = fc.property(points, fc.boolean(), (through, closed) => {
    const spline = fitSpline(through, closed);
    const chords = through.map((point, i) => (i ? distance(point, through[i - 1]!) : 0));
    const total = chords.reduce((a, b) => a + b) + (closed ? distance(through[0]!, through.at(-1)!) : 0);
    let walked = 0;
    for (const [i, point] of through.entries()) {
      walked += chords[i]!;
      expect(distance(pointAt(spline, walked / total), point)).toBeLessThan(1e-9);
    }
    if (!closed) expect(distanceToCurve(spline, pointAt(spline, 0.37))).toBeLessThan(1e-9);
    expect(distance(pointAt(trimSpline(spline, 0.2, 0.7), 0.45), pointAt(spline, 0.45))).toBeLessThan(1e-9);
  });
  fc.assert(property, RUNS);
});

test('a long wavy spline seen edge on is the line between its extremes', () => {
  // Each span is a parabola that reaches half of the way to its control point.
  const points = Array.from({ length: 200 }, (_, i): Vec3 => [i % 199 === 0 ? 0 : 10 * (-1) ** i, 0, i]);
  const { start, end } = flatten(controlSpline(points, 2)) as LineData;
  expect([start[0], end[0]].sort((a, b) => a - b)).toEqual([expect.closeTo(-5, 9), expect.closeTo(5, 9)]);
});
