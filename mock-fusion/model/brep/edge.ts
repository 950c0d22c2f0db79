import type { CurveData } from '../../kernel/geometry.ts';
import { axisThrough } from '../../kernel/planar/crossings.ts';
import { middleOf } from '../../kernel/planar/evaluate.ts';
import type { Shape } from '../../kernel/shape.ts';
import { linkCurves } from '../../kernel/spine.ts';
import { type Edge, tangentChain } from '../../kernel/topology.ts';
import type { Axis } from '../../kernel/transform.ts';
import { ApiList } from '../api-object.ts';
import { BoundingBox3D } from '../core/boxes.ts';
import type { Curve3D } from '../core/curve.ts';
import type { CurveEvaluator3D } from '../core/curve-evaluator.ts';
import { curveObject } from '../core/from-data.ts';
import { ObjectCollection } from '../core/object-collection.ts';
import { Point3D } from '../core/points.ts';
import type { Entity } from '../design/entities.ts';
import { BRepFaces } from './face.ts';
import { HeldTopology } from './held.ts';
import { BRepCoEdges } from './loops.ts';
import type { BRepVertex } from './vertex.ts';

export class BRepEdges extends ApiList<BRepEdge> {
  override readonly unorderedItems = 'edges';
}

export class BRepEdge extends HeldTopology<Edge> {
  readonly isDegenerate = false;
  readonly isTolerant = false;
  readonly tolerance = 0;
  readonly isParamReversed = false;

  protected counterpart(shape: Shape, index: number): Edge {
    return shape.edges[index]!;
  }

  get tempId(): number {
    return 3 * this.local.index + 2;
  }

  asCurve(): CurveData {
    return this.placed.curve;
  }

  asAxis(): Axis | undefined {
    const curve = this.asCurve();
    if (curve.kind === 'circle') return { origin: curve.center, direction: curve.normal };
    return curve.kind === 'line' ? axisThrough(curve.start, curve.end) : undefined;
  }

  /** Fusion chains edges only where they are tangent. */
  connectedCurves(): Entity[] {
    return this.local.tangentNeighbours.map((edge) => this.body.wrap(edge) as Entity);
  }

  get geometry(): Curve3D {
    return curveObject(this.asCurve());
  }

  get evaluator(): CurveEvaluator3D {
    return this.geometry.evaluator;
  }

  get length(): number {
    return this.local.length;
  }

  get pointOnEdge(): Point3D {
    return Point3D.from(middleOf(this.asCurve()));
  }

  get boundingBox(): BoundingBox3D {
    return BoundingBox3D.from(this.placed.box);
  }

  get startVertex(): BRepVertex {
    return this.body.wrap(this.local.start);
  }

  get endVertex(): BRepVertex {
    return this.body.wrap(this.local.end);
  }

  get faces(): BRepFaces {
    return new BRepFaces(this.local.faces.map((face) => this.body.wrap(face)));
  }

  get coEdges(): BRepCoEdges {
    const loops = this.faces.items().flatMap((face) => face.loops.items());
    return new BRepCoEdges(loops.flatMap((loop) => loop.coEdges.items()).filter((coEdge) => coEdge.edge.sameAs(this)));
  }

  get tangentiallyConnectedEdges(): ObjectCollection {
    const edges = tangentChain([this.local]);
    const links = linkCurves(edges.map((edge) => edge.curve)).flat();
    return new ObjectCollection(links.map(({ index }) => this.body.wrap(edges[index]!)));
  }
}
