/** What the bodies' own figures tell, without their shapes. */

import type { Body } from '../../../protocol/geometry.ts';
import type { BodiesRequirement, MassRequirement, VolumeRequirement } from '../../../protocol/requirements.ts';
import { counted } from '../../../protocol/wording.ts';
import { figure, judged, mm, type Outcome, shortfall, sum, unmeasured } from '../figures.ts';
import { narrowestGap, pairsAmong } from '../geometry/gaps.ts';
import type { Solid } from '../geometry/solid.ts';

const DEFAULT_PERCENT = 0.5;
/** With more, looking for the nearest two takes long and says little. */
const MOST_BODIES_COMPARED = 12;

function isWithin(measured: number, wanted: number, asked: VolumeRequirement | MassRequirement): boolean {
  const percent = asked.tolerance_percent ?? (asked.bound ? 0 : DEFAULT_PERCENT);
  return !shortfall(measured, wanted, (wanted * percent) / 100, asked.bound);
}

/** Pieces that were meant to be one body are usually just short of each other, or were never joined. */
function howTheyLie(solids: Solid[]): string {
  const gap = solids.length <= MOST_BODIES_COMPARED ? narrowestGap(pairsAmong(solids)) : undefined;
  if (!gap) return '';
  if (gap.overlaps) return '; some overlap, and are not joined';
  return gap.width < 1e-3 ? '; some touch, and are not joined' : `; the nearest two are ${mm(gap.width)} apart`;
}

export function checkBodies(asked: BodiesRequirement, bodies: Body[], solids: Solid[]): Outcome {
  const surfaces = bodies.filter((body) => body.kind === 'surface').length;
  const count = bodies.length - surfaces;
  const open = surfaces ? ` and ${counted(surfaces, 'open surface')}` : '';
  return judged(
    count === asked.count,
    counted(count, 'body', 'bodies') + open + (count > asked.count ? howTheyLie(solids) : ''),
  );
}

export function checkVolume(asked: VolumeRequirement, bodies: Body[]): Outcome {
  const volume = sum(bodies.map((body) => body.volume_mm3));
  return judged(isWithin(volume, asked.volume_mm3, asked), `${figure(volume)} mm³`);
}

export function checkMass(asked: MassRequirement, bodies: Body[], densities: (number | undefined)[]): Outcome {
  const used = bodies.map((_, i) => asked.density_g_cm3 ?? densities[i]);
  if (!used.every((density) => density !== undefined))
    return unmeasured('the density is not known: give density_g_cm3');
  const mass = sum(bodies.map((body, i) => (body.volume_mm3 / 1000) * used[i]!));
  return judged(
    isWithin(mass, asked.mass_g, asked),
    `${figure(mass)} g at ${[...new Set(used.map(figure))].join(' and ')} g/cm³`,
  );
}
