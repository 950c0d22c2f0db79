import { combine } from '../../kernel/booleans.ts';
import type { ApiObject } from '../api-object.ts';
import type { BRepBody } from '../brep/body.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { fusionError } from '../outcomes.ts';
import { Feature, FeatureCollection, FeatureInput } from './feature.ts';
import { type BodyView, carve, OPERATION, shareOut, viewOf, viewsOf } from './operations.ts';

export class CombineFeatureInput extends FeatureInput {
  operation = OPERATION.join;
  isKeepToolBodies = false;
  isNewComponent = false;

  constructor(
    public targetBody: BRepBody,
    public toolBodies: ObjectCollection,
  ) {
    super();
  }
}

export class CombineFeature extends Feature {
  readonly isNewComponent: boolean;
  private readonly given: { target: BRepBody; tools: readonly ApiObject[]; operation: number; keepsTools: boolean };

  constructor(component: Component, input: CombineFeatureInput) {
    super(component, 'Combine');
    const { targetBody: target, operation, isKeepToolBodies: keepsTools } = input;
    this.given = { target, tools: [...input.toolBodies.items()], operation, keepsTools };
    this.isNewComponent = input.isNewComponent;
    if (this.given.tools.includes(target))
      throw fusionError('invalid argument toolBodies: the target body is among them');
    if (operation > OPERATION.intersect)
      throw fusionError('invalid argument operation: a combine joins, cuts or intersects');
  }

  get isKeepToolBodies(): boolean {
    return this.given.keepsTools;
  }

  get targetBody(): BRepBody {
    return this.given.target;
  }

  get operation(): number {
    return this.given.operation;
  }

  private join(target: BodyView, tools: readonly BodyView[]): void {
    const solids = combine(
      'join',
      target.shape,
      tools.map(({ shape }) => shape),
    ).lumps;
    shareOut(this, solids, this.given.keepsTools ? [target] : [target, ...tools]);
    if (solids.length > 1) this.caution(`the bodies don't all touch, so the join leaves ${solids.length} of them.`);
  }

  private carve(target: BodyView, tools: readonly BodyView[]): void {
    const kind = this.operation === OPERATION.cut ? 'cut' : 'intersect';
    if (
      !carve(
        this,
        kind,
        target,
        tools.map(({ shape }) => shape),
      )
    )
      throw fusionError('No target body found to cut or intersect!');
    if (!this.given.keepsTools) for (const { body } of tools) this.removeBody(body);
  }

  protected compute(): void {
    const [target] = viewsOf([this.given.target], this.parentComponent, 'targetBody');
    const tools = viewsOf(this.given.tools, this.parentComponent, 'toolBodies');
    if (![target!, ...tools].every(({ shape }) => shape.isSolid))
      throw fusionError('a combine takes solid bodies only');
    if (this.operation === OPERATION.join) this.join(target!, tools);
    else this.carve(target!, tools);
    if (!this.isNewComponent) return;
    const { component } = this.addInstance();
    for (const body of this.bodies.items()) {
      this.addBody(viewOf(body, this.parentComponent).shape, component, body);
      this.removeBody(body);
    }
  }
}

export class CombineFeatures extends FeatureCollection<CombineFeature, CombineFeatureInput> {
  constructor(component: Component) {
    super(component, CombineFeature);
  }

  createInput(targetBody: BRepBody, toolBodies: ObjectCollection): CombineFeatureInput {
    return new CombineFeatureInput(targetBody, toolBodies);
  }
}
