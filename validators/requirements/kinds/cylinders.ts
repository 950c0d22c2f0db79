import type { CylinderRequirement } from '../../../protocol/requirements.ts';
import { counted } from '../../../protocol/wording.ts';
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
import { type Cylinder, cylindersOf } from '../geometry/cylinders.ts';
import { mayBeRound } from '../geometry/round-forms.ts';
import type { Solid } from '../geometry/solid.ts';
import { wheelsOf } from '../geometry/teeth.ts';
import type { Subject } from '../subject.ts';

const overTeeth = (solid: Solid): Cylinder[] =>
  wheelsOf(solid)
    .filter((wheel) => wheel.isEven && !wheel.internal)
    .map(({ tipDiameter, width }) => ({ diameter: tipDiameter, lengths: [width], isWhole: false }));

export function checkCylinder(asked: CylinderRequirement, { solids }: Subject): Outcome {
  const tolerance = toleranceOf(asked);
  const hasDiameter = (cylinder: Cylinder) => isNear(cylinder.diameter, asked.diameter_mm, tolerance);
  const lengthOf = ({ lengths }: Cylinder) => sortedBy(lengths, (one) => Math.abs(one - (asked.length_mm ?? one)))[0];
  const hasLength = (cylinder: Cylinder) =>
    !asked.length_mm || isNear(lengthOf(cylinder) ?? 0, asked.length_mm, tolerance);
  const all = solids.flatMap((solid) => {
    const own = cylindersOf(solid);
    return own.some(hasDiameter) ? own : [...own, ...overTeeth(solid)];
  });
  const fitting = all
    .filter(hasDiameter)
    .flatMap((cylinder) => (hasLength(cylinder) ? cylinder : (cylinder.pieces ?? []).filter(hasLength)));
  const fewest = fitting.filter((cylinder) => cylinder.isWhole).length || Math.min(1, fitting.length);
  const most = sum(fitting.map(({ pieces }) => (pieces && !asked.length_mm ? pieces.length : 1)));
  const passes = asked.count === undefined ? most > 0 : fewest <= asked.count && asked.count <= most;
  const hasSimilar = all.some(({ diameter }) => isNear(diameter, asked.diameter_mm, SIMILAR * asked.diameter_mm));
  if (!passes && !hasSimilar && solids.some((solid) => mayBeRound(solid, 'rod', asked.diameter_mm, tolerance))) {
    return unmeasured('the part is about that wide somewhere, but it is no cylinder there');
  }
  const shown = passes ? fitting : sortedBy(all, (cylinder) => Math.abs(cylinder.diameter - asked.diameter_mm));
  const alike = groupBy(shown, (cylinder) => {
    const length = lengthOf(cylinder);
    return `Ø${mm(cylinder.diameter)}${length ? `, ${mm(length)} long` : ''}`;
  });
  const texts = [...alike].map(([text, group]) => `${counted(group.length, 'cylinder')} ${text}`);
  return judged(passes, listed(texts, 3, '; ') || 'no cylinders');
}
