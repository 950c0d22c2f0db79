/** Finding bodies, faces, edges and vertices by where they are. */
import { along, distance, type Vec3 } from '../../../protocol/vector.ts';
import { makeEdge } from '../../kernel/curves.ts';
import { boxCenter, boxDiagonal, TOLERANCE } from '../../kernel/geometry.ts';
import { gapBetween, meetingPoints, vertexAt } from '../../kernel/measure.ts';
import type { Shape } from '../../kernel/shape.ts';
import type { Axis } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { Point3D } from '../core/points.ts';
import type { BRepBody } from './body.ts';

interface Candidate {
  entity: ApiObject;
  raw: Shape['raw'];
}

/** `entityType` is a member of `BRepEntityTypes`. */
function candidatesIn(body: BRepBody, entityType: number): Candidate[] {
  const list = [undefined, body.faces, body.edges, body.vertices][entityType];
  if (!list) return [{ entity: body, raw: body.shape.raw }];
  return list.items().map((entity) => ({ entity, raw: entity.placed.whole }));
}

const reachOf = (tolerance: number) => Math.max(tolerance, 10 * TOLERANCE);

export function entitiesNear(
  bodies: readonly BRepBody[],
  point: Vec3,
  entityType: number,
  tolerance: number,
): ApiObject[] {
  const probe = vertexAt(point);
  return bodies
    .flatMap((body) => candidatesIn(body, entityType))
    .filter(({ raw }) => gapBetween(probe, raw).distance <= reachOf(tolerance))
    .map(({ entity }) => entity);
}

/** Nearest first. */
export function entitiesAlongRay(
  bodies: readonly BRepBody[],
  { origin, direction }: Axis,
  entityType: number,
  tolerance: number,
): { entity: ApiObject; point: Point3D }[] {
  const hits = bodies.flatMap((body) => {
    const box = body.shape.looseBox;
    const end = along(origin, direction, distance(origin, boxCenter(box)) + boxDiagonal(box));
    const ray = makeEdge({ kind: 'line', start: origin, end });
    const parts =
      entityType === 0
        ? candidatesIn(body, 1).map(({ raw }) => ({ entity: body, raw }))
        : candidatesIn(body, entityType);
    return parts.flatMap(({ entity, raw }) =>
      meetingPoints(ray, raw, reachOf(tolerance)).map((point) => ({ entity, point })),
    );
  });
  hits.sort((a, b) => distance(origin, a.point) - distance(origin, b.point));
  const firstHits = new Map<ApiObject, Vec3>();
  for (const { entity, point } of hits) if (!firstHits.has(entity)) firstHits.set(entity, point);
  return [...firstHits].map(([entity, point]) => ({ entity, point: Point3D.from(point) }));
}
