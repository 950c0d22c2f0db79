/** Features that raise or sink a face, or part of one: offset faces, moved faces, and emboss. */

import { areParallel, dot, normalize, scale, type Vec3 } from '../../../protocol/vector.ts';
import { barrelOf, resizeBarrel } from '../../kernel/barrel.ts';
import { combine } from '../../kernel/booleans.ts';
import { extrude } from '../../kernel/extrusion.ts';
import { TOLERANCE } from '../../kernel/geometry.ts';
import { follow } from '../../kernel/naming.ts';
import { attempt, KernelFailure } from '../../kernel/opencascade.ts';
import { heightAbove } from '../../kernel/planar/crossings.ts';
import type { Region } from '../../kernel/region.ts';
import { mergeRegions, moveRegion, outlineOf } from '../../kernel/regions.ts';
import { type FaceChange, reshape } from '../../kernel/reshape.ts';
import type { Face } from '../../kernel/topology.ts';
import { isIdentity, translation } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import type { BRepBody } from '../brep/body.ts';
import type { BRepFace } from '../brep/face.ts';
import type { Component } from '../design/component.ts';
import { planeOf, regionsOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { copiesOfFaces, facesByBody } from './faces.ts';
import { Feature, FeatureCollection, FeatureInput, type Placement } from './feature.ts';
import { applyTools, OPERATION } from './operations.ts';
import { requireLength } from './reach.ts';

/** Raises the regions off the face, or for a negative depth sinks them in. Their tops are called `top`. */
function press(feature: Feature, face: BRepFace, regions: readonly Region[], depth: number, top: string): void {
  const travel = scale(planeOf(face, feature.parentComponent).z, requireLength(depth, 'the distance'));
  const names = (index: number) => ({ start: `${feature.tag}foot`, end: top, side: `${feature.tag}side${index}.` });
  const [own] = regionsOf(face, feature.parentComponent);
  const prisms = regions.map((region, index) => extrude(outlineOf(region), travel, names(index)));
  // Nothing goes past the face's own edges.
  const tools = regions[0]?.face.IsSame(own!.face)
    ? prisms
    : combine('intersect', extrude(outlineOf(own!), travel, names(-1)), prisms).lumps;
  if (tools.length === 0)
    throw fusionError(`${feature.name} / Compute Failed // the profile does not lie over the face`);
  const { body } = face;
  applyTools(feature, tools, depth > 0 ? OPERATION.join : OPERATION.cut, [body]);
  if (depth < 0 && !body.isValid)
    throw fusionError(`${feature.name} / Compute Failed // it leaves nothing of the body`);
}

export class OffsetFacesFeatureInput extends FeatureInput {
  constructor(
    public faces: BRepFace[],
    public distance: ValueInput,
  ) {
    super();
  }
}

/** Whether a wall only grows or shrinks when the face that it meets squarely is offset. */
function isUpright(wall: Face, face: Face, at: Vec3): boolean {
  const { surface, geometry } = wall;
  const normal = face.normalAt(at);
  if (Math.abs(dot(wall.normalAt(at), normal)) > 1e-6) return false;
  if (surface.kind === 'plane' || face.surface.kind !== 'plane') return surface.kind === 'plane';
  return geometry.isRuled && areParallel(normalize(geometry.derivative(geometry.project(at), 0, 1)), normal);
}

/** Whether adding or removing a slab or a sleeve offsets it. That copes with faces that appear or vanish. */
function isPressable(face: Face): boolean {
  return (
    (face.surface.kind === 'plane' || barrelOf(face)?.isWhole === true) &&
    face.edges.every((edge) => edge.faces.every((wall) => wall === face || isUpright(wall, face, edge.point)))
  );
}

function pressFace(feature: Feature, body: BRepBody, face: Face, distance: number): void {
  const barrel = barrelOf(face);
  if (!barrel) {
    const own = body.wrap(face);
    press(feature, own, regionsOf(own, feature.parentComponent), distance, face.names[0]!);
    return;
  }
  const radius = barrel.radius + (barrel.isHollow ? -distance : distance);
  if (radius <= 0) throw fusionError(`${feature.name} / Compute Failed // the offset leaves nothing of the face`);
  feature.setBody(body, resizeBarrel(body.localShape, barrel, radius, face.names[0]!));
}

/** Offsets or moves faces of one body. A move is in the space of the body's own component. */
export function changeFaces(feature: Feature, body: BRepBody, faces: readonly Face[], change: FaceChange): void {
  const distances = faces.map((face) => {
    if (typeof change === 'number') return change;
    const isSlide = face.surface.kind === 'plane' && isIdentity({ ...change, origin: [0, 0, 0] });
    return isSlide ? dot(change.origin, face.normalAt(face.edges[0]!.point)) : 0;
  });
  const areApart = faces.every(({ edges }) => edges.every((edge) => !edge.faces.every((one) => faces.includes(one))));
  const canPress = faces.every(isPressable) && distances.every((distance) => Math.abs(distance) > TOLERANCE);
  if (!(canPress && areApart)) {
    try {
      feature.setBody(
        body,
        attempt(() => reshape(body.localShape, faces, change)),
      );
      return;
    } catch (error) {
      if (!(error instanceof KernelFailure)) throw error;
      if (!canPress) throw unsupported(`offsetting or moving faces where ${error.message}`);
    }
  }
  for (const [index, face] of faces.entries()) {
    const [heir] = follow(face, body.localShape);
    if (!heir) throw unsupported('offsetting or moving faces where one of them would vanish');
    pressFace(feature, body, heir, distances[index]!);
  }
}

export class OffsetFacesFeature extends Feature {
  readonly distance: ModelParameter;
  private readonly targets: readonly BRepFace[];
  private originals: readonly Face[] = [];

  constructor(component: Component, input: OffsetFacesFeatureInput) {
    super(component, 'OffsetFaces');
    this.targets = [...input.faces];
    this.distance = this.parameter(input.distance, 'length', 'Distance');
  }

  protected compute(): void {
    const distance = requireLength(this.distance.value, 'the distance');
    const byBody = facesByBody(this.targets, this.parentComponent, false);
    this.originals = [...byBody.values()].flat();
    for (const [body, faces] of byBody) changeFaces(this, body, faces, distance);
  }

  override repeat(by: Feature, placements: readonly Placement[]): void {
    for (const { transform } of placements) {
      for (const [body, faces] of copiesOfFaces(by, this.originals, transform))
        changeFaces(by, body, faces, this.distance.value);
    }
  }
}

export class OffsetFacesFeatures extends FeatureCollection<OffsetFacesFeature, OffsetFacesFeatureInput> {
  constructor(component: Component) {
    super(component, OffsetFacesFeature);
  }

  createInput(faces: BRepFace[], distance: ValueInput): OffsetFacesFeatureInput {
    return new OffsetFacesFeatureInput(faces, distance);
  }
}

export class EmbossFeatureInput extends FeatureInput {
  /** It makes no difference on one flat face. */
  isTangentChain = true;

  constructor(
    public profiles: ApiObject[],
    public inputFaces: BRepFace[],
    public depth: ValueInput,
  ) {
    super();
  }
}

export class EmbossFeature extends Feature {
  readonly depth: ModelParameter;
  private readonly given: { profiles: readonly ApiObject[]; faces: readonly BRepFace[] };

  constructor(component: Component, input: EmbossFeatureInput) {
    super(component, 'Emboss');
    this.given = { profiles: [...input.profiles], faces: [...input.inputFaces] };
    this.depth = this.parameter(input.depth, 'length', 'Depth');
  }

  protected compute(): void {
    const [face, ...more] = this.given.faces;
    const plane = face?.asPlane() && more.length === 0 ? planeOf(face, this.parentComponent) : undefined;
    const regions = mergeRegions(this.given.profiles.flatMap((profile) => regionsOf(profile, this.parentComponent)));
    if (!plane || regions.some((region) => !areParallel(region.plane.z, plane.z))) {
      throw unsupported('embossing other than on one flat face that is parallel to the sketch');
    }
    const laid = regions.map((region) =>
      moveRegion(region, translation(scale(plane.z, -heightAbove(plane, region.plane.origin)))),
    );
    press(this, face!, laid, this.depth.value, `${this.tag}top`);
  }
}

export class EmbossFeatures extends FeatureCollection<EmbossFeature, EmbossFeatureInput> {
  constructor(component: Component) {
    super(component, EmbossFeature);
  }

  createInput(profiles: ApiObject[], faces: BRepFace[], depth: ValueInput): EmbossFeatureInput {
    return new EmbossFeatureInput(profiles, faces, depth);
  }
}
