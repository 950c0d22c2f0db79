import type { Vec3 } from '../../../protocol/vector.ts';
import { boxDiagonal } from '../../kernel/geometry.ts';
import { ApiObject } from '../api-object.ts';
import { Appearances } from '../application/appearances.ts';
import { type Attribute, findAttributes } from '../application/attributes.ts';
import type { FusionDocument } from '../application/documents.ts';
import { Materials } from '../application/materials.ts';
import { DESIGN_PRODUCT } from '../application/product.ts';
import type { BRepBody } from '../brep/body.ts';
import { analyzeInterference, InterferenceInput, type InterferenceResults } from '../brep/interference.ts';
import { bodiesIn, PhysicalProperties } from '../brep/physical-properties.ts';
import type { ObjectCollection } from '../core/object-collection.ts';
import { classNameOf, fusionError, unsupported } from '../outcomes.ts';
import type { ParameterList, UserParameters } from '../parameters/collections.ts';
import type { Parameter } from '../parameters/parameter.ts';
import { ParameterTable } from '../parameters/parameter-table.ts';
import { DISTANCE_UNITS, type FusionUnitsManager } from '../parameters/units-manager.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { Component, Components } from './component.ts';
import { ExportManager } from './export-manager.ts';
import { History } from './history.ts';
import type { Occurrence } from './occurrence.ts';
import { Snapshots } from './snapshots.ts';
import { Timeline } from './timeline.ts';

const DESIGN_TYPE = { direct: 0, parametric: 1 };
const INTENT = { part: 0, assembly: 1, hybrid: 2 };

/** One body as the viewport draws it, in the root's space. */
export interface DisplayMesh {
  positions: Float32Array;
  indices: Uint32Array;
  faceTriangles: number[];
  edges: Vec3[][];
}

export class Design extends ApiObject {
  readonly productType = DESIGN_PRODUCT;
  readonly history = new History();
  readonly snapshots: Snapshots = new Snapshots(this);
  readonly exportManager: ExportManager = new ExportManager(this);
  readonly materials: Materials = new Materials(this);
  readonly appearances: Appearances = new Appearances(this);
  readonly parameterTable: ParameterTable;
  readonly rootComponent: Component;
  designType: number;
  activeOccurrence: Occurrence | null = null;
  /** The base feature between its `startEdit` and its `finishEdit`. */
  editedBaseFeature: ApiObject | null = null;
  private intent: number;
  private readonly steps = new Timeline(this.history);
  private readonly components: Component[] = [];
  private readonly tokens = new Map<ApiObject, string>();
  private readonly byToken = new Map<string, ApiObject>();

  constructor(readonly parentDocument: FusionDocument) {
    super();
    const { startup } = parentDocument;
    this.designType = startup.history ? DESIGN_TYPE.parametric : DESIGN_TYPE.direct;
    this.intent = INTENT[startup.intent];
    this.parameterTable = new ParameterTable({
      design: this,
      onChange: () => this.recomputeChanged(),
      isParametric: () => this.isParametric,
    });
    this.unitsManager.distanceDisplayUnits = DISTANCE_UNITS.indexOf(startup.units);
    this.rootComponent = new Component(this);
  }

  get isParametric(): boolean {
    return this.designType === DESIGN_TYPE.parametric;
  }

  get designIntent(): number {
    return this.intent;
  }

  set designIntent(intent: number) {
    if (intent === INTENT.part && this.rootComponent.instances.length > 0) {
      throw fusionError('a design with several components cannot become a Part design');
    }
    this.intent = intent;
  }

  requireModelling(): void {
    if (this.intent === INTENT.assembly)
      throw fusionError('Assembly Design documents cannot contain modelling features');
  }

  createComponent(): Component {
    if (this.intent === INTENT.part) {
      throw fusionError(
        'Failed to create component: Part Design documents can only contain one component, please add this Part to an Assembly to add multiple components.',
      );
    }
    const component = new Component(this, `Component${this.components.length + 1}`);
    this.components.push(component);
    return component;
  }

