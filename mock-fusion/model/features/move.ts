import { scale, subtract, type Vec3 } from '../../../protocol/vector.ts';
import {
  compose,
  invert,
  isIdentity,
  isRigid,
  rotation,
  type Transform,
  transformPoint,
  transformVector,
  translation,
} from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { BRepFace } from '../brep/face.ts';
import type { Matrix3D } from '../core/matrices.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { axisOf, directionOf, pointOf } from '../design/entities.ts';
import { fusionError } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueKind } from '../parameters/parameter-table.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { facesByBody } from './faces.ts';
import { Feature, FeatureCollection, FeatureInput } from './feature.ts';
import { viewOf, viewsOf } from './operations.ts';
import { changeFaces } from './press.ts';

/** A move, worked out from the current values of its `inputs`. */
interface Motion {
  inputs: ValueInput[];
  kind: ValueKind;
  resolve(component: Component, values: number[]): Transform;
}

export class MoveFeatureInput extends FeatureInput {
  motion?: Motion;

  constructor(public inputEntities: ObjectCollection) {
    super();
  }

  private define(inputs: ValueInput[], resolve: Motion['resolve'], kind: ValueKind = 'length'): boolean {
    this.motion = { inputs, resolve, kind };
    return true;
  }

  defineAsFreeMove(matrix: Matrix3D): boolean {
    const { transform } = matrix;
    if (isIdentity(transform) || !isRigid(transform))
      throw fusionError('invalid transform: it must move or turn, and must not scale or mirror');
    return this.define([], () => transform);
  }

  defineAsTranslateXYZ(x: ValueInput, y: ValueInput, z: ValueInput, isDesignSpace: boolean): boolean {
    return this.define([x, y, z], (component, values) =>
      translation(isDesignSpace ? transformVector(invert(component.placement), values as Vec3) : (values as Vec3)),
    );
  }

  defineAsTranslateAlongEntity(entity: ApiObject, distance: ValueInput): boolean {
    return this.define([distance], (component, [amount]) =>
      translation(scale(directionOf(entity, component), amount!)),
    );
  }

  defineAsRotate(axis: ApiObject, angle: ValueInput): boolean {
    return this.define([angle], (component, [amount]) => rotation(axisOf(axis, component), amount!), 'angle');
  }

  defineAsPointToPoint(origin: ApiObject, target: ApiObject): boolean {
    return this.define([], (component) =>
      translation(subtract(pointOf(target, component), pointOf(origin, component))),
    );
  }

  defineAsPointToPosition(
    point: ApiObject,
    x: ValueInput,
    y: ValueInput,
    z: ValueInput,
    isDesignSpace: boolean,
  ): boolean {
    return this.define([x, y, z], (component, values) => {
      const target = isDesignSpace ? transformPoint(invert(component.placement), values as Vec3) : (values as Vec3);
      return translation(subtract(target, pointOf(point, component)));
    });
  }
}

export class MoveFeature extends Feature {
  private readonly entities: readonly ApiObject[];
  private readonly motion: Motion;
  private readonly amounts: ModelParameter[];

  constructor(component: Component, input: MoveFeatureInput) {
    super(component, 'Move');
    const { motion } = input;
    if (!motion) throw fusionError('the move is not defined: call one of the defineAs methods first');
    this.entities = [...input.inputEntities.items()];
    this.motion = motion;
    this.amounts = motion.inputs.map((amount) =>
      this.parameter(amount, motion.kind, motion.kind === 'angle' ? 'Angle' : 'Distance'),
    );
  }

  protected compute(): void {
    const transform = this.motion.resolve(
      this.parentComponent,
      this.amounts.map((amount) => amount.value),
    );
    if (this.entities.length > 0 && this.entities.every((entity) => entity instanceof BRepFace)) {
      for (const [body, faces] of facesByBody(this.entities, this.parentComponent, false)) {
        const { homeward } = viewOf(body, this.parentComponent);
        changeFaces(this, body, faces, compose(homeward, compose(transform, invert(homeward))));
      }
      return;
    }
    for (const { body, shape, homeward } of viewsOf(this.entities, this.parentComponent, 'inputEntities')) {
      this.setBody(body, shape.transformed(compose(homeward, transform)));
    }
  }
}

export class MoveFeatures extends FeatureCollection<MoveFeature, MoveFeatureInput> {
  constructor(component: Component) {
    super(component, MoveFeature);
  }

  createInput2(entities: ObjectCollection): MoveFeatureInput {
    return new MoveFeatureInput(entities);
  }

  createInput(entities: ObjectCollection, transform: Matrix3D): MoveFeatureInput {
    const input = new MoveFeatureInput(entities);
    input.defineAsFreeMove(transform);
    return input;
  }
}
