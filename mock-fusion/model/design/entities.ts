/** Reading what a script passed as a plane, an axis, a point, a curve or a profile. */
import { length, normalize, type Vec3 } from '../../../protocol/vector.ts';
import { type CurveData, type SurfaceData, transformCurve } from '../../kernel/geometry.ts';
import type { Region } from '../../kernel/region.ts';
import { moveRegion } from '../../kernel/regions.ts';
import {
  type Axis,
  compose,
  type Frame,
  IDENTITY,
  invert,
  isRigid,
  type Transform,
  transformAxis,
  transformPoint,
} from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { ObjectCollection } from '../core/object-collection.ts';
import { Point3D, Vector3D } from '../core/points.ts';
import { classNameOf, fusionError, unsupported } from '../outcomes.ts';
import type { Component } from './component.ts';
import type { Occurrence } from './occurrence.ts';
import type { Step } from './step.ts';

/** What an entity can be, as it is now, in its own space: its component's, or for a proxy the root's. */
export interface Entity {
  readonly ownerComponent: Component;
  readonly assemblyContext: Occurrence | null;
  asPlane?(): Frame | undefined;
  asAxis?(): Axis | undefined;
  asPoint?(): Vec3;
  asCurve?(): CurveData;
  asCurves?(): CurveData[];
  asRegions?(): Region[];
  asSurface?(): SurfaceData;
  /** The curves that share an end with this one. */
  connectedCurves?(): Entity[];
}

/** One entity, or those in a collection. */
export function membersOf(input: ApiObject | null): readonly ApiObject[] {
  if (!input) return [];
  return input instanceof ObjectCollection ? [...input.items()] : [input];
}

export function asEntity(entity: ApiObject | Entity | null): Partial<Entity> {
  if (entity && 'isValid' in entity && !entity.isValid)
    throw fusionError('An API Object refers to a deleted Object', 4);
  const step = ((entity as { parentSketch?: Step } | null)?.parentSketch ?? entity) as Partial<Step> | null;
  // Fusion would suppress what is built on it too.
  if (step?.isReference && step.isSkipped) throw unsupported(`building on ${step.name} while it is suppressed`);
  return (entity ?? {}) as Partial<Entity>;
}

/** From the entity's own space into the component's. Plain geometry is taken to be there already. */
export function spaceOf(entity: ApiObject | Entity | null, component: Component): Transform {
  const { ownerComponent, assemblyContext } = asEntity(entity);
  if (!ownerComponent || (ownerComponent === component && !assemblyContext)) return IDENTITY;
  if (!assemblyContext && !ownerComponent.isRoot) {
    throw fusionError(
      `object is not in the assembly context of this component: it belongs to "${ownerComponent.name}", so pass its createForAssemblyContext(occurrence)`,
    );
  }
  return invert(ownerComponent === component && assemblyContext ? assemblyContext.placement : component.placement);
}

export function requireRigid(transform: Transform): Transform {
  if (!isRigid(transform)) throw fusionError('invalid transform: it may move and turn, but not scale or mirror');
  return transform;
}

function demand<T>(found: T | undefined, entity: ApiObject | Entity | null, wanted: string): T {
  if (found !== undefined) return found;
  throw fusionError(
    `invalid argument: ${wanted} is needed, and this ${entity ? classNameOf(entity) : 'None'} is not one`,
  );
}

export function planeOf(entity: ApiObject | Entity | null, component: Component): Frame {
  return compose(spaceOf(entity, component), demand(asEntity(entity).asPlane?.(), entity, 'a plane or a planar face'));
}

export function axisOf(entity: ApiObject | Entity | null, component: Component): Axis {
  const axis = demand(asEntity(entity).asAxis?.(), entity, 'an axis, a straight line or a round face');
  return transformAxis(spaceOf(entity, component), axis);
}

/** A line's direction, or a plane's normal. */
export function directionOf(entity: ApiObject | null, component: Component): Vec3 {
  if (entity instanceof Vector3D && length(entity.vec) > 0) return normalize(entity.vec);
  const isPlane = !asEntity(entity).asAxis?.() && asEntity(entity).asPlane?.();
  return isPlane ? planeOf(entity, component).z : axisOf(entity, component).direction;
}

export function pointOf(entity: ApiObject | Entity | null, component: Component): Vec3 {
  if (entity instanceof Point3D) return entity.vec;
  const point = entity instanceof Vector3D ? undefined : asEntity(entity).asPoint?.();
  return transformPoint(spaceOf(entity, component), demand(point, entity, 'a point'));
}

export function curveOf(entity: ApiObject | Entity | null, component: Component): CurveData {
  return transformCurve(spaceOf(entity, component), demand(asEntity(entity).asCurve?.(), entity, 'a curve or an edge'));
}

export function curvesOf(entity: ApiObject | Entity | null, component: Component): CurveData[] {
  const curves = asEntity(entity).asCurves?.();
  if (!curves) return [curveOf(entity, component)];
  const space = spaceOf(entity, component);
  return curves.map((curve) => transformCurve(space, curve));
}

export function regionsOf(entity: ApiObject | Entity | null, component: Component): Region[] {
  const space = spaceOf(entity, component);
  const regions = demand(asEntity(entity).asRegions?.(), entity, 'a profile or a planar face');
  return regions.map((region) => moveRegion(region, space));
}
