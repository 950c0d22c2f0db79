import { cross, length, normalize, perpendicularTo, reject, type Vec3 } from '../../../protocol/vector.ts';
import { ORIGIN, turnBetween, Z_AXIS } from '../../kernel/planar/flat.ts';
import { compose, determinant, IDENTITY, invert, rotation, type Transform } from '../../kernel/transform.ts';
import { ApiObject } from '../api-object.ts';
import { fusionError, unsupported } from '../outcomes.ts';
import { unitVector } from './arguments.ts';
import { angleBetween, Point2D, Point3D, Vector2D, Vector3D } from './points.ts';

type Column = keyof Transform;
type Axes = [origin: { vec: Vec3 }, x: { vec: Vec3 }, y: { vec: Vec3 }, z?: { vec: Vec3 }];

function systemOf([origin, x, y, z]: Axes): Transform {
  return { origin: origin.vec, x: x.vec, y: y.vec, z: z?.vec ?? Z_AXIS };
}

abstract class Matrix extends ApiObject {
  constructor(public transform: Transform = IDENTITY) {
    super();
  }

  protected abstract get columns(): readonly Column[];

  protected become(transform: Transform): boolean {
    this.transform = transform;
    return true;
  }

  get determinant(): number {
    return determinant(this.transform);
  }

  setToIdentity(): boolean {
    return this.become(IDENTITY);
  }

  invert(): boolean {
    return this.determinant !== 0 && this.become(invert(this.transform));
  }

  transformBy(matrix: Matrix): boolean {
    return this.become(compose(matrix.transform, this.transform));
  }

  /** Row by row. */
  asArray(): number[] {
    const size = this.columns.length;
    return this.columns.flatMap((_, row) =>
      this.columns.map((name) => (row < size - 1 ? this.transform[name][row]! : Number(name === 'origin'))),
    );
  }

  setWithArray(cells: number[]): boolean {
    const size = this.columns.length;
    if (cells.length !== size * size) throw fusionError(`invalid argument cells: ${size * size} numbers are needed`);
    if (cells.slice(-size).some((cell, column) => cell !== Number(column === size - 1))) {
      throw unsupported('a matrix with a perspective row');
    }
    const transform = { ...IDENTITY };
    for (const [column, name] of this.columns.entries()) {
      transform[name] = [cells[column]!, cells[size + column]!, size === 4 ? cells[2 * size + column]! : 0];
    }
    return this.become(transform);
  }

  private cellIndex(row: number, column: number): number {
    const size = this.columns.length;
    if (Math.min(row, column) < 0 || Math.max(row, column) >= size) throw fusionError('Bad index parameter');
    return row * size + column;
  }

  getCell(row: number, column: number): number {
    return this.asArray()[this.cellIndex(row, column)]!;
  }

  setCell(row: number, column: number, value: number): boolean {
    return this.setWithArray(this.asArray().with(this.cellIndex(row, column), value));
  }

  isEqualTo(matrix: Matrix): boolean {
    const others = matrix.asArray();
    return this.asArray().every((cell, i) => Math.abs(cell - others[i]!) <= 1e-9);
  }

  setWithCoordinateSystem(...axes: Axes): boolean {
    return this.become(systemOf(axes));
  }

  setToAlignCoordinateSystems(...both: { vec: Vec3 }[]): boolean {
    const size = this.columns.length;
    const [from, to] = [systemOf(both.slice(0, size) as Axes), systemOf(both.slice(size) as Axes)];
    if (Math.abs(determinant(from)) < 1e-12) throw fusionError('invalid argument: the axes are not independent');
    return this.become(compose(to, invert(from)));
  }
}

export class Matrix3D extends Matrix {
  static create(): Matrix3D {
    return new Matrix3D();
  }

  static from(transform: Transform): Matrix3D {
    return new Matrix3D(transform);
  }

  protected get columns(): readonly Column[] {
    return ['x', 'y', 'z', 'origin'];
  }

  get translation(): Vector3D {
    return Vector3D.from(this.transform.origin);
  }

  set translation(offset: Vector3D) {
    this.become({ ...this.transform, origin: offset.vec });
  }

  copy(): Matrix3D {
    return new Matrix3D(this.transform);
  }

  getAsCoordinateSystem(): [Point3D, Vector3D, Vector3D, Vector3D] {
    const { origin, x, y, z } = this.transform;
    return [Point3D.from(origin), Vector3D.from(x), Vector3D.from(y), Vector3D.from(z)];
  }

  setToRotation(angle: number, axis: Vector3D, origin: Point3D): boolean {
    return this.become(rotation({ origin: origin.vec, direction: unitVector(axis, 'axis') }, angle));
  }

  /** `axis` only says which way to turn when the two vectors are opposed. */
  setToRotateTo(from: Vector3D, to: Vector3D, axis: Vector3D | null): boolean {
    const [start, end] = [unitVector(from, 'from'), unitVector(to, 'to')];
    const turnsAbout = [cross(start, end), reject(axis?.vec ?? ORIGIN, start), perpendicularTo(start)];
    const direction = normalize(turnsAbout.find((candidate) => length(candidate) > 1e-10)!);
    return this.become(rotation({ origin: ORIGIN, direction }, angleBetween(start, end)));
  }
}

export class Matrix2D extends Matrix {
  static create(): Matrix2D {
    return new Matrix2D();
  }

  protected get columns(): readonly Column[] {
    return ['x', 'y', 'origin'];
  }

  copy(): Matrix2D {
    return new Matrix2D(this.transform);
  }

  getAsCoordinateSystem(): [Point2D, Vector2D, Vector2D] {
    const { origin, x, y } = this.transform;
    return [Point2D.from(origin), Vector2D.from(x), Vector2D.from(y)];
  }

  setToRotation(angle: number, origin: Point2D): boolean {
    return this.become(rotation({ origin: origin.vec, direction: Z_AXIS }, angle));
  }

  setToRotateTo(from: Vector2D, to: Vector2D): boolean {
    return this.setToRotation(turnBetween(unitVector(from, 'from'), unitVector(to, 'to')), new Point2D());
  }
}
