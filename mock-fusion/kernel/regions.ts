/** Merging, moving and offsetting the flat regions that features start from. */

import type { TopoDS_Face, TopoDS_Shape, TopoDS_Wire } from 'replicad-opencascadejs';
import { clusters, combine } from './booleans.ts';
import { looseBox } from './bounds.ts';
import { partsOf, toTrsf } from './convert.ts';
import { makeEdge, makeFlatFace, makeWire } from './curves.ts';
import { type CurveData, transformCurve } from './geometry.ts';
import { edgeName } from './naming.ts';
import { KernelFailure, oc } from './opencascade.ts';
import { signedArea, wholePiece } from './planar/pieces.ts';
import type { Region } from './region.ts';
import { Shape } from './shape.ts';
import { chainsOf, Spine } from './spine.ts';
import type { Face } from './topology.ts';
import { compose, type Frame, invert, isIdentity, type Transform } from './transform.ts';

/** Something to sweep: a region's face, or the wire of an open profile. */
export interface Outline {
  readonly raw: TopoDS_Shape;
  readonly edges: Region['edges'];
}

export const outlineOf = (region: Region): Outline => ({ raw: region.face, edges: region.edges });

export function openOutline(curves: readonly CurveData[]): Outline {
  const raw = makeWire(curves.map(makeEdge));
  return { raw, edges: partsOf(raw, 'Edge').map((edge, index) => ({ edge, name: `${index}` })) };
}

/** A wire's curves end to end in the plane's own space, anticlockwise if they close. */
export function flatChainOf(wire: TopoDS_Shape, plane: Frame): { curves: readonly CurveData[]; isClosed: boolean } {
  const [chain] = chainsOf(Shape.numbered(wire, '').edges.map(({ curve }) => transformCurve(invert(plane), curve)));
  const spine = new Spine(chain!);
  const isClockwise = spine.isClosed && signedArea(chain!.map(wholePiece)) < 0;
  return { curves: (isClockwise ? spine.reversed() : spine).curves, isClosed: spine.isClosed };
}

export function moveOutline(outline: Outline, transform: Transform): Outline {
  if (isIdentity(transform)) return outline;
  using mover = new oc.BRepBuilderAPI_Transform(outline.raw, toTrsf(transform), false, false);
  const edges = outline.edges.map(({ edge, name }) => ({ edge: oc.TopoDS.Edge(mover.ModifiedShape(edge)), name }));
  return { raw: mover.Shape(), edges };
}

export function moveRegion(region: Region, transform: Transform): Region {
  if (isIdentity(transform)) return region;
  const { raw, edges } = moveOutline(outlineOf(region), transform);
  return { face: oc.TopoDS.Face(raw), edges, plane: compose(transform, region.plane) };
}

export function faceRegion(face: Face, plane: Frame): Region {
  const edges = face.edges.flatMap((edge) => edge.segments.map(({ raw }) => ({ edge: raw, name: edgeName(edge) })));
  if (face.patches.length > 1)
    return numberedRegion(
      fillFlat(
        face.edges.map(({ curve }) => curve),
        '',
      ).faces[0]!.raw,
      plane,
      face.names[0]!,
    );
  return { face: face.raw, plane, edges };
}

/** The loops run anticlockwise, and those after the first are holes. */
export function curveRegion(plane: Frame, loops: readonly (readonly CurveData[])[]): Region {
  const [outer, ...holes] = loops.map((curves) => makeWire(curves.map(makeEdge)));
  const face = makeFlatFace(
    plane,
    outer!,
    holes.map((hole) => oc.TopoDS.Wire(hole.Reversed())),
  );
  return numberedRegion(face, plane, '');
}

export function numberedRegion(face: TopoDS_Face, plane: Frame, prefix: string): Region {
  return { face, plane, edges: partsOf(face, 'Edge').map((edge, index) => ({ edge, name: `${prefix}${index}` })) };
}

/** Regions that touch become one, as they do in Fusion. */
export function mergeRegions(regions: readonly Region[]): Region[] {
  if (regions.length < 2) return [...regions];
  const boxed = regions.map((region) => ({ region, looseBox: looseBox(region.face) }));
  return clusters(boxed).flatMap((cluster) => {
    const members = cluster.map(({ region }) => region);
    if (members.length === 1) return members;
    const [first, ...rest] = members.map((region) => Shape.numbered(region.face, ''));
    const merged = combine('join', first!, rest);
    if (merged.patches.length === members.length) return members;
    const prefix = members[0]!.edges[0]?.name;
    return merged.patches.map(({ raw }, index) => numberedRegion(raw, members[0]!.plane, `${prefix}+${index}.`));
  });
}

export function wiresOf(face: TopoDS_Face): { outer: TopoDS_Wire; holes: TopoDS_Wire[] } {
  const outer = oc.BRepTools.OuterWire(face);
  return { outer, holes: partsOf(face, 'Wire').filter((wire) => !wire.IsSame(outer)) };
}

/** The flat sheet that closed chains of curves bound. The largest is its rim, and the others are holes in it. */
export function fillFlat(curves: readonly CurveData[], name: string): Shape {
  const spines = chainsOf(curves).map((chain) => new Spine(chain));
  const normal = spines[0]?.planeNormal;
  if (!normal || spines.some((spine) => !spine.isClosed)) throw new KernelFailure('the curves bound no flat area');
  const sheets = spines.map((spine) => {
    using maker = new oc.BRepBuilderAPI_MakeFace(makeWire(spine.curves.map(makeEdge)), true);
    if (!maker.IsDone()) throw new KernelFailure('the curves bound no flat area');
    return Shape.numbered(maker.Face(), name);
  });
  const [outer, ...holes] = sheets.sort((a, b) => b.area.size - a.area.size);
  if (holes.length === 0) return outer!;
  const filled = combine('cut', outer!, holes);
  const wanted = holes.reduce((area, hole) => area - hole.area.size, outer!.area.size);
  if (!(Math.abs(filled.area.size - wanted) < 1e-5 * outer!.area.size))
    throw new KernelFailure('the loops do not all lie apart within one outer loop');
  return filled;
}
