import { sectionCurves } from '../../kernel/booleans.ts';
import type { CurveData } from '../../kernel/geometry.ts';
import { makeSheet } from '../../kernel/primitives.ts';
import type { Shape } from '../../kernel/shape.ts';
import { Edge, Face, type Vertex } from '../../kernel/topology.ts';
import type { Frame, Transform } from '../../kernel/transform.ts';
import { ApiObject } from '../api-object.ts';
import type { Appearance } from '../application/appearances.ts';
import { defaultMaterial, type Material } from '../application/materials.ts';
import { BoundingBox3D, type OrientedBoundingBox3D } from '../core/boxes.ts';
import { Matrix3D } from '../core/matrices.ts';
import type { Point3D } from '../core/points.ts';
import type { Component } from '../design/component.ts';
import { freeName } from '../design/names.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { fromRoot } from '../joints/linkage.ts';
import { fusionError } from '../outcomes.ts';
import { BRepEdge, BRepEdges } from './edge.ts';
import { BRepFace, BRepFaces } from './face.ts';
import { MeshManager } from './meshes.ts';
import { PhysicalProperties, smallestBox } from './physical-properties.ts';
import { type BRepLumps, type BRepShells, type BRepWires, containment, lumpsOf, shellsOf, wiresOf } from './shells.ts';
import { TemporaryShape } from './temporary-shape.ts';
import { BRepVertex, BRepVertices } from './vertex.ts';

/** What a body shares with its proxies. */
interface Looks {
  name: string;
  isLightBulbOn: boolean;
  material?: Material;
  appearance?: Appearance | null;
}

/** The script's handles on one shape's topology. */
interface Handles {
  shape: Shape;
  revision: number;
  byItem: Map<Face | Edge | Vertex, BRepFace | BRepEdge | BRepVertex>;
  faces?: BRepFace[];
  edges?: BRepEdge[];
}

/** A body in a component, its proxy in an occurrence, or a temporary body that is in no design. */
export class BRepBody extends ApiObject {
  opacity = 1;
  isSelectable = true;
  readonly isSheetMetal = false;
  /** A temporary body's shape. A design's timeline keeps those of the others. */
  temporary?: TemporaryShape;
  private readonly proxies = new Map<Occurrence, BRepBody>();
  private placed?: { local: Shape; placement: Transform; shape: Shape };
  private handles?: Handles;

  private constructor(
    readonly home: Component | null,
    private readonly looks: Looks,
    readonly assemblyContext: Occurrence | null = null,
    readonly nativeObject: BRepBody | null = null,
  ) {
    super();
  }

  static within(component: Component): BRepBody {
    return new BRepBody(component, { name: component.nextName('Body'), isLightBulbOn: true });
  }

  static temporary(shape: Shape): BRepBody {
    const body = new BRepBody(null, { name: '', isLightBulbOn: true });
    body.temporary = new TemporaryShape(shape);
    return body;
  }

  get native(): BRepBody {
    return this.nativeObject ?? this;
  }

  private get storedShape(): Shape | undefined {
    return this.temporary?.shape ?? this.home?.parentDesign.history.state.shapes.get(this.native);
  }

  override get isValid(): boolean {
    if (this.temporary) return true;
    return this.storedShape !== undefined && (this.assemblyContext?.isValid ?? true);
  }

  /** In its component's space. */
  get localShape(): Shape {
    const shape = this.storedShape;
    if (!shape)
      throw fusionError(`An API Object refers to a deleted Object: the body "${this.name}" no longer exists`, 4);
    return shape;
  }

  /** In its own space, which for a proxy is the assembly's. */
  get shape(): Shape {
    const local = this.localShape;
    const placement = this.assemblyContext?.placement;
    if (!placement) return local;
    if (this.placed?.local !== local || this.placed.placement !== placement) {
      this.placed = { local, placement, shape: local.transformed(placement) };
    }
    return this.placed.shape;
  }

  inContext(occurrence: Occurrence | null): BRepBody {
    const { native } = this;
    if (!occurrence) return native;
    if (!native.proxies.has(occurrence))
      native.proxies.set(occurrence, new BRepBody(this.home, this.looks, occurrence, native));
    return native.proxies.get(occurrence)!;
  }

  createForAssemblyContext(occurrence: Occurrence): BRepBody {
    if (occurrence.component !== this.home)
      throw fusionError("invalid argument occurrence: it is not one of this body's component");
    return this.inContext(occurrence);
  }

  private get currentHandles(): Handles {
    const shape = this.localShape;
    if (this.handles?.shape !== shape)
      this.handles = { shape, revision: (this.handles?.revision ?? 0) + 1, byItem: new Map() };
    return this.handles;
  }

  /** The script's handle on a face, edge or vertex of `localShape`. */
  wrap(item: Face): BRepFace;
  wrap(item: Edge): BRepEdge;
  wrap(item: Vertex): BRepVertex;
  wrap(item: Face | Edge | Vertex): BRepFace | BRepEdge | BRepVertex;
  wrap(item: Face | Edge | Vertex): BRepFace | BRepEdge | BRepVertex {
    const { byItem } = this.currentHandles;
    if (!byItem.has(item)) {
      if (item instanceof Face) byItem.set(item, new BRepFace(this, item));
      else byItem.set(item, item instanceof Edge ? new BRepEdge(this, item) : new BRepVertex(this, item));
    }
    return byItem.get(item)!;
  }

  get faces(): BRepFaces {
    return new BRepFaces(() => {
      const handles = this.currentHandles;
      handles.faces ??= handles.shape.faces.map((face) => this.wrap(face));
      return handles.faces;
    });
  }

