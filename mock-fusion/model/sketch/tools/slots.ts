import { along, distance, normalize, subtract, type Vec3 } from '../../../../protocol/vector.ts';
import { arcBetween, lineBetween } from '../../../kernel/planar/conics.ts';
import { heading, leftOf, X_AXIS } from '../../../kernel/planar/flat.ts';
import type { ApiObject } from '../../api-object.ts';
import { positiveSize } from '../../core/arguments.ts';
import { unsupported } from '../../outcomes.ts';
import type { ValueInput } from '../../parameters/index.ts';
import type { Drawing } from '../drawing.ts';
import { SketchArc } from '../entities/conics.ts';
import { SketchLine } from '../entities/line.ts';
import { type Anchor, placeOf, SketchPoint } from '../entities/point.ts';
import { HorizontalConstraint, MidPointConstraint, ParallelConstraint } from '../relations/constraints.ts';
import {
  ALIGNED,
  SketchAngularDimension,
  SketchDiameterDimension,
  SketchLinearDimension,
} from '../relations/dimensions.ts';
import { TangentConstraint } from '../relations/tangent.ts';

export type SlotArguments = [
  from: ApiObject,
  to: ApiObject,
  width: ValueInput,
  createWidthDimension: boolean,
  length: ValueInput | null,
  angle: ValueInput | null,
];

/** What a slot's two points are: the centres of its arcs, its middle and one such centre, or its tips. */
type SlotStyle = 'centers' | 'middle' | 'tips';

function drawLine(drawing: Drawing, start: Anchor, end: Anchor): SketchLine {
  return drawing.add(SketchLine, [start, end], lineBetween(placeOf(start), placeOf(end)));
}

function drawOutline(
  drawing: Drawing,
  centers: [Vec3, Vec3],
  radius: number,
): [SketchArc, SketchArc, SketchLine, SketchLine] {
  const left = leftOf(normalize(subtract(centers[1], centers[0])));
  const [first, second] = centers.map((center, i) => {
    const [start, end] = [along(center, left, i ? -radius : radius), along(center, left, i ? radius : -radius)];
    return drawing.add(SketchArc, [start, center, end], arcBetween(center, start, end));
  }) as [SketchArc, SketchArc];
  const sides = [
    drawLine(drawing, first.endSketchPoint, second.startSketchPoint),
    drawLine(drawing, second.endSketchPoint, first.startSketchPoint),
  ] as const;
  for (const side of sides) for (const arc of [first, second]) new TangentConstraint(drawing, [side, arc]).imply();
  new ParallelConstraint(drawing, [...sides]).imply();
  return [first, second, ...sides];
}

/** The points of the slot that stand where the script's two points were meant to. */
function handlesOf(
  style: SlotStyle,
  arcs: SketchArc[],
  spine: SketchLine,
  places: [Vec3, Vec3],
): [SketchPoint, SketchPoint] {
  const middleOf = (curve: SketchLine | SketchArc, place: Vec3) => {
    const point = spine.drawing.pointFor(place);
    new MidPointConstraint(spine.drawing, [point, curve]).imply();
    return point;
  };
  if (style === 'tips') return [middleOf(arcs[0]!, places[0]), middleOf(arcs[1]!, places[1])];
  return [style === 'middle' ? middleOf(spine, places[0]) : spine.startSketchPoint, spine.endSketchPoint];
}

/** Returns the two arcs, the two sides, the construction lines and the dimensions, in Fusion's order. */
export function addSlot(
  drawing: Drawing,
  style: SlotStyle,
  ...[from, to, width, hasWidth, length, angle]: SlotArguments
): ApiObject[] {
  const table = drawing.sketch.design.parameterTable;
  const given = drawing.levelAnchors(from, to);
  const [start, aim] = given.map(placeOf) as [Vec3, Vec3];
  const radius = positiveSize(table.evaluate(width, 'length'), 'width') / 2;
  const reach = positiveSize(length ? table.evaluate(length, 'length') : distance(start, aim), 'length');
  const tilt = angle && table.evaluate(angle, 'angle');
  if (tilt && (tilt < 0 || tilt >= Math.PI)) throw unsupported("a slot's angle below 0, or of 180 degrees or more");
  const turn = tilt && (aim[1] < start[1] ? -tilt : tilt);
  if (turn === null) positiveSize(distance(start, aim), 'endPoint');
  const direction = turn === null ? normalize(subtract(aim, start)) : heading(turn);
  const [near, far] = { centers: [0, reach], middle: [-reach, reach], tips: [radius, reach - radius] }[style];
  positiveSize(far! - near!, 'length');

  const [first, second, ...sides] = drawOutline(
    drawing,
    [along(start, direction, near!), along(start, direction, far!)],
    radius,
  );
  const spine = drawLine(drawing, first.centerSketchPoint, second.centerSketchPoint);
  const handles = handlesOf(style, [first, second], spine, [start, along(start, direction, reach)]);
  for (const [i, anchor] of given.entries())
    if (anchor instanceof SketchPoint) drawing.implyCoincidence(handles[i]!, anchor);
  const level = angle && drawLine(drawing, spine.startSketchPoint, along(spine.shape.start, X_AXIS, reach));
  const guides = level ? [spine, level] : [spine];
  for (const guide of guides) guide.isConstruction = true;

  const label = along(spine.shape.start, heading((turn ?? 0) / 2), radius);
  const dimensions = [];
  if (hasWidth) dimensions.push(new SketchDiameterDimension(drawing, [first]).placeImplied(label, width));
  if (length) dimensions.push(new SketchLinearDimension(drawing, handles, ALIGNED).placeImplied(label, length));
  if (level) {
    new HorizontalConstraint(drawing, [level]).imply();
    dimensions.push(new SketchAngularDimension(drawing, [level, spine], label).placeImplied(label, angle));
  }
  if (hasWidth && style !== 'centers') dimensions.push(dimensions.shift()!);
  return [first, second, ...sides, ...guides, ...dimensions];
}
