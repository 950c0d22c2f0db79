import { describe, expect, test } from 'vitest';
import { cases, resultOf, saying, warningsOf } from './snippets.ts';

const { PI, SQRT2, sqrt } = Math;

test('a copy that leaves its constraints behind says so', async () => {
  const copying = 'sk.copy(collection(line), adsk.core.Matrix3D.create())';
  const line = 'line = lines.addByTwoPoints(P(1, 1), P(2, 1))';
  expect((await resultOf(`${line}\ngc.addHorizontal(line)\n${copying}`)).notes).toEqual([saying('constraints')]);
  expect((await resultOf(`${line}\n${copying}`)).notes).toBeUndefined();
});

describe('adsk.core geometry', () => {
  cases([
    [
      'a matrix turns about a pivot, is row-major, and multiplies on the left',
      `
      turn, shift = adsk.core.Matrix3D.create(), adsk.core.Matrix3D.create()
      turn.setToRotation(math.pi / 2, adsk.core.Vector3D.create(0, 0, 2), P(1, 0))
      shift.translation = adsk.core.Vector3D.create(5, 0, 0)
      shift.translation.x = 99
      turn.transformBy(shift)
      point = P(2, 0, 3)
      point.transformBy(turn)
      return [point.asArray(), turn.asArray()[3::4]]`,
      [
        [6, 1, 3],
        [6, -1, 0, 1],
      ],
    ],
    [
      'a matrix turns one vector onto another, opposed ones too',
      `
      answers = []
      for to in ((0, 3, 4), (-1, 0, 0)):
          matrix, vector = adsk.core.Matrix3D.create(), adsk.core.Vector3D.create(5, 0, 0)
          matrix.setToRotateTo(vector, adsk.core.Vector3D.create(*to))
          vector.transformBy(matrix)
          answers.append(vector.asArray())
      return answers`,
      [
        [0, 3, 4],
        [-5, 0, 0],
      ],
    ],
    [
      'an arc and its NURBS form evaluate alike',
      `
      arc = adsk.core.Arc3D.createByThreePoints(P(2, 0), P(0, 2), P(-2, 0))
      answers = []
      for evaluator in (arc.evaluator, arc.asNurbsCurve.evaluator):
          _, start, end = evaluator.getParameterExtents()
          third = evaluator.getParameterAtLength(start, 2 * math.pi / 3)[1]
          answers.append([evaluator.getLengthAtParameter(start, end)[1], evaluator.getPointAtParameter(third)[1].asArray(), evaluator.getCurvature(third)[2]])
      return answers`,
      Array(2).fill([2 * PI, [1, sqrt(3), 0], 0.5]),
    ],
    [
      'lines and planes meet curves and surfaces',
      `
      line = adsk.core.Line3D.create(P(-9, 3), P(9, 3))
      circle = adsk.core.Circle3D.createByCenter(P(0, 0), adsk.core.Vector3D.create(0, 0, 1), 5)
      plane = adsk.core.Plane.create(P(3, 0), adsk.core.Vector3D.create(1, 0, 0))
      found = [line.intersectWithCurve(circle), line.intersectWithSurface(adsk.core.Sphere.create(P(0, 0), 5)), plane.intersectWithCurve(circle)]
      return [sorted((p.asArray()[:2] for p in points), key=sum) for points in found]`,
      [
        [
          [-4, 3],
          [4, 3],
        ],
        [
          [-4, 3],
          [4, 3],
        ],
        [
          [3, -4],
          [3, 4],
        ],
      ],
    ],
    [
      'a collection keeps duplicates and compares entities',
      `
      items = collection(origin, sk)
      items.add(sk.originPoint)
      return [items.count, items.find(sk.originPoint, 1), items.removeByItem(sk), items.contains(sk)]`,
      [3, 2, true, false],
    ],
  ]);
});

