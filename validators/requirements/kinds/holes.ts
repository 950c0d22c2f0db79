import type { HolesRequirement, Side } from '../../../protocol/requirements.ts';
import { dot } from '../../../protocol/vector.ts';
import { counted } from '../../../protocol/wording.ts';
import { holeCountOf } from '../describe.ts';
import {
  groupBy,
  isNear,
  judged,
  listed,
  mm,
  type Outcome,
  SIMILAR,
  sortedBy,
  sum,
  toleranceOf,
  unmeasured,
} from '../figures.ts';
import type { Frame } from '../geometry/frames.ts';
import { type Hole, holesOf, type Mouth } from '../geometry/holes.ts';
import { mayBeRound } from '../geometry/round-forms.ts';
import type { Subject } from '../subject.ts';
import { checkPatterns } from './hole-patterns.ts';

const SIDES: [negative: Side, positive: Side][] = [
  ['left', 'right'],
  ['front', 'back'],
  ['bottom', 'top'],
];

const FORM_KEYS = [
  'diameter_mm',
  'through',
  'depth_mm',
  'counterbore_diameter_mm',
  'counterbore_depth_mm',
  'countersink_diameter_mm',
] as const;

function sideOf({ direction }: Mouth, frame: Frame): Side {
  const leanings = frame.axes.map((axis) => dot(axis, direction));
  const most = sortedBy([0, 1, 2], (i) => -Math.abs(leanings[i]!))[0]!;
  return SIDES[most]![leanings[most]! > 0 ? 1 : 0];
}

/** A hole in a box's wall opens to the inside too, but it is on the side where it comes out. */
function outerMouths({ mouths }: Hole): Mouth[] {
  return mouths.some((mouth) => mouth.outermost) ? mouths.filter((mouth) => mouth.outermost) : mouths;
}

function fits(hole: Hole, asked: HolesRequirement, frame: Frame): boolean {
  const agrees = (wanted: number | undefined, measured: number | undefined) =>
    wanted === undefined || (measured !== undefined && isNear(measured, wanted, toleranceOf(asked)));
  if (!agrees(asked.diameter_mm, hole.diameter)) return false;
  if (asked.through !== undefined && hole.mouths.length !== (asked.through ? 2 : 1)) return false;
  const hasSeat = Boolean(asked.counterbore_diameter_mm ?? asked.counterbore_depth_mm ?? asked.countersink_diameter_mm);
  if (!hasSeat && !asked.side && !asked.depth_mm) return true;
  return (asked.side && !hasSeat ? outerMouths(hole) : hole.mouths).some(
    (mouth) =>
      (!asked.side || sideOf(mouth, frame) === asked.side) &&
      mouth.depths.some((depth) => agrees(asked.depth_mm, depth)) &&
      agrees(asked.counterbore_diameter_mm, mouth.counterbore?.diameter) &&
      agrees(asked.counterbore_depth_mm, mouth.counterbore?.depth) &&
      agrees(asked.countersink_diameter_mm, mouth.countersinkDiameter),
  );
}

function describeHole(hole: Hole, asked: HolesRequirement, frame: Frame): string {
  const { mouths } = hole;
  const seat = mouths.find((mouth) => mouth.counterbore ?? mouth.countersinkDiameter);
  const mouth = seat ?? mouths[0];
  const depth = mouth && sortedBy(mouth.depths, (one) => (asked.depth_mm ? Math.abs(one - asked.depth_mm) : 0))[0]!;
  const parts = [
    `Ø${mm(hole.diameter)}`,
    ['closed at both ends', 'blind', 'through'][mouths.length],
    depth && (mouths.length === 1 || asked.depth_mm) && `${mm(depth)} deep`,
    seat?.counterbore && `counterbore Ø${mm(seat.counterbore.diameter)} and ${mm(seat.counterbore.depth)} deep`,
    seat?.countersinkDiameter && `countersink Ø${mm(seat.countersinkDiameter)}`,
    asked.side &&
      mouth &&
      `in the ${(seat ? [seat] : outerMouths(hole))
        .map((one) => sideOf(one, frame))
        .sort()
        .join(' and ')}`,
    !hole.isFullCircle && 'not a full circle',
  ];
  return parts.filter(Boolean).join(', ');
}

