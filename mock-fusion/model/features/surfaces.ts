/** Features that work on surface bodies: patch, stitch and thicken. */
import { unite } from '../../kernel/booleans.ts';
import { thicken } from '../../kernel/offsets.ts';
import { fillFlat } from '../../kernel/regions.ts';
import { stitch } from '../../kernel/sewing.ts';
import { Shape } from '../../kernel/shape.ts';
import { chainsOf, Spine } from '../../kernel/spine.ts';
import type { ApiObject } from '../api-object.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { asEntity, curvesOf, membersOf, regionsOf } from '../design/entities.ts';
import { unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { facesByBody } from './faces.ts';
import { FeatureCollection } from './feature.ts';
import { viewOf, viewsOf } from './operations.ts';
import { requireLength } from './reach.ts';
import { ToolFeature, ToolInput } from './tool-feature.ts';

export class PatchFeatureInput extends ToolInput {
  constructor(
    public boundaryCurve: ApiObject,
    operation: number,
  ) {
    super(operation);
  }
}

export class PatchFeature extends ToolFeature {
  private readonly boundary: readonly ApiObject[];

  constructor(component: Component, input: PatchFeatureInput) {
    super(component, 'Patch', input);
    this.boundary = membersOf(input.boundaryCurve);
  }

  protected buildTools(): Shape[] {
    const component = this.parentComponent;
    if (this.boundary.every((entity) => asEntity(entity).asRegions)) {
      return this.boundary
        .flatMap((profile) => regionsOf(profile, component))
        .map(({ face }, index) => Shape.numbered(face, `${this.tag}${index}.`));
    }
    const curves = this.boundary.flatMap((entity) => curvesOf(entity, component));
    const spines = chainsOf(curves).map((chain) => new Spine(chain));
    if (!spines.every((spine) => spine.isClosed && spine.planeNormal))
      throw unsupported('a patch whose boundary is not given whole, or is not flat');
    return [fillFlat(curves, this.tag)];
  }
}

export class PatchFeatures extends FeatureCollection<PatchFeature, PatchFeatureInput> {
  constructor(component: Component) {
    super(component, PatchFeature);
  }

  createInput(boundaryCurve: ApiObject, operation: number): PatchFeatureInput {
    return new PatchFeatureInput(boundaryCurve, operation);
  }
}

export class StitchFeatureInput extends ToolInput {
  constructor(
    public stitchSurfaces: ObjectCollection,
    public tolerance: ValueInput,
    operation: number,
  ) {
    super(operation);
  }
}

export class StitchFeature extends ToolFeature {
  readonly tolerance: ModelParameter;
  private readonly sheets: readonly ApiObject[];

  constructor(component: Component, input: StitchFeatureInput) {
    super(component, 'Stitch', input);
    this.sheets = membersOf(input.stitchSurfaces);
    this.tolerance = this.parameter(input.tolerance, 'length', 'Tolerance');
  }

  protected buildTools(): Shape[] {
    const views = viewsOf(this.sheets, this.parentComponent, 'stitchSurfaces');
    for (const { body } of views) this.removeBody(body);
    const sewn = stitch(
      views.map(({ shape }) => shape.renamed(this.tag)),
      this.tolerance.value,
    );
    return sewn.isSolid ? [...sewn.lumps] : [sewn];
  }
}

export class StitchFeatures extends FeatureCollection<StitchFeature, StitchFeatureInput> {
  constructor(component: Component) {
    super(component, StitchFeature);
  }

  createInput(surfaces: ObjectCollection, tolerance: ValueInput, operation: number): StitchFeatureInput {
    return new StitchFeatureInput(surfaces, tolerance, operation);
  }
}

export class ThickenFeatureInput extends ToolInput {
  constructor(
    public inputFaces: ObjectCollection,
    public thickness: ValueInput,
    public isSymmetric: boolean,
    operation: number,
    public isChainSelection: boolean,
  ) {
    super(operation);
  }
}

export class ThickenFeature extends ToolFeature {
  readonly thickness: ModelParameter;
  readonly isChainSelection: boolean;
  private readonly given: { entities: readonly ApiObject[]; isSymmetric: boolean };

  constructor(component: Component, input: ThickenFeatureInput) {
    super(component, 'Thicken', input);
    this.given = { entities: membersOf(input.inputFaces), isSymmetric: input.isSymmetric };
    this.isChainSelection = input.isChainSelection;
    this.thickness = this.parameter(input.thickness, 'length', 'Thickness');
  }

  protected buildTools(): Shape[] {
    const thickness = requireLength(this.thickness.value, 'the thickness');
    return [...facesByBody(this.given.entities, this.parentComponent, this.isChainSelection)].flatMap(
      ([body, picked], index) => {
        const { shape } = viewOf(body, this.parentComponent);
        const isWhole = picked.length === 0 || (this.isChainSelection && !shape.isSolid);
        const sheet = isWhole
          ? shape
          : stitch(
              picked.map((face) => shape.part(shape.faces[face.index]!.whole)),
              1e-6,
            );
        if (sheet.edges.some((edge) => edge.fold === 'convex' || edge.fold === 'concave'))
          throw unsupported('thickening faces that meet at a crease');
        const depths = this.given.isSymmetric ? [thickness, -thickness] : [thickness];
        return unite(depths.map((depth, side) => thicken(sheet, depth, `${this.tag}${index}.${side}.`)));
      },
    );
  }
}

export class ThickenFeatures extends FeatureCollection<ThickenFeature, ThickenFeatureInput> {
  constructor(component: Component) {
    super(component, ThickenFeature);
  }

  createInput(
    faces: ObjectCollection,
    thickness: ValueInput,
    isSymmetric: boolean,
    operation: number,
    isChainSelection: boolean,
  ): ThickenFeatureInput {
    return new ThickenFeatureInput(faces, thickness, isSymmetric, operation, isChainSelection);
  }
}
