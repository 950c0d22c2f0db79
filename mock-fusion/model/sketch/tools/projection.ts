/** Bringing the model's geometry, or another sketch's, into a sketch. */
import { along, length, normalize, reject } from '../../../../protocol/vector.ts';
import { type CurveData, TOLERANCE, transformCurve } from '../../../kernel/geometry.ts';
import { lineBetween } from '../../../kernel/planar/conics.ts';
import { axisMeetsPlane, curveMeetsSurface, footOnAxis, planesMeet } from '../../../kernel/planar/crossings.ts';
import { ORIGIN, X_AXIS, Z_AXIS } from '../../../kernel/planar/flat.ts';
import { flatten, silhouetteOf } from '../../../kernel/planar/shadows.ts';
import {
  type Axis,
  compose,
  IDENTITY,
  invert,
  type Transform,
  transformAxis,
  transformPoint,
} from '../../../kernel/transform.ts';
import type { ApiObject } from '../../api-object.ts';
import type { BRepBody } from '../../brep/body.ts';
import type { BRepFace } from '../../brep/face.ts';
import { asEntity, spaceOf } from '../../design/entities.ts';
import { FusionError, fusionError, unsupported } from '../../outcomes.ts';
import type { Drawing, Follower } from '../drawing.ts';
import type { SketchEntity } from '../entities/entity.ts';
import { type Trace, Tracing } from './tracing.ts';

type Shape = Trace['shape'];
/** `project` flattens onto the sketch plane, `include` copies in place, and `cut` takes what lies in the plane. */
type ProjectionKind = 'project' | 'include' | 'cut';

type Solid = BRepBody | BRepFace;

const isSolid = (source: ApiObject): source is Solid => 'sectionCurves' in source;

const SKETCH_PLANE = { kind: 'plane', origin: ORIGIN, normal: Z_AXIS, xAxis: X_AXIS } as const;
/** An axis or a plane has no ends, and shows as a short line. */
const HALF_AXIS = 1;

function lineAlong(axis: Axis): CurveData {
  const middle = footOnAxis(axis, ORIGIN);
  return lineBetween(along(middle, axis.direction, -HALF_AXIS), along(middle, axis.direction, HALF_AXIS));
}

function cutByPlane(shape: Shape): Shape[] {
  if (Array.isArray(shape)) return Math.abs(shape[2]) <= TOLERANCE ? [shape] : [];
  return curveMeetsSurface(shape, SKETCH_PLANE);
}

function shapesOfAxis(axis: Axis, kind: ProjectionKind): Shape[] {
  if (kind === 'include') return [lineAlong(axis)];
  if (kind === 'cut') return [axisMeetsPlane(axis, IDENTITY)].filter((point) => point !== undefined);
  const seen = reject(axis.direction, Z_AXIS);
  return [flatten(length(seen) < 1e-9 ? axis.origin : lineAlong({ origin: axis.origin, direction: normalize(seen) }))];
}

function shapesOfPlane(plane: Transform, kind: ProjectionKind): Shape[] {
  if (kind !== 'cut' && Math.abs(plane.z[2]) > 1e-7) {
    throw fusionError('invalid argument: the plane must be perpendicular to the sketch');
  }
  const meeting = planesMeet(IDENTITY, plane);
  return meeting ? [lineAlong(meeting)] : [];
}

function shapesOfSolid(solid: Solid, kind: ProjectionKind, toSketch: Transform): Shape[] {
  if (kind === 'cut') return solid.sectionCurves(invert(toSketch)).map((curve) => transformCurve(toSketch, curve));
  const silhouette = silhouetteOf((solid as BRepBody).shape.transformed(toSketch));
  if (!silhouette) throw unsupported('the silhouette of a body with freeform faces, or with slanting cones or tori');
  return silhouette;
}

/** In sketch space. */
function shapesOf(source: ApiObject, kind: ProjectionKind, toSketch: Transform): Shape[] {
  if (isSolid(source)) return shapesOfSolid(source, kind, toSketch);
  const entity = asEntity(source);
  if (!('ownerComponent' in source)) throw fusionError('Bad entity parameter');
  const [curve, point] = [entity.asCurve?.(), entity.asPoint?.()];
  const shape = curve ? transformCurve(toSketch, curve) : point && transformPoint(toSketch, point);
  if (shape) return kind === 'cut' ? cutByPlane(shape) : [kind === 'project' ? flatten(shape) : shape];
  const [axis, plane] = 'component' in source ? [entity.asAxis?.(), entity.asPlane?.()] : [];
  if (axis) return shapesOfAxis(transformAxis(toSketch, axis), kind);
  if (plane) return shapesOfPlane(compose(toSketch, plane), kind);
  throw fusionError('Bad entity parameter');
}

/** A face stands for its edges, and so does a body that is included. */
function partsOf(source: ApiObject, kind: ProjectionKind): readonly ApiObject[] {
  const isWhole = kind === 'cut' || (kind === 'project' && 'lumps' in source);
  return isSolid(source) && !isWhole ? source.edges.items() : [source];
}

export class Projection implements Follower {
  readonly isWithinSketch = false;
  private readonly tracing: Tracing;

  constructor(
    private readonly drawing: Drawing,
    private readonly sources: readonly ApiObject[],
    private readonly kind: ProjectionKind,
  ) {
    this.tracing = new Tracing(drawing, this);
  }

  private traces(): Trace[] {
    const { frame, parentComponent } = this.drawing.sketch;
    return this.sources.flatMap((source) => {
      const toSketch = compose(invert(frame), spaceOf(source, parentComponent));
      const parts = partsOf(source, this.kind);
      const traces = parts.flatMap((origin) =>
        shapesOf(origin, this.kind, toSketch).map((shape, part) => ({ origin, part, shape })),
      );
      // Of a face seen edge on, the edges that shrink to points add nothing.
      return parts.length > 1 ? traces.filter(({ shape }) => !Array.isArray(shape)) : traces;
    });
  }

  start(isLinked = true): SketchEntity[] {
    const { history } = this.drawing.sketch.design;
    const outer = history.building;
    // What a step reads while it is being built is held by that step, and never counts as stale.
    history.building = this.drawing.sketch;
    try {
      this.tracing.update(this.traces());
    } finally {
      history.building = outer;
    }
    if (isLinked) this.drawing.followers.push(this);
    else this.drawing.dismiss(this);
    return this.tracing.entities;
  }

  letGo(entity: SketchEntity): void {
    entity.release();
  }

  follow(): void {
    try {
      this.tracing.update(this.traces());
    } catch (error) {
      if (!(error instanceof FusionError)) throw error;
      this.drawing.sketch.caution('geometry that it projects is gone, so the projection stays where it last was.');
    }
  }
}
