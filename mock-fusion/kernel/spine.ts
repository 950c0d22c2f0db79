import { along, cross, distance, dot, length, normalize, reject, subtract, type Vec3 } from '../../protocol/vector.ts';
import { type CurveData, curveEnds, reverseCurve, TOLERANCE } from './geometry.ts';
import { heightAbove } from './planar/crossings.ts';
import { pointAt, rangeOf, stationsOf, tangentAt, velocityAt } from './planar/evaluate.ts';
import { curveLength } from './planar/measure.ts';
import { findZeros, quadrature } from './planar/roots.ts';
import { trimCurve } from './planar/splines.ts';
import { frameAround } from './primitives.ts';
import { runsOn } from './topology.ts';
import type { Frame } from './transform.ts';

/** Ends this close together join up. */
const GAP = 10 * TOLERANCE;

const NEWTON_TURNS = 20;

interface Mark {
  at: number;
  reach: number;
}

const speedAt = (curve: CurveData, at: number) => Math.max(length(velocityAt(curve, at)), TOLERANCE);

/** For a stretch that is short and smooth. */
function lengthWithin(curve: CurveData, from: number, to: number): number {
  let sum = 0;
  quadrature([from, to], (at, weight) => {
    sum += weight * speedAt(curve, at);
  });
  return sum;
}

/** Curves that run on from each other. A `reach` is a distance along them from the start. */
export class Spine {
  readonly length: number;
  /** The reach at which each curve starts. */
  private readonly starts: number[] = [];
  private readonly marks: Mark[][] = [];

  constructor(readonly curves: readonly CurveData[]) {
    this.length = curves.reduce((reach, curve) => {
      this.starts.push(reach);
      return reach + curveLength(curve);
    }, 0);
  }

  get isClosed(): boolean {
    return distance(curveEnds(this.curves[0]!)[0], curveEnds(this.curves.at(-1)!)[1]) < GAP;
  }

  get isSmooth(): boolean {
    return this.curves.slice(1).every((next, index) => {
      const previous = this.curves[index]!;
      return runsOn(tangentAt(previous, rangeOf(previous)[1]), tangentAt(next, rangeOf(next)[0]));
    });
  }

  /** The normal of the plane that it lies in, unless it is straight or leaves the plane. */
  get planeNormal(): Vec3 | undefined {
    const points = this.curves.flatMap((curve) => stationsOf(curve, 2).map((at) => pointAt(curve, at)));
    const offsets = points.map((point) => subtract(point, points[0]!));
    const longest = (vectors: Vec3[]) => vectors.reduce((a, b) => (length(b) > length(a) ? b : a));
    const chord = longest(offsets);
    const spanned = longest(offsets.map((offset) => cross(chord, offset)));
    if (length(spanned) < TOLERANCE) return undefined;
    const normal = normalize(spanned);
    return offsets.every((offset) => Math.abs(dot(offset, normal)) < TOLERANCE) ? normal : undefined;
  }

  /** The reaches that divide it into equal parts. */
  evenly(parts: number): number[] {
    return Array.from({ length: parts + 1 }, (_, index) => (this.length * index) / parts);
  }

  pieceAt(reach: number): number {
    return Math.max(
      0,
      this.starts.findLastIndex((start) => start <= reach),
    );
  }

  private parameterAt(piece: number, reach: number): number {
    const curve = this.curves[piece]!;
    const [first, last] = rangeOf(curve);
    if (reach <= this.starts[piece]! + TOLERANCE / 10) return first;
    if (reach >= (this.starts[piece + 1] ?? this.length) - TOLERANCE / 10) return last;
    const wanted = reach - this.starts[piece]!;
    const marks = this.marksOn(piece);
    const from = marks.findLast((mark) => mark.reach <= wanted)!;
    let at = from.at;
    for (let short = wanted - from.reach, turn = 0; Math.abs(short) > 1e-12 && turn < NEWTON_TURNS; turn++) {
      at = Math.min(last, at + short / speedAt(curve, at));
      short = wanted - from.reach - lengthWithin(curve, from.at, at);
    }
    return at;
  }

  /** Parameters along one curve, each with its distance from that curve's start. */
  private marksOn(piece: number): Mark[] {
    const curve = this.curves[piece]!;
    let reach = 0;
    this.marks[piece] ??= stationsOf(curve, 2).map((at, index, all) => {
      reach += index && lengthWithin(curve, all[index - 1]!, at);
      return { at, reach };
    });
    return this.marks[piece];
  }

