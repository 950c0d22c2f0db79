/** The parts of a body above its faces: lumps, shells and wires. */

import { volumeOf } from '../../kernel/measure.ts';
import type { Shape } from '../../kernel/shape.ts';
import { ApiList, ApiObject } from '../api-object.ts';
import { BoundingBox3D } from '../core/boxes.ts';
import type { Point3D } from '../core/points.ts';
import type { BRepBody } from './body.ts';
import { BRepEdges } from './edge.ts';
import { BRepFaces } from './face.ts';
import { MeshManager } from './meshes.ts';
import { BRepVertices } from './vertex.ts';

export class BRepLumps extends ApiList<BRepLump> {}
export class BRepShells extends ApiList<BRepShell> {}
export class BRepWires extends ApiList<BRepWire> {}

/** As a member of `PointContainment`. */
export function containment(shape: Shape, point: Point3D): number {
  return { inside: 0, on: 1, outside: 2 }[shape.locate(point.vec)];
}

abstract class BodyPart extends ApiObject {
  constructor(
    readonly body: BRepBody,
    readonly shape: Shape,
  ) {
    super();
  }

  /** No other part of its kind has it. */
  private get landmark(): ApiObject | undefined {
    return this.faces.items()[0] ?? this.edges.items()[0];
  }

  override sameAs(other: ApiObject): boolean {
    return other instanceof BodyPart && other.constructor === this.constructor && other.landmark === this.landmark;
  }

  get faces(): BRepFaces {
    return new BRepFaces(this.shape.faces.map((face) => this.body.faces.item(this.body.shape.faceOf(face.raw)!.index)));
  }

  get edges(): BRepEdges {
    const { network } = this.body.shape;
    return new BRepEdges(this.shape.edges.map((edge) => this.body.edges.item(network.edgeOf(edge.raw)!.index)));
  }

  get vertices(): BRepVertices {
    return new BRepVertices([...new Set(this.edges.items().flatMap((edge) => [edge.startVertex, edge.endVertex]))]);
  }

  get meshManager(): MeshManager {
    return new MeshManager(this, this.shape);
  }

  get assemblyContext(): BRepBody['assemblyContext'] {
    return this.body.assemblyContext;
  }

  get boundingBox(): BoundingBox3D {
    return BoundingBox3D.from(this.shape.box);
  }

  get area(): number {
    return this.shape.area.size;
  }

  get isClosed(): boolean {
    return this.shape.edges.every((edge) => edge.sides.length === 2);
  }
}

export class BRepLump extends BodyPart {
  get volume(): number {
    return this.shape.volume.size;
  }

  get shells(): BRepShells {
    return shellsOf(this.body, this.shape);
  }

  pointContainment(point: Point3D): number {
    return containment(this.shape, point);
  }
}

export class BRepShell extends BodyPart {
  /** Negative for a void, whose faces look inwards. */
  private get enclosed(): number {
    return this.isClosed ? volumeOf(this.shape.raw, this.shape.precision).size : 0;
  }

  get volume(): number {
    return Math.abs(this.enclosed);
  }

  get isVoid(): boolean {
    return this.enclosed < 0;
  }
}

export class BRepWire extends BodyPart {
  get parent(): BRepBody {
    return this.body;
  }
}

/** For a sheet or a wire, which has no smaller parts: itself, unless it is empty. */
const asOnePart = (shape: Shape) => (shape.faces.length + shape.edges.length > 0 ? [shape] : []);

export function lumpsOf(body: BRepBody): BRepLumps {
  return new BRepLumps(
    (body.isSolid ? body.shape.lumps : asOnePart(body.shape)).map((lump) => new BRepLump(body, lump)),
  );
}

export function shellsOf(body: BRepBody, within: Shape): BRepShells {
  const shells = within.parts('Shell');
  return new BRepShells((shells.length ? shells : asOnePart(within)).map((shell) => new BRepShell(body, shell)));
}

export function wiresOf(body: BRepBody): BRepWires {
  const wires = body.shape.faces.length ? [] : body.shape.parts('Wire');
  return new BRepWires(wires.map((wire) => new BRepWire(body, wire)));
}