function describeHoles(holes: Hole[], asked: HolesRequirement, frame: Frame): string {
  const alike = [...groupBy(holes, (hole) => describeHole(hole, asked, frame))];
  return (
    listed(
      alike.map(([text, group]) => `${counted(group.length, 'hole')} ${text}`),
      4,
      '; ',
    ) || 'no round holes'
  );
}

/** Other requirements that the same holes would fit, such as the centre hole beside a bolt circle of the same size. */
function rivalsOf(asked: HolesRequirement, fitting: Hole[], { requirements, frame }: Subject): HolesRequirement[] {
  const agreesOn = (other: HolesRequirement, key: keyof HolesRequirement) =>
    (other[key] ?? asked[key]) === (asked[key] ?? other[key]);
  // One hole can open on two sides.
  const isCompatible = (other: HolesRequirement) =>
    FORM_KEYS.every((key) => agreesOn(other, key)) &&
    (agreesOn(other, 'side') || fitting.some((hole) => fits(hole, other, frame)));
  return requirements.filter(
    (other): other is HolesRequirement => other.kind === 'holes' && other !== asked && isCompatible(other),
  );
}

function isRightCount(found: number, asked: HolesRequirement, rivals: HolesRequirement[]): boolean {
  const count = holeCountOf(asked);
  if (count === undefined) return found > 0;
  if (count > 0 && rivals.some((rival) => holeCountOf(rival) === undefined)) return found >= count;
  const totals = new Set([count]);
  for (const rival of count > 0 ? rivals : []) for (const total of [...totals]) totals.add(total + holeCountOf(rival)!);
  return totals.has(found);
}

export const holesFitting = (asked: HolesRequirement, { solids, frame }: Subject): Hole[] =>
  solids.flatMap(holesOf).filter((hole) => fits(hole, asked, frame));

export function checkHoles(asked: HolesRequirement, subject: Subject): Outcome {
  const { solids, frame } = subject;
  const fitting = holesFitting(asked, subject);
  const rivals = rivalsOf(asked, fitting, subject);
  // The straight legs of a bent pipe's bore may be counted as one hole.
  const bores = Math.ceil(sum(fitting.map((hole) => 1 - hole.bentEnds / 2)));
  if ([fitting.length, bores].some((found) => isRightCount(found, asked, rivals))) {
    if (!fitting.length) return judged(true, 'none');
    const inPattern = holeCountOf(asked) ?? (rivals.length ? 2 : fitting.length);
    const patterns = checkPatterns(asked, fitting, inPattern, frame);
    const measured = [describeHoles(fitting, asked, frame), ...patterns.map((pattern) => pattern.measured)].join(', ');
    return judged(
      patterns.every((pattern) => pattern.verdict === 'pass'),
      measured,
    );
  }
  const all = sortedBy(solids.flatMap(holesOf), (hole) => Math.abs(hole.diameter - asked.diameter_mm));
  const similar = all.filter((hole) => isNear(hole.diameter, asked.diameter_mm, SIMILAR * asked.diameter_mm));
  const isThread = (hole: Hole) => hole.isThreaded && hole.diameter < asked.diameter_mm - toleranceOf(asked);
  if (similar.length && similar.every(isThread) && similar.length === (holeCountOf(asked) ?? similar.length)) {
    return unmeasured(`${describeHoles(similar, asked, frame)}, at the crests of a modelled thread`);
  }
  if (!similar.length && solids.some((solid) => mayBeRound(solid, 'bore', asked.diameter_mm, toleranceOf(asked)))) {
    return unmeasured('there may be an opening of that size, but it is tapered or free-form, not a cylinder');
  }
  return judged(false, describeHoles(similar.length ? similar : all, asked, frame));
}