  get allComponents(): Components {
    return new Components(() => [this.rootComponent, ...this.components.filter((component) => component.isValid)]);
  }

  get activeComponent(): Component {
    return this.activeOccurrence?.isValid ? this.activeOccurrence.component : this.rootComponent;
  }

  get activeEditObject(): ApiObject {
    return this.editedBaseFeature ?? this.activeComponent;
  }

  get isRootComponentActive(): boolean {
    return this.activeComponent.isRoot;
  }

  activateRootComponent(): boolean {
    this.activeOccurrence = null;
    return true;
  }

  get timeline(): Timeline {
    if (!this.isParametric) throw fusionError('this is not a parametric design');
    if (this.editedBaseFeature?.isValid) throw fusionError('there is no timeline while a base feature is being edited');
    return this.steps;
  }

  get userParameters(): UserParameters {
    return this.parameterTable.userParameters;
  }

  get allParameters(): ParameterList {
    return this.parameterTable.allParameters;
  }

  get unitsManager(): FusionUnitsManager {
    return this.parameterTable.unitsManager;
  }

  get fusionUnitsManager(): FusionUnitsManager {
    return this.unitsManager;
  }

  modifyParameters(parameters: Parameter[], values: ValueInput[]): boolean {
    this.parameterTable.modify(parameters, values);
    return true;
  }

  computeAll(): boolean {
    this.snapshots.warnOfPending();
    if (this.isParametric) this.history.replay(0);
    return true;
  }

  private recomputeChanged(): void {
    // A change to the last step, such as a dimension of a new sketch, rebuilds nothing else.
    if (this.snapshots.hasPendingSnapshot && this.history.steps.slice(0, -1).some((step) => step.isOutOfDate))
      this.snapshots.warnOfPending();
    this.history.recomputeChanged();
  }

  deleteEntities(entities: ObjectCollection): boolean {
    return entities.items().every((entity: ApiObject & { deleteMe?(): boolean }) => {
      if (!entity.deleteMe) throw unsupported(`deleting a ${classNameOf(entity)} with deleteEntities`);
      return !entity.isValid || entity.deleteMe();
    });
  }

  findAttributes(groupName: string, attributeName: string): Attribute[] {
    return findAttributes(this, groupName, attributeName);
  }

  tokenFor(entity: ApiObject): string {
    const token = this.tokens.get(entity) ?? `entity/${this.tokens.size + 1}`;
    this.tokens.set(entity, token);
    this.byToken.set(token, entity);
    return token;
  }

  findEntityByToken(token: string): ApiObject[] {
    const entity = this.byToken.get(token) ?? this.parameterTable.findByToken(token);
    return entity?.isValid ? entity.heirs() : [];
  }

  physicalProperties(inputs: ObjectCollection, accuracy: number): PhysicalProperties {
    return new PhysicalProperties(bodiesIn(inputs), accuracy);
  }

  createInterferenceInput(entities: ObjectCollection): InterferenceInput {
    return new InterferenceInput(entities);
  }

  analyzeInterference(input: InterferenceInput): InterferenceResults {
    return analyzeInterference(input);
  }

  placedBodies(): BRepBody[] {
    return this.rootComponent.placedBodies();
  }

  private visibleBodies(): BRepBody[] {
    return this.placedBodies().filter((body) => body.isVisible && body.shape.faces.length > 0);
  }

  visibleMeshes(): DisplayMesh[] {
    const solids = this.visibleBodies().map(({ shape }) => {
      const { positions, indices, faces } = shape.anyMesh();
      const tolerance = boxDiagonal(shape.looseBox) / 3000;
      const edges = shape.edges.map((edge) => edge.strokes(tolerance));
      return { positions, indices, faceTriangles: faces.map((face) => face.indices.length / 3), edges };
    });
    const meshes = this.rootComponent.placedMeshes().filter((mesh) => mesh.isVisible);
    return [...solids, ...meshes.map((mesh) => ({ ...mesh, faceTriangles: [mesh.indices.length / 3], edges: [] }))];
  }
}
