import { subtract } from '../../../protocol/vector.ts';
import { TOLERANCE } from '../../kernel/geometry.ts';
import { Spine } from '../../kernel/spine.ts';
import { compose, invert, type Transform, translation } from '../../kernel/transform.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { curvesOf } from '../design/entities.ts';
import { unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { FeatureCollection } from './feature.ts';
import type { Path } from './path.ts';
import { offsetsOf, RepeatFeature, RepeatInput } from './repeat-feature.ts';

export class PathPatternFeatureInput extends RepeatInput {
  startPoint = 0;
  isFlipDirection = false;
  isSymmetric = false;
  isOrientationAlongPath = false;

  constructor(
    inputEntities: ObjectCollection,
    public path: Path,
    public quantity: ValueInput,
    public distance: ValueInput,
    public patternDistanceType: number,
  ) {
    super(inputEntities);
  }
}

export class PathPatternFeature extends RepeatFeature {
  readonly quantity: ModelParameter;
  readonly distance: ModelParameter;
  private readonly given: Pick<
    PathPatternFeatureInput,
    'path' | 'startPoint' | 'isFlipDirection' | 'isSymmetric' | 'isOrientationAlongPath' | 'patternDistanceType'
  >;

  constructor(component: Component, input: PathPatternFeatureInput) {
    super(component, 'P-Pattern', input);
    this.given = { ...input };
    this.quantity = this.parameter(input.quantity, 'count', 'countU');
    this.distance = this.parameter(input.distance, 'length', 'uSpaceDistance');
  }

  protected transforms(): Transform[] {
    const { path, startPoint, isFlipDirection, isSymmetric, isOrientationAlongPath, patternDistanceType } = this.given;
    const spine = new Spine(curvesOf(path, this.parentComponent));
    const frames = offsetsOf(this.quantity, this.distance, patternDistanceType, isSymmetric).map((offset) => {
      let reach = startPoint * spine.length + (isFlipDirection ? -offset : offset);
      if (spine.isClosed) reach -= spine.length * Math.floor(reach / spine.length);
      if (reach < -100 * TOLERANCE || reach > spine.length + 100 * TOLERANCE)
        throw unsupported('a pattern that runs past the end of its path');
      return spine.frames([reach])[0]!;
    });
    const [first, ...rest] = frames;
    return rest.map((frame) =>
      isOrientationAlongPath ? compose(frame, invert(first!)) : translation(subtract(frame.origin, first!.origin)),
    );
  }
}

export class PathPatternFeatures extends FeatureCollection<PathPatternFeature, PathPatternFeatureInput> {
  constructor(component: Component) {
    super(component, PathPatternFeature);
  }

  createInput(
    entities: ObjectCollection,
    path: Path,
    quantity: ValueInput,
    distance: ValueInput,
    distanceType: number,
  ): PathPatternFeatureInput {
    return new PathPatternFeatureInput(entities, path, quantity, distance, distanceType);
  }
}
