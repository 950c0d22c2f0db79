/** Surfaces through sections: lofts, and sweeps along a path. */

import type {
  BRepOffsetAPI_MakePipeShell,
  BRepOffsetAPI_ThruSections,
  TopoDS_Shape,
  TopoDS_Wire,
} from 'replicad-opencascadejs';
import { perpendicularTo, type Vec3 } from '../../protocol/vector.ts';
import { combine } from './booleans.ts';
import { partsOf, toAx2, toDirection, toTrsf } from './convert.ts';
import { makeEdge, makeWire } from './curves.ts';
import type { SweepNames } from './extrusion.ts';
import { TOLERANCE } from './geometry.ts';
import { isValidShape } from './measure.ts';
import { Namer } from './naming.ts';
import { KernelFailure, oc } from './opencascade.ts';
import { fillFlat, type Outline, wiresOf } from './regions.ts';
import { solidOf, stitch } from './sewing.ts';
import { Shape } from './shape.ts';
import type { Spine } from './spine.ts';
import type { Transform } from './transform.ts';

function finish(
  maker: BRepOffsetAPI_ThruSections | BRepOffsetAPI_MakePipeShell,
  isSolid: boolean,
  names: SweepNames,
  section: TopoDS_Shape,
): Shape {
  const raw = isSolid ? solidOf(maker.Shape()) : maker.Shape();
  if (!isValidShape(raw)) throw new KernelFailure('the surface runs into itself');
  const namer = new Namer(raw).name(maker.FirstShape(), names.start).name(maker.LastShape(), names.end);
  if (maker instanceof oc.BRepOffsetAPI_ThruSections) {
    for (const [index, edge] of partsOf(section, 'Edge').entries())
      namer.name(maker.Generated(edge), `${names.side}${index}`);
  }
  return withTruePlanes(namer.shape(`${names.side}#`));
}

/** The kernel leaves flat faces on spline surfaces, where booleans are slow and blends inexact. */
function withTruePlanes(shape: Shape): Shape {
  if (shape.isAnalytic || !shape.isSolid || shape.patches.some(({ surface }) => surface.kind !== 'plane')) return shape;
  const sheets = shape.faces.map(
    ({ edges, names }) =>
      new Shape(
        fillFlat(
          edges.map(({ curve }) => curve),
          '',
        ).raw,
        () => names,
      ),
  );
  return stitch(sheets, 10 * TOLERANCE).lumps[0] ?? shape;
}

interface LoftOptions {
  isSolid: boolean;
  isClosed?: boolean;
  /** The sections are copies of one another, so their corners already correspond. */
  areMatched?: boolean;
}

/** Each section is a wire or, at either end, a vertex. Two sections are joined by straight lines. */
export function loft(sections: readonly TopoDS_Shape[], options: LoftOptions, names: SweepNames): Shape {
  using maker = new oc.BRepOffsetAPI_ThruSections(options.isSolid, sections.length === 2, 1e-7);
  maker.SetMutableInput(false);
  maker.CheckCompatibility(!options.areMatched);
  for (const section of options.isClosed ? [...sections, sections[0]!] : sections) {
    const [wire] = partsOf(section, 'Wire');
    if (wire) maker.AddWire(wire);
    else maker.AddVertex(oc.TopoDS.Vertex(section));
  }
  maker.Build();
  if (!maker.IsDone()) throw new KernelFailure('the sections could not be joined');
  const edgesIn = (section: TopoDS_Shape) => partsOf(section, 'Edge').length;
  return finish(
    maker,
    options.isSolid,
    names,
    sections.reduce((a, b) => (edgesIn(b) > edgesIn(a) ? b : a)),
  );
}

/** Sweeps each loop of an outline by itself, and takes the holes out of the outer one. */
export function sweepLoops(
  outline: Outline,
  names: SweepNames,
  sweepLoop: (wire: TopoDS_Wire, isSolid: boolean, names: SweepNames, isHole?: boolean) => Shape,
): Shape {
  const [face] = partsOf(outline.raw, 'Face');
  if (!face) return sweepLoop(oc.TopoDS.Wire(outline.raw), false, names);
  const { outer, holes } = wiresOf(face);
  const solid = sweepLoop(outer, true, names);
  const bores = holes.map((hole, index) =>
    sweepLoop(hole, true, { ...names, side: `${names.side}hole${index}.` }, true),
  );
  return bores.length ? combine('cut', solid, bores) : solid;
}

/** A loft through copies of the outline, for a sweep that twists or changes size. */
export function sweepThrough(outline: Outline, placements: readonly Transform[], names: SweepNames): Shape {
  return sweepLoops(outline, names, (wire, isSolid, loopNames) => {
    const sections = placements.map((placement) =>
      new oc.BRepBuilderAPI_Transform(wire, toTrsf(placement), true, false).Shape(),
    );
    return loft(sections, { isSolid, areMatched: true }, loopNames);
  });
}

/** Carries an outline from the start of the spine to its end. With `fixedNormal` the outline doesn't turn. */
export function sweep(outline: Outline, spine: Spine, names: SweepNames, fixedNormal?: Vec3): Shape {
  const path = makeWire(spine.curves.map(makeEdge));
  const { planeNormal } = spine;
  return sweepLoops(outline, names, (wire, isSolid, loopNames) => {
    using maker = new oc.BRepOffsetAPI_MakePipeShell(path);
    if (fixedNormal) maker.SetMode(toAx2([0, 0, 0], fixedNormal, perpendicularTo(fixedNormal)));
    else if (planeNormal) maker.SetMode(toDirection(planeNormal));
    // The default, a Frenet frame, flips where the path is straight for a moment, and folds the surface there.
    else maker.SetDiscreteMode();
    maker.SetTolerance(1e-5, 1e-5, 1e-3);
    maker.SetMaxSegments(500);
    if (!fixedNormal) maker.SetTransitionMode(oc.BRepBuilderAPI_TransitionMode.BRepBuilderAPI_RightCorner);
    const start = partsOf(partsOf(path, 'Edge')[0]!, 'Vertex')[0]!;
    maker.Add(wire, start, false, false);
    maker.Build();
    if (!maker.IsDone() || (isSolid && !maker.MakeSolid()))
      throw new KernelFailure('the profile could not follow the path');
    return finish(maker, isSolid, loopNames, wire);
  });
}
