/** Splits a mesh into its connected shells, and turns every triangle to face out of the material. */
import type { Mesh } from '../../../protocol/mesh.ts';
import { add, midpoint, normalize, scale, type Vec3 } from '../../../protocol/vector.ts';
import { connectedGroups, triangleOf } from './edges.ts';
import type { SpatialIndex } from './spatial.ts';
import { type Box, emptyBox, growBox, indicesWhere, pointOn, sumOver, triangleCount } from './triangles.ts';

export interface Shell {
  triangles: number[];
  isClosed: boolean;
  box: Box;
  /** Negative for a void. */
  volume: number;
  centreOfMass: Vec3;
  /** The smallest shell around this one. Only looked for when there may be voids. */
  parent?: Shell;
  /** The shells whose parent it is. */
  children: Shell[];
}

/** Along no edge or face that a designer would draw. */
const ODD_DIRECTION = normalize([0.137, 0.291, 0.947]);

function measureShell({ positions, indices }: Mesh, twins: Int32Array, triangles: number[]): Shell {
  const box = emptyBox();
  let isClosed = true;
  for (const triangle of triangles) {
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      growBox(box, positions, indices[corner]!);
      if (twins[corner]! < 0) isClosed = false;
    }
  }
  // Tetrahedra from the middle of the box lose no digits, and keep an open shell's volume near the truth.
  const middle = midpoint(box.min, box.max);
  const moment: Vec3 = [0, 0, 0];
  const offset = (corner: number, axis: number) => positions[3 * indices[corner]! + axis]! - middle[axis]!;
  let volume = 0;
  for (const triangle of triangles) {
    const a = 3 * triangle;
    let own = 0;
    for (let x = 0; x < 3; x++) {
      const y = (x + 1) % 3;
      const z = (x + 2) % 3;
      own += (offset(a, x) * (offset(a + 1, y) * offset(a + 2, z) - offset(a + 1, z) * offset(a + 2, y))) / 6;
    }
    volume += own;
    for (let axis = 0; axis < 3; axis++) {
      moment[axis]! += (own * (offset(a, axis) + offset(a + 1, axis) + offset(a + 2, axis))) / 4;
    }
  }
  const centreOfMass = add(middle, scale(moment, volume ? 1 / volume : 0));
  return { triangles, isClosed, box, volume, centreOfMass, children: [] };
}

export function findShells(mesh: Mesh, twins: Int32Array): Shell[] {
  const everything = indicesWhere(triangleCount(mesh), () => true);
  return connectedGroups(twins, everything).map((triangles) => measureShell(mesh, twins, triangles));
}

/** For each triangle, the number of its shell. */
export function numberShells(mesh: Mesh, shells: Shell[]): Uint32Array {
  const shellOf = new Uint32Array(triangleCount(mesh));
  shells.forEach((shell, number) => {
    for (const triangle of shell.triangles) shellOf[triangle] = number;
  });
  return shellOf;
}

/** The triangles that are wound against their neighbours: in each shell, the side with the smaller area. */
export function findMiswound({ indices }: Mesh, twins: Int32Array, areas: Float64Array): number[] {
  if (twins.every((twin, corner) => twin < 0 || indices[twin] !== indices[corner])) return [];
  const sides = new Int8Array(areas.length);
  const miswound: number[][] = [];
  for (let seed = 0; seed < areas.length; seed++) {
    if (sides[seed]) continue;
    sides[seed] = 1;
    const shell = [seed];
    for (const triangle of shell) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const twin = twins[corner]!;
        if (twin < 0 || sides[triangleOf(twin)]) continue;
        sides[triangleOf(twin)] = indices[twin] === indices[corner] ? -sides[triangle]! : sides[triangle]!;
        shell.push(triangleOf(twin));
      }
    }
    const majority = sumOver(shell, (triangle) => sides[triangle]! * areas[triangle]!) < 0 ? -1 : 1;
    miswound.push(shell.filter((triangle) => sides[triangle] !== majority));
  }
  return miswound.flat();
}

/** A loose triangle or two has no inside. */
export const canEnclose = (shell: Shell): boolean => shell.triangles.length >= 4;

function holds(outer: Box, inner: Box): boolean {
  return [0, 1, 2].every((axis) => outer.min[axis]! <= inner.min[axis]! && outer.max[axis]! >= inner.max[axis]!);
}

export function findParents(mesh: Mesh, shells: Shell[], index: SpatialIndex): void {
  if (shells.every((shell) => shell.volume >= 0)) return;
  const shellOf = numberShells(mesh, shells);
  for (const shell of shells.filter(canEnclose)) {
    const crossedOddly = new Set<Shell>();
    for (const triangle of index.trianglesAlong(pointOn(mesh, shell.triangles[0]!, 0.31, 0.27), ODD_DIRECTION)) {
      const crossed = shells[shellOf[triangle]!]!;
      if (!crossedOddly.delete(crossed)) crossedOddly.add(crossed);
    }
    shell.parent = [...crossedOddly]
      .filter((other) => Math.abs(other.volume) > Math.abs(shell.volume) && holds(other.box, shell.box))
      .sort((a, b) => Math.abs(a.volume) - Math.abs(b.volume))[0];
    shell.parent?.children.push(shell);
  }
}

/** Shells that face inwards with no solid around them, and what must then turn inside them. Needs their parents. */
export function findInsideOut(shells: Shell[]): Set<Shell> {
  const turned = new Set<Shell>();
  const isSolid = (shell: Shell) => shell.volume >= 0 !== turned.has(shell);
  for (const shell of shells.filter(canEnclose).sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume))) {
    const inSolid = shell.parent !== undefined && isSolid(shell.parent);
    const isWrong = inSolid ? turned.has(shell.parent!) && isSolid(shell) : shell.volume < 0;
    if (isWrong) turned.add(shell);
  }
  return turned;
}
