import { distance, type Vec3 } from '../../../../protocol/vector.ts';
import { type Box, type CurveData, curveEnds, TOLERANCE, transformCurve } from '../../../kernel/geometry.ts';
import { curveBox, curveLength } from '../../../kernel/planar/measure.ts';
import type { Equation, Variable } from '../../../kernel/planar/solver.ts';
import { type Curve3D, type CurveEvaluator3D, curveObject, ObjectCollection, Point3D } from '../../core/index.ts';
import type { Drawing } from '../drawing.ts';
import { breakCurve, crossingsOf, extendCurve, splitCurve, trimCurveAt } from '../tools/trimming.ts';
import { SketchEntity } from './entity.ts';
import type { SketchPoint } from './point.ts';

export type CurveClass<T extends SketchCurve = SketchCurve> = new (drawing: Drawing, points: SketchPoint[]) => T;

export abstract class SketchCurve<Data extends CurveData = CurveData> extends SketchEntity {
  private construction = false;
  private built: { moves: number; shape: Data } | undefined;

  /** A curve with ends has them first and last among its points. */
  constructor(
    drawing: Drawing,
    protected definingPoints: SketchPoint[],
  ) {
    super(drawing);
    for (const point of new Set(definingPoints)) point.curves.push(this);
  }

  /** Works out the shape from the anchors and the curve's own numbers. */
  protected abstract build(): Data;
  /** Takes from `shape` whatever the anchors do not say. */
  abstract adopt(shape: Data): void;

  /** What keeps its anchors and its own numbers in agreement. */
  shapeEquations(): Equation[] {
    return [];
  }

  /** In sketch space. */
  get shape(): Data {
    if (this.built?.moves !== this.drawing.moves) this.built = { moves: this.drawing.moves, shape: this.build() };
    return this.built.shape;
  }

  protected setVariable(variable: Variable, value: number): void {
    if (variable.value > 0 && Math.abs(variable.value - value) > 1e-12) this.drawing.moves++;
    variable.value = value;
  }

  get anchors(): readonly SketchPoint[] {
    return this.definingPoints;
  }

  get variables(): readonly Variable[] {
    return [];
  }

  /** Its start and end, or nothing when it has none. */
  get ends(): SketchPoint[] {
    return this.anchors.length > 1 ? [this.startSketchPoint, this.endSketchPoint] : [];
  }

  get box(): Box {
    return curveBox(this.shape);
  }

  get isCollapsed(): boolean {
    return this.variables.some(({ value }) => !(value > TOLERANCE));
  }

  get boundsProfiles(): boolean {
    return !this.construction && !this.isCollapsed;
  }

  replaceAnchor(old: SketchPoint, next: SketchPoint): void {
    this.definingPoints = this.definingPoints.map((point) => (point === old ? next : point));
    old.curves = old.curves.filter((curve) => curve !== this);
    if (!next.curves.includes(this)) next.curves.push(this);
    this.drawing.moves++;
  }

  get startSketchPoint(): SketchPoint {
    return this.anchors[0]!;
  }

  get endSketchPoint(): SketchPoint {
    return this.anchors.at(-1)!;
  }

  get isConstruction(): boolean {
    return this.construction;
  }

  set isConstruction(construction: boolean) {
    if (construction === this.construction) return;
    this.construction = construction;
    this.drawing.additions++;
    if (this.serial <= this.drawing.lastSerialUsed) this.drawing.edit(() => this.drawing.moves++);
  }

  get length(): number {
    return curveLength(this.shape);
  }

  get geometry(): Curve3D {
    if (this.isReference) this.drawing.axesWereRead = true;
    return this.objectFor(this.shape);
  }

  get worldGeometry(): Curve3D {
    return this.objectFor(transformCurve(this.parentSketch.frame, this.shape));
  }

  protected objectFor(shape: CurveData): Curve3D {
    return curveObject(shape);
  }

  get evaluator(): CurveEvaluator3D {
    return this.geometry.evaluator;
  }

  asCurve(): CurveData {
    this.parentSketch.requireHealthy();
    return transformCurve(this.parentSketch.frame, this.shape);
  }

  connectedCurves(): SketchCurve[] {
    const touches = (place: Vec3) => this.ends.some((end) => distance(end.place, place) <= 2 * TOLERANCE);
    return this.drawing.curves.filter(
      (other) => other !== this && !other.isCollapsed && other.ends.some((end) => touches(end.place)),
    );
  }

  get endPlaces(): [Vec3, Vec3] {
    return curveEnds(this.shape);
  }

  /** Its end points lie where `shape` ends. */
  hasEndsOf(shape: CurveData): boolean {
    const places = curveEnds(shape);
    return this.ends.every((end) => places.some((place) => distance(end.place, place) <= 1e-5));
  }

  split(splitPoint: Point3D, createConstraints: boolean): ObjectCollection {
    return new ObjectCollection(this.drawing.edit(() => splitCurve(this, splitPoint.vec, createConstraints)));
  }

  breakCurve(segmentPoint: Point3D, createConstraints: boolean): ObjectCollection {
    return new ObjectCollection(this.drawing.edit(() => breakCurve(this, segmentPoint.vec, createConstraints)));
  }

  trim(segmentPoint: Point3D, createConstraints: boolean): ObjectCollection {
    return new ObjectCollection(this.drawing.edit(() => trimCurveAt(this, segmentPoint.vec, createConstraints)));
  }

  extend(endPoint: Point3D, createConstraints: boolean): ObjectCollection {
    return new ObjectCollection(this.drawing.edit(() => extendCurve(this, endPoint.vec, createConstraints)));
  }

  intersections(sketchCurves: ObjectCollection<SketchCurve> | null): [boolean, ObjectCollection, ObjectCollection] {
    const crossings = crossingsOf(
      this,
      sketchCurves ? this.drawing.ownCurves(sketchCurves.items()) : this.drawing.curves,
    );
    const points = crossings.map(({ place }) => Point3D.from(place));
    return [true, new ObjectCollection(crossings.map(({ other }) => other)), new ObjectCollection(points)];
  }

  override remove(): void {
    super.remove();
    this.drawing.curves = this.drawing.curves.filter((curve) => curve !== this);
    this.drawing.moves++;
    for (const point of new Set(this.anchors)) {
      point.curves = point.curves.filter((curve) => curve !== this);
      point.removeIfUnused();
    }
  }
}
