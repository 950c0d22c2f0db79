import { dot, length, negate, subtract, type Vec3 } from '../../../../protocol/vector.ts';
import { axesMeet } from '../../../kernel/planar/crossings.ts';
import {
  apartBy,
  atAngle,
  coincide,
  differBy,
  leftBy,
  leftwardOf,
  parallel,
  spanOf,
  type Term,
} from '../../../kernel/planar/equations.ts';
import { crossZ, turnBetween, wrapAngle } from '../../../kernel/planar/flat.ts';
import { constant, type Equation, type Segment, type Variable } from '../../../kernel/planar/solver.ts';
import { fusionError, unsupported } from '../../outcomes.ts';
import type { Drawing } from '../drawing.ts';
import type { OvalCurve, RoundCurve } from '../entities/conics.ts';
import type { SketchEntity } from '../entities/entity.ts';
import { SketchLine } from '../entities/line.ts';
import { SketchPoint } from '../entities/point.ts';
import { wrongKinds } from './constraints.ts';
import { SketchDimension } from './dimension.ts';

export const ALIGNED = 0;
const [HORIZONTAL, VERTICAL] = [1, 2];

function notNegative(value: number): number {
  if (value < 0) throw unsupported('a negative value for an aligned, radial or tangent sketch dimension');
  return value;
}

export class SketchLinearDimension extends SketchDimension<[SketchPoint, SketchPoint]> {
  /** Which way along its axis the second point lay. A negative value puts it the other way. */
  private readonly sense: number;

  constructor(
    drawing: Drawing,
    members: [SketchPoint, SketchPoint],
    readonly orientation: number,
  ) {
    super(drawing, members);
    if (![ALIGNED, HORIZONTAL, VERTICAL].includes(orientation)) throw fusionError('invalid argument orientation');
    this.sense = this.reach < 0 ? -1 : 1;
  }

  private get reach(): number {
    const span = spanOf(this.members);
    return this.orientation === ALIGNED ? length(span) : span[this.orientation === HORIZONTAL ? 0 : 1];
  }

  override repeats(other: SketchDimension): boolean {
    return super.repeats(other) && (other as SketchLinearDimension).orientation === this.orientation;
  }

  protected measure(): number {
    return this.sense * this.reach;
  }

  protected equationsFor(value: number): Equation[] {
    const [from, to] = this.members;
    if (this.orientation === ALIGNED)
      return notNegative(value) < 1e-9 ? coincide(from, to) : [apartBy([from, to], value)];
    const axis = this.orientation === HORIZONTAL ? 'x' : 'y';
    return [differBy(from[axis], to[axis], this.sense * value)];
  }
}

/** From a line to a point, or to a line that is parallel to it. */
abstract class DistanceFromLine extends SketchDimension<[SketchLine, SketchEntity]> {
  protected abstract readonly factor: number;
  private readonly side: number;

  constructor(drawing: Drawing, members: [SketchLine, SketchEntity]) {
    super(drawing, members);
    const [line, other] = members;
    if (!(other instanceof SketchPoint || other instanceof SketchLine))
      throw wrongKinds('a sketch point or line is needed');
    const isParallel = (equation: Equation) => Math.abs(equation.error()) < 1e-6;
    if (other instanceof SketchLine && !isParallel(parallel(line.segment, other.segment)))
      throw wrongKinds('the lines must be parallel');
    this.side = leftwardOf(line.segment, other.anchors[0]!) < 0 ? -1 : 1;
  }

  protected measure(): number {
    return this.factor * this.side * leftwardOf(this.line.segment, this.entityTwo.anchors[0]!);
  }

  protected equationsFor(value: number): Equation[] {
    return [leftBy(this.line.segment, this.entityTwo.anchors[0]!, (this.side * value) / this.factor)];
  }

  override sideEquations(): Equation[] {
    const other = this.entityTwo;
    return this.isDriving && other instanceof SketchLine ? [parallel(this.line.segment, other.segment)] : [];
  }
}

export class SketchOffsetDimension extends DistanceFromLine {
  protected readonly factor = 1;
}

export class SketchLinearDiameterDimension extends DistanceFromLine {
  protected readonly factor = 2;
}

export class SketchAngularDimension extends SketchDimension<[SketchLine, SketchLine]> {
  protected override readonly kind = 'angle';
  protected override readonly role = 'Angular Dimension';
  /** Whether each arm of the angle runs along its line or against it, and which way the angle opens. */
  private readonly arms: [boolean, boolean];
  private readonly sense: number;

