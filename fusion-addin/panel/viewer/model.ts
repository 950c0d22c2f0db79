import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Color,
  EdgesGeometry,
  Group,
  type Material,
  Mesh,
  SRGBColorSpace,
  Vector3,
} from 'three';
import type { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { Mesh as Triangles } from '../../../protocol/mesh.ts';
import { bodyColor, type Rgb } from '../../../protocol/picture.ts';
import type { Vec3 } from '../../../protocol/vector.ts';
import type { Picked } from '../state/store.ts';
import { type Highlight, highlights, materials } from './materials.ts';

export interface ModelBody {
  mesh: Triangles;
  /** How many consecutive triangles each face has. Empty for a mesh, which has no faces to pick. */
  faceTriangles: number[];
  edges: Vec3[][];
  /** Closed, with every triangle facing out. */
  isSolid: boolean;
}

const CREASE_DEGREES = 40;
/** Finding the creases of more triangles than this would hold up the page. */
const MOST_TRIANGLES_FOR_CREASES = 100_000;

function segmentsOf(polyline: Vec3[]): number[] {
  return polyline.slice(1).flatMap((point, i) => [...polyline[i]!, ...point]);
}

/** A mesh has no edges of its own, so its creases are drawn. */
function outlineOf({ mesh, faceTriangles, edges }: ModelBody, surface: Mesh): number[] {
  if (faceTriangles.length || mesh.indices.length > MOST_TRIANGLES_FOR_CREASES * 3) return edges.flatMap(segmentsOf);
  return [...new EdgesGeometry(surface.geometry, CREASE_DEGREES).getAttribute('position').array];
}

function linesOf(ends: number[], material: LineMaterial): LineSegments2 {
  const lines = new LineSegments2(new LineSegmentsGeometry(), material);
  if (ends.length) lines.geometry.setPositions(ends);
  lines.visible = ends.length > 0;
  lines.renderOrder = 3;
  return lines;
}

/** Triangles share no vertices in the end, so that each can have a colour of its own. */
function surfaceOf({ mesh, faceTriangles }: ModelBody): Mesh {
  const indexed = new BufferGeometry();
  indexed.setAttribute('position', new BufferAttribute(mesh.positions, 3));
  indexed.setIndex(new BufferAttribute(mesh.indices, 1));
  if (faceTriangles.length) indexed.computeVertexNormals();
  const geometry = indexed.toNonIndexed();
  if (!faceTriangles.length) geometry.computeVertexNormals();
  geometry.setAttribute('color', new BufferAttribute(new Float32Array(mesh.indices.length * 3), 3));
  return new Mesh(geometry, materials.bothSides);
}

/** The bodies on show, turned so that their way up is the scene's Z. */
export class Model extends Group {
  readonly surfaces: Mesh[];
  readonly edges = new Group();
  readonly box = new Box3();
  private readonly highlighted: Partial<Record<Highlight, Mesh>> = {};

  constructor(
    readonly bodies: ModelBody[],
    up: Vec3,
  ) {
    super();
    this.surfaces = bodies.map(surfaceOf);
    this.edges.add(
      linesOf(
        bodies.flatMap((body, index) => outlineOf(body, this.surfaces[index]!)),
        materials.edge,
      ),
    );
    this.add(this.edges, ...this.surfaces);
    this.quaternion.setFromUnitVectors(new Vector3(...up), new Vector3(0, 0, 1));
    this.updateMatrixWorld();
    for (const surface of this.surfaces) this.box.expandByObject(surface);
  }

  /** `colorAt` is asked for each triangle, counted through all the bodies. Without it each body has its own colour. */
  paint(colorAt?: (triangle: number) => Rgb): void {
    const color = new Color();
    let triangle = 0;
    let last: Rgb | undefined;
    for (const [body, { geometry }] of this.surfaces.entries()) {
      const colors = geometry.getAttribute('color');
      for (let corner = 0; corner < colors.count; corner++) {
        const wanted = corner % 3 ? last! : (colorAt?.(triangle++) ?? bodyColor(body));
        if (wanted !== last) color.setRGB(wanted[0] / 255, wanted[1] / 255, wanted[2] / 255, SRGBColorSpace);
        last = wanted;
        colors.setXYZ(corner, color.r, color.g, color.b);
      }
      colors.needsUpdate = true;
    }
  }

  /** A solid's far side is hidden until it is cut, and drawing it takes a third of a frame where there is no GPU. */
  showInside(isCut: boolean): void {
    for (const [index, surface] of this.surfaces.entries()) {
      surface.material = this.bodies[index]!.isSolid && !isCut ? materials.outside : materials.bothSides;
    }
  }

  highlight(how: Highlight, picked: Picked | null): void {
    this.highlighted[how]?.removeFromParent().geometry.dispose();
    const body = picked && this.bodies[picked.body];
    if (!picked || !body) return;
    this.highlighted[how] =
      picked.kind === 'edge'
        ? linesOf(segmentsOf(body.edges[picked.index] ?? []), highlights[how].edge)
        : this.faceOf(picked.body, picked.index, highlights[how].face);
    this.add(this.highlighted[how]);
  }

  release(): void {
    this.removeFromParent().traverse((object) => object instanceof Mesh && object.geometry.dispose());
  }

  private faceOf(body: number, face: number, material: Material): Mesh {
    const counts = this.bodies[body]!.faceTriangles;
    const first = counts.slice(0, face).reduce((sum, count) => sum + count, 0);
    const geometry = new BufferGeometry();
    for (const name of ['position', 'normal']) {
      const values = this.surfaces[body]!.geometry.getAttribute(name).array;
      geometry.setAttribute(name, new BufferAttribute(values.slice(first * 9, (first + counts[face]!) * 9), 3));
    }
    return new Mesh(geometry, material);
  }
}
