/** Extents that depend on other geometry: through everything, or up to an entity. */
import { areParallel, dot, scale, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { split } from '../../kernel/booleans.ts';
import { type Box, boxCorners, mergeBoxes, TOLERANCE } from '../../kernel/geometry.ts';
import { heightAbove } from '../../kernel/planar/crossings.ts';
import { extendedFace, frameAround, makeSheet } from '../../kernel/primitives.ts';
import type { Shape } from '../../kernel/shape.ts';
import { invert, translation } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { BRepBody } from '../brep/body.ts';
import { BRepFace } from '../brep/face.ts';
import type { Component } from '../design/component.ts';
import { asEntity, planeOf, pointOf, spaceOf } from '../design/entities.ts';
import { fusionError } from '../outcomes.ts';
import type { ToEntityExtentDefinition } from './extents.ts';
import { viewOf } from './operations.ts';

const solidsSeenBy = (component: Component) =>
  component.parentDesign.placedBodies().map((body) => viewOf(body, component).shape);

/** How far the furthest body reaches from `origin` along `direction`. */
export function furthestReach(component: Component, origin: Vec3, direction: Vec3): number {
  const toLocal = invert(frameAround(origin, direction));
  return Math.max(0, ...solidsSeenBy(component).map((shape) => shape.transformed(toLocal).box.max[2]));
}

function distanceToCorners(box: Box, origin: Vec3): number {
  return Math.max(...boxCorners(box).map((corner) => Math.hypot(...subtract(corner, origin))));
}

/** A distance that clears every body in any direction, so that it does for a patterned copy too. */
export function clearingDistance(component: Component, origin: Vec3): number {
  const boxes = solidsSeenBy(component).map((shape) => shape.looseBox);
  return boxes.length ? 2 * distanceToCorners(mergeBoxes(boxes), origin) + 1 : 1;
}

/** A distance that takes all of `box` well past the extent's plane, if it has one. No body need lie near that. */
export function distancePastPlane(
  { entity, size }: ToEntityExtentDefinition,
  component: Component,
  box: Box,
  direction: Vec3,
): number {
  const plane = asEntity(entity).asPlane?.() && planeOf(entity, component);
  if (!plane) return 0;
  const approach = Math.abs(dot(plane.z, direction));
  const heights = boxCorners(box).map((corner) => Math.abs(heightAbove(plane, corner)));
  return approach > TOLERANCE ? (2 * Math.max(...heights)) / approach + Math.abs(size) : 0;
}

/** The distance to the entity, when it is a point or a plane square to `direction`. */
export function flatDistance(
  entity: ApiObject,
  component: Component,
  origin: Vec3,
  direction: Vec3,
): number | undefined {
  if (asEntity(entity).asPoint) return dot(subtract(pointOf(entity, component), origin), direction);
  const plane = asEntity(entity).asPlane?.() && planeOf(entity, component);
  return plane && areParallel(plane.z, direction) ? dot(subtract(plane.origin, origin), direction) : undefined;
}

/** A plane, face or body as something to cut with, extended past `box` if asked. */
export function cutterOf(entity: ApiObject, component: Component, box: Box, isExtended: boolean, name: string): Shape {
  const space = spaceOf(entity, component);
  if (entity instanceof BRepBody) {
    const [only, ...more] = entity.shape.faces;
    if (entity.isSolid || !isExtended || !only || more.length > 0) return entity.shape.transformed(space).renamed(name);
    return cutterOf(entity.faces.item(0), component, box, true, name);
  }
  if (entity instanceof BRepFace && !(isExtended && entity.asPlane())) {
    const face = entity.placed;
    const reach = distanceToCorners(box, [0, 0, 0]) + distanceToCorners(face.box, [0, 0, 0]);
    return (isExtended ? extendedFace(face, 2 * reach, name) : face.owner.part(face.whole).renamed(name)).transformed(
      space,
    );
  }
  return makeSheet(planeOf(entity, component), box, name);
}

/**
 * Trims a solid that is too long back to the entity. `names` are those of its two end faces.
 * It gives nothing when the entity doesn't lie across the whole of it.
 */
export function trimToEntity(
  long: Shape,
  extent: ToEntityExtentDefinition,
  component: Component,
  direction: Vec3,
  names: { start: string; end: string },
): Shape[] | undefined {
  const { entity } = extent;
  const chained = entity instanceof BRepFace && extent.isChained && !entity.asPlane() ? entity.body : entity;
  const cutter = cutterOf(chained, component, long.looseBox, true, `${names.end}.`);
  const pieces = split(long, [cutter.transformed(translation(scale(direction, extent.size)))]).lumps;
  const toFarSide = entity instanceof BRepBody && !extent.isMinimumSolution;
  if (pieces.some((piece) => piece.names.has(names.start) && piece.names.has(names.end))) return undefined;
  return pieces.filter((piece) => (toFarSide ? !piece.names.has(names.end) : piece.names.has(names.start)));
}

export function requireLength(distance: number, what: string): number {
  if (Math.abs(distance) <= TOLERANCE) throw fusionError(`${what} is zero, so it makes no solid`);
  return distance;
}
