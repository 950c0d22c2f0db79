import {
  AmbientLight,
  Box3,
  DirectionalLight,
  type Group,
  type LineSegments,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { Rgb } from '../../../protocol/picture.ts';
import type { Vec3 } from '../../../protocol/vector.ts';
import type { Picked } from '../state/store.ts';
import { bedUnder } from './bed.ts';
import { Model, type ModelBody } from './model.ts';
import { pickAlong } from './picking.ts';
import { Rig } from './rig.ts';
import { cutModel, type Section, sectionThroughLargest } from './section.ts';
import type { Viewpoint } from './viewpoints.ts';

interface Display {
  hasEdges: boolean;
  /** The size of the printer's bed, to show it. */
  bed: Vec3 | null;
  section: Section | null;
  picked: Picked | null;
}

const PICK_REACH_PIXELS = 5;
/** Picking tries every triangle, which on each move of the pointer would make a larger part lag. */
const MOST_TRIANGLES_FOR_HOVER = 50_000;
/** They move with the camera: right, up and towards the eye. */
const LIGHTS: { from: Vec3; power: number }[] = [
  { from: [-0.42, 0.64, 0.64], power: 1.9 },
  { from: [0.3, -0.2, 1], power: 0.75 },
];

/** The canvas and what is on it. It draws only when something has changed. */
export class Stage {
  readonly canvas = document.createElement('canvas');
  readonly rig = new Rig(this.canvas, () => this.redraw());
  /** Told after each frame where the part's X, Y and Z point on the screen. */
  onDraw: (axes: Vector3[]) => void = () => {};

  private readonly renderer = new WebGLRenderer({ canvas: this.canvas, antialias: true, alpha: true, stencil: true });
  private readonly scene = new Scene();
  private model = new Model([], [0, 0, 1]);
  private cut: Group | undefined;
  private bed: LineSegments | undefined;
  private hovered: string | null = null;
  private isDrawPending = false;

  /** Throws where there is no WebGL. */
  constructor() {
    this.renderer.localClippingEnabled = true;
    const { camera } = this.rig;
    for (const { from, power } of LIGHTS) {
      const light = new DirectionalLight(0xffffff, power);
      light.position.set(...from);
      light.target = camera;
      camera.add(light);
    }
    this.scene.add(camera, new AmbientLight(0xffffff, 0.95));
    this.canvas.addEventListener('webglcontextrestored', () => this.redraw());
    new ResizeObserver(() => this.resize()).observe(this.canvas);
  }

  /** With a viewpoint the camera starts afresh; without, it moves only if it must. */
  show(bodies: ModelBody[], up: Vec3, viewpoint?: Viewpoint): void {
    this.model.release();
    this.model = new Model(bodies, up);
    this.scene.add(this.model);
    if (!bodies.length) return;
    if (viewpoint) this.look(viewpoint);
    else this.rig.keepInView(this.model.box);
  }

  paint(colorAt?: (triangle: number) => Rgb): void {
    this.model.paint(colorAt);
    this.redraw();
  }

  display({ hasEdges, bed, section, picked }: Display): void {
    const { model } = this;
    model.edges.visible = hasEdges;
    model.showInside(section !== null);
    model.highlight('picked', picked);
    this.cut?.removeFromParent();
    this.cut = cutModel(model, section, this.rig.direction);
    this.bed?.removeFromParent().geometry.dispose();
    this.bed = bed && model.bodies.length ? bedUnder(model.box, bed) : undefined;
    this.scene.add(this.cut, ...(this.bed ? [this.bed] : []));
    this.redraw();
  }

  look(viewpoint: Viewpoint): void {
    this.rig.lookFrom(viewpoint);
    this.fit();
  }

  /** Frames the part, or on request the bed with it. */
  fit(withBed = false): void {
    const box = new Box3().copy(this.model.box);
    this.rig.fit(withBed && this.bed ? box.expandByObject(this.bed) : box);
    this.redraw();
  }

  sectionAcross(axis: number): Section {
    return sectionThroughLargest(this.model, axis);
  }

  pick(x: number, y: number): Picked | null {
    return pickAlong(this.model, this.rig.rayThrough(x, y), PICK_REACH_PIXELS * this.rig.millimetresPerPixel);
  }

  /** Lights up what a click at this point would pick. */
  hover(point: { x: number; y: number } | null): void {
    const triangles = this.model.bodies.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);
    const found = point && triangles <= MOST_TRIANGLES_FOR_HOVER ? this.pick(point.x, point.y) : null;
    const key = found && `${this.model.id} ${found.body} ${found.kind} ${found.index}`;
    if (key === this.hovered) return;
    this.hovered = key;
    this.model.highlight('hovered', found);
    this.redraw();
  }

  redraw(): void {
    if (this.isDrawPending) return;
    this.isDrawPending = true;
    requestAnimationFrame(() => {
      this.isDrawPending = false;
      this.draw();
    });
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (!clientWidth || !clientHeight) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(devicePixelRatio, 2));
    this.rig.resize(clientWidth, clientHeight);
    this.draw();
  }

  private draw(): void {
    this.renderer.render(this.scene, this.rig.camera);
    const toScreen = this.rig.camera.quaternion.clone().invert().multiply(this.model.quaternion);
    this.onDraw([0, 1, 2].map((axis) => new Vector3().setComponent(axis, 1).applyQuaternion(toScreen)));
  }
}
