import { combine } from '../../kernel/booleans.ts';
import { compose, determinant, IDENTITY, isIdentity, type Transform } from '../../kernel/transform.ts';
import { ApiList, ApiObject } from '../api-object.ts';
import { BRepBody } from '../brep/body.ts';
import { BRepFace } from '../brep/face.ts';
import { Matrix3D } from '../core/matrices.ts';
import { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { asEntity, spaceOf } from '../design/entities.ts';
import { Occurrence } from '../design/occurrence.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import { Feature, FeatureInput, type Placement } from './feature.ts';
import { shareOut, viewOf } from './operations.ts';
import { repeatFaces } from './repeat-faces.ts';

const ADJUST = 2;
const EXTENT = 0;

export abstract class RepeatInput extends FeatureInput {
  patternComputeOption = ADJUST;

  constructor(public inputEntities: ObjectCollection) {
    super();
  }
}

export class PatternElement extends ApiObject {
  constructor(
    readonly parentFeature: RepeatFeature,
    readonly id: number,
    private readonly placement: Placement,
  ) {
    super();
  }

  get isSuppressed(): boolean {
    return false;
  }

  get transform(): Matrix3D {
    return Matrix3D.from(this.placement.transform);
  }

  get faces(): BRepFace[] {
    return [...this.parentFeature.facesNamed(`${this.id}/`).items()];
  }
}

export class PatternElements extends ApiList<PatternElement> {}

export function quantityOf(parameter: ModelParameter): number {
  const quantity = Math.round(parameter.value);
  if (quantity < 1 || Math.abs(quantity - parameter.value) > 1e-6) {
    throw fusionError(`a pattern's quantity must be a whole number from 1 up, not ${parameter.value}`);
  }
  return quantity;
}

/** How many steps from the original each copy is. The original, at 0, comes first. */
export function stepsOf(quantity: number, isSymmetric: boolean): number[] {
  if (isSymmetric && quantity % 2 === 0) throw unsupported('a symmetric pattern with an even quantity');
  return Array.from({ length: quantity }, (_, index) =>
    isSymmetric && index > quantity / 2 ? index - quantity : index,
  );
}

/** The distance of each copy from the original. `distanceType` says whether `distance` is one step or all of them. */
export function offsetsOf(
  quantity: ModelParameter,
  distance: ModelParameter,
  distanceType: number,
  isSymmetric: boolean,
): number[] {
  const steps = stepsOf(quantityOf(quantity), isSymmetric);
  const step = distanceType === EXTENT ? distance.value / Math.max(1, ...steps) : distance.value;
  return steps.map((count) => count * step);
}

/** A pattern or a mirror: of features, faces, bodies or occurrences. */
export abstract class RepeatFeature extends Feature {
  protected readonly seeds: readonly ApiObject[];
  /** Whether a copied body is joined to its original. */
  protected joinsCopies = false;
  private readonly computeOption: number;
  private placements: Placement[] = [];

  constructor(component: Component, kindName: string, input: RepeatInput) {
    super(component, kindName);
    const given = [...new Set(input.inputEntities.items())];
    const kind = [Feature, BRepFace, BRepBody, Occurrence].find((candidate) =>
      given.every((seed) => seed instanceof candidate),
    );
    if (given.length === 0 || !kind) {
      throw fusionError(
        'invalid argument inputEntities: it must hold features, faces, bodies or occurrences, and only one kind',
      );
    }
    this.seeds = given;
    this.computeOption = input.patternComputeOption;
  }

  /** Where the copies go. The original is not among them. */
  protected abstract transforms(): Transform[];

  get inputEntities(): ObjectCollection {
    return new ObjectCollection([...this.seeds]);
  }

  get patternComputeOption(): number {
    return this.computeOption;
  }

  get patternElements(): PatternElements {
    const all = [{ transform: IDENTITY, tag: '' }, ...this.placements];
    return new PatternElements(all.map((placement, id) => new PatternElement(this, id, placement)));
  }

  protected compute(): void {
    this.placements = this.transforms().map((transform, index) => ({
      transform,
      tag: `${this.tag}${index + 1}/`,
      isIdentical: this.computeOption !== ADJUST,
    }));
    for (const seed of this.seeds) {
      asEntity(seed);
      if (seed instanceof BRepBody) this.copyBody(seed);
      else if (seed instanceof Occurrence) this.copyOccurrence(seed);
    }
    const faces = this.seeds.filter((seed) => seed instanceof BRepFace);
    if (faces.length > 0) repeatFaces(this, faces, this.placements);
    this.repeatFeatures(this, this.placements);
  }

  private repeatFeatures(by: Feature, placements: readonly Placement[]): void {
    const moving = placements.filter(({ transform }) => !isIdentity(transform));
    const { steps } = this.design.history;
    const features = this.seeds
      .filter((seed) => seed instanceof Feature)
      .sort((a, b) => steps.indexOf(a) - steps.indexOf(b));
    for (const feature of moving.length ? features : []) {
      if (feature.parentComponent !== this.parentComponent)
        throw fusionError(`invalid argument inputEntities: ${feature.name} is in another component`);
      if (feature.failure !== undefined)
        throw fusionError(`${by.name} / Compute Failed // ${feature.name}, which it repeats, has failed`);
      if (!feature.isSkipped) feature.repeat(by, moving);
    }
  }

  override repeat(by: Feature, placements: readonly Placement[]): void {
    if (!this.seeds.every((seed) => seed instanceof Feature)) super.repeat(by, placements);
    const alsoRepeats = (seed: ApiObject) => by instanceof RepeatFeature && by.seeds.includes(seed);
    const withOriginal: Placement[] = this.seeds.every(alsoRepeats)
      ? this.placements
      : [{ transform: IDENTITY, tag: '' }, ...this.placements];
    if (withOriginal !== this.placements) {
      by.caution(
        `it repeats ${this.name} without the features that ${this.name} repeats. The mock includes them; add them, so that Fusion is sure to.`,
      );
    }
    const nested = placements.flatMap((outer) =>
      withOriginal.map((inner) => ({
        transform: compose(outer.transform, inner.transform),
        tag: outer.tag + inner.tag,
        isIdentical: outer.isIdentical || inner.isIdentical,
      })),
    );
    this.repeatFeatures(by, nested);
  }

  private copyBody(body: BRepBody): void {
    spaceOf(body, this.parentComponent);
    const view = viewOf(body, this.parentComponent);
    const copies = this.placements.map(({ transform, tag }) => view.shape.transformed(transform).renamed(tag));
    if (this.joinsCopies) {
      shareOut(this, combine('join', view.shape, copies).lumps, [view]);
      return;
    }
    // A pattern counts its original among its bodies, and a mirror doesn't.
    if (this.placements.every(({ transform }) => determinant(transform) > 0)) this.setBody(body, body.localShape);
    for (const copy of copies) this.addBody(copy, this.parentComponent, body);
  }

  private copyOccurrence(occurrence: Occurrence): void {
    const placement = compose(spaceOf(occurrence, this.parentComponent), occurrence.placement);
    for (const { transform, tag } of this.placements) {
      const placed = compose(transform, placement);
      if (determinant(transform) > 0) this.addInstance(placed, occurrence.component);
      else {
        // A mirror image is another part, so it gets a component of its own.
        const { component } = this.addInstance();
        for (const body of occurrence.component.placedBodies())
          this.addBody(body.shape.transformed(placed).renamed(tag), component, body);
      }
    }
  }
}
