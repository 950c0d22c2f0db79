/** Cuts curves in the XY plane where they meet, and walks round each face of the network that results. */
import { distance, length, subtract, type Vec3 } from '../../../protocol/vector.ts';
import { type CurveData, curveEnds, FULL_TURN, type SplineData, TOLERANCE } from '../geometry.ts';
import { curvesMeet } from './crossings.ts';
import { pointAt, rangeOf, stationsOf, velocityAt } from './evaluate.ts';
import { crossZ, headingOf } from './flat.ts';
import { curveBox, distanceToCurve, nearestParameter } from './measure.ts';
import { isWholeConic, type Loop, type Piece, reversePiece } from './pieces.ts';
import { trimSpline } from './splines.ts';

const CELL = 1e-3;
const REACH = 2 * TOLERANCE;

/** Gives the very same array for all points that count as one. */
export class PointPool {
  private readonly cells = new Map<number, Vec3[]>();

  snap(point: Vec3): Vec3 {
    const cellOf = (dx: number, dy: number) =>
      Math.round((point[0] + dx) / CELL) * 2 ** 26 + Math.round((point[1] + dy) / CELL);
    for (const dx of [-REACH, REACH]) {
      for (const dy of [-REACH, REACH]) {
        const known = this.cells.get(cellOf(dx, dy))?.find((other) => distance(other, point) <= REACH);
        if (known) return known;
      }
    }
    this.cells.set(cellOf(0, 0), [...(this.cells.get(cellOf(0, 0)) ?? []), point]);
    return point;
  }
}

interface Cut {
  at: number;
  point: Vec3;
}

function selfCrossings(spline: SplineData): Cut[] {
  const stations = stationsOf(spline, Math.ceil(64 / spline.points.length) + 1);
  const points = stations.map((at) => pointAt(spline, at));
  const straddles = (i: number, j: number) => {
    const side = (point: Vec3) => crossZ(subtract(points[i + 1]!, points[i]!), subtract(point, points[i]!));
    return side(points[j]!) * side(points[j + 1]!) <= 0;
  };
  const around = (i: number) =>
    trimSpline(spline, stations[i - 1] ?? stations[i]!, stations[i + 2] ?? stations[i + 1]!);
  const cuts: Cut[] = [];
  for (let i = 0; i < points.length - 1; i++) {
    const reach = distance(points[i]!, points[i + 1]!);
    const isBeyond = (j: number, axis: 0 | 1) =>
      Math.min(points[j]![axis], points[j + 1]![axis]) > points[i]![axis] + reach ||
      Math.max(points[j]![axis], points[j + 1]![axis]) < points[i]![axis] - reach;
    for (let j = i + 4; j < points.length - 1; j++) {
      if (isBeyond(j, 0) || isBeyond(j, 1) || !straddles(i, j) || !straddles(j, i)) continue;
      const parts = [around(i), around(j)] as const;
      for (const point of curvesMeet(...parts))
        cuts.push(...parts.map((part) => ({ at: nearestParameter(part, point), point })));
    }
  }
  return cuts;
}

/** Only curves whose boxes touch are compared, so a large sketch costs little more than its size. */
function findCuts(curves: readonly CurveData[]): Cut[][] {
  const cuts = curves.map((curve) => (curve.kind === 'spline' ? selfCrossings(curve) : []));
  const boxed = curves.map((curve, index) => ({ curve, index, box: curveBox(curve) }));
  boxed.sort((a, b) => a.box.min[0] - b.box.min[0]);
  for (const [i, a] of boxed.entries()) {
    for (let j = i + 1; j < boxed.length && boxed[j]!.box.min[0] <= a.box.max[0] + REACH; j++) {
      const b = boxed[j]!;
      if (b.box.min[1] > a.box.max[1] + REACH || a.box.min[1] > b.box.max[1] + REACH) continue;
      for (const point of curvesMeet(a.curve, b.curve)) {
        for (const { curve, index } of [a, b]) cuts[index]!.push({ at: nearestParameter(curve, point), point });
      }
    }
  }
  return cuts;
}

function cutUp(whole: CurveData, source: number, found: readonly Cut[], pool: PointPool): Piece[] {
  const [[from, to], [start, end]] = [rangeOf(whole), curveEnds(whole)];
  let cuts = found.toSorted((a, b) => a.at - b.at);
  if (isWholeConic(whole) && cuts[0]) cuts.push({ at: cuts[0].at + FULL_TURN, point: cuts[0].point });
  else cuts = [{ at: from, point: start }, ...cuts, { at: to, point: end }];
  const pieces: Piece[] = [];
  let last = { at: cuts[0]!.at, point: pool.snap(cuts[0]!.point) };
  for (const cut of cuts.slice(1)) {
    const point = pool.snap(cut.point);
    if (point === last.point && distance(pointAt(whole, (last.at + cut.at) / 2), point) <= 2 * REACH) continue;
    pieces.push({ source, whole, from: last.at, to: cut.at, start: last.point, end: point });
    last = { at: cut.at, point };
  }
  return pieces;
}