describe('profiles', () => {
  cases([
    [
      'a circle in a rectangle gives the plate and the disc',
      `
      lines.addTwoPointRectangle(P(0, 0), P(4, 3))
      circles.addByCenterRadius(P(1, 1), 0.5)
      return [areas(), [p.profileLoops.count for p in sk.profiles], sk.sketchPoints.count]`,
      [[PI / 4, 12 - PI / 4], [2, 1], 6],
    ],
    [
      'crossing curves split each other',
      `
      circles.addByCenterRadius(P(0, 0), 1)
      circles.addByCenterRadius(P(1, 0), 1)
      return areas()`,
      [(2 * PI) / 3 - sqrt(3) / 2, PI / 3 + sqrt(3) / 2, PI / 3 + sqrt(3) / 2],
    ],
    [
      'tangent, doubled, dangling and construction curves',
      `
      lines.addTwoPointRectangle(P(-1, -1), P(1, 1))
      circles.addByCenterRadius(P(0, 0), 1)
      circles.addByCenterRadius(P(0, 0), 1)
      lines.addByTwoPoints(P(-3, 1), P(0.5, 1))
      lines.addByTwoPoints(P(0, 0), P(0.2, 0))
      lines.addByTwoPoints(P(-2, -2), P(2, 2)).isConstruction = True
      return areas()`,
      [...Array(4).fill(1 - PI / 4), PI],
    ],
    [
      'ends that only coincide close a loop, within tolerance',
      `
      lines.addByTwoPoints(P(-1, 5e-7), P(1, 0))
      arcs.addByThreePoints(P(1 + 5e-7, 0), P(0, 1), P(-1, 0))
      return extrude(sk.profiles[0]).bodies[0].volume`,
      PI / 2,
      5,
    ],
    [
      'an open outline gives none',
      `
      polyline((0, 0), (1, 0), (1, 1), (0, 0.001))
      return sk.profiles.count`,
      0,
    ],
    [
      'a line cuts an ellipse and a spline',
      `
      sk.sketchCurves.sketchEllipses.add(P(0, 0), P(3, 0), P(1.8, 1.6))
      lines.addByTwoPoints(P(-5, -5), P(5, 5))
      sk.sketchCurves.sketchConicCurves.add(P(10, 0), P(14, 0), P(12, 8), 0.5)
      lines.addByTwoPoints(P(9, 3), P(15, 3))
      return areas()`,
      [4 / 3, 3 * PI, 3 * PI],
    ],
    [
      'area properties of a right triangle',
      `
      polyline((0, 0), (3, 0), (0, 4), (0, 0))
      found = sk.profiles[0].areaProperties()
      return [found.perimeter, found.centroid.asArray(), found.getCentroidMomentsOfInertia()[1:3], sk.profiles[0].boundingBox.maxPoint.asArray()]`,
      [12, [1, 4 / 3, 0], [16 / 3, 3], [3, 4, 0]],
    ],
    [
      'closed curves off the plane give profiles where they lie',
      `
      circles.addByCenterRadius(P(0, 0, 2), 1)
      polyline((5, 0, 0), (7, 0, 0), (7, 0, 3), (5, 0, 0))
      return [areas(), extrude(largest()).bodies[0].boundingBox.minPoint.z]`,
      [[3, PI], 2],
    ],
    [
      'they are stale while computing is deferred',
      `
      sk.isComputeDeferred = True
      circles.addByCenterRadius(P(0, 0), 1)
      before = sk.profiles.count
      sk.isComputeDeferred = False
      return [before, sk.profiles.count]`,
      [0, 1],
    ],
    [
      'a feature keeps its whole region when later curves cut it up',
      `
      depth = parameter('depth', '10 mm')
      lines.addTwoPointRectangle(P(0, 0), P(4, 3))
      body = extrude(sk.profiles[0], 'depth').bodies[0]
      circles.addByCenterRadius(P(0, 0), 1)
      depth.expression = '20 mm'
      return body.volume`,
      24,
    ],
    [
      'a side that another curve touches from outside is still one face',
      `
      circles.addByCenterRadius(P(0, 0), 2)
      lines.addTwoPointRectangle(P(2, -1), P(3, 1))
      polyline((0, 2), (0, 3), (-2, 3), (-2, 0))
      return extrude(largest()).bodies[0].faces.count`,
      3,
    ],
  ]);
});

