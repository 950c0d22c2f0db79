import { dot, negate, scale } from '../../../protocol/vector.ts';
import { unite } from '../../kernel/booleans.ts';
import { frameAround, makeTurned } from '../../kernel/primitives.ts';
import { Shape } from '../../kernel/shape.ts';
import { type Axis, IDENTITY, type Transform, transformAxis } from '../../kernel/transform.ts';
import { Point3D, Vector3D } from '../core/points.ts';
import type { Component } from '../design/component.ts';
import { FusionError, fusionError, unsupported } from '../outcomes.ts';
import type { ModelParameter } from '../parameters/parameter.ts';
import type { ValueInput } from '../parameters/value-input.ts';
import { DIRECTION, type ExtentDefinition, ThroughAllExtentDefinition, ToEntityExtentDefinition } from './extents.ts';
import { FeatureCollection } from './feature.ts';
import { HoleFeatureInput, type HolePosition } from './hole-input.ts';
import { clearingDistance, flatDistance, requireLength, trimToEntity } from './reach.ts';
import { cautionMisses, ToolFeature } from './tool-feature.ts';

const DRILL_POINT = (118 * Math.PI) / 180;

export class HoleFeature extends ToolFeature {
  readonly holeType: number;
  readonly holeDiameter: ModelParameter;
  readonly tipAngle: ModelParameter;
  readonly extentDefinition: ExtentDefinition;
  readonly counterboreDiameter: ModelParameter | null = null;
  readonly counterboreDepth: ModelParameter | null = null;
  readonly countersinkDiameter: ModelParameter | null = null;
  readonly countersinkAngle: ModelParameter | null = null;
  private readonly placing: HolePosition;
  private readonly offsets: ModelParameter[];
  private readonly isReversed: boolean;
  private axes: Axis[] = [];
  /** Its extent, when each hole must find its own end. */
  private unevenEnd?: ToEntityExtentDefinition;

  constructor(component: Component, input: HoleFeatureInput) {
    super(component, 'Hole', input);
    const { placing, depth, mouth, tap } = input;
    if (!placing) throw fusionError('the hole has no position: call setPositionBySketchPoint first');
    if (!depth) throw fusionError('the hole has no extent: call setDistanceExtent or setAllExtent first');
    if (input.heading === DIRECTION.symmetric) throw unsupported('a hole that goes both ways');
    this.placing = placing;
    this.isReversed = input.isDefaultDirection === (input.heading === DIRECTION.negative);
    this.extentDefinition = depth.boundTo(this, 'HoleDepth');
    this.holeDiameter = this.parameter(tap ? tap.minorDiameter : input.diameter, 'length', 'HoleDiameter');
    if (tap)
      this.assume("a tapped hole is drilled to the thread's basic minor diameter. Fusion adds the class's tolerance.");
    this.tipAngle = this.parameter(input.tipAngle ?? DRILL_POINT, 'angle', 'TipAngle');
    this.offsets = (placing.offsetInputs ?? []).map((offset) => this.parameter(offset, 'length', 'EdgeDistance'));
    this.holeType = ['simple', 'counterbore', 'countersink'].indexOf(mouth.kind);
    if (mouth.kind === 'counterbore') {
      this.counterboreDiameter = this.parameter(mouth.diameter, 'length', 'CBDiameter');
      this.counterboreDepth = this.parameter(mouth.depth, 'length', 'CBDepth');
    } else if (mouth.kind === 'countersink') {
      this.countersinkDiameter = this.parameter(mouth.diameter, 'length', 'CSDiameter');
      this.countersinkAngle = this.parameter(mouth.angle, 'angle', 'CSAngle');
    }
  }

  get position(): Point3D {
    return Point3D.from(this.axes[0]!.origin);
  }

  get direction(): Vector3D {
    return Vector3D.from(this.axes[0]!.direction);
  }

  /** To the shoulder, with the drill point beyond. Negative when the hole goes the other way, and none when its end is not flat. */
  private depthAlong({ origin, direction }: Axis): number | undefined {
    const extent = this.extentDefinition;
    if (extent instanceof ThroughAllExtentDefinition) return clearingDistance(this.parentComponent, origin);
    if (!(extent instanceof ToEntityExtentDefinition)) return requireLength(extent.size, "the hole's depth");
    const depth = flatDistance(extent.entity, this.parentComponent, origin, direction);
    return depth === undefined ? undefined : requireLength(depth, "the hole's depth");
  }

  /** The corners from the rim down to where the plain bore begins. */
  private mouthOutline(radius: number): [number, number][] {
    const wide = ((this.counterboreDiameter ?? this.countersinkDiameter)?.value ?? Number.NaN) / 2;
    if (Number.isNaN(wide)) return [[radius, 0]];
    if (wide <= radius) throw fusionError('a counterbore or countersink must be wider than its hole');
    const angle = this.countersinkAngle?.value;
    if (angle !== undefined && !(angle > 0 && angle < Math.PI))
      throw fusionError("a countersink's angle must lie between 0 and 180 degrees. Was it given in degrees?");
    const depth = this.counterboreDepth?.value ?? (wide - radius) / Math.tan(angle! / 2);
    if (!(depth > 0)) throw fusionError('a counterbore or countersink must have some depth');
    return this.counterboreDepth
      ? [
          [wide, 0],
          [wide, depth],
          [radius, depth],
        ]
      : [
          [wide, 0],
          [radius, depth],
        ];
  }