  /** The angle is that of the quadrant in which `label` lies. */
  constructor(drawing: Drawing, members: [SketchLine, SketchLine], label: Vec3) {
    super(drawing, members);
    const [one, two] = [members[0].axis, members[1].axis];
    const corner = axesMeet(one, two);
    const toLabel = subtract(label, corner ?? one.origin);
    const turn = crossZ(one.direction, two.direction);
    this.arms = corner
      ? [crossZ(toLabel, two.direction) * turn >= 0, crossZ(one.direction, toLabel) * turn >= 0]
      : [true, dot(one.direction, two.direction) > 0];
    const [first, second] = this.segments.map(spanOf) as [Vec3, Vec3];
    this.sense = (corner ? crossZ(first, second) : crossZ(negate(toLabel), first)) < 0 ? -1 : 1;
  }

  private get segments(): Segment[] {
    return this.members.map(({ segment: [start, end] }, i) => (this.arms[i] ? [start, end] : [end, start]));
  }

  protected measure(): number {
    const [first, second] = this.segments.map(spanOf) as [Vec3, Vec3];
    return wrapAngle(this.sense * turnBetween(first, second) + 1e-12) - 1e-12;
  }

  protected equationsFor(value: number): Equation[] {
    const [first, second] = this.segments;
    return [atAngle(first!, second!, this.sense * value)];
  }
}

abstract class SizeDimension<Curve extends SketchEntity> extends SketchDimension<Curve[]> {
  protected readonly factor: number = 1;
  protected abstract get variable(): Variable;

  get entity(): Curve {
    return this.members[0]!;
  }

  get ellipse(): Curve {
    return this.members[0]!;
  }

  protected measure(): number {
    return this.factor * this.variable.value;
  }

  protected equationsFor(value: number): Equation[] {
    return [differBy(constant(0), this.variable, notNegative(value) / this.factor)];
  }
}

export class SketchRadialDimension extends SizeDimension<RoundCurve> {
  protected override readonly role = 'Radius Dimension';

  protected get variable(): Variable {
    return this.entity.size;
  }
}

export class SketchDiameterDimension extends SizeDimension<RoundCurve> {
  protected override readonly role = 'Diameter Dimension';
  protected override readonly factor = 2;

  protected get variable(): Variable {
    return this.entity.size;
  }
}

export class SketchEllipseMajorRadiusDimension extends SizeDimension<OvalCurve> {
  protected get variable(): Variable {
    return this.ellipse.major;
  }
}

export class SketchEllipseMinorRadiusDimension extends SizeDimension<OvalCurve> {
  protected get variable(): Variable {
    return this.ellipse.minor;
  }
}

export class SketchConcentricCircleDimension extends SketchDimension<[RoundCurve, RoundCurve]> {
  private readonly sense = this.circleTwo.radius < this.circleOne.radius ? -1 : 1;

  get circleOne(): RoundCurve {
    return this.members[0];
  }

  get circleTwo(): RoundCurve {
    return this.members[1];
  }

  protected measure(): number {
    return this.sense * (this.circleTwo.radius - this.circleOne.radius);
  }

  protected equationsFor(value: number): Equation[] {
    return [differBy(this.circleOne.size, this.circleTwo.size, this.sense * value)];
  }
}

export class SketchTangentDistanceDimension extends SketchDimension<
  [SketchPoint | SketchLine | RoundCurve, RoundCurve]
> {
  private readonly isOnLeft: boolean;
  private readonly sense: number;

  /** `nearSides` says, for each member that is round, whether the side that faces the other is meant. */
  constructor(
    drawing: Drawing,
    members: [SketchPoint | SketchLine | RoundCurve, RoundCurve],
    private readonly nearSides: [boolean, boolean],
  ) {
    super(drawing, members);
    const [first, round] = members;
    this.isOnLeft = first instanceof SketchLine && leftwardOf(first.segment, round.centerSketchPoint) >= 0;
    this.sense = this.equationFor(0).error() < 0 ? -1 : 1;
  }

  get circleOrArc(): RoundCurve {
    return this.members[1];
  }

  override repeats(other: SketchDimension): boolean {
    const hasSameSide = (member: SketchEntity, i: number) =>
      !('size' in member) ||
      (other as SketchTangentDistanceDimension).nearSides[other.members.indexOf(member)] === this.nearSides[i];
    return super.repeats(other) && this.members.every(hasSameSide);
  }

  private equationFor(value: number): Equation {
    const [first, { centerSketchPoint: center }] = this.members;
    const terms = this.members.flatMap((member, i): Term[] =>
      'size' in member ? [[this.nearSides[i] ? -1 : 1, member.size]] : [],
    );
    if (!(first instanceof SketchLine))
      return apartBy([first instanceof SketchPoint ? first : first.centerSketchPoint, center], value, terms);
    const [start, end] = first.segment;
    return leftBy(this.isOnLeft ? [start, end] : [end, start], center, value, terms);
  }

  protected measure(): number {
    return this.sense * this.equationFor(0).error();
  }

  protected equationsFor(value: number): Equation[] {
    return [this.equationFor(this.sense * notNegative(value))];
  }
}
