/** A slicer prints shells that touch or overlap as one solid, so the checks measure their union. */
import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import { messageOf } from '../../../protocol/errors.ts';
import { findEdges } from './edges.ts';
import type { Shell } from './shells.ts';
import { type Surface, solidsOf, surfaceOf } from './surface.ts';
import { type Box, dropUnusedVertices, selectTriangles, triangleCount } from './triangles.ts';

export interface Union {
  surface: Surface;
  /** How many shells went into others. */
  merged: number;
  /** Why shells that may overlap were measured one by one. */
  obstacle?: string;
}

/** Past this, the union would take the check over a gigabyte. */
const MOST_TRIANGLES = 400_000;

let loading: Promise<ManifoldToplevel> | undefined;

async function loadManifold(): Promise<ManifoldToplevel> {
  const library = await (await import('manifold-3d')).default();
  library.setup();
  return library;
}

function anyBoxesMeet(boxes: Box[]): boolean {
  const sorted = [...boxes].sort((a, b) => a.min[0] - b.min[0]);
  return sorted.some((a, place) => {
    for (let next = place + 1; next < sorted.length && sorted[next]!.min[0] <= a.max[0]; next++) {
      const b = sorted[next]!;
      if ([1, 2].every((axis) => a.min[axis]! <= b.max[axis]! && b.min[axis]! <= a.max[axis]!)) return true;
    }
    return false;
  });
}

function unionOf(library: ManifoldToplevel, surface: Surface): Surface {
  const made: Manifold[] = [];
  const solidWithVoids = (solid: Shell) => {
    const triangles = [solid, ...solid.children.filter((shell) => shell.volume < 0)].flatMap(
      (shell) => shell.triangles,
    );
    const { positions, indices } = dropUnusedVertices(selectTriangles(surface.mesh, triangles));
    const faceID = Uint32Array.from(triangles, (triangle) => surface.sources[triangle]!);
    return new library.Manifold(new library.Mesh({ numProp: 3, vertProperties: positions, triVerts: indices, faceID }));
  };
  try {
    for (const solid of solidsOf(surface)) made.push(solidWithVoids(solid));
    made.push(library.Manifold.union(made));
    const { vertProperties, triVerts, faceID } = made.at(-1)!.getMesh();
    const mesh = { positions: vertProperties, indices: triVerts };
    return surfaceOf({ mesh, edges: findEdges(mesh), sources: faceID });
  } finally {
    for (const manifold of made) manifold.delete();
  }
}

export async function uniteShells(surface: Surface): Promise<Union> {
  const solids = solidsOf(surface);
  const apart = { surface, merged: 0 };
  if (!anyBoxesMeet(solids.map((shell) => shell.box))) return apart;
  if (surface.shells.some((shell) => !shell.isClosed)) return { ...apart, obstacle: 'the mesh is not closed' };
  if (triangleCount(surface.mesh) > MOST_TRIANGLES) {
    return { ...apart, obstacle: `the mesh has more than ${MOST_TRIANGLES} triangles` };
  }
  try {
    loading ??= loadManifold();
    const united = unionOf(await loading, surface);
    const merged = solids.length - solidsOf(united).length;
    return merged > 0 ? { surface: united, merged } : apart;
  } catch (error) {
    return { ...apart, obstacle: messageOf(error) };
  }
}
