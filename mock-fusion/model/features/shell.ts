import { distance } from '../../../protocol/vector.ts';
import { combine } from '../../kernel/booleans.ts';
import { TOLERANCE } from '../../kernel/geometry.ts';
import type { Shape } from '../../kernel/shape.ts';
import { hollow, type Wall } from '../../kernel/shells.ts';
import { transformPoint } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { facesByBody } from './faces.ts';
import { Feature, FeatureCollection, FeatureInput, type Placement } from './feature.ts';

const ROUNDED_OFFSET = 1;

export class ShellFeatureInput extends FeatureInput {
  insideThickness: ValueInput | null = null;
  outsideThickness: ValueInput | null = null;
  shellType = 0;

  constructor(
    public inputEntities: ObjectCollection,
    public isTangentChain: boolean,
  ) {
    super();
  }
}

export class ShellFeature extends Feature {
  readonly insideThickness: ModelParameter;
  readonly outsideThickness: ModelParameter;
  readonly isTangentChain: boolean;
  private readonly entities: readonly ApiObject[];
  private readonly corners: Wall['corners'];
  private hollowed: { before: Shape; after: Shape }[] = [];

  constructor(component: Component, input: ShellFeatureInput) {
    super(component, 'Shell');
    this.entities = [...input.inputEntities.items()];
    this.isTangentChain = input.isTangentChain;
    this.corners = input.shellType === ROUNDED_OFFSET ? 'round' : 'sharp';
    this.insideThickness = this.parameter(input.insideThickness ?? 0, 'length', 'InsideThickness');
    this.outsideThickness = this.parameter(input.outsideThickness ?? 0, 'length', 'OutsideThickness');
  }

  protected compute(): void {
    const [inside, outside] = [this.insideThickness.value, this.outsideThickness.value];
    if (inside < 0 || outside < 0 || inside + outside === 0)
      throw fusionError("a shell's thickness must be above zero");
    this.hollowed = [];
    for (const [body, openings] of facesByBody(this.entities, this.parentComponent, this.isTangentChain)) {
      if (openings.length > 0 && this.entities.includes(body))
        throw fusionError('invalid argument inputEntities: give a body or its faces, not both');
      const shape = body.localShape;
      if (openings.length === shape.faces.length)
        throw fusionError(`${this.name} / Compute Failed // it would remove every face of the body`);
      if (openings.some(({ edges }) => edges.some(({ fold }) => fold === 'smooth')))
        this.assume('a face that it removes runs smoothly into one that stays. Fusion may shape the rim differently.');
      const [wall, ...outer] = [-inside, outside]
        .filter((thickness) => thickness !== 0)
        .map((thickness) =>
          hollow(shape, {
            openings,
            thickness,
            corners: this.corners,
            name: this.tag + (thickness < 0 ? 'in' : 'out'),
          }),
        );
      this.setBody(body, outer.length ? combine('join', wall!, outer) : wall!);
      this.hollowed.push({ before: shape, after: body.localShape });
    }
  }

  /** A shell works on a whole body, so each copy must be a body just like the one that it hollowed. */
  override repeat(by: Feature, placements: readonly Placement[]): void {
    for (const { transform, tag } of placements) {
      for (const { before, after } of this.hollowed) {
        const centroid = transformPoint(transform, before.volume.centroid);
        const copy = this.parentComponent.bodies.find(
          ({ localShape: { faces, volume } }) =>
            faces.length === before.faces.length &&
            Math.abs(volume.size / before.volume.size - 1) < 10 * TOLERANCE &&
            distance(volume.centroid, centroid) < 10 * TOLERANCE,
        );
        if (!copy)
          throw unsupported('repeating a shell without all the features that make its body, as a separate one');
        by.setBody(copy, after.transformed(transform).renamed(tag));
      }
    }
  }
}

export class ShellFeatures extends FeatureCollection<ShellFeature, ShellFeatureInput> {
  constructor(component: Component) {
    super(component, ShellFeature);
  }

  createInput(inputEntities: ObjectCollection, isTangentChain: boolean): ShellFeatureInput {
    return new ShellFeatureInput(inputEntities, isTangentChain);
  }
}
