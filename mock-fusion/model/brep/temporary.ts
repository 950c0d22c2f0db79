import { along, distance, length, normalize, reject, subtract } from '../../../protocol/vector.ts';
import { makeEdge, makeWire } from '../../kernel/curves.ts';
import { extrude } from '../../kernel/extrusion.ts';
import { type CurveData, FULL_TURN, TOLERANCE } from '../../kernel/geometry.ts';
import { loft } from '../../kernel/lofts.ts';
import { vertexAt } from '../../kernel/measure.ts';
import { axisThrough } from '../../kernel/planar/crossings.ts';
import {
  frameAround,
  helixCurve,
  makeBox,
  makeSphere,
  makeTorus,
  makeTurned,
  makeWireBody,
} from '../../kernel/primitives.ts';
import { curveRegion, fillFlat, outlineOf } from '../../kernel/regions.ts';
import { Shape } from '../../kernel/shape.ts';
import { chainsOf, linkCurves } from '../../kernel/spine.ts';
import { stretch } from '../../kernel/stretch.ts';
import { determinant, isSimilarity } from '../../kernel/transform.ts';
import { ApiObject } from '../api-object.ts';
import { unitVector } from '../core/arguments.ts';
import type { OrientedBoundingBox3D } from '../core/boxes.ts';
import type { Curve3D } from '../core/curve.ts';
import { InfiniteLine3D } from '../core/lines.ts';
import type { Matrix3D } from '../core/matrices.ts';
import type { Point3D, Vector3D } from '../core/points.ts';
import type { Plane } from '../core/surfaces.ts';
import { fusionError, unsupported, warn } from '../outcomes.ts';
import { BRepBody } from './body.ts';
import { BRepEdge } from './edge.ts';
import { BRepFace } from './face.ts';
import { BRepLoop } from './loops.ts';
import type { BRepWire } from './shells.ts';
import type { TemporaryShape } from './temporary-shape.ts';

/** In the order of `BooleanTypes`. */
const BOOLEANS = ['cut', 'intersect', 'join'] as const;
const NAMES = { start: 'start', end: 'end', side: 'side' };

function requirePositive(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values))
    if (!(value > TOLERANCE)) throw fusionError(`invalid argument ${name}`);
}

function requireTemporary(body: BRepBody): TemporaryShape {
  if (!body.temporary) throw fusionError('invalid argument: the body must be a temporary one; make one with copy()');
  return body.temporary;
}

function wireBodyOf(curves: readonly CurveData[]): BRepBody {
  return BRepBody.temporary(makeWireBody(chainsOf(curves)));
}

export class TemporaryBRepManager extends ApiObject {
  static get(): TemporaryBRepManager {
    return new TemporaryBRepManager();
  }

  createBox(box: OrientedBoundingBox3D): BRepBody {
    requirePositive({ box: Math.min(box.length, box.width, box.height) });
    return BRepBody.temporary(makeBox(box.frame, [box.length, box.width, box.height], 'box'));
  }

  createSphere(center: Point3D, radius: number): BRepBody {
    requirePositive({ radius });
    return BRepBody.temporary(makeSphere(center.vec, radius, 'sphere'));
  }

  createTorus(center: Point3D, axis: Vector3D, majorRadius: number, minorRadius: number): BRepBody {
    requirePositive({ axis: length(axis.vec), majorRadius, minorRadius });
    if (minorRadius >= majorRadius) throw unsupported('a torus that runs through its own axis');
    return BRepBody.temporary(
      makeTorus({ origin: center.vec, direction: normalize(axis.vec) }, majorRadius, minorRadius, 'torus'),
    );
  }

  createCylinderOrCone(pointOne: Point3D, radiusOne: number, pointTwo: Point3D, radiusTwo: number): BRepBody {
    const height = distance(pointOne.vec, pointTwo.vec);
    requirePositive({ pointTwo: height, radius: Math.min(radiusOne, radiusTwo) < 0 ? 0 : radiusOne + radiusTwo });
    const outline: [number, number][] = [
      [0, 0],
      [radiusOne, 0],
      [radiusTwo, height],
      [0, height],
    ];
    return BRepBody.temporary(makeTurned(axisThrough(pointOne.vec, pointTwo.vec), outline, 'cone'));
  }

