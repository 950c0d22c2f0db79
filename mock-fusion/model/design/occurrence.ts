import { compose, IDENTITY, invert, type Transform } from '../../kernel/transform.ts';
import { ApiList } from '../api-object.ts';
import type { Appearance } from '../application/appearances.ts';
import { BRepBodies } from '../brep/bodies.ts';
import type { BRepBody } from '../brep/body.ts';
import type { PlacedMesh } from '../brep/mesh-body.ts';
import { Matrix3D } from '../core/matrices.ts';
import { AsBuiltJointList, JointList } from '../joints/joints.ts';
import { type Member, Reposition } from '../joints/linkage.ts';
import { RigidGroupList } from '../joints/rigid-groups.ts';
import type { Tie } from '../joints/tie.ts';
import { unsupported } from '../outcomes.ts';
import { BodyHolder } from './body-holder.ts';
import type { Component } from './component.ts';
import { requireRigid } from './entities.ts';
import { type Instance, ReparentStep } from './instance.ts';
import type { TimelineObject } from './timeline.ts';

export class OccurrenceList extends ApiList<Occurrence> {}

/** The instances that go when `first` does, and the components that no step of the timeline would then place. */
function lostWith(first: Instance): { instances: Set<Instance>; components: Set<Component> } {
  const [instances, components] = [new Set([first]), new Set<Component>()];
  for (const { component } of instances) {
    if (component.uses.some((use) => use.createdBy.isValid && !instances.has(use))) continue;
    components.add(component);
    for (const inner of component.contents) instances.add(inner);
  }
  return { instances, components };
}

export class Occurrence extends BodyHolder {
  appearance: Appearance | null = null;
  isSelectable = true;
  readonly isReferencedComponent = false;
  /** Each path is one object, so that what hangs on it is found again. */
  private readonly children = new Map<Instance, Occurrence>();
  private placed?: { outer: Transform; inner: Transform; placement: Transform };

  constructor(
    readonly instance: Instance,
    readonly assemblyContext: Occurrence | null,
  ) {
    super();
  }

  override get isValid(): boolean {
    return (
      this.component.parentDesign.history.state.instances.has(this.instance) && (this.assemblyContext?.isValid ?? true)
    );
  }

  get component(): Component {
    return this.instance.component;
  }

  get ownerComponent(): Component {
    return this.instance.parent;
  }

  get sourceComponent(): Component {
    return this.assemblyContext?.sourceComponent ?? this.instance.parent;
  }

  get nativeObject(): Occurrence | null {
    return this.assemblyContext ? this.instance.native : null;
  }

  get name(): string {
    return `${this.component.name}:${this.instance.number}`;
  }

  get fullPathName(): string {
    return this.assemblyContext ? `${this.assemblyContext.fullPathName}+${this.name}` : this.name;
  }

  get entityToken(): string {
    return this.component.parentDesign.tokenFor(this);
  }

  get timelineObject(): TimelineObject | null {
    return this.instance.createdBy.timelineObject;
  }

  /** From its component's space into that of the top of its path. The same object until it moves. */
  get placement(): Transform {
    const [outer, inner] = [this.assemblyContext?.placement ?? IDENTITY, this.instance.transform];
    if (this.placed?.outer !== outer || this.placed.inner !== inner)
      this.placed = { outer, inner, placement: compose(outer, inner) };
    return this.placed.placement;
  }

  /** Puts it there, without touching the timeline. */
  moveTo(placement: Transform): void {
    this.instance.transform = compose(invert(this.assemblyContext?.placement ?? IDENTITY), placement);
  }

  get transform2(): Matrix3D {
    return Matrix3D.from(this.placement);
  }

  set transform2(matrix: Matrix3D) {
    this.reposition(matrix, false);
  }

  reposition(matrix: Matrix3D, ignoreJoints: boolean): void {
    this.component.parentDesign.snapshots.record(new Reposition(this, requireRigid(matrix.transform), ignoreJoints));
  }

  get initialTransform(): Matrix3D {
    return Matrix3D.from(this.instance.startedAt);
  }

  set initialTransform(matrix: Matrix3D) {
    this.instance.initialTransform = requireRigid(matrix.transform);
    this.component.parentDesign.history.recomputeFrom(this.instance.createdBy);
  }