  /** A drill along Z. */
  private drill(depth: number): Shape {
    const radius = this.holeDiameter.value / 2;
    if (!(radius > 0)) throw fusionError("the hole's diameter must be above zero");
    const mouth = this.mouthOutline(radius);
    if (mouth.at(-1)![1] > depth) throw fusionError('the counterbore or countersink is deeper than the hole');
    if (!(this.tipAngle.value > 0 && this.tipAngle.value <= Math.PI + 1e-9))
      throw fusionError('the tip angle must lie between 0 and 180 degrees');
    const point = radius / Math.tan(this.tipAngle.value / 2);
    const drill = makeTurned(
      { origin: IDENTITY.origin, direction: IDENTITY.z },
      [[0, 0], ...mouth, [radius, depth], [0, depth + point]],
      '',
    );
    return new Shape(drill.raw, (face, index) => [
      drill.faceOf(face)!.box.min[2] >= depth - 1e-9 ? 'end' : `side${index}`,
    ]);
  }

  private placeDrill(drill: Shape, { origin, direction }: Axis, hole: number): Shape {
    const { raw } = drill.transformed(frameAround(origin, direction));
    return new Shape(raw, (_, index) => [
      `${this.tag}${drill.patches[index]!.names[0]}.${hole}`,
      `${this.tag}hole${hole}.${index}`,
    ]);
  }

  /** A hole that ends on a body, or on a curved or tilted face. */
  private drillUpTo(extent: ToEntityExtentDefinition, axis: Axis, hole: number): Shape[] {
    const long = this.placeDrill(this.drill(clearingDistance(this.parentComponent, axis.origin)), axis, hole);
    const endAt = (pick: (heights: number[]) => number) => {
      const heights = long.faces.map(({ area }) => dot(area.centroid, axis.direction));
      return long.faces[heights.indexOf(pick(heights))]!.names[0]!;
    };
    const names = { start: endAt((all) => Math.min(...all)), end: endAt((all) => Math.max(...all)) };
    const trimmed = trimToEntity(long, extent, this.parentComponent, axis.direction, names);
    if (!trimmed) throw unsupported('a hole up to something that does not lie across the whole of its way');
    return unite(trimmed);
  }

  private drillsTo(depth: number): Shape[] {
    const drill = this.drill(depth);
    return this.axes.map((axis, hole) => this.placeDrill(drill, axis, hole));
  }

  protected override lengthenedTools(): Shape[] | undefined {
    const goesThrough = this.extentDefinition instanceof ThroughAllExtentDefinition;
    return goesThrough ? this.drillsTo(this.depthAlong(this.axes[0]!)!) : undefined;
  }

  protected override adjustedTools(transform: Transform): Shape[] | undefined {
    const end = this.unevenEnd;
    return end && this.axes.flatMap((axis, hole) => this.drillUpTo(end, transformAxis(transform, axis), hole));
  }

  protected buildTools(): Shape[] {
    const placed = this.placing.locate(
      this.parentComponent,
      this.offsets.map((offset) => offset.value),
    );
    const axes = placed.map((axis) => (this.isReversed ? { ...axis, direction: negate(axis.direction) } : axis));
    const depth = this.depthAlong(axes[0]!);
    this.unevenEnd = depth === undefined ? (this.extentDefinition as ToEntityExtentDefinition) : undefined;
    if (depth === undefined) {
      this.assume('a hole up to a body, or a curved or tilted face, ends on that surface and has no drill point.');
      this.axes = axes;
      return axes.flatMap((axis, hole) => this.drillUpTo(this.unevenEnd!, axis, hole));
    }
    this.axes = axes.map(({ origin, direction }) => ({ origin, direction: scale(direction, Math.sign(depth)) }));
    return this.drillsTo(Math.abs(depth));
  }

  protected override compute(): void {
    try {
      super.compute();
    } catch (error) {
      if (!(error instanceof FusionError && error.text.startsWith('No target body'))) throw error;
      throw fusionError(
        `${error.text} A hole runs against the normal of its sketch or face; isDefaultDirection = False reverses it.`,
      );
    }
    cautionMisses(
      this,
      this.axes.map((_, hole) => `${this.tag}hole${hole}.`),
      'holes',
    );
  }
}

export class HoleFeatures extends FeatureCollection<HoleFeature, HoleFeatureInput> {
  constructor(component: Component) {
    super(component, HoleFeature);
  }

  createSimpleInput(holeDiameter: ValueInput): HoleFeatureInput {
    return new HoleFeatureInput(holeDiameter, { kind: 'simple' });
  }

  createCounterboreInput(holeDiameter: ValueInput, diameter: ValueInput, depth: ValueInput): HoleFeatureInput {
    return new HoleFeatureInput(holeDiameter, { kind: 'counterbore', diameter, depth });
  }

  createCountersinkInput(holeDiameter: ValueInput, diameter: ValueInput, angle: ValueInput): HoleFeatureInput {
    return new HoleFeatureInput(holeDiameter, { kind: 'countersink', diameter, angle });
  }
}
