/** What the nozzle can't lay down: overhangs, islands, thin walls and narrow gaps. */
import type { PrintFinding, PrintProfile } from '../../../protocol/print.ts';
import { distance } from '../../../protocol/vector.ts';
import { FACET_ALLOWANCE, type Measurements, needsSupport } from '../measure/measure-part.ts';
import { ledgeWidth, type Overhang } from '../measure/overhangs.ts';
import type { NarrowPlace } from '../measure/widths.ts';
import { figure, listed } from './wording.ts';

/** A fault smaller than this mars the part and does not ruin it. */
const BLEMISH_MM2 = 2;
const MOST_PLACES_COMPARED = 500;

const severityOf = (area: number) => (area < BLEMISH_MM2 ? 'warning' : 'error');

/** From 20 points for a square centimetre or less, to 40 for a hundred times that. */
function deductionFor(area: number): number {
  return area < BLEMISH_MM2 ? 3 : Math.round(Math.min(40, 20 + 10 * Math.log10(Math.max(1, area / 100))));
}

const isBridge = (region: Overhang, profile: PrintProfile) => region.span > 0 && region.reach <= ledgeWidth(profile);

function unsupportedFinding(region: Overhang, profile: PrintProfile): PrintFinding {
  const area = region.area * region.unsupportedShare;
  const common = { severity: severityOf(area), at_mm: region.place, deduction: deductionFor(area) } as const;
  const limit = `${profile.max_overhang_deg}°`;
  if (isBridge(region, profile)) {
    return {
      check: 'bridge',
      message: `A ceiling spans ${figure(region.span)} mm, and the printer bridges ${profile.max_bridge_mm} mm.`,
      fix: `Shorten the span with a rib or ${limit} chamfers, give it a pointed top (a teardrop, for a hole), or use support.`,
      ...common,
    };
  }
  const lean = region.isLevel ? 'is flat' : `leans up to ${figure(region.steepest)}° from vertical`;
  return {
    check: 'overhang',
    message: `An overhang of ${figure(region.area)} mm² ${lean}, and the limit is ${limit}.`,
    fix: `Slope its underside to ${limit} with a chamfer or a gusset, lay the part another way, or use support.`,
    ...common,
  };
}

function overhangFindings({ overhangs: { regions }, profile }: Measurements): PrintFinding[] {
  const unsupported = regions
    .filter((region) => needsSupport(region, profile))
    .map((region) => unsupportedFinding(region, profile));
  const [longest] = regions
    .filter((region) => !needsSupport(region, profile) && isBridge(region, profile))
    .sort((a, b) => b.span - a.span);
  const findings = ['overhang', 'bridge'].flatMap((check) =>
    listed(unsupported.filter((finding) => finding.check === check)),
  );
  if (longest && longest.span > ledgeWidth(profile) && longest.span <= profile.max_bridge_mm + 0.01) {
    const message = `The longest ceiling that prints without support spans ${figure(longest.span)} mm.`;
    findings.push({
      check: 'bridge',
      severity: 'note',
      message,
      fix: 'Leave it as it is.',
      at_mm: longest.place,
      deduction: 0,
    });
  }
  return findings;
}

function islandFindings({ islands, union }: Measurements): PrintFinding[] {
  return listed(
    islands.map((place) => ({
      check: 'island',
      severity: 'error',
      message: `Material starts in mid-air, ${figure(place[2] - union.surface.box.min[2])} mm above the bed.`,
      fix: 'Carry it down to the bed or to the part, lay the part another way, or use support.',
      at_mm: place,
      deduction: 20,
    })),
  );
}

/** Both faces of a wall find it, and it should be reported once. */
function onceEach(places: NarrowPlace[]): NarrowPlace[] {
  const kept: NarrowPlace[] = [];
  // The largest says whether the part prints, however many are narrower.
  const largest = places.reduce((most, place) => Math.max(most, place.area), 0);
  const worst = places.findIndex(({ area }) => area === largest);
  for (const place of places.filter((_, rank) => rank < MOST_PLACES_COMPARED || rank === worst)) {
    const { reading, area } = place;
    const isOtherFace = (other: NarrowPlace) =>
      other.triangles.has(reading.far) ||
      place.triangles.has(other.reading.far) ||
      distance(other.reading.middle, reading.middle) < reading.width;
    const twin = kept.find(isOtherFace);
    if (twin) twin.area = Math.max(twin.area, area);
    else kept.push({ ...place });
  }
  return kept;
}

function wallFindings({ walls, profile }: Measurements): PrintFinding[] {
  const findings = onceEach(walls.places).map(({ reading, area }): PrintFinding => {
    const isUnderNozzle = reading.width < FACET_ALLOWANCE * profile.nozzle_mm;
    const width = `${figure(reading.width)} mm`;
    return {
      check: isUnderNozzle ? 'small_feature' : 'thin_wall',
      severity: severityOf(area),
      message: isUnderNozzle
        ? `A feature is ${width} thick, too small for the ${profile.nozzle_mm} mm nozzle.`
        : `A wall is ${width} thick, and the least is ${profile.min_wall_mm} mm.`,
      fix: `Thicken it to ${Math.max(profile.min_wall_mm, profile.nozzle_mm)} mm or more.`,
      at_mm: reading.middle,
      deduction: deductionFor(area),
    };
  });
  return ['small_feature', 'thin_wall'].flatMap((check) =>
    listed(findings.filter((finding) => finding.check === check)),
  );
}

function gapFindings({ gaps, profile }: Measurements): PrintFinding[] {
  return listed(
    onceEach(gaps.places).map(({ reading }) => ({
      check: 'narrow_gap',
      severity: 'warning',
      message: `A hole or gap is ${figure(reading.width)} mm wide, and will print closed.`,
      fix: `Widen a hole or slot to ${profile.nozzle_mm} mm or more, and a gap between parts to ${profile.clearance_mm} mm.`,
      at_mm: reading.middle,
      deduction: 3,
    })),
  );
}

export function shapeFindings(measurements: Measurements): PrintFinding[] {
  return [overhangFindings, islandFindings, wallFindings, gapFindings].flatMap((find) => find(measurements));
}
