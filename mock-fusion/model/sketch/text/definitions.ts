/** Where each letter of a text goes. */

import { along, type Vec3 } from '../../../../protocol/vector.ts';
import { boxAround, transformCurve } from '../../../kernel/geometry.ts';
import { pointAt, rangeOf, tangentAt } from '../../../kernel/planar/evaluate.ts';
import { frameOn, Z_AXIS } from '../../../kernel/planar/flat.ts';
import { curveLength, parameterAtLength } from '../../../kernel/planar/measure.ts';
import { compose, type Frame, invert, rotation, translation } from '../../../kernel/transform.ts';
import { ApiObject } from '../../api-object.ts';
import { curveOf } from '../../design/entities.ts';
import { fusionError, unsupported } from '../../outcomes.ts';
import type { Drawing } from '../drawing.ts';
import type { SketchLine } from '../entities/line.ts';
import { type Anchor, placeOf } from '../entities/point.ts';
import { HorizontalConstraint, VerticalConstraint } from '../relations/constraints.ts';
import type { Letter } from './font.ts';
import type { SketchText } from './text.ts';

const LINE_PITCH = 1.6;
const MIDDLE_OF_BOX = 4;

/** A letter, and the frame of its left end on the baseline, in sketch space. */
interface PlacedLetter {
  readonly letter: Letter;
  readonly frame: Frame;
}

export abstract class SketchTextDefinition extends ApiObject {
  parentSketchText: SketchText | null = null;
  private across = 0;
  private spacing = 0;

  abstract layOut(letters: readonly Letter[], height: number, drawing: Drawing): PlacedLetter[];

  /** 0 for left, 1 for centre, 2 for right: halves of the spare room go before the text. */
  get horizontalAlignment(): number {
    return this.across;
  }

  set horizontalAlignment(value: number) {
    this.across = value;
    this.parentSketchText?.redraw();
  }

  /** In percent. */
  get characterSpacing(): number {
    return this.spacing;
  }

  set characterSpacing(value: number) {
    this.spacing = value;
    this.parentSketchText?.redraw();
  }

  /** A text keeps its own, so that the input can be used again. */
  duplicate(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this);
  }

  /** Where each letter starts, and last where the line ends. */
  protected stops(letters: readonly Letter[], height: number): number[] {
    const stops = [0];
    for (const [i, { advance }] of letters.entries()) {
      const spacing = i < letters.length - 1 ? this.characterSpacing / 100 : 0;
      stops.push(stops[i]! + advance * height * (1 + spacing));
    }
    return stops;
  }
}

export class MultiLineTextDefinition extends SketchTextDefinition {
  private down = 2;
  /** About the box's first corner, as the oldest form of text has it. */
  angle = 0;
  private turn = 0;
  private outline: readonly SketchLine[] | undefined;

  /** With one corner the box has no size, and lines never wrap. */
  constructor(public corners: readonly Anchor[]) {
    super();
  }

  /** 0 for top, 1 for middle, 2 for bottom. */
  get verticalAlignment(): number {
    return this.down;
  }

  set verticalAlignment(value: number) {
    this.down = value;
    this.parentSketchText?.redraw();
  }

  /** The box is drawn when a script first asks for it, and the text then follows it. */
  get rectangleLines(): readonly SketchLine[] {
    const [corner, diagonal] = this.corners;
    const sketch = this.parentSketchText?.parentSketch;
    if (!sketch || !diagonal || this.turn || this.angle)
      throw unsupported('the box of text that is turned, unboxed or not yet added');
    if (this.outline) return this.outline;
    this.outline = sketch.sketchCurves.sketchLines.rectangle(corner!, diagonal).items();
    for (const [i, line] of this.outline.entries()) {
      line.isConstruction = true;
      new (i % 2 ? VerticalConstraint : HorizontalConstraint)(sketch.drawing, [line]).imply();
    }
    this.corners = [this.outline[0]!.startSketchPoint, this.outline[2]!.startSketchPoint];
    return this.outline;
  }

