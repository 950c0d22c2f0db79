import {
  add,
  areParallel,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../../protocol/vector.ts';
import { TOLERANCE } from '../../kernel/geometry.ts';
import { type Transform, transformPoint, transformVector } from '../../kernel/transform.ts';
import { ApiObject } from '../api-object.ts';
import { fusionError } from '../outcomes.ts';

const ANGLE_TOLERANCE = 1e-10;

export function angleBetween(one: Vec3, two: Vec3): number {
  return Math.atan2(length(cross(one, two)), dot(one, two));
}

/** What points and vectors share. The flat ones keep a z of zero, which a script cannot reach. */
abstract class Coordinates extends ApiObject {
  constructor(
    public x = 0,
    public y = 0,
    public z = 0,
  ) {
    super();
  }

  protected get dimensions(): number {
    return 3;
  }

  get vec(): Vec3 {
    return [this.x, this.y, this.z];
  }

  protected moveTo([x, y, z]: Vec3): boolean {
    [this.x, this.y, this.z] = [x, y, z];
    return true;
  }

  asArray(): number[] {
    return this.vec.slice(0, this.dimensions);
  }

  setWithArray(coordinates: number[]): boolean {
    if (coordinates.length < this.dimensions) throw fusionError('invalid argument coordinates');
    const [x, y, z = 0] = coordinates.slice(0, this.dimensions);
    return this.moveTo([x!, y!, z]);
  }

  isEqualTo(other: Coordinates): boolean {
    return distance(this.vec, other.vec) <= TOLERANCE;
  }
}

abstract class Point extends Coordinates {
  distanceTo(point: Point): number {
    return distance(this.vec, point.vec);
  }

  isEqualToByTolerance(point: Point, tolerance: number): boolean {
    return this.distanceTo(point) <= tolerance;
  }

  transformBy(matrix: { transform: Transform }): boolean {
    return this.moveTo(transformPoint(matrix.transform, this.vec));
  }

  translateBy(vector: Vector): boolean {
    return this.moveTo(add(this.vec, vector.vec));
  }

  getData(): [boolean, ...number[]] {
    return [true, ...this.asArray()];
  }

  set(x: number, y: number, z = 0): boolean {
    return this.moveTo([x, y, z]);
  }
}

abstract class Vector extends Coordinates {
  get length(): number {
    return length(this.vec);
  }

  add(vector: Vector): boolean {
    return this.moveTo(add(this.vec, vector.vec));
  }

  subtract(vector: Vector): boolean {
    return this.moveTo(subtract(this.vec, vector.vec));
  }

  scaleBy(factor: number): boolean {
    return this.moveTo(scale(this.vec, factor));
  }

  normalize(): boolean {
    return this.moveTo(normalize(this.vec));
  }

  transformBy(matrix: { transform: Transform }): boolean {
    return this.moveTo(transformVector(matrix.transform, this.vec));
  }

  angleTo(vector: Vector): number {
    return angleBetween(this.vec, vector.vec);
  }

  dotProduct(vector: Vector): number {
    return dot(this.vec, vector.vec);
  }

  isParallelTo(vector: Vector): boolean {
    return this.length * vector.length > 0 && areParallel(normalize(this.vec), normalize(vector.vec), ANGLE_TOLERANCE);
  }

  isPerpendicularTo(vector: Vector): boolean {
    return Math.abs(this.dotProduct(vector)) < ANGLE_TOLERANCE * this.length * vector.length;
  }
}

export class Point3D extends Point {
  static create(x: number, y: number, z: number): Point3D {
    return new Point3D(x, y, z);
  }

  static from([x, y, z]: Vec3): Point3D {
    return new Point3D(x, y, z);
  }

  copy(): Point3D {
    return Point3D.from(this.vec);
  }

  asVector(): Vector3D {
    return Vector3D.from(this.vec);
  }

  vectorTo(point: Point3D): Vector3D {
    return Vector3D.from(subtract(point.vec, this.vec));
  }
}

export class Vector3D extends Vector {
  static create(x: number, y: number, z: number): Vector3D {
    return new Vector3D(x, y, z);
  }

  static from([x, y, z]: Vec3): Vector3D {
    return new Vector3D(x, y, z);
  }

  copy(): Vector3D {
    return Vector3D.from(this.vec);
  }

  asPoint(): Point3D {
    return Point3D.from(this.vec);
  }

  crossProduct(vector: Vector3D): Vector3D {
    return Vector3D.from(cross(this.vec, vector.vec));
  }
}

export class Point2D extends Point {
  static create(x: number, y: number): Point2D {
    return new Point2D(x, y);
  }

  static from([x, y]: Vec3): Point2D {
    return new Point2D(x, y);
  }

  protected override get dimensions(): number {
    return 2;
  }

  copy(): Point2D {
    return Point2D.from(this.vec);
  }

  asVector(): Vector2D {
    return Vector2D.from(this.vec);
  }

  vectorTo(point: Point2D): Vector2D {
    return Vector2D.from(subtract(point.vec, this.vec));
  }
}

export class Vector2D extends Vector {
  static create(x: number, y: number): Vector2D {
    return new Vector2D(x, y);
  }

  static from([x, y]: Vec3): Vector2D {
    return new Vector2D(x, y);
  }

  protected override get dimensions(): number {
    return 2;
  }

  copy(): Vector2D {
    return Vector2D.from(this.vec);
  }

  asPoint(): Point2D {
    return Point2D.from(this.vec);
  }
}
