/** Operations that move faces: draft and thicken. */

import { along } from '../../protocol/vector.ts';
import { crossesItself } from './collisions.ts';
import { toAx3, toDirection } from './convert.ts';
import { isValidShape } from './measure.ts';
import { Namer } from './naming.ts';
import { KernelFailure, oc } from './opencascade.ts';
import { requireUncrossed } from './self-crossing.ts';
import { solidOf } from './sewing.ts';
import type { Shape } from './shape.ts';
import { liesOff } from './shells.ts';
import type { Face } from './topology.ts';
import type { Frame } from './transform.ts';

/** Tilts faces about where they meet `plane`. A positive angle narrows the solid along the plane's normal. */
export function draftFaces(shape: Shape, faces: readonly Face[], plane: Frame, angle: number): Shape {
  using draft = new oc.BRepOffsetAPI_DraftAngle(shape.raw);
  const neutral = new oc.gp_Pln(toAx3(plane.origin, plane.z, plane.x));
  for (const { raw } of faces.flatMap((face) => face.patches)) {
    draft.Add(raw, toDirection(plane.z), angle, neutral, true);
    if (!draft.AddDone()) throw new KernelFailure('a face could not be tilted');
  }
  draft.Build();
  if (!draft.IsDone() || !isValidShape(draft.Shape())) throw new KernelFailure('the tilted faces make no valid solid');
  const result = new Namer(draft.Shape()).carry(shape, (face) => draft.ModifiedShape(face)).shape('unnamed');
  if (result.patches.some(({ geometry }) => geometry.passesApex)) throw new KernelFailure('a tilted face closes up');
  const tilted = new Set(faces.flatMap(({ names }) => names));
  if (crossesItself(result, ({ names }) => tilted.has(names[0]!)))
    throw new KernelFailure('a tilted face runs through another');
  return result;
}

/** The solid between a sheet and its offset. */
export function thicken(sheet: Shape, thickness: number, name: string): Shape {
  const isClear = (face: Face) => {
    const { point } = face;
    return liesOff(along(point, face.normalAt(point), thickness), sheet.faces, thickness);
  };
  if (!sheet.faces.every(isClear)) throw new KernelFailure('the faces curve too tightly for that thickness');
  using maker = new oc.BRepOffsetAPI_MakeThickSolid();
  maker.MakeThickSolidBySimple(sheet.raw, thickness);
  const solid = maker.IsDone() ? solidOf(maker.Shape()) : undefined;
  if (!solid || !isValidShape(solid)) throw new KernelFailure('the faces could not be thickened');
  return requireUncrossed(new Namer(solid).shape(name));
}
