import { dot, negate, scale, type Vec3 } from '../../../protocol/vector.ts';
import { tidied, unite } from '../../kernel/booleans.ts';
import { looseBox } from '../../kernel/bounds.ts';
import { extrude, type SweepNames } from '../../kernel/extrusion.ts';
import { moveOutline, type Outline } from '../../kernel/regions.ts';
import type { Shape } from '../../kernel/shape.ts';
import { extrudeTapered } from '../../kernel/tapers.ts';
import { thinWall } from '../../kernel/thin-walls.ts';
import { compose, determinant, type Frame, IDENTITY, type Transform, translation } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import type { Component } from '../design/component.ts';
import { membersOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import {
  DIRECTION,
  DistanceExtentDefinition,
  type ExtentDefinition,
  FromEntityStartDefinition,
  SymmetricExtentDefinition,
  ThroughAllExtentDefinition,
  ToEntityExtentDefinition,
} from './extents.ts';
import { ExtrudeFeatureInput } from './extrude-input.ts';
import { FeatureCollection } from './feature.ts';
import { OPERATION } from './operations.ts';
import {
  clearingDistance,
  distancePastPlane,
  flatDistance,
  furthestReach,
  requireLength,
  trimToEntity,
} from './reach.ts';
import { ToolFeature } from './tool-feature.ts';

/** For each of `ThinExtrudeWallLocation`, the share of the wall that lies outside the profile. */
const SHARE_OUTSIDE = [0, 0.5, 1];

interface Side {
  extent: ExtentDefinition;
  direction: Vec3;
  taperAngle: number;
}

interface Extents {
  one: ExtentDefinition;
  two?: ExtentDefinition;
  taperOne: ModelParameter;
  taperTwo: ModelParameter | null;
  heading: number;
}

export class ExtrudeFeature extends ToolFeature {
  readonly isSolid: boolean;
  readonly thinExtrudeWallThicknessOne: ModelParameter | null;
  private readonly given: { profile: ApiObject; members: readonly ApiObject[]; wallLocation?: number };
  private readonly start: ExtentDefinition;
  private extents: Extents;
  private section?: { outlines: Outline[]; plane: Frame };

  constructor(component: Component, input: ExtrudeFeatureInput) {
    super(component, 'Extrude', input);
    this.isSolid = input.isSolid;
    this.given = {
      profile: input.profile,
      members: membersOf(input.profile),
      wallLocation: input.thinWall?.location,
    };
    this.extents = this.bindExtents(input);
    this.start = input.startExtent.boundTo(this, 'ProfileOffset');
    this.thinExtrudeWallThicknessOne = input.thinWall
      ? this.parameter(input.thinWall.thickness, 'length', 'WallThickness')
      : null;
  }

  private bindExtents(input: ExtrudeFeatureInput, keptTaper?: ModelParameter): Extents {
    if (!input.extentOne)
      throw fusionError('the extrude has no extent: call setOneSideExtent or setSymmetricExtent first');
    const one = input.extentOne.boundTo(this, 'AlongDistance');
    const taperOne = keptTaper ?? this.parameter(input.taperAngleOne ?? 0, 'angle', 'TaperAngle');
    const two = input.extentTwo?.boundTo(this, 'AgainstDistance');
    const taperTwo = two ? this.parameter(input.taperAngleTwo ?? 0, 'angle', 'Side2TaperAngle') : null;
    return { one, two, taperOne, taperTwo, heading: input.heading };
  }

  private redefine(define: (input: ExtrudeFeatureInput) => boolean): boolean {
    const input = new ExtrudeFeatureInput(this.profile, this.operation);
    define(input);
    const { one, two, taperOne, taperTwo } = this.extents;
    this.extents = this.bindExtents(input, input.taperAngleOne ? undefined : taperOne);
    const table = this.design.parameterTable;
    for (const old of [one.ownParameter, two?.ownParameter, taperOne, taperTwo]) {
      if (!old || old === this.taperAngleOne || table.usersOf(old).length > 0) continue;
      table.remove(old);
      this.dropParameter(old);
    }
    this.design.history.recomputeFrom(this);
    return true;
  }

  setOneSideExtent(...given: Parameters<ExtrudeFeatureInput['setOneSideExtent']>): boolean {
    return this.redefine((input) => input.setOneSideExtent(...given));
  }

  setTwoSidesExtent(...given: Parameters<ExtrudeFeatureInput['setTwoSidesExtent']>): boolean {
    return this.redefine((input) => input.setTwoSidesExtent(...given));
  }

  setSymmetricExtent(...given: Parameters<ExtrudeFeatureInput['setSymmetricExtent']>): boolean {
    return this.redefine((input) => input.setSymmetricExtent(...given));
  }

  setDistanceExtent(isSymmetric: boolean, distance: ValueInput): boolean {
    return this.redefine((input) => input.setDistanceExtent(isSymmetric, distance));
  }

  get taperAngleOne(): ModelParameter {
    return this.extents.taperOne;
  }

  get taperAngle(): ModelParameter {
    return this.extents.taperOne;
  }

  get taperAngleTwo(): ModelParameter | null {
    return this.extents.taperTwo;
  }

  get isThinExtrude(): boolean {
    return this.thinExtrudeWallThicknessOne !== null;
  }

  get profile(): ApiObject {
    return this.given.profile;
  }

  get startExtent(): ExtentDefinition {
    return this.start;
  }

  get extentOne(): ExtentDefinition {
    return this.extents.one;
  }

  get extentDefinition(): ExtentDefinition {
    return this.extents.one;
  }

  get extentTwo(): ExtentDefinition | null {
    return this.extents.two ?? null;
  }

  get symmetricExtent(): ExtentDefinition | null {
    return this.extents.one instanceof SymmetricExtentDefinition ? this.extents.one : null;
  }

  get hasTwoExtents(): boolean {
    return this.extents.two !== undefined;
  }

  protected buildTools(): Shape[] {
    const wall = this.thinExtrudeWallThicknessOne;
    this.section = this.outlinesOf(this.given.members, this.isSolid && !wall);
    if (wall) this.section.outlines = this.wallsAlong(this.section.outlines, this.section.plane, wall.value);
    const solids = this.extrudeFrom(IDENTITY);
    const makesBodies = this.operation === OPERATION.newBody || this.operation === OPERATION.newComponent;
    if (!makesBodies) return solids;
    const canOverlap = wall || (this.isSolid && (this.taperAngleOne.value > 0 || (this.taperAngleTwo?.value ?? 0) > 0));
    return (canOverlap ? unite(solids) : solids).map(tidied);
  }

  private wallsAlong(wires: readonly Outline[], plane: Frame, thickness: number): Outline[] {
    const share = SHARE_OUTSIDE[this.given.wallLocation!];
    if (share === undefined) throw fusionError('invalid argument thinExtrudeWallLocationOne');
    if (share !== 0.5)
      this.assume(
        "Fusion doesn't say which side Side1 is. The mock takes the inside of a closed profile, and the left of an open one.",
      );
    requireLength(thickness, "the wall's thickness");
    return wires.map((wire) => thinWall(wire, plane, [share * thickness, (share - 1) * thickness]));
  }

  private hasExtent(kind: typeof ThroughAllExtentDefinition | typeof ToEntityExtentDefinition): boolean {
    return this.extents.one instanceof kind || this.extents.two instanceof kind;
  }

  protected override lengthenedTools(): Shape[] | undefined {
    const cutsThrough = this.operation === OPERATION.cut && this.hasExtent(ThroughAllExtentDefinition);
    return cutsThrough ? this.extrudeFrom(IDENTITY) : undefined;
  }

  protected override adjustedTools(transform: Transform): Shape[] | undefined {
    return this.hasExtent(ToEntityExtentDefinition) && determinant(transform) > 0
      ? this.extrudeFrom(transform)
      : undefined;
  }

  private startOffset(plane: Frame): number {
    const { start } = this;
    if (!(start instanceof FromEntityStartDefinition)) return start.size;
    const distance = flatDistance(start.entity, this.parentComponent, plane.origin, plane.z);
    if (distance === undefined) throw unsupported('starting an extrude from a curved or tilted face');
    return distance + start.size;
  }

  private sides(normal: Vec3): Side[] {
    const { one, two } = this.extents;
    const first = { extent: one, direction: normal, taperAngle: this.taperAngleOne.value };
    const opposite = { ...first, direction: negate(normal) };
    if (two) return [first, { ...opposite, extent: two, taperAngle: this.taperAngleTwo!.value }];
    if (one instanceof SymmetricExtentDefinition || this.extents.heading === DIRECTION.symmetric)
      return [first, opposite];
    const isTurned = one instanceof ThroughAllExtentDefinition && !one.isPositiveDirection;
    return [this.extents.heading === DIRECTION.negative || isTurned ? opposite : first];
  }

  /** Signed, along the side's direction. It is absent when the far end isn't flat. */
  private distanceOf({ extent, direction, taperAngle }: Side, origin: Vec3): number | undefined {
    const component = this.parentComponent;
    if (extent instanceof ThroughAllExtentDefinition) {
      const canOvershoot = this.operation === OPERATION.cut || this.operation === OPERATION.intersect;
      return canOvershoot && taperAngle === 0
        ? clearingDistance(component, origin)
        : furthestReach(component, origin, direction);
    }
    if (extent instanceof ToEntityExtentDefinition) {
      const distance = flatDistance(extent.entity, component, origin, direction);
      return distance === undefined ? undefined : distance + Math.sign(distance) * extent.size;
    }
    if (extent instanceof SymmetricExtentDefinition) return Math.abs(extent.size) / (extent.isFullLength ? 2 : 1);
    if (extent instanceof DistanceExtentDefinition) return extent.size;
    throw fusionError('invalid argument extent');
  }

  private extrudeFrom(placement: Transform): Shape[] {
    const sketchPlane = compose(placement, this.section!.plane);
    const shift = translation(scale(sketchPlane.z, this.startOffset(sketchPlane)));
    const { origin, z: normal } = compose(shift, sketchPlane);
    const sides = this.sides(normal);
    const distances = sides.map((side) => this.distanceOf(side, origin));
    return this.section!.outlines.flatMap((unplaced, piece) => {
      const outline = moveOutline(unplaced, compose(shift, placement));
      const names = this.sweepNames(piece);
      if (sides.length === 1) return this.extrudeSide(outline, origin, sides[0]!, distances[0], names);
      const [forward, backward] = distances;
      // With two sides, Fusion's start faces are on the positive one.
      if (forward !== undefined && backward !== undefined && sides.every((side) => side.taperAngle === 0)) {
        const travel = scale(normal, -requireLength(forward + backward, 'the extrude distance'));
        return [extrude(moveOutline(outline, translation(scale(normal, forward))), travel, names)];
      }
      if ((forward ?? 1) * (backward ?? 1) < 0)
        throw unsupported('a tapered or unevenly ending extrude whose two sides both go one way');
      const middle = `${this.tag}middle`;
      const halves = [
        { start: middle, end: names.start, side: names.side },
        { start: middle, end: names.end, side: `${names.side}back.` },
      ];
      return unite(
        sides.flatMap((side, index) => this.extrudeSide(outline, origin, side, distances[index], halves[index]!)),
      );
    });
  }

  private extrudeSide(
    outline: Outline,
    origin: Vec3,
    side: Side,
    distance: number | undefined,
    names: SweepNames,
  ): Shape[] {
    const build = (travel: Vec3) => extrudeTapered(outline, travel, side.taperAngle, names);
    if (distance !== undefined) return [build(scale(side.direction, requireLength(distance, 'the extrude distance')))];
    const extent = side.extent as ToEntityExtentDefinition;
    const preferred = extent.hint && dot(extent.hint, side.direction) < 0 ? negate(side.direction) : side.direction;
    const far = Math.max(
      clearingDistance(this.parentComponent, origin) * (side.taperAngle ? 0.5 : 10),
      distancePastPlane(extent, this.parentComponent, looseBox(outline.raw), preferred),
    );
    for (const direction of [preferred, negate(preferred)]) {
      const trimmed = trimToEntity(build(scale(direction, far)), extent, this.parentComponent, direction, names);
      if (trimmed) return unite(trimmed);
    }
    throw fusionError(`${this.name} / Compute Failed // the profile does not meet the entity all over`);
  }
}

export class ExtrudeFeatures extends FeatureCollection<ExtrudeFeature, ExtrudeFeatureInput> {
  constructor(component: Component) {
    super(component, ExtrudeFeature);
  }

  createInput(profile: ApiObject, operation: number): ExtrudeFeatureInput {
    return new ExtrudeFeatureInput(profile, operation);
  }

  addSimple(profile: ApiObject, distance: ValueInput, operation: number): ExtrudeFeature {
    const input = this.createInput(profile, operation);
    input.setDistanceExtent(false, distance);
    return this.add(input);
  }
}
