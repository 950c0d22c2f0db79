import { add, scale } from '../../../../protocol/vector.ts';
import { holds } from '../../../kernel/planar/solver.ts';
import { ApiCollection } from '../../api-object.ts';
import type { Point3D } from '../../core/index.ts';
import { ValueInput } from '../../parameters/index.ts';
import type { Drawing } from '../drawing.ts';
import type { SketchCurve } from '../entities/curve.ts';
import type { SketchEntity } from '../entities/entity.ts';
import type { SketchLine } from '../entities/line.ts';
import type { SketchPoint } from '../entities/point.ts';
import { chainOf, isClosedChain } from '../tools/chains.ts';
import { impose } from './cluster.ts';
import {
  CoincidentConstraint,
  CollinearConstraint,
  ConcentricConstraint,
  EqualConstraint,
  HorizontalConstraint,
  HorizontalPointsConstraint,
  MidPointConstraint,
  ParallelConstraint,
  PerpendicularConstraint,
  PolygonConstraint,
  SymmetryConstraint,
  VerticalConstraint,
  VerticalPointsConstraint,
  wrongKinds,
} from './constraints.ts';
import { OffsetConstraint, OffsetConstraintInput } from './offsets.ts';
import {
  CircularPatternConstraint,
  CircularPatternConstraintInput,
  RectangularPatternConstraint,
  RectangularPatternConstraintInput,
} from './patterns.ts';
import type { Relation } from './relation.ts';
import { TangentConstraint } from './tangent.ts';

type Lines = [SketchLine, SketchLine];
type Curves = [SketchCurve, SketchCurve];

export class GeometricConstraints extends ApiCollection<Relation> {
  constructor(private readonly drawing: Drawing) {
    super();
  }

  items(): readonly Relation[] {
    return this.drawing.relations.filter((relation) => relation.listing === 'constraint');
  }

  private constrain<Members extends SketchEntity[]>(
    Kind: new (drawing: Drawing, members: Members) => Relation,
    members: Members,
  ): Relation {
    return impose(new Kind(this.drawing, members.map((member) => this.drawing.own(member)) as Members));
  }

  addCoincident(...members: [SketchPoint, SketchEntity]): Relation {
    return this.constrain(CoincidentConstraint, members);
  }

  addCollinear(...lines: Lines): Relation {
    return this.constrain(CollinearConstraint, lines);
  }

  addConcentric(...curves: Curves): Relation {
    return this.constrain(ConcentricConstraint, curves);
  }

  addMidPoint(...members: [SketchPoint, SketchCurve]): Relation {
    return this.constrain(MidPointConstraint, members);
  }

  addParallel(...lines: Lines): Relation {
    return this.constrain(ParallelConstraint, lines);
  }

  addPerpendicular(...lines: Lines): Relation {
    return this.constrain(PerpendicularConstraint, lines);
  }

  addHorizontal(...line: [SketchLine]): Relation {
    return this.constrain(HorizontalConstraint, line);
  }

  addVertical(...line: [SketchLine]): Relation {
    return this.constrain(VerticalConstraint, line);
  }

  addHorizontalPoints(...points: [SketchPoint, SketchPoint]): Relation {
    return this.constrain(HorizontalPointsConstraint, points);
  }

  addVerticalPoints(...points: [SketchPoint, SketchPoint]): Relation {
    return this.constrain(VerticalPointsConstraint, points);
  }

  addTangent(...curves: Curves): Relation {
    return this.constrain(TangentConstraint, curves);
  }

  addEqual(...curves: Curves): Relation {
    return this.constrain(EqualConstraint, curves);
  }

  addSymmetry(...members: [SketchEntity, SketchEntity, SketchLine]): Relation {
    return this.constrain(SymmetryConstraint, members);
  }

  addPolygon(lines: SketchLine[]): Relation {
    const chain = chainOf(this.drawing.ownCurves(lines));
    if (chain.length < 3 || !isClosedChain(chain)) throw wrongKinds('a polygon needs at least three lines that close');
    const corners = chain.map(({ curve, isReversed }) => curve.ends[Number(isReversed)]!);
    const center = this.drawing.pointFor(scale(corners.map(({ place }) => place).reduce(add), 1 / corners.length));
    const polygon = new PolygonConstraint(this.drawing, [center, ...corners]);
    if (polygon.equations().every(holds)) return polygon.attach();
    center.remove();
    throw wrongKinds('the lines do not form a regular polygon');
  }

  createOffsetInput(curves: SketchCurve[], offset: ValueInput): OffsetConstraintInput {
    return new OffsetConstraintInput(curves, offset);
  }

  addOffset2({ curves, offset, dimensionPoint, isTopologyMatched }: OffsetConstraintInput): OffsetConstraint {
    const constraint = new OffsetConstraint(this.drawing, this.drawing.ownCurves(curves), isTopologyMatched);
    return constraint.place(offset, dimensionPoint?.vec);
  }

  addOffset(curves: SketchCurve[], offset: ValueInput, basePoint: Point3D): OffsetConstraint {
    return new OffsetConstraint(this.drawing, this.drawing.ownCurves(curves), false).place(offset, basePoint.vec);
  }

  addTwoSidesOffset(input: OffsetConstraintInput, linkOffsets: boolean): OffsetConstraint[] {
    const first = this.addOffset2(input);
    const linked = linkOffsets ? first.dimension.parameter : null;
    const second = new OffsetConstraint(this.drawing, first.parentCurves, input.isTopologyMatched, -1);
    return [first, second.place(linked ? ValueInput.createByString(linked.name) : input.offset)];
  }

  createRectangularPatternInput(entities: SketchEntity[], distanceType: number): RectangularPatternConstraintInput {
    return new RectangularPatternConstraintInput(entities, distanceType);
  }

  addRectangularPattern(input: RectangularPatternConstraintInput): Relation {
    return new RectangularPatternConstraint(this.drawing, input).start();
  }

  createCircularPatternInput(entities: SketchEntity[], centerPoint: SketchPoint): CircularPatternConstraintInput {
    return new CircularPatternConstraintInput(entities, centerPoint);
  }

  addCircularPattern(input: CircularPatternConstraintInput): Relation {
    return new CircularPatternConstraint(this.drawing, input).start();
  }
}
