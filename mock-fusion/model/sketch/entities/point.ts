import { add, distance, type Vec3 } from '../../../../protocol/vector.ts';
import { type Box, TOLERANCE } from '../../../kernel/geometry.ts';
import type { Spot, Variable } from '../../../kernel/planar/solver.ts';
import { transformPoint } from '../../../kernel/transform.ts';
import { ApiCollection, ApiList } from '../../api-object.ts';
import { Point3D, type Vector3D } from '../../core/index.ts';
import { unsupported } from '../../outcomes.ts';
import { adviseOnUse } from '../advice.ts';
import type { Drawing } from '../drawing.ts';
import type { SketchCurve } from './curve.ts';
import { SketchEntity, SketchEntityList } from './entity.ts';

/** A point of the sketch to build on, or the place for a new one. */
export type Anchor = SketchPoint | Vec3;

export const placeOf = (anchor: Anchor): Vec3 => (Array.isArray(anchor) ? anchor : anchor.place);

/** Rounding leaves a point that came from the model a hair off the plane. */
export const flattened = ([x, y, z]: Vec3): Vec3 => [x, y, Math.abs(z) <= TOLERANCE ? 0 : z];

export class SketchPoint extends SketchEntity implements Spot {
  readonly x: Variable;
  readonly y: Variable;
  private z: number;
  curves: SketchCurve[] = [];
  /** It was added as a point, so it outlives the curves that use it. */
  standsAlone = false;

  constructor(drawing: Drawing, place: Vec3) {
    super(drawing);
    const [x, y, z] = flattened(place);
    [this.x, this.y, this.z] = [{ value: x }, { value: y }, z];
  }

  get place(): Vec3 {
    return [this.x.value, this.y.value, this.z];
  }

  moveTo(place: Vec3): void {
    if (distance(place, this.place) <= 1e-12) return;
    [this.x.value, this.y.value, this.z] = flattened(place);
    this.drawing.moves++;
  }

  get anchors(): readonly SketchPoint[] {
    return [this];
  }

  get variables(): readonly Variable[] {
    return [this.x, this.y];
  }

  get box(): Box {
    return { min: this.place, max: this.place };
  }

  override get isLocked(): boolean {
    return super.isLocked || this === this.drawing.origin || this.curves.some((curve) => curve.isLocked);
  }

  override get isHeld(): boolean {
    return this.isLocked || this.curves.some((curve) => curve.isHeld);
  }

  override get isDeletable(): boolean {
    return this !== this.drawing.origin && this.curves.length === 0;
  }

  override deleteMe(): boolean {
    if (this.curves.some((curve) => curve.shape.kind === 'spline' && !curve.ends.includes(this))) {
      throw unsupported('deleting a point of a spline');
    }
    return super.deleteMe();
  }

  get geometry(): Point3D {
    if (this.isReference && this !== this.drawing.origin) this.drawing.axesWereRead = true;
    return Point3D.from(this.place);
  }

  get worldGeometry(): Point3D {
    return Point3D.from(transformPoint(this.parentSketch.frame, this.place));
  }

  asPoint(): Vec3 {
    this.parentSketch.requireHealthy();
    if (this !== this.drawing.origin) adviseOnUse(this.drawing);
    return this.worldGeometry.vec;
  }

  get connectedEntities(): SketchEntityList | null {
    return this.curves.length > 0 ? new SketchEntityList(this.curves) : null;
  }

  move(translation: Vector3D): boolean {
    if (this.isLocked) return false;
    this.drawing.drag([this], () => this.moveTo(add(this.place, translation.vec)));
    return true;
  }

  /** The other point goes, and what was built on it is built on this one. */
  merge(point: SketchPoint): boolean {
    const other = this.drawing.own(point);
    if (other === this || other.isLocked || other.curves.some((curve) => this.curves.includes(curve))) return false;
    this.drawing.drag([this], () => {
      for (const relation of [...other.relations]) relation.replaceMember(other, this);
      for (const curve of [...other.curves]) curve.replaceAnchor(other, this);
      other.remove();
    });
    return true;
  }

  detach(curve: SketchCurve): SketchPoint | null {
    const user = this.drawing.own(curve);
    const ending = this.curves.filter(({ ends }) => ends.includes(this));
    if (ending.length < 2 || !ending.includes(user)) return null;
    const detached = this.drawing.pointFor(this.place);
    user.replaceAnchor(this, detached);
    return detached;
  }

  removeIfUnused(): void {
    if (this.isDeletable && !this.standsAlone) this.remove();
  }

  override remove(): void {
    super.remove();
    this.drawing.points = this.drawing.points.filter((point) => point !== this);
  }
}

export class SketchPointList extends ApiList<SketchPoint> {}

export class SketchPoints extends ApiCollection<SketchPoint> {
  constructor(private readonly drawing: Drawing) {
    super();
  }

  items(): readonly SketchPoint[] {
    return this.drawing.points;
  }

  add(point: Point3D): SketchPoint {
    return this.drawing.addLonePoint(this.drawing.anchor(point));
  }
}
