/** Normals and tangent planes of the faces that construction geometry refers to. */
import { along, dot, length, normalize, reject, scale, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { type SurfaceData, TOLERANCE } from '../../kernel/geometry.ts';
import { invert, transformPoint, transformVector } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { surfaceObject } from '../core/index.ts';
import { Matrix3D } from '../core/matrices.ts';
import type { Component } from '../design/component.ts';
import { asEntity, spaceOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';

type RuledSurface = Extract<SurfaceData, { kind: 'cylinder' | 'cone' }>;

export function surfaceOf(face: ApiObject, component: Component): SurfaceData {
  const data = asEntity(face).asSurface?.();
  if (!data) throw fusionError('invalid argument: a face is needed');
  const surface = surfaceObject(data) as { data: SurfaceData; transformBy?(matrix: Matrix3D): boolean };
  surface.transformBy?.(Matrix3D.from(spaceOf(face, component)));
  return surface.data;
}

/** The outward normal where the face is nearest to `point`. */
export function normalOf(face: ApiObject, point: Vec3, component: Component): Vec3 {
  surfaceOf(face, component);
  const space = spaceOf(face, component);
  return transformVector(
    space,
    (face as ApiObject & { normalAt(point: Vec3): Vec3 }).normalAt(transformPoint(invert(space), point)),
  );
}

/** Where a cylinder or cone faces in the radial direction `outward`, at `height` along its axis, and its normal there. */
export function touchRuled(surface: RuledSurface, outward: Vec3, height = 0): [point: Vec3, normal: Vec3] {
  const slope = surface.kind === 'cone' ? Math.tan(surface.halfAngle) : 0;
  const point = along(along(surface.origin, surface.axis, height), outward, surface.radius + slope * height);
  return [point, normalize(along(outward, surface.axis, -slope))];
}

/** The point of the surface that lies towards `target`, and the normal there. */
export function touchTowards(surface: SurfaceData, target: Vec3): [point: Vec3, normal: Vec3] {
  if (surface.kind === 'freeform' || surface.kind === 'torus')
    throw unsupported('a tangent plane to a torus or a freeform face');
  const offset = subtract(target, surface.origin);
  if (surface.kind === 'plane') return [along(target, surface.normal, -dot(offset, surface.normal)), surface.normal];
  const radial = surface.kind === 'sphere' ? offset : reject(offset, surface.axis);
  if (length(radial) <= TOLERANCE) throw fusionError('invalid argument pointEntity: it lies at the centre of the face');
  const outward = scale(radial, 1 / length(radial));
  if (surface.kind === 'sphere') return [along(surface.origin, outward, surface.radius), outward];
  return touchRuled(surface, outward, dot(offset, surface.axis));
}
