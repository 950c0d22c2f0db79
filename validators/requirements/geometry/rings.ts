/** Round faces, gathered by their axis. A kernel may split one surface into several faces; a ring is all of them. */
import type { FaceShape } from '../../../protocol/geometry.ts';
import { cross, dot, length, normalize, perpendicularTo } from '../../../protocol/vector.ts';
import { groupBy, isNear, sortedBy, sum } from '../figures.ts';
import { spanOfValues } from './extents.ts';
import { perSolid, type Solid } from './solid.ts';
import { type Axis, axisOf, heightOn, isAlong, offsetFrom } from './surfaces.ts';

export interface RingEnd {
  /** Along the axis. */
  height: number;
  radius: number;
}

export interface Ring {
  surface: FaceShape['surface'];
  faces: number[];
  /** True when it faces the axis, as the wall of a hole does. */
  inward: boolean;
  /** The low end, then the high. */
  ends: [RingEnd, RingEnd];
  /** How much of a full turn it goes round, from 0 to 1. */
  turn: number;
}

export interface Stack {
  axis: Axis;
  /** From low to high. */
  rings: Ring[];
}

/** Heights and radii closer than this are the same. */
export const SAME_MM = 0.002;
/** The least turn of a slot's end or a lug's. */
export const HALF_ROUND = 0.45;
const SECTORS = 360;

const isCoaxial = (a: Axis, b: Axis): boolean =>
  isAlong(a.direction, b.direction) && length(offsetFrom(a, b.origin)) < SAME_MM;

function turnOf(solid: Solid, axis: Axis, faces: number[]): number {
  const u = perpendicularTo(axis.direction);
  const v = cross(axis.direction, u);
  // Undefined on the axis, which is in no sector.
  const sectorOf = (vertex: number): number | undefined => {
    const offset = offsetFrom(axis, solid.vertex(vertex));
    const angle = Math.atan2(dot(offset, v), dot(offset, u));
    return length(offset) > SAME_MM ? (angle / (2 * Math.PI)) * SECTORS + 2 * SECTORS : undefined;
  };
  const covered = new Uint8Array(SECTORS);
  for (const corners of faces.map((face) => solid.cornersOf(face))) {
    const sectorAt = new Map([...new Set(corners)].map((vertex) => [vertex, sectorOf(vertex)]));
    for (let triangle = 0; triangle < corners.length; triangle += 3) {
      let [low, high] = [Infinity, -Infinity];
      for (let corner = triangle; corner < triangle + 3; corner++) {
        const sector = sectorAt.get(corners[corner]!);
        if (sector === undefined) continue;
        const unwrapped = low === Infinity ? sector : sector - SECTORS * Math.round((sector - low) / SECTORS);
        low = Math.min(low, unwrapped);
        high = Math.max(high, unwrapped);
      }
      for (let sector = Math.round(low); sector < Math.round(high); sector++) covered[sector % SECTORS] = 1;
    }
  }
  return covered.reduce((total, one) => total + one, 0) / SECTORS;
}

function ringOf(solid: Solid, axis: Axis, index: number): Ring {
  const face = solid.faces[index]!;
  const corners = [...new Set(solid.cornersOf(index))].map((vertex) => solid.vertex(vertex));
  const heights = corners.map((corner) => heightOn(axis, corner));
  const { low, high } = spanOfValues(heights);
  const endAt = (height: number): RingEnd => {
    const measured = length(offsetFrom(axis, corners[heights.indexOf(height)] ?? face.point_mm));
    return { height, radius: face.surface === 'cylinder' ? (face.radius_mm ?? measured) : measured };
  };
  const inward = dot(face.normal, normalize(offsetFrom(axis, face.point_mm))) < 0;
  return { surface: face.surface, faces: [index], inward, ends: [endAt(low), endAt(high)], turn: 0 };
}

function continues(ring: Ring, piece: Ring): boolean {
  if (ring.surface !== piece.surface || ring.inward !== piece.inward) return false;
  if (ring.surface === 'cylinder') {
    return (
      isNear(ring.ends[0].radius, piece.ends[0].radius, SAME_MM) &&
      piece.ends[0].height <= ring.ends[1].height + SAME_MM
    );
  }
  return ring.ends.every(
    (end, i) =>
      isNear(end.height, piece.ends[i]!.height, SAME_MM) && isNear(end.radius, piece.ends[i]!.radius, SAME_MM),
  );
}

function stackOf(solid: Solid, axis: Axis, faces: number[]): Stack {
  const rings: Ring[] = [];
  const pieces = faces.map((face) => ringOf(solid, axis, face));
  for (const piece of sortedBy(pieces, ({ ends }) => ends[0].height)) {
    const ring = rings.find((other) => continues(other, piece));
    if (!ring) rings.push(piece);
    else {
      ring.faces.push(...piece.faces);
      if (piece.ends[1].height > ring.ends[1].height) ring.ends[1] = piece.ends[1];
    }
  }
  return { axis, rings: rings.map((ring) => ({ ...ring, turn: turnOf(solid, axis, ring.faces) })) };
}

export const stacksOf = perSolid((solid): Stack[] => {
  const axes: Axis[] = [];
  const sharedAxis = (index: number): Axis => {
    const axis = axisOf(solid.faces[index]!)!;
    const known = axes.find((other) => isCoaxial(other, axis));
    if (!known) axes.push(axis);
    return known ?? axis;
  };
  const round = solid.faces.flatMap((face, index) => (axisOf(face) ? [index] : []));
  const stacks = [...groupBy(round, sharedAxis)];
  // A ball end has no axis of its own.
  for (const [index, face] of solid.faces.entries()) {
    if (face.surface !== 'sphere') continue;
    for (const [axis, faces] of stacks) if (length(offsetFrom(axis, face.origin_mm!)) < SAME_MM) faces.push(index);
  }
  return stacks.map(([axis, faces]) => stackOf(solid, axis, faces));
});

/** For a torus that goes all round its tube, as a bent pipe does and a fillet doesn't. */
export function tubeRadiusOf(solid: Solid, ring: Ring): number | undefined {
  const faces = ring.faces.map((face) => solid.faces[face]!);
  const { radius_mm: bend = 0, minor_radius_mm: tube = 0 } = faces[0]!;
  const whole = 4 * Math.PI ** 2 * bend * tube * ring.turn;
  return tube < bend && sum(faces.map((face) => face.area_mm2)) > 0.85 * whole ? tube : undefined;
}

/** The ring, facing the same way, that starts where this one ends. `end` is 0 for the low end and 1 for the high. */
export function ringBeyond(stack: Stack, ring: Ring, end: 0 | 1): Ring | undefined {
  const { height, radius } = ring.ends[end];
  const nearEnd = (other: Ring) => other.ends[1 - end]!;
  const goesOn = (other: Ring) => (other.ends[end].height - height) * (end ? 1 : -1) > SAME_MM;
  const next = stack.rings.filter(
    (other) =>
      other.inward === ring.inward &&
      other.turn > ring.turn / 2 &&
      goesOn(other) &&
      isNear(nearEnd(other).height, height, SAME_MM),
  );
  return sortedBy(next, (other) => Math.abs(nearEnd(other).radius - radius))[0];
}
