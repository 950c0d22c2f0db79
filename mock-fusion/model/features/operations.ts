/** What a feature's solids do to the bodies that are there: join, cut, intersect, or stand alone. */
import { type BooleanKind, combine, unite } from '../../kernel/booleans.ts';
import { type Box, boxesTouch, TOLERANCE } from '../../kernel/geometry.ts';
import type { Shape } from '../../kernel/shape.ts';
import { compose, invert, type Transform } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { BRepBody } from '../brep/body.ts';
import type { Component } from '../design/component.ts';
import { spaceOf } from '../design/entities.ts';
import { classNameOf, fusionError, unsupported } from '../outcomes.ts';
import type { Feature } from './feature.ts';

export const OPERATION = { join: 0, cut: 1, intersect: 2, newBody: 3, newComponent: 4 };

/** A body as a feature's component sees it. */
export interface BodyView {
  body: BRepBody;
  shape: Shape;
  /** Back into the space of the body's own component. */
  homeward: Transform;
}

export function viewOf(body: BRepBody, component: Component): BodyView {
  const local = body.localShape;
  if (!body.home) throw fusionError('invalid argument: a temporary body is not part of the design');
  const placement = body.assemblyContext?.placement ?? body.home.placement;
  const into = body.home === component ? placement : component.placement;
  const transform = compose(invert(into), placement);
  return { body, shape: local.transformed(transform), homeward: invert(transform) };
}

function holds(outer: Box, inner: Box): boolean {
  const slack = 100 * TOLERANCE;
  return ([0, 1, 2] as const).every(
    (axis) => outer.min[axis] <= inner.min[axis] + slack && outer.max[axis] >= inner.max[axis] - slack,
  );
}

function sharesFace(a: Shape, b: Shape): boolean {
  return [...b.names].some((name) => a.names.has(name));
}

/** Gives each joined solid to the first body that went into it. Returns how many solids no body claimed. */
export function shareOut(feature: Feature, solids: readonly Shape[], owners: readonly BodyView[]): number {
  const unclaimed = new Set(solids);
  for (const owner of owners) {
    const around = solids.length === 1 ? solids : solids.filter((solid) => holds(solid.box, owner.shape.box));
    const solid = around.find((candidate) => around.length === 1 || sharesFace(candidate, owner.shape)) ?? around[0];
    if (solid && unclaimed.delete(solid)) feature.setBody(owner.body, solid.transformed(owner.homeward));
    else feature.removeBody(owner.body);
  }
  for (const solid of unclaimed) feature.addBody(solid);
  return unclaimed.size;
}

/** A body is one lump, so the largest piece stays the body and the others become new ones. */
export function replaceWithPieces(feature: Feature, { body, homeward }: BodyView, pieces: readonly Shape[]): void {
  const bySize = pieces.length > 1 ? pieces.toSorted((a, b) => b.roughVolume - a.roughVolume * (1 + 1e-9)) : pieces;
  const [largest, ...rest] = bySize.map((piece) => piece.transformed(homeward));
  if (largest) feature.setBody(body, largest);
  else feature.removeBody(body);
  for (const piece of rest) feature.addBody(piece, body.home!, body);
}

const near = (shape: Shape, tools: readonly Shape[]) =>
  tools.filter((tool) => boxesTouch(shape.looseBox, tool.looseBox));

function join(feature: Feature, tools: readonly Shape[], views: readonly BodyView[]): void {
  let met = views.filter(({ shape }) => near(shape, tools).length > 0);
  if (met.length > 1) {
    // Two bodies may touch each other without the tool touching both, and those must stay apart.
    const solids = unite(tools);
    met = met.filter(({ shape }) => {
      const nearby = near(shape, solids);
      return nearby.length > 0 && combine('join', shape, nearby).lumps.length <= nearby.length;
    });
  }
  const [first, ...others] = met.map(({ shape }) => shape);
  const solids = first ? combine('join', first, [...others, ...tools]).lumps : unite(tools);
  if (shareOut(feature, solids, met) > 0 && views.length > 0) {
    feature.caution('the join touches no body, so it leaves a separate one.');
  } else if (met.length === 1 && solids[0]!.roughVolume <= first!.roughVolume * (1 + 1e-10)) {
    feature.caution('the join lies wholly inside the body, and adds nothing.');
  }
}

/** Cuts or intersects one body. It is false, and the body is left alone, when the two share no volume. */
export function carve(feature: Feature, kind: BooleanKind, view: BodyView, tools: readonly Shape[]): boolean {
  const nearby = near(view.shape, tools);
  if (nearby.length === 0) return false;
  // An intersect leaves a separate piece for each tool that overlaps another.
  const result = combine(kind, view.shape, kind === 'intersect' ? unite(nearby) : nearby);
  const isMissed = kind === 'cut' ? result.roughVolume >= view.shape.roughVolume * (1 - 1e-10) : !result.isSolid;
  if (!isMissed) replaceWithPieces(feature, view, result.lumps);
  return !isMissed;
}

/** The bodies that an operation may act on. A cut reaches into other components, and a join doesn't. */
export function candidatesFor(
  component: Component,
  operation: number,
  participants: readonly BRepBody[],
  spared: readonly BRepBody[],
): BRepBody[] {
  const own = component.bodies.filter((body) => !spared.some((hidden) => hidden.native === body));
  if (operation === OPERATION.join) return own;
  if (participants.length > 0) return [...participants];
  return [
    ...own,
    ...component.parentDesign.placedBodies().filter((body) => body.home !== component && !spared.includes(body)),
  ];
}

export function applyTools(
  feature: Feature,
  tools: readonly Shape[],
  operation: number,
  bodies: readonly BRepBody[],
): void {
  const isSolid = tools.every((tool) => tool.isSolid);
  if (!isSolid && (operation === OPERATION.cut || operation === OPERATION.intersect))
    throw unsupported('cutting or intersecting with a surface');
  if (operation === OPERATION.newBody || operation === OPERATION.newComponent || !isSolid) {
    const component = operation === OPERATION.newComponent ? feature.addInstance().component : undefined;
    for (const tool of tools) feature.addBody(tool, component);
    return;
  }
  const viewNow = (body: BRepBody) => (body.isValid && body.isSolid ? [viewOf(body, feature.parentComponent)] : []);
  if (operation === OPERATION.join) {
    join(feature, tools, bodies.flatMap(viewNow));
    return;
  }
  if (operation !== OPERATION.cut && operation !== OPERATION.intersect) throw fusionError('invalid argument operation');
  const kind = operation === OPERATION.cut ? 'cut' : 'intersect';
  // One at a time, since two occurrences of a component share a body.
  const hits = bodies.flatMap((body) => viewNow(body).filter((view) => carve(feature, kind, view, tools)));
  if (hits.length === 0) throw fusionError('No target body found to cut or intersect!');
}

/** The bodies that a script passed, as the component sees them. */
export function viewsOf(entities: readonly ApiObject[], component: Component, argument: string): BodyView[] {
  if (entities.length === 0) throw fusionError(`invalid argument ${argument}: it holds no body`);
  return [...new Set(entities)].map((entity) => {
    if (!(entity instanceof BRepBody))
      throw fusionError(`invalid argument ${argument}: a ${classNameOf(entity)} is not a body`);
    spaceOf(entity, component);
    return viewOf(entity, component);
  });
}
