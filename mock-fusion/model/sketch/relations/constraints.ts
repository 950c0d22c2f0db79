import {
  atAngle,
  coincide,
  differBy,
  halfway,
  hasLength,
  leftwardOf,
  mirrored,
  mirrorsOnto,
  onFixedCurve,
  onLine,
  parallel,
  perpendicular,
  sameLength,
} from '../../../kernel/planar/equations.ts';
import { distanceToCurve } from '../../../kernel/planar/measure.ts';
import { type Equation, holds, type Segment } from '../../../kernel/planar/solver.ts';
import { fusionError, unsupported } from '../../outcomes.ts';
import { CenteredCurve, OvalCurve, RoundCurve, SketchArc, SketchCircle } from '../entities/conics.ts';
import { SketchCurve } from '../entities/curve.ts';
import type { SketchEntity } from '../entities/entity.ts';
import { SketchLine } from '../entities/line.ts';
import { SketchPoint } from '../entities/point.ts';
import { Relation } from './relation.ts';

export const wrongKinds = (wanted: string): Error => fusionError(`invalid argument: ${wanted}`);

/** Fusion has several names for a relation's first and second entity. The declaration shows each class its own. */
export abstract class NamedRelation<Members extends SketchEntity[]> extends Relation<Members> {
  get entityOne(): Members[0] {
    return this.members[0]!;
  }

  get entityTwo(): Members[1] {
    return this.members[1]!;
  }

  get line(): Members[0] {
    return this.members[0]!;
  }

  get lineOne(): Members[0] {
    return this.members[0]!;
  }

  get lineTwo(): Members[1] {
    return this.members[1]!;
  }
}

export abstract class GeometricConstraint<
  Members extends SketchEntity[] = SketchEntity[],
> extends NamedRelation<Members> {
  readonly listing = 'constraint';
}

export class CoincidentConstraint extends GeometricConstraint<[SketchPoint, SketchEntity]> {
  get point(): SketchPoint {
    return this.members[0];
  }

  get entity(): SketchEntity {
    return this.members[1];
  }

  override get isOneWay(): boolean {
    const { entity } = this;
    const isPlain = entity instanceof SketchPoint || entity instanceof SketchLine || entity instanceof RoundCurve;
    return super.isOneWay || !(isPlain || entity.isLocked);
  }

  equations(): Equation[] {
    const [point, entity] = this.members;
    if (entity instanceof SketchPoint) return coincide(point, entity);
    if (entity instanceof SketchLine) return [onLine(point, entity.segment)];
    if (entity instanceof RoundCurve) return [hasLength([entity.centerSketchPoint, point], entity.size)];
    if (entity instanceof OvalCurve) return [onFixedCurve(point, entity.whole)];
    if (entity instanceof SketchCurve) return [onFixedCurve(point, entity.shape)];
    throw wrongKinds('a sketch point or curve is needed');
  }

  /** The equation for a spline is also met on the straight line that goes on from its end. */
  override afterSolving(): void {
    const [point, entity] = this.members;
    if (!(entity instanceof SketchCurve) || entity instanceof SketchLine || entity instanceof CenteredCurve) return;
    const isPastEnd = distanceToCurve(entity.shape, point.place) > 1e-5 && this.equations().every(holds);
    if (isPastEnd) throw unsupported('a coincident constraint that holds a point past the end of a spline');
  }
}

export class HorizontalConstraint extends GeometricConstraint<[SketchLine]> {
  equations(): Equation[] {
    return [differBy(this.line.startSketchPoint.y, this.line.endSketchPoint.y, 0)];
  }
}

export class VerticalConstraint extends GeometricConstraint<[SketchLine]> {
  equations(): Equation[] {
    return [differBy(this.line.startSketchPoint.x, this.line.endSketchPoint.x, 0)];
  }
}

abstract class PointPairConstraint extends GeometricConstraint<[SketchPoint, SketchPoint]> {
  get pointOne(): SketchPoint {
    return this.members[0];
  }

  get pointTwo(): SketchPoint {
    return this.members[1];
  }
}

export class HorizontalPointsConstraint extends PointPairConstraint {
  equations(): Equation[] {
    return [differBy(this.pointOne.y, this.pointTwo.y, 0)];
  }
}

export class VerticalPointsConstraint extends PointPairConstraint {
  equations(): Equation[] {
    return [differBy(this.pointOne.x, this.pointTwo.x, 0)];
  }
}

