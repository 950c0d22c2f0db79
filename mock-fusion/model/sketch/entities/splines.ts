import { distance, length, type Vec3 } from '../../../../protocol/vector.ts';
import { isClosedCurve, type SplineData, TOLERANCE } from '../../../kernel/geometry.ts';
import { derivativesAt, pointAt } from '../../../kernel/planar/evaluate.ts';
import { controlSpline, fitSpline } from '../../../kernel/planar/splines.ts';
import type { NurbsCurve3D } from '../../core/index.ts';
import { fusionError } from '../../outcomes.ts';
import { SketchCurve } from './curve.ts';
import { type SketchPoint, SketchPointList } from './point.ts';

export class SketchFittedSpline extends SketchCurve<SplineData> {
  private closed = false;
  /** The directions that it was given at its ends, as the copy of a spline that tangents had bent. */
  private bends: (Vec3 | undefined)[] = [];

  protected build(): SplineData {
    const directionAt = (end: SketchPoint) => this.relations.map((relation) => relation.directionAt(end)).find(Boolean);
    const places = this.anchors.map((point) => point.place);
    return fitSpline(
      places,
      this.closed,
      this.ends.map((end, i) => directionAt(end) ?? this.bends[i]),
    );
  }

  adopt(shape: SplineData): void {
    this.closed = isClosedCurve(shape) && distance(this.anchors[0]!.place, this.anchors.at(-1)!.place) > TOLERANCE;
    this.bends = [0, 1].map((at) => {
      // An end that was left to itself has no curvature.
      const [, velocity, acceleration] = derivativesAt(shape, at, 2) as [Vec3, Vec3, Vec3];
      return !this.closed && length(acceleration) > 1e-4 * length(velocity) ? velocity : undefined;
    });
  }

  override get ends(): SketchPoint[] {
    return this.closed ? [] : super.ends;
  }

  override get endSketchPoint(): SketchPoint {
    return this.anchors.at(this.closed ? 0 : -1)!;
  }

  get fitPoints(): SketchPointList {
    return new SketchPointList(this.anchors);
  }

  get isClosed(): boolean {
    return this.closed;
  }

  set isClosed(closed: boolean) {
    if (closed === this.closed) return;
    const [first, last] = [this.anchors[0]!, this.anchors.at(-1)!];
    const repeatsFirst = distance(first.place, last.place) <= TOLERANCE;
    if (this.anchors.length - Number(repeatsFirst) < 3)
      throw fusionError('a closed spline needs at least three points');
    this.drawing.edit(() => {
      if (repeatsFirst) {
        this.replaceAnchor(last, first);
        this.definingPoints = this.definingPoints.slice(0, -1);
        last.removeIfUnused();
      }
      this.closed = closed;
      this.drawing.moves++;
    });
  }

  addFitPoint(parameter: number): SketchPoint {
    if (!(parameter > 0 && parameter < 1)) throw fusionError('invalid argument parameter');
    return this.drawing.edit(() => {
      // There is one knot for each fit point.
      const before = [...new Set(this.shape.knots)].filter((knot) => knot < parameter);
      const point = this.drawing.pointFor(pointAt(this.shape, parameter));
      point.curves.push(this);
      this.definingPoints = this.definingPoints.toSpliced(before.length, 0, point);
      this.drawing.moves++;
      return point;
    });
  }
}

/** Its anchors are its control points. */
export abstract class FramedSpline extends SketchCurve<SplineData> {
  protected form: SplineData | undefined;

  protected build(): SplineData {
    return { ...this.form!, points: this.anchors.map((point) => point.place) };
  }

  adopt(shape: SplineData): void {
    this.form = shape;
  }

  protected reform(form: SplineData): void {
    this.drawing.edit(() => {
      this.form = form;
      this.drawing.moves++;
    });
  }
}

/** With too few points for that degree, it has the highest that they allow. */
export function splineOfDegree(points: Vec3[], degree: number): SplineData {
  if (degree < 1 || degree > 9) throw fusionError('invalid argument degree');
  return controlSpline(points, Math.min(degree, points.length - 1));
}

export class SketchControlPointSpline extends FramedSpline {
  isControlFrameDisplayed = true;

  get controlPoints(): readonly SketchPoint[] {
    return this.anchors;
  }

  get degree(): number {
    return this.shape.degree;
  }

  set degree(degree: number) {
    this.reform(splineOfDegree(this.shape.points, degree));
  }
}

/** The weights of a conic that reaches `rho` of the way from its chord to its apex. */
export function conicWeights(rho: number): number[] {
  if (!(rho > 0 && rho < 1)) throw fusionError('invalid argument rhoValue: it must lie between 0 and 1');
  return [1, rho / (1 - rho), 1];
}

export class SketchConicCurve extends FramedSpline {
  get apexSketchPoint(): SketchPoint {
    return this.anchors[1]!;
  }

  get rhoValue(): number {
    const weight = this.shape.weights![1]!;
    return weight / (1 + weight);
  }

  set rhoValue(rho: number) {
    this.reform({ ...this.shape, weights: conicWeights(rho) });
  }
}

export class SketchFixedSpline extends SketchCurve<SplineData> {
  private form: SplineData | undefined;

  protected build(): SplineData {
    return this.form!;
  }

  adopt(shape: SplineData): void {
    if (this.form && JSON.stringify(this.form) !== JSON.stringify(shape)) this.drawing.moves++;
    this.form = shape;
  }

  override get isHeld(): boolean {
    return true;
  }

  replaceGeometry(nurbsCurve: NurbsCurve3D): boolean {
    this.leader?.letGo(this);
    this.drawing.edit(() => this.drawing.reshape(this, nurbsCurve.data));
    return true;
  }
}
