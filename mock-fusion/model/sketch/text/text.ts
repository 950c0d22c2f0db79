import { add, type Vec3 } from '../../../../protocol/vector.ts';
import {
  type Box,
  boxAround,
  boxCenter,
  type CurveData,
  mergeBoxes,
  transformCurve,
} from '../../../kernel/geometry.ts';
import { lineBetween } from '../../../kernel/planar/conics.ts';
import { makeRegion } from '../../../kernel/planar/faces.ts';
import { ORIGIN } from '../../../kernel/planar/flat.ts';
import { curveBox } from '../../../kernel/planar/measure.ts';
import { reversePiece, wholePiece } from '../../../kernel/planar/pieces.ts';
import { nestIslands } from '../../../kernel/planar/regions.ts';
import type { Variable } from '../../../kernel/planar/solver.ts';
import type { Region } from '../../../kernel/region.ts';
import { compose, type Frame, IDENTITY, invert, scaling, transformPoint } from '../../../kernel/transform.ts';
import { positiveSize } from '../../core/arguments.ts';
import { type Curve3D, curveObject, Point3D } from '../../core/index.ts';
import { note, unsupported } from '../../outcomes.ts';
import type { ModelParameter } from '../../parameters/index.ts';
import { adviseOnUse } from '../advice.ts';
import type { Drawing } from '../drawing.ts';
import type { SketchCurve } from '../entities/curve.ts';
import { SketchEntity } from '../entities/entity.ts';
import { placeOf, type SketchPoint } from '../entities/point.ts';
import { MultiLineTextDefinition, type SketchTextDefinition } from './definitions.ts';
import { lettersOf, STYLES, standInFor } from './font.ts';
import type { SketchTextInput } from './input.ts';

type Contour = CurveData[];

function underlineFor(advance: number): Contour {
  const corners = [
    [0, -0.1],
    [advance, -0.1],
    [advance, -0.17],
    [0, -0.17],
  ] as const;
  return corners.map(([x, y], i) => lineBetween([x, y, 0], [...corners[(i + 1) % 4]!, 0]));
}

export class SketchText extends SketchEntity {
  readonly textParameter: ModelParameter;
  readonly heightParameter: ModelParameter;
  private look: Pick<SketchTextInput, 'fontName' | 'textStyle' | 'isHorizontalFlip' | 'isVerticalFlip'>;

  constructor(
    drawing: Drawing,
    readonly definition: SketchTextDefinition,
    { expression, height2, fontName, textStyle, isHorizontalFlip, isVerticalFlip }: SketchTextInput,
  ) {
    super(drawing);
    this.look = { fontName, textStyle, isHorizontalFlip, isVerticalFlip };
    this.textParameter = this.parentSketch.textParameter(expression);
    this.heightParameter = this.parentSketch.parameter(height2, 'length', 'Text Height');
    definition.parentSketchText = this;
  }

  start(): this {
    this.letters();
    this.drawing.texts.push(this);
    this.drawing.additions++;
    const { fontName } = this.look;
    note(
      `The mock draws text in ${standInFor(fontName)} where Fusion uses ${fontName}, so the letters' shapes, widths and volumes will differ a little.`,
    );
    return this;
  }

  /** The contours of each letter, in sketch space. Outer ones run clockwise unless the text is mirrored. */
  private letters(): Contour[][] {
    const { fontName, textStyle, isHorizontalFlip, isVerticalFlip } = this.look;
    const height = positiveSize(this.height, 'height');
    const placed = this.definition.layOut(lettersOf(this.text, fontName, textStyle), height, this.drawing);
    if ((isHorizontalFlip || isVerticalFlip) && !(this.definition instanceof MultiLineTextDefinition)) {
      throw unsupported('flipping text that follows a path');
    }
    const size = scaling(ORIGIN, [height, height, height]);
    const frames = placed.map(({ frame }) => compose(frame, size));
    const upright = placed[0]?.frame ?? IDENTITY;
    const corners = placed.flatMap(({ letter }, i) =>
      [ORIGIN, [letter.advance, 1, 0]].map((corner) =>
        transformPoint(compose(invert(upright), frames[i]!), corner as Vec3),
      ),
    );
    const mirror = scaling(boxCenter(boxAround(corners)), [isHorizontalFlip ? -1 : 1, isVerticalFlip ? -1 : 1, 1]);
    const flip = isHorizontalFlip || isVerticalFlip ? compose(upright, compose(mirror, invert(upright))) : IDENTITY;
    return placed.map(({ letter }, i) => {
      const contours =
        textStyle & STYLES.underline ? [...letter.contours, underlineFor(letter.advance)] : letter.contours;
      return contours.map((contour) => contour.map((curve) => transformCurve(compose(flip, frames[i]!), curve)));
    });
  }

