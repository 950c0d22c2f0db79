import { along, areParallel, cross, dot, negate, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { curveEnds, TOLERANCE } from '../../kernel/geometry.ts';
import { axesMeet, footOnAxis, footOnPlane } from '../../kernel/planar/crossings.ts';
import { middleOf } from '../../kernel/planar/evaluate.ts';
import { type Axis, compose, IDENTITY, type Transform, transformPoint } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import { Point3D, type Vector3D } from '../core/points.ts';
import type { Component } from '../design/component.ts';
import { asEntity, axisOf, curveOf, planeOf, pointOf, spaceOf } from '../design/entities.ts';
import { fusionError, warn } from '../outcomes.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import type { SketchPoint } from '../sketch/index.ts';
import {
  DIRECTION,
  DistanceExtentDefinition,
  type ExtentDefinition,
  ThroughAllExtentDefinition,
  ToEntityExtentDefinition,
} from './extents.ts';
import { OPERATION } from './operations.ts';
import type { ThreadInfo } from './thread-info.ts';
import { ToolInput } from './tool-feature.ts';

type HoleMouth =
  | { kind: 'simple' }
  | { kind: 'counterbore'; diameter: ValueInput; depth: ValueInput }
  | { kind: 'countersink'; diameter: ValueInput; angle: ValueInput };

/** Where the holes are, as axes that point into the material. `offsets` holds the values of `offsetInputs`. */
export interface HolePosition {
  offsetInputs?: ValueInput[];
  locate(component: Component, offsets: number[]): Axis[];
}

/** From the space of the component that the entity is native to, also when it is a proxy. */
function nativeSpaceOf(entity: ApiObject, component: Component): Transform {
  return compose(spaceOf(entity, component), asEntity(entity).assemblyContext?.placement ?? IDENTITY);
}

function onPlane(planar: ApiObject, component: Component, point: Vec3): Axis[] {
  const plane = planeOf(planar, component);
  return [{ origin: footOnPlane(plane, point), direction: negate(plane.z) }];
}

export class HoleFeatureInput extends ToolInput {
  tipAngle: ValueInput | null = null;
  isDefaultDirection = true;
  placing?: HolePosition;
  depth?: ExtentDefinition;
  heading = DIRECTION.positive;
  tap?: ThreadInfo;

  constructor(
    readonly diameter: ValueInput,
    readonly mouth: HoleMouth,
  ) {
    super(OPERATION.cut);
  }

  get isModeled(): boolean {
    return false;
  }

  get isFullLength(): boolean {
    return true;
  }

  private place(locate: HolePosition['locate'], offsetInputs?: ValueInput[]): boolean {
    this.placing = { locate, offsetInputs };
    return true;
  }

  setPositionBySketchPoint(point: SketchPoint): boolean {
    return this.placeAtSketchPoints([point]);
  }

  setPositionBySketchPoints(points: ObjectCollection): boolean {
    return this.placeAtSketchPoints([...points.items()] as SketchPoint[]);
  }

  private placeAtSketchPoints(points: SketchPoint[]): boolean {
    if (points.length === 0 || points.some((point) => !('connectedEntities' in point))) {
      throw fusionError('invalid argument sketchPoints: it must hold one or more SketchPoints');
    }
    return this.place((component) => {
      const axes = points.map((point) => {
        const native = (point.nativeObject ?? point) as SketchPoint;
        const plane = compose(nativeSpaceOf(point, component), native.parentSketch.asPlane());
        return { origin: pointOf(point, component), direction: negate(plane.z) };
      });
      const [first] = axes as [Axis];
      const isLevel = ({ origin, direction }: Axis) =>
        areParallel(direction, first.direction) &&
        Math.abs(dot(subtract(origin, first.origin), direction)) < 10 * TOLERANCE;
      if (!axes.every(isLevel)) throw fusionError('invalid argument sketchPoints: they must all lie in one plane');
      return axes;
    });
  }

  setPositionByPoint(planar: ApiObject, point: ApiObject): boolean {
    if (point instanceof Point3D)
      warn('setPositionByPoint with a Point3D often fails in Fusion. Place the hole with a sketch point.');
    const fixed = point instanceof Point3D ? point.copy() : point;
    return this.place((component) => onPlane(planar, component, pointOf(fixed, component)));
  }

  setPositionAtCenter(planar: ApiObject, edge: ApiObject): boolean {
    return this.place((component) => {
      const curve = curveOf(edge, component);
      if (!('center' in curve)) throw fusionError('invalid argument centerEdge: it must be circular or elliptical');
      return onPlane(planar, component, curve.center);
    });
  }

  setPositionOnEdge(planar: ApiObject, edge: ApiObject, position: number): boolean {
    return this.place((component) => {
      const curve = curveOf(edge, component);
      const [start, end] = curveEnds(curve);
      return onPlane(planar, component, [start, middleOf(curve), end][position] ?? start);
    });
  }

  /** Each offset is taken towards the side of its edge that `point` is on, in the space of the plane's own component. */
  setPositionByPlaneAndOffsets(
    planar: ApiObject,
    point: Point3D,
    edgeOne: ApiObject,
    offsetOne: ValueInput,
    edgeTwo: ApiObject | null,
    offsetTwo: ValueInput | null,
  ): boolean {
    const given = point.vec;
    const edges = edgeTwo && offsetTwo ? [edgeOne, edgeTwo] : [edgeOne];
    const locate = (component: Component, offsets: number[]) => {
      const plane = planeOf(planar, component);
      const near = transformPoint(nativeSpaceOf(planar, component), given);
      const [first, second] = edges.map((edge, index) => {
        const { origin, direction } = axisOf(edge, component);
        const sideways = cross(plane.z, direction);
        const side = Math.sign(dot(subtract(near, origin), sideways)) || 1;
        return { origin: footOnPlane(plane, along(origin, sideways, side * offsets[index]!)), direction };
      });
      const center = second ? axesMeet(first!, second) : footOnAxis(first!, near);
      if (!center) throw fusionError('invalid argument edgeTwo: the two edges are parallel');
      return onPlane(planar, component, center);
    };
    return this.place(locate, offsetTwo ? [offsetOne, offsetTwo] : [offsetOne]);
  }

  setDistanceExtent(distance: ValueInput): boolean {
    [this.depth, this.heading] = [DistanceExtentDefinition.create(distance), DIRECTION.positive];
    return true;
  }

  setAllExtent(direction: number): boolean {
    [this.depth, this.heading] = [ThroughAllExtentDefinition.create(), direction];
    return true;
  }

  setOneSideToExtent(entity: ApiObject, matchShape: boolean, _directionHint: Vector3D | null): boolean {
    [this.depth, this.heading] = [ToEntityExtentDefinition.create(entity, !matchShape, null), DIRECTION.positive];
    return true;
  }

  setToSimpleHole(): boolean {
    this.tap = undefined;
    return true;
  }

  setToTappedHole(threadInfo: ThreadInfo): boolean {
    this.tap = threadInfo;
    return true;
  }
}
