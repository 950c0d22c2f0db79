import type { Vec3 } from '../../../protocol/vector.ts';
import { type CurveData, curveEnds, TOLERANCE } from '../../kernel/geometry.ts';
import { ORIGIN } from '../../kernel/planar/flat.ts';
import { isWholeConic } from '../../kernel/planar/pieces.ts';
import { holds, type Variable } from '../../kernel/planar/solver.ts';
import type { ApiObject } from '../api-object.ts';
import { Point3D } from '../core/index.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import {
  anticlockwise,
  CenteredCurve,
  SketchArc,
  SketchCircle,
  SketchEllipse,
  SketchEllipticalArc,
} from './entities/conics.ts';
import { type CurveClass, SketchCurve } from './entities/curve.ts';
import { SketchEntity } from './entities/entity.ts';
import { SketchLine } from './entities/line.ts';
import { type Anchor, flattened, placeOf, SketchPoint } from './entities/point.ts';
import { SketchFixedSpline } from './entities/splines.ts';
import { requireLevel, settle } from './relations/cluster.ts';
import {
  CoincidentConstraint,
  CollinearConstraint,
  EqualConstraint,
  MidPointConstraint,
} from './relations/constraints.ts';
import { type Relation, ShapeRule } from './relations/relation.ts';
import type { Sketch } from './sketch.ts';
import type { SketchText } from './text/text.ts';

/** Keeps some entities in step with something else: a projection, an offset or a pattern. */
export interface Follower {
  /** It follows geometry of the same sketch, which Fusion's solver could move to suit it, and this one cannot. */
  readonly isWithinSketch: boolean;
  follow(): void;
  /** The script is about to trim or round one of its entities. */
  letGo(entity: SketchEntity): void;
}

/** Existing points for a new curve to use, for the ends of the shape as it is given. */
export interface SharedPoints {
  start?: Anchor;
  center?: Anchor;
  end?: Anchor;
}

/** Constraints, followers and driven dimensions feed each other, so they take turns. */
const MOST_ROUNDS = 8;

function classFor(shape: CurveData): CurveClass {
  if (shape.kind === 'line') return SketchLine;
  if (shape.kind === 'spline') return SketchFixedSpline;
  if (shape.kind === 'circle') return isWholeConic(shape) ? SketchCircle : SketchArc;
  return isWholeConic(shape) ? SketchEllipse : SketchEllipticalArc;
}

function anchorsFor(shape: CurveData, shared: SharedPoints = {}): Anchor[] {
  const [start, end] = curveEnds(shape);
  const middle = 'center' in shape ? [shared.center ?? shape.center] : [];
  return isWholeConic(shape) ? middle : [shared.start ?? start, ...middle, shared.end ?? end];
}

/** What a sketch holds, in sketch space, and the ways to change it. */
export class Drawing {
  lastSerial = 0;
  /** No feature was built from entities newer than this. */
  lastSerialUsed = 0;
  /** Counts changes to existing geometry, after which shapes are rebuilt and later features recomputed. */
  moves = 0;
  /** Counts other changes that alter the profiles. */
  additions = 0;
  axesWereRead = false;
  points: SketchPoint[] = [];
  curves: SketchCurve[] = [];
  texts: SketchText[] = [];
  relations: Relation[] = [];
  followers: Follower[] = [];
  /** What the solver has moved since a feature last used the sketch. */
  readonly nudged = new Set<Variable>();
  readonly advised = new Set<string>();
  readonly origin: SketchPoint;
  private editing = false;

  constructor(readonly sketch: Sketch) {
    this.origin = this.addLonePoint(ORIGIN);
  }

  get revision(): number {
    return this.moves + this.additions;
  }

  /** The native behind an argument, which must belong to this sketch. */
  own<T extends SketchEntity>(entity: T): T {
    const native = (entity.nativeObject ?? entity) as T;
    if (!(native instanceof SketchEntity) || native.drawing !== this || !native.isValid) {
      throw fusionError('invalid argument: it is not an entity of this sketch');
    }
    return native;
  }

  ownCurves(entities: readonly ApiObject[]): SketchCurve[] {
    const isCurve = (entity: ApiObject) => entity instanceof SketchCurve;
    if (!entities.every(isCurve)) throw fusionError('invalid argument: only sketch curves are allowed');
    return entities.map((curve) => this.own(curve));
  }

  anchor(point: ApiObject): Anchor {
    if (point instanceof SketchPoint) return this.own(point);
    if (!(point instanceof Point3D)) throw fusionError('invalid argument: a Point3D or a SketchPoint is needed');
    if (!point.vec.every(Number.isFinite)) throw fusionError('invalid argument: a coordinate is not a finite number');
    return flattened(point.vec);
  }

  /** For a tool that works only parallel to the sketch plane. */
  levelAnchors(one: ApiObject, two: ApiObject): [Anchor, Anchor] {
    const [a, b] = [this.anchor(one), this.anchor(two)];
    if (Math.abs(placeOf(a)[2] - placeOf(b)[2]) > TOLERANCE) {
      throw unsupported('a slot, polygon or circle between points at different heights above the sketch plane');
    }
    return [a, b];
  }

