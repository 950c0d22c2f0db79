import { areParallel } from '../../../protocol/vector.ts';
import type { SweepNames } from '../../kernel/extrusion.ts';
import { TOLERANCE } from '../../kernel/geometry.ts';
import { heightAbove } from '../../kernel/planar/crossings.ts';
import { frameAround } from '../../kernel/primitives.ts';
import { mergeRegions, type Outline, openOutline, outlineOf, wiresOf } from '../../kernel/regions.ts';
import type { Shape } from '../../kernel/shape.ts';
import { chainsOf, Spine } from '../../kernel/spine.ts';
import type { Frame, Transform } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import type { BRepBody } from '../brep/body.ts';
import type { BRepFaces } from '../brep/face.ts';
import type { Component } from '../design/component.ts';
import { asEntity, curvesOf, planeOf, regionsOf } from '../design/entities.ts';
import { fusionError } from '../outcomes.ts';
import { Feature, FeatureInput, type Placement } from './feature.ts';
import { applyTools, candidatesFor, OPERATION } from './operations.ts';

export abstract class ToolInput extends FeatureInput {
  participantBodies: BRepBody[] = [];

  constructor(public operation: number) {
    super();
  }
}

/** A feature that builds solids of its own, and then joins, cuts or intersects with them. */
export abstract class ToolFeature extends Feature {
  private readonly action: number;
  private readonly participants: readonly BRepBody[];
  /** Bodies that were hidden when it was made. They stay out of it, whatever is hidden later. */
  private readonly spared: readonly BRepBody[];
  private tools: readonly Shape[] = [];

  constructor(component: Component, kindName: string, input: ToolInput) {
    super(component, kindName);
    this.action = input.operation;
    this.participants = [...input.participantBodies];
    this.spared = this.design.placedBodies().filter((body) => !body.isVisible);
  }

  protected abstract buildTools(): Shape[];

  /** Its solids built again, if it cuts through all: the bodies may have grown since. */
  protected lengthenedTools(): Shape[] | undefined {
    return undefined;
  }

  /** The solids for one copy, if that must find its own end. */
  protected adjustedTools(_transform: Transform): Shape[] | undefined {
    return undefined;
  }

  protected compute(): void {
    this.tools = this.buildTools().map((tool) => tool.facingOutwards);
    applyTools(this, this.tools, this.action, this.targets());
  }

  private targets(): BRepBody[] {
    return candidatesFor(this.parentComponent, this.action, this.participants, this.spared);
  }

  override repeat(by: Feature, placements: readonly Placement[]): void {
    const tools = this.lengthenedTools() ?? this.tools;
    const copies = placements.flatMap(({ transform, tag, isIdentical }) => {
      const adjusted = isIdentical ? undefined : this.adjustedTools(transform);
      return (adjusted ?? tools.map((tool) => tool.transformed(transform))).map((tool) => tool.renamed(tag));
    });
    applyTools(by, copies, this.action === OPERATION.newComponent ? OPERATION.newBody : this.action, this.targets());
    if (this.action === OPERATION.cut)
      cautionMisses(
        by,
        placements.map(({ tag }) => tag + this.tag),
        'copies',
      );
  }

  get participantBodies(): BRepBody[] {
    return [...this.participants];
  }

  get operation(): number {
    return this.action;
  }

  /** Face names for one of the solids that it builds. */
  protected sweepNames(piece = 0): SweepNames {
    return { start: `${this.tag}start${piece}`, end: `${this.tag}end${piece}`, side: `${this.tag}side${piece}.` };
  }

  private facesOrNone(role: string): BRepFaces | null {
    const faces = this.facesNamed(role);
    return faces.count > 0 ? faces : null;
  }

  get startFaces(): BRepFaces | null {
    return this.facesOrNone('start');
  }

  get endFaces(): BRepFaces | null {
    return this.facesOrNone('end');
  }

  get sideFaces(): BRepFaces {
    return this.facesNamed('side');
  }

  /** What a script gave as a profile: closed areas for a solid, or their edges for a surface. */
  protected outlinesOf(profiles: readonly ApiObject[], isSolid: boolean): { outlines: Outline[]; plane: Frame } {
    if (profiles.length === 0) throw fusionError(`invalid profile(s) for ${this.name}: none was given`);
    const component = this.parentComponent;
    const isOpen = (profile: ApiObject) => !asEntity(profile).asRegions;
    if (!isSolid && profiles.every(isOpen)) {
      const chains = chainsOf(profiles.flatMap((profile) => curvesOf(profile, component)));
      const spine = new Spine(chains[0]!);
      const plane = asEntity(profiles[0]!).asPlane?.() ? planeOf(profiles[0]!, component) : undefined;
      if (!plane && !spine.planeNormal) throw fusionError(`invalid profile(s) for ${this.name}`);
      return { outlines: chains.map(openOutline), plane: plane ?? frameAround(spine.at(0).point, spine.planeNormal!) };
    }
    const regions = [...new Set(profiles)].flatMap((profile) => regionsOf(profile, component));
    const plane = regions[0]?.plane;
    if (!plane) throw fusionError(`invalid profile(s) for ${this.name}: it encloses no area`);
    if (
      regions.some(
        (other) => !areParallel(other.plane.z, plane.z) || Math.abs(heightAbove(plane, other.plane.origin)) > TOLERANCE,
      )
    ) {
      throw fusionError(`invalid profile(s) for ${this.name}: they are not in one plane`);
    }
    const merged = mergeRegions(regions);
    if (isSolid) return { outlines: merged.map(outlineOf), plane };
    const loops = merged.flatMap(({ face, edges }) => {
      const { outer, holes } = wiresOf(face);
      return [outer, ...holes].map((raw) => ({ raw, edges }));
    });
    return { outlines: loops, plane };
  }
}

/** Warns when some of a feature's cuts left no face on any body. Each cut's faces start with one of `prefixes`. */
export function cautionMisses(feature: Feature, prefixes: readonly string[], what: string): void {
  const names = [...feature.design.history.state.shapes.values()].flatMap((shape) => [...shape.names]);
  const lengths = new Set(prefixes.map((prefix) => prefix.length));
  const seen = new Set([...lengths].flatMap((length) => names.map((name) => name.slice(0, length))));
  const missed = prefixes.filter((prefix) => !seen.has(prefix)).length;
  if (missed > 0) feature.caution(`${missed} of its ${prefixes.length} ${what} cut nothing.`);
}
