import {
  along,
  areParallel,
  cross,
  distance,
  dot,
  length,
  midpoint,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../../../protocol/vector.ts';
import { curveEnds, type EllipseData, FULL_TURN, TOLERANCE } from '../../../kernel/geometry.ts';
import { arcBetween, circleAround, conicFrom, WHOLE } from '../../../kernel/planar/conics.ts';
import { axesMeet, distanceToAxis } from '../../../kernel/planar/crossings.ts';
import { crossZ, leftOf, wrapAngle, Z_AXIS } from '../../../kernel/planar/flat.ts';
import { angleOn } from '../../../kernel/planar/measure.ts';
import { nearestOf } from '../../../kernel/planar/offset.ts';
import type { Axis } from '../../../kernel/transform.ts';
import type { ApiObject } from '../../api-object.ts';
import { positiveSize, unitVector } from '../../core/arguments.ts';
import { checkedArcThrough } from '../../core/conics.ts';
import { Point3D, type Vector3D } from '../../core/index.ts';
import { fusionError, unsupported, warn } from '../../outcomes.ts';
import type { Drawing } from '../drawing.ts';
import { SketchArc, SketchCircle, SketchEllipse, SketchEllipticalArc } from '../entities/conics.ts';
import type { SketchCurve } from '../entities/curve.ts';
import type { SketchLine } from '../entities/line.ts';
import { type Anchor, placeOf } from '../entities/point.ts';
import { areLevel } from '../relations/cluster.ts';
import { TangentConstraint } from '../relations/tangent.ts';
import { roundCorner } from '../tools/corners.ts';
import { CurvesOf } from './curves-of.ts';

/** The script's own point where it lies at `place`, and otherwise a new one. */
function reusedAt(anchor: Anchor, place: Vec3): Anchor {
  return distance(placeOf(anchor), place) <= TOLERANCE ? anchor : place;
}

function sweepOf(angle: number): number {
  if (Math.abs(angle) <= FULL_TURN + 1e-9) return positiveSize(Math.abs(angle), 'sweepAngle');
  warn(`An arc sweeps ${angle} radians, which is more than a full turn. Angles are in radians, not degrees.`);
  return positiveSize(wrapAngle(Math.abs(angle)), 'sweepAngle');
}

export class SketchArcs extends CurvesOf<SketchArc> {
  constructor(drawing: Drawing) {
    super(drawing, SketchArc);
  }

  addByCenterStartSweep(centerPoint: ApiObject, startPoint: ApiObject, sweepAngle: number): SketchArc {
    const [center, start] = [this.drawing.anchor(centerPoint), this.drawing.anchor(startPoint)];
    const [[x, y], from] = [placeOf(center), placeOf(start)];
    const level: Vec3 = [x, y, from[2]];
    positiveSize(distance(level, from), 'radius');
    const arc = {
      ...arcBetween(level, from, from, scale(Z_AXIS, Math.sign(sweepAngle))),
      endAngle: sweepOf(sweepAngle),
    };
    return this.drawing.add(SketchArc, [start, reusedAt(center, level), curveEnds(arc)[1]], arc);
  }

  addByThreePoints(startPoint: ApiObject, point: Point3D, endPoint: ApiObject): SketchArc {
    const [start, end] = [this.drawing.anchor(startPoint), this.drawing.anchor(endPoint)];
    const at = (anchor: Anchor) => Point3D.from(placeOf(anchor));
    const arc = checkedArcThrough(at(start), at(this.drawing.anchor(point)), at(end));
    return this.drawing.add(SketchArc, [start, arc.center, end], arc);
  }

  /** Fusion shares the two ends with the points given, but makes a new point for the centre. */
  addByCenterStartEnd(
    centerPoint: ApiObject,
    startPoint: ApiObject,
    endPoint: ApiObject,
    normal: Vector3D | null,
  ): SketchArc {
    const center = placeOf(this.drawing.anchor(centerPoint));
    const [start, end] = [this.drawing.anchor(startPoint), this.drawing.anchor(endPoint)];
    const axis = normal ? unitVector(normal, 'normal') : Z_AXIS;
    for (const anchor of [start, end]) positiveSize(distance(center, placeOf(anchor)), 'radius');
    if (Math.abs(dot(axis, subtract(placeOf(start), center))) > TOLERANCE) {
      throw fusionError('invalid argument startPoint: it does not lie in the plane of the arc');
    }
    const arc = arcBetween(center, placeOf(start), placeOf(end), axis);
    return this.drawing.add(SketchArc, [start, center, reusedAt(end, curveEnds(arc)[1])], arc);
  }

  addFillet(
    first: SketchCurve,
    firstPoint: Point3D,
    second: SketchCurve,
    secondPoint: Point3D,
    radius: number,
  ): SketchCurve {
    return roundCorner([this.drawing.own(first), firstPoint.vec], [this.drawing.own(second), secondPoint.vec], radius);
  }
}

/** The two lines whose points are as far from one axis as from the other, or the one between two parallels. */
function bisectors(a: Axis, b: Axis): Axis[] {
  const origin = axesMeet(a, b);
  if (!origin) return [{ origin: midpoint(a.origin, b.origin), direction: a.direction }];
  return [1, -1].map((sign) => ({ origin, direction: normalize(along(a.direction, b.direction, sign)) }));
}

export class SketchCircles extends CurvesOf<SketchCircle> {
  constructor(drawing: Drawing) {
    super(drawing, SketchCircle);
  }

  private circle(center: Anchor, radius: number, normal = Z_AXIS): SketchCircle {
    return this.drawing.add(
      SketchCircle,
      [center],
      circleAround(placeOf(center), positiveSize(radius, 'radius'), normal),
    );
  }

  addByCenterRadius(centerPoint: ApiObject, radius: number): SketchCircle {
    return this.circle(this.drawing.anchor(centerPoint), radius);
  }

  addByTwoPoints(one: Point3D, two: Point3D): SketchCircle {
    const [a, b] = this.drawing.levelAnchors(one, two).map(placeOf) as [Vec3, Vec3];
    return this.circle(midpoint(a, b), distance(a, b) / 2);
  }

  addByThreePoints(one: Point3D, two: Point3D, three: Point3D): SketchCircle {
    const { center, radius, normal } = checkedArcThrough(one, two, three);
    return this.circle(center, radius, normal);
  }

  private touching(given: readonly SketchLine[], centers: readonly (Vec3 | undefined)[], hint: Point3D): SketchCircle {
    const lines = given.map((line) => this.drawing.own(line));
    if (!areLevel(lines)) throw unsupported('a circle tangent to lines at different heights above the sketch plane');
    const found = centers.filter((center) => center !== undefined);
    const sideOf = ({ axis }: SketchLine, point: Vec3) =>
      Math.sign(crossZ(axis.direction, subtract(point, axis.origin)));
    const besideHint = found.filter((center) => lines.every((line) => sideOf(line, center) === sideOf(line, hint.vec)));
    const center = nearestOf(besideHint.length > 0 ? besideHint : found, hint.vec);
    if (!center) throw fusionError('invalid argument: no circle is tangent to these lines');
    const circle = this.circle(center, distanceToAxis(lines[0]!.axis, center));
    for (const line of lines) new TangentConstraint(this.drawing, [line, circle]).imply();
    return circle;
  }

  addByTwoTangents(one: SketchLine, two: SketchLine, radius: number, hintPoint: Point3D): SketchCircle {
    const beside = ({ axis: { origin, direction } }: SketchLine) =>
      [radius, -radius].map((reach) => ({ origin: along(origin, leftOf(direction), reach), direction }));
    return this.touching(
      [one, two],
      beside(one).flatMap((a) => beside(two).map((b) => axesMeet(a, b))),
      hintPoint,
    );
  }

  addByThreeTangents(one: SketchLine, two: SketchLine, three: SketchLine, hintPoint: Point3D): SketchCircle {
    const centers = bisectors(one.axis, two.axis).flatMap((a) =>
      bisectors(one.axis, three.axis).map((b) => axesMeet(a, b)),
    );
    return this.touching([one, two, three], centers, hintPoint);
  }
}

/** An ellipse even when it is round. `u` and `v` are its two half axes. */
function ellipseFrom(center: Vec3, u: Vec3, v: Vec3, range: [number, number]): EllipseData {
  const conic = conicFrom(center, u, v, range);
  if (conic.kind === 'ellipse') return conic;
  if (conic.kind !== 'circle') throw fusionError('invalid argument: the ellipse would have no width');
  return { ...conic, kind: 'ellipse', majorRadius: conic.radius, minorRadius: conic.radius };
}

export class SketchEllipses extends CurvesOf<SketchEllipse> {
  constructor(drawing: Drawing) {
    super(drawing, SketchEllipse);
  }

  /** `point` lies on the ellipse, anywhere but on the first axis. */
  add(centerPoint: ApiObject, majorAxisPoint: Point3D, point: Point3D): SketchEllipse {
    const center = this.drawing.anchor(centerPoint);
    const [u, offset] = [majorAxisPoint, point].map((each) =>
      subtract(placeOf(this.drawing.anchor(each)), placeOf(center)),
    ) as [Vec3, Vec3];
    const cosine = dot(offset, u) / positiveSize(length(u), 'majorAxisPoint') ** 2;
    if (Math.abs(cosine) >= 1) throw fusionError('invalid argument point: no ellipse with this axis passes through it');
    const v = scale(along(offset, u, -cosine), 1 / Math.sqrt(1 - cosine ** 2));
    return this.drawing.add(SketchEllipse, [center], {
      ...ellipseFrom(placeOf(center), u, v, [0, FULL_TURN]),
      ...WHOLE,
    });
  }
}

export class SketchEllipticalArcs extends CurvesOf<SketchEllipticalArc> {
  constructor(drawing: Drawing) {
    super(drawing, SketchEllipticalArc);
  }

  /** In the sketch plane it runs anticlockwise, whichever way the minor axis points. */
  private ellipse(center: Anchor, { vec: u }: Vector3D, { vec: v }: Vector3D): EllipseData {
    const isClockwise = areParallel(normalize(cross(u, v)), Z_AXIS) && crossZ(u, v) < 0;
    return ellipseFrom(placeOf(center), u, isClockwise ? scale(v, -1) : v, [0, FULL_TURN]);
  }

  private between(center: Anchor, whole: EllipseData, start: Anchor, end: Anchor): SketchEllipticalArc {
    const startAngle = angleOn(whole, placeOf(start));
    const arc = { ...whole, startAngle, endAngle: angleOn({ ...whole, startAngle }, placeOf(end)) };
    const [from, to] = curveEnds(arc);
    return this.drawing.add(SketchEllipticalArc, [reusedAt(start, from), center, reusedAt(end, to)], arc);
  }

  /** The angles are measured about the centre, from the major axis. */
  addByAngle(
    centerPoint: ApiObject,
    majorAxis: Vector3D,
    minorAxis: Vector3D,
    startAngle: number,
    sweepAngle: number,
  ): SketchEllipticalArc {
    const center = this.drawing.anchor(centerPoint);
    const whole = this.ellipse(center, majorAxis, minorAxis);
    const x = normalize(majorAxis.vec);
    const towards = (angle: number) =>
      along(along(whole.center, x, Math.cos(angle)), cross(whole.normal, x), Math.sin(angle));
    const from = sweepAngle < 0 ? startAngle - sweepOf(sweepAngle) : startAngle;
    return this.between(center, whole, towards(from), towards(from + sweepOf(sweepAngle)));
  }

  addByEndPoints(
    centerPoint: ApiObject,
    majorAxis: Vector3D,
    minorAxis: Vector3D,
    start: ApiObject,
    end: ApiObject,
  ): SketchEllipticalArc {
    const center = this.drawing.anchor(centerPoint);
    return this.between(
      center,
      this.ellipse(center, majorAxis, minorAxis),
      this.drawing.anchor(start),
      this.drawing.anchor(end),
    );
  }
}
