import { subtract, type Vec3 } from '../../../protocol/vector.ts';
import { looseBox } from '../../kernel/bounds.ts';
import { compoundOf } from '../../kernel/convert.ts';
import { makeEdge } from '../../kernel/curves.ts';
import { gapBetween, vertexAt } from '../../kernel/measure.ts';
import { makeSheet } from '../../kernel/primitives.ts';
import { Shape } from '../../kernel/shape.ts';
import type { Axis, Frame } from '../../kernel/transform.ts';
import { ApiObject } from '../api-object.ts';
import { OrientedBoundingBox3D } from '../core/boxes.ts';
import { angleBetween, Point3D, type Vector3D } from '../core/points.ts';
import { asEntity } from '../design/entities.ts';
import { classNameOf, fusionError, unsupported, warn } from '../outcomes.ts';
import { HeldTopology } from './held.ts';
import { bodiesIn, boxAlong } from './physical-properties.ts';

export class MeasureResults extends ApiObject {
  constructor(
    readonly value: number,
    readonly positionOne: Point3D,
    readonly positionTwo: Point3D,
    readonly positionThree: Point3D | null = null,
  ) {
    super();
  }
}

function pointIn(entity: ApiObject): Vec3 | undefined {
  return entity instanceof Point3D ? entity.vec : asEntity(entity).asPoint?.();
}

function geometryOf(entity: ApiObject): Shape['raw'] {
  if (entity instanceof HeldTopology) return entity.placed.whole;
  if ('placedBodies' in entity) return compoundOf(bodiesIn(entity).map((body) => body.shape.raw));
  const [point, curve] = [pointIn(entity), asEntity(entity).asCurve?.()];
  if (point) return vertexAt(point);
  if (curve) return makeEdge(curve);
  throw unsupported(`measuring a ${classNameOf(entity)}`);
}

/** A construction plane or a plain `Plane`, which unlike a face has no rim. */
function endlessPlaneOf(entity: ApiObject): Frame | undefined {
  const isBounded = entity instanceof HeldTopology || 'parentSketch' in entity;
  return isBounded ? undefined : asEntity(entity).asPlane?.();
}

function geometryFacing(entity: ApiObject, other: ApiObject): Shape['raw'] {
  const plane = endlessPlaneOf(entity);
  return plane ? makeSheet(plane, looseBox(geometryOf(other)), '').raw : geometryOf(entity);
}

/** A line's direction or a plane's normal, and a point on either. */
function bearingOf(entity: ApiObject): Axis & { isPlane: boolean } {
  const plane = asEntity(entity).asPlane?.();
  const axis = plane ? { origin: plane.origin, direction: plane.z } : asEntity(entity).asAxis?.();
  if (!axis) throw fusionError(`invalid argument: a ${classNameOf(entity)} has no direction to measure from`);
  return { ...axis, isPlane: plane !== undefined };
}

export class MeasureManager extends ApiObject {
  measureMinimumDistance(one: ApiObject, two: ApiObject): MeasureResults {
    const { distance, from, to } = gapBetween(geometryFacing(one, two), geometryFacing(two, one));
    return new MeasureResults(distance, Point3D.from(from), Point3D.from(to));
  }

  measureAngle(one: ApiObject, two: ApiObject, three: ApiObject | null): MeasureResults {
    if (three) {
      const [first, apex, last] = [one, two, three].map(pointIn);
      if (!first || !apex || !last) throw fusionError('invalid argument: an angle of three things needs three points');
      const angle = angleBetween(subtract(first, apex), subtract(last, apex));
      return new MeasureResults(angle, Point3D.from(first), Point3D.from(apex), Point3D.from(last));
    }
    const [first, second] = [bearingOf(one), bearingOf(two)];
    const turn = angleBetween(first.direction, second.direction);
    const acute = Math.min(turn, Math.PI - turn);
    if (Math.abs(Math.sin(2 * acute)) > 1e-9)
      warn('The mock gives the acute angle here. Fusion may give its supplement.');
    const angle = first.isPlane === second.isPlane ? acute : Math.PI / 2 - acute;
    return new MeasureResults(angle, Point3D.from(first.origin), Point3D.from(second.origin));
  }

  getOrientedBoundingBox(geometry: ApiObject, lengthVector: Vector3D, widthVector: Vector3D): OrientedBoundingBox3D {
    const { frame } = OrientedBoundingBox3D.create(new Point3D(), lengthVector, widthVector, 0, 0, 0);
    return boxAlong(Shape.numbered(geometryOf(geometry), ''), frame);
  }
}
