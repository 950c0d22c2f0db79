/** How far a feature goes, and where it starts. A script makes one with values; a feature keeps a copy with parameters. */
import type { Vec3 } from '../../../protocol/vector.ts';
import { ApiObject } from '../api-object.ts';
import type { Vector3D } from '../core/points.ts';
import { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import type { Feature } from './feature.ts';

type Amount = ValueInput | ModelParameter;

export const DIRECTION = { positive: 0, negative: 1, symmetric: 2 };

export abstract class ExtentDefinition extends ApiObject {
  parentFeature: Feature | null = null;
  protected amount: Amount | null = null;

  /** The feature's own copy. */
  boundTo(feature: Feature, role: string): this {
    const copy: this = Object.assign(Object.create(Object.getPrototypeOf(this)), this, { parentFeature: feature });
    const { amount } = this;
    copy.amount = feature.parameter(amount instanceof ModelParameter ? amount.value : (amount ?? 0), 'length', role);
    // Frozen, so that a change to it is unsupported and not ignored.
    return Object.freeze(copy);
  }

  get ownParameter(): ModelParameter | null {
    return this.amount instanceof ModelParameter ? this.amount : null;
  }

  /** The distance or offset of a bound copy. */
  get size(): number {
    return (this.amount as ModelParameter).value;
  }
}

export class DistanceExtentDefinition extends ExtentDefinition {
  static create(distance: ValueInput): DistanceExtentDefinition {
    const extent = new DistanceExtentDefinition();
    extent.amount = distance;
    return extent;
  }

  get distance(): ModelParameter | null {
    return this.ownParameter;
  }
}

export class SymmetricExtentDefinition extends ExtentDefinition {
  private isWhole = false;

  static create(distance: ValueInput, isFullLength: boolean): SymmetricExtentDefinition {
    const extent = new SymmetricExtentDefinition();
    extent.amount = distance;
    extent.isWhole = isFullLength;
    return extent;
  }

  get isFullLength(): boolean {
    return this.isWhole;
  }

  get distance(): Amount | null {
    return this.amount;
  }
}

export class ThroughAllExtentDefinition extends ExtentDefinition {
  isPositiveDirection = true;

  static create(): ThroughAllExtentDefinition {
    return new ThroughAllExtentDefinition();
  }

  override boundTo(feature: Feature): this {
    return Object.freeze(Object.assign(new ThroughAllExtentDefinition(), this, { parentFeature: feature }));
  }
}

/** An extent that is measured from something else. */
abstract class OffsetDefinition extends ExtentDefinition {
  get offset(): Amount | null {
    return this.amount;
  }
}

export class ToEntityExtentDefinition extends OffsetDefinition {
  isMinimumSolution = true;
  directionHint: Vector3D | null = null;

  constructor(
    public entity: ApiObject,
    public isChained: boolean,
  ) {
    super();
  }

  static create(entity: ApiObject, isChained: boolean, offset: ValueInput | null): ToEntityExtentDefinition {
    const extent = new ToEntityExtentDefinition(entity, isChained);
    extent.amount = offset;
    return extent;
  }

  get hint(): Vec3 | undefined {
    return this.directionHint?.vec;
  }
}

export class ProfilePlaneStartDefinition extends ExtentDefinition {
  static create(): ProfilePlaneStartDefinition {
    return new ProfilePlaneStartDefinition();
  }

  override boundTo(): this {
    return this;
  }

  override get size(): number {
    return 0;
  }
}

export class OffsetStartDefinition extends OffsetDefinition {
  static create(offset: ValueInput): OffsetStartDefinition {
    const start = new OffsetStartDefinition();
    start.amount = offset;
    return start;
  }
}

export class FromEntityStartDefinition extends OffsetDefinition {
  constructor(public entity: ApiObject) {
    super();
  }

  static create(entity: ApiObject, offset: ValueInput): FromEntityStartDefinition {
    const start = new FromEntityStartDefinition(entity);
    start.amount = offset;
    return start;
  }
}

export class AngleExtentDefinition extends ExtentDefinition {
  constructor(readonly angle: ModelParameter) {
    super();
  }
}
