import type { Mesh } from '../../../protocol/mesh.ts';
import type { PrintEstimate, PrintProfile } from '../../../protocol/print.ts';
import { subtract, type Vec3 } from '../../../protocol/vector.ts';
import { findEdges, isWatertight } from '../mesh/edges.ts';
import { fillHoles } from '../mesh/patch.ts';
import { type Surface, surfaceOf } from '../mesh/surface.ts';
import { indicesWhere, triangleCount } from '../mesh/triangles.ts';
import { type Union, uniteShells } from '../mesh/unite.ts';
import { weld, withoutCopies, withoutCracks } from '../mesh/weld.ts';
import { Caliper, type Reading } from './caliper.ts';
import { type Coverage, planCoverage } from './coverage.ts';
import { type Crossings, findCrossings } from './crossings.ts';
import { estimatePrint } from './estimate.ts';
import { findIslands } from './islands.ts';
import { findNecks } from './necks.ts';
import { findOverhangs, type Overhang, type Overhangs } from './overhangs.ts';
import { turnToFit } from './plan.ts';
import { measureStance, type Stance } from './stance.ts';
import { spaceUnder } from './support.ts';
import { planLayers } from './toolpaths.ts';
import { measureWidths, type Widths } from './widths.ts';

/** Everything that is measured of a part. Nothing here is a judgement yet. */
export interface Measurements {
  profile: PrintProfile;
  /** The mesh as it came, for its faults. */
  given: Surface;
  crossings: Crossings;
  /** What a slicer would print. The rest is measured on its surface. */
  union: Union;
  size: Vec3;
  turnToFit: number | undefined;
  stance: Stance;
  islands: Vec3[];
  overhangs: Overhangs;
  walls: Widths;
  gaps: Widths;
  estimate: PrintEstimate;
}

const DOWN: Vec3 = [0, 0, -1];
const MOST_OPEN_EDGES = 10_000;
const SUPPORT_RAYS = 1500;
/** The flat facets of a round wall take a little off its thickness. */
export const FACET_ALLOWANCE = 0.95;
/** Those of a cone that is drawn at the limit lean a little past it. */
const FACET_ALLOWANCE_DEG = 1.5;

export function needsSupport(region: Overhang, profile: PrintProfile): boolean {
  return region.unsupportedShare > 0 && region.steepest > profile.max_overhang_deg + FACET_ALLOWANCE_DEG;
}

function measureWalls(surface: Surface, coverage: Coverage, { nozzle_mm, min_wall_mm }: PrintProfile): Widths {
  const isThin = ({ width }: Reading) => width < FACET_ALLOWANCE * Math.max(min_wall_mm, nozzle_mm);
  const walls = measureWidths(surface, coverage, new Caliper(surface, 'material'), isThin);
  const least = walls.narrowest?.width ?? Infinity;
  const necks = findNecks(surface, Math.max(least, min_wall_mm, nozzle_mm), isThin);
  return {
    byTriangle: walls.byTriangle,
    narrowest: necks.narrowest && necks.narrowest.width < least ? necks.narrowest : walls.narrowest,
    places: [...walls.places, ...necks.places].sort((a, b) => a.reading.width - b.reading.width),
  };
}

function measureGaps(surface: Surface, coverage: Coverage, { nozzle_mm, clearance_mm }: PrintProfile): Widths {
  const { shellOf } = surface;
  const isNarrow = ({ width, near, far }: Reading) =>
    width < FACET_ALLOWANCE * (shellOf[near] === shellOf[far] ? nozzle_mm : clearance_mm);
  return measureWidths(surface, coverage, new Caliper(surface, 'air', Math.max(nozzle_mm, clearance_mm)), isNarrow);
}

function measureSupport(surface: Surface, { regions, angles }: Overhangs, profile: PrintProfile) {
  const under = (triangles: ArrayLike<number>) =>
    spaceUnder(surface, triangles, DOWN, -surface.box.min[2], SUPPORT_RAYS);
  const needed = under(regions.filter((region) => needsSupport(region, profile)).flatMap(({ triangles }) => triangles));
  const everywhere = under(indicesWhere(angles.length, (triangle) => angles[triangle]! > 0));
  return { needed, everywhere: Math.max(needed, everywhere) };
}

/**
 * Slicers close cracks and holes too, and ignore repeated triangles.
 * The patches stand for no triangle of the mesh, so their source is one past its last.
 */
function asSliced(given: Surface, givenTriangles: number): Surface {
  if (isWatertight(given.edges) || given.edges.open.length > MOST_OPEN_EDGES) return given;
  const single = withoutCopies(withoutCracks(given));
  const surface = single === given ? given : surfaceOf(single);
  if (surface.edges.open.length === 0) return surface;
  const { mesh } = fillHoles(surface.mesh, surface.edges, surface.area / 2);
  const sources = new Uint32Array(triangleCount(mesh)).fill(givenTriangles);
  sources.set(surface.sources);
  return surfaceOf({ mesh, edges: findEdges(mesh), sources });
}

export async function measurePart(mesh: Mesh, profile: PrintProfile): Promise<Measurements> {
  const given = surfaceOf(weld(mesh));
  const union = await uniteShells(asSliced(given, triangleCount(mesh)));
  const { surface } = union;
  const size = subtract(surface.box.max, surface.box.min);
  const islands = findIslands(surface, profile.layer_mm);
  const overhangs = findOverhangs(surface, profile, islands.hanging);
  const coverage = planCoverage(surface);
  const walls = measureWalls(surface, coverage, profile);
  const layers = planLayers(surface, profile, walls.byTriangle);
  return {
    profile,
    given,
    crossings: findCrossings(given),
    union,
    size,
    turnToFit: turnToFit(surface.mesh, size, profile.bed_mm),
    stance: measureStance(surface, profile.layer_mm),
    islands: islands.places,
    overhangs,
    walls,
    gaps: measureGaps(surface, coverage, profile),
    estimate: estimatePrint(layers, measureSupport(surface, overhangs, profile), profile),
  };
}
