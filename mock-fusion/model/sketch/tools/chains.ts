/** Putting curves that join end to end into order. */
import { distance, type Vec3 } from '../../../../protocol/vector.ts';
import { type CurveData, reverseCurve, TOLERANCE } from '../../../kernel/geometry.ts';
import { PointPool } from '../../../kernel/planar/arrangement.ts';
import { fusionError } from '../../outcomes.ts';
import type { SketchCurve } from '../entities/curve.ts';

export interface Link {
  readonly curve: SketchCurve;
  readonly isReversed: boolean;
}

export function shapeOfLink({ curve, isReversed }: Link): CurveData {
  return isReversed ? reverseCurve(curve.shape) : curve.shape;
}

/** The curves that end at each of the pool's points. One that closes on itself is there twice. */
export function curvesByEnd(curves: Iterable<SketchCurve>, pool = new PointPool()): Map<Vec3, SketchCurve[]> {
  const endingAt = new Map<Vec3, SketchCurve[]>();
  for (const curve of curves) {
    for (const end of curve.ends.map(({ place }) => pool.snap(place))) {
      endingAt.set(end, [...(endingAt.get(end) ?? []), curve]);
    }
  }
  return endingAt;
}

/** The run of `candidates` that joins `first`, in order and in its direction. At a fork it takes the earliest. */
export function chainThrough(first: SketchCurve, candidates: readonly SketchCurve[]): Link[] {
  const unused = new Set(candidates.filter((curve) => curve !== first && curve.ends.length > 0 && !curve.isCollapsed));
  const pool = new PointPool();
  const endingAt = curvesByEnd(unused, pool);
  const chain: Link[] = [{ curve: first, isReversed: false }];
  for (const forwards of first.ends.length > 0 ? [true, false] : []) {
    let tip = first.endPlaces[Number(forwards)]!;
    while (!isClosedChain(chain)) {
      const curve = endingAt.get(pool.snap(tip))?.find((other) => unused.has(other));
      if (!curve) break;
      unused.delete(curve);
      const startsHere = pool.snap(curve.endPlaces[0]) === pool.snap(tip);
      chain.splice(forwards ? chain.length : 0, 0, { curve, isReversed: startsHere !== forwards });
      tip = curve.endPlaces[Number(startsHere)]!;
    }
  }
  return chain;
}

function endOfChain(chain: readonly Link[], atEnd: boolean): Vec3 {
  const { curve, isReversed } = chain.at(atEnd ? -1 : 0)!;
  return curve.endPlaces[Number(atEnd !== isReversed)]!;
}

export function isClosedChain(chain: readonly Link[]): boolean {
  return distance(endOfChain(chain, false), endOfChain(chain, true)) <= 2 * TOLERANCE;
}

/** All the curves, flowing from the first towards the second. */
export function chainOf(curves: readonly SketchCurve[]): Link[] {
  const chain = curves[0] ? chainThrough(curves[0], curves) : [];
  if (chain.length === 0 || chain.length < new Set(curves).size) {
    throw fusionError('invalid argument curves: they must be connected end to end');
  }
  const [first, second] = curves.slice(0, 2).map((curve) => chain.findIndex((link) => link.curve === curve));
  const runsBackwards =
    second !== undefined &&
    (second < first! || (isClosedChain(chain) && second === chain.length - 1 && second > first! + 1));
  return runsBackwards ? chain.map((link) => ({ ...link, isReversed: !link.isReversed })).reverse() : chain;
}
