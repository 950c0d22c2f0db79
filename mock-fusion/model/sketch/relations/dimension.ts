import type { Vec3 } from '../../../../protocol/vector.ts';
import { ORIGIN } from '../../../kernel/planar/flat.ts';
import type { Equation } from '../../../kernel/planar/solver.ts';
import { Point3D } from '../../core/index.ts';
import type { ModelParameter, ValueInput } from '../../parameters/index.ts';
import type { ValueKind } from '../../parameters/parameter-table.ts';
import type { SketchEntity } from '../entities/entity.ts';
import { enforce, impose, requireLevel } from './cluster.ts';
import { NamedRelation } from './constraints.ts';

export abstract class SketchDimension<Members extends SketchEntity[] = SketchEntity[]> extends NamedRelation<Members> {
  readonly listing = 'dimension';
  protected readonly kind: ValueKind = 'length';
  protected readonly role: string = 'Linear Dimension';
  private label: Vec3 = ORIGIN;
  private driving = true;
  private size: ModelParameter | undefined;
  private walkedFrom = 0;

  /** What the geometry measures now. It is negative on the other side from where it was dimensioned. */
  protected abstract measure(): number;
  protected abstract equationsFor(value: number): Equation[];

  /** Puts it in the sketch, with the value that it measures. */
  place(label: Vec3, driving: boolean): this {
    [this.label, this.driving] = [label, driving];
    requireLevel(this);
    if (driving) impose(this);
    else this.attach();
    this.size = this.parentSketch.parameter(this.measure(), this.kind, this.role);
    this.size.isDriven = !driving;
    return this;
  }

  /** For a tool that has drawn the geometry to this value. */
  placeImplied(label: Vec3, value: ValueInput): this {
    this.label = label;
    this.size = this.parentSketch.parameter(value, this.kind, this.role);
    return this.imply();
  }

  /** The same measurement of the same entities. */
  repeats(other: SketchDimension): boolean {
    return other.constructor === this.constructor && this.members.every((member) => other.members.includes(member));
  }

  override beforeSolving(): void {
    this.walkedFrom = this.measure();
  }

  equations(progress: number): Equation[] {
    if (!this.driving) return [];
    return this.equationsFor(progress === 1 ? this.value : this.walkedFrom + progress * (this.value - this.walkedFrom));
  }

  override afterSolving(): void {
    if (!this.driving) this.report(Math.abs(this.measure()));
  }

  private report(measured: number): void {
    if (Math.abs(measured - this.value) <= 1e-10) return;
    this.size!.assign(measured);
    // Other dimensions of the sketch may read it.
    if (this.size!.dependentParameters.count > 0) this.drawing.moves++;
  }

  get parameter(): ModelParameter | null {
    return this.parentSketch.design.isParametric ? this.size! : null;
  }

  get value(): number {
    return this.size?.value ?? this.measure();
  }

  set value(value: number) {
    this.size!.value = value;
  }

  get isDriving(): boolean {
    return this.driving;
  }

  set isDriving(driving: boolean) {
    if (driving === this.driving) return;
    this.driving = driving;
    try {
      if (driving) {
        this.drawing.edit(() => {
          this.report(this.measure());
          enforce(this);
        });
      }
    } catch (error) {
      this.driving = false;
      throw error;
    }
    this.size!.isDriven = !driving;
  }

  get textPosition(): Point3D {
    return Point3D.from(this.label);
  }

  set textPosition(point: Point3D) {
    this.label = point.vec;
  }

  override remove(): void {
    super.remove();
    if (this.size) this.parentSketch.dropParameter(this.size);
  }
}
