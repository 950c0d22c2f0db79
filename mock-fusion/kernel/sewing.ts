/** Solids from loose faces. */
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { along } from '../../protocol/vector.ts';
import { clusters } from './booleans.ts';
import { compoundOf, partsOf } from './convert.ts';
import { TOLERANCE } from './geometry.ts';
import { isValidShape } from './measure.ts';
import { Namer } from './naming.ts';
import { KernelFailure, oc } from './opencascade.ts';
import { fillFlat } from './regions.ts';
import { Shape } from './shape.ts';
import { chainsOf, Spine } from './spine.ts';
import type { Face } from './topology.ts';

/** One solid that is the right way out. */
export function solidOf(raw: TopoDS_Shape): TopoDS_Shape {
  const [found] = partsOf(raw, 'Solid');
  const [skin] = partsOf(raw, 'Shell');
  if (!skin) throw new KernelFailure('the faces enclose nothing');
  const solid = found ?? new oc.BRepBuilderAPI_MakeSolid(skin).Solid();
  oc.BRepLib.OrientClosedSolid(solid);
  return solid;
}

/** Sews sheets together, into a solid if they close. */
export function stitch(given: readonly Shape[], tolerance: number): Shape {
  const sheets = Shape.group(given).copied();
  using sewing = new oc.BRepBuilderAPI_Sewing(tolerance, true, true, true, false);
  for (const { raw } of sheets.patches) sewing.Add(raw);
  sewing.Perform();
  const sewn = sewing.SewedShape();
  const solids = sewing.NbFreeEdges() === 0 ? partsOf(sewn, 'Shell').map(solidOf) : [];
  return new Namer(solids.length ? compoundOf(solids) : sewn)
    .carry(sheets, (face) => sewing.Modified(face))
    .shape('unnamed');
}

/** The bosses and pockets that some faces of a solid bound, closed with flat caps. It gives nothing if a cap can't be flat. */
export function enclose(faces: readonly Face[], name: string): { solid: Shape; isPocket: boolean }[] | undefined {
  const chosen = new Set(faces);
  const rim = faces.flatMap((face) => face.edges).filter((edge) => !edge.faces.every((face) => chosen.has(face)));
  const loops = chainsOf(rim.map(({ curve }) => curve)).map((chain) => new Spine(chain));
  if (!loops.every((loop) => loop.isClosed && loop.planeNormal)) return undefined;
  const sheets = [
    ...faces.map(({ owner, whole }) => owner.part(whole).renamed(name)),
    ...loops.map(({ curves }, index) => fillFlat(curves, `${name}cap${index}.`)),
  ];
  const { lumps } = stitch(sheets, 10 * TOLERANCE);
  const enclosed = lumps.flatMap((solid) => {
    const face = faces.find(({ point }) => solid.touches(point));
    if (!face || solid.roughVolume < TOLERANCE ** 1.5 || !isValidShape(solid.raw)) return [];
    const { point } = face;
    return [{ solid, isPocket: solid.locate(along(point, face.normalAt(point), 100 * TOLERANCE)) === 'inside' }];
  });
  // Loops in one plane, one inside the other, are each capped whole, and the solids then overlap.
  const isApart = lumps.length === 1 || clusters(lumps).length === lumps.length;
  return lumps.length > 0 && enclosed.length === lumps.length && isApart ? enclosed : undefined;
}