  at(reach: number): { point: Vec3; tangent: Vec3 } {
    const piece = this.pieceAt(reach);
    const [curve, parameter] = [this.curves[piece]!, this.parameterAt(piece, reach)];
    return { point: pointAt(curve, parameter), tangent: tangentAt(curve, parameter) };
  }

  /** The reach of each place where it passes through the plane. */
  crossings(plane: Frame): number[] {
    return this.curves.flatMap((curve, piece) => {
      const zeros = findZeros((at) => heightAbove(plane, pointAt(curve, at)), stationsOf(curve, 4), GAP);
      // Just short of a corner, so that `at` answers for this curve and not the next.
      const end = (this.starts[piece + 1] ?? Infinity) - TOLERANCE / 100;
      return zeros
        .filter((at) => Math.abs(dot(tangentAt(curve, at), plane.z)) > 1e-3)
        .map((at) => Math.min(end, this.starts[piece]! + curveLength(curve, rangeOf(curve)[0], at)));
    });
  }

  /** Frames whose `z` follows the spine with the least twist, at each of the ascending `reaches`. */
  frames(reaches: readonly number[]): Frame[] {
    const stops = this.curves.flatMap((curve, piece) =>
      stationsOf(curve, 4).map((at) => ({ piece, at, point: pointAt(curve, at), tangent: tangentAt(curve, at) })),
    );
    const advance = (from: Frame, { point, tangent }: { point: Vec3; tangent: Vec3 }) => {
      const bisector = normalize(along(from.z, tangent, 1));
      return frameAround(
        point,
        tangent,
        normalize(reject(along(from.x, bisector, -2 * dot(from.x, bisector)), tangent)),
      );
    };
    let frame = frameAround(stops[0]!.point, stops[0]!.tangent);
    let passed = 0;
    return reaches.map((reach) => {
      const piece = this.pieceAt(reach);
      const at = this.parameterAt(piece, reach);
      for (let stop = stops[passed]; stop && (stop.piece - piece || stop.at - at) < 0; stop = stops[++passed]) {
        frame = advance(frame, stop);
      }
      return advance(frame, this.at(reach));
    });
  }

  /** The stretch between two reaches. */
  slice(from: number, to: number): CurveData[] {
    const first = this.pieceAt(from + TOLERANCE);
    return this.curves.slice(first, this.pieceAt(to - TOLERANCE) + 1).map((curve, index) => {
      const [start, end] = [this.parameterAt(first + index, from), this.parameterAt(first + index, to)];
      return start === rangeOf(curve)[0] && end === rangeOf(curve)[1] ? curve : trimCurve(curve, start, end);
    });
  }

  reversed(): Spine {
    return new Spine(this.curves.map(reverseCurve).reverse());
  }
}

interface ChainLink {
  index: number;
  reversed: boolean;
}

function firstOf<T>(items: Iterable<T>, isWanted: (item: T) => boolean): T | undefined {
  for (const item of items) if (isWanted(item)) return item;
  return undefined;
}

/** Puts curves end to end, in as few chains as they make. Each chain runs the way of its earliest curve. */
export function linkCurves(curves: readonly CurveData[]): ChainLink[][] {
  const ends = curves.map(curveEnds);
  const loose = new Set(curves.keys());
  const chains: ChainLink[][] = [];
  for (const first of loose) {
    loose.delete(first);
    const chain = [{ index: first, reversed: false }];
    for (const forwards of [true, false]) {
      let tip = ends[first]![forwards ? 1 : 0];
      const meets = (point: Vec3) => distance(point, tip) < GAP;
      for (;;) {
        const index = firstOf(loose, (other) => ends[other]!.some(meets));
        if (index === undefined) break;
        loose.delete(index);
        const startsHere = meets(ends[index]![0]);
        if (forwards) chain.push({ index, reversed: !startsHere });
        else chain.unshift({ index, reversed: startsHere });
        tip = ends[index]![startsHere ? 1 : 0];
      }
    }
    chains.push(chain);
  }
  return chains;
}

export function chainsOf(curves: readonly CurveData[]): CurveData[][] {
  return linkCurves(curves).map((chain) =>
    chain.map(({ index, reversed }) => (reversed ? reverseCurve(curves[index]!) : curves[index]!)),
  );
}
