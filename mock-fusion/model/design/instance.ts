import { compose, IDENTITY, invert, type Transform } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { unsupported } from '../outcomes.ts';
import type { Component } from './component.ts';
import { Occurrence } from './occurrence.ts';
import { Step } from './step.ts';

/** One placing of a component inside another. An `Occurrence` is one path from the root to it. */
export class Instance {
  readonly native: Occurrence = new Occurrence(this, null);
  /** Where a script has had it start, in place of where its step would put it. */
  initialTransform?: Transform;
  startedAt = IDENTITY;
  isLightBulbOn = true;
  isGrounded = false;

  constructor(
    readonly parent: Component,
    readonly component: Component,
    readonly createdBy: Step,
    readonly number = ++component.instancesMade,
  ) {
    component.uses.push(this);
    parent.contents.push(this);
  }

  private get placed(): Map<Instance, Transform> {
    return this.parent.parentDesign.history.state.instances;
  }

  /** From the component's space into its parent's. */
  get transform(): Transform {
    return this.placed.get(this) ?? IDENTITY;
  }

  set transform(transform: Transform) {
    this.placed.set(this, transform);
  }

  /** Brings it into the model, for the step that makes it. */
  place(transform: Transform): void {
    this.startedAt = this.initialTransform ?? transform;
    this.transform = this.startedAt;
  }
}

/** The timeline's entry for a new occurrence. */
export class InstanceStep extends Step {
  readonly instance: Instance;

  constructor(
    parent: Component,
    component: Component,
    private readonly transform: Transform,
  ) {
    super(parent, 'Occurrence');
    this.instance = new Instance(parent, component, this);
    this.name = this.instance.native.name;
  }

  override get subject(): ApiObject {
    return this.instance.native;
  }

  rebuild(): void {
    this.instance.place(this.transform);
  }
}

/** The occurrence of a copied component. The copy has the original's shapes, but not the steps that made them. */
export class CopyStep extends InstanceStep {
  constructor(parent: Component, original: Component, transform: Transform) {
    super(parent, parent.parentDesign.createComponent(), transform);
    for (const parameter of original.modelParameters.items()) {
      if (parameter.definition.uses.length > 0) this.watch(parameter);
    }
  }

  override rebuild(): void {
    if (this.isOutOfDate) throw unsupported('changing a parameter that a copied component uses');
    super.rebuild();
  }
}

/** Takes an occurrence out of its parent and puts it in another component, without moving it. */
export class ReparentStep extends Step {
  readonly instance: Instance;

  constructor(
    private readonly source: Occurrence,
    private readonly target: Occurrence,
  ) {
    super(target.component, 'CutPaste');
    this.instance = new Instance(target.component, source.component, this, source.instance.number);
    [this.instance.isLightBulbOn, this.instance.isGrounded] = [source.isLightBulbOn, source.isGrounded];
  }

  rebuild(): void {
    const [from, into] = [this.source, this.target].map((end) => compose(end.sourceComponent.placement, end.placement));
    if (this.design.history.state.instances.delete(this.source.instance)) {
      this.instance.place(compose(invert(into!), from!));
    }
  }
}
