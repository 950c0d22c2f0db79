import { dot } from '../../../protocol/vector.ts';
import { frameAround } from '../../kernel/primitives.ts';
import { compose, type Frame, IDENTITY, invert, isIdentity, transformVector } from '../../kernel/transform.ts';
import { ApiList, type ApiObject } from '../api-object.ts';
import { Matrix3D } from '../core/matrices.ts';
import type { Component } from '../design/component.ts';
import { asEntity, directionOf } from '../design/entities.ts';
import type { Move } from '../design/history.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { JointGeometry } from './geometry.ts';
import { fromRoot, groupOf, type Member, shiftGroup } from './linkage.ts';
import { type JointMotion, MotionInput, RigidJointMotion } from './motions.ts';
import { adjusted, JointOrigin } from './origins.ts';
import { Tie, Ties } from './tie.ts';

type Anchor = JointGeometry | JointOrigin;
type Pair<T> = [T, T];

export class JointList extends ApiList<Joint> {}
export class AsBuiltJointList extends ApiList<AsBuiltJoint> {}

function anchorOf(entity: ApiObject): Anchor {
  if (entity instanceof JointGeometry || entity instanceof JointOrigin) return entity;
  throw fusionError('invalid argument: a joint takes JointGeometry or JointOrigin objects');
}

/** The occurrence that an anchor moves with. Native geometry stands for its component's first occurrence. */
function carrierOf(anchor: Anchor, assembly: Component): Member {
  const owner = anchor instanceof JointOrigin ? anchor.parentComponent : asEntity(anchor.entityOne).ownerComponent!;
  return anchor.carrier ?? assembly.allOccurrencesByComponent(owner).items()[0] ?? null;
}

/** In the space of the component that it is in. */
function localFrameOf(anchor: Anchor): Frame {
  return compose(invert(anchor.carrier?.placement ?? IDENTITY), anchor.frame);
}

/** A joint that a script drives to some values. */
class Drive implements Move {
  constructor(
    private readonly joint: Coupling,
    private readonly amounts: readonly number[],
  ) {}

  apply(): void {
    if (this.joint.design.history.state.ties.has(this.joint)) this.joint.settleAt(this.amounts);
  }
}

/** What the two kinds of joint share: a frame on each of two members, which the joint keeps together. */
export abstract class Coupling extends Tie {
  readonly jointMotion: JointMotion;
  /** The frames, each in the space of its member's component. */
  protected locals: Pair<Frame> = [IDENTITY, IDENTITY];
  private readonly startingAmounts: readonly number[];
  /** The member that gave way when the joint was made, which a later grounding doesn't change. */
  private mover?: number;

  constructor(
    component: Component,
    readonly members: Pair<Member>,
    input: MotionInput,
  ) {
    super(component, 'Joint');
    if (members[0] === members[1]) throw fusionError('a joint needs two different occurrences');
    this.jointMotion = input.jointMotion.copyFor(this);
    this.startingAmounts = this.jointMotion.amounts;
  }

  protected abstract findFrames(): Pair<Frame>;

  /** Where the first frame belongs, seen from the second after its motion. */
  protected get fit(): Frame {
    return IDENTITY;
  }

  get occurrenceOne(): Member {
    return this.members[0];
  }

  get occurrenceTwo(): Member {
    return this.members[1];
  }

  /** From the space of a member's component into the root's. */
  protected placementOf(member: Member): Frame {
    return fromRoot(member, this.parentComponent)?.placement ?? IDENTITY;
  }

  /** In the root's space. */
  get frames(): Pair<Frame> {
    return this.members.map((member, side) => compose(this.placementOf(member), this.locals[side]!)) as Pair<Frame>;
  }

  override rebuild(): void {
    super.rebuild();
    if (!this.design.history.state.ties.has(this)) return;
    this.locals = this.findFrames();
    const toJoint = compose(invert(this.frames[1]), this.parentComponent.placement);
    this.jointMotion.aim((entity) => transformVector(toJoint, directionOf(entity, this.parentComponent)));
    this.settleAt(this.startingAmounts);
  }

  drive(amounts: readonly number[]): void {
    this.design.snapshots.record(new Drive(this, amounts));
  }

  /** Moves the first member, with all that it carries, into place; or, if that is held fast, the second. */
  settleAt(amounts: readonly number[]): void {
    this.jointMotion.amounts = amounts;
    const [one, two] = this.frames;
    const shift = [two, this.jointMotion.travel, this.fit, invert(one)].reduce(compose);
    if (isIdentity(shift, 1e-7)) return;
    const members = this.members.map((member) => fromRoot(member, this.parentComponent));
    const isBuilding = this.design.history.building === this;
    const chosen = isBuilding ? this.mover : undefined;
    const groups = members.map((member) => groupOf(member, this.design, this, chosen === undefined));
    const ground = fromRoot(null, this.parentComponent);
    const isFree = (side: number) => [null, ground, members[1 - side]!].every((held) => !groups[side]!.has(held));
    const side = [chosen ?? 0, 0, 1].find(isFree);
    if (side === undefined) {
      if (this.members.every((member) => member?.isGrounded ?? true)) {
        throw fusionError(`${this.name} / Compute Failed // both of its occurrences are grounded`);
      }
      throw unsupported('joints that form a loop and have to move to close it');
    }
    if (isBuilding) this.mover = side;
    shiftGroup(groups[side]!, side === 0 ? shift : invert(shift));
  }
}

