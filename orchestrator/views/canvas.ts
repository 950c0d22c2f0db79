import type { Sharp } from 'sharp';
import type { Raster } from '../../mock-fusion/render/index.ts';
import { Lettering, type TextStyle } from './lettering.ts';

export type Point = [x: number, y: number];

export interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const COLORS = { text: '#1c2430', muted: '#5b6675', rule: '#d5dae1' };

export async function loadSharp() {
  return (await import('sharp')).default;
}

/** Red, green, blue and opacity. */
export async function pixelsOf(picture: Sharp): Promise<Uint8ClampedArray> {
  const pixels = await picture.toColourspace('srgb').ensureAlpha().raw().toBuffer();
  return new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
}

let lettering: Promise<Lettering> | undefined;

function loadLettering(): Promise<Lettering> {
  lettering ??= Lettering.load();
  return lettering;
}

/** Loads what the first picture would otherwise wait for. */
export async function warmUpViews(): Promise<void> {
  await Promise.all([loadSharp(), loadLettering()]);
}

/** A white page that takes pictures, with lines and text above them. */
export class Canvas {
  private readonly rgb: Uint8Array;
  private readonly marks: string[] = [];

  private constructor(
    readonly width: number,
    readonly height: number,
    private readonly lettering: Lettering,
  ) {
    this.rgb = new Uint8Array(width * height * 3).fill(255);
  }

  static async create(width: number, height: number): Promise<Canvas> {
    return new Canvas(width, height, await loadLettering());
  }

  /** Not sharp's `composite`, which takes several times as long over pictures that are mostly opaque or empty. */
  place({ rgba, width, height }: Raster, left: number, top: number): void {
    const { rgb } = this;
    for (let row = 0; row < height; row++) {
      let to = ((top + row) * this.width + left) * 3;
      for (let from = row * width * 4, end = from + width * 4; from < end; from += 4, to += 3) {
        const opacity = rgba[from + 3]!;
        if (opacity === 0) continue;
        const rest = 255 - opacity;
        rgb[to] = (rgba[from]! * opacity + rgb[to]! * rest) / 255;
        rgb[to + 1] = (rgba[from + 1]! * opacity + rgb[to + 1]! * rest) / 255;
        rgb[to + 2] = (rgba[from + 2]! * opacity + rgb[to + 2]! * rest) / 255;
      }
    }
  }

  line([x1, y1]: Point, [x2, y2]: Point, color: string, width = 1): void {
    this.marks.push(`<path d="M${x1} ${y1}L${x2} ${y2}" stroke="${color}" stroke-width="${width}"/>`);
  }

  polygon(points: Point[], color: string): void {
    this.marks.push(`<polygon points="${points.join(' ')}" fill="${color}"/>`);
  }

  /** A line that ends in an arrowhead at `tip`. */
  arrow(tail: Point, tip: Point, color: string, width = 1): void {
    const length = Math.hypot(tip[0] - tail[0], tip[1] - tail[1]);
    if (length < 1) return;
    const [dx, dy] = [(tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length];
    const [x, y] = [tip[0] - dx * 10, tip[1] - dy * 10];
    this.line(tail, [x, y], color, width);
    this.polygon([tip, [x - dy * 3.5, y + dx * 3.5], [x + dy * 3.5, y - dx * 3.5]], color);
  }

  /** Returns the text's width. */
  text(text: string, [x, y]: Point, style: TextStyle): number {
    this.marks.push(this.lettering.text(text, x, y, style));
    return this.textWidth(text, style.size);
  }

  textWidth(text: string, size: number): number {
    return this.lettering.width(text, size);
  }

  async toPng(): Promise<Buffer> {
    const sharp = await loadSharp();
    const { width, height } = this;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${this.marks.join('')}</svg>`;
    this.place({ rgba: await pixelsOf(sharp(Buffer.from(svg))), width, height }, 0, 0);
    return sharp(this.rgb, { raw: { width, height, channels: 3 } })
      .png({ compressionLevel: 4 })
      .toBuffer();
  }
}
