import type { ChamferRequirement, FilletRequirement } from '../../../protocol/requirements.ts';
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
import { type Blend, chamfersOf, filletsOf } from '../geometry/blends.ts';
import type { Subject } from '../subject.ts';

/** A flat face between two others is only called a chamfer if it is at most this many times the size asked for. */
const LARGEST_CHAMFER = 4;

export function checkBlend(asked: FilletRequirement | ChamferRequirement, { solids }: Subject): Outcome {
  const isFillet = asked.kind === 'fillet';
  const wanted = isFillet ? asked.radius_mm : asked.distance_mm;
  const measured = solids.map(isFillet ? filletsOf : chamfersOf);
  const sizeOf = ({ sizes }: Blend) =>
    sizes.find((size) => isNear(size, wanted, toleranceOf(asked))) ?? Math.min(...sizes.slice(0, 2));
  const all = measured
    .flatMap(({ found }) => found)
    .filter((blend) => isFillet || sizeOf(blend) <= LARGEST_CHAMFER * wanted);
  const fitting = all.filter((blend) => isNear(sizeOf(blend), wanted, toleranceOf(asked)));
  const [fewest, most] = ([0, 1] as const).map((end) => sum(fitting.map((blend) => blend.edges[end]))) as [
    number,
    number,
  ];
  const passes = asked.count === undefined ? most > 0 : fewest <= asked.count && asked.count <= most;
  const sizeText = (blend: Blend) => `${isFillet ? 'R' : ''}${mm(sizeOf(blend))}`;
  if (passes)
    return judged(
      true,
      most ? `${sizeText(fitting[0]!)} on ${counted(asked.count ?? fitting.length, 'edge')}` : 'none',
    );

  const others = sortedBy(all, (blend) => Math.abs(sizeOf(blend) - wanted));
  const found = listed(
    [...groupBy(others, sizeText)].map(([text, group]) => `${text} on ${counted(group.length, 'edge')}`),
    3,
  );
  const hasWrongSize = all.some((blend) => !fitting.includes(blend) && isNear(sizeOf(blend), wanted, SIMILAR * wanted));
  if (most < (asked.count ?? 1) && !hasWrongSize && measured.some(({ hasUnsized }) => hasUnsized)) {
    return unmeasured(
      `some faces may be ${asked.kind}s, but have no exact size${found ? `; the others are ${found}` : ''}`,
    );
  }
  return judged(false, found || `no ${asked.kind}s`);
}
