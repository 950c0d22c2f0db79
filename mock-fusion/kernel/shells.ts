import { dot, perpendicularTo, scale, type Vec3 } from '../../protocol/vector.ts';
import { type Blend, withoutBlends } from './blends.ts';
import { combine } from './booleans.ts';
import { withSharpCorners } from './carved-blends.ts';
import { crossesItself, facesAround } from './collisions.ts';
import { compoundOf, toList } from './convert.ts';
import { detailsOf } from './details.ts';
import { extrude } from './extrusion.ts';
import { TOLERANCE } from './geometry.ts';
import { gapBetween, isValidShape, vertexAt } from './measure.ts';
import { follow, Namer } from './naming.ts';
import { firstThatWorks, KernelFailure, oc } from './opencascade.ts';
import { frameAround } from './primitives.ts';
import { numberedRegion, outlineOf } from './regions.ts';
import { solidOf } from './sewing.ts';
import type { Shape } from './shape.ts';
import type { Face } from './topology.ts';
import { IDENTITY, invert } from './transform.ts';

const OFFSET_TOLERANCE = 1e-5;

const TOO_THICK = 'the wall is too thick for the body, or for a narrow part of it';

export interface Wall {
  openings: readonly Face[];
  /** Negative when it grows inwards. */
  thickness: number;
  corners: 'sharp' | 'round';
  /** What the names of its new faces start with. */
  name: string;
}

/** With no openings, the solid grown by the thickness. With some, the wall between the two. */
function offset(shape: Shape, { openings, thickness, corners, name }: Wall): Shape {
  const mode = oc.BRepOffset_Mode.BRepOffset_Skin;
  const join = corners === 'sharp' ? oc.GeomAbs_JoinType.GeomAbs_Intersection : oc.GeomAbs_JoinType.GeomAbs_Arc;
  const copy = shape.copied();
  const opened = new Set(openings.flatMap((face) => face.patches));
  const isOpened = (_: unknown, index: number) => opened.has(shape.patches[index]!);
  using maker = new oc.BRepOffsetAPI_MakeThickSolid();
  if (openings.length === 0)
    maker.PerformByJoin(copy.raw, thickness, OFFSET_TOLERANCE, mode, false, false, join, false);
  else {
    const closing = toList(copy.patches.filter(isOpened).map(({ raw }) => raw));
    maker.MakeThickSolidByJoin(copy.raw, closing, thickness, OFFSET_TOLERANCE, mode, false, false, join, false);
  }
  if (!maker.IsDone() || maker.Shape().IsNull()) throw new KernelFailure('the faces could not be offset');
  const solid = solidOf(maker.Shape());
  if (!isValidShape(solid)) throw new KernelFailure('the offset faces make no valid solid');
  const namer = new Namer(solid);
  for (const [index, { raw, names }] of copy.patches.entries()) {
    namer.name(raw, ...names).name(maker.Generated(raw), `${name}(${names[0]})`);
    if (isOpened(raw, index)) namer.name(maker.Modified(raw), ...names);
  }
  return namer.shape(`${name}#`);
}

function wallOf(shape: Shape, wanted: Wall): Shape {
  const { openings, thickness, name } = wanted;
  let wall = offset(shape, wanted);
  if (openings.length === 0) wall = thickness < 0 ? combine('cut', shape, [wall]) : combine('cut', wall, [shape]);
  // A wall that is too thick can come back as the solid itself, or with its far side turned through the near one.
  const isMoved = (face: Face) => face.names[0]!.startsWith(`${name}(`);
  const moved = wall.faces.filter(isMoved);
  const kept = shape.faces.filter((face) => !openings.includes(face));
  const isTooThick = thickness < 0 && wall.roughVolume >= shape.roughVolume * (1 - 1e-9);
  const isMisplaced = moved.slice(0, 24).some((face) => !liesOff(face.point, kept, thickness));
  if (isTooThick || isMisplaced || moved.length === 0 || wall.roughVolume <= 0) throw new KernelFailure(TOO_THICK);
  if (crossesItself(wall, isMoved)) throw new KernelFailure(TOO_THICK);
  return wall;
}

export function liesOff(point: Vec3, originals: readonly Face[], thickness: number): boolean {
  const skin = compoundOf(originals.map(({ whole }) => whole));
  return gapBetween(vertexAt(point), skin).distance > 0.99 * Math.abs(thickness);
}

/** Rounded corners are the kernel's sturdier method, and give the same solid where no corner would be rounded. */
function roundedWallOf(shape: Shape, wall: Wall): Shape {
  const opens = wall.thickness < 0 ? 'concave' : 'convex';
  if (shape.edges.some((edge) => edge.fold === opens)) throw new KernelFailure('the corners would be rounded');
  return wallOf(shape, { ...wall, corners: 'round' });
}

