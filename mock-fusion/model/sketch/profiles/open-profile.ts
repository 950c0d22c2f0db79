import { type Box, type CurveData, mergeBoxes, transformCurve } from '../../../kernel/geometry.ts';
import type { Frame } from '../../../kernel/transform.ts';
import type { ApiObject } from '../../api-object.ts';
import type { Component } from '../../design/component.ts';
import { fusionError, unsupported } from '../../outcomes.ts';
import { SketchCurve } from '../entities/curve.ts';
import { chainOf, chainThrough, type Link, shapeOfLink } from '../tools/chains.ts';
import { Profile } from './profile.ts';

/** Curves that a surface or a thin feature is made from. */
class OpenProfile extends Profile {
  constructor(private readonly chain: readonly Link[]) {
    super(chain[0]!.curve.drawing);
  }

  protected get box(): Box {
    return mergeBoxes(this.chain.map(({ curve }) => curve.box));
  }

  asPlane(): Frame {
    return this.parentSketch.frame;
  }

  asCurves(): CurveData[] {
    this.parentSketch.requireHealthy();
    if (!this.chain.every(({ curve }) => curve.isValid))
      throw fusionError('invalid profile(s): one of its curves was deleted');
    return this.chain.map((link) => transformCurve(this.parentSketch.frame, shapeOfLink(link)));
  }
}

export function openProfile(component: Component, given: readonly ApiObject[], chainCurves: boolean): Profile {
  const [first] = given;
  if (!(first instanceof SketchCurve)) throw fusionError('invalid argument curves: sketch curves are needed');
  if (first.ownerComponent !== component) throw unsupported('an open profile made of the curves of another component');
  const curves = first.drawing.ownCurves(given);
  if (!chainCurves || curves.length > 1) return new OpenProfile(chainOf(curves));
  const candidates = first.drawing.curves.filter((curve) => curve.boundsProfiles);
  return new OpenProfile(chainThrough(curves[0]!, candidates));
}