  pointFor(anchor: Anchor): SketchPoint {
    if (anchor instanceof SketchPoint) return anchor;
    this.points.push(new SketchPoint(this, anchor));
    return this.points.at(-1)!;
  }

  addLonePoint(anchor: Anchor): SketchPoint {
    const point = this.pointFor(anchor);
    point.standsAlone = true;
    return point;
  }

  add<T extends SketchCurve>(Kind: CurveClass<T>, anchors: readonly Anchor[], shape: CurveData): T {
    const points = anchors.map((anchor) => this.pointFor(anchor));
    const curve = new Kind(this, points);
    curve.adopt(shape);
    this.curves.push(curve);
    this.additions++;
    if (curve instanceof CenteredCurve && curve.ends.length > 0) new ShapeRule(this, [curve]).attach();
    return curve;
  }

  /** Adds whichever kind of curve has this shape. */
  draw(shape: CurveData, shared?: SharedPoints): SketchCurve {
    return this.add(classFor(shape), anchorsFor(shape, shared), shape);
  }

  canReshape(curve: SketchCurve, shape: CurveData): boolean {
    return curve.constructor === classFor(shape);
  }

  reshape(curve: SketchCurve, given: CurveData): void {
    const shape = anticlockwise(given);
    for (const [i, place] of anchorsFor(shape).entries()) curve.anchors[i]!.moveTo(place as Vec3);
    curve.adopt(shape);
  }

  /** Shortens or lengthens a curve. Constraints on its length go, as they do in Fusion. */
  moveEnd(curve: SketchCurve, old: SketchPoint, next: SketchPoint): void {
    if (old === next) return;
    const holdsLength = (relation: Relation) =>
      relation instanceof MidPointConstraint || (relation instanceof EqualConstraint && curve instanceof SketchLine);
    for (const relation of curve.relations.filter(holdsLength)) relation.remove();
    curve.replaceAnchor(old, next);
    if (old.relations.length === 0) old.removeIfUnused();
  }

  implyCoincidence(point: SketchPoint, entity: SketchEntity): void {
    const constraint = new CoincidentConstraint(this, [point, entity]);
    if (constraint.equations().every(holds)) constraint.imply();
  }

  /** Keeps the parts of a line that was cut in line with each other. */
  implyAlignment(parts: readonly SketchCurve[]): void {
    const lines = parts.filter((part) => part instanceof SketchLine);
    for (const line of lines.slice(1)) new CollinearConstraint(this, [lines[0]!, line]).imply();
  }

  /** What the follower placed stays where it is, and is free to move. */
  dismiss(follower: Follower): void {
    this.followers = this.followers.filter((other) => other !== follower);
    for (const entity of [...this.points, ...this.curves]) if (entity.leader === follower) entity.release();
  }

  /** Brings everything into agreement with the parameters and with what is projected. */
  solve(): void {
    this.withoutRecompute(() => {
      for (const follower of this.followers) if (!follower.isWithinSketch) follower.follow();
      this.propagate();
    });
  }

  private propagate(): void {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      settle(this.relations);
      const before = this.moves;
      for (const follower of this.followers) if (follower.isWithinSketch) follower.follow();
      for (const relation of this.relations) relation.afterSolving();
      if (this.moves === before) return;
    }
    // Rounding alone can keep a follower moving, and that leaves nothing to solve.
    const before = this.moves;
    settle(this.relations);
    if (this.moves !== before) throw unsupported('sketch geometry that depends on itself and does not come to rest');
  }

  private withoutRecompute<T>(change: () => T): T {
    const wasEditing = this.editing;
    this.editing = true;
    try {
      return change();
    } finally {
      this.editing = wasEditing;
    }
  }

  /** Makes a change, and if it moved anything, updates the rest of the sketch and the features built on it. */
  edit<T>(change: () => T): T {
    if (this.editing) return change();
    const before = this.moves;
    const result = this.withoutRecompute(change);
    if (this.moves === before) return result;
    this.withoutRecompute(() => this.propagate());
    this.sketch.design.history.recomputeAfter(this.sketch);
    return result;
  }

  /** As with the mouse: the rest follows what is dragged, as far as the constraints allow. */
  drag(dragged: readonly SketchEntity[], change: () => void): void {
    this.edit(() => {
      change();
      const curves = new Set(dragged.flatMap((entity) => (entity instanceof SketchPoint ? entity.curves : [])));
      for (const relation of new Set([...dragged, ...curves].flatMap(({ relations }) => relations))) {
        if (relation.listing === 'dimension' || relation.equations(1).length > 0) requireLevel(relation);
      }
      settle(this.relations, new Set(dragged.flatMap(({ variables }) => variables)));
      if (![...curves].every((curve) => curve.hasEndsOf(curve.shape))) {
        throw unsupported('moving a point where its curve cannot follow: a fixed spline, or an arc that is not level');
      }
    });
  }
}