  get transform(): Matrix3D {
    return this.transform2;
  }

  set transform(matrix: Matrix3D) {
    this.transform2 = matrix;
  }

  get isLightBulbOn(): boolean {
    return this.instance.isLightBulbOn;
  }

  set isLightBulbOn(value: boolean) {
    this.instance.isLightBulbOn = value;
  }

  get isVisible(): boolean {
    return this.isLightBulbOn && (this.assemblyContext?.isVisible ?? true);
  }

  get isGrounded(): boolean {
    return this.instance.isGrounded;
  }

  set isGrounded(value: boolean) {
    this.instance.isGrounded = value;
  }

  get isGroundToParent(): boolean {
    return this.isGrounded;
  }

  set isGroundToParent(value: boolean) {
    this.isGrounded = value;
  }

  child(instance: Instance): Occurrence {
    if (!this.children.has(instance)) this.children.set(instance, new Occurrence(instance, this));
    return this.children.get(instance)!;
  }

  /** The same path, as it goes on from `context`. */
  within(context: Occurrence | null): Occurrence {
    return context ? (this.assemblyContext?.within(context) ?? context).child(this.instance) : this;
  }

  get childOccurrences(): OccurrenceList {
    return new OccurrenceList(() => this.component.instances.map((instance) => this.child(instance)));
  }

  /** It and all that lie below it. */
  get subtree(): Occurrence[] {
    return [this, ...this.childOccurrences.items().flatMap((child) => child.subtree)];
  }

  createForAssemblyContext(occurrence: Occurrence): Occurrence | null {
    return occurrence.component === this.sourceComponent ? this.within(occurrence) : null;
  }

  get bRepBodies(): BRepBodies {
    return new BRepBodies(() => this.component.bodies.map((body) => body.inContext(this)));
  }

  placedBodies(): BRepBody[] {
    return this.subtree.flatMap((occurrence) => occurrence.bRepBodies.items());
  }

  placedMeshes(): PlacedMesh[] {
    return this.subtree.flatMap((occurrence) => occurrence.component.meshBodies.placedIn(occurrence));
  }

  get isActive(): boolean {
    return this.component.parentDesign.activeOccurrence === this;
  }

  activate(): boolean {
    this.component.parentDesign.activeOccurrence = this;
    return true;
  }

  moveToComponent(target: Occurrence): Occurrence {
    if ([...this.component.parentDesign.history.state.ties].some((tie) => this.isHeldBy(tie))) {
      throw unsupported('moving an occurrence that has joints to another component');
    }
    return target.component.occurrences.adopt(this, target);
  }

  get joints(): JointList {
    return new JointList(this.root.allJoints.filter((joint) => this.isHeldBy(joint)));
  }

  get asBuiltJoints(): AsBuiltJointList {
    return new AsBuiltJointList(this.root.allAsBuiltJoints.filter((joint) => this.isHeldBy(joint)));
  }

  get rigidGroups(): RigidGroupList {
    return new RigidGroupList(this.root.allRigidGroups.filter((group) => this.isHeldBy(group)));
  }

  private get root(): Component {
    return this.component.parentDesign.rootComponent;
  }

  private isHeldBy(tie: Tie): boolean {
    return tie.members.some((member) => member?.instance === this.instance);
  }

  deleteMe(): boolean {
    const { instance } = this;
    const { history, isParametric } = this.component.parentDesign;
    const lost = lostWith(instance);
    const changedParent = ({ component }: Instance) =>
      component.uses.some((use) => use.createdBy instanceof ReparentStep);
    const makesMore = instance.createdBy.subject !== instance.native;
    // Deleting the steps would undo more than this occurrence, or there is no timeline to take them from.
    if (makesMore || [...lost.instances].some(changedParent) || !isParametric) {
      instance.parent.features.removeFeatures.add(instance.native);
      return true;
    }
    const isLost = (member: Member): boolean =>
      member !== null && (lost.instances.has(member.instance) || isLost(member.assemblyContext));
    const owned = history.steps.filter((step) => lost.components.has(step.parentComponent));
    const ties = [...history.state.ties].filter((tie) => tie.members.some(isLost));
    return history.remove([instance.createdBy, ...owned, ...ties]);
  }
}
