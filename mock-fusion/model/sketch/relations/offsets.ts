import { subtract, type Vec3 } from '../../../../protocol/vector.ts';
import { TOLERANCE } from '../../../kernel/geometry.ts';
import { middleOf, pointAt, tangentAt } from '../../../kernel/planar/evaluate.ts';
import { crossZ } from '../../../kernel/planar/flat.ts';
import { distanceToCurve, nearestParameter } from '../../../kernel/planar/measure.ts';
import { offsetChain } from '../../../kernel/planar/offset.ts';
import type { Equation } from '../../../kernel/planar/solver.ts';
import { ApiObject } from '../../api-object.ts';
import type { Point3D } from '../../core/index.ts';
import { fusionError, unsupported } from '../../outcomes.ts';
import { ValueInput } from '../../parameters/index.ts';
import type { Drawing, Follower } from '../drawing.ts';
import type { SketchCurve } from '../entities/curve.ts';
import type { SketchEntity } from '../entities/entity.ts';
import { chainOf, isClosedChain, type Link, shapeOfLink } from '../tools/chains.ts';
import { type Trace, Tracing } from '../tools/tracing.ts';
import { GeometricConstraint } from './constraints.ts';
import { SketchDimension } from './dimension.ts';

function isSameShape(a: Trace['shape'], b: Trace['shape']): boolean {
  const rounded = (_: string, value: unknown) => (typeof value === 'number' ? Math.round(value / TOLERANCE) : value);
  return JSON.stringify(a, rounded) === JSON.stringify(b, rounded);
}

export class OffsetConstraintInput extends ApiObject {
  dimensionPoint: Point3D | null = null;
  isTopologyMatched = true;

  constructor(
    public curves: SketchCurve[],
    public offset: ValueInput,
  ) {
    super();
  }
}

export class SketchOffsetCurvesDimension extends SketchDimension {
  constructor(readonly offsetConstraint: OffsetConstraint) {
    super(offsetConstraint.drawing, []);
  }

  protected measure(): number {
    return this.offsetConstraint.distance;
  }

  protected equationsFor(): Equation[] {
    return [];
  }

  /** The curves then stay as they are, and no longer follow. */
  override remove(): void {
    super.remove();
    if (this.offsetConstraint.isValid) this.offsetConstraint.remove();
  }
}

/** Its curves are worked out from their parents after each solve. */
export class OffsetConstraint extends GeometricConstraint<SketchCurve[]> implements Follower {
  readonly isWithinSketch = true;
  readonly dimension: SketchOffsetCurvesDimension = new SketchOffsetCurvesDimension(this);
  distance = 0;
  private readonly chain: Link[];
  private readonly isClosed: boolean;
  /** What it came to when the script reshaped its curves, which it cannot follow any more. */
  private frozen: Trace[] | undefined;
  private readonly tracing = new Tracing(this.drawing, this);

  /** `side` is 1 when a positive distance is to the right of the curves' flow. */
  constructor(
    drawing: Drawing,
    curves: SketchCurve[],
    readonly isTopologyMatched: boolean,
    private side = 1,
  ) {
    super(drawing, [...new Set(curves)]);
    this.chain = chainOf(this.members);
    this.isClosed = isClosedChain(this.chain);
  }

  /** Offsets towards `target`. With no distance given, the offset passes through it. */
  placeTowards(target: Vec3, distance: number): this {
    const shapes = this.chain.map(shapeOfLink);
    const gaps = shapes.map((shape) => distanceToCurve(shape, target));
    const nearest = Math.min(...gaps);
    // At a corner two curves are as near, and one of them may have the point on its own line.
    let leftward = 0;
    for (const shape of shapes.filter((_, i) => gaps[i]! <= nearest + TOLERANCE)) {
      const at = nearestParameter(shape, target);
      leftward += crossZ(tangentAt(shape, at), subtract(target, pointAt(shape, at)));
    }
    this.side = leftward > TOLERANCE ? -1 : 1;
    return this.place(ValueInput.createByReal(distance || nearest), target);
  }

  place(offset: ValueInput, label = middleOf(this.members[0]!.shape)): this {
    this.distance = this.parentSketch.design.parameterTable.evaluate(offset, 'length');
    this.tracing.update(this.traces());
    this.attach();
    this.dimension.placeImplied(label, offset);
    this.drawing.followers.push(this);
    return this;
  }

  private traces(): Trace[] {
    if (!this.members.every((curve) => curve.is2D)) throw unsupported('offsetting curves that leave the sketch plane');
    const parts =
      Math.abs(this.distance) > TOLERANCE
        ? offsetChain(this.chain.map(shapeOfLink), this.side * this.distance, this.isClosed)
        : [];
    if (!parts) throw unsupported('a sketch offset that runs into itself, or that must lengthen a spline');
    const sources = new Set(parts.map((part) => part.source));
    if (sources.size < (this.isTopologyMatched ? this.chain.length : 1)) {
      throw fusionError('failed to create offset: the curves cannot be offset by this distance');
    }
    return parts.map(({ source, isCorner, curve }) => ({
      origin: this.chain[source]!.curve,
      part: Number(isCorner),
      shape: curve,
    }));
  }

  follow(): void {
    this.distance = this.dimension.value;
    const [traces, frozen] = [this.traces(), this.frozen];
    if (!frozen) this.tracing.update(traces);
    else if (traces.length !== frozen.length || traces.some(({ shape }, i) => !isSameShape(shape, frozen[i]!.shape))) {
      throw unsupported('changing a sketch offset whose curves were trimmed or rounded');
    }
  }

  letGo(): void {
    this.frozen = this.traces();
    for (const curve of this.tracing.entities) for (const entity of [curve, ...curve.anchors]) entity.release();
  }

  equations(): Equation[] {
    return [];
  }

  get parentCurves(): SketchCurve[] {
    return this.members;
  }

  get childCurves(): SketchEntity[] {
    return this.tracing.entities;
  }

  override remove(): void {
    super.remove();
    this.drawing.dismiss(this);
    if (this.dimension.isValid) this.dimension.remove();
  }
}
