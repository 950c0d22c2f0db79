import { combine } from '../../kernel/booleans.ts';
import { wedgeOver } from '../../kernel/carved-blends.ts';
import { enclose } from '../../kernel/sewing.ts';
import type { Shape } from '../../kernel/shape.ts';
import type { Face } from '../../kernel/topology.ts';
import type { ApiObject } from '../api-object.ts';
import { BRepFace } from '../brep/face.ts';
import type { Component } from '../design/component.ts';
import { membersOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import { facesByBody } from './faces.ts';
import { Feature, FeatureCollection } from './feature.ts';

/** Takes faces off a solid, and heals it with the faces that remain. */
export class DeleteFaceFeature extends Feature {
  private readonly targets: readonly ApiObject[];

  constructor(component: Component, faces: ApiObject) {
    super(component, 'DeleteFace');
    this.targets = [...membersOf(faces)];
    if (!this.targets.every((target) => target instanceof BRepFace))
      throw fusionError('invalid argument facesToDelete: it must hold only faces');
  }

  private healed(shape: Shape, faces: readonly Face[]): Shape | undefined {
    const enclosed = enclose(faces, this.tag);
    const fills = enclosed
      ? enclosed.filter(({ isPocket }) => isPocket).map(({ solid }) => solid)
      : faces.flatMap((face) => wedgeOver(face, Infinity));
    const bosses = (enclosed ?? []).filter(({ isPocket }) => !isPocket).map(({ solid }) => solid);
    const filled = fills.length > 0 ? combine('join', shape, fills) : shape;
    const result = bosses.length > 0 ? combine('cut', filled, bosses) : filled;
    const kept = shape.faces.filter((face) => !faces.includes(face));
    const keptNames = new Set(kept.flatMap((face) => face.names));
    const addsNoFace =
      result.faces.length <= kept.length &&
      result.faces.every(({ names }) => names.some((name) => keptNames.has(name)));
    return result.lumps.length === 1 && addsNoFace ? result : undefined;
  }

  protected compute(): void {
    for (const [body, faces] of facesByBody(this.targets, this.parentComponent, false)) {
      const healed = this.healed(body.localShape, faces);
      if (!healed)
        throw unsupported(
          'deleting faces other than whole holes, pockets and bosses on flat faces, or rounded corners',
        );
      this.setBody(body, healed);
    }
  }
}

export class DeleteFaceFeatures extends FeatureCollection<DeleteFaceFeature, ApiObject> {
  constructor(component: Component) {
    super(component, DeleteFaceFeature);
  }
}