  rotate(angle: number, keyPoint: number): boolean {
    if (keyPoint !== MIDDLE_OF_BOX) throw unsupported('turning sketch text about anything but its middle');
    this.turn += angle;
    this.parentSketchText?.redraw();
    return true;
  }

  private lines(letters: readonly Letter[], height: number, width: number): Letter[][] {
    const lines: Letter[][] = [[]];
    for (const letter of letters.filter(({ character }) => character !== '\r')) {
      const line = lines.at(-1)!;
      if (letter.character === '\n') lines.push([]);
      else line.push(letter);
      const space = line.findLastIndex(({ character }) => character === ' ');
      const overflows = width > 0 && line.at(-1) === letter && this.stops(line, height).at(-1)! > width;
      if (overflows && space > 0 && space < line.length - 1) lines.push(line.splice(space).slice(1));
    }
    return lines;
  }

  layOut(letters: readonly Letter[], height: number): PlacedLetter[] {
    const { min, max } = boxAround(this.corners.map(placeOf));
    const [width, room] = [max[0] - min[0], max[1] - min[1]];
    const lines = this.lines(letters, height, width);
    const top = max[1] - ((room - height * (1 + (lines.length - 1) * LINE_PITCH)) * this.verticalAlignment) / 2;
    const middle: Vec3 = [min[0] + width / 2, min[1] + room / 2, 0];
    const turn = compose(
      rotation({ origin: placeOf(this.corners[0]!), direction: Z_AXIS }, this.angle),
      rotation({ origin: middle, direction: Z_AXIS }, this.turn),
    );
    return lines.flatMap((line, row) => {
      const stops = this.stops(line, height);
      const left = min[0] + ((width - stops.at(-1)!) * this.horizontalAlignment) / 2;
      const baseline = top - height * (1 + row * LINE_PITCH);
      return line.map((letter, i) => ({ letter, frame: compose(turn, translation([left + stops[i]!, baseline, 0])) }));
    });
  }
}

abstract class PathTextDefinition extends SketchTextDefinition {
  constructor(
    private guide: ApiObject,
    private isAbove: boolean,
  ) {
    super();
  }

  get path(): ApiObject {
    return this.guide;
  }

  set path(value: ApiObject) {
    this.guide = value;
    this.parentSketchText?.redraw();
  }

  get isAbovePath(): boolean {
    return this.isAbove;
  }

  set isAbovePath(value: boolean) {
    this.isAbove = value;
    this.parentSketchText?.redraw();
  }

  /** How far along the path each letter starts. */
  protected abstract startsAlong(stops: readonly number[], pathLength: number): number[];

  layOut(letters: readonly Letter[], height: number, { sketch }: Drawing): PlacedLetter[] {
    const path = transformCurve(invert(sketch.frame), curveOf(this.path, sketch.parentComponent));
    if (letters.some(({ character }) => character === '\n')) throw fusionError('text on a path must be a single line');
    const total = curveLength(path);
    const starts = this.startsAlong(this.stops(letters, height), total);
    return letters.map((letter, i) => {
      const half = (letter.advance * height) / 2;
      const reach = starts[i]! + half;
      const within = path.kind === 'circle' ? reach : Math.min(total, Math.max(0, reach));
      const at = parameterAtLength(path, rangeOf(path)[0], within);
      const [x, y] = along(pointAt(path, at), tangentAt(path, at), reach - within - half);
      const frame = frameOn([x, y, 0], Z_AXIS, tangentAt(path, at));
      return { letter, frame: compose(frame, translation([0, this.isAbovePath ? 0 : -height, 0])) };
    });
  }
}

export class AlongPathTextDefinition extends PathTextDefinition {
  protected startsAlong(stops: readonly number[], pathLength: number): number[] {
    return stops.map((stop) => stop + ((pathLength - stops.at(-1)!) * this.horizontalAlignment) / 2);
  }
}

/** The misspelling is Fusion's. */
export class FitOnPathTextDefintion extends PathTextDefinition {
  protected startsAlong(stops: readonly number[], pathLength: number): number[] {
    const gap = (pathLength - stops.at(-1)!) / Math.max(1, stops.length - 2);
    return stops.map((stop, i) => stop + i * gap);
  }
}
