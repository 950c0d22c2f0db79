import { UserError } from '../../protocol/errors.ts';
import type { RunResult } from '../../protocol/jobs.ts';
import { type Mesh, mergeMeshes, unpackMesh } from '../../protocol/mesh.ts';
import { negate, type Vec3 } from '../../protocol/vector.ts';
import { fillHoles, removeSlivers } from '../../validators/print/mesh/patch.ts';
import { standOn } from '../../validators/print/mesh/stand.ts';
import { dropUnusedVertices } from '../../validators/print/mesh/triangles.ts';
import { weld } from '../../validators/print/mesh/weld.ts';

export interface Part {
  name: string;
  mesh: Mesh;
}

/** Faces are meshed one by one, and can miss each other by this much. A larger hole is a fault, and stays. */
const SEAM_GAP_MM = 0.001;
const SEAM_HOLE_MM2 = 1;

export const downOf = (result: RunResult): Vec3 => negate(result.up ?? [0, 0, 1]);

/** Each body's name, after that of its component if another component has a body of that name. */
export function partNames({ bodies }: RunResult): string[] {
  const lastOwners = new Map(bodies.map(({ name, component }) => [name, component]));
  const shared = new Set(
    bodies.filter(({ name, component }) => lastOwners.get(name) !== component).map(({ name }) => name),
  );
  return bodies.map(({ name, component }) => (component && shared.has(name) ? `${component} ${name}` : name));
}

/** One body as a closed mesh, standing as it does in its document. */
export function closedMeshOf(result: RunResult, body: number): Mesh {
  const shape = result.shapes?.[body];
  if (!shape) throw new UserError(`The result holds no mesh of ${result.bodies[body]!.name}.`);
  const { mesh, edges } = weld(standOn(unpackMesh(shape.mesh), downOf(result)), SEAM_GAP_MM);
  return dropUnusedVertices(removeSlivers(fillHoles(mesh, edges, SEAM_HOLE_MM2).mesh));
}

/** Every body that can be printed: a surface has no inside. */
export function printMeshOf(result: RunResult): Mesh {
  return mergeMeshes(result.bodies.flatMap(({ kind }, body) => (kind === 'surface' ? [] : closedMeshOf(result, body))));
}
