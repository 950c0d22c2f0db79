/** Carrying an outline along a spine: plainly, twisted, or steered by a rail. */
import { distance, dot, length, normalize, subtract } from '../../protocol/vector.ts';
import type { SweepNames } from './extrusion.ts';
import { boxCenter, TOLERANCE } from './geometry.ts';
import { sweep, sweepThrough } from './lofts.ts';
import { KernelFailure } from './opencascade.ts';
import { frameAround } from './primitives.ts';
import { moveOutline, type Outline } from './regions.ts';
import { requireUncrossed } from './self-crossing.ts';
import { Shape } from './shape.ts';
import { Spine } from './spine.ts';
import { requireClearPath } from './sweep-checks.ts';
import { extrudeTapered } from './tapers.ts';
import { runsOn } from './topology.ts';
import { compose, type Frame, IDENTITY, invert, rotation, scaling, type Transform, translation } from './transform.ts';

export interface SweepOptions {
  /** The outline keeps its direction, and doesn't turn with the spine. */
  isParallel?: boolean;
  twist?: number;
  taper?: number;
  rail?: { spine: Spine; scales: boolean };
  /** The share of the spine to cover, ahead of the outline and behind it. */
  ahead: number;
  behind: number;
}

/** The most that neighbouring sections of a twisted or steered sweep may turn, in radians. */
const SECTION_TURN = 0.1;

/** Where the outline sits on the spine: the nearest crossing of its plane, or else the nearest end. */
function seatOn(spine: Spine, outline: Outline, plane: Frame): number {
  const center = boxCenter(Shape.numbered(outline.raw, '').box);
  const crossings = spine.crossings(plane);
  const offBy = (reach: number) => {
    const { point, tangent } = spine.at(reach);
    // At a corner, the curve that the outline faces wins.
    return distance(point, center) - 100 * TOLERANCE * Math.abs(dot(tangent, plane.z));
  };
  return (crossings.length ? crossings : [0, spine.length]).reduce((best, reach) =>
    offBy(reach) < offBy(best) ? reach : best,
  );
}

const isBetweenEnds = (spine: Spine, reach: number) => reach > 10 * TOLERANCE && reach < spine.length - 10 * TOLERANCE;

export function sitsMidway(outline: Outline, plane: Frame, spine: Spine): boolean {
  return isBetweenEnds(spine, seatOn(spine, outline, plane));
}

/** The stretch to cover, and the outline moved to its start. */
function startOf(
  outline: Outline,
  plane: Frame,
  whole: Spine,
  options: SweepOptions,
): { outline: Outline; spine: Spine } {
  let [spine, seat] = [whole, seatOn(whole, outline, plane)];
  const isLoop = spine.isClosed && runsOn(spine.at(0).tangent, spine.at(spine.length).tangent);
  // Where the spine goes on both ways, ahead is along the outline's normal.
  const isBackwards =
    isLoop || isBetweenEnds(spine, seat) ? dot(spine.at(seat).tangent, plane.z) < 0 : seat > spine.length / 2;
  if (isBackwards) [spine, seat] = [spine.reversed(), spine.length - seat];
  if (spine.isClosed && options.ahead + options.behind < 1) {
    const thrice = new Spine([...spine.curves, ...spine.curves, ...spine.curves]);
    return placeAt(
      outline,
      thrice,
      spine.length + seat,
      [-options.behind * spine.length, options.ahead * spine.length],
      options,
    );
  }
  const [behind, ahead] = spine.isClosed ? [1, 1] : [options.behind, options.ahead];
  return placeAt(outline, spine, seat, [-behind * seat, ahead * (spine.length - seat)], options);
}

function placeAt(outline: Outline, spine: Spine, seat: number, [back, on]: [number, number], options: SweepOptions) {
  const [start, seated] = spine.frames([seat + back, seat]) as [Frame, Frame];
  const move = options.isParallel ? translation(subtract(start.origin, seated.origin)) : compose(start, invert(seated));
  return { outline: moveOutline(outline, move), spine: new Spine(spine.slice(seat + back, seat + on)) };
}

/** Turns and scales the start frame's contents so that they keep pointing at the rail. */
function steeredFrames(frames: readonly Frame[], { spine, scales }: NonNullable<SweepOptions['rail']>): Transform[] {
  return frames.map((frame) => {
    const meetings = spine.crossings(frame).map((reach) => subtract(spine.at(reach).point, frame.origin));
    const [arm] = meetings.sort((a, b) => length(a) - length(b));
    if (!arm || length(arm) < TOLERANCE) throw new KernelFailure('the guide rail does not run beside the whole path');
    const size = scales ? length(arm) : 1;
    return compose(frameAround(frame.origin, frame.z, normalize(arm)), scaling([0, 0, 0], [size, size, size]));
  });
}

function turningOf(spine: Spine): number {
  const frames = spine.frames(spine.evenly(128));
  return frames.slice(1).reduce((sum, frame, index) => sum + distance(frame.z, frames[index]!.z), 0);
}

export function sweepAlong(given: Outline, plane: Frame, path: Spine, options: SweepOptions, names: SweepNames): Shape {
  const { outline, spine } = startOf(given, plane, path, options);
  const { twist = 0, rail } = options;
  const [only, ...more] = spine.curves;
  const isStraight = only?.kind === 'line' && more.length === 0;
  if (isStraight && twist === 0 && !rail) {
    return extrudeTapered(outline, subtract(only.end, only.start), options.taper ?? 0, names);
  }
  if (options.isParallel) return requireUncrossed(sweep(outline, spine, names, plane.z));
  if (!rail) requireClearPath(outline, spine);
  if (twist === 0 && !rail) return sweep(outline, spine, names);
  const turning = Math.abs(twist) + turningOf(spine) + (rail ? turningOf(rail.spine) : 0);
  const reaches = spine.evenly(Math.max(16, Math.ceil(turning / SECTION_TURN)));
  const frames = spine.frames(reaches);
  const twisted = (frame: Frame, index: number) =>
    compose(
      frame,
      rotation({ origin: IDENTITY.origin, direction: IDENTITY.z }, (twist * index) / (reaches.length - 1)),
    );
  const sections = rail ? steeredFrames(frames, rail) : frames.map(twisted);
  const swept = sweepThrough(
    outline,
    sections.map((section) => compose(section, invert(sections[0]!))),
    names,
  );
  // The sections along a line are parallel, and so can't meet.
  return isStraight ? swept : requireUncrossed(swept);
}
