import type { Mesh } from '../../protocol/mesh.ts';
import { counted } from '../../protocol/wording.ts';
import { findCrossings } from './measure/crossings.ts';
import { fillHoles, findSlivers, removeSlivers } from './mesh/patch.ts';
import { surfaceOf } from './mesh/surface.ts';
import { dropUnusedVertices, triangleCount } from './mesh/triangles.ts';
import { weld, weldVertices, withoutCopies, withoutCracks } from './mesh/weld.ts';

export interface Repair {
  mesh: Mesh;
  /** What was done, and what is still wrong: a sentence each. */
  changes: string[];
  remaining: string[];
}

/** A hole is small if its patch is at most this share of the surface: one triangle of a cube is, an open end is not. */
const LARGEST_HOLE_SHARE = 0.1;

function sentences(rows: [count: number, sentence: (count: number) => string][]): string[] {
  return rows.filter(([count]) => count > 0).map(([count, sentence]) => sentence(count));
}

/** Mends what can be mended without guessing at the shape. No vertex moves by more than the width of a crack. */
export function repairMesh(given: Mesh): Repair {
  const joined = withoutCracks(weld(given));
  const welded = joined.mesh;
  const vertexCount = (mesh: Mesh) => dropUnusedVertices(weldVertices(mesh)).positions.length / 3;
  const single = withoutCopies(joined);
  const wound = surfaceOf(single);
  const patched = fillHoles(wound.mesh, wound.edges, LARGEST_HOLE_SHARE * wound.area);
  const result = surfaceOf(weld(removeSlivers(patched.mesh)));
  const slivers = findSlivers(result.mesh).length;
  const collapsed = triangleCount(given) - triangleCount(welded);
  const changes = sentences([
    [vertexCount(given) - vertexCount(welded), (count) => `Welded cracks at ${counted(count, 'point')}.`],
    [
      collapsed + Math.max(0, findSlivers(wound.mesh).length - slivers),
      (count) => `Removed ${counted(count, 'triangle')} with no area.`,
    ],
    [triangleCount(welded) - triangleCount(single.mesh), (count) => `Removed ${counted(count, 'repeated triangle')}.`],
    [wound.flipped.length + result.flipped.length, (count) => `Turned ${counted(count, 'triangle')} to face out.`],
    [patched.filled, (count) => `Closed ${counted(count, 'hole')}.`],
  ]);
  const remaining = sentences([
    [result.edges.open.length, (count) => `Holes too large to close leave ${counted(count, 'open edge')}.`],
    [result.edges.nonManifold.length, (count) => `More than two faces still meet at ${counted(count, 'edge')}.`],
    [
      findCrossings(result).triangles.length,
      (count) => `The surface still passes through itself at ${counted(count, 'triangle')}.`,
    ],
    [slivers, (count) => `${counted(count, 'triangle')} with no area could not be removed.`],
  ]);
  return { mesh: dropUnusedVertices(result.mesh), changes, remaining };
}