describe('curves', () => {
  cases([
    [
      'arcs are kept anticlockwise',
      `
      return [ends(arcs.addByCenterStartSweep(P(0, 0), P(1, 0), -math.pi / 2)), ends(arcs.addByThreePoints(P(-1, 0), P(0, 1), P(1, 0))),
              arcs.addByCenterStartEnd(P(0, 0), P(0, 2), P(5, 0)).length]`,
      [
        [
          [0, -1],
          [1, 0],
        ],
        [
          [1, 0],
          [-1, 0],
        ],
        3 * PI,
      ],
    ],
    [
      'rectangles and polygons',
      `
      lines.addCenterPointRectangle(P(0, 0), P(1, 2))
      lines.addThreePointRectangle(P(10, 0), P(13, 4), P(6, 3))
      lines.addScribedPolygon(P(20, 0), 6, 0, 1, True)
      flat = lines.addScribedPolygon(P(30, 0), 6, 0, 1, False)
      right = lines.addEdgePolygon(P(40, 0), P(41, 0), True, 4)
      return [areas(), ends(flat[0])[0][0], ends(right[1])[1]]`,
      [[1, 1.5 * sqrt(3), 2 * sqrt(3), 8, 25], 31, [41, -1]],
    ],
    [
      'circles by points and tangents',
      `
      a, b, c = polyline((0, 0), (3, 0), (0, 4), (0, 0))
      made = [circles.addByTwoPoints(P(0, 0), P(6, 8)), circles.addByThreePoints(P(0, 0), P(3, 0), P(0, 4)),
              circles.addByThreeTangents(a, b, c, P(0.1, 0.1)), circles.addByTwoTangents(a, c, 2, P(-1, 1))]
      return [xy(circle.centerSketchPoint) + [circle.radius] for circle in made]`,
      [
        [3, 4, 5],
        [1.5, 2, 2.5],
        [1, 1, 1],
        [-2, 2, 2],
      ],
    ],
    [
      'the three kinds of slot',
      `
      made = sk.addCenterToCenterSlot(P(0, 0), P(3, 0), V(2))
      sk.addOverallSlot(P(0, 5), P(3, 5), V(2))
      sk.addCenterPointSlot(P(0, 10), P(3, 10), V(2))
      return [areas(), [item.objectType.split('::')[-1] for item in made]]`,
      [
        [2 + PI, 6 + PI, 12 + PI],
        ['SketchArc', 'SketchArc', 'SketchLine', 'SketchLine', 'SketchLine'],
      ],
    ],
    [
      'a quarter of an ellipse',
      `
      vector = adsk.core.Vector3D.create
      sk.sketchCurves.sketchEllipticalArcs.addByAngle(P(0, 0), vector(3, 0, 0), vector(0, 2, 0), 0, math.pi / 2)
      polyline((0, 2), (0, 0), (3, 0))
      return extrude(sk.profiles[0]).bodies[0].volume`,
      1.5 * PI,
      5,
    ],
    [
      'a closed spline through points of a circle is nearly that circle',
      `
      spline = sk.sketchCurves.sketchFittedSplines.add(collection(*(P(math.cos(i * math.pi / 12), math.sin(i * math.pi / 12)) for i in range(24))))
      before = sk.profiles.count
      spline.isClosed = True
      return [before, extrude(sk.profiles[0]).bodies[0].volume, spline.fitPoints.count]`,
      [0, PI, 24],
      3,
    ],
    [
      'a fitted spline is the natural cubic',
      `
      spline = sk.sketchCurves.sketchFittedSplines.add(collection(P(-1, 0), P(0, 1), P(1, 0)))
      lines.addByTwoPoints(spline.startSketchPoint, spline.endSketchPoint)
      return areas()`,
      [1.25],
    ],
    [
      'a new fit point goes between its neighbours, also on a spline that returns to its start',
      `
      spline = sk.sketchCurves.sketchFittedSplines.add(collection(P(0, 0), P(1, 0), P(1, 1), P(0, 1), P(0, 0)))
      return spline.addFitPoint(0.125) == spline.fitPoints[1]`,
      true,
    ],
    [
      'only a shared end can be detached',
      `
      a, b = polyline((0, 0), (1, 0), (1, 1))
      return [a.startSketchPoint.detach(a) is None, a.endSketchPoint.detach(a) == a.endSketchPoint != b.startSketchPoint]`,
      [true, true],
    ],
    [
      'control-point and fixed splines',
      `
      points = [P(0, 0), P(1, 2), P(2, 2), P(3, 0)]
      spline = sk.sketchCurves.sketchControlPointSplines.add(points, 3)
      below = adsk.core.NurbsCurve3D.createNonRational([P(0, 0), P(1.5, -2), P(3, 0)], 2, [0, 0, 0, 1, 1, 1], False)
      sk.sketchCurves.sketchFixedSplines.addByNurbsCurve(below)
      return [error(lambda: setattr(spline, 'degree', 0)), areas()]`,
      [saying('degree'), [3 + 2]],
    ],
    [
      'a spline that crosses itself closes a region',
      `
      sk.sketchCurves.sketchControlPointSplines.add([P(-1, 0), P(3, 3), P(-3, 3), P(1, 0)], 3)
      return sk.profiles.count`,
      1,
    ],
    [
      'curves of no size are refused, and leave nothing',
      `
      calls = [lambda: lines.addScribedPolygon(P(1, 1), 2, 0, 1, True), lambda: circles.addByCenterRadius(P(0, 0), 0),
               lambda: lines.addTwoPointRectangle(P(0, 0), P(1, 0)), lambda: arcs.addByThreePoints(P(0, 0), P(1, 1), P(2, 2))]
      return [[error(call) for call in calls], sk.sketchPoints.count]`,
      [Array(4).fill(saying('invalid argument')), 1],
    ],
    [
      'deleting a curve takes its points and its profile',
      `
      circle = circles.addByCenterRadius(P(0, 0), 1)
      circle.deleteMe()
      return [circle.isValid, sk.sketchPoints.count, sk.profiles.count, error(lambda: circle.radius)]`,
      [false, 1, 0, saying('deleted')],
    ],
  ]);
});

