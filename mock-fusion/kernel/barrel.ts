import { along, dot, negate, subtract } from '../../protocol/vector.ts';
import { combine } from './booleans.ts';
import { FULL_TURN, TOLERANCE } from './geometry.ts';
import { KernelFailure } from './opencascade.ts';
import { makeSleeve } from './primitives.ts';
import { Shape } from './shape.ts';
import type { Face } from './topology.ts';
import type { Axis } from './transform.ts';

/** A cylindrical face: its axis from its low end, and how far along that it runs. */
export interface Barrel {
  axis: Axis;
  radius: number;
  height: number;
  isHollow: boolean;
  /** It goes all the way round, between two square ends. */
  isWhole: boolean;
  /** Whether the material falls away at its low end, and at its high end. */
  isOpenAt: boolean[];
}

export function barrelOf(face: Face): Barrel | undefined {
  const { surface, patches, isHollow } = face;
  if (surface.kind !== 'cylinder') return undefined;
  const { origin, radius, axis } = surface;
  const direction = axis.find((part) => Math.abs(part) > 0.5)! > 0 ? axis : negate(axis);
  const ends = patches.flatMap(({ geometry }) =>
    [0, 1].map((v) => dot(subtract(geometry.point(geometry.within(0, v)), origin), direction)),
  );
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const isWhole = Math.abs(face.area.size / (FULL_TURN * radius * (high - low)) - 1) < TOLERANCE;
  const isOpenAt = [low, high].map((end) =>
    face.edges.some(
      (edge) => edge.fold === 'convex' && Math.abs(dot(subtract(edge.point, origin), direction) - end) < TOLERANCE,
    ),
  );
  return {
    isOpenAt,
    axis: { origin: along(origin, direction, low), direction },
    radius,
    height: high - low,
    isHollow,
    isWhole,
  };
}

/** The solid with one of its barrels brought to another radius. */
export function resizeBarrel(
  shape: Shape,
  { axis, radius, height, isHollow }: Barrel,
  wanted: number,
  name: string,
): Shape {
  if (Math.abs(wanted - radius) < TOLERANCE) return shape;
  const { raw, patches } = makeSleeve(
    axis,
    [Math.min(radius, wanted), Math.max(radius, wanted)],
    [0, height],
    `${name}.`,
  );
  const sleeve = new Shape(raw, (_, index) => (patches[index]!.geometry.isPlane ? patches[index]!.names : [name]));
  const resized = combine(wanted > radius === isHollow ? 'cut' : 'join', shape, [sleeve]);
  if (resized.lumps.length !== 1)
    throw new KernelFailure('at its new size, the round face cuts right through the body');
  return resized;
}
