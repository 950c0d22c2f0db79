/** Ranks the ways to lay a part on the bed. */
import type { Mesh } from '../../protocol/mesh.ts';
import type { Pose, PrintProfile } from '../../protocol/print.ts';
import { dot, normalize, subtract, type Vec3 } from '../../protocol/vector.ts';
import { figure } from './findings/wording.ts';
import { findIslands } from './measure/islands.ts';
import { needsSupport } from './measure/measure-part.ts';
import { ANGLE_SLACK_DEG, findOverhangs } from './measure/overhangs.ts';
import { turnToFit } from './measure/plan.ts';
import { facing, spaceUnder } from './measure/support.ts';
import { spreadSamples } from './mesh/samples.ts';
import { standOn } from './mesh/stand.ts';
import { type Surface, surfaceOf, volumeOf } from './mesh/surface.ts';
import { boxOf, indicesWhere, sumOver, topOf, vectorAt } from './mesh/triangles.ts';
import { uniteShells } from './mesh/unite.ts';
import { weld } from './mesh/weld.ts';
import { DEFAULT_PROFILE } from './profiles.ts';
import { rounded } from './rounded.ts';

const AXES: [Vec3, string][] = [
  [[0, 0, -1], 'as it stands'],
  [[0, 0, 1], 'upside down'],
  [[-1, 0, 0], 'on its -X side'],
  [[1, 0, 0], 'on its +X side'],
  [[0, -1, 0], 'on its -Y side'],
  [[0, 1, 0], 'on its +Y side'],
];
const MOST_FACES = 18;
/** A flat that is less than this share of the surface is no base. */
const SMALLEST_FACE_SHARE = 0.005;
const SAME_DIRECTION = Math.cos(Math.PI / 720);
const FLAT_SAMPLES = 4000;
const NORMAL_STEPS = 250;
const RAYS = 400;
const ON_BED_MM = 0.02;
/** Up to this many triangles, the best poses are checked for bridges, which need no support. */
const MOST_TRIANGLES_FOR_BRIDGES = 100_000;
const POSES_CHECKED_FOR_BRIDGES = 8;
/** Another pose must be clearly better than the one that the designer chose. */
const KEEP_BONUS = 0.05;

/** The directions in which the most area faces, largest first. */
function flatDirections({ mesh, normals, areas }: Surface): Vec3[] {
  const everything = indicesWhere(areas.length, () => true);
  const flats = new Map<string, { samples: number; largest: number }>();
  for (const { triangle } of spreadSamples(mesh, everything, (each) => areas[each]!, FLAT_SAMPLES)) {
    const key = vectorAt(normals, triangle)
      .map((part) => Math.round(part * NORMAL_STEPS))
      .join();
    const { samples, largest } = flats.get(key) ?? { samples: 0, largest: triangle };
    flats.set(key, { samples: samples + 1, largest: areas[triangle]! > areas[largest]! ? triangle : largest });
  }
  return [...flats.values()]
    .filter(({ samples }) => samples >= SMALLEST_FACE_SHARE * FLAT_SAMPLES)
    .sort((a, b) => b.samples - a.samples)
    .map(({ largest }) => normalize(vectorAt(normals, largest)))
    .filter((direction) => AXES.every(([axis]) => dot(axis, direction) < SAME_DIRECTION))
    .slice(0, MOST_FACES);
}

function measurePose(surface: Surface, profile: PrintProfile, down: Vec3, description: string): Pose {
  const mesh = standOn(surface.mesh, down);
  const box = boxOf(mesh);
  const size = subtract(box.max, box.min);
  const limit = Math.sin(((profile.max_overhang_deg + ANGLE_SLACK_DEG) * Math.PI) / 180);
  const isOnBed = (triangle: number) => topOf(mesh, triangle) - box.min[2] <= ON_BED_MM;
  const steep = indicesWhere(surface.areas.length, (triangle) => facing(surface, triangle, down) > limit);
  const overhanging = steep.filter((triangle) => !isOnBed(triangle));
  const areaOf = (triangles: Uint32Array) => sumOver(triangles, (triangle) => surface.areas[triangle]!);
  return {
    down,
    description,
    support_area_mm2: areaOf(overhanging),
    support_mm3: spaceUnder(surface, overhanging, down, -box.min[2], RAYS),
    contact_area_mm2: Math.max(0, areaOf(steep) - areaOf(overhanging)),
    height_mm: size[2],
    fits: turnToFit(mesh, size, profile.bed_mm) !== undefined,
  };
}

/** The pose without the bridges and ledges that print in the air. */
function withoutBridges(surface: Surface, profile: PrintProfile, pose: Pose): Pose {
  const mesh = standOn(surface.mesh, pose.down);
  const turned = surfaceOf({ mesh, edges: surface.edges, sources: surface.sources });
  const { regions } = findOverhangs(turned, profile, findIslands(turned, profile.layer_mm).hanging);
  const unsupported = regions.filter((region) => needsSupport(region, profile));
  const triangles = unsupported.flatMap((region) => region.triangles);
  return {
    ...pose,
    support_area_mm2: unsupported.reduce((sum, region) => sum + region.area * region.unsupportedShare, 0),
    support_mm3: spaceUnder(surface, triangles, pose.down, -turned.box.min[2], RAYS),
  };
}

/** Lower is better. Sizes count against those of a cube of the same volume, so scale makes no difference. */
function costOf(pose: Pose, side: number): number {
  const support = Math.sqrt(pose.support_area_mm2) / side + pose.support_mm3 / side ** 3;
  const looseness = 1 / (1 + (10 * pose.contact_area_mm2) / side ** 2);
  const bonus = pose.down[2] === -1 ? KEEP_BONUS : 0;
  return 2 * support + 4 * looseness + (0.1 * pose.height_mm) / side - bonus;
}

export function posesOf(surface: Surface, profile: PrintProfile): Pose[] {
  const side = Math.cbrt(Math.abs(volumeOf(surface))) || 1;
  const byMerit = (a: Pose, b: Pose) => Number(b.fits) - Number(a.fits) || costOf(a, side) - costOf(b, side);
  const onAxes = AXES.map(([down, description]) => measurePose(surface, profile, down, description));
  const onFaces = flatDirections(surface)
    .map((down) => measurePose(surface, profile, down, `on the face that looks along (${down.map(figure).join(', ')})`))
    .filter((pose) => pose.contact_area_mm2 > 0);
  const checked = surface.areas.length <= MOST_TRIANGLES_FOR_BRIDGES ? POSES_CHECKED_FOR_BRIDGES : 0;
  const poses = [...onAxes, ...onFaces]
    .sort(byMerit)
    .map((pose, rank) => (rank < checked && pose.support_area_mm2 > 0 ? withoutBridges(surface, profile, pose) : pose));
  return poses.sort(byMerit).map((pose) => ({ ...rounded(pose), down: pose.down }));
}

/** The six sides and the largest flat faces, best first: by fit, then support, bed contact and height. */
export async function rankPoses(mesh: Mesh, profile: PrintProfile = DEFAULT_PROFILE): Promise<Pose[]> {
  return posesOf((await uniteShells(surfaceOf(weld(mesh)))).surface, profile);
}
