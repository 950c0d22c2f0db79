import { screenAxes } from '../../mock-fusion/render/index.ts';
import { UserError } from '../../protocol/errors.ts';
import type { Body } from '../../protocol/geometry.ts';
import type { Capture, ViewName } from '../../protocol/jobs.ts';
import { dot, midpoint, subtract, type Vec3 } from '../../protocol/vector.ts';
import { counted, figure } from '../../protocol/wording.ts';
import { drawDimensions, labelCell } from './annotations.ts';
import { Canvas, COLORS, loadSharp, type Point, pixelsOf, type Rectangle } from './canvas.ts';

const CELL = { width: 700, height: 520 };
const FOOTER_HEIGHT = 48;
/** Where the part goes in a cell, clear of the title, the axes and the dimensions. */
const PART_AREA: Rectangle = { left: 84, top: 56, width: 544, height: 396 };
const ISOMETRIC_AREA: Rectangle = { left: 50, top: 36, width: 620, height: 465 };
/** The flat views share a scale, unless that would leave one this many times smaller than it could be. */
const ENLARGE_FROM = 2.5;

/** As on a third-angle drawing: the top view above the front view, and the right view beside it. */
const LAYOUT: Record<ViewName, { title: string; column: number; row: number }> = {
  top: { title: 'Top', column: 0, row: 0 },
  isometric: { title: 'Isometric', column: 1, row: 0 },
  front: { title: 'Front', column: 0, row: 1 },
  right: { title: 'Right', column: 1, row: 1 },
};

interface Box {
  center: Vec3;
  size: Vec3;
}

/** A part of a capture, in millimetres: its size, and its middle from the capture's, right and down. */
interface Window {
  width: number;
  height: number;
  middle: Point;
}

function overallBox(bodies: Body[]): Box {
  const corner = (key: 'min_mm' | 'max_mm', pick: (a: number, b: number) => number): Vec3 =>
    bodies.map((body) => body[key]).reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  const [low, high] = [corner('min_mm', Math.min), corner('max_mm', Math.max)];
  return { center: midpoint(low, high), size: subtract(high, low) };
}

function windowOf(capture: Capture, box: Box): Window {
  if (capture.view === 'isometric') return { width: capture.width_mm, height: capture.height_mm, middle: [0, 0] };
  const { right, up } = screenAxes(capture);
  const sizeAlong = (axis: Vec3): number => dot(box.size, axis.map(Math.abs) as Vec3);
  const offset = subtract(box.center, capture.target_mm);
  return { width: sizeAlong(right), height: sizeAlong(up), middle: [dot(offset, right), -dot(offset, up)] };
}

/** In pixels per millimetre. */
function largestScale(window: Window, area: Rectangle): number {
  return Math.min(area.width / window.width, area.height / window.height);
}

/** Scales a capture, and places what falls within the cell so that the window's middle is at `middle`. */
async function placeCapture(canvas: Canvas, capture: Capture, place: Placement): Promise<void> {
  const { cell, window, middle, scale } = place;
  const width = Math.max(1, Math.round(capture.width_mm * scale));
  const height = Math.max(1, Math.round(capture.height_mm * scale));
  const originX = Math.round(middle[0] - window.middle[0] * scale - width / 2);
  const originY = Math.round(middle[1] - window.middle[1] * scale - height / 2);
  const left = Math.max(cell.left, originX);
  const top = Math.max(cell.top, originY);
  const shown = {
    width: Math.min(cell.left + cell.width, originX + width) - left,
    height: Math.min(cell.top + cell.height, originY + height) - top,
  };
  if (shown.width <= 0 || shown.height <= 0) return;
  const sharp = await loadSharp();
  const picture = sharp(Buffer.from(capture.png, 'base64'))
    .resize(width, height, { fit: 'fill' })
    .extract({ left: left - originX, top: top - originY, ...shown });
  canvas.place({ ...shown, rgba: await pixelsOf(picture) }, left, top);
}

interface Placement {
  cell: Rectangle;
  window: Window;
  middle: Point;
  scale: number;
}

async function drawView(canvas: Canvas, capture: Capture, box: Box, sharedScale: number): Promise<void> {
  const { title, column, row } = LAYOUT[capture.view];
  const cell = { left: column * CELL.width, top: row * CELL.height, ...CELL };
  const isFlat = capture.view !== 'isometric';
  const area = isFlat ? PART_AREA : ISOMETRIC_AREA;
  const window = windowOf(capture, box);
  const ownScale = largestScale(window, area);
  const isEnlarged = isFlat && Number.isFinite(ownScale) && ownScale > sharedScale * ENLARGE_FROM;
  const scale = isFlat && !isEnlarged ? sharedScale : ownScale;
  const middle: Point = [cell.left + area.left + area.width / 2, cell.top + area.top + area.height / 2];

  labelCell(canvas, cell, capture, title, isEnlarged ? 'enlarged' : '');
  if (isFlat) {
    const [width, height] = [window.width * scale, window.height * scale];
    const outline = { left: middle[0] - width / 2, top: middle[1] - height / 2, width, height };
    drawDimensions(canvas, outline, window.width, window.height);
  }
  await placeCapture(canvas, capture, { cell, window, middle, scale });
}

/** The labelled sheet of four views, with axes and overall dimensions. */
export async function composeSheet(captures: Capture[], bodies: Body[]): Promise<Buffer> {
  if (!captures.length || !bodies.length) throw new UserError('There is nothing to draw: no bodies were captured.');
  const canvas = await Canvas.create(CELL.width * 2, CELL.height * 2 + FOOTER_HEIGHT);
  const box = overallBox(bodies);
  const flatViews = captures.filter((capture) => capture.view !== 'isometric');
  const sharedScale = Math.min(...flatViews.map((capture) => largestScale(windowOf(capture, box), PART_AREA)));
  await Promise.all(captures.map((capture) => drawView(canvas, capture, box, sharedScale)));

  const y = canvas.height - FOOTER_HEIGHT / 2;
  const overall = `Overall ${box.size.map((side) => figure(side)).join(' × ')} mm (X × Y × Z)`;
  canvas.text(overall, [18, y], { size: 19, color: COLORS.text });
  const count = counted(bodies.length, 'body', 'bodies');
  canvas.text(count, [canvas.width - 18, y], { size: 19, color: COLORS.muted, align: 'right' });
  return canvas.toPng();
}
