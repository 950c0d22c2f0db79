/** The faces that a feature works on: those that a script picked, and their copies in a pattern. */
import { boxesTouch } from '../../kernel/geometry.ts';
import { type Face, runsOn, tangentChain } from '../../kernel/topology.ts';
import { type Transform, transformPoint, transformVector } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { BRepBody } from '../brep/body.ts';
import { BRepFace } from '../brep/face.ts';
import type { Component } from '../design/component.ts';
import { spaceOf } from '../design/entities.ts';
import { classNameOf, fusionError, kernelError } from '../outcomes.ts';
import type { Feature } from './feature.ts';

function grouped(picks: readonly { body: BRepBody; face?: Face }[]): Map<BRepBody, Face[]> {
  const byBody = new Map(picks.map(({ body }) => [body, new Set<Face>()]));
  for (const { body, face } of picks) if (face) byBody.get(body)!.add(face);
  return new Map([...byBody].map(([body, faces]) => [body, [...faces]]));
}

/** The given faces by the body that they are on, with those tangent to them if asked. A whole body has none. */
export function facesByBody(
  entities: readonly ApiObject[],
  component: Component,
  isTangentChain: boolean,
): Map<BRepBody, Face[]> {
  if (entities.length === 0) throw fusionError('invalid argument: no face or body was given');
  const picks = entities.map((entity) => {
    spaceOf(entity, component);
    if (entity instanceof BRepFace) return { body: entity.body.native, face: entity.local };
    if (entity instanceof BRepBody) return { body: entity.native };
    throw fusionError(`invalid argument: a ${classNameOf(entity)} is not a face or a body`);
  });
  const byBody = grouped(picks);
  if (isTangentChain) for (const [body, faces] of byBody) byBody.set(body, tangentChain(faces));
  return byBody;
}

/** The faces that lie where `transform` puts the originals, by the body that they are on. */
export function copiesOfFaces(by: Feature, originals: readonly Face[], transform: Transform): Map<BRepBody, Face[]> {
  const all = by.parentComponent.bodies.flatMap((body) => body.localShape.faces.map((face) => ({ body, face })));
  const copies = originals.map((original) => {
    const { point } = original;
    const [target, normal] = [transformPoint(transform, point), transformVector(transform, original.normalAt(point))];
    const found = all.find(
      ({ face }) =>
        boxesTouch(face.box, { min: target, max: target }) &&
        face.owner.part(face.whole).touches(target) &&
        runsOn(face.normalAt(target), normal),
    );
    if (!found) throw kernelError(`${by.name} / Compute Failed // a copy finds no face to work on`);
    return found;
  });
  return grouped(copies);
}
