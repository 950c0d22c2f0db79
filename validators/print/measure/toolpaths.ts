/** What a slicer would lay down in each layer, worked out from outlines and wall thickness and not from real paths. */
import type { PrintProfile } from '../../../protocol/print.ts';
import type { Surface } from '../mesh/surface.ts';
import { bottomOf, topOf } from '../mesh/triangles.ts';
import { areaOf, type Outline, slicesOf } from './slices.ts';

/** Areas in plan, by what fills them. */
export interface LayerPaths {
  /** How many layers this one stands for. */
  repeats: number;
  outerWall: number;
  innerWall: number;
  /** The walls of outlines so short that they are printed slowly. */
  smallWall: number;
  solid: number;
  sparse: number;
  /** Of all the outlines. */
  length: number;
  /** Loops of wall, and the corners in them at which the nozzle must brake. */
  loops: number;
  corners: number;
}

const MOST_SLICES = 400;
/** As in PrusaSlicer: the outline of a 13 mm hole, and the area under which infill is made solid. */
const SMALL_OUTLINE_MM = 2 * Math.PI * 6.5;
const SMALL_INFILL_MM2 = 70;
/** The first solid layer over infill is bridged with round lines, which take this much of a layer more. */
const BRIDGING_EXTRA = 0.4;
const SHARP_TURN = 0.5;

/** The distance between neighbouring lines, which are a little wider than the nozzle and have round sides. */
export function lineSpacing({ nozzle_mm, layer_mm }: PrintProfile): number {
  return 1.125 * nozzle_mm - Math.min(layer_mm, nozzle_mm) * (1 - Math.PI / 4);
}

/** The sine of the triangle's slope: 1 when it is upright. */
const uprightness = ({ normals }: Surface, triangle: number) =>
  Math.sqrt(Math.max(1e-6, 1 - normals[3 * triangle + 2]! ** 2));

function addWalls(layer: LayerPaths, outline: Outline, depthOn: (triangle: number) => number, spacing: number): void {
  const { points, triangles } = outline;
  let length = 0;
  let area = 0;
  let corners = 0;
  let heading: number | undefined;
  points.forEach((from, side) => {
    const to = points[(side + 1) % points.length]!;
    const run = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (run < 1e-6) return;
    length += run;
    area += run * depthOn(triangles[side]!);
    const next = Math.atan2(to[1] - from[1], to[0] - from[0]);
    if (heading !== undefined && Math.cos(next - heading) < Math.cos(SHARP_TURN)) corners++;
    heading = next;
  });
  if (length === 0) return;
  const depth = area / length;
  // A band inside an outline is shorter than the outline, and a band around a hole is longer.
  const band = Math.max(area / 2, area - Math.sign(outline.area) * Math.PI * depth ** 2);
  const loops = depth / spacing;
  const outer = band / Math.max(1, loops);
  if (length <= SMALL_OUTLINE_MM) {
    layer.smallWall += band;
  } else {
    layer.outerWall += outer;
    layer.innerWall += band - outer;
  }
  layer.length += length;
  layer.loops += loops;
  layer.corners += loops * corners;
}

/** For each slice, the area of the solid skin under top faces and over bottom ones, beyond what the walls cover. */
function skinAreas(surface: Surface, profile: PrintProfile, thickness: Float32Array, step: number, count: number) {
  const { mesh, normals, areas, box } = surface;
  const { solid_layers: layers, layer_mm: height } = profile;
  const topSkin = layers && (layers + BRIDGING_EXTRA) * height;
  const wall = profile.perimeters * lineSpacing(profile);
  const result = new Float64Array(count);
  for (let triangle = 0; triangle < areas.length; triangle++) {
    const up = normals[3 * triangle + 2]!;
    const depth = Math.min((up > 0 ? topSkin : layers * height) * Math.abs(up), thickness[triangle]! / 2);
    // Under a slope, the skin reaches in past the walls of the layers above it.
    const volume = areas[triangle]! * Math.min(depth, thickness[triangle]! / 2 - wall * uprightness(surface, triangle));
    if (!(volume > 0)) continue;
    const sliceAt = (height: number) => Math.min(count - 1, Math.max(0, Math.floor((height - box.min[2]) / step)));
    const first = sliceAt(bottomOf(mesh, triangle) - (up > 0 ? depth : 0) + profile.layer_mm / 2);
    const last = Math.max(first, sliceAt(topOf(mesh, triangle) + (up > 0 ? 0 : depth) - profile.layer_mm / 2));
    for (let slice = first; slice <= last; slice++) result[slice]! += volume / (last - first + 1) / step;
  }
  return result;
}

export function planLayers(surface: Surface, profile: PrintProfile, thickness: Float32Array): LayerPaths[] {
  const layers = Math.max(1, Math.round((surface.box.max[2] - surface.box.min[2]) / profile.layer_mm));
  const count = Math.min(layers, MOST_SLICES);
  const step = (layers * profile.layer_mm) / count;
  const spacing = lineSpacing(profile);
  const skins = skinAreas(surface, profile, thickness, step, count);
  const depthOn = (triangle: number) =>
    Math.min(profile.perimeters * spacing, thickness[triangle]! / 2 / uprightness(surface, triangle));
  return Array.from(slicesOf(surface, surface.box.min[2] + step / 2, step, count), (outlines, slice) => {
    const layer = {
      repeats: layers / count,
      outerWall: 0,
      innerWall: 0,
      smallWall: 0,
      solid: 0,
      sparse: 0,
      length: 0,
      loops: 0,
      corners: 0,
    };
    for (const outline of outlines) addWalls(layer, outline, depthOn, spacing);
    const area = areaOf(outlines);
    const walls = layer.outerWall + layer.innerWall + layer.smallWall;
    if (walls > area) for (const kind of ['outerWall', 'innerWall', 'smallWall'] as const) layer[kind] *= area / walls;
    const inside = Math.max(0, area - walls);
    const pieces = outlines.filter((outline) => outline.area > 0).length;
    layer.solid = inside <= SMALL_INFILL_MM2 * pieces ? inside : Math.min(inside, skins[slice]!);
    layer.sparse = inside - layer.solid;
    return layer;
  });
}
