import { along, scale } from '../../../protocol/vector.ts';
import { split, splitFaces } from '../../kernel/booleans.ts';
import { extrude } from '../../kernel/extrusion.ts';
import { type Box, boxCenter, boxDiagonal, curveEnds, isClosedCurve } from '../../kernel/geometry.ts';
import { lineBetween } from '../../kernel/planar/conics.ts';
import { heightAbove } from '../../kernel/planar/crossings.ts';
import { rangeOf, tangentAt } from '../../kernel/planar/evaluate.ts';
import { moveOutline, openOutline } from '../../kernel/regions.ts';
import { Shape } from '../../kernel/shape.ts';
import { translation } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { BRepBody } from '../brep/body.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import type { Component } from '../design/component.ts';
import { curveOf, membersOf, planeOf, regionsOf } from '../design/entities.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import type { SketchCurve } from '../sketch/index.ts';
import { facesByBody } from './faces.ts';
import { Feature, FeatureCollection, FeatureInput } from './feature.ts';
import { replaceWithPieces, viewOf, viewsOf } from './operations.ts';
import { cutterOf } from './reach.ts';

/** A sketch curve, drawn out square to its sketch until it clears `box`. */
function curtainOf(entity: SketchCurve, component: Component, box: Box, isExtended: boolean, name: string): Shape {
  const plane = planeOf(entity.parentSketch, component);
  const curve = curveOf(entity, component);
  const [start, end] = curveEnds(curve);
  const reach = boxDiagonal(box) + Math.hypot(...along(start, boxCenter(box), -1));
  const [first, last] = rangeOf(curve);
  const [before, after] = [along(start, tangentAt(curve, first), -reach), along(end, tangentAt(curve, last), reach)];
  let curves = [curve];
  if (isExtended && curve.kind === 'line') curves = [lineBetween(before, after)];
  else if (isExtended && curve.kind === 'spline' && !isClosedCurve(curve))
    curves = [lineBetween(before, start), curve, lineBetween(end, after)];
  else if (isExtended && 'center' in curve) curves = [{ ...curve, endAngle: curve.startAngle + 2 * Math.PI }];
  const below = translation(scale(plane.z, heightAbove(plane, boxCenter(box)) - reach));
  return extrude(moveOutline(openOutline(curves), below), scale(plane.z, 2 * reach), {
    start: name,
    end: name,
    side: name,
  });
}

function toolOf(entity: ApiObject, feature: Feature, box: Box, isExtended: boolean): Shape {
  if ('profileLoops' in entity && !isExtended)
    return Shape.group(regionsOf(entity, feature.parentComponent).map(({ face }) => Shape.numbered(face, feature.tag)));
  if ('isConstruction' in entity)
    return curtainOf(entity as SketchCurve, feature.parentComponent, box, isExtended, feature.tag);
  return cutterOf(entity, feature.parentComponent, box, isExtended, feature.tag);
}

function missed(feature: Feature): Error {
  return fusionError(
    `${feature.name} / Compute Failed // SPLIT_TARGET_TOOL_NOT_INTERSECT - The splitting tool does not pass through the target.`,
  );
}

export class SplitBodyFeatureInput extends FeatureInput {
  constructor(
    public splitBodies: ApiObject,
    public splittingTool: ApiObject,
    public isSplittingToolExtended: boolean,
  ) {
    super();
  }
}

export class SplitBodyFeature extends Feature {
  readonly splittingTool: ApiObject;
  readonly isSplittingToolExtended: boolean;
  private readonly targets: readonly ApiObject[];

  constructor(component: Component, input: SplitBodyFeatureInput) {
    super(component, 'Split');
    this.targets = membersOf(input.splitBodies);
    this.splittingTool = input.splittingTool;
    this.isSplittingToolExtended = input.isSplittingToolExtended;
  }

  protected compute(): void {
    const outcomes = viewsOf(this.targets, this.parentComponent, 'splitBodies').map((view) => {
      if (!view.shape.isSolid) throw unsupported('splitting a surface body');
      const tool = toolOf(this.splittingTool, this, view.shape.looseBox, this.isSplittingToolExtended);
      return { view, pieces: split(view.shape, [tool]).lumps };
    });
    const divided = outcomes.filter(({ pieces }) => pieces.length > 1);
    if (divided.length === 0) {
      const tool = this.splittingTool;
      if (this.isSplittingToolExtended && tool instanceof BRepBody && !tool.isSolid && tool.shape.faces.length > 1)
        throw unsupported('extending a splitting surface of several faces');
      throw missed(this);
    }
    for (const { view, pieces } of divided) replaceWithPieces(this, view, pieces);
  }
}

export class SplitBodyFeatures extends FeatureCollection<SplitBodyFeature, SplitBodyFeatureInput> {
  constructor(component: Component) {
    super(component, SplitBodyFeature);
  }

  createInput(bodies: ApiObject, tool: ApiObject, isExtended: boolean): SplitBodyFeatureInput {
    return new SplitBodyFeatureInput(bodies, tool, isExtended);
  }
}

export class SplitFaceFeatureInput extends FeatureInput {
  constructor(
    public facesToSplit: ObjectCollection,
    public splittingTool: ApiObject,
    public isSplittingToolExtended: boolean,
  ) {
    super();
  }

  setSurfaceIntersectionSplitType(isExtended: boolean): boolean {
    this.isSplittingToolExtended = isExtended;
    return true;
  }
}

export class SplitFaceFeature extends Feature {
  readonly isSplittingToolExtended: boolean;
  private readonly targets: readonly ApiObject[];
  private readonly tools: readonly ApiObject[];

  constructor(component: Component, input: SplitFaceFeatureInput) {
    super(component, 'SplitFace');
    this.targets = membersOf(input.facesToSplit);
    this.tools = membersOf(input.splittingTool);
    this.isSplittingToolExtended = input.isSplittingToolExtended;
  }

  protected compute(): void {
    for (const [body, faces] of facesByBody(this.targets, this.parentComponent, false)) {
      const { shape, homeward } = viewOf(body, this.parentComponent);
      const tools = this.tools.map((tool) =>
        toolOf(tool, this, shape.looseBox, this.isSplittingToolExtended).transformed(homeward),
      );
      const divided = splitFaces(body.localShape, faces, tools);
      if (divided.faces.length === shape.faces.length) throw missed(this);
      this.setBody(body, divided);
    }
  }
}

export class SplitFaceFeatures extends FeatureCollection<SplitFaceFeature, SplitFaceFeatureInput> {
  constructor(component: Component) {
    super(component, SplitFaceFeature);
  }

  createInput(faces: ObjectCollection, tool: ApiObject, isExtended: boolean): SplitFaceFeatureInput {
    return new SplitFaceFeatureInput(faces, tool, isExtended);
  }
}