  get edges(): BRepEdges {
    return new BRepEdges(() => {
      const handles = this.currentHandles;
      handles.edges ??= handles.shape.edges.map((edge) => this.wrap(edge));
      return handles.edges;
    });
  }

  get vertices(): BRepVertices {
    return new BRepVertices(this.localShape.vertices.map((vertex) => this.wrap(vertex)));
  }

  private edgesThatAre(fold: Edge['fold']): BRepEdges {
    return new BRepEdges(this.localShape.edges.filter((edge) => edge.fold === fold).map((edge) => this.wrap(edge)));
  }

  get convexEdges(): BRepEdges {
    return this.edgesThatAre('convex');
  }

  get concaveEdges(): BRepEdges {
    return this.edgesThatAre('concave');
  }

  get lumps(): BRepLumps {
    return lumpsOf(this);
  }

  get shells(): BRepShells {
    return shellsOf(this, this.shape);
  }

  get wires(): BRepWires {
    return wiresOf(this);
  }

  findByTempId(tempId: number): ApiObject[] {
    return [this.faces, this.edges, this.vertices].flatMap((list) =>
      list.items().filter((item) => item.tempId === tempId),
    );
  }

  get parentComponent(): Component | null {
    return this.home;
  }

  get ownerComponent(): Component | null {
    return this.home;
  }

  get isTemporary(): boolean {
    return !this.home;
  }

  get isTransient(): boolean {
    return !this.home;
  }

  get entityToken(): string {
    return this.home?.parentDesign.tokenFor(this) ?? '';
  }

  get revisionId(): string {
    return `${this.native.entityToken}/${this.native.currentHandles.revision}`;
  }

  get name(): string {
    return this.looks.name;
  }

  set name(name: string) {
    const others = this.home?.bodies.filter((body) => body !== this.native) ?? [];
    this.looks.name = freeName(name, others);
  }

  get isLightBulbOn(): boolean {
    return this.looks.isLightBulbOn;
  }

  set isLightBulbOn(value: boolean) {
    this.looks.isLightBulbOn = value;
  }

  get isVisible(): boolean {
    return (
      this.isLightBulbOn && (this.home?.isBodiesFolderLightBulbOn ?? true) && (this.assemblyContext?.isVisible ?? true)
    );
  }

  set isVisible(value: boolean) {
    this.isLightBulbOn = value;
  }

  get material(): Material {
    return this.looks.material ?? this.home?.material ?? defaultMaterial();
  }

  set material(material: Material) {
    this.looks.material = material;
  }

  get appearance(): Appearance | null {
    return this.looks.appearance ?? this.material.appearance;
  }

  set appearance(appearance: Appearance | null) {
    this.looks.appearance = appearance;
  }

  /** As a member of `AppearanceSourceTypes`. */
  get appearanceSourceType(): number {
    if (this.assemblyContext?.appearance) return 2;
    return this.looks.appearance ? 1 : 0;
  }

  get isSolid(): boolean {
    return this.localShape.isSolid;
  }

  get volume(): number {
    return this.localShape.volume.size;
  }

  get area(): number {
    return this.localShape.area.size;
  }

  get boundingBox(): BoundingBox3D {
    return BoundingBox3D.from(this.shape.box);
  }

  get preciseBoundingBox(): BoundingBox3D {
    return this.boundingBox;
  }

  get orientedMinimumBoundingBox(): OrientedBoundingBox3D {
    return smallestBox([this]);
  }

  get physicalProperties(): PhysicalProperties {
    return this.getPhysicalProperties(0);
  }

  getPhysicalProperties(accuracy: number): PhysicalProperties {
    return new PhysicalProperties([this], accuracy);
  }

  get meshManager(): MeshManager {
    return new MeshManager(this, this.shape);
  }

  pointContainment(point: Point3D): number {
    return containment(this.shape, point);
  }

  asCurves(): CurveData[] {
    return this.shape.edges.map((edge) => edge.curve);
  }

  sectionCurves(plane: Frame): CurveData[] {
    return sectionCurves(this.shape.raw, makeSheet(plane, this.shape.looseBox, '').raw);
  }

  placedBodies(): BRepBody[] {
    return [this];
  }

  deleteMe(): boolean {
    this.home?.features.removeFeatures.add(this.native);
    return true;
  }

  copyToComponent(target: ApiObject): BRepBody {
    const occurrence = 'instance' in target ? (target as Occurrence) : null;
    const component = occurrence?.component ?? (target as Component);
    if (!occurrence && !component.isRoot)
      throw fusionError('invalid argument target: it must be the root component or an occurrence');
    const copy = component.features.copyPasteBodies.paste([this], fromRoot(occurrence, component)).bodies.item(0);
    return copy.inContext(occurrence);
  }

  takeMaterialOf({ looks: { material, appearance } }: BRepBody): void {
    Object.assign(this.looks, { material, appearance });
  }

  takeLooksOf(original: BRepBody): void {
    Object.assign(this.looks, original.looks);
    this.name = original.name;
  }

  moveToComponent(target: ApiObject): BRepBody {
    const moved = this.copyToComponent(target);
    this.deleteMe();
    moved.takeLooksOf(this);
    return moved;
  }

  createComponent(): BRepBody {
    if (!this.home) throw fusionError('a temporary body is in no design');
    const occurrence = this.home.occurrences.addNewComponent(Matrix3D.create());
    return this.moveToComponent(this.assemblyContext?.child(occurrence.instance) ?? occurrence);
  }
}
