import { length, type Vec3 } from '../../../../protocol/vector.ts';
import { heading } from '../../../kernel/planar/flat.ts';
import { integrateLoop, signedArea } from '../../../kernel/planar/pieces.ts';
import type { FlatRegion } from '../../../kernel/planar/regions.ts';
import { IDENTITY, transformPoint, transformVector } from '../../../kernel/transform.ts';
import { ApiObject } from '../../api-object.ts';
import { Point3D, Vector3D } from '../../core/index.ts';
import { unsupported } from '../../outcomes.ts';

type Moments = [worked: boolean, xx: number, yy: number, zz: number, xy: number, yz: number, xz: number];

/** Of one profile, in sketch space. They are exact, whatever accuracy is asked for. */
export class AreaProperties extends ApiObject {
  readonly area: number;

  constructor(
    private readonly region: FlatRegion,
    readonly accuracy: number,
  ) {
    super();
    this.area = region.loops.reduce((sum, loop) => sum + signedArea(loop), 0);
  }

  private alongOutline(term: (point: Vec3, step: Vec3) => number): number {
    let sum = 0;
    for (const loop of this.region.loops) {
      integrateLoop(loop, (point, step) => {
        sum += term(point, step);
      });
    }
    return sum;
  }

  /** The integral of x^m y^n over the area, by Green's theorem, with x and y measured from `about`. */
  private moment(m: number, n: number, [x0, y0]: Vec3): number {
    return this.alongOutline(([x, y], [, dy]) => ((x - x0) ** (m + 1) * (y - y0) ** n * dy) / (m + 1));
  }

  private get center(): Vec3 {
    const near = this.region.loops[0]![0]!.start;
    return [near[0] + this.moment(1, 0, near) / this.area, near[1] + this.moment(0, 1, near) / this.area, 0];
  }

  private momentsAbout(point: Vec3): Moments {
    if (this.region.plane !== IDENTITY) throw unsupported('the moments of a profile that lies off its sketch plane');
    const [xx, yy] = [this.moment(0, 2, point), this.moment(2, 0, point)];
    return [true, xx, yy, xx + yy, -this.moment(1, 1, point), 0, 0];
  }

  get centroid(): Point3D {
    return Point3D.from(transformPoint(this.region.plane, this.center));
  }

  get perimeter(): number {
    return this.alongOutline((_, step) => length(step));
  }

  getMomentsOfInertia(): Moments {
    return this.momentsAbout([0, 0, 0]);
  }

  getCentroidMomentsOfInertia(): Moments {
    return this.momentsAbout(this.center);
  }

  /** The smallest turn from the sketch's axes to the principal ones. */
  get rotationToPrincipal(): number {
    const [, xx, yy, zz, xy] = this.getCentroidMomentsOfInertia();
    return Math.abs(xy) < 1e-12 * zz ? 0 : Math.atan((2 * xy) / (xx - yy)) / 2;
  }

  getPrincipalAxes(): [boolean, Vector3D, Vector3D] {
    const axis = (turn: number) =>
      Vector3D.from(transformVector(this.region.plane, heading(this.rotationToPrincipal + turn)));
    return [true, axis(0), axis(Math.PI / 2)];
  }

  getPrincipalMomentsOfInertia(): [boolean, number, number, number] {
    const [, xx, yy, zz, xy] = this.getCentroidMomentsOfInertia();
    const twice = 2 * this.rotationToPrincipal;
    const first = zz / 2 + ((xx - yy) / 2) * Math.cos(twice) + xy * Math.sin(twice);
    return [true, first, zz - first, zz];
  }

  getRadiusOfGyration(): [boolean, ...number[]] {
    const [, ...moments] = this.getPrincipalMomentsOfInertia();
    return [true, ...moments.map((moment) => Math.sqrt(moment / this.area))];
  }
}
