import { scale, type Vec3 } from '../../../protocol/vector.ts';
import { compose, IDENTITY, rotation, type Transform, transformVector, translation } from '../../kernel/transform.ts';
import { ApiObject } from '../api-object.ts';
import { Vector3D } from '../core/points.ts';
import { fusionError, note } from '../outcomes.ts';
import type { Coupling } from './joints.ts';

/** In the order of `JointDirections`. The one after them is custom. */
const AXES = [IDENTITY.x, IDENTITY.y, IDENTITY.z];

export class JointLimits extends ApiObject {
  minimumValue = 0;
  maximumValue = 0;
  restValue = 0;
  isMinimumValueEnabled = false;
  isMaximumValueEnabled = false;
  private hasRestValue = false;

  get isRestValueEnabled(): boolean {
    return this.hasRestValue;
  }

  set isRestValueEnabled(value: boolean) {
    if (value) note('Fusion may move a joint to its rest value. The mock leaves it where it is.');
    this.hasRestValue = value;
  }

  clamp(value: number): number {
    return Math.max(
      this.isMinimumValueEnabled ? this.minimumValue : -Infinity,
      Math.min(this.isMaximumValueEnabled ? this.maximumValue : Infinity, value),
    );
  }
}

/** One way in which a joint can move. */
class Freedom {
  readonly limits = new JointLimits();
  /** In the joint's frame. */
  direction: Vec3;

  constructor(
    readonly kind: 'turn' | 'slide',
    readonly axis: number,
    readonly customEntity: ApiObject | null,
  ) {
    if (!AXES[axis] && !customEntity) throw fusionError('invalid argument: a custom direction needs its entity');
    this.direction = AXES[axis] ?? IDENTITY.z;
  }

  travel(amount: number): Transform {
    const { direction } = this;
    return this.kind === 'turn'
      ? rotation({ origin: IDENTITY.origin, direction }, amount)
      : translation(scale(direction, amount));
  }
}

export abstract class JointMotion extends ApiObject {
  abstract readonly jointType: number;
  /** How far it has been driven in each of its freedoms. */
  amounts: readonly number[];
  private joint?: Coupling;

  /** A slide comes before a turn, so that the axis travels with it. */
  constructor(protected readonly freedoms: readonly Freedom[]) {
    super();
    this.amounts = freedoms.map(() => 0);
  }

  /** A joint gets a motion of its own, since a script may use one input for several. */
  copyFor(joint: Coupling): JointMotion {
    const Motion = this.constructor as new (freedoms: Freedom[]) => JointMotion;
    const freedoms = this.freedoms.map(({ kind, axis, customEntity, limits }) => {
      const freedom = new Freedom(kind, axis, customEntity);
      Object.assign(freedom.limits, limits);
      return freedom;
    });
    return Object.assign(new Motion(freedoms), { joint, amounts: this.amounts });
  }

  /** Finds the custom directions, in the joint's frame. */
  aim(directionOf: (entity: ApiObject) => Vec3): void {
    for (const freedom of this.freedoms) freedom.direction = AXES[freedom.axis] ?? directionOf(freedom.customEntity!);
  }

  /** In the joint's frame. */
  get travel(): Transform {
    return this.freedoms.map((freedom, index) => freedom.travel(this.amounts[index]!)).reduce(compose, IDENTITY);
  }

  protected freedomTo(kind: Freedom['kind']): Freedom {
    return this.freedoms.find((freedom) => freedom.kind === kind)!;
  }

  protected amountOf(kind: Freedom['kind']): number {
    return this.amounts[this.freedoms.indexOf(this.freedomTo(kind))]!;
  }

  protected driveTo(kind: Freedom['kind'], amount: number): void {
    const freedom = this.freedomTo(kind);
    const amounts = this.amounts.with(this.freedoms.indexOf(freedom), freedom.limits.clamp(amount));
    if (this.joint) this.joint.drive(amounts);
    else this.amounts = amounts;
  }

