import { ApiCollection } from '../../api-object.ts';
import type { Drawing } from '../drawing.ts';
import type { CurveClass, SketchCurve } from '../entities/curve.ts';

/** A sketch's curves of one class. */
export abstract class CurvesOf<T extends SketchCurve> extends ApiCollection<T> {
  /** Kept, so that a script which loops over `item(i)` does not search the sketch each time. */
  private listed: { revision: number; curves: T[] } | undefined;

  constructor(
    protected readonly drawing: Drawing,
    private readonly Kind: CurveClass<T>,
  ) {
    super();
  }

  items(): readonly T[] {
    const { revision, curves } = this.drawing;
    if (this.listed?.revision !== revision) {
      this.listed = { revision, curves: curves.filter((curve) => curve instanceof this.Kind) as T[] };
    }
    return this.listed.curves;
  }
}
