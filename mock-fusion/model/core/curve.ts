import { distance } from '../../../protocol/vector.ts';
import { type CurveData, isClosedCurve, reverseCurve, type SplineData } from '../../kernel/geometry.ts';
import { mapCurve } from '../../kernel/planar/conics.ts';
import { rangeOf } from '../../kernel/planar/evaluate.ts';
import { asSpline, trimSpline } from '../../kernel/planar/splines.ts';
import { ApiObject } from '../api-object.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import { CurveEvaluator3D } from './curve-evaluator.ts';
import type { Matrix3D } from './matrices.ts';
import { Point3D } from './points.ts';

export const CURVE_TYPES = { line: 0, arc: 1, circle: 2, ellipse: 3, ellipticalArc: 4, infiniteLine: 5, spline: 6 };

export abstract class Curve3D<Data extends CurveData = CurveData> extends ApiObject {
  constructor(public data: Data) {
    super();
  }

  abstract get curveType(): number;

  /** Changes part of the data, which may be shared and so is never written to. */
  protected change(changes: Partial<Data>): boolean {
    this.data = { ...this.data, ...changes };
    return true;
  }

  get evaluator(): CurveEvaluator3D {
    return new CurveEvaluator3D(this.data);
  }

  get asNurbsCurve(): NurbsCurve3D {
    return new NurbsCurve3D(asSpline(this.data));
  }

  copy(): this {
    return new (this.constructor as new (data: Data) => this)(this.data);
  }

  transformBy(matrix: Matrix3D): boolean {
    const moved = mapCurve(matrix.transform, this.data);
    if (moved.kind !== this.data.kind) throw unsupported('a transform that changes the kind of a curve');
    return this.change(moved as Data);
  }
}

function checkedSpline(
  controlPoints: Point3D[],
  degree: number,
  knots: number[],
  isPeriodic: boolean,
  weights?: number[],
): SplineData {
  const count = controlPoints.length;
  if (degree < 1 || count <= degree) throw fusionError('invalid argument degree: too few control points for it');
  if (knots.length !== count + degree + 1 || knots.some((knot, i) => knot < (knots[i - 1] ?? knot))) {
    throw fusionError(`invalid argument knots: ${count + degree + 1} numbers in rising order are needed`);
  }
  if (knots[degree] === knots[count]) throw fusionError('invalid argument knots: they span nothing');
  if (weights && (weights.length !== count || weights.some((weight) => weight <= 0))) {
    throw fusionError('invalid argument weights: each control point needs a positive weight');
  }
  const points = controlPoints.map((point) => point.vec);
  if (points.every((point) => distance(point, points[0]!) === 0)) throw fusionError('invalid argument controlPoints');
  const spline = trimSpline({ kind: 'spline', degree, points, knots, weights }, knots[degree]!, knots[count]!);
  if (isPeriodic && !isClosedCurve(spline)) throw unsupported('a periodic spline whose ends do not meet');
  return spline;
}

export class NurbsCurve3D extends Curve3D<SplineData> {
  static createNonRational(
    controlPoints: Point3D[],
    degree: number,
    knots: number[],
    isPeriodic: boolean,
  ): NurbsCurve3D {
    return new NurbsCurve3D(checkedSpline(controlPoints, degree, knots, isPeriodic));
  }

  static createRational(
    controlPoints: Point3D[],
    degree: number,
    knots: number[],
    weights: number[],
    isPeriodic: boolean,
  ): NurbsCurve3D {
    return new NurbsCurve3D(checkedSpline(controlPoints, degree, knots, isPeriodic, weights));
  }

  get curveType(): number {
    return CURVE_TYPES.spline;
  }

  get controlPoints(): Point3D[] {
    return this.data.points.map(Point3D.from);
  }

  get controlPointCount(): number {
    return this.data.points.length;
  }

  get degree(): number {
    return this.data.degree;
  }

  get knots(): number[] {
    return this.data.knots;
  }

  get knotCount(): number {
    return this.data.knots.length;
  }

  get isRational(): boolean {
    return this.data.weights !== undefined;
  }

  get isClosed(): boolean {
    return isClosedCurve(this.data);
  }

  /** A periodic curve is kept as the clamped one of the same shape. */
  get isPeriodic(): boolean {
    return false;
  }

  getData(): [boolean, Point3D[], number, number[], boolean, number[], boolean] {
    return [
      true,
      this.controlPoints,
      this.degree,
      this.knots,
      this.isRational,
      this.data.weights ?? [],
      this.isPeriodic,
    ];
  }

  set(
    controlPoints: Point3D[],
    degree: number,
    knots: number[],
    isRational: boolean,
    weights: number[],
    isPeriodic: boolean,
  ): boolean {
    return this.change(checkedSpline(controlPoints, degree, knots, isPeriodic, isRational ? weights : undefined));
  }

  extract(startParam: number, endParam: number): NurbsCurve3D {
    const [from, to] = rangeOf(this.data);
    if (!(from <= startParam && startParam < endParam && endParam <= to)) throw fusionError('invalid parameter range');
    return new NurbsCurve3D(trimSpline(this.data, startParam, endParam));
  }

  reverse(): boolean {
    return this.change(reverseCurve(this.data) as SplineData);
  }
}
