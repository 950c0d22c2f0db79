/** The smallest closed regions that a set of curves bounds. */
import {
  areParallel,
  cross,
  distance,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../../protocol/vector.ts';
import { type Box, type CurveData, curveEnds, mergeBoxes, TOLERANCE, transformCurve } from '../geometry.ts';
import { type Frame, IDENTITY, invert, translation } from '../transform.ts';
import { PointPool, walkFaces } from './arrangement.ts';
import { spanningPoints } from './conics.ts';
import { footOnPlane, heightAbove } from './crossings.ts';
import { frameOn, ORIGIN, Z_AXIS } from './flat.ts';
import { curveBox } from './measure.ts';
import { type Loop, loopContains, signedArea } from './pieces.ts';

export interface FlatRegion {
  /** The loops are given in this plane's own coordinates. */
  readonly plane: Frame;
  /** The outer loop, anticlockwise, then the holes, clockwise. */
  readonly loops: readonly Loop[];
}

const SMALLEST_AREA = 1e-11;

function boxHolds({ min, max }: Box, [x, y]: Vec3): boolean {
  return min[0] <= x && x <= max[0] && min[1] <= y && y <= max[1];
}

/** Each island is a list of walks. A walk with no anticlockwise loop is the island's shore: a hole in what surrounds it. */
export function nestIslands(islands: readonly Loop[][][]): Loop[][] {
  const faces: { island: number; area: number; box: Box; loops: Loop[] }[] = [];
  const shores: { island: number; area: number; loops: Loop[] }[] = [];
  for (const [island, walks] of islands.entries()) {
    for (const walk of walks) {
      const measured = walk.map((loop) => ({ loop, area: signedArea(loop) }));
      const sorted = measured.filter(({ area }) => Math.abs(area) > SMALLEST_AREA).sort((a, b) => b.area - a.area);
      const [area, loops] = [sorted[0]?.area ?? 0, sorted.map(({ loop }) => loop)];
      if (area > 0) faces.push({ island, area, loops, box: mergeBoxes(loops[0]!.map(({ whole }) => curveBox(whole))) });
      if (area < 0) shores.push({ island, area: -area, loops });
    }
  }
  const largestFirst = faces.toSorted((a, b) => b.area - a.area);
  for (const shore of shores) {
    const point = shore.loops[0]![0]!.start;
    const around: Loop[][] = [];
    for (const face of largestFirst) {
      if (face.area <= shore.area * (1 + 1e-9)) break;
      if (face.island !== shore.island && boxHolds(face.box, point)) around.push(face.loops);
    }
    around.findLast(([outer]) => loopContains(outer!, point))?.push(...shore.loops);
  }
  return faces.map((face) => face.loops);
}

function planeThrough(points: readonly Vec3[]): Frame | undefined {
  const offsets = points.map((point) => subtract(point, points[0]!));
  const longest = normalize(offsets.reduce((a, b) => (length(b) > length(a) ? b : a)));
  const normal = offsets.map((offset) => cross(longest, offset)).reduce((a, b) => (length(b) > length(a) ? b : a));
  if (length(normal) <= TOLERANCE) return undefined;
  const sign = Math.sign(normal.findLast((part) => Math.abs(part) > 1e-9)!);
  const plane = frameOn(points[0]!, scale(normal, sign));
  return { ...plane, origin: footOnPlane(plane, ORIGIN) };
}

function liesIn(plane: Frame, curve: CurveData): boolean {
  return spanningPoints(curve).every((point) => Math.abs(heightAbove(plane, point)) <= TOLERANCE);
}

/** Every plane in which the curves might close: the sketch's own first. */
function candidatePlanes(curves: readonly CurveData[]): Frame[] {
  const planes = [IDENTITY];
  const offer = (plane: Frame | undefined) => {
    const isKnown = (known: Frame) =>
      plane && areParallel(known.z, plane.z) && distance(known.origin, plane.origin) <= TOLERANCE;
    if (plane && !planes.some(isKnown)) planes.push(plane);
  };
  const pool = new PointPool();
  const meeting = new Map<Vec3, CurveData[]>();
  for (const curve of curves.filter((curve) => !liesIn(IDENTITY, curve))) {
    const level = translation(scale(Z_AXIS, curveEnds(curve)[0][2]));
    offer(liesIn(level, curve) ? level : planeThrough(spanningPoints(curve)));
    for (const end of curveEnds(curve).map((end) => pool.snap(end))) {
      const others = meeting.get(end) ?? [];
      for (const other of others) offer(planeThrough([...spanningPoints(curve), ...spanningPoints(other)]));
      meeting.set(end, [...others, curve]);
    }
  }
  return planes;
}

/** Regions come in the order in which the curves of their outer loops were given. */
export function findRegions(curves: readonly CurveData[]): FlatRegion[] {
  const regions = candidatePlanes(curves).flatMap((plane) => {
    const sources = [...curves.keys()].filter((index) => liesIn(plane, curves[index]!));
    const toPlane = invert(plane);
    const flat = sources.map((index) =>
      plane === IDENTITY ? curves[index]! : transformCurve(toPlane, curves[index]!),
    );
    const renumber = (loop: Loop) => loop.map((piece) => ({ ...piece, source: sources[piece.source]! }));
    return nestIslands(walkFaces(flat)).map((loops) => ({ plane, loops: loops.map(renumber) }));
  });
  const ranked = regions.map((region) => {
    const sources = region.loops[0]!.map((piece) => piece.source).sort((a, b) => a - b);
    return { region, first: sources[0]!, last: sources.at(-1)! };
  });
  return ranked.sort((a, b) => a.first - b.first || a.last - b.last).map(({ region }) => region);
}