describe('tools', () => {
  cases([
    [
      'fillets and chamfers',
      `
      a, b, c, d = lines.addTwoPointRectangle(P(0, 0), P(6, 4))
      at = lambda line: line.endSketchPoint.geometry
      arcs.addFillet(a, at(a), b, at(a), 1)
      lines.addDistanceChamfer(b, at(b), c, at(b), 1, 2)
      lines.addAngleChamfer(c, at(c), d, at(c), 1, math.pi / 4)
      return [areas(), error(lambda: arcs.addFillet(d, at(d), a, at(d), 9))]`,
      [[24 - (1 - PI / 4) - 1 - 0.5], saying('too large')],
    ],
    [
      'a fillet between crossing lines goes in the quadrant that is pointed at',
      `
      a, b = lines.addByTwoPoints(P(-3, 0), P(3, 0)), lines.addByTwoPoints(P(0, -3), P(0, 3))
      return [xy(arcs.addFillet(a, P(-3, 0), b, P(0, 3), 1).centerSketchPoint), ends(a)]`,
      [
        [-1, 1],
        [
          [-3, 0],
          [-1, 0],
        ],
      ],
    ],
    [
      'a fillet between lines that leave the plane',
      `
      a, b = polyline((0, 0, 0), (0, 0, 5), (3, 4, 5))
      arc = arcs.addFillet(a, P(0, 0, 5), b, P(0, 0, 5), 1)
      return [arc.geometry.center.asArray(), arc.length, a.length, b.length]`,
      [[0.6, 0.8, 4], PI / 2, 4, 4],
    ],
    [
      'an offset and its original can both be rounded afterwards',
      `
      a, b, c, d = outline = lines.addTwoPointRectangle(P(0, 0), P(6, 4))
      inner = sk.offset(collection(*outline), P(3, 2), 1)
      arcs.addFillet(d, P(0, 0), a, P(0, 0), 1)
      arcs.addFillet(inner[0], P(5, 1), inner[1], P(5, 1), 1)
      return areas()`,
      [7 + PI / 4, 16],
    ],
    [
      'a fillet between a line and an arc',
      `
      arc = arcs.addByCenterStartSweep(P(0, 0), P(4, 0), math.pi)
      line = lines.addByTwoPoints(arc.endSketchPoint, arc.startSketchPoint)
      return xy(arcs.addFillet(line, P(4, 0), arc, P(4, 0), 1).centerSketchPoint)`,
      [2 * SQRT2, 1],
    ],
    [
      'the old offset goes towards its point, and drops arcs that vanish',
      `
      a, b, c, d = lines.addTwoPointRectangle(P(0, 0), P(6, 4))
      arcs.addFillet(a, P(6, 0), b, P(6, 0), 0.5)
      return [sk.offset(sk.findConnectedCurves(a), P(3, 2), 1).count, areas()[0]]`,
      [4, 8],
    ],
    [
      'the new offset goes to the right of the flow, and follows its parameter',
      `
      gap = parameter('gap', '10 mm')
      outline = list(lines.addTwoPointRectangle(P(0, 0), P(6, 4)))
      gc.addOffset2(gc.createOffsetInput(outline, V('gap')))
      body = extrude(next(p for p in sk.profiles if p.profileLoops.count == 2)).bodies[0]
      before = body.volume
      gap.expression = '20 mm'
      return [before, body.volume, error(lambda: gc.addOffset2(gc.createOffsetInput(outline[::-1], V(3))))]`,
      [24, 56, saying('offset')],
    ],
    [
      'an open chain flows from the first curve given towards the second, however far along that is',
      `
      a, b, c = polyline((0, 0), (4, 0), (4, 4), (0, 4))
      return sorted(line.length for line in gc.addOffset2(gc.createOffsetInput([a, c, b], V(1))).childCurves)`,
      [5, 5, 6],
    ],
    [
      "an ellipse's offset adds its perimeter times the distance, and a disc",
      `
      ellipse = sk.sketchCurves.sketchEllipses.add(P(0, 0), P(3, 0), P(0, 2))
      sk.offset(collection(ellipse), P(9, 0), 0.5)
      return areas()[0] - 0.5 * ellipse.length`,
      PI / 4,
      5,
    ],
    [
      'trim, split, break and extend',
      `
      circle, line = circles.addByCenterRadius(P(0, 0), 5), lines.addByTwoPoints(P(-9, 3), P(9, 3))
      line.trim(P(8, 3))
      broken = line.breakCurve(P(0, 3))
      arc = circle.trim(P(0, 5))[0]
      short = lines.addByTwoPoints(P(0, 0), P(0, -1))
      short.extend(P(0, -1))
      return [[part.length for part in broken], circle.isValid, ends(arc), [part.length for part in short.split(P(0, -2))]]`,
      [
        [5, 8],
        false,
        [
          [-4, 3],
          [4, 3],
        ],
        [2, 3],
      ],
    ],
    [
      'move and copy, with a mirror',
      `
      arc = arcs.addByCenterStartSweep(P(0, 0), P(1, 0), math.pi / 2)
      shift, mirror = adsk.core.Matrix3D.create(), adsk.core.Matrix3D.create()
      shift.translation = adsk.core.Vector3D.create(2, 0, 0)
      mirror.setCell(0, 0, -1)
      sk.move(collection(arc), shift)
      copy = sk.copy(collection(arc), mirror)[0]
      return [ends(arc), ends(copy), copy.length]`,
      [
        [
          [3, 0],
          [2, 1],
        ],
        [
          [-2, 1],
          [-3, 0],
        ],
        PI / 2,
      ],
    ],
    [
      'an arc can be turned about its chord',
      `
      arc, turn = arcs.addByCenterStartSweep(P(0, 0), P(1, 0), math.pi), adsk.core.Matrix3D.create()
      turn.setToRotation(math.pi / 2, adsk.core.Vector3D.create(1, 0, 0), P(0, 0))
      sk.move(collection(arc), turn)
      return arc.boundingBox.maxPoint.asArray()`,
      [1, 0, 1],
    ],
    [
      'curves about the origin can be scaled about it',
      `
      double = adsk.core.Matrix3D.create()
      for i in range(3): double.setCell(i, i, 2)
      sk.move(collection(circles.addByCenterRadius(origin, 1)), double)
      return areas()`,
      [4 * PI],
    ],
    [
      'the copy of a spline keeps the bend that a tangent gave it',
      `
      spline = sk.sketchCurves.sketchFittedSplines.add(collection(P(0, 0), P(1, 1), P(2, 0)))
      gc.addTangent(spline, lines.addByTwoPoints(spline.endSketchPoint, P(6, -1)))
      tangent = sk.copy(collection(spline), adsk.core.Matrix3D.create())[0].geometry.evaluator.getTangent(1)[1]
      return tangent.y / tangent.x`,
      -0.25,
    ],
    [
      'sketch patterns follow their parameters',
      `
      count = parameter('holes', '4', '')
      ring = gc.createCircularPatternInput([circles.addByCenterRadius(P(3, 0), 0.5)], origin)
      ring.quantity = V('holes')
      pattern = gc.addCircularPattern(ring)
      count.expression = '6'
      grid = gc.createRectangularPatternInput([sk.sketchPoints.add(P(10, 0))], 1)
      grid.setDirectionOne(None, V(3), V(2))
      grid.setDirectionTwo(None, V(2), V(5))
      return [sk.profiles.count, xy(pattern.createdEntities[0].centerSketchPoint), xy(gc.addRectangularPattern(grid).createdEntities[-1])]`,
      [6, [1.5, 1.5 * sqrt(3)], [14, 5]],
    ],
  ]);
});

