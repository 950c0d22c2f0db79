/** A pattern or mirror of faces repeats the boss or the pocket that they bound. */
import { enclose } from '../../kernel/sewing.ts';
import type { BRepFace } from '../brep/face.ts';
import { unsupported } from '../outcomes.ts';
import { facesByBody } from './faces.ts';
import type { Feature, Placement } from './feature.ts';
import { applyTools, OPERATION, viewOf } from './operations.ts';
import { cautionMisses, ToolFeature } from './tool-feature.ts';

/** Faces that open onto a curved face can't be capped, but they can be repeated by the features that made them. */
function repeatMakers(by: Feature, faces: readonly BRepFace[], placements: readonly Placement[]): void {
  const isAmong = (list: readonly BRepFace[]) => (face: BRepFace) => list.some((other) => other.sameAs(face));
  const makers = by.parentComponent.stepsOf(ToolFeature).filter((feature) => {
    const own = feature.faces.items().filter((face) => face.local.names.every((name) => name.startsWith(feature.tag)));
    return own.length > 0 && own.every(isAmong(faces));
  });
  if (!faces.every(isAmong(makers.flatMap((feature) => feature.faces.items()))))
    throw unsupported('repeating faces whose openings are not flat, unless they are all that one feature made');
  for (const maker of makers) maker.repeat(by, placements);
}

export function repeatFaces(by: Feature, faces: readonly BRepFace[], placements: readonly Placement[]): void {
  if (placements.length === 0) return;
  const groups = [...facesByBody(faces, by.parentComponent, false)].map(([body, own]) => {
    const { shape } = viewOf(body, by.parentComponent);
    return {
      body,
      solids: enclose(
        own.map(({ index }) => shape.faces[index]!),
        by.tag,
      ),
    };
  });
  if (groups.some(({ solids }) => !solids)) {
    repeatMakers(by, faces, placements);
    return;
  }
  for (const { body, solids } of groups) {
    for (const operation of [OPERATION.join, OPERATION.cut]) {
      const tools = solids!.filter(({ isPocket }) => isPocket === (operation === OPERATION.cut));
      const copies = placements.flatMap(({ transform, tag }) =>
        tools.map(({ solid }) => solid.transformed(transform).renamed(tag)),
      );
      if (copies.length > 0) applyTools(by, copies, operation, [body]);
    }
  }
  cautionMisses(
    by,
    placements.map(({ tag }) => tag),
    'copies',
  );
}