  asPlane(): Frame {
    return this.parentSketch.frame;
  }

  asRegions(): Region[] {
    this.parentSketch.requireHealthy();
    adviseOnUse(this.drawing);
    const isMirrored = this.look.isHorizontalFlip !== this.look.isVerticalFlip;
    return this.letters().flatMap((contours, place) => {
      let count = 0;
      const loops = contours.map((contour) => contour.map((curve) => wholePiece(curve, count++)));
      const islands = loops.map((loop) => [[isMirrored ? loop : loop.map(reversePiece).reverse()]]);
      const nameOf = (source: number) => `t${this.serial}.${place}.${source}`;
      return nestIslands(islands).map((nested) =>
        makeRegion({ plane: IDENTITY, loops: nested }, this.asPlane(), nameOf),
      );
    });
  }

  /** In sketch space. */
  asCurves(): Curve3D[] {
    return this.letters().flat(2).map(curveObject);
  }

  explode(): SketchCurve[] {
    const curves = this.letters()
      .flat(2)
      .map((shape) => this.drawing.draw(shape));
    this.deleteMe();
    return curves;
  }

  get anchors(): readonly SketchPoint[] {
    return [];
  }

  get variables(): readonly Variable[] {
    return [];
  }

  get box(): Box {
    return mergeBoxes(this.letters().flat(2).map(curveBox));
  }

  override isPinnedBy(): boolean {
    return this.isFixed;
  }

  /** Rebuilds what was made from it, after a change of its look or layout. */
  redraw(): void {
    this.drawing.edit(() => this.drawing.moves++);
  }

  private restyle(changes: Partial<SketchText['look']>): void {
    this.look = { ...this.look, ...changes };
    this.redraw();
  }

  get text(): string {
    return this.textParameter.textValue;
  }

  set text(text: string) {
    this.textParameter.textValue = text;
  }

  get height(): number {
    return this.heightParameter.value;
  }

  set height(height: number) {
    this.heightParameter.value = height;
  }

  get fontName(): string {
    return this.look.fontName;
  }

  set fontName(fontName: string) {
    this.restyle({ fontName });
  }

  get textStyle(): number {
    return this.look.textStyle;
  }

  set textStyle(textStyle: number) {
    this.restyle({ textStyle });
  }

  get isHorizontalFlip(): boolean {
    return this.look.isHorizontalFlip;
  }

  set isHorizontalFlip(isHorizontalFlip: boolean) {
    this.restyle({ isHorizontalFlip });
  }

  get isVerticalFlip(): boolean {
    return this.look.isVerticalFlip;
  }

  set isVerticalFlip(isVerticalFlip: boolean) {
    this.restyle({ isVerticalFlip });
  }

  private get textBox(): MultiLineTextDefinition {
    if (this.definition instanceof MultiLineTextDefinition) return this.definition;
    throw unsupported('the position or angle of text that follows a path');
  }

  get angle(): number {
    return this.textBox.angle;
  }

  set angle(angle: number) {
    this.textBox.angle = angle;
    this.redraw();
  }

  get position(): Point3D {
    return Point3D.from(placeOf(this.textBox.corners[0]!));
  }

  set position(point: Point3D) {
    const shift = this.position.vectorTo(point).vec;
    this.textBox.corners = this.textBox.corners.map((corner) => add(placeOf(corner), shift));
    this.redraw();
  }

  override remove(): void {
    super.remove();
    this.drawing.texts = this.drawing.texts.filter((text) => text !== this);
    this.drawing.moves++;
    for (const parameter of [this.textParameter, this.heightParameter]) this.parentSketch.dropParameter(parameter);
  }
}
