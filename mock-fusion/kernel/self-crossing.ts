/** A curved face can pass through itself or its neighbour. The kernel has no check for that, so a mesh is searched. */
import { along, cross, dot, normalize, subtract, type Vec3 } from '../../protocol/vector.ts';
import { type Box, boxAround, boxDiagonal, boxesTouch } from './geometry.ts';
import { KernelFailure } from './opencascade.ts';
import type { Shape } from './shape.ts';

interface Triangle {
  corners: [Vec3, Vec3, Vec3];
  normal: Vec3;
  box: Box;
}

interface Tree {
  box: Box;
  triangle?: Triangle;
  halves?: [Tree, Tree];
}

/** How far a triangle may stray from its face, as a share of the shape's size: in a first mesh, and in a finer one. */
const STRAYS = [1e-3, 2e-4];
/** How far neighbouring triangles may turn, in radians. Less makes a great many of them at a fold. */
const TURN = 1.5;

/** As a share of the shape's size. Well above the rounding of a mesh's coordinates. */
const LEAST_DEPTH = 1e-5;

function trianglesOf(shape: Shape, stray: number): Triangle[] {
  // A copy, since the first mesh of a shape is the one that it is shown with.
  const { positions, indices } = shape.copied().mesh(stray, TURN);
  const cornerAt = (at: number): Vec3 => {
    const first = 3 * indices[at]!;
    return [positions[first]!, positions[first + 1]!, positions[first + 2]!];
  };
  return Array.from({ length: indices.length / 3 }, (_, index) => {
    const [a, b, c] = [cornerAt(3 * index), cornerAt(3 * index + 1), cornerAt(3 * index + 2)];
    return { corners: [a, b, c], normal: normalize(cross(subtract(b, a), subtract(c, a))), box: boxAround([a, b, c]) };
  });
}

function treeOf(triangles: Triangle[]): Tree {
  if (triangles.length === 1) return { box: triangles[0]!.box, triangle: triangles[0] };
  const { min, max } = boxAround(triangles.map(({ box }) => box.min));
  const spread = subtract(max, min);
  const axis = spread.indexOf(Math.max(...spread));
  triangles.sort((a, b) => a.box.min[axis]! - b.box.min[axis]!);
  const middle = triangles.length >> 1;
  const [low, high] = [treeOf(triangles.slice(0, middle)), treeOf(triangles.slice(middle))];
  return { box: boxAround([low.box.min, low.box.max, high.box.min, high.box.max]), halves: [low, high] };
}

/** Whether an edge of one triangle goes through the other, and reaches `depth` on both sides of it. */
function pierces({ corners: ends }: Triangle, { corners, normal }: Triangle, depth: number): boolean {
  const heights = ends.map((end) => dot(subtract(end, corners[0]), normal));
  return ends.some((from, index) => {
    const next = (index + 1) % 3;
    const [above, below] = [heights[index]!, heights[next]!];
    if (above * below > 0 || Math.min(Math.abs(above), Math.abs(below)) < depth) return false;
    const hit = along(from, subtract(ends[next]!, from), above / (above - below));
    return corners.every(
      (corner, side) => dot(cross(subtract(corners[(side + 1) % 3]!, corner), subtract(hit, corner)), normal) >= 0,
    );
  });
}

function meet(one: Tree, other: Tree, depth: number): boolean {
  if (!boxesTouch(one.box, other.box)) return false;
  if (one.halves) return one.halves.some((half) => meet(other, half, depth));
  if (other.halves) return meet(other, one, depth);
  return pierces(one.triangle!, other.triangle!, depth) || pierces(other.triangle!, one.triangle!, depth);
}

function meetsItself({ halves }: Tree, depth: number): boolean {
  return !!halves && (meet(...halves, depth) || halves.some((half) => meetsItself(half, depth)));
}

export function requireUncrossed(shape: Shape): Shape {
  const size = boxDiagonal(shape.looseBox);
  // Coarse triangles can cut across a thin wall, so a crossing must show in the finer mesh too.
  if (STRAYS.every((stray) => meetsItself(treeOf(trianglesOf(shape, stray * size)), LEAST_DEPTH * size)))
    throw new KernelFailure('the surface runs into itself');
  return shape;
}
