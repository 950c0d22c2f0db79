import { add, distance, subtract, type Vec3 } from '../../../../protocol/vector.ts';
import {
  apartBy,
  atAngle,
  fixedSpot,
  leftBy,
  leftwardOf,
  parallel,
  perpendicular,
  spanOf,
} from '../../../kernel/planar/equations.ts';
import { tangentAt } from '../../../kernel/planar/evaluate.ts';
import { leftOf } from '../../../kernel/planar/flat.ts';
import { nearestParameter } from '../../../kernel/planar/measure.ts';
import type { Equation, Segment } from '../../../kernel/planar/solver.ts';
import { unsupported } from '../../outcomes.ts';
import type { Drawing } from '../drawing.ts';
import { RoundCurve } from '../entities/conics.ts';
import type { SketchCurve } from '../entities/curve.ts';
import type { SketchEntity } from '../entities/entity.ts';
import { SketchLine } from '../entities/line.ts';
import type { SketchPoint } from '../entities/point.ts';
import { FramedSpline, SketchFittedSpline } from '../entities/splines.ts';
import { CoincidentConstraint, CurvePairConstraint } from './constraints.ts';

function isBoundTo(point: SketchPoint, targets: readonly SketchEntity[]): boolean {
  const bonds = point.relations.filter((relation) => relation instanceof CoincidentConstraint);
  return targets.includes(point) || bonds.some(({ members }) => members.some((member) => targets.includes(member)));
}

/** From a spline's end that is nearest to `joint`, to the next of its points. */
function lastLeg({ anchors }: SketchCurve, joint: SketchPoint): Segment {
  const isAtStart = distance(anchors[0]!.place, joint.place) <= distance(anchors.at(-1)!.place, joint.place);
  return isAtStart ? [anchors[0]!, anchors[1]!] : [anchors.at(-1)!, anchors.at(-2)!];
}

/** A segment that runs along the curve at the joint, or for a round curve square to it. */
function guideOf(curve: SketchCurve, joint: SketchPoint): Segment {
  if (curve instanceof SketchLine) return curve.segment;
  if (curve instanceof RoundCurve) return [joint, curve.centerSketchPoint];
  if (curve instanceof FramedSpline) return lastLeg(curve, joint);
  const tangent = tangentAt(curve.shape, nearestParameter(curve.shape, joint.place));
  return [fixedSpot(joint.place), fixedSpot(add(joint.place, tangent))];
}

const isBendable = (curve: SketchCurve): boolean => curve instanceof SketchFittedSpline && !curve.isLocked;

export class TangentConstraint extends CurvePairConstraint {
  /** A line comes first. */
  private readonly order: [number, number];
  /** The side of a line that a circle is on. For circles: 1 or -1 when the first or second holds the other, else 0. */
  private readonly side: number = 0;
  /** Which members are fitted splines that it turns at the joint. */
  private readonly bent: boolean[];

  constructor(drawing: Drawing, members: [SketchCurve, SketchCurve]) {
    super(drawing, members);
    this.order = members[1] instanceof SketchLine ? [1, 0] : [0, 1];
    const [first, second] = this.ordered;
    if (first instanceof SketchLine && second instanceof RoundCurve) {
      this.side = Math.sign(leftwardOf(first.segment, second.centerSketchPoint)) || 1;
    } else if (first instanceof RoundCurve && second instanceof RoundCurve) {
      const isInside = distance(first.shape.center, second.shape.center) < Math.max(first.radius, second.radius);
      this.side = isInside ? Math.sign(first.radius - second.radius) || 1 : 0;
    }
    this.bent = members.map((curve, i) => isBendable(curve) && this.endOf(i) !== undefined);
  }

  private get ordered(): [SketchCurve, SketchCurve] {
    return [this.members[this.order[0]]!, this.members[this.order[1]]!];
  }

  /** The end of one member that lies on the other. */
  private endOf(index: number): SketchPoint | undefined {
    const other = this.members[1 - index]!;
    return this.members[index]!.ends.find((end) => isBoundTo(end, [other, ...other.ends]));
  }

  override get bendsSpline(): boolean {
    return this.bent.includes(true);
  }

  override get isOneWay(): boolean {
    const isSolved = (curve: SketchCurve) =>
      curve instanceof SketchLine || curve instanceof RoundCurve || curve instanceof FramedSpline;
    return super.isOneWay || !this.members.every((curve) => isSolved(curve) || curve.isLocked);
  }

  override directionAt(point: SketchEntity): Vec3 | undefined {
    const index = this.bent.findIndex((isBent, i) => isBent && this.endOf(i) === point);
    if (index < 0) return undefined;
    const [joint, other] = [this.endOf(index)!, this.members[1 - index]!];
    if (this.bent[1 - index])
      return subtract(spanOf(lastLeg(this.curveOne, joint)), spanOf(lastLeg(this.curveTwo, joint)));
    const guide = spanOf(guideOf(other, joint));
    return other instanceof RoundCurve ? leftOf(guide) : guide;
  }

  equations(): Equation[] {
    if (this.bendsSpline) return [];
    const [first, second] = this.ordered;
    // At a joint the distance is at its least, and says nothing about which way to move. The angle does.
    const joint = this.endOf(this.order[0]) ?? this.endOf(this.order[1]);
    if (joint && first instanceof SketchLine && second instanceof RoundCurve) {
      return [atAngle(first.segment, guideOf(second, joint), (this.side * Math.PI) / 2)];
    }
    if (joint) {
      const align = first instanceof RoundCurve === second instanceof RoundCurve ? parallel : perpendicular;
      return [align(guideOf(first, joint), guideOf(second, joint))];
    }
    if (first instanceof SketchLine && second instanceof RoundCurve) {
      const [start, end] = first.segment;
      return [leftBy(this.side > 0 ? [start, end] : [end, start], second.centerSketchPoint, 0, [[-1, second.size]])];
    }
    if (first instanceof RoundCurve && second instanceof RoundCurve) {
      const terms = [[this.side < 0 ? 1 : -1, first.size] as const, [this.side > 0 ? 1 : -1, second.size] as const];
      return [apartBy([first.centerSketchPoint, second.centerSketchPoint], 0, terms)];
    }
    throw unsupported('a tangent constraint on a spline or an ellipse, other than where two curves join');
  }

  override attach(): this {
    if (this.bendsSpline) this.drawing.moves++;
    return super.attach();
  }

  override remove(): void {
    if (this.bendsSpline) this.drawing.moves++;
    super.remove();
  }
}
