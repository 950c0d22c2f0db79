/** Lasting names for faces, and finding a face, edge or vertex again in a later shape. */
import type { NCollection_List_TopoDS_Shape, TopoDS_Shape } from 'replicad-opencascadejs';
import { distance, subtract, type Vec3 } from '../../protocol/vector.ts';
import { fromList, partsOf, ShapeMap } from './convert.ts';
import { boxCenter } from './geometry.ts';
import { oc } from './opencascade.ts';
import { Shape } from './shape.ts';
import { Edge, Face, type Vertex } from './topology.ts';

export type Topology = Face | Edge | Vertex;

/** Collects the names of a result's faces while an algorithm's history is at hand. */
export class Namer {
  private readonly names = new ShapeMap<string[]>();

  constructor(private readonly result: TopoDS_Shape) {
    for (const face of partsOf(result, 'Face')) this.names.getOrAdd(face, () => []);
  }

  /** Names the faces in `made`, which may be one shape or an algorithm's list of them. */
  name(made: TopoDS_Shape | NCollection_List_TopoDS_Shape, ...names: readonly string[]): this {
    const shapes = made instanceof oc.TopoDS_Shape ? [made] : fromList(made);
    for (const face of shapes.flatMap((shape) => (shape.IsNull() ? [] : partsOf(shape, 'Face')))) {
      this.names.get(face)?.push(...names);
    }
    return this;
  }

  /** Hands each input face's names on to whatever became of it. */
  carry(input: Shape, outcome: (face: TopoDS_Shape) => TopoDS_Shape | NCollection_List_TopoDS_Shape): this {
    for (const face of input.patches) {
      const unchanged = this.names.get(face.raw);
      if (unchanged) unchanged.push(...face.names);
      else this.name(outcome(face.raw), ...face.names);
    }
    return this;
  }

  /** Faces with no name yet are numbered after `fallback`. */
  shape(fallback: string): Shape {
    let unnamed = 0;
    return new Shape(this.result, (face) => {
      const names = this.names.get(face)!;
      return names.length ? [...new Set(names)] : [`${fallback}${unnamed++}`];
    });
  }
}

/** A name for an edge, from the faces that meet at it. */
export function edgeName(edge: Edge): string {
  return `(${edge.faces
    .map((face) => face.names[0])
    .sort()
    .join('|')})`;
}

const facesByName = new WeakMap<Shape, Map<string, Face[]>>();

function namesakes({ names }: Face, shape: Shape): Face[] {
  if (!facesByName.has(shape)) {
    const byName = new Map([...shape.names].map((name): [string, Face[]] => [name, []]));
    for (const face of shape.faces) for (const name of face.names) byName.get(name)!.push(face);
    facesByName.set(shape, byName);
  }
  return [...new Set(names.flatMap((name) => facesByName.get(shape)!.get(name) ?? []))].sort(
    (a, b) => a.index - b.index,
  );
}

/** Where an item lies in its shape's box, from 0 to 1, which a change of size leaves much the same. */
function relativePlace(item: Topology): Vec3 {
  const { min, max } = item.owner.box;
  const size = subtract(max, min);
  const offset = subtract('box' in item ? boxCenter(item.box) : item.point, min);
  return offset.map((value, axis) => value / (size[axis] || 1)) as Vec3;
}

/** What became of `item` in `shape`: nothing, one thing, or after a split several, the likeliest first. */
export function follow<T extends Topology>(item: T, shape: Shape): T[];
export function follow(item: Topology, shape: Shape): Topology[] {
  if (item.owner === shape) return [item];
  let found: Topology[];
  if (item instanceof Face) {
    const same = shape.faceOf(item.raw);
    found = same ? [same] : namesakes(item, shape);
  } else {
    const same = item instanceof Edge ? shape.network.edgeOf(item.raw) : undefined;
    if (same) return [same];
    const heirs = item.faces.map((face) => namesakes(face, shape));
    const fewest = heirs.toSorted((a, b) => a.length - b.length)[0] ?? [];
    const edges = fewest.flatMap((face) => face.edges);
    const nearby = new Set<Edge | Vertex>(
      item instanceof Edge ? edges : edges.flatMap((edge) => [edge.start, edge.end]),
    );
    found = [...nearby].filter(
      ({ faces }) =>
        heirs.every((group) => faces.some((face) => group.includes(face))) &&
        faces.filter((face) => heirs.some((group) => group.includes(face))).length >= heirs.length,
    );
  }
  if (found.length < 2) return found;
  const place = relativePlace(item);
  const offBy = new Map(found.map((other) => [other, distance(relativePlace(other), place)]));
  return found.sort((a, b) => offBy.get(a)! - offBy.get(b)!);
}