/** A blend no larger than the wall leaves no face inside, and the kernel can't drop one. So `sharp`, which lacks it, is hollowed. */
function wallBehind(shape: Shape, sharp: Shape, wall: Wall, spared: readonly Shape[] = []): Shape {
  const { openings, thickness } = wall;
  const heirs = openings.map((face) => follow(face, sharp));
  if (sharp === shape || heirs.some((found) => found.length === 0)) throw new KernelFailure(TOO_THICK);
  const cavity = combine('cut', sharp, [hollow(sharp, { ...wall, openings: heirs.flat() }), ...spared]);
  const kept = shape.faces.filter((face) => !openings.includes(face));
  if (!cavity.edges.every((edge) => liesOff(edge.point, kept, thickness))) throw new KernelFailure(TOO_THICK);
  return combine('cut', shape, [cavity]);
}

/** Whether a boss has no room for a cavity between its walls. `foot` is the normal of the face that it stands on. */
function isTooThin(boss: Shape, foot: Vec3, thickness: number): boolean {
  const across = boss.faces.map(({ surface }) => (surface.kind === 'plane' ? surface.normal : perpendicularTo(foot)));
  return across.some((direction) => {
    if (Math.abs(dot(direction, foot)) > TOLERANCE) return false;
    const { min, max } = boss.transformed(invert(frameAround([0, 0, 0], direction))).box;
    return max[2] - min[2] <= 2 * Math.abs(thickness) + TOLERANCE;
  });
}

/**
 * The kernel can't let the wall round a hole merge with another, or leave a thin boss solid. So the solid is hollowed
 * without them, and the walls of the holes are then kept out of the cavity.
 */
function wallAroundDetails(shape: Shape, wall: Wall): Shape {
  const { openings, thickness, name } = wall;
  const details = detailsOf(shape, `${name}detail`).filter(
    ({ faces }) => !faces.some((face) => openings.includes(face)),
  );
  const pockets = details.filter(({ isPocket }) => isPocket).map(({ solid }) => solid);
  const bosses = details.flatMap(({ solid, isPocket, faces }) => {
    const [base, ...more] = new Set(faces.flatMap(facesAround).filter((face) => !faces.includes(face)));
    const isSolid = !isPocket && base && more.length === 0 && !openings.includes(base);
    return isSolid && isTooThin(solid, base.normalAt(base.edges[0]!.point), thickness) ? [solid] : [];
  });
  const filled = pockets.length > 0 ? combine('join', shape, pockets) : shape;
  const plain = bosses.length > 0 ? combine('cut', filled, bosses) : filled;
  if (thickness > 0 || plain.faces.length >= shape.faces.length) throw new KernelFailure(TOO_THICK);
  const sleeves = pockets.map((pocket) => offset(pocket, { ...wall, openings: [], thickness: -thickness }));
  return wallBehind(shape, plain, wall, sleeves);
}

/** An opening that runs smoothly into its neighbours has no corner for the wall to end at, so it is cut square through. */
function wallWithWindows(shape: Shape, wall: Wall): Shape {
  const { openings, thickness, name } = wall;
  const isWindow = (face: Face) =>
    face.geometry.isPlane &&
    face.edges.every(
      ({ fold, faces }) => fold === 'smooth' && faces.every((one) => one === face || !openings.includes(one)),
    );
  if (openings.length === 0 || !openings.every(isWindow)) throw new KernelFailure(TOO_THICK);
  const plugs = openings.map((face, index) =>
    extrude(outlineOf(numberedRegion(face.raw, IDENTITY, '')), scale(face.normalAt(face.edges[0]!.point), thickness), {
      start: `${name}start${index}`,
      end: `${name}end${index}`,
      side: `${name}rim${index}.`,
    }),
  );
  return combine('cut', hollow(shape, { ...wall, openings: [] }), plugs);
}

export function hollow(shape: Shape, wall: Wall): Shape {
  const { thickness } = wall;
  const behind = (sharpen: () => Shape) => () => wallBehind(shape, sharpen(), wall);
  const isSwallowed = ({ edge, size }: Blend) => {
    const reach = size.kind === 'fillet' ? size.radius : size.distance * (1 + Math.SQRT1_2);
    return edge.fold === 'convex' && reach <= TOLERANCE - thickness;
  };
  return firstThatWorks(
    behind(() => withoutBlends(shape, isSwallowed)),
    behind(() => withSharpCorners(shape, -thickness)),
    () => wallOf(shape, wall),
    () => roundedWallOf(shape, wall),
    () => wallAroundDetails(shape, wall),
    () => wallWithWindows(shape, wall),
  );
}
