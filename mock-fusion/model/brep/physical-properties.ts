import { add, dot, scale, type Vec3 } from '../../../protocol/vector.ts';
import { boxCenter } from '../../kernel/geometry.ts';
import { momentsOf, snugFrame } from '../../kernel/measure.ts';
import { Shape } from '../../kernel/shape.ts';
import { type Frame, IDENTITY, invert, transformPoint } from '../../kernel/transform.ts';
import { ApiObject } from '../api-object.ts';
import { OrientedBoundingBox3D } from '../core/boxes.ts';
import { Point3D, Vector3D } from '../core/points.ts';
import { membersOf } from '../design/entities.ts';
import { classNameOf, fusionError } from '../outcomes.ts';
import type { BRepBody } from './body.ts';

/** The bodies in a body, an occurrence, a component, or a collection of them. */
export function bodiesIn(input: ApiObject): BRepBody[] {
  return membersOf(input).flatMap((member) => {
    const bodies = (member as { placedBodies?(): BRepBody[] }).placedBodies?.();
    if (!bodies)
      throw fusionError(`invalid argument: a ${classNameOf(member)} is not a body, an occurrence or a component`);
    return bodies;
  });
}

/** The tight box whose sides follow the frame's axes. */
export function boxAlong(shape: Shape, frame: Frame): OrientedBoundingBox3D {
  const { box } = shape.transformed(invert(frame));
  const center = Point3D.from(transformPoint(frame, boxCenter(box)));
  const [length, width, height] = box.max.map((max, axis) => max - box.min[axis]!) as Vec3;
  return OrientedBoundingBox3D.create(center, Vector3D.from(frame.x), Vector3D.from(frame.y), length, width, height);
}

export function smallestBox(bodies: readonly BRepBody[]): OrientedBoundingBox3D {
  if (bodies.length === 0) throw fusionError('there is no body to put a box around');
  const shape = Shape.group(bodies.map((body) => body.shape));
  const [square, snug] = [boxAlong(shape, IDENTITY), boxAlong(shape, snugFrame(shape.raw))];
  const size = (box: OrientedBoundingBox3D) => box.length * box.width * box.height;
  return size(snug) < size(square) * (1 - 1e-6) ? snug : square;
}

/** Rows of a symmetric matrix. */
type Tensor = [Vec3, Vec3, Vec3];

/** Jacobi's method: turns pairs of axes until the tensor has nothing off its diagonal. */
function principalAxes(tensor: Tensor): { axis: Vec3; moment: number }[] {
  const form = (a: Vec3, b: Vec3) => dot(a, tensor.map((row) => dot(row, b)) as Vec3);
  const axes: Tensor = [IDENTITY.x, IDENTITY.y, IDENTITY.z];
  for (let turn = 0; turn < 30; turn++) {
    const [i, j] = [turn % 3, (turn + 1) % 3];
    const [a, b] = [axes[i]!, axes[j]!];
    if (Math.abs(form(a, b)) <= 1e-10 * form(a, a)) continue;
    const angle = Math.atan((2 * form(a, b)) / (form(a, a) - form(b, b))) / 2;
    axes[i] = add(scale(a, Math.cos(angle)), scale(b, Math.sin(angle)));
    axes[j] = add(scale(b, Math.cos(angle)), scale(a, -Math.sin(angle)));
  }
  return axes.map((axis) => ({ axis, moment: form(axis, axis) }));
}

/** In kilograms and centimetres. The mock always measures at its best accuracy. */
export class PhysicalProperties extends ApiObject {
  private readonly parts: { shape: Shape; density: number }[];

  constructor(
    bodies: readonly BRepBody[],
    readonly accuracy: number,
  ) {
    super();
    this.parts = bodies.map((body) => ({ shape: body.shape, density: body.material.density }));
  }

  get volume(): number {
    return this.parts.reduce((sum, { shape }) => sum + shape.volume.size, 0);
  }

  get area(): number {
    return this.parts.reduce((sum, { shape }) => sum + shape.area.size, 0);
  }

  get mass(): number {
    return this.parts.reduce((sum, { shape, density }) => sum + shape.volume.size * density, 0);
  }

  get density(): number {
    return this.volume ? this.mass / this.volume : (this.parts[0]?.density ?? 0);
  }

  get centerOfMass(): Point3D {
    const { mass } = this;
    const shares = this.parts.map(({ shape, density }) =>
      scale(shape.volume.centroid, mass ? (shape.volume.size * density) / mass : 1 / this.parts.length),
    );
    return Point3D.from(shares.reduce(add, [0, 0, 0]));
  }

  /** About the origin: xx, yy, zz, xy, yz, xz. */
  getXYZMomentsOfInertia(): [boolean, number, number, number, number, number, number] {
    const directions: Vec3[] = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 1, 0],
      [0, 1, 1],
      [1, 0, 1],
    ];
    const each = this.parts.map(({ shape, density }) =>
      momentsOf(shape.raw, directions).map((moment) => moment * density),
    );
    const about = (direction: number) => each.reduce((sum, moments) => sum + moments[direction]!, 0);
    const [xx, yy, zz] = [about(0), about(1), about(2)];
    return [true, xx, yy, zz, about(3) - (xx + yy) / 2, about(4) - (yy + zz) / 2, about(5) - (xx + zz) / 2];
  }

  private get principal(): { axis: Vec3; moment: number }[] {
    const [, xx, yy, zz, xy, yz, xz] = this.getXYZMomentsOfInertia();
    const center = this.centerOfMass.vec;
    const aboutOrigin: Tensor = [
      [xx, xy, xz],
      [xy, yy, yz],
      [xz, yz, zz],
    ];
    const shift = (i: number, j: number) => this.mass * ((i === j ? dot(center, center) : 0) - center[i]! * center[j]!);
    return principalAxes(aboutOrigin.map((row, i) => row.map((value, j) => value - shift(i, j))) as Tensor);
  }

  getPrincipalAxes(): [boolean, ...Vector3D[]] {
    return [true, ...this.principal.map(({ axis }) => Vector3D.from(axis))];
  }

  getPrincipalMomentsOfInertia(): [boolean, ...number[]] {
    return [true, ...this.principal.map(({ moment }) => moment)];
  }

  getRadiusOfGyration(): [boolean, ...number[]] {
    return [true, ...this.principal.map(({ moment }) => Math.sqrt(moment / this.mass))];
  }
}
