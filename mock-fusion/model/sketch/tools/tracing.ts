import { dot, subtract, type Vec3 } from '../../../../protocol/vector.ts';
import { type CurveData, curveEnds, reverseCurve } from '../../../kernel/geometry.ts';
import { PointPool } from '../../../kernel/planar/arrangement.ts';
import { isWholeConic } from '../../../kernel/planar/pieces.ts';
import type { ApiObject } from '../../api-object.ts';
import { unsupported, warn } from '../../outcomes.ts';
import type { Drawing, Follower } from '../drawing.ts';
import { SketchCurve } from '../entities/curve.ts';
import type { SketchEntity } from '../entities/entity.ts';
import { SketchPoint } from '../entities/point.ts';

/** A curve or a point to draw. `origin` and `part` say which one it is from one recompute to the next. */
export interface Trace {
  readonly origin: ApiObject;
  readonly part: number;
  readonly shape: CurveData | Vec3;
}

interface Traced {
  readonly origin: ApiObject;
  readonly part: number;
  readonly entity: SketchEntity;
}

/** Draws shapes that come from somewhere else, and redraws them when that changes. */
export class Tracing {
  private traced: Traced[] = [];

  constructor(
    private readonly drawing: Drawing,
    private readonly leader: Follower,
  ) {}

  get entities(): SketchEntity[] {
    return this.traced.map(({ entity }) => entity).filter((entity) => entity.isValid);
  }

  update(traces: readonly Trace[]): void {
    const unmatched = new Set(this.traced);
    const matches = traces.map((trace) => {
      for (const old of unmatched) {
        if (old.part !== trace.part || !old.origin.sameAs(trace.origin) || !this.canTake(old.entity, trace.shape))
          continue;
        unmatched.delete(old);
        return old.entity;
      }
      return undefined;
    });
    for (const { entity } of unmatched) this.lose(entity);
    const kept = traces.flatMap(({ shape }, i) =>
      matches[i]?.leader === this.leader && matches[i].isValid ? { entity: matches[i], shape } : [],
    );
    for (const { entity, shape } of kept) this.move(entity, shape);
    const corners = new Corners(kept.flatMap(({ entity }) => (entity instanceof SketchCurve ? entity.ends : [])));
    this.traced = traces.map(({ origin, part, shape }, i) => ({
      origin,
      part,
      entity: matches[i] ?? this.draw(origin, shape, corners),
    }));
    if (kept.some(({ entity, shape }) => !liesAt(entity, shape))) {
      throw unsupported('a change that pulls projected or offset sketch curves apart at a corner');
    }
  }

  private canTake(entity: SketchEntity, shape: Trace['shape']): boolean {
    if (Array.isArray(shape)) return entity instanceof SketchPoint;
    return entity instanceof SketchCurve && this.drawing.canReshape(entity, shape);
  }

  private lose(entity: SketchEntity): void {
    if (!entity.isValid || entity.leader !== this.leader) return;
    const isUsed = [entity, ...entity.anchors].some(({ relations }) =>
      relations.some(({ listing }) => listing !== 'none'),
    );
    if (isUsed)
      warn(`${this.drawing.sketch.name} is constrained to geometry that is gone, which stays where it last was.`);
    else if (entity.isDeletable) entity.remove();
  }

  private move(entity: SketchEntity, shape: Trace['shape']): void {
    if (Array.isArray(shape)) {
      (entity as SketchPoint).moveTo(shape);
      return;
    }
    // A rebuilt body may have an edge running the other way.
    const curve = entity as SketchCurve;
    const [[start, end], [oldStart, oldEnd]] = [curveEnds(shape), curve.endPlaces];
    const isFlipped =
      !(curve.source instanceof SketchCurve) && dot(subtract(end, start), subtract(oldEnd, oldStart)) < 0;
    this.drawing.reshape(curve, isFlipped && !this.leader.isWithinSketch ? reverseCurve(shape) : shape);
  }

  private draw(origin: ApiObject, shape: Trace['shape'], corners: Corners): SketchEntity {
    let entity: SketchEntity;
    if (Array.isArray(shape)) {
      entity = this.drawing.addLonePoint(shape);
    } else {
      const ends = isWholeConic(shape) ? [] : curveEnds(shape).map((end) => corners.at(end, this.drawing));
      entity = this.drawing.draw(shape, { start: ends[0], end: ends[1] });
    }
    for (const each of [entity, ...entity.anchors]) {
      each.leader = this.leader;
      each.source ??= this.leader.isWithinSketch ? null : origin;
    }
    return entity;
  }
}

function liesAt(entity: SketchEntity, shape: Trace['shape']): boolean {
  return Array.isArray(shape) || (entity as SketchCurve).hasEndsOf(shape);
}

/** One sketch point for each place where traced curves end. */
class Corners {
  private readonly pool = new PointPool();
  private readonly points = new Map<Vec3, SketchPoint>();

  constructor(existing: readonly SketchPoint[]) {
    for (const point of existing) this.points.set(this.pool.snap(point.place), point);
  }

  at(place: Vec3, drawing: Drawing): SketchPoint {
    const key = this.pool.snap(place);
    if (!this.points.has(key)) this.points.set(key, drawing.pointFor(place));
    return this.points.get(key)!;
  }
}
