import { distance } from '../../../../protocol/vector.ts';
import { TOLERANCE } from '../../../kernel/geometry.ts';
import { controlSpline, fitSpline } from '../../../kernel/planar/splines.ts';
import type { ApiObject } from '../../api-object.ts';
import type { NurbsCurve3D, ObjectCollection } from '../../core/index.ts';
import { fusionError } from '../../outcomes.ts';
import type { Drawing } from '../drawing.ts';
import type { SketchCurve } from '../entities/curve.ts';
import { type Anchor, placeOf } from '../entities/point.ts';
import {
  conicWeights,
  SketchConicCurve,
  SketchControlPointSpline,
  SketchFittedSpline,
  SketchFixedSpline,
  splineOfDegree,
} from '../entities/splines.ts';
import { CurvesOf } from './curves-of.ts';

/** A point given twice running counts once. */
function distinctAnchors(drawing: Drawing, points: readonly ApiObject[], fewest: number): Anchor[] {
  const anchors = points.map((point) => drawing.anchor(point));
  const distinct = anchors.filter(
    (anchor, i) => i === 0 || distance(placeOf(anchor), placeOf(anchors[i - 1]!)) > TOLERANCE,
  );
  if (distinct.length < fewest) throw fusionError(`invalid argument: at least ${fewest} different points are needed`);
  return distinct;
}

export class SketchFittedSplines extends CurvesOf<SketchFittedSpline> {
  constructor(drawing: Drawing) {
    super(drawing, SketchFittedSpline);
  }

  add(fitPoints: ObjectCollection): SketchFittedSpline {
    const anchors = distinctAnchors(this.drawing, fitPoints.items(), 2);
    return this.drawing.add(SketchFittedSpline, anchors, fitSpline(anchors.map(placeOf), false));
  }
}

export class SketchFixedSplines extends CurvesOf<SketchFixedSpline> {
  constructor(drawing: Drawing) {
    super(drawing, SketchFixedSpline);
  }

  addByNurbsCurve(nurbsCurve: NurbsCurve3D): SketchCurve {
    return this.drawing.draw(nurbsCurve.data);
  }
}

export class SketchControlPointSplines extends CurvesOf<SketchControlPointSpline> {
  constructor(drawing: Drawing) {
    super(drawing, SketchControlPointSpline);
  }

  add(controlPoints: ApiObject[], degree: number): SketchControlPointSpline {
    distinctAnchors(this.drawing, controlPoints, 2);
    const anchors = controlPoints.map((point) => this.drawing.anchor(point));
    return this.drawing.add(SketchControlPointSpline, anchors, splineOfDegree(anchors.map(placeOf), degree));
  }
}

export class SketchConicCurves extends CurvesOf<SketchConicCurve> {
  constructor(drawing: Drawing) {
    super(drawing, SketchConicCurve);
  }

  add(startPoint: ApiObject, endPoint: ApiObject, apexPoint: ApiObject, rhoValue: number): SketchConicCurve {
    const anchors = distinctAnchors(this.drawing, [startPoint, apexPoint, endPoint], 3);
    const shape = { ...controlSpline(anchors.map(placeOf), 2), weights: conicWeights(rhoValue) };
    return this.drawing.add(SketchConicCurve, anchors, shape);
  }
}
