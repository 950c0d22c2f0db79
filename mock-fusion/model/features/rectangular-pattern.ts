import { add, areParallel, cross, perpendicularTo, scale, type Vec3 } from '../../../protocol/vector.ts';
import { type Transform, translation } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { directionOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { FeatureCollection } from './feature.ts';
import { OPERATION } from './operations.ts';
import { offsetsOf, RepeatFeature, RepeatInput } from './repeat-feature.ts';
import { ToolFeature } from './tool-feature.ts';

const DEFAULT_ROWS = 3;

export class RectangularPatternFeatureInput extends RepeatInput {
  directionTwoEntity: ApiObject | null = null;
  quantityTwo: ValueInput | null = null;
  distanceTwo: ValueInput | null = null;
  isSymmetricInDirectionOne = false;
  isSymmetricInDirectionTwo = false;

  constructor(
    inputEntities: ObjectCollection,
    public directionOneEntity: ApiObject,
    public quantityOne: ValueInput,
    public distanceOne: ValueInput,
    public patternDistanceType: number,
  ) {
    super(inputEntities);
  }

  setDirectionTwo(entity: ApiObject | null, quantity: ValueInput, distance: ValueInput): boolean {
    [this.directionTwoEntity, this.quantityTwo, this.distanceTwo] = [entity, quantity, distance];
    return true;
  }
}

export class RectangularPatternFeature extends RepeatFeature {
  readonly quantityOne: ModelParameter;
  readonly quantityTwo: ModelParameter;
  readonly distanceOne: ModelParameter;
  readonly distanceTwo: ModelParameter;
  private readonly given: Pick<
    RectangularPatternFeatureInput,
    | 'directionOneEntity'
    | 'directionTwoEntity'
    | 'patternDistanceType'
    | 'isSymmetricInDirectionOne'
    | 'isSymmetricInDirectionTwo'
  >;

  constructor(component: Component, input: RectangularPatternFeatureInput) {
    super(component, 'R-Pattern', input);
    this.given = { ...input };
    this.quantityOne = this.parameter(input.quantityOne, 'count', 'countU');
    this.distanceOne = this.parameter(input.distanceOne, 'length', 'uSpaceDistance');
    this.quantityTwo = this.parameter(input.quantityTwo ?? DEFAULT_ROWS, 'count', 'countV');
    this.distanceTwo = this.parameter(input.distanceTwo ?? 0, 'length', 'vSpaceDistance');
    if (input.quantityTwo) return;
    const advice =
      'direction two was left at its default of 3 rows, all in one place. Call setDirectionTwo with a quantity of 1.';
    if (this.seeds.some((seed) => seed instanceof ToolFeature && seed.operation === OPERATION.cut)) {
      throw fusionError(`${this.name} / Compute Failed // NO_TARGET_BODY - ${advice}`);
    }
    this.caution(advice);
  }

  private secondDirection(first: Vec3, isUsed: boolean): Vec3 {
    const { directionTwoEntity } = this.given;
    if (directionTwoEntity) return directionOf(directionTwoEntity, this.parentComponent);
    if (!isUsed) return perpendicularTo(first);
    if (!areParallel(first, [1, 0, 0])) throw unsupported('a second direction of None, unless the first is along X');
    this.caution("with no second direction, Fusion doesn't say which way the rows go. The mock takes the Y axis.");
    return cross([0, 0, 1], first);
  }

  protected transforms(): Transform[] {
    const { directionOneEntity, patternDistanceType, isSymmetricInDirectionOne, isSymmetricInDirectionTwo } =
      this.given;
    const columns = offsetsOf(this.quantityOne, this.distanceOne, patternDistanceType, isSymmetricInDirectionOne);
    const rows = offsetsOf(this.quantityTwo, this.distanceTwo, patternDistanceType, isSymmetricInDirectionTwo);
    const first = directionOf(directionOneEntity, this.parentComponent);
    const second = this.secondDirection(
      first,
      rows.some((row) => row !== 0),
    );
    return rows
      .flatMap((row) => columns.map((column) => translation(add(scale(first, column), scale(second, row)))))
      .slice(1);
  }
}

export class RectangularPatternFeatures extends FeatureCollection<
  RectangularPatternFeature,
  RectangularPatternFeatureInput
> {
  constructor(component: Component) {
    super(component, RectangularPatternFeature);
  }

  createInput(
    entities: ObjectCollection,
    direction: ApiObject,
    quantity: ValueInput,
    distance: ValueInput,
    distanceType: number,
  ): RectangularPatternFeatureInput {
    return new RectangularPatternFeatureInput(entities, direction, quantity, distance, distanceType);
  }
}
