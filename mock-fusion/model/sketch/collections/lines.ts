import {
  add,
  along,
  distance,
  length,
  midpoint,
  normalize,
  reject,
  subtract,
  type Vec3,
} from '../../../../protocol/vector.ts';
import { FULL_TURN, TOLERANCE } from '../../../kernel/geometry.ts';
import { lineBetween } from '../../../kernel/planar/conics.ts';
import { heading, headingOf, leftOf } from '../../../kernel/planar/flat.ts';
import type { ApiObject } from '../../api-object.ts';
import { positiveSize } from '../../core/arguments.ts';
import type { Point3D } from '../../core/index.ts';
import { fusionError, warn } from '../../outcomes.ts';
import type { Drawing } from '../drawing.ts';
import { SketchLine, SketchLineList } from '../entities/line.ts';
import { type Anchor, placeOf, SketchPoint } from '../entities/point.ts';
import { MidPointConstraint, PolygonConstraint } from '../relations/constraints.ts';
import { bevelCorner, type Pick } from '../tools/corners.ts';
import { CurvesOf } from './curves-of.ts';

type ChamferPicks = [first: SketchLine, firstPoint: Point3D, second: SketchLine, secondPoint: Point3D];

const mirroredThrough = (center: Vec3, point: Vec3): Vec3 => add(center, subtract(center, point));

const areApart = (a: Anchor, b: Anchor): boolean => distance(placeOf(a), placeOf(b)) > TOLERANCE;

export class SketchLines extends CurvesOf<SketchLine> {
  constructor(drawing: Drawing) {
    super(drawing, SketchLine);
  }

  private line(start: Anchor, end: Anchor): SketchLine {
    if (!areApart(start, end)) warn('This line has no length: its two points are the same.');
    return this.drawing.add(SketchLine, [start, end], lineBetween(placeOf(start), placeOf(end)));
  }

  private outline(corners: readonly Anchor[]): SketchLineList {
    if (!corners.every((corner, i) => areApart(corner, corners.at(i - 1)!)))
      throw fusionError('invalid argument: a side would have no length');
    const points = corners.map((corner) => this.drawing.pointFor(corner));
    return new SketchLineList(points.map((point, i) => this.line(point, points[(i + 1) % points.length]!)));
  }

  /** The first line runs along x from the first corner. */
  rectangle(first: Anchor, opposite: Anchor): SketchLineList {
    const [[x1, y1, z1], [x2, y2, z2]] = [placeOf(first), placeOf(opposite)];
    return this.outline([first, [x2, y1, z1], opposite, [x1, y2, z2]]);
  }

  addByTwoPoints(startPoint: ApiObject, endPoint: ApiObject): SketchLine {
    return this.line(this.drawing.anchor(startPoint), this.drawing.anchor(endPoint));
  }

  addByMidpoint(midPoint: ApiObject, secondPoint: ApiObject): SketchLine {
    const [middle, end] = [this.drawing.anchor(midPoint), this.drawing.anchor(secondPoint)];
    const line = this.line(mirroredThrough(placeOf(middle), placeOf(end)), end);
    if (middle instanceof SketchPoint) new MidPointConstraint(this.drawing, [middle, line]).imply();
    return line;
  }

  addTwoPointRectangle(pointOne: ApiObject, pointTwo: ApiObject): SketchLineList {
    return this.rectangle(this.drawing.anchor(pointOne), this.drawing.anchor(pointTwo));
  }

  addCenterPointRectangle(centerPoint: Point3D, cornerPoint: ApiObject): SketchLineList {
    const corner = this.drawing.anchor(cornerPoint);
    return this.rectangle(corner, mirroredThrough(placeOf(this.drawing.anchor(centerPoint)), placeOf(corner)));
  }

  addThreePointRectangle(pointOne: ApiObject, pointTwo: ApiObject, pointThree: Point3D): SketchLineList {
    const [first, second] = [this.drawing.anchor(pointOne), this.drawing.anchor(pointTwo)];
    const [a, b, c] = [placeOf(first), placeOf(second), placeOf(this.drawing.anchor(pointThree))];
    const rise = reject(subtract(c, b), normalize(subtract(b, a)));
    return this.outline([first, second, add(b, rise), add(a, rise)]);
  }

  private polygon(center: Anchor, count: number, cornerAt: (index: number) => Anchor): SketchLineList {
    if (count < 3 || count > 10_000) throw fusionError('invalid argument edgeCount');
    const lines = this.outline(Array.from({ length: count }, (_, i) => cornerAt(i)));
    const corners = lines.items().map((line) => line.startSketchPoint);
    new PolygonConstraint(this.drawing, [this.drawing.pointFor(center), ...corners]).imply();
    return lines;
  }

  addScribedPolygon(
    centerPoint: ApiObject,
    count: number,
    angle: number,
    radius: number,
    isInscribed: boolean,
  ): SketchLineList {
    const center = this.drawing.anchor(centerPoint);
    const step = FULL_TURN / count;
    const reach = positiveSize(radius, 'radius') / (isInscribed ? 1 : Math.cos(step / 2));
    const first = isInscribed ? angle : angle - step / 2;
    return this.polygon(center, count, (i) => along(placeOf(center), heading(first + i * step), reach));
  }

  addEdgePolygon(pointOne: ApiObject, pointTwo: ApiObject, isRight: boolean, count: number): SketchLineList {
    const given = this.drawing.levelAnchors(pointOne, pointTwo);
    const [a, b] = given.map(placeOf) as [Vec3, Vec3];
    const step = (isRight ? -FULL_TURN : FULL_TURN) / count;
    const center = along(midpoint(a, b), leftOf(subtract(b, a)), 0.5 / Math.tan(step / 2));
    const spoke = subtract(a, center);
    return this.polygon(
      center,
      count,
      (i) => given[i] ?? along(center, heading(headingOf(spoke) + i * step), length(spoke)),
    );
  }

  private picks([first, firstPoint, second, secondPoint]: ChamferPicks): [Pick, Pick] {
    return [
      [this.drawing.own(first), firstPoint.vec],
      [this.drawing.own(second), secondPoint.vec],
    ];
  }

  addDistanceChamfer(...[a, b, c, d, distanceOne, distanceTwo]: [...ChamferPicks, number, number]): ApiObject {
    return bevelCorner(...this.picks([a, b, c, d]), distanceOne, () => distanceTwo);
  }

  addAngleChamfer(...[a, b, c, d, reach, angle]: [...ChamferPicks, number, number]): ApiObject {
    return bevelCorner(
      ...this.picks([a, b, c, d]),
      reach,
      (corner) => (reach * Math.sin(angle)) / Math.sin(angle + corner),
    );
  }
}
