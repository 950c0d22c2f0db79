import { along, dot, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { type CurveData, curveEnds } from '../../kernel/geometry.ts';
import { areaOf } from '../../kernel/measure.ts';
import { axisThrough, footOnAxis } from '../../kernel/planar/crossings.ts';
import { middleOf } from '../../kernel/planar/evaluate.ts';
import { frameAround } from '../../kernel/primitives.ts';
import { type Frame, IDENTITY } from '../../kernel/transform.ts';
import { ApiObject } from '../api-object.ts';
import type { BRepFace } from '../brep/face.ts';
import { Point3D, Vector3D } from '../core/points.ts';
import { asEntity } from '../design/entities.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { fusionError } from '../outcomes.ts';

const KEY_POINT = { start: 0, middle: 1, end: 2, center: 3 };

function keyPointOf(curve: CurveData, keyPoint: number): Vec3 {
  if (keyPoint === KEY_POINT.middle) return middleOf(curve);
  if (keyPoint !== KEY_POINT.center) return curveEnds(curve)[keyPoint === KEY_POINT.start ? 0 : 1];
  if (!('center' in curve))
    throw fusionError('invalid argument keyPointType: only a circle, arc or ellipse has a centre');
  return curve.center;
}

/** The normal of the sketch that an entity is in, turned as the entity's occurrence is. */
function sketchNormalOf(entity: ApiObject): Vec3 | undefined {
  return (entity as { parentSketch?: { asPlane(): Frame } }).parentSketch?.asPlane().z;
}

/** A place and a direction to join at. */
export abstract class JointFrame extends ApiObject {
  abstract get frame(): Frame;

  get primaryAxisVector(): Vector3D {
    return Vector3D.from(this.frame.z);
  }

  get secondaryAxisVector(): Vector3D {
    return Vector3D.from(this.frame.x);
  }

  get thirdAxisVector(): Vector3D {
    return Vector3D.from(this.frame.y);
  }
}

export class JointGeometry extends JointFrame {
  /** `locate` gives its frame as the entity is now, in the entity's own space. */
  private constructor(
    readonly entityOne: ApiObject,
    readonly keyPointType: number,
    private readonly locate: () => Frame,
  ) {
    super();
    locate();
  }

  static createByPlanarFace(face: BRepFace, edge: ApiObject | null, keyPoint: number): JointGeometry {
    return JointGeometry.onPlane(face, edge, keyPoint);
  }

  static createByProfile(profile: ApiObject, curve: ApiObject | null, keyPoint: number): JointGeometry {
    return JointGeometry.onPlane(profile, curve, keyPoint);
  }

  private static onPlane(planar: ApiObject, edge: ApiObject | null, keyPoint: number): JointGeometry {
    return new JointGeometry(planar, keyPoint, () => {
      const { face, plane } = asEntity(planar).asRegions!()[0]!;
      if (!edge && keyPoint !== KEY_POINT.center)
        throw fusionError('invalid argument keyPointType: with no edge it must be CenterKeyPoint');
      return frameAround(edge ? keyPointOf(asEntity(edge).asCurve!(), keyPoint) : areaOf(face).centroid, plane.z);
    });
  }

  static createByNonPlanarFace(face: BRepFace, keyPoint: number): JointGeometry {
    return new JointGeometry(face, keyPoint, () => {
      const { surface, geometry } = face.placed;
      if (surface.kind === 'sphere' || surface.kind === 'torus') {
        if (keyPoint !== KEY_POINT.center)
          throw fusionError('invalid argument keyPointType: a sphere or torus takes CenterKeyPoint');
        return frameAround(surface.origin, face.asAxis()?.direction ?? IDENTITY.z);
      }
      const axis = face.asAxis();
      if (!axis || keyPoint === KEY_POINT.center)
        throw fusionError('invalid argument: a cylinder or cone takes its start, middle or end key point');
      const ends = [0, 1].map((v) => footOnAxis(axis, geometry.point(geometry.within(0, v))));
      const heights = ends.map((end) => dot(subtract(end, axis.origin), axis.direction)).sort((a, b) => a - b);
      const height = heights[0]! + (keyPoint / 2) * (heights[1]! - heights[0]!);
      return frameAround(along(axis.origin, axis.direction, height), axis.direction);
    });
  }

  static createByCurve(entity: ApiObject, keyPoint: number): JointGeometry {
    return new JointGeometry(entity, keyPoint, () => {
      const curve = asEntity(entity).asCurve?.();
      if (!curve) throw fusionError('invalid argument curve');
      const normal =
        'normal' in curve ? curve.normal : (sketchNormalOf(entity) ?? axisThrough(...curveEnds(curve)).direction);
      return frameAround(keyPointOf(curve, keyPoint), normal);
    });
  }

  static createByPoint(entity: ApiObject): JointGeometry {
    return new JointGeometry(entity, KEY_POINT.center, () => {
      const point = asEntity(entity).asPoint?.();
      if (!point)
        throw fusionError('invalid argument point: it must be a vertex, a sketch point or a construction point');
      return frameAround(point, sketchNormalOf(entity) ?? IDENTITY.z);
    });
  }

  get frame(): Frame {
    return this.locate();
  }

  /** The occurrence that it moves with. */
  get carrier(): Occurrence | null {
    return asEntity(this.entityOne).assemblyContext ?? null;
  }

  get origin(): Point3D {
    return Point3D.from(this.frame.origin);
  }
}
