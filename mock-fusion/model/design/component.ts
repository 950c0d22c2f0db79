import { IDENTITY, type Transform } from '../../kernel/transform.ts';
import { ApiList, type ApiObject } from '../api-object.ts';
import { defaultMaterial, type Material } from '../application/materials.ts';
import { BRepBodies } from '../brep/bodies.ts';
import type { BRepBody } from '../brep/body.ts';
import { MeshBodies, type PlacedMesh } from '../brep/mesh-body.ts';
import { entitiesAlongRay, entitiesNear } from '../brep/search.ts';
import {
  ConstructionAxes,
  ConstructionAxis,
  ConstructionPlane,
  ConstructionPlanes,
  ConstructionPoint,
  ConstructionPoints,
} from '../construction/index.ts';
import { unitVector } from '../core/arguments.ts';
import type { Matrix3D } from '../core/matrices.ts';
import { ObjectCollection } from '../core/object-collection.ts';
import type { Point3D, Vector3D } from '../core/points.ts';
import { Features } from '../features/features.ts';
import { type AsBuiltJoint, AsBuiltJoints, type Joint, Joints } from '../joints/joints.ts';
import { type JointOrigin, JointOrigins } from '../joints/origins.ts';
import { type RigidGroup, RigidGroups } from '../joints/rigid-groups.ts';
import { fusionError } from '../outcomes.ts';
import type { ModelParameters } from '../parameters/collections.ts';
import { openProfile, type SketchCurve, Sketches } from '../sketch/index.ts';
import type { Profile } from '../sketch/profiles/profile.ts';
import { BodyHolder } from './body-holder.ts';
import type { Design } from './design.ts';
import { membersOf } from './entities.ts';
import type { Instance } from './instance.ts';
import { freeName } from './names.ts';
import { type Occurrence, OccurrenceList } from './occurrence.ts';
import { Occurrences } from './occurrences.ts';
import type { Step } from './step.ts';

export class Component extends BodyHolder {
  private readonly counters = new Map<string, number>();
  /** Every instance of it, and every instance in it, whether or not the model has them at the marker. */
  readonly uses: Instance[] = [];
  readonly contents: Instance[] = [];
  instancesMade = 0;
  partNumber = '';
  description = '';
  opacity = 1;
  material: Material = defaultMaterial();
  isOriginFolderLightBulbOn = false;
  isConstructionFolderLightBulbOn = true;
  isSketchFolderLightBulbOn = true;
  isJointsFolderLightBulbOn = true;
  isJointOriginsFolderLightBulbOn = true;
  isBodiesFolderLightBulbOn = true;

  readonly sketches: Sketches;
  readonly features: Features = new Features(this);
  readonly occurrences: Occurrences = new Occurrences(this);
  readonly bRepBodies: BRepBodies = new BRepBodies(() => this.bodies, this);
  readonly meshBodies: MeshBodies = new MeshBodies(this);
  readonly joints: Joints = new Joints(this);
  readonly asBuiltJoints: AsBuiltJoints = new AsBuiltJoints(this);
  readonly jointOrigins: JointOrigins = new JointOrigins(this);
  readonly rigidGroups: RigidGroups = new RigidGroups(this);
  readonly constructionPlanes: ConstructionPlanes;
  readonly constructionAxes: ConstructionAxes;
  readonly constructionPoints: ConstructionPoints;
  readonly xYConstructionPlane: ConstructionPlane;
  readonly xZConstructionPlane: ConstructionPlane;
  readonly yZConstructionPlane: ConstructionPlane;
  readonly xConstructionAxis: ConstructionAxis;
  readonly yConstructionAxis: ConstructionAxis;
  readonly zConstructionAxis: ConstructionAxis;
  readonly originConstructionPoint: ConstructionPoint;

  /** The root has no name of its own: it goes by its document's. */
  constructor(
    readonly parentDesign: Design,
    private ownName?: string,
  ) {
    super();
    this.sketches = new Sketches(this);
    this.constructionPlanes = new ConstructionPlanes(this);
    this.constructionAxes = new ConstructionAxes(this);
    this.constructionPoints = new ConstructionPoints(this);
    this.xYConstructionPlane = ConstructionPlane.origin(this, 'XY');
    this.xZConstructionPlane = ConstructionPlane.origin(this, 'XZ');
    this.yZConstructionPlane = ConstructionPlane.origin(this, 'YZ');
    this.xConstructionAxis = ConstructionAxis.origin(this, 'X');
    this.yConstructionAxis = ConstructionAxis.origin(this, 'Y');
    this.zConstructionAxis = ConstructionAxis.origin(this, 'Z');
    this.originConstructionPoint = ConstructionPoint.origin(this);
    this.counters.clear();
  }

  get isRoot(): boolean {
    return this.ownName === undefined;
  }

  override get isValid(): boolean {
    const { instances } = this.parentDesign.history.state;
    return this.isRoot || this.uses.some((use) => instances.has(use) && use.parent.isValid);
  }

  get name(): string {
    return this.ownName ?? this.parentDesign.parentDocument.name;
  }

