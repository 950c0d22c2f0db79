import type { Shape } from '../../kernel/shape.ts';
import { IDENTITY, type Transform } from '../../kernel/transform.ts';
import { ApiCollection, ApiObject } from '../api-object.ts';
import { BRepBodies } from '../brep/bodies.ts';
import { BRepBody } from '../brep/body.ts';
import { BRepFaces } from '../brep/face.ts';
import type { Component } from '../design/component.ts';
import { Instance } from '../design/instance.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { Step } from '../design/step.ts';
import { classNameOf, note, unsupported } from '../outcomes.ts';
import type { BaseFeature } from './base-feature.ts';

/** Where a pattern or mirror puts one copy, and what the names of that copy's faces start with. */
export interface Placement {
  transform: Transform;
  tag: string;
  /** The copy keeps the original's shape, and doesn't find its own extent. */
  isIdentical?: boolean;
}

/** A step that makes or changes bodies. */
export abstract class Feature extends Step {
  /** What the names of its faces start with. */
  readonly tag = `${this.entityToken}:`;
  /** What it has ever made. A rebuild makes the same objects again, so that handles on them stay good. */
  private readonly madeBodies: BRepBody[] = [];
  private readonly madeInstances: Instance[] = [];
  private built = { bodies: 0, instances: 0, touched: new Set<BRepBody>() };

  protected abstract compute(): void;

  /** Does again what it did, at other places, as part of the pattern or mirror `by`. */
  repeat(by: Feature, _placements: readonly Placement[]): void {
    throw unsupported(`repeating a ${classNameOf(this)} in a ${classNameOf(by)}`);
  }

  rebuild(): void {
    this.built = { bodies: 0, instances: 0, touched: new Set() };
    this.compute();
  }

  /** A copy or a piece of an `original` starts with its material. */
  addBody(shape: Shape, component = this.parentComponent, original?: BRepBody): BRepBody {
    const index = this.built.bodies++;
    if (this.madeBodies[index]?.home !== component) {
      this.madeBodies[index] = BRepBody.within(component);
      if (original) this.madeBodies[index].takeMaterialOf(original);
    }
    return this.setBody(this.madeBodies[index]!, shape);
  }

  protected madeBody(index: number): BRepBody {
    return this.madeBodies[index]!;
  }

  /** `shape` is in the space of the body's own component. */
  setBody(body: BRepBody, shape: Shape): BRepBody {
    this.design.history.state.shapes.set(body.native, shape);
    this.built.touched.add(body.native);
    return body;
  }

  removeBody(body: BRepBody): void {
    this.design.history.state.shapes.delete(body.native);
  }

  /** An occurrence of `component`, or of a new one. */
  addInstance(transform = IDENTITY, component?: Component): Instance {
    const index = this.built.instances++;
    const known = this.madeInstances[index];
    if (!known || (component && known.component !== component)) {
      this.madeInstances[index] = new Instance(this.parentComponent, component ?? this.design.createComponent(), this);
    }
    this.madeInstances[index]!.place(transform);
    return this.madeInstances[index]!;
  }

  /** Says where Fusion may differ, through no fault of the script. */
  assume(message: string): void {
    note(`${this.name}: ${message}`);
  }

  get isParametric(): boolean {
    return this.design.isParametric;
  }

  get bodies(): BRepBodies {
    return new BRepBodies([...this.built.touched].filter((body) => body.isValid));
  }

  /** Its faces with a given role, wherever later features have left them. */
  facesNamed(role: string): BRepFaces {
    const prefix = this.tag + role;
    const bodies = [...this.design.history.state.shapes];
    return new BRepFaces(
      bodies.flatMap(([body, shape]) =>
        shape.faces.filter((face) => face.names.some((name) => name.startsWith(prefix))).map((face) => body.wrap(face)),
      ),
    );
  }

  get faces(): BRepFaces {
    return this.facesNamed('');
  }
}

export abstract class FeatureInput extends ApiObject {
  /** A feature inside a base feature has the same geometry as one outside it. */
  targetBaseFeature: BaseFeature | null = null;
  private context: Occurrence | null = null;

  get creationOccurrence(): Occurrence | null {
    return this.context;
  }

  set creationOccurrence(occurrence: Occurrence | null) {
    if (occurrence && occurrence.placement !== occurrence.component.placement) {
      throw unsupported('a creationOccurrence other than the first occurrence of its component');
    }
    this.context = occurrence;
  }
}

/** A component's features of one kind. */
export abstract class FeatureCollection<Made extends Feature, Input> extends ApiCollection<Made> {
  constructor(
    protected readonly component: Component,
    private readonly kind: new (component: Component, input: Input) => Made,
  ) {
    super();
  }

  items(): Made[] {
    return this.component.stepsOf(this.kind);
  }

  add(input: Input): Made {
    const design = this.component.parentDesign;
    design.requireModelling();
    return design.history.add(new this.kind(this.component, input));
  }
}
