import { screenAxes } from '../../mock-fusion/render/index.ts';
import type { Rgb, ViewDirection } from '../../protocol/picture.ts';
import { figure } from '../../protocol/wording.ts';
import { type Canvas, COLORS, type Point, type Rectangle } from './canvas.ts';

export const AXIS_NAMES = ['X', 'Y', 'Z'] as const;
const AXIS_COLORS = ['#cf3a3a', '#2b8a3e', '#2563d0'];
const AXIS_LENGTH = 36;
const DIMENSION_OFFSET = 26;
const TEXT_SIZE = 19;

/** A cell's title and the axes of its view, and the rules that part it from its neighbours. */
export function labelCell(canvas: Canvas, cell: Rectangle, view: ViewDirection, title: string, note = ''): void {
  const { left, top, width, height } = cell;
  const titleWidth = canvas.text(title, [left + 18, top + 25], { size: 21, color: COLORS.text });
  canvas.text(note, [left + 30 + titleWidth, top + 26], { size: 17, color: COLORS.muted });
  if (left > 0) canvas.line([left + 0.5, top], [left + 0.5, top + height], COLORS.rule);
  if (top + height < canvas.height) {
    canvas.line([left, top + height - 0.5], [left + width, top + height - 0.5], COLORS.rule);
  }
  drawAxes(canvas, [left + 26, top + height - 46], view);
}

function drawAxes(canvas: Canvas, corner: Point, view: ViewDirection): void {
  const { right, up } = screenAxes(view);
  const reach = AXIS_LENGTH + 11;
  const origin: Point = [corner[0] - Math.min(0, ...right) * reach, corner[1] + (Math.min(...up) < -0.1 ? -4 : 20)];
  for (const [axis, name] of AXIS_NAMES.entries()) {
    const [x, y] = [right[axis]!, -up[axis]!];
    const shown = Math.hypot(x, y);
    if (shown < 0.1) continue;
    const color = AXIS_COLORS[axis]!;
    const at = (distance: number): Point => [origin[0] + x * distance, origin[1] + y * distance];
    canvas.arrow(origin, at(AXIS_LENGTH), color, 2);
    canvas.text(name, at(AXIS_LENGTH + 11 / shown), { size: 16, color, align: 'center' });
  }
}

/** A dimension between two points on the part, drawn off to the side that `outward` points to. */
function drawDimension(canvas: Canvas, from: Point, to: Point, outward: Point, label: string): void {
  const out = ([x, y]: Point, distance: number): Point => [x + outward[0] * distance, y + outward[1] * distance];
  const middle = out([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], DIMENSION_OFFSET);
  const isRoomy = Math.hypot(to[0] - from[0], to[1] - from[1]) > 30;
  for (const [end, way] of [[from, -1] as const, [to, 1] as const]) {
    canvas.line(out(end, 6), out(end, DIMENSION_OFFSET + 6), COLORS.muted);
    const tip = out(end, DIMENSION_OFFSET);
    const outside: Point = [tip[0] + outward[1] * way * 22, tip[1] + outward[0] * way * 22];
    canvas.arrow(isRoomy ? middle : outside, tip, COLORS.muted);
  }
  const turn = outward[0] ? -90 : 0;
  canvas.text(label, out(middle, 17), { size: TEXT_SIZE, color: COLORS.text, align: 'center', turn });
}

/** The overall width below the part's outline, and its height to the right. */
export function drawDimensions(canvas: Canvas, outline: Rectangle, widthMm: number, heightMm: number): void {
  const crisp = (position: number): number => Math.floor(position) + 0.5;
  const [left, right] = [crisp(outline.left), crisp(outline.left + outline.width)];
  const [top, bottom] = [crisp(outline.top), crisp(outline.top + outline.height)];
  drawDimension(canvas, [left, bottom], [right, bottom], [0, 1], figure(widthMm));
  drawDimension(canvas, [right, top], [right, bottom], [1, 0], figure(heightMm));
}

export interface LegendEntry {
  color: Rgb;
  label: string;
}

/** Swatches in a row from `start` to the right-hand edge. Those that don't fit are counted. */
export function drawLegend(canvas: Canvas, start: Point, entries: LegendEntry[]): void {
  const style = { size: 17, color: COLORS.text };
  let [x, y] = start;
  for (const [index, { color, label }] of entries.entries()) {
    const reserve = index === entries.length - 1 ? 18 : 130;
    if (x + 22 + canvas.textWidth(label, style.size) + reserve > canvas.width) {
      canvas.text(`and ${entries.length - index} more`, [x, y], style);
      return;
    }
    canvas.line([x, y], [x + 16, y], `rgb(${color.join()})`, 16);
    x += 44 + canvas.text(label, [x + 22, y], style);
  }
}