  createEllipticalCylinderOrCone(
    pointOne: Point3D,
    major: number,
    minor: number,
    pointTwo: Point3D,
    majorTwo: number,
    majorAxis: Vector3D,
  ): BRepBody {
    const travel = subtract(pointTwo.vec, pointOne.vec);
    requirePositive({ pointTwo: length(travel), pointOneMajorRadius: major, pointOneMinorRadius: minor });
    if (majorTwo < 0) throw fusionError('invalid argument pointTwoMajorRadius');
    const across = unitVector({ vec: reject(majorAxis.vec, normalize(travel)) }, 'majorAxisDirection');
    const frame = frameAround(pointOne.vec, travel, across);
    const ellipse = (rise: number, factor: number): CurveData => ({
      kind: 'ellipse',
      center: along(frame.origin, travel, rise),
      normal: frame.z,
      xAxis: major >= minor ? frame.x : frame.y,
      majorRadius: factor * Math.max(major, minor),
      minorRadius: factor * Math.min(major, minor),
      startAngle: 0,
      endAngle: FULL_TURN,
    });
    if (majorTwo === major)
      return BRepBody.temporary(extrude(outlineOf(curveRegion(frame, [[ellipse(0, 1)]])), travel, NAMES));
    const top = majorTwo > TOLERANCE ? makeWire([makeEdge(ellipse(1, majorTwo / major))]) : vertexAt(pointTwo.vec);
    return BRepBody.temporary(
      loft([makeWire([makeEdge(ellipse(0, 1))]), top], { isSolid: true, areMatched: majorTwo > TOLERANCE }, NAMES),
    );
  }

  createWireFromCurves(curves: Curve3D[]): [BRepBody, BRepEdge[]] {
    const data = curves.map((curve) => curve.data);
    if (data.length === 0 || curves.some((curve) => curve instanceof InfiniteLine3D))
      throw fusionError('invalid argument curves');
    const body = wireBodyOf(data);
    const [edges, edgeMap]: [readonly BRepEdge[], BRepEdge[]] = [body.edges.items(), []];
    for (const [place, { index }] of linkCurves(data).flat().entries()) edgeMap[index] = edges[place]!;
    return [body, edgeMap];
  }

  createHelixWire(
    axisPoint: Point3D,
    axisVector: Vector3D,
    start: Point3D,
    pitch: number,
    turns: number,
    taperAngle: number,
  ): BRepBody {
    const axis = { origin: axisPoint.vec, direction: unitVector(axisVector, 'axisVector') };
    requirePositive({
      turns: Math.abs(turns),
      startPoint: length(reject(subtract(start.vec, axis.origin), axis.direction)),
    });
    return BRepBody.temporary(
      makeWireBody([[helixCurve(axis, start.vec, pitch, turns, pitch * Math.tan(taperAngle))]]),
    );
  }

  createFaceFromPlanarWires(wireBodies: BRepBody[]): BRepBody {
    return BRepBody.temporary(
      fillFlat(
        wireBodies.flatMap((body) => body.asCurves()),
        'face',
      ),
    );
  }

  createRuledSurface(one: BRepWire, two: BRepWire): BRepBody {
    return BRepBody.temporary(loft([one.shape.raw, two.shape.raw], { isSolid: false }, NAMES));
  }

  planeIntersection(body: BRepBody, plane: Plane): BRepBody | null {
    const curves = body.sectionCurves(plane.asPlane());
    return curves.length ? wireBodyOf(curves) : null;
  }

  copy(entity: ApiObject): BRepBody {
    if (entity instanceof BRepEdge) return wireBodyOf([entity.asCurve()]);
    if (entity instanceof BRepLoop) return wireBodyOf(entity.edges.items().map((edge) => edge.asCurve()));
    if (entity instanceof BRepFace) return BRepBody.temporary(Shape.numbered(entity.placed.whole, 'face'));
    const { shape } = entity as Partial<BRepBody>;
    if (!shape) throw fusionError('invalid argument bRepEntity');
    return BRepBody.temporary(shape);
  }

  transform(body: BRepBody, matrix: Matrix3D): boolean {
    const held = requireTemporary(body);
    const { transform } = matrix;
    if (Math.abs(determinant(transform)) < 1e-12) throw fusionError('invalid transform: it flattens the body');
    if (!isSimilarity(transform)) warn('Fusion may refuse to stretch a temporary body unevenly. A scale feature can.');
    held.shape = isSimilarity(transform) ? held.shape.transformed(transform) : stretch(held.shape, transform);
    return true;
  }

  booleanOperation(target: BRepBody, tool: BRepBody, booleanType: number): boolean {
    const kind = BOOLEANS[booleanType];
    if (!kind) throw fusionError('invalid argument booleanType');
    requireTemporary(target).combineWith(kind, tool.shape);
    return true;
  }
}
