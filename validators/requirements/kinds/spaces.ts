/** Where there is material and where there is none. */
import type { BodyReference, ClearanceRequirement, PointsRequirement } from '../../../protocol/requirements.ts';
import { judged, listed, mm, type Outcome, pointText, shortfall, toleranceOf, unmeasured } from '../figures.ts';
import { fromFrame } from '../geometry/frames.ts';
import { narrowestGap, pairsAmong } from '../geometry/gaps.ts';
import type { Solid } from '../geometry/solid.ts';
import { findBodies, noSuchBody, type Subject } from '../subject.ts';

const ON_SURFACE_MM = 0.002;

export function checkClearance(asked: ClearanceRequirement, solids: Solid[]): Outcome {
  const bodies = solids.map((solid) => solid.body);
  const lost = asked.between?.find((reference) => !findBodies(reference, bodies).length);
  if (lost !== undefined) return noSuchBody(lost, bodies);
  const setOf = (reference: BodyReference | undefined) =>
    new Set(
      reference === undefined
        ? solids.filter(({ body }) => body.kind !== 'surface')
        : findBodies(reference, bodies).map((i) => solids[i]!),
    );
  const [these, those] = [setOf(asked.between?.[0]), setOf(asked.between?.[1])];
  const isMeant = (a: Solid, b: Solid) => these.has(a) && those.has(b);
  const gap = narrowestGap(pairsAmong(solids).filter(([a, b]) => isMeant(a, b) || isMeant(b, a)));
  if (!gap) return judged(false, 'there is only one body');
  const names = gap.between.map((solid) => `"${solid.body.name}"`).join(' and ');
  if (gap.overlaps) return judged(false, `${names} overlap`);
  return judged(
    !shortfall(gap.width, asked.gap_mm, toleranceOf(asked), asked.bound),
    `${mm(gap.width)} between ${names}`,
  );
}

export function checkPoints(asked: PointsRequirement, { solids, frame }: Subject): Outcome {
  const depths = asked.points_mm.map(
    (local) => -Math.min(...solids.map((solid) => solid.signedDistance(fromFrame(frame, local)))),
  );
  const where = (test: (depth: number) => boolean) =>
    listed(asked.points_mm.filter((_, i) => test(depths[i]!)).map(pointText));
  const wrong = where((depth) => (asked.are === 'solid' ? depth < -ON_SURFACE_MM : depth > ON_SURFACE_MM));
  if (wrong) return judged(false, `${asked.are === 'solid' ? 'empty' : 'solid'} at ${wrong}`);
  const undecided = where((depth) => Math.abs(depth) <= ON_SURFACE_MM);
  return undecided ? unmeasured(`on the surface at ${undecided}`) : judged(true, `${asked.are} at every point`);
}
