/** Moving and copying entities by a matrix. */
import { distance } from '../../../../protocol/vector.ts';
import { TOLERANCE, transformCurve } from '../../../kernel/geometry.ts';
import { isSimilarity, type Transform, transformPoint } from '../../../kernel/transform.ts';
import { fusionError, unsupported, warn } from '../../outcomes.ts';
import type { Drawing, Follower } from '../drawing.ts';
import { anticlockwise } from '../entities/conics.ts';
import { type CurveClass, SketchCurve } from '../entities/curve.ts';
import type { SketchEntity } from '../entities/entity.ts';
import { SketchPoint } from '../entities/point.ts';

/** From each original to its copy: points first, then curves. */
export type Copies = Map<SketchEntity, SketchEntity>;

function partsOf(
  entities: readonly SketchEntity[],
  transform: Transform,
): { points: SketchPoint[]; curves: SketchCurve[] } {
  if (!isSimilarity(transform))
    throw fusionError('invalid transform: it may move, turn or scale evenly, but not stretch');
  if (!entities.every((entity) => entity instanceof SketchPoint || entity instanceof SketchCurve)) {
    throw unsupported('moving, copying or patterning sketch text');
  }
  const curves = [...new Set(entities)].filter((entity) => entity instanceof SketchCurve);
  return { points: [...new Set(entities.flatMap((entity) => entity.anchors))], curves };
}

export function moveEntities(drawing: Drawing, entities: readonly SketchEntity[], transform: Transform): void {
  const { points, curves } = partsOf(entities, transform);
  const free = points.filter((point) => !point.isLocked);
  const isLeftBehind = ({ isLocked, place }: SketchPoint) =>
    isLocked && distance(place, transformPoint(transform, place)) > TOLERANCE;
  const rigid = curves.filter((curve) => !curve.isLocked && !curve.anchors.some(isLeftBehind));
  if (rigid.length < curves.length || points.some(isLeftBehind)) {
    warn('Sketch.move() left fixed or projected points where they were.');
  }
  const shapes = rigid.map((curve) => transformCurve(transform, curve.shape));
  drawing.drag([...free, ...rigid], () => {
    for (const point of free) point.moveTo(transformPoint(transform, point.place));
    for (const [i, curve] of rigid.entries()) curve.adopt(shapes[i]!);
  });
}

export function copyEntities(
  entities: readonly SketchEntity[],
  transform: Transform,
  target: Drawing,
  leader?: Follower,
): Copies {
  const { points, curves } = partsOf(entities, transform);
  const chosen = new Set(entities);
  const copies: Copies = new Map();
  for (const point of points) {
    const place = transformPoint(transform, point.place);
    copies.set(point, chosen.has(point) ? target.addLonePoint(place) : target.pointFor(place));
  }
  for (const curve of curves) {
    const anchors = curve.anchors.map((point) => copies.get(point) as SketchPoint);
    const copy = target.add(curve.constructor as CurveClass, anchors, transformCurve(transform, curve.shape));
    copy.isConstruction = curve.isConstruction;
    copies.set(curve, copy);
  }
  for (const copy of copies.values()) copy.leader = leader;
  return copies;
}

/** Brings copies up to date with their originals, under a transform that does not mirror. */
export function placeCopies(copies: Copies, transform: Transform): void {
  for (const [original, copy] of copies) {
    if (original instanceof SketchPoint) (copy as SketchPoint).moveTo(transformPoint(transform, original.place));
    if (original instanceof SketchCurve)
      (copy as SketchCurve).adopt(anticlockwise(transformCurve(transform, original.shape)));
  }
}
