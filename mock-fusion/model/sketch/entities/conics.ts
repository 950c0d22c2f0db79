import { along, areParallel, distance, normalize, subtract, type Vec3 } from '../../../../protocol/vector.ts';
import {
  type CircleData,
  type CurveData,
  type EllipseData,
  FULL_TURN,
  reverseCurve,
} from '../../../kernel/geometry.ts';
import { arcBetween, circleAround, WHOLE } from '../../../kernel/planar/conics.ts';
import { hasLength, onFixedCurve } from '../../../kernel/planar/equations.ts';
import { frameOn, X_AXIS, Z_AXIS } from '../../../kernel/planar/flat.ts';
import { angleOn } from '../../../kernel/planar/measure.ts';
import type { Equation, Variable } from '../../../kernel/planar/solver.ts';
import { positiveSize, unitVector } from '../../core/arguments.ts';
import { Arc3D, type Curve3D, Vector3D } from '../../core/index.ts';
import { fusionError } from '../../outcomes.ts';
import { SketchCurve } from './curve.ts';
import type { SketchPoint } from './point.ts';

const facesDown = (shape: CurveData) => 'normal' in shape && shape.normal[2] < 0 && areParallel(shape.normal, Z_AXIS);

/** Fusion keeps a sketch's arcs anticlockwise, whichever way they were drawn. */
export function anticlockwise<T extends CurveData>(shape: T): T {
  return facesDown(shape) ? (reverseCurve(shape) as T) : shape;
}

/** Its anchors are its centre alone, or its start, centre and end. */
export abstract class CenteredCurve<
  Data extends CircleData | EllipseData = CircleData | EllipseData,
> extends SketchCurve<Data> {
  protected normal = Z_AXIS;

  get centerSketchPoint(): SketchPoint {
    return this.anchors[this.anchors.length > 1 ? 1 : 0]!;
  }

  adopt(shape: Data): void {
    // Turning about its centre or its chord moves none of its points. A new curve has no size yet.
    const isTurned = distance(this.normal, shape.normal) > 1e-9;
    if (isTurned && !this.isCollapsed) this.drawing.moves++;
    if (facesDown(shape)) this.definingPoints = this.definingPoints.toReversed();
    this.normal = areParallel(shape.normal, Z_AXIS) ? Z_AXIS : shape.normal;
  }

  protected get isLevel(): boolean {
    return this.normal[2] === 1;
  }

  /** A size that a script sets gives way to a dimension, as when it is dragged. */
  protected resize(size: Variable, value: number, moveEnds?: () => void): void {
    positiveSize(value, 'radius');
    if (this.isLocked) throw fusionError('the curve is fixed or is a reference, so it cannot be resized');
    this.drawing.drag([this, this.centerSketchPoint], () => {
      this.setVariable(size, value);
      moveEnds?.();
    });
  }
}

export abstract class RoundCurve extends CenteredCurve<CircleData> {
  readonly size: Variable = { value: 0 };

  override adopt(shape: CircleData): void {
    super.adopt(shape);
    this.setVariable(this.size, shape.radius);
  }

  override get variables(): readonly Variable[] {
    return [this.size];
  }

  get radius(): number {
    return this.size.value;
  }

  set radius(radius: number) {
    const center = this.centerSketchPoint.place;
    this.resize(this.size, radius, () => {
      for (const end of this.ends.filter((point) => !point.isLocked)) {
        end.moveTo(along(center, normalize(subtract(end.place, center)), radius));
      }
    });
  }
}

export class SketchCircle extends RoundCurve {
  protected build(): CircleData {
    return circleAround(this.centerSketchPoint.place, this.radius, this.normal);
  }

  get area(): number {
    return Math.PI * this.radius ** 2;
  }
}

export class SketchArc extends RoundCurve {
  protected build(): CircleData {
    return arcBetween(
      this.centerSketchPoint.place,
      this.startSketchPoint.place,
      this.endSketchPoint.place,
      this.normal,
    );
  }

  protected override objectFor(shape: CurveData): Curve3D {
    return new Arc3D(shape as CircleData);
  }

  override shapeEquations(): Equation[] {
    return this.isLevel ? this.ends.map((end) => hasLength([this.centerSketchPoint, end], this.size)) : [];
  }
}

export abstract class OvalCurve extends CenteredCurve<EllipseData> {
  readonly major: Variable = { value: 0 };
  readonly minor: Variable = { value: 0 };
  private direction: Vec3 = X_AXIS;

  override adopt(shape: EllipseData): void {
    super.adopt(shape);
    if (this.major.value > 0 && distance(this.direction, shape.xAxis) > 1e-12) this.drawing.moves++;
    this.direction = shape.xAxis;
    this.setVariable(this.major, shape.majorRadius);
    this.setVariable(this.minor, shape.minorRadius);
  }

  /** A script may make the minor radius the larger, which the kernel's ellipses do not allow. */
  get whole(): EllipseData {
    const { origin: center, x, y, z: normal } = frameOn(this.centerSketchPoint.place, this.normal, this.direction);
    const radii = [this.major.value, this.minor.value];
    const [majorRadius, minorRadius] = [Math.max(...radii), Math.min(...radii)];
    return {
      kind: 'ellipse',
      center,
      normal,
      xAxis: majorRadius === radii[0] ? x : y,
      majorRadius,
      minorRadius,
      ...WHOLE,
    };
  }

  override get variables(): readonly Variable[] {
    return [this.major, this.minor];
  }

  /** No constraint here holds the way it points. */
  override isPinnedBy(): boolean {
    return this.isHeld;
  }

  get majorAxis(): Vector3D {
    return Vector3D.from(this.direction);
  }

  set majorAxis(vector: Vector3D) {
    const xAxis = frameOn(this.shape.center, this.normal, unitVector(vector, 'majorAxis')).x;
    this.drawing.edit(() =>
      this.adopt({ ...this.shape, xAxis, majorRadius: this.major.value, minorRadius: this.minor.value }),
    );
  }

  get majorAxisRadius(): number {
    return this.major.value;
  }

  set majorAxisRadius(radius: number) {
    this.resize(this.major, radius);
  }

  get minorAxisRadius(): number {
    return this.minor.value;
  }

  set minorAxisRadius(radius: number) {
    this.resize(this.minor, radius);
  }
}

export class SketchEllipse extends OvalCurve {
  protected build(): EllipseData {
    return this.whole;
  }
}

export class SketchEllipticalArc extends OvalCurve {
  protected build(): EllipseData {
    const startAngle = angleOn(this.whole, this.startSketchPoint.place);
    const endAngle = angleOn({ ...this.whole, startAngle }, this.endSketchPoint.place);
    return { ...this.whole, startAngle, endAngle: endAngle > startAngle + 1e-9 ? endAngle : startAngle + FULL_TURN };
  }

  override shapeEquations(): Equation[] {
    return this.isLevel ? this.ends.map((end) => onFixedCurve(end, this.whole)) : [];
  }
}
