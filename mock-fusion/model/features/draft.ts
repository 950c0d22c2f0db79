import { negate } from '../../../protocol/vector.ts';
import { combine, split } from '../../kernel/booleans.ts';
import { follow } from '../../kernel/naming.ts';
import { draftFaces } from '../../kernel/offsets.ts';
import { heightAbove } from '../../kernel/planar/crossings.ts';
import { frameAround, makeSheet } from '../../kernel/primitives.ts';
import type { Shape } from '../../kernel/shape.ts';
import { type Face, tangentChain } from '../../kernel/topology.ts';
import { compose, type Frame } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { BRepFace } from '../brep/face.ts';
import type { Component } from '../design/component.ts';
import { planeOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { copiesOfFaces, facesByBody } from './faces.ts';
import { Feature, FeatureCollection, FeatureInput, type Placement } from './feature.ts';
import { viewOf } from './operations.ts';

export class DraftFeatureInput extends FeatureInput {
  isDirectionFlipped = false;
  isSymmetric = false;
  angleOne: ValueInput | null = null;
  angleTwo: ValueInput | null = null;

  constructor(
    public inputFaces: BRepFace[],
    public plane: ApiObject,
    public isTangentChain: boolean,
  ) {
    super();
  }

  setSingleAngle(isSymmetric: boolean, angle: ValueInput): boolean {
    [this.isSymmetric, this.angleOne, this.angleTwo] = [isSymmetric, angle, null];
    return true;
  }

  setTwoAngles(one: ValueInput, two: ValueInput): boolean {
    [this.isSymmetric, this.angleOne, this.angleTwo] = [false, one, two];
    return true;
  }
}

const turnedOver = (plane: Frame) => frameAround(plane.origin, negate(plane.z));

export class DraftFeature extends Feature {
  private readonly given: Pick<DraftFeatureInput, 'inputFaces' | 'plane' | 'isTangentChain' | 'isDirectionFlipped'>;
  private readonly angle: ModelParameter;
  private readonly backAngle?: ModelParameter;
  private drafted: { faces: readonly Face[]; pull: Frame }[] = [];

  constructor(component: Component, input: DraftFeatureInput) {
    super(component, 'Draft');
    const { inputFaces, plane, isTangentChain, isDirectionFlipped, angleOne, angleTwo } = input;
    if (!angleOne) throw fusionError('the draft has no angle: call setSingleAngle first');
    this.given = { inputFaces: [...inputFaces], plane, isTangentChain, isDirectionFlipped };
    this.angle = this.parameter(angleOne, 'angle', 'Angle');
    if (angleTwo) this.backAngle = this.parameter(angleTwo, 'angle', 'Angle2');
    else if (input.isSymmetric) this.backAngle = this.angle;
  }

  /** Splits the solid at the plane, and narrows each half away from it. */
  private draftBothWays(shape: Shape, faces: readonly Face[], pull: Frame, backAngle: number): Shape {
    const [first, ...rest] = split(shape, [makeSheet(pull, shape.looseBox, this.tag)]).lumps.map((half) => {
      const own = faces.flatMap((face) => follow(face, half));
      const isAhead = heightAbove(pull, half.volume.centroid) > 0;
      return isAhead
        ? draftFaces(half, own, pull, this.angle.value)
        : draftFaces(half, own, turnedOver(pull), backAngle);
    });
    return rest.length ? combine('join', first!, rest) : first!;
  }

  private tilted(shape: Shape, faces: readonly Face[], pull: Frame): Shape {
    return this.backAngle
      ? this.draftBothWays(shape, faces, pull, this.backAngle.value)
      : draftFaces(shape, faces, pull, this.angle.value);
  }

  protected compute(): void {
    this.drafted = [];
    const { inputFaces, plane, isTangentChain, isDirectionFlipped } = this.given;
    if ([this.angle, this.backAngle].some((angle) => angle && Math.abs(angle.value) >= Math.PI / 2))
      throw fusionError('a draft must be less than 90 degrees. Was it given in degrees?');
    if (!this.backAngle)
      this.assume(
        "Fusion doesn't document which way a draft leans. The mock narrows the body along the plane's normal, and away from a face.",
      );
    for (const [body, faces] of facesByBody(inputFaces, this.parentComponent, isTangentChain)) {
      if (tangentChain(faces).length > faces.length)
        throw unsupported('a draft that stops part of the way along tangent faces');
      const neutral = compose(viewOf(body, this.parentComponent).homeward, planeOf(plane, this.parentComponent));
      const pull = plane instanceof BRepFace !== isDirectionFlipped ? turnedOver(neutral) : neutral;
      this.setBody(body, this.tilted(body.localShape, faces, pull));
      this.drafted.push({ faces, pull });
    }
  }

  override repeat(by: Feature, placements: readonly Placement[]): void {
    for (const { transform } of placements) {
      for (const { faces, pull } of this.drafted) {
        const { origin, z } = compose(transform, pull);
        for (const [body, copies] of copiesOfFaces(by, faces, transform))
          by.setBody(body, this.tilted(body.localShape, copies, frameAround(origin, z)));
      }
    }
  }
}

export class DraftFeatures extends FeatureCollection<DraftFeature, DraftFeatureInput> {
  constructor(component: Component) {
    super(component, DraftFeature);
  }

  createInput(inputFaces: BRepFace[], plane: ApiObject, isTangentChain: boolean): DraftFeatureInput {
    return new DraftFeatureInput(inputFaces, plane, isTangentChain);
  }
}
