import { looseBox } from '../../kernel/bounds.ts';
import { boxCenter, TOLERANCE } from '../../kernel/geometry.ts';
import { loft } from '../../kernel/lofts.ts';
import { vertexAt } from '../../kernel/measure.ts';
import { heightAbove } from '../../kernel/planar/crossings.ts';
import { openOutline, wiresOf } from '../../kernel/regions.ts';
import { requireUncrossed } from '../../kernel/self-crossing.ts';
import type { Shape } from '../../kernel/shape.ts';
import { ApiCollection, ApiObject } from '../api-object.ts';
import type { BRepFace } from '../brep/face.ts';
import type { Component } from '../design/component.ts';
import { asEntity, curvesOf, pointOf, regionsOf } from '../design/entities.ts';
import { fusionError, kernelError } from '../outcomes.ts';
import { FeatureCollection } from './feature.ts';
import { ToolFeature, ToolInput } from './tool-feature.ts';

export class LoftSection extends ApiObject {
  constructor(
    readonly entity: ApiObject,
    readonly index: number,
  ) {
    super();
  }

  // These two are what a section has when nothing is set.
  setFreeEndCondition(): boolean {
    return true;
  }

  setPointSharpEndCondition(): boolean {
    return true;
  }
}

export class LoftSections extends ApiCollection<LoftSection> {
  private readonly sections: LoftSection[] = [];

  items(): LoftSection[] {
    return this.sections;
  }

  add(entity: ApiObject): LoftSection {
    const { asRegions, asCurves, asPoint } = asEntity(entity);
    if (!asRegions && !asCurves && !asPoint)
      throw fusionError('invalid argument entity: a section is a profile, a face, a path or a point');
    this.sections.push(new LoftSection(entity, this.sections.length));
    return this.sections.at(-1)!;
  }
}

export class LoftFeatureInput extends ToolInput {
  readonly loftSections = new LoftSections();
  isSolid = true;
  isClosed = false;
  /** It changes how the faces are divided, and not the shape. */
  isTangentEdgesMerged = true;

  get startLoftEdgeAlignment(): number {
    return 0;
  }

  get endLoftEdgeAlignment(): number {
    return 0;
  }
}

export class LoftFeature extends ToolFeature {
  readonly isSolid: boolean;
  private readonly given: { sections: ApiObject[]; isClosed: boolean };

  constructor(component: Component, input: LoftFeatureInput) {
    super(component, 'Loft', input);
    this.isSolid = input.isSolid;
    this.given = { sections: input.loftSections.items().map((section) => section.entity), isClosed: input.isClosed };
  }

  get startFace(): BRepFace | null {
    return this.startFaces?.item(0) ?? null;
  }

  get endFace(): BRepFace | null {
    return this.endFaces?.item(0) ?? null;
  }

  private sectionOf(entity: ApiObject): Shape['raw'] {
    const component = this.parentComponent;
    if (asEntity(entity).asPoint) return vertexAt(pointOf(entity, component));
    if (!asEntity(entity).asRegions) return openOutline(curvesOf(entity, component)).raw;
    const [region, ...more] = regionsOf(entity, component);
    if (!region || more.length > 0)
      throw fusionError(`invalid profile(s) for ${this.name}: a section is one closed area`);
    const { outer, holes } = wiresOf(region.face);
    if (holes.length > 0) this.caution("a section's inner loops are not lofted. Cut the hollow with a second loft.");
    return outer;
  }

  /** A loft that doubles back can lie on itself without crossing. */
  private requireOrder(): void {
    const { sections } = this.given;
    const centers = sections.map((section) => boxCenter(looseBox(this.sectionOf(section))));
    for (const [index, section] of sections.entries()) {
      const [before, after] = [centers[index - 1], centers[index + 1]];
      if (!before || !after || !asEntity(section).asRegions) continue;
      const { plane } = regionsOf(section, this.parentComponent)[0]!;
      if (heightAbove(plane, before) * heightAbove(plane, after) > TOLERANCE)
        throw kernelError(
          `${this.name} / Compute Failed // it doubles back at section ${index + 1}: add the sections in order`,
        );
    }
  }

  protected buildTools(): Shape[] {
    const { sections, isClosed } = this.given;
    if (sections.length < (isClosed ? 3 : 2))
      throw fusionError(`a loft needs at least ${isClosed ? 'three' : 'two'} sections`);
    if (sections.length > 2)
      this.assume('through three or more sections, Fusion may curve a little differently from the mock.');
    if (sections.length > 2 && this.isSolid) this.requireOrder();
    const solid = loft(
      sections.map((section) => this.sectionOf(section)),
      { isSolid: this.isSolid, isClosed },
      this.sweepNames(),
    );
    if (this.isSolid && Math.abs(solid.roughVolume) < 1e-9)
      throw fusionError(`${this.name} / Compute Failed // the sections lie in one plane`);
    return [requireUncrossed(solid)];
  }
}

export class LoftFeatures extends FeatureCollection<LoftFeature, LoftFeatureInput> {
  constructor(component: Component) {
    super(component, LoftFeature);
  }

  createInput(operation: number): LoftFeatureInput {
    return new LoftFeatureInput(operation);
  }
}
