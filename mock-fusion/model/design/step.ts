import { ApiObject } from '../api-object.ts';
import { warn } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueKind } from '../parameters/parameter-table.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import type { Component } from './component.ts';
import type { Design } from './design.ts';
import type { Move } from './history.ts';
import type { Occurrence } from './occurrence.ts';
import { TimelineObject } from './timeline.ts';

const NEW_COMPONENT_OPERATION = 4;

export const HEALTH = { healthy: 0, warning: 1, error: 2, suppressed: 3, rolledBack: 4 };

function contentOf({ definition: { result } }: ModelParameter): number | string {
  return typeof result === 'string' ? result : result.value;
}

/** Something in the timeline. It keeps its inputs, so that it can be built again when they change. */
export abstract class Step extends ApiObject {
  name: string;
  /** Why its last rebuild failed. */
  failure?: string;
  isDeleted = false;
  isSkipped = false;
  /** What scripts moved between this step and the next. */
  moves: Move[] = [];
  /** Whether those moves go when the step does. */
  readonly ownsMoves: boolean = false;
  /** It changes nothing in the `ModelState`, though others may be built on it. */
  readonly isReference: boolean = false;
  /** Its parameters, and the values that it was last built with. */
  private readonly watched = new Map<ModelParameter, number | string>();
  private readonly cautions = new Set<string>();
  private readonly entry: TimelineObject = new TimelineObject(this);

  constructor(
    readonly parentComponent: Component,
    kindName: string,
  ) {
    super();
    this.name = parentComponent.nextName(kindName);
  }

  /** Builds it from its inputs as they are now, or throws. */
  abstract rebuild(): void;

  get design(): Design {
    return this.parentComponent.parentDesign;
  }

  get ownerComponent(): Component {
    return this.parentComponent;
  }

  /** A feature whose operation is to make a new component belongs to that one. */
  get parentComponentAsShown(): Component {
    if (!('operation' in this) || this.operation !== NEW_COMPONENT_OPERATION) return this.parentComponent;
    const made = this.parentComponent.instances.find((instance) => instance.createdBy === this);
    return made?.component ?? this.parentComponent;
  }

  /** What a script gets from its place in the timeline. */
  get subject(): ApiObject {
    return this;
  }

  get assemblyContext(): Occurrence | null {
    return null;
  }

  get nativeObject(): ApiObject | null {
    return null;
  }

  override get isValid(): boolean {
    return !this.isDeleted;
  }

  get timelineObject(): TimelineObject | null {
    return this.design.isParametric ? this.entry : null;
  }

  get entityToken(): string {
    return this.design.tokenFor(this);
  }

  get healthState(): number {
    if (this.isSkipped) return HEALTH.suppressed;
    if (this.design.history.isRolledBack(this)) return HEALTH.rolledBack;
    return this.failure === undefined ? HEALTH.healthy : HEALTH.error;
  }

  get errorOrWarningMessage(): string {
    return this.healthState === HEALTH.error ? this.failure! : '';
  }

  get isSuppressed(): boolean {
    return this.isSkipped;
  }

  set isSuppressed(value: boolean) {
    this.isSkipped = value;
    this.design.history.recomputeFrom(this);
  }

  deleteMe(): boolean {
    return this.design.history.remove([this]);
  }

  /** A model parameter of this step. When its value changes, the timeline is rebuilt from here. */
  parameter(input: ValueInput | number, kind: ValueKind, role: string): ModelParameter {
    return this.watch(this.design.parameterTable.createModelParameter(input, kind, role, this));
  }

  protected watch(parameter: ModelParameter): ModelParameter {
    this.watched.set(parameter, contentOf(parameter));
    return parameter;
  }

  dropParameter(parameter: ModelParameter): void {
    this.watched.delete(parameter);
  }

  get isOutOfDate(): boolean {
    return [...this.watched].some(([parameter, builtWith]) => contentOf(parameter) !== builtWith);
  }

  markUpToDate(): void {
    for (const parameter of this.watched.keys()) this.watch(parameter);
  }

  /** Warns about this step once, however often it is rebuilt. */
  caution(message: string): void {
    if (this.cautions.has(message)) return;
    this.cautions.add(message);
    warn(`${this.name}: ${message}`);
  }
}
