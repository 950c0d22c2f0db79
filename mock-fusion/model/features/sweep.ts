import { tidied, unite } from '../../kernel/booleans.ts';
import type { Shape } from '../../kernel/shape.ts';
import { Spine } from '../../kernel/spine.ts';
import { type SweepOptions, sitsMidway, sweepAlong } from '../../kernel/sweeps.ts';
import type { ApiObject } from '../api-object.ts';
import type { Component } from '../design/component.ts';
import { curvesOf, membersOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { FeatureCollection } from './feature.ts';
import type { Path } from './path.ts';
import { ToolFeature, ToolInput } from './tool-feature.ts';

const ORIENTATION = { parallel: 0, perpendicular: 1 };
const SCALING = { scale: 0, stretch: 1, none: 2 };

/** How much of a path is used, from 0 to 1. */
export function shareOfPath(parameter: ModelParameter): number {
  if (parameter.value < 0 || parameter.value > 1) throw fusionError('a distance along a path must lie between 0 and 1');
  return parameter.value;
}

export class SweepFeatureInput extends ToolInput {
  isSolid = true;
  orientation = ORIENTATION.perpendicular;
  profileScaling = SCALING.scale;
  guideRail: Path | null = null;
  distanceOne: ValueInput | null = null;
  distanceTwo: ValueInput | null = null;
  taperAngle: ValueInput | null = null;
  twistAngle: ValueInput | null = null;

  constructor(
    public profile: ApiObject,
    public path: Path,
    operation: number,
  ) {
    super(operation);
  }

  get isDirectionFlipped(): boolean {
    return false;
  }

  get extent(): number {
    return 0;
  }
}

export class SweepFeature extends ToolFeature {
  readonly isSolid: boolean;
  readonly distanceOne: ModelParameter;
  readonly distanceTwo: ModelParameter;
  readonly taperAngle: ModelParameter;
  readonly twistAngle: ModelParameter;
  private readonly given: Pick<SweepFeatureInput, 'path' | 'guideRail' | 'orientation' | 'profileScaling'>;
  private readonly profiles: readonly ApiObject[];

  constructor(component: Component, input: SweepFeatureInput) {
    super(component, 'Sweep', input);
    const { path, guideRail, orientation, profileScaling } = input;
    this.given = { path, guideRail, orientation, profileScaling };
    this.profiles = membersOf(input.profile);
    this.isSolid = input.isSolid;
    this.distanceOne = this.parameter(input.distanceOne ?? 1, 'count', 'AlongDistance');
    this.distanceTwo = this.parameter(input.distanceTwo ?? (path.isClosed ? 0 : 1), 'count', 'AgainstDistance');
    this.taperAngle = this.parameter(input.taperAngle ?? 0, 'angle', 'TaperAngle');
    this.twistAngle = this.parameter(input.twistAngle ?? 0, 'angle', 'TwistAngle');
  }

  get orientation(): number {
    return this.given.orientation;
  }

  get guideRail(): Path | null {
    return this.given.guideRail;
  }

  get path(): Path {
    return this.given.path;
  }

  private optionsFor(spine: Spine): SweepOptions {
    const { guideRail, orientation, profileScaling } = this.given;
    const shares = { ahead: shareOfPath(this.distanceOne), behind: shareOfPath(this.distanceTwo) };
    const isLofted = guideRail || this.twistAngle.value !== 0;
    if (isLofted && (!spine.isSmooth || spine.isClosed))
      throw unsupported('a twist or a guide rail on a path that is closed or has corners');
    const isShaped = this.twistAngle.value !== 0 || this.taperAngle.value !== 0;
    if (isShaped && (guideRail || orientation === ORIENTATION.parallel))
      throw unsupported('a twist or a taper together with a guide rail or parallel orientation');
    if (guideRail) {
      if (profileScaling === SCALING.stretch) throw unsupported('stretching a profile to a guide rail');
      const rail = {
        spine: new Spine(curvesOf(guideRail, this.parentComponent)),
        scales: profileScaling === SCALING.scale,
      };
      return { ...shares, rail };
    }
    if (orientation === ORIENTATION.parallel) return { ...shares, isParallel: true };
    const isStraight = spine.curves.length === 1 && spine.curves[0]!.kind === 'line';
    if (this.taperAngle.value !== 0 && (isLofted || !isStraight))
      throw unsupported('tapering a sweep that is curved or twisted');
    return { ...shares, twist: this.twistAngle.value, taper: this.taperAngle.value };
  }

  protected buildTools(): Shape[] {
    const { outlines, plane } = this.outlinesOf(this.profiles, this.isSolid);
    const spine = new Spine(curvesOf(this.path, this.parentComponent));
    const options = this.optionsFor(spine);
    const changesOnItsWay = options.rail || ((options.twist || options.taper) && options.behind > 0);
    if (changesOnItsWay && outlines.some((outline) => sitsMidway(outline, plane, spine)))
      throw unsupported('a twist, a taper or a guide rail that runs both ways from the profile');
    const swept = outlines.map((outline, piece) => sweepAlong(outline, plane, spine, options, this.sweepNames(piece)));
    if (this.isSolid && swept.some((solid) => solid.roughVolume < 1e-9)) {
      throw fusionError(`${this.name} / Compute Failed // the path lies in the plane of the profile`);
    }
    return this.isSolid ? unite(swept).map(tidied) : swept;
  }
}

export class SweepFeatures extends FeatureCollection<SweepFeature, SweepFeatureInput> {
  constructor(component: Component) {
    super(component, SweepFeature);
  }

  createInput(profile: ApiObject, path: Path, operation: number): SweepFeatureInput {
    return new SweepFeatureInput(profile, path, operation);
  }
}