export class JointInput extends MotionInput {
  angle: ValueInput | null = null;
  offset: ValueInput | null = null;
  isFlipped = false;

  constructor(
    public geometryOrOriginOne: ApiObject,
    public geometryOrOriginTwo: ApiObject,
  ) {
    super();
  }
}

export class Joint extends Coupling {
  readonly angle: ModelParameter;
  readonly offset: ModelParameter;
  readonly offsetX: ModelParameter;
  readonly offsetY: ModelParameter;
  isLocked = false;
  private readonly anchors: Pair<Anchor>;
  private flipped: boolean;

  constructor(component: Component, input: JointInput) {
    const anchors: Pair<Anchor> = [anchorOf(input.geometryOrOriginOne), anchorOf(input.geometryOrOriginTwo)];
    super(component, [carrierOf(anchors[0], component), carrierOf(anchors[1], component)], input);
    this.anchors = anchors;
    this.angle = this.parameter(input.angle ?? 0, 'angle', 'Angle');
    this.offset = this.parameter(input.offset ?? 0, 'length', 'Offset');
    this.offsetX = this.parameter(0, 'length', 'OffsetX');
    this.offsetY = this.parameter(0, 'length', 'OffsetY');
    this.flipped = input.isFlipped;
  }

  get geometryOrOriginOne(): Anchor {
    return this.anchors[0];
  }

  get geometryOrOriginTwo(): Anchor {
    return this.anchors[1];
  }

  get geometryOneTransform(): Matrix3D {
    return Matrix3D.from(this.frames[0]);
  }

  get geometryTwoTransform(): Matrix3D {
    return Matrix3D.from(this.frames[1]);
  }

  get isFlipped(): boolean {
    return this.flipped;
  }

  set isFlipped(value: boolean) {
    this.flipped = value;
    this.design.history.recomputeFrom(this);
  }

  override drive(amounts: readonly number[]): void {
    if (this.isLocked) throw unsupported('driving a locked joint');
    super.drive(amounts);
  }

  protected override get fit(): Frame {
    const offsets: Frame['origin'] = [this.offsetX.value, this.offsetY.value, this.offset.value];
    return adjusted(IDENTITY, offsets, this.angle.value, this.flipped);
  }

  protected findFrames(): Pair<Frame> {
    const locals = this.anchors.map((anchor) => {
      const local = localFrameOf(anchor);
      // The sideways axes are chosen in the component's own space, so that they don't depend on where it is.
      return anchor instanceof JointOrigin ? local : frameAround(local.origin, local.z);
    }) as Pair<Frame>;
    const [one, two] = locals.map((local, side) => transformVector(this.placementOf(this.members[side]!), local.z));
    if (dot(one!, two!) * (this.flipped ? -1 : 1) < 1 - 1e-9) {
      this.caution(
        "it turns an occurrence to line up two Z axes (against each other, if isFlipped). Fusion doesn't document how it turns them; check the result there.",
      );
    }
    return locals;
  }
}

export class AsBuiltJointInput extends MotionInput {
  constructor(
    public occurrenceOne: Occurrence,
    public occurrenceTwo: Occurrence,
    public geometry: JointGeometry | null,
  ) {
    super();
  }
}

export class AsBuiltJoint extends Coupling {
  private readonly anchor: JointGeometry | null;

  constructor(component: Component, input: AsBuiltJointInput) {
    super(component, [input.occurrenceOne, input.occurrenceTwo], input);
    if (!input.geometry && !(input.jointMotion instanceof RigidJointMotion)) {
      throw fusionError('an as-built joint that moves needs its geometry');
    }
    this.anchor = input.geometry;
  }

  get geometry(): JointGeometry | null {
    return this.anchor;
  }

  get transform(): Matrix3D {
    return Matrix3D.from(this.frames[1]);
  }

  /** One frame for both, so that they stay where earlier steps have put them. */
  protected findFrames(): Pair<Frame> {
    const { anchor } = this;
    const frame = anchor
      ? compose(this.placementOf(carrierOf(anchor, this.parentComponent)), localFrameOf(anchor))
      : IDENTITY;
    return this.members.map((member) => compose(invert(this.placementOf(member)), frame)) as Pair<Frame>;
  }
}

export class Joints extends Ties<Joint> {
  constructor(component: Component) {
    super(component, Joint);
  }

  createInput(one: ApiObject, two: ApiObject): JointInput {
    return new JointInput(one, two);
  }

  add(input: JointInput): Joint {
    return this.enter(new Joint(this.component, input));
  }
}

export class AsBuiltJoints extends Ties<AsBuiltJoint> {
  constructor(component: Component) {
    super(component, AsBuiltJoint);
  }

  createInput(one: Occurrence, two: Occurrence, geometry: JointGeometry | null): AsBuiltJointInput {
    return new AsBuiltJointInput(one, two, geometry);
  }

  add(input: AsBuiltJointInput): AsBuiltJoint {
    return this.enter(new AsBuiltJoint(this.component, input));
  }
}
