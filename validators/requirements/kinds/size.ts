import type { SizeRequirement } from '../../../protocol/requirements.ts';
import { length } from '../../../protocol/vector.ts';
import { describeExtents, extentsOf } from '../describe.ts';
import { judged, type Outcome, shortfall, sum, toleranceOf } from '../figures.ts';
import { spanOfValues } from '../geometry/extents.ts';
import { sizeIn } from '../geometry/frames.ts';
import { stacksOf } from '../geometry/rings.ts';
import { isAlong, offsetFrom } from '../geometry/surfaces.ts';
import type { Subject } from '../subject.ts';

/** A box that is within this share of the circle around it both ways holds a wheel, rather than a polygon. */
const NEARLY_ROUND = 0.96;

function misfit(asked: SizeRequirement, size: number[]): number {
  const tolerance = toleranceOf(asked);
  return sum(
    extentsOf(asked).map((extent, i) =>
      extent === undefined ? 0 : shortfall(size[i]!, extent, tolerance, asked.bound),
    ),
  );
}

/** The box around a gear or a fluted knob falls short of its diameter wherever it meets a gap between teeth. */
function sizeAsWheel({ solids, frame }: Subject): number[] | undefined {
  const [x, y, height] = sizeIn(frame) as [number, number, number];
  const [solid, ...others] = solids;
  if (!solid || others.length || Math.min(x, y) < NEARLY_ROUND * Math.max(x, y)) return undefined;
  const upright = stacksOf(solid).filter(
    ({ axis, rings }) =>
      isAlong(axis.direction, frame.axes[2]) && rings.some((ring) => ring.faces.length > 2 || ring.turn > 0.5),
  );
  const { vertices } = solid;
  const reaches = upright
    .slice(0, 12)
    .map(({ axis }) => spanOfValues(vertices.map((vertex) => length(offsetFrom(axis, vertex)))).high);
  const diameter = 2 * Math.min(...reaches);
  return Math.min(x, y) >= NEARLY_ROUND * diameter ? [diameter, diameter, height] : undefined;
}

function sizeOf(asked: SizeRequirement, subject: Subject): number[] {
  const box = sizeIn(subject.frame);
  const fallsShort = Math.min(box[0]!, box[1]!) < (asked.length_mm ?? 0) && misfit(asked, box) > 0;
  const mayBeWheel = !asked.bound && asked.length_mm === asked.width_mm && fallsShort;
  const wheel = mayBeWheel ? sizeAsWheel(subject) : undefined;
  return wheel && !misfit(asked, wheel) ? wheel : box;
}

/** How badly the frame suits the size; 0 when it does. */
export const sizeMisfit = (asked: SizeRequirement, subject: Subject): number => misfit(asked, sizeOf(asked, subject));

export function checkSize(asked: SizeRequirement, subject: Subject): Outcome {
  const size = sizeOf(asked, subject);
  return judged(!misfit(asked, size), describeExtents(size));
}
