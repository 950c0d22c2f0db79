import { curveEnds, transformCurve } from './geometry.ts';
import { isValidShape } from './measure.ts';
import { KernelFailure } from './opencascade.ts';
import { lineBetween } from './planar/conics.ts';
import { offsetChain } from './planar/offset.ts';
import { fillFlat, flatChainOf, numberedRegion, type Outline, outlineOf } from './regions.ts';
import type { Frame } from './transform.ts';

/** The area between two offsets of a wire. A positive offset goes outside a closed one, and right of an open one. */
export function thinWall(wire: Outline, plane: Frame, offsets: [number, number]): Outline {
  const { curves, isClosed } = flatChainOf(wire.raw, plane);
  const [one, two] = offsets.map((offset) =>
    offset === 0 ? curves : offsetChain(curves, offset, isClosed)?.map(({ curve }) => curve),
  );
  if (!one?.length || !two?.length) throw new KernelFailure('the wall is too thick for the profile');
  const caps = [
    lineBetween(curveEnds(one[0]!)[0], curveEnds(two[0]!)[0]),
    lineBetween(curveEnds(one.at(-1)!)[1], curveEnds(two.at(-1)!)[1]),
  ];
  const rim = [...one, ...two, ...(isClosed ? [] : caps)].map((curve) => transformCurve(plane, curve));
  const { raw } = fillFlat(rim, '').faces[0]!;
  if (!isValidShape(raw)) throw new KernelFailure('the wall runs into itself');
  return outlineOf(numberedRegion(raw, plane, ''));
}
