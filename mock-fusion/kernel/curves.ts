/** Between curve data and the kernel's edges, wires and flat faces. */
import type { Geom_BSplineCurve, TopoDS_Edge, TopoDS_Face, TopoDS_Wire } from 'replicad-opencascadejs';
import { normalize, type Vec3 } from '../../protocol/vector.ts';
import { takeVec, toAx2, toAx3, toPoint } from './convert.ts';
import type { CurveData, SplineData } from './geometry.ts';
import { KernelFailure, oc } from './opencascade.ts';
import type { Frame } from './transform.ts';

export function numberArray<T extends { SetValue(index: number, value: number): void }>(array: T, values: number[]): T {
  for (const [index, value] of values.entries()) array.SetValue(index + 1, value);
  return array;
}

function makeSpline({ degree, points, knots, weights }: SplineData): Geom_BSplineCurve {
  using poles = new oc.NCollection_Array1_gp_Pnt(1, points.length);
  for (const [index, point] of points.entries()) poles.SetValue(index + 1, toPoint(point));
  const counts = new Map<number, number>();
  for (const knot of knots) counts.set(knot, (counts.get(knot) ?? 0) + 1);
  using distinct = numberArray(new oc.NCollection_Array1_double(1, counts.size), [...counts.keys()]);
  using repeats = numberArray(new oc.NCollection_Array1_int(1, counts.size), [...counts.values()]);
  if (!weights) return new oc.Geom_BSplineCurve(poles, distinct, repeats, degree, false);
  using rational = numberArray(new oc.NCollection_Array1_double(1, weights.length), weights);
  return new oc.Geom_BSplineCurve(poles, rational, distinct, repeats, degree, false, true);
}

function edgeMaker(curve: CurveData) {
  if (curve.kind === 'line') return new oc.BRepBuilderAPI_MakeEdge(toPoint(curve.start), toPoint(curve.end));
  if (curve.kind === 'spline') return new oc.BRepBuilderAPI_MakeEdge(makeSpline(curve));
  const axes = toAx2(curve.center, curve.normal, curve.xAxis);
  const { startAngle, endAngle } = curve;
  if (curve.kind === 'circle')
    return new oc.BRepBuilderAPI_MakeEdge(new oc.gp_Circ(axes, curve.radius), startAngle, endAngle);
  return new oc.BRepBuilderAPI_MakeEdge(
    new oc.gp_Elips(axes, curve.majorRadius, curve.minorRadius),
    startAngle,
    endAngle,
  );
}

export function makeEdge(curve: CurveData): TopoDS_Edge {
  using maker = edgeMaker(curve);
  if (!maker.IsDone()) throw new KernelFailure('a curve has no length');
  return maker.Edge();
}

/** Each edge must start where the one before it ends. */
export function makeWire(edges: readonly TopoDS_Edge[]): TopoDS_Wire {
  using maker = new oc.BRepBuilderAPI_MakeWire();
  for (const edge of edges) {
    maker.Add(edge);
    if (!maker.IsDone()) throw new KernelFailure('the curves do not join up');
  }
  return maker.Wire();
}

/** The outer wire must run anticlockwise about the plane's normal, and the holes clockwise. */
export function makeFlatFace(plane: Frame, outer: TopoDS_Wire, holes: readonly TopoDS_Wire[] = []): TopoDS_Face {
  using maker = new oc.BRepBuilderAPI_MakeFace(new oc.gp_Pln(toAx3(plane.origin, plane.z, plane.x)), outer, true);
  for (const hole of holes) maker.Add(hole);
  return maker.Face();
}

function toSpline(edge: TopoDS_Edge): Geom_BSplineCurve {
  const { returnValue: curve, First, Last } = oc.BRep_Tool.Curve(edge, 0, 0);
  const trimmed = new oc.Geom_TrimmedCurve(curve, First, Last, true, true);
  const spline = oc.GeomConvert.CurveToBSplineCurve(trimmed, oc.Convert_ParameterisationType.Convert_TgtThetaOver2);
  if (spline.IsPeriodic()) spline.SetNotPeriodic();
  return spline;
}

function splineData(spline: Geom_BSplineCurve): SplineData {
  const each = <T>(count: number, read: (index: number) => T) => Array.from({ length: count }, (_, i) => read(i + 1));
  return {
    kind: 'spline',
    degree: spline.Degree(),
    points: each(spline.NbPoles(), (i) => takeVec(spline.Pole(i))),
    knots: each(spline.NbKnots(), (i) => new Array<number>(spline.Multiplicity(i)).fill(spline.Knot(i))).flat(),
    weights: spline.IsRational() ? each(spline.NbPoles(), (i) => spline.Weight(i)) : undefined,
  };
}

/** The edge's curve in its own direction, whichever way the edge is oriented. */
export function readCurve(edge: TopoDS_Edge): CurveData {
  using curve = new oc.BRepAdaptor_Curve(edge);
  const [first, last] = [curve.FirstParameter(), curve.LastParameter()];
  const type = curve.GetType();
  const types = oc.GeomAbs_CurveType;
  if (type === types.GeomAbs_Circle || type === types.GeomAbs_Ellipse) {
    using conic = type === types.GeomAbs_Circle ? curve.Circle() : curve.Ellipse();
    using axes = conic.Position();
    const placed = {
      center: takeVec(axes.Location()),
      normal: takeVec(axes.Direction()),
      xAxis: takeVec(axes.XDirection()),
      startAngle: first,
      endAngle: last,
    };
    if (conic instanceof oc.gp_Circ) return { kind: 'circle', ...placed, radius: conic.Radius() };
    return { kind: 'ellipse', ...placed, majorRadius: conic.MajorRadius(), minorRadius: conic.MinorRadius() };
  }
  const spline = type === types.GeomAbs_Line ? undefined : splineData(toSpline(edge));
  if (spline && spline.points.length > 2) return spline;
  return { kind: 'line', start: takeVec(curve.EvalD0(first)), end: takeVec(curve.EvalD0(last)) };
}

/** The point and unit tangent at `fraction` of the edge's parameter range, in the curve's own direction. */
export function sampleEdge(edge: TopoDS_Edge, fraction: number): { point: Vec3; tangent: Vec3 } {
  using curve = new oc.BRepAdaptor_Curve(edge);
  const at = curve.FirstParameter() + fraction * (curve.LastParameter() - curve.FirstParameter());
  return { point: takeVec(curve.EvalD0(at)), tangent: normalize(takeVec(curve.EvalDN(at, 1))) };
}

/** One spline through several curves that run on from each other. */
export function joinAsSpline(curves: readonly CurveData[]): SplineData {
  const pieces = curves.map((curve) => toSpline(makeEdge(curve)));
  const degree = Math.max(...pieces.map((piece) => piece.Degree()));
  const joined: Required<SplineData> = { kind: 'spline', degree, points: [], knots: [], weights: [] };
  for (const [index, piece] of pieces.entries()) {
    piece.IncreaseDegree(degree);
    const { points, knots, weights = points.map(() => 1) } = splineData(piece);
    const shift = (joined.knots.pop() ?? 0) - knots[0]!;
    const weightScale = (joined.weights.at(-1) ?? 1) / weights[0]!;
    const shared = index === 0 ? 0 : 1;
    joined.points.push(...points.slice(shared));
    joined.weights.push(...weights.slice(shared).map((weight) => weight * weightScale));
    joined.knots.push(...knots.slice(shared * (degree + 1)).map((knot) => knot + shift));
  }
  return joined;
}
