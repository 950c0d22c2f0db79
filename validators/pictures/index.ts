/** Spots captures that show nothing of the part. They are the host's fault, never the script's. */
import type { Body } from '../../protocol/geometry.ts';
import type { Capture, ViewName } from '../../protocol/jobs.ts';

export interface PictureFault {
  kind: 'missing' | 'unreadable' | 'blank' | 'identical';
  views: ViewName[];
  message: string;
}

interface GreyPicture {
  view: ViewName;
  width: number;
  pixels: Buffer;
}

const VIEWS: ViewName[] = ['isometric', 'front', 'top', 'right'];
const SAMPLE_WIDTH = 400;
/** Grey levels. A background gradient changes by less from one pixel to the next; a hairline by more. */
const VISIBLE_STEP = 8;
/** The share of pixels that may differ between two pictures of the same view. */
const NOISE_SHARE = 0.0001;

async function decode({ view, png }: Capture): Promise<GreyPicture | null> {
  const sharp = (await import('sharp')).default;
  try {
    const picture = sharp(Buffer.from(png, 'base64'))
      .flatten({ background: 'white' })
      .resize({ width: SAMPLE_WIDTH, kernel: 'linear' });
    // Green is most of a colour's brightness, and costs nothing to work out.
    return {
      view,
      width: SAMPLE_WIDTH,
      pixels: await picture.toColourspace('srgb').extractChannel('green').raw().toBuffer(),
    };
  } catch {
    return null;
  }
}

function isBlank({ pixels, width }: GreyPicture): boolean {
  for (let i = width; i < pixels.length; i++) {
    if (Math.abs(pixels[i]! - pixels[i - width]!) >= VISIBLE_STEP) return false;
    if (i % width > 0 && Math.abs(pixels[i]! - pixels[i - 1]!) >= VISIBLE_STEP) return false;
  }
  return true;
}

function lookAlike(first: GreyPicture, second: GreyPicture): boolean {
  if (first.pixels.length !== second.pixels.length) return false;
  let different = 0;
  for (let i = 0; i < first.pixels.length; i++) {
    if (Math.abs(first.pixels[i]! - second.pixels[i]!) >= VISIBLE_STEP) different++;
  }
  return different <= first.pixels.length * NOISE_SHARE;
}

/** A ball, hollow or not, has no edges and is as wide as it is deep and high. */
function isBall({ edges, min_mm, max_mm }: Body): boolean {
  const sizes = max_mm.map((high, axis) => high - min_mm[axis]!);
  return edges === 0 && Math.min(...sizes) > Math.max(...sizes) * 0.99;
}

function fault(kind: PictureFault['kind'], views: ViewName[], problem: string): PictureFault[] {
  if (!views.length) return [];
  return [
    {
      kind,
      views,
      message: `The viewport's ${views.length > 1 ? 'pictures' : 'picture'} (${views.join(', ')}) ${problem}.`,
    },
  ];
}

/** An empty list means that the captures are fit to be judged. */
export async function checkCaptures(captures: Capture[], bodies: Body[]): Promise<PictureFault[]> {
  const decoded = await Promise.all(captures.map(decode));
  const pictures = decoded.filter((picture) => picture !== null);
  const blank = pictures.filter(isBlank);
  const shown = pictures.filter((picture) => !blank.includes(picture));
  // A cube's front, top and right are rightly alike, so only a full set of twins shows that the camera stood still.
  const neverMoved =
    shown.length === VIEWS.length && shown.every((picture) => lookAlike(picture, shown[0]!)) && !bodies.some(isBall);
  const missing = VIEWS.filter((view) => !captures.some((capture) => capture.view === view));
  const unreadable = captures.filter((_, index) => !decoded[index]);
  const viewsOf = (items: { view: ViewName }[]): ViewName[] => items.map((item) => item.view);
  return [
    ...fault('missing', missing, 'did not arrive'),
    ...fault('unreadable', viewsOf(unreadable), 'could not be read'),
    ...fault('blank', viewsOf(blank), 'came back blank'),
    ...fault('identical', neverMoved ? VIEWS : [], 'are all the same, so the camera did not move'),
  ];
}
