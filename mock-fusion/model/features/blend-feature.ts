import { isDeepStrictEqual } from 'node:util';
import type { Vec3 } from '../../../protocol/vector.ts';
import { type Blend, type BlendSize, blend, shrunk } from '../../kernel/blends.ts';
import { boxesTouch, TOLERANCE } from '../../kernel/geometry.ts';
import { attempt, KernelFailure } from '../../kernel/opencascade.ts';
import { distanceToCurve } from '../../kernel/planar/measure.ts';
import { type Edge, runsOn, tangentChain, type Vertex } from '../../kernel/topology.ts';
import { type Transform, transformPoint, transformVector } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import type { BRepBody } from '../brep/body.ts';
import { BRepEdge } from '../brep/edge.ts';
import { BRepFace } from '../brep/face.ts';
import { spaceOf } from '../design/entities.ts';
import { classNameOf, fusionError, kernelError, unsupported } from '../outcomes.ts';
import { Feature, type Placement } from './feature.ts';

/** Edges that get the same fillet or chamfer. */
export interface EdgeSet {
  entities: readonly ApiObject[];
  isTangentChain: boolean;
  size: BlendSize;
}

type BodyBlend = Blend & { body: BRepBody };

function edgesIn(entity: ApiObject): readonly BRepEdge[] {
  if (entity instanceof BRepEdge) return [entity];
  if (entity instanceof BRepFace) return entity.edges.items();
  if (entity instanceof Feature) return entity.faces.items().flatMap(edgesIn);
  throw fusionError(`invalid argument edges: a ${classNameOf(entity)} is not an edge, a face or a feature`);
}

function requireSize(size: BlendSize): void {
  const amounts = Object.values(size).filter((value) => typeof value === 'number');
  if (amounts.some((amount) => !(amount > 0))) throw fusionError('the size of a fillet or chamfer must be above zero');
  if (size.kind === 'angled' && size.angle >= Math.PI)
    throw fusionError("a chamfer's angle must be less than 180 degrees. Was it given in degrees?");
}

function oncePerEdge(blends: readonly BodyBlend[]): BodyBlend[] {
  const byEdge = new Map(blends.map((one) => [one.edge, one]));
  if (blends.some(({ edge, size }) => !isDeepStrictEqual(size, byEdge.get(edge)!.size)))
    throw unsupported('two sizes of fillet or chamfer on one edge, or on one tangent chain of edges');
  return [...byEdge.values()];
}

function blendBodies(feature: Feature, blends: readonly BodyBlend[], tag: string): void {
  for (const body of new Set(blends.map((one) => one.body))) {
    const own = blends.filter((one) => one.body === body);
    const build = (list: readonly Blend[]) => {
      try {
        return attempt(() => blend(body.localShape, list, tag));
      } catch (error) {
        if (error instanceof KernelFailure) return undefined;
        throw error;
      }
    };
    const exact = build(own);
    const shape = exact ?? build(own.map(shrunk));
    if (!shape) {
      throw kernelError(
        `${feature.name} / Compute Failed // ASM_BL_UNFIN_SHEET - The fillet/chamfer could not be created at the requested size.`,
      );
    }
    if (!exact)
      feature.assume(
        'it uses up a whole face. The mock leaves a sliver of that face, under a micron wide, which Fusion would not.',
      );
    feature.setBody(body, shape);
  }
}

/** A lopsided blend is told by the way that its edge runs, and the copy of an edge may run either way. */
function sizeOnCopy({ edge, size }: Blend, copy: Edge, transform: Transform): BlendSize {
  if (size.kind === 'fillet' && size.endRadius !== undefined) throw unsupported('repeating a variable fillet');
  if (!('flipped' in size)) return size;
  const leadingNormal = ({ sides }: Edge, at: Vec3) => sides.find(({ opposed }) => opposed)!.face.normalAt(at);
  const isAlike = runsOn(
    transformVector(transform, leadingNormal(edge, edge.point)),
    leadingNormal(copy, transformPoint(transform, edge.point)),
  );
  return isAlike ? size : { ...size, flipped: !size.flipped };
}

/** What fillets and chamfers have in common. */
export abstract class BlendFeature extends Feature {
  private blended: readonly Blend[] = [];

  /** A style of corner that the mock lacks. It matters only where three blended edges meet. */
  protected cornerStyle?: string;

  protected abstract currentSets(): EdgeSet[];

  private blendsOf({ entities, isTangentChain, size }: EdgeSet): BodyBlend[] {
    requireSize(size);
    const picked = entities.flatMap((entity) => {
      spaceOf(entity, this.parentComponent);
      return edgesIn(entity).map((edge) => ({ body: edge.body.native, edge: edge.local }));
    });
    const sharp = picked.filter(({ edge }) => edge.fold === 'convex' || edge.fold === 'concave');
    const bodyOf = new Map(sharp.map(({ body, edge }) => [edge.owner, body]));
    const edges = new Set(sharp.map(({ edge }) => edge));
    const chained = tangentChain([...edges], (edge) => edge.fold !== 'smooth');
    if (!isTangentChain && chained.length > edges.size) {
      throw unsupported('a fillet or chamfer that stops part of the way along a tangent chain of edges');
    }
    // The kernel would run through the whole range of radii on the first piece.
    if ('endRadius' in size && chained.flatMap(({ segments }) => segments).length > 1)
      throw unsupported('a variable fillet along more than one edge');
    return chained.map((edge) => ({ body: bodyOf.get(edge.owner)!, edge, size }));
  }

  protected compute(): void {
    const blends = oncePerEdge(this.currentSets().flatMap((set) => this.blendsOf(set)));
    if (blends.length === 0)
      throw fusionError(`${this.name} / Compute Failed // it was given no edges, or only smooth ones`);
    const edges = new Set(blends.map(({ edge }) => edge));
    const isCorner = (vertex: Vertex) => vertex.edges.filter((edge) => edges.has(edge)).length > 2;
    if (this.cornerStyle && [...edges].some((edge) => isCorner(edge.start) || isCorner(edge.end)))
      throw unsupported(this.cornerStyle);
    this.blended = blends;
    blendBodies(this, blends, this.tag);
  }

  override repeat(by: Feature, placements: readonly Placement[]): void {
    const edges = this.parentComponent.bodies.flatMap((body) =>
      body.localShape.edges.map((edge) => ({ body, edge, box: edge.box })),
    );
    const blends = placements.flatMap(({ transform }) =>
      this.blended.map((original) => {
        const target = transformPoint(transform, original.edge.point);
        const spot = { min: target, max: target };
        const found = edges.find(
          ({ edge, box }) => boxesTouch(box, spot) && distanceToCurve(edge.curve, target) < 10 * TOLERANCE,
        );
        if (!found) throw kernelError(`${by.name} / Compute Failed // a copy of ${this.name} finds no edge to blend`);
        return { body: found.body, edge: found.edge, size: sizeOnCopy(original, found.edge, transform) };
      }),
    );
    blendBodies(by, blends, by.tag);
  }
}
