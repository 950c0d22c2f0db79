import { length, normalize, reject } from '../../../protocol/vector.ts';
import { TOLERANCE } from '../../kernel/geometry.ts';
import { frameAround } from '../../kernel/primitives.ts';
import { compose, type Frame, IDENTITY, rotation, translation } from '../../kernel/transform.ts';
import { ApiCollection, ApiObject } from '../api-object.ts';
import { Matrix3D } from '../core/matrices.ts';
import type { Component } from '../design/component.ts';
import { directionOf, spaceOf } from '../design/entities.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { Step } from '../design/step.ts';
import { fusionError } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { JointFrame, type JointGeometry } from './geometry.ts';

/** Shifts a frame along its own axes, turns it about its `z`, and turns it over if flipped. */
export function adjusted(frame: Frame, offset: Frame['origin'], angle: number, isFlipped: boolean): Frame {
  const turn = rotation({ origin: IDENTITY.origin, direction: IDENTITY.z }, angle);
  const flip = rotation({ origin: IDENTITY.origin, direction: IDENTITY.x }, isFlipped ? Math.PI : 0);
  return [frame, translation(offset), turn, flip].reduce(compose);
}

export class JointOriginInput extends ApiObject {
  angle: ValueInput | null = null;
  offsetX: ValueInput | null = null;
  offsetY: ValueInput | null = null;
  offsetZ: ValueInput | null = null;
  isFlipped = false;
  xAxisEntity: ApiObject | null = null;
  zAxisEntity: ApiObject | null = null;

  constructor(public geometry: JointGeometry) {
    super();
  }
}

class OriginStep extends Step {
  readonly sizes: ModelParameter[];
  readonly origin: JointOrigin = new JointOrigin(this, null);
  readonly given: Pick<JointOriginInput, 'geometry' | 'isFlipped' | 'xAxisEntity' | 'zAxisEntity'>;
  readonly proxies = new Map<Occurrence, JointOrigin>();
  frame = IDENTITY;

  constructor(component: Component, input: JointOriginInput) {
    super(component, 'Joint Origin');
    this.given = { ...input };
    const offsets = [input.offsetX, input.offsetY, input.offsetZ].map((offset) =>
      this.parameter(offset ?? 0, 'length', 'Offset'),
    );
    this.sizes = [...offsets, this.parameter(input.angle ?? 0, 'angle', 'Angle')];
  }

  override get subject(): ApiObject {
    return this.origin;
  }

  rebuild(): void {
    const [x = 0, y = 0, z = 0, angle = 0] = this.sizes.map((size) => size.value);
    this.frame = adjusted(this.aimedFrame(), [x, y, z], angle, this.given.isFlipped);
  }

  private aimedFrame(): Frame {
    const { geometry, xAxisEntity, zAxisEntity } = this.given;
    const component = this.parentComponent;
    const frame = compose(spaceOf(geometry.entityOne, component), geometry.frame);
    if (!xAxisEntity && !zAxisEntity) return frame;
    const z = zAxisEntity ? directionOf(zAxisEntity, component) : frame.z;
    if (!xAxisEntity) return frameAround(frame.origin, z);
    const x = reject(directionOf(xAxisEntity, component), z);
    if (length(x) < TOLERANCE) throw fusionError('invalid argument xAxisEntity: it is parallel to the Z axis');
    return frameAround(frame.origin, z, normalize(x));
  }
}

export class JointOrigin extends JointFrame {
  isLightBulbOn = true;

  constructor(
    private readonly step: OriginStep,
    readonly assemblyContext: Occurrence | null,
  ) {
    super();
  }

  get name(): string {
    return this.step.name;
  }

  set name(name: string) {
    this.step.name = name;
  }

  get parentComponent(): Component {
    return this.step.parentComponent;
  }

  override get isValid(): boolean {
    return this.step.isValid;
  }

  get nativeObject(): JointOrigin | null {
    return this.assemblyContext ? this.step.origin : null;
  }

  get timelineObject(): Step['timelineObject'] {
    return this.step.timelineObject;
  }

  get entityToken(): string {
    return this.step.design.tokenFor(this);
  }

  get geometry(): JointGeometry {
    return this.step.given.geometry;
  }

  get offsetX(): ModelParameter {
    return this.step.sizes[0]!;
  }

  get offsetY(): ModelParameter {
    return this.step.sizes[1]!;
  }

  get offsetZ(): ModelParameter {
    return this.step.sizes[2]!;
  }

  get angle(): ModelParameter {
    return this.step.sizes[3]!;
  }

  get isFlipped(): boolean {
    return this.step.given.isFlipped;
  }

  set isFlipped(value: boolean) {
    this.step.given.isFlipped = value;
    this.step.design.history.recomputeFrom(this.step);
  }

  get frame(): Frame {
    return compose(this.assemblyContext?.placement ?? IDENTITY, this.step.frame);
  }

  get transform(): Matrix3D {
    return Matrix3D.from(this.frame);
  }

  deleteMe(): boolean {
    return this.step.deleteMe();
  }

  get carrier(): Occurrence | null {
    return this.assemblyContext;
  }

  createForAssemblyContext(occurrence: Occurrence): JointOrigin {
    if (occurrence.component !== this.parentComponent) {
      throw fusionError("invalid argument occurrence: it is not one of this joint origin's component");
    }
    const { proxies } = this.step;
    if (!proxies.has(occurrence)) proxies.set(occurrence, new JointOrigin(this.step, occurrence));
    return proxies.get(occurrence)!;
  }
}

export class JointOrigins extends ApiCollection<JointOrigin> {
  constructor(private readonly component: Component) {
    super();
  }

  items(): JointOrigin[] {
    return this.component.stepsOf(OriginStep).map((step) => step.origin);
  }

  createInput(geometry: JointGeometry): JointOriginInput {
    return new JointOriginInput(geometry);
  }

  add(input: JointOriginInput): JointOrigin {
    return this.component.parentDesign.history.add(new OriginStep(this.component, input)).origin;
  }
}