  protected vectorOf(kind: Freedom['kind']): Vector3D | null {
    return this.joint ? Vector3D.from(transformVector(this.joint.frames[1], this.freedomTo(kind).direction)) : null;
  }
}

/** The members of all the kinds. The declaration decides which of them a script sees on each. */
abstract class DrivenMotion extends JointMotion {
  get rotationAxis(): number {
    return this.freedomTo('turn').axis;
  }

  get customRotationAxisEntity(): ApiObject | null {
    return this.freedomTo('turn').customEntity;
  }

  get rotationAxisVector(): Vector3D | null {
    return this.vectorOf('turn');
  }

  get rotationLimits(): JointLimits {
    return this.freedomTo('turn').limits;
  }

  get rotationValue(): number {
    return this.amountOf('turn');
  }

  set rotationValue(angle: number) {
    this.driveTo('turn', angle);
  }

  get slideDirection(): number {
    return this.freedomTo('slide').axis;
  }

  get customSlideDirectionEntity(): ApiObject | null {
    return this.freedomTo('slide').customEntity;
  }

  get slideDirectionVector(): Vector3D | null {
    return this.vectorOf('slide');
  }

  get slideLimits(): JointLimits {
    return this.freedomTo('slide').limits;
  }

  get slideValue(): number {
    return this.amountOf('slide');
  }

  set slideValue(distance: number) {
    this.driveTo('slide', distance);
  }
}

export class RigidJointMotion extends JointMotion {
  readonly jointType = 0;
}

export class RevoluteJointMotion extends DrivenMotion {
  readonly jointType = 1;
}

export class SliderJointMotion extends DrivenMotion {
  readonly jointType = 2;
}

export class CylindricalJointMotion extends DrivenMotion {
  readonly jointType = 3;
}

export class PinSlotJointMotion extends DrivenMotion {
  readonly jointType = 4;
}

/** It can be turned but not slid, since Fusion doesn't say which way its slides run. */
export class PlanarJointMotion extends DrivenMotion {
  readonly jointType = 5;
  readonly primarySlideLimits = new JointLimits();
  readonly secondarySlideLimits = new JointLimits();
}

/** It can't be driven, since Fusion doesn't say in which order its three turns apply. */
export class BallJointMotion extends JointMotion {
  readonly jointType = 6;
  readonly pitchLimits = new JointLimits();
  readonly yawLimits = new JointLimits();
  readonly rollLimits = new JointLimits();
}

type Custom = ApiObject | null;

/** What the inputs of both kinds of joint share. */
export abstract class MotionInput extends ApiObject {
  jointMotion: JointMotion = new RigidJointMotion([]);

  private setTo(motion: JointMotion): boolean {
    this.jointMotion = motion;
    return true;
  }

  setAsRigidJointMotion(): boolean {
    return this.setTo(new RigidJointMotion([]));
  }

  setAsRevoluteJointMotion(axis: number, custom: Custom): boolean {
    return this.setTo(new RevoluteJointMotion([new Freedom('turn', axis, custom)]));
  }

  setAsSliderJointMotion(direction: number, custom: Custom): boolean {
    return this.setTo(new SliderJointMotion([new Freedom('slide', direction, custom)]));
  }

  setAsCylindricalJointMotion(axis: number, custom: Custom): boolean {
    return this.setTo(
      new CylindricalJointMotion([new Freedom('slide', axis, custom), new Freedom('turn', axis, custom)]),
    );
  }

  setAsPinSlotJointMotion(axis: number, direction: number, customAxis: Custom, customDirection: Custom): boolean {
    const freedoms = [new Freedom('slide', direction, customDirection), new Freedom('turn', axis, customAxis)];
    return this.setTo(new PinSlotJointMotion(freedoms));
  }

  setAsPlanarJointMotion(normal: number, custom: Custom): boolean {
    return this.setTo(new PlanarJointMotion([new Freedom('turn', normal, custom)]));
  }

  setAsBallJointMotion(): boolean {
    return this.setTo(new BallJointMotion([]));
  }
}