const BLOCK = `
      lines.addTwoPointRectangle(P(0, 0), P(4, 3))
      block = extrude(sk.profiles[0], 2)
      top = block.endFaces[0]`;

describe('planes and faces', () => {
  cases([
    [
      'the axes of the three origin planes',
      `
      planes = (root.xYConstructionPlane, root.xZConstructionPlane, root.yZConstructionPlane)
      return [root.sketches.add(plane).sketchToModelSpace(P(1, 2, 3)).asArray() for plane in planes]`,
      [
        [1, 2, 3],
        [1, 3, -2],
        [3, 2, -1],
      ],
    ],
    [
      "a face's sketch starts with its edges",
      `${BLOCK}
      on_top, bare = root.sketches.add(top), root.sketches.addWithoutEdges(top)
      counts = [on_top.sketchCurves.count, on_top.profiles.count, bare.sketchCurves.count]
      return [counts, on_top.origin.asArray(), on_top.sketchCurves[0].isReference, root.sketches.add(block.startFaces[0]).xDirection.asArray()]`,
      [[4, 1, 0], [0, 0, 2], true, [-1, 0, 0]],
    ],
    [
      'projection flattens, inclusion does not, and a cut takes the section',
      `${BLOCK}
      side, copy = root.sketches.add(root.xZConstructionPlane), root.sketches.add(root.xYConstructionPlane)
      seen = side.project(circles.addByCenterRadius(P(9, 9), 2))[0]
      included = copy.include(top)
      cut = root.sketches.add(root.xZConstructionPlane)
      rod = root.sketches.add(root.xYConstructionPlane)
      rod.sketchCurves.sketchCircles.addByCenterRadius(P(20, 0), 1)
      cut.projectCutEdges(extrude(rod.profiles[0], 5).bodies[0])
      return [seen.length, included.count, included[0].startSketchPoint.geometry.z, areas(cut)]`,
      [4, 4, 2, [10]],
    ],
    [
      "a body's silhouette, along its bore and from the side",
      `
      circles.addByCenterRadius(P(0, 0), 2)
      circles.addByCenterRadius(P(0, 0), 1)
      tube = extrude(largest(), 5).bodies[0]
      seen = [root.sketches.add(plane) for plane in (root.xYConstructionPlane, root.xZConstructionPlane)]
      return [[sketch.project(tube).count, areas(sketch)] for sketch in seen]`,
      [
        [2, [PI, 3 * PI]],
        [4, [20]],
      ],
    ],
    [
      "a profile's face lies in sketch space",
      `
      side = root.sketches.add(root.xZConstructionPlane)
      side.sketchCurves.sketchCircles.addByCenterRadius(P(1, 2), 3)
      return [side.profiles[0].face.area, side.profiles[0].face.centroid.asArray()]`,
      [9 * PI, [1, 2, 0]],
    ],
    [
      'construction planes',
      `${BLOCK}
      def plane(how, *inputs):
          definition = root.constructionPlanes.createInput()
          getattr(definition, how)(*inputs)
          made = root.constructionPlanes.add(definition).geometry
          return [*made.normal.asArray(), made.normal.dotProduct(made.origin.asVector())]
      arc = arcs.addByCenterStartSweep(P(10, 0), P(12, 0), math.pi)
      points = [sk.sketchPoints.add(P(*place)) for place in ((5, 0, 0), (5, 1, 0), (5, 0, 1))]
      rod = root.sketches.add(root.xYConstructionPlane)
      rod.sketchCurves.sketchCircles.addByCenterRadius(P(20, 0), 1)
      wall = extrude(rod.profiles[0]).sideFaces[0]
      return [plane('setByOffset', top, V(-0.5)), plane('setByAngle', root.xConstructionAxis, V('90 deg'), root.xYConstructionPlane),
              plane('setByTwoPlanes', top, block.startFaces[0]), plane('setByThreePoints', *points), plane('setByDistanceOnPath', arc, V(0.5)),
              plane('setByOffsetThroughPoint', root.yZConstructionPlane, points[0]), plane('setByTwoEdges', root.xConstructionAxis, root.yConstructionAxis),
              plane('setByTangent', wall, V(0), root.yZConstructionPlane), plane('setByTangentAtPoint', wall, origin),
              error(lambda: plane('setByPlane', top.geometry))]`,
      [
        [0, 0, 1, 1.5],
        [0, -1, 0, 0],
        [0, 0, 1, 1],
        [1, 0, 0, 5],
        [-1, 0, 0, -10],
        [1, 0, 0, 5],
        [0, 0, 1, 0],
        [1, 0, 0, 21],
        [-1, 0, 0, -19],
        saying('Environment is not supported'),
      ],
    ],
    [
      'construction axes and points',
      `${BLOCK}
      def made(collection, how, *inputs):
          definition = collection.createInput()
          getattr(definition, how)(*inputs)
          return collection.add(definition).geometry
      axes, points, corner = root.constructionAxes, root.constructionPoints, sk.sketchPoints.add(P(3, 4))
      return [made(axes, 'setByTwoPoints', origin, corner).direction.asArray(), made(axes, 'setByPerpendicularAtPoint', top, corner).direction.asArray(),
              abs(made(axes, 'setByTwoPlanes', top, root.xZConstructionPlane).direction.x), made(points, 'setByEdgePlane', root.zConstructionAxis, top).asArray(),
              made(points, 'setByThreePlanes', top, root.xZConstructionPlane, root.yZConstructionPlane).asArray(),
              made(points, 'setByCenter', circles.addByCenterRadius(P(7, 8), 1)).asArray(), made(points, 'setByTwoEdges', lines[1], lines[2]).asArray()]`,
      [[0.6, 0.8, 0], [0, 0, 1], 1, [0, 0, 2], [0, 0, 2], [7, 8, 0], [4, 3, 0]],
    ],
    [
      'proxies answer in the assembly',
      `
      shift = adsk.core.Matrix3D.create()
      shift.translation = adsk.core.Vector3D.create(10, 0, 0)
      occurrence = root.occurrences.addNewComponent(shift)
      part = occurrence.component
      native = part.sketches.add(part.xYConstructionPlane)
      proxy = native.createForAssemblyContext(occurrence)
      circle = proxy.sketchCurves.sketchCircles.addByCenterRadius(proxy.modelToSketchSpace(P(11, 0)), 1)
      plane = part.yZConstructionPlane.createForAssemblyContext(occurrence)
      return [xy(circle.centerSketchPoint), circle.worldGeometry.center.x, circle.nativeObject == native.sketchCurves[0], circle == proxy.sketchCurves[0],
              plane.geometry.origin.x, root.sketches.add(plane).origin.x, extrude(proxy.profiles[0]).bodies[0].boundingBox.maxPoint.x]`,
      [[1, 0], 11, true, true, 10, 10, 12],
    ],
    [
      'a direct sketch is placed by its transform, in the assembly for a proxy, and has no plane to set',
      `
      design.designType = 0
      shift = adsk.core.Matrix3D.create()
      shift.translation = adsk.core.Vector3D.create(10, 0, 0)
      occurrence = root.occurrences.addNewComponent(shift)
      plane = occurrence.component.xYConstructionPlane
      proxy = occurrence.component.sketches.add(plane).createForAssemblyContext(occurrence)
      proxy.transform = shift
      return [proxy.origin.x, error(lambda: setattr(proxy, 'referencePlane', plane))]`,
      [10, saying('parametric')],
    ],
  ]);

  test('off-centre geometry on a face is warned about unless it was converted', async () => {
    const boss = (center: string) => `${BLOCK}
      face = root.sketches.add(top)
      face.sketchCurves.sketchCircles.addByCenterRadius(${center}, 0.5)
      extrude(min(face.profiles, key=lambda p: p.areaProperties().area), 1, 0)`;
    expect(await warningsOf(boss('P(2, 1)'))).toEqual([saying('modelToSketchSpace')]);
    expect(await warningsOf(boss('face.modelToSketchSpace(P(2, 1, 2))'))).toEqual([]);
    expect(await warningsOf(boss('P(0, 0)'))).toEqual([]);
  });

  test("a model's z given to a sketch is warned about", async () => {
    const warnings = await warningsOf(`${BLOCK}
      face = root.sketches.addWithoutEdges(top)
      face.sketchCurves.sketchCircles.addByCenterRadius(P(0, 0, 2), 1)
      extrude(face.profiles[0])`);
    expect(warnings).toEqual([saying("off the sketch's plane")]);
  });

  test('a missing profile comes with the places where the outline is open', async () => {
    const { status, warnings } = await resultOf(`
      arcs.addByCenterStartSweep(P(5, 5), P(6, 5), 2 * math.pi)
      polyline((0, 0), (1, 0), (1, 1), (0, 0.01))
      sk.profiles.item(1)`);
    expect([status, warnings[0]?.message]).toEqual(['failed', saying('at (0, 0, 0) and (0, 0.01, 0) in')]);
  });

  test('a line of no length is warned about, and spoils no profile', async () => {
    const warnings = await warningsOf('\npolyline((0, 0), (1, 0), (1, 0), (1, 1), (0, 0))\nextrude(sk.profiles[0])');
    expect(warnings).toEqual([saying('no length')]);
  });

  test('degrees given for radians are warned about', async () => {
    expect(await warningsOf('\narcs.addByCenterStartSweep(P(0, 0), P(1, 0), 90)')).toEqual([saying('radians')]);
  });
});