  set name(name: string) {
    if (this.isRoot) throw fusionError('root component name cannot be changed');
    const others = this.parentDesign.allComponents.items().filter((other) => other !== this);
    this.ownName = freeName(name, others);
  }

  get entityToken(): string {
    return this.parentDesign.tokenFor(this);
  }

  get id(): string {
    return this.entityToken;
  }

  get revisionId(): string {
    return `${this.id}/${this.bodies.map((body) => body.revisionId).join()}`;
  }

  /** Extrude1, Extrude2, and so on. */
  nextName(kind: string): string {
    this.counters.set(kind, (this.counters.get(kind) ?? 0) + 1);
    return `${kind}${this.counters.get(kind)}`;
  }

  stepsOf<T extends Step>(kind: abstract new (...args: never[]) => T): T[] {
    return this.parentDesign.history.steps.filter(
      (step): step is T => step.parentComponent === this && step instanceof kind,
    );
  }

  get bodies(): BRepBody[] {
    return [...this.parentDesign.history.state.shapes.keys()].filter((body) => body.home === this);
  }

  /** In the order of the timeline. */
  get instances(): Instance[] {
    if (this.contents.length === 0) return [];
    return [...this.parentDesign.history.state.instances.keys()].filter((instance) => instance.parent === this);
  }

  /** Where its first occurrence puts it. That is the one through which it sees the rest of the design. */
  get placement(): Transform {
    if (this.isRoot) return IDENTITY;
    return this.parentDesign.rootComponent.allOccurrencesByComponent(this).items()[0]?.placement ?? IDENTITY;
  }

  get allOccurrences(): OccurrenceList {
    return new OccurrenceList(this.occurrences.items().flatMap((occurrence) => occurrence.subtree));
  }

  occurrencesByComponent(component: Component): OccurrenceList {
    return new OccurrenceList(this.occurrences.items().filter((occurrence) => occurrence.component === component));
  }

  allOccurrencesByComponent(component: Component): OccurrenceList {
    return new OccurrenceList(this.allOccurrences.items().filter((occurrence) => occurrence.component === component));
  }

  transformOccurrences(occurrences: Occurrence[], transforms: Matrix3D[], ignoreJoints: boolean): boolean {
    if (occurrences.length !== transforms.length) throw fusionError('there must be one transform for each occurrence');
    for (const [index, occurrence] of occurrences.entries()) occurrence.reposition(transforms[index]!, ignoreJoints);
    return true;
  }

  /** It and each component below it, once. */
  get family(): Component[] {
    return [...new Set([this, ...this.allOccurrences.items().map(({ component }) => component)])];
  }

  get allJoints(): Joint[] {
    return this.family.flatMap(({ joints }) => joints.items());
  }

  get allAsBuiltJoints(): AsBuiltJoint[] {
    return this.family.flatMap(({ asBuiltJoints }) => asBuiltJoints.items());
  }

  get allJointOrigins(): JointOrigin[] {
    return this.family.flatMap(({ jointOrigins }) => jointOrigins.items());
  }

  get allRigidGroups(): RigidGroup[] {
    return this.family.flatMap(({ rigidGroups }) => rigidGroups.items());
  }

  /** Its own bodies, then those of each occurrence below it. */
  placedBodies(): BRepBody[] {
    return [...this.bodies, ...this.occurrences.items().flatMap((occurrence) => occurrence.placedBodies())];
  }

  placedMeshes(): PlacedMesh[] {
    return [
      ...this.meshBodies.placedIn(null),
      ...this.occurrences.items().flatMap((occurrence) => occurrence.placedMeshes()),
    ];
  }

  get modelParameters(): ModelParameters {
    return this.parentDesign.parameterTable.modelParametersOf(this);
  }

  createOpenProfile(curves: ApiObject, chainCurves: boolean): Profile {
    return openProfile(this, membersOf(curves) as SketchCurve[], chainCurves);
  }

  private searchable(visibleOnly: boolean): BRepBody[] {
    return this.placedBodies().filter((body) => body.isVisible || !visibleOnly);
  }

  findBRepUsingPoint(point: Point3D, entityType: number, tolerance: number, visibleOnly: boolean): ObjectCollection {
    return new ObjectCollection(entitiesNear(this.searchable(visibleOnly), point.vec, entityType, tolerance));
  }

  findBRepUsingRay(
    origin: Point3D,
    direction: Vector3D,
    entityType: number,
    tolerance: number,
    visibleOnly: boolean,
    hitPoints: ObjectCollection | null,
  ): ObjectCollection {
    const ray = { origin: origin.vec, direction: unitVector(direction, 'rayDirection') };
    const hits = entitiesAlongRay(this.searchable(visibleOnly), ray, entityType, tolerance);
    for (const { point } of hits) hitPoints?.add(point);
    return new ObjectCollection(hits.map(({ entity }) => entity));
  }
}

export class Components extends ApiList<Component> {
  itemById(id: string): Component | null {
    return this.items().find((component) => component.id === id) ?? null;
  }
}
