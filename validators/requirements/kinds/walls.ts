import type { WallRequirement } from '../../../protocol/requirements.ts';
import { dot } from '../../../protocol/vector.ts';
import {
  isNear,
  judged,
  listed,
  mm,
  type Outcome,
  SIMILAR,
  shortfall,
  sortedBy,
  sum,
  toleranceOf,
  unmeasured,
} from '../figures.ts';
import type { Frame } from '../geometry/frames.ts';
import { MESH_DEVIATION_MM } from '../geometry/solid.ts';
import { isAlong } from '../geometry/surfaces.ts';
import { type WallPatch, wallPatchesOf } from '../geometry/walls.ts';
import type { Subject } from '../subject.ts';

/** All of the surface that has one thickness. */
interface Wall {
  thickness: number;
  share: number;
  /** How far off the thickness may be. */
  doubt: number;
  /** Whether it is a side of the part, rather than its floor or something within. */
  isSide: boolean;
}

const SAME_THICKNESS_MM = 0.01;
/** Less of the surface than this is a detail, not a wall. */
const LEAST_SHARE = 0.02;
const LEVEL = Math.SQRT1_2;

function liesOnSide({ point, normal }: WallPatch, frame: Frame): boolean {
  return [0, 1].some((i) => {
    const { low, high } = frame.spans[i]!;
    const axis = frame.axes[i]!;
    return isAlong(normal, axis) && [low, high].some((end) => isNear(dot(point, axis), end, SAME_THICKNESS_MM));
  });
}

/** The most common first. */
function wallsAmong(patches: WallPatch[], frame: Frame): Wall[] {
  const runs: WallPatch[][] = [];
  for (const patch of sortedBy(patches, ({ thickness }) => thickness)) {
    const run = runs.at(-1);
    const spread = patch.isExact && run?.[0]?.isExact ? SAME_THICKNESS_MM : MESH_DEVIATION_MM;
    if (run && patch.thickness - run[0]!.thickness <= spread) run.push(patch);
    else runs.push([patch]);
  }
  const total = sum(patches.map(({ area }) => area));
  const walls = runs.map((run) => {
    const { thickness, isExact } = run[Math.floor(run.length / 2)]!;
    const shareOf = (some: WallPatch[]) => sum(some.map(({ area }) => area)) / total;
    const isSide = shareOf(run.filter((patch) => liesOnSide(patch, frame))) >= LEAST_SHARE;
    return { thickness, share: shareOf(run), doubt: isExact ? 0 : MESH_DEVIATION_MM / 2, isSide };
  });
  return sortedBy(walls, ({ share }) => -share);
}

export function checkWall(asked: WallRequirement, { solids, frame, requirements }: Subject): Outcome {
  const isLevel = (patch: WallPatch) => Math.abs(dot(patch.normal, frame.axes[2])) > LEVEL;
  const patches = solids
    .flatMap(wallPatchesOf)
    .filter((patch) => !asked.where || isLevel(patch) === (asked.where === 'floor'));
  const walls = wallsAmong(patches, frame);
  if (!walls.length) return unmeasured('there are no parallel faces to measure between');
  const suits = (wall: Wall, wanted: WallRequirement) =>
    !shortfall(wall.thickness, wanted.thickness_mm, toleranceOf(wanted) + wall.doubt, wanted.bound);
  if (asked.bound === 'at_least') {
    const thinnest = sortedBy(walls, ({ thickness }) => thickness)[0]!;
    return judged(suits(thinnest, asked), `${mm(thinnest.thickness)} at the thinnest`);
  }
  if (asked.bound === 'at_most') return judged(suits(walls[0]!, asked), `${mm(walls[0]!.thickness)} for the most part`);
  // Of the walls near the asked thickness, the most common must have it, unless it was asked for separately.
  const isAskedApart = (wall: Wall) => {
    const where = asked.where ?? (wall.isSide ? 'sides' : undefined);
    return requirements.some(
      (other) =>
        other.kind === 'wall' && !other.bound && (!where || (other.where ?? where) === where) && suits(wall, other),
    );
  };
  const main = walls.filter((wall, i) => !i || wall.share >= LEAST_SHARE);
  const similar = main.filter(
    (wall) => suits(wall, asked) || isNear(wall.thickness, asked.thickness_mm, SIMILAR * asked.thickness_mm),
  );
  const meant = similar.find((wall) => suits(wall, asked) || !isAskedApart(wall));
  // A cavity off its centre leaves two sides right and two wrong.
  const hasOddSide = similar.some((wall) => wall.isSide && !suits(wall, asked) && !isAskedApart(wall));
  const shown = (similar.length ? similar : main).map(
    (wall) => `${mm(wall.thickness)} over ${Math.round(100 * wall.share)}%`,
  );
  return judged(meant !== undefined && suits(meant, asked) && !hasOddSide, `${listed(shown, 3)} of the surface`);
}