describe('text', () => {
  cases([
    [
      'capitals are as tall as asked, aligned in their box, and add no profile',
      `
      definition = sk.sketchTexts.createInput3("'HH'", V('10 mm'))
      definition.setAsMultiLine(P(0, 0), P(10, 3), 1, 1, 0)
      bodies = extrude(sk.sketchTexts.add(definition)).bodies
      box = bodies[0].boundingBox
      box.combine(bodies[1].boundingBox)
      return [bodies.count, box.minPoint.y, box.maxPoint.y, (box.minPoint.x + box.maxPoint.x) / 2, sk.profiles.count]`,
      [2, 1, 2, 5, 0],
      2,
    ],
    [
      'letters keep their holes, also when mirrored',
      `
      counts = []
      for flipped in (False, True):
          definition = sk.sketchTexts.createInput('B', 1, P(0, 5 * flipped))
          definition.isHorizontalFlip = flipped
          feature = extrude(sk.sketchTexts.add(definition))
          counts.append([feature.endFaces[0].loops.count, feature.bodies[0].volume])
      return [counts[0][0], counts[1][0], counts[0][1] - counts[1][1]]`,
      [3, 3, 0],
    ],
    [
      'text follows its box',
      `
      definition = sk.sketchTexts.createInput2('H', 1)
      definition.setAsMultiLine(P(0, 0), P(4, 2), 0, 0, 0)
      text = sk.sketchTexts.add(definition)
      bottom, side = text.definition.rectangleLines[:2]
      gc.addCoincident(bottom.startSketchPoint, origin)
      span(side.startSketchPoint, side.endSketchPoint, UP, '70 mm')
      return text.boundingBox.maxPoint.y`,
      7,
    ],
    [
      'text stands on its path',
      `
      definition = sk.sketchTexts.createInput2('HI', 1)
      definition.setAsAlongPath(lines.addByTwoPoints(P(0, 0), P(0, 9)), True, 0, 0)
      box = sk.sketchTexts.add(definition).boundingBox
      return [box.minPoint.x, box.maxPoint.x]`,
      [-1, 0],
    ],
    [
      'changing the text rebuilds what was extruded from it',
      `
      text = sk.sketchTexts.add(sk.sketchTexts.createInput('I', 1, P(0, 0)))
      extrude(text)
      text.text = 'III'
      return root.bRepBodies.count`,
      3,
    ],
    [
      'so does changing its layout',
      `
      definition = sk.sketchTexts.createInput2('I', 1)
      definition.setAsMultiLine(P(0, 0), P(4, 3), 1, 2, 0)
      text = sk.sketchTexts.add(definition)
      extrude(text)
      text.definition.verticalAlignment = 0
      top = root.bRepBodies[0].boundingBox.maxPoint.y
      text.definition.rotate(math.pi)
      return [top, root.bRepBodies[0].boundingBox.maxPoint.y]`,
      [3, 1],
    ],
    [
      'a height below zero is refused, and does not turn it over',
      `
      text = sk.sketchTexts.add(sk.sketchTexts.createInput('I', 1, P(0, 0)))
      text.heightParameter.expression = '-10 mm'
      return error(lambda: extrude(text))`,
      saying('height'),
    ],
  ]);

  test('the stand-in font is named', async () => {
    const { notes, warnings } = await resultOf("\nsk.sketchTexts.add(sk.sketchTexts.createInput('A', 1, P(0, 0)))");
    expect({ notes, warnings }).toEqual({ notes: [saying('DejaVu')], warnings: [] });
  });
});