interface HalfEdge {
  piece: Piece;
  twin: HalfEdge;
  next?: HalfEdge;
}

function middleOfPiece({ whole, from, to }: Piece): Vec3 {
  return pointAt(whole, (from + to) / 2);
}

/** Of two curves drawn over each other, the first is kept. */
function liesOver(piece: Piece, other: Piece): boolean {
  if (piece.end !== other.end || piece.source === other.source) return false;
  const [middle, otherMiddle] = [middleOfPiece(piece), middleOfPiece(other)];
  if (piece.whole.kind === other.whole.kind && piece.whole.kind !== 'spline')
    return distance(middle, otherMiddle) <= 10 * REACH;
  const at = nearestParameter(other.whole, middle);
  return (at - other.from) * (at - other.to) < 0 && distanceToCurve(other.whole, middle) <= REACH;
}

/** Anticlockwise. Curves that leave in one direction are told apart by where they are a little further on. */
function sortAround(edges: HalfEdge[]): void {
  const reach = Math.min(...edges.map(({ piece }) => distance(piece.start, middleOfPiece(piece)))) / 100;
  const headings = new Map(
    edges.map((edge) => {
      const { whole, from, to } = edge.piece;
      const step = Math.min(reach / length(velocityAt(whole, from)), Math.abs(to - from) / 10);
      return [edge, headingOf(subtract(pointAt(whole, from + Math.sign(to - from) * step), pointAt(whole, from)))];
    }),
  );
  edges.sort((a, b) => headings.get(a)! - headings.get(b)!);
}

function connect(pieces: readonly Piece[]): Map<Vec3, HalfEdge[]> {
  const leaving = new Map<Vec3, HalfEdge[]>();
  for (const piece of pieces) {
    if (leaving.get(piece.start)?.some((edge) => liesOver(piece, edge.piece))) continue;
    const edge = { piece } as HalfEdge;
    edge.twin = { piece: reversePiece(piece), twin: edge };
    for (const half of [edge, edge.twin])
      leaving.set(half.piece.start, [...(leaving.get(half.piece.start) ?? []), half]);
  }
  for (const edges of leaving.values()) {
    if (edges.length > 2) sortAround(edges);
    for (const [i, edge] of edges.entries()) edge.twin.next = edges.at(i - 1);
  }
  return leaving;
}

/** Splits a walk wherever it passes a point again. What it walks out and back along bounds nothing. */
function simpleLoops(walk: readonly HalfEdge[]): Loop[] {
  const loops: Loop[] = [];
  const path: HalfEdge[] = [];
  const leftAt = new Map<Vec3, number>();
  for (const edge of walk) {
    leftAt.set(edge.piece.start, path.push(edge) - 1);
    const since = leftAt.get(edge.piece.end);
    if (since === undefined) continue;
    const loop = path.splice(since);
    for (const { piece } of loop) leftAt.delete(piece.start);
    if (loop[0]!.twin !== loop[1]) loops.push(loop.map(({ piece }) => piece));
  }
  return loops;
}

/** For each island of curves that touch, the loops of each walk that keeps one face on its left. */
export function walkFaces(curves: readonly CurveData[]): Loop[][][] {
  const pool = new PointPool();
  // An arc cannot be bent to a point as a line can, so its ends are the ones that stand.
  for (const curve of curves) {
    if (curve.kind !== 'line' && !isWholeConic(curve)) for (const end of curveEnds(curve)) pool.snap(end);
  }
  const cuts = findCuts(curves);
  const leaving = connect(curves.flatMap((curve, index) => cutUp(curve, index, cuts[index]!, pool)));
  const unwalked = new Set([...leaving.values()].flat());
  const islands: Loop[][][] = [];
  for (const seed of unwalked) {
    const [island, waiting]: [Loop[][], HalfEdge[]] = [[], [seed]];
    for (const first of waiting) {
      const walk: HalfEdge[] = [];
      for (let edge = first; unwalked.delete(edge); edge = edge.next!) {
        walk.push(edge);
        waiting.push(edge.twin);
      }
      if (walk.length > 0) island.push(simpleLoops(walk));
    }
    islands.push(island);
  }
  return islands;
}