export class ParallelConstraint extends GeometricConstraint<[SketchLine, SketchLine]> {
  equations(): Equation[] {
    return [parallel(this.lineOne.segment, this.lineTwo.segment)];
  }
}

export class PerpendicularConstraint extends GeometricConstraint<[SketchLine, SketchLine]> {
  equations(): Equation[] {
    return [perpendicular(this.lineOne.segment, this.lineTwo.segment)];
  }
}

export class CollinearConstraint extends GeometricConstraint<[SketchLine, SketchLine]> {
  equations(): Equation[] {
    const apart = this.lineTwo.ends.filter((end) => !this.lineOne.ends.includes(end));
    return apart.map((end) => onLine(end, this.lineOne.segment));
  }
}

export class ConcentricConstraint extends GeometricConstraint<[SketchCurve, SketchCurve]> {
  equations(): Equation[] {
    const [a, b] = this.members;
    if (!(a instanceof CenteredCurve && b instanceof CenteredCurve))
      throw wrongKinds('circles, arcs or ellipses are needed');
    return coincide(a.centerSketchPoint, b.centerSketchPoint);
  }
}

export class MidPointConstraint extends GeometricConstraint<[SketchPoint, SketchCurve]> {
  get point(): SketchPoint {
    return this.members[0];
  }

  get midPointCurve(): SketchCurve {
    return this.members[1];
  }

  equations(): Equation[] {
    const [point, curve] = this.members;
    if (curve instanceof SketchLine) return halfway(point, curve.segment);
    if (curve instanceof SketchCircle) throw wrongKinds('a circle has no midpoint');
    if (!(curve instanceof SketchArc)) throw unsupported('a midpoint constraint on a spline or an ellipse');
    const radial: Segment = [curve.centerSketchPoint, point];
    return [
      hasLength(radial, curve.size),
      atAngle(radial, [curve.startSketchPoint, curve.endSketchPoint], Math.PI / 2),
    ];
  }
}

export abstract class CurvePairConstraint extends GeometricConstraint<[SketchCurve, SketchCurve]> {
  get curveOne(): SketchCurve {
    return this.members[0];
  }

  get curveTwo(): SketchCurve {
    return this.members[1];
  }
}

export class EqualConstraint extends CurvePairConstraint {
  equations(): Equation[] {
    const [a, b] = this.members;
    if (a instanceof SketchLine && b instanceof SketchLine) return [sameLength(a.segment, b.segment)];
    if (a instanceof RoundCurve && b instanceof RoundCurve) return [differBy(a.size, b.size, 0)];
    throw wrongKinds('two lines, or two circles or arcs, are needed');
  }
}

export class SymmetryConstraint extends GeometricConstraint<[SketchEntity, SketchEntity, SketchLine]> {
  get symmetryLine(): SketchLine {
    return this.members[2];
  }

  equations(): Equation[] {
    const [a, b, { segment: axis }] = this.members;
    if (a instanceof SketchPoint && b instanceof SketchPoint) return mirrored(a, b, axis);
    if (a instanceof RoundCurve && b instanceof RoundCurve) {
      return [...mirrored(a.centerSketchPoint, b.centerSketchPoint, axis), differBy(a.size, b.size, 0)];
    }
    if (a.constructor !== b.constructor) throw wrongKinds('the two entities must be of one kind');
    if (!(a instanceof SketchLine && b instanceof SketchLine)) throw unsupported('symmetry of splines or ellipses');
    // The lines are mirror images, but their ends need not be.
    return a.ends.map((end) => mirrorsOnto(end, axis, b.segment));
  }
}

/** Holds a regular polygon's corners in shape about its centre, which comes first among the members. */
export class PolygonConstraint extends GeometricConstraint<SketchPoint[]> {
  get centerPoint(): SketchPoint {
    return this.members[0]!;
  }

  get points(): SketchPoint[] {
    return this.members.slice(1);
  }

  get lines(): SketchCurve[] {
    const { points } = this;
    return points.flatMap((point, i) =>
      point.curves.filter((curve) => curve.ends.includes(points[(i + 1) % points.length]!)),
    );
  }

  equations(): Equation[] {
    const spokes = this.points.map((point): Segment => [this.centerPoint, point]);
    const step = (Math.sign(leftwardOf(spokes[0]!, this.points[1]!)) * 2 * Math.PI) / spokes.length;
    return spokes.slice(1).flatMap((spoke, i) => [sameLength(spokes[i]!, spoke), atAngle(spokes[i]!, spoke, step)]);
  }
}
