import { mergeBoxes } from '../../kernel/geometry.ts';
import { type Frame, IDENTITY, invert, isRigid, transformPoint } from '../../kernel/transform.ts';
import type { ApiObject } from '../api-object.ts';
import { sketchPlaneOf } from '../construction/sketch-plane.ts';
import { BoundingBox3D, Matrix3D, ObjectCollection, Point3D, Vector3D } from '../core/index.ts';
import type { Component } from '../design/component.ts';
import { membersOf } from '../design/entities.ts';
import type { Occurrence } from '../design/occurrence.ts';
import { Step } from '../design/step.ts';
import { fusionError, note, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/index.ts';
import { SketchCurves } from './collections/curves.ts';
import { Drawing } from './drawing.ts';
import type { SketchCurve } from './entities/curve.ts';
import type { SketchEntity } from './entities/entity.ts';
import type { SketchLine } from './entities/line.ts';
import { type SketchPoint, SketchPoints } from './entities/point.ts';
import { inContext } from './in-context.ts';
import { Profiles } from './profiles/profile.ts';
import { Cluster } from './relations/cluster.ts';
import { GeometricConstraints } from './relations/constraint-collection.ts';
import { SketchDimensions } from './relations/dimension-collection.ts';
import { OffsetConstraint } from './relations/offsets.ts';
import { SketchTexts } from './text/input.ts';
import { chainThrough } from './tools/chains.ts';
import { copyEntities, moveEntities } from './tools/copying.ts';
import { Projection } from './tools/projection.ts';
import { addSlot, type SlotArguments } from './tools/slots.ts';

const [TOGGLE, TURN_ON] = [0, 1];

export class Sketch extends Step {
  readonly drawing = new Drawing(this);
  readonly sketchPoints = new SketchPoints(this.drawing);
  readonly sketchCurves = new SketchCurves(this.drawing);
  readonly sketchTexts = new SketchTexts(this.drawing);
  readonly sketchDimensions = new SketchDimensions(this.drawing);
  readonly geometricConstraints = new GeometricConstraints(this.drawing);
  readonly profiles = new Profiles(this.drawing);
  override readonly isReference = true;
  readonly isDerived = false;
  isLightBulbOn = true;
  areDimensionsShown = false;
  areProfilesShown = true;
  areConstraintsShown = true;
  arePointsShown = true;
  isModelSliced = false;
  isProjectedGeometryShown = true;
  isConstructionGeometryShown = true;
  /** From sketch space to the component's. */
  frame: Frame = IDENTITY;
  /** It is known which way Fusion points the axes of a sketch on this plane. */
  hasKnownAxes = true;
  private faceEdges: Projection | undefined;
  private placedByHand = false;

  constructor(
    component: Component,
    private support: ApiObject,
    private readonly withEdges: boolean,
    readonly baseOrFormFeature: ApiObject | null = null,
  ) {
    super(component, 'Sketch');
  }

  rebuild(): void {
    if (!this.placedByHand)
      ({ frame: this.frame, hasKnownAxes: this.hasKnownAxes } = sketchPlaneOf(this.support, this.parentComponent));
    if (this.withEdges && !this.faceEdges && 'loops' in this.support) {
      this.faceEdges = new Projection(this.drawing, [this.support], 'project');
      this.faceEdges.start();
    } else {
      this.drawing.solve();
    }
  }

  /** A feature is not built on geometry that the last change could not bring up to date. */
  requireHealthy(): void {
    if (this.isSkipped) throw unsupported('building on a sketch that is suppressed');
    if (this.failure !== undefined) throw fusionError(`${this.name} has an error: ${this.failure}`);
  }

  textParameter(expression: string): ModelParameter {
    return this.watch(this.design.parameterTable.createTextParameter(expression, 'Text', this));
  }

  override dropParameter(parameter: ModelParameter): void {
    super.dropParameter(parameter);
    if (parameter.dependentParameters.count === 0) this.design.parameterTable.remove(parameter);
  }

  createForAssemblyContext(occurrence: Occurrence): Sketch {
    return inContext(this, occurrence, this.parentComponent);
  }

  get isParametric(): boolean {
    return this.design.isParametric && !this.baseOrFormFeature;
  }

  get isVisible(): boolean {
    return this.isLightBulbOn;
  }

  set isVisible(isVisible: boolean) {
    this.isLightBulbOn = isVisible;
  }

  get isComputeDeferred(): boolean {
    return this.profiles.deferredAt !== undefined;
  }

  set isComputeDeferred(isDeferred: boolean) {
    this.profiles.deferredAt = isDeferred ? (this.profiles.deferredAt ?? this.drawing.lastSerial) : undefined;
  }

  get revisionId(): string {
    return `${this.entityToken}/${this.drawing.revision}/${this.drawing.lastSerial}/${this.drawing.relations.length}`;
  }

  get originPoint(): SketchPoint {
    return this.drawing.origin;
  }

  get referencePlane(): ApiObject | null {
    return this.isParametric ? this.support : null;
  }

  set referencePlane(planarEntity: ApiObject) {
    if (!this.isParametric) throw fusionError('only a parametric sketch has a reference plane');
    this.redefine(planarEntity);
  }

  redefine(planarEntity: ApiObject): boolean {
    sketchPlaneOf(planarEntity, this.parentComponent);
    [this.support, this.placedByHand] = [planarEntity, false];
    this.design.history.recomputeFrom(this);
    return true;
  }

  asPlane(): Frame {
    return this.frame;
  }

  /** The frame, for a script: one that asks for it is not guessing where the axes are. */
  private get revealedFrame(): Frame {
    this.drawing.axesWereRead = true;
    return this.frame;
  }

  get origin(): Point3D {
    return Point3D.from(this.frame.origin);
  }

  get xDirection(): Vector3D {
    return Vector3D.from(this.revealedFrame.x);
  }

  get yDirection(): Vector3D {
    return Vector3D.from(this.revealedFrame.y);
  }

  get transform(): Matrix3D {
    return Matrix3D.from(this.revealedFrame);
  }

  set transform({ transform }: Matrix3D) {
    if (this.isParametric) throw fusionError('the position of a parametric sketch cannot be set');
    if (!isRigid(transform)) throw fusionError('invalid transform');
    [this.frame, this.placedByHand, this.hasKnownAxes] = [transform, true, true];
  }

  modelToSketchSpace(point: Point3D): Point3D {
    return Point3D.from(transformPoint(invert(this.revealedFrame), point.vec));
  }

  sketchToModelSpace(point: Point3D): Point3D {
    return Point3D.from(transformPoint(this.revealedFrame, point.vec));
  }

  get boundingBox(): BoundingBox3D {
    const { points, curves, texts, origin } = this.drawing;
    const shown = [...points.filter((point) => point.standsAlone && point !== origin), ...curves, ...texts];
    return BoundingBox3D.from(shown.length > 0 ? mergeBoxes(shown.map((entity) => entity.box)) : origin.box);
  }

  get isFullyConstrained(): boolean {
    const { points, curves, texts } = this.drawing;
    const freedom = new Cluster([], [...points, ...curves]).freedom();
    return [...points, ...curves, ...texts].every((entity) => entity.isPinnedBy(freedom));
  }

  project(entity: ApiObject): ObjectCollection {
    return new ObjectCollection(this.project2(membersOf(entity), true));
  }

  project2(entities: readonly ApiObject[], isLinked: boolean): SketchEntity[] {
    return new Projection(this.drawing, entities, 'project').start(isLinked);
  }

  include(entity: ApiObject): ObjectCollection {
    return new ObjectCollection(new Projection(this.drawing, [entity], 'include').start());
  }

  projectCutEdges(body: ApiObject): ObjectCollection {
    return new ObjectCollection(this.intersectWithSketchPlane([body]));
  }

  intersectWithSketchPlane(entities: ApiObject[]): SketchEntity[] {
    return new Projection(this.drawing, entities, 'cut').start();
  }

  findConnectedCurves(curve: SketchCurve): ObjectCollection {
    const first = this.drawing.own(curve);
    const alike = this.drawing.curves.filter((other) => other.isConstruction === first.isConstruction);
    return new ObjectCollection(chainThrough(first, alike).map((link) => link.curve));
  }

  offset(curves: ObjectCollection, directionPoint: Point3D, offset: number): ObjectCollection {
    const constraint = new OffsetConstraint(this.drawing, this.drawing.ownCurves(curves.items()), false);
    return new ObjectCollection(constraint.placeTowards(directionPoint.vec, offset).childCurves);
  }

  private ownEntities(entities: ObjectCollection<SketchEntity>): SketchEntity[] {
    return entities.items().map((entity) => this.drawing.own(entity));
  }

  move(entities: ObjectCollection<SketchEntity>, { transform }: Matrix3D): boolean {
    moveEntities(this.drawing, this.ownEntities(entities), transform);
    return true;
  }

  copy(
    entities: ObjectCollection<SketchEntity>,
    { transform }: Matrix3D,
    targetSketch: Sketch | null,
  ): ObjectCollection {
    const originals = this.ownEntities(entities);
    const parts = originals.flatMap((entity) => [entity, ...entity.anchors]);
    if (parts.some((entity) => entity.sketchDimensions.count > 0)) {
      this.caution('the mock copies curves without their dimensions, so the copies will not follow a parameter.');
    }
    if (parts.some((entity) => entity.geometricConstraints.count > 0)) {
      note(
        'The mock copied sketch curves without their constraints, so a dimension may move them as Fusion would not.',
      );
    }
    const copies = copyEntities(originals, transform, (targetSketch ?? this).drawing);
    return new ObjectCollection([...copies.values()].sort((a, b) => Number('ends' in b) - Number('ends' in a)));
  }

  setConstructionState(curves: SketchCurve[], state: number): boolean {
    for (const curve of this.drawing.ownCurves(curves))
      curve.isConstruction = state === TOGGLE ? !curve.isConstruction : state === TURN_ON;
    return true;
  }

  setCenterlineState(lines: SketchLine[], state: number): boolean {
    for (const line of lines) line.isCenterLine = state === TOGGLE ? !line.isCenterLine : state === TURN_ON;
    return true;
  }

  addCenterToCenterSlot(...slot: SlotArguments): ApiObject[] {
    return addSlot(this.drawing, 'centers', ...slot);
  }

  addCenterPointSlot(...slot: SlotArguments): ApiObject[] {
    return addSlot(this.drawing, 'middle', ...slot);
  }

  addOverallSlot(...slot: SlotArguments): ApiObject[] {
    return addSlot(this.drawing, 'tips', ...slot);
  }
}
