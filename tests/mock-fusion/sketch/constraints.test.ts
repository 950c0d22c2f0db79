import { describe, expect, test } from 'vitest';
import { cases, saying, warningsOf } from './snippets.ts';

const { PI, sqrt } = Math;

const PLATE = `
      width = parameter('width', '100 mm')
      a, b, c, d = plate = lines.addTwoPointRectangle(origin, P(4, 3))
      square_up(plate)
      span(a.startSketchPoint, a.endSketchPoint, ALIGNED, 'width')
      span(b.startSketchPoint, b.endSketchPoint, UP, '60 mm')`;

describe('constraints move geometry', () => {
  cases([
    [
      'to the nearest solution',
      `
      line, point = lines.addByTwoPoints(P(0, 1), P(4, 3)), sk.sketchPoints.add(P(1, 9))
      gc.addHorizontal(line)
      level = ends(line)
      line.isFixed = True
      gc.addCoincident(point, line)
      return [level, xy(point)]`,
      [
        [
          [0, 2],
          [4, 2],
        ],
        [1, 2],
      ],
    ],
    [
      'a rough quadrilateral becomes a tilted square',
      `
      a, b, c, d = polyline((0, 0), (3, 4), (-1.4, 6), (-3, 2.5), (0, 0))
      a.isFixed = True
      gc.addPerpendicular(a, b); gc.addParallel(a, c); gc.addParallel(b, d); gc.addEqual(a, b)
      return [ends(c), sk.isFullyConstrained]`,
      [
        [
          [-1, 7],
          [-4, 3],
        ],
        true,
      ],
    ],
    [
      'symmetry of lines, points and circles',
      `
      across, upright = sk.project(root.xConstructionAxis)[0], sk.project(root.yConstructionAxis)[0]
      a, b, c, d = box = lines.addTwoPointRectangle(P(-1, -2), P(4, 3))
      gc.addHorizontal(a); gc.addVertical(b)
      gc.addSymmetry(a, c, across); gc.addSymmetry(b, d, upright)
      span(a.startSketchPoint, a.endSketchPoint, ACROSS, '80 mm'); span(b.startSketchPoint, b.endSketchPoint, UP, '20 mm')
      whole = sk.isFullyConstrained
      one, two = circles.addByCenterRadius(P(2, 1), 1), circles.addByCenterRadius(P(-3, 0), 2)
      one.isFixed = True
      gc.addSymmetry(one, two, upright)
      return [ends(a), whole, xy(two.centerSketchPoint), two.radius]`,
      [
        [
          [-4, -1],
          [4, -1],
        ],
        true,
        [-2, 1],
        1,
      ],
    ],
    [
      'midpoint, concentric and collinear',
      `
      line = lines.addByTwoPoints(P(0, 0), P(4, 2))
      line.isFixed = True
      one, two, other = circles.addByCenterRadius(P(3, 3), 1), circles.addByCenterRadius(P(5, 5), 2), lines.addByTwoPoints(P(6, 4), P(9, 3))
      gc.addMidPoint(one.centerSketchPoint, line); gc.addConcentric(one, two); gc.addCollinear(line, other)
      return [xy(two.centerSketchPoint), [x - 2 * y for x, y in ends(other)]]`,
      [
        [2, 1],
        [0, 0],
      ],
    ],
    [
      'a circle becomes tangent to three sides',
      `
      sides = polyline((0, 0), (3, 0), (0, 4), (0, 0))
      circle = circles.addByCenterRadius(P(0.8, 1.3), 0.4)
      for side in sides:
          side.isFixed = True
      for side in sides:
          gc.addTangent(circle, side)
      return xy(circle.centerSketchPoint) + [circle.radius, circle.isFullyConstrained]`,
      [1, 1, 1, true],
    ],
    [
      'circles touch from the side that they were drawn on',
      `
      big = circles.addByCenterRadius(origin, 5)
      big.isFixed = True
      reaches = []
      for x in (3, 7):
          small = circles.addByCenterRadius(P(x, 0), 1)
          dims.addRadialDimension(small, P(0, 9))
          gc.addTangent(big, small)
          reaches.append(xy(small.centerSketchPoint))
      return reaches`,
      [
        [4, 0],
        [6, 0],
      ],
    ],
    [
      'a fitted spline bends to a fixed line, and a line turns to a fixed spline',
      `
      def slope_at_end(spline):
          evaluator = spline.geometry.evaluator
          tangent = evaluator.getTangent(evaluator.getParameterExtents()[2])[1]
          return tangent.y / tangent.x
      fitted = sk.sketchCurves.sketchFittedSplines.add(collection(P(0, 0), P(1, 1), P(2, 0)))
      line = lines.addByTwoPoints(fitted.endSketchPoint, P(6, -1))
      line.isFixed = True
      gc.addTangent(fitted, line)
      framed = sk.sketchCurves.sketchControlPointSplines.add([P(0, 5), P(1, 7), P(2, 7), P(3, 5)], 3)
      framed.isFixed = True
      loose = lines.addByTwoPoints(framed.endSketchPoint, P(5, 4))
      gc.addTangent(loose, framed)
      x, y = ends(loose)[1]
      return [slope_at_end(fitted), (y - 5) / (x - 3)]`,
      [-0.25, -2],
    ],
    [
      'a point goes onto an ellipse, also past the end of an arc of it',
      `
      vector = adsk.core.Vector3D.create
      ellipse = sk.sketchCurves.sketchEllipses.add(P(0, 0), P(3, 0), P(0, 2))
      arc = sk.sketchCurves.sketchEllipticalArcs.addByAngle(P(0, 0), vector(3, 0, 0), vector(0, 2, 0), 0, 0.2)
      arc.isFixed = True
      points = [gc.addCoincident(sk.sketchPoints.add(P(3, 3)), curve).point for curve in (ellipse, arc)]
      return [(x / 3) ** 2 + (y / 2) ** 2 for x, y in map(xy, points)]`,
      [1, 1],
    ],
    [
      'moving a point drags what is tied to it, and a fixed one stays',
      `
      a, b, c, d = box = lines.addTwoPointRectangle(P(0, 0), P(4, 3))
      square_up(box)
      step = adsk.core.Vector3D.create(1, 1, 0)
      return [c.startSketchPoint.move(step), areas(), origin.move(step)]`,
      [true, [20], false],
    ],
  ]);
});

describe('dimensions', () => {
  cases([
    [
      'a parameter resizes the solid, by a lot and back',
      `${PLATE}
      body, volumes = extrude(sk.profiles[0]).bodies[0], []
      for size in ('2 m', '1 mm', '100 mm'):
          width.expression = size
          volumes.append(body.volume)
      return [volumes, sk.isFullyConstrained]`,
      [[1200, 0.6, 60], true],
    ],
    [
      'a hole stays on its side of an edge that jumps past it',
      `${PLATE}
      block = extrude(sk.profiles[0])
      face = root.sketches.add(block.endFaces[0])
      hole = face.sketchCurves.sketchCircles.addByCenterRadius(face.modelToSketchSpace(P(9, 2, 1)), 0.5)
      for edge in face.sketchCurves.sketchLines:
          middle = edge.worldGeometry.evaluator.getPointAtParameter(edge.length / 2)[1]
          if middle.x > 9.9 or middle.y < 0.1:
              face.sketchDimensions.addOffsetDimension(edge, hole.centerSketchPoint, P(0, 0))
      extrude(next(p for p in face.profiles if p.profileLoops.count == 1), -1, 1)
      width.expression = '40 mm'
      return [hole.worldGeometry.center.asArray(), block.bodies[0].volume]`,
      [[3, 2, 1], 24 - PI / 4],
    ],
    [
      'rounded corners stay tangent',
      `${PLATE}
      corner = parameter('corner', '5 mm')
      for one, two in ((a, b), (b, c), (c, d), (d, a)):
          at = one.endSketchPoint.geometry
          dims.addRadialDimension(arcs.addFillet(one, at, two, at, 0.5), at).parameter.expression = 'corner'
      body = extrude(sk.profiles[0]).bodies[0]
      width.expression, corner.expression = '30 mm', '12 mm'
      return [body.volume, sk.isFullyConstrained]`,
      [18 - (4 - PI) * 1.44, true],
    ],
    [
      'a slot follows its width, length and angle',
      `
      sizes = parameter('bore', '10 mm'), parameter('travel', '30 mm'), parameter('tilt', '30 deg', 'deg')
      made = sk.addCenterToCenterSlot(origin, P(1, 1), V('bore'), True, V('travel'), V('tilt'))
      for size, expression in zip(sizes, ('40 mm', '100 mm', '120 deg')):
          size.expression = expression
      return [areas(), xy(made[1].centerSketchPoint), len(made)]`,
      [[40 + 4 * PI], [-5, 5 * sqrt(3)], 9],
    ],
    [
      'a polygon stays regular',
      `
      sides = lines.addScribedPolygon(origin, 6, 0, 1, False)
      gc.addVertical(sides[0])
      dims.addOffsetDimension(sides[0], sides[3], P(0, 0)).parameter.expression = '80 mm'
      return [areas(), sk.isFullyConstrained]`,
      [[32 * sqrt(3)], true],
    ],
    [
      'an angle is that of the quadrant where its text is',
      `
      base, arm = lines.addByTwoPoints(origin, P(4, 0)), lines.addByTwoPoints(origin, P(3, 3))
      base.isFixed = True
      span(origin, arm.endSketchPoint, ALIGNED, '20 mm')
      outside = dims.addAngularDimension(base, arm, P(-1, 1), False)
      before = outside.value
      dims.addAngularDimension(arm, base, P(2, 1)).parameter.expression = '150 deg'
      return [before, outside.parameter.value, xy(arm.endSketchPoint)]`,
      [0.75 * PI, PI / 6, [-sqrt(3), 1]],
    ],
    [
      'a distance is positive as drawn, and a negative one crosses over',
      `
      point = sk.sketchPoints.add(P(1, -0.5))
      size = dims.addDistanceDimension(origin, point, UP, P(0, 0))
      before = size.parameter.value
      size.value = -2
      return [before, xy(point)]`,
      [0.5, [1, 2]],
    ],
    [
      'diameters, gaps between circles and tangent distances',
      `
      inner, outer, far = circles.addByCenterRadius(origin, 1), circles.addByCenterRadius(origin, 2), circles.addByCenterRadius(P(9, 0), 1)
      dims.addDiameterDimension(inner, P(1, 1)).parameter.expression = '30 mm'
      dims.addConcentricCircleDimension(inner, outer, P(1, 1)).value = 2
      dims.addRadialDimension(far, P(1, 1))
      dims.addTangentDistanceDimension(outer, True, far, False, P(1, 1)).value = 10
      return [inner.radius, outer.radius, xy(far.centerSketchPoint)]`,
      [1.5, 3.5, [12.5, 0]],
    ],
    [
      'the distances to the two sides of a circle are different dimensions',
      `
      circle = circles.addByCenterRadius(P(5, 0), 1)
      near, far = (dims.addTangentDistanceDimension(origin, True, circle, side, P(1, 1)) for side in (True, False))
      far.value = 8
      return [circle.centerSketchPoint.geometry.x, circle.radius]`,
      [6, 2],
    ],
    [
      'a dimension follows a driven one that it reads',
      `
      point, circle = sk.sketchPoints.add(P(3, 4)), circles.addByCenterRadius(origin, 1)
      reach = dims.addDistanceDimension(origin, point, ALIGNED, P(1, 1), False)
      dims.addRadialDimension(circle, P(1, 1)).parameter.expression = reach.parameter.name
      point.move(adsk.core.Vector3D.create(3, 4, 0))
      return circle.radius`,
      10,
    ],
    [
      'a driven dimension that starts to drive moves nothing, though its point has crossed over',
      `
      point = sk.sketchPoints.add(P(3, 0))
      size = dims.addDistanceDimension(origin, point, ACROSS, P(1, 1), False)
      point.move(adsk.core.Vector3D.create(-5, 0, 0))
      size.isDriving = True
      return xy(point)`,
      [-2, 0],
    ],
  ]);
});

describe('refusals', () => {
  cases([
    [
      'redundant and conflicting relations raise and change nothing',
      `${PLATE}
      count = gc.count + dims.count
      calls = [lambda: gc.addParallel(a, c), lambda: gc.addEqual(a, b), lambda: span(c.startSketchPoint, c.endSketchPoint, ACROSS, '1'),
               lambda: span(b.startSketchPoint, b.endSketchPoint, UP, '1'), lambda: gc.addVertical(a)]
      return [[error(call) for call in calls], gc.count + dims.count - count, ends(c)]`,
      [
        ['OVER_CONSTRAINTS', 'SOLVING_FAILED', 'OVER_CONSTRAINTS', 'Already has same', 'SOLVING_FAILED'].map(saying),
        0,
        [
          [10, 6],
          [0, 6],
        ],
      ],
    ],
    [
      'a line cannot be both level and upright',
      `
      line = lines.addByTwoPoints(P(0, 0), P(4, 0))
      gc.addHorizontal(line)
      return [error(lambda: gc.addVertical(line)), line.length]`,
      [saying('SOLVING_FAILED'), 4],
    ],
    [
      'deleting a constraint frees the geometry',
      `${PLATE}
      dims[1].deleteMe()
      return [a.isFullyConstrained, c.isFullyConstrained, sk.isFullyConstrained]`,
      [true, false, false],
    ],
    [
      'a parameter that cannot be met marks the sketch, until it can',
      `
      a, b, c = polyline((0, 0), (3, 0), (0, 4), (0, 0))
      side = parameter('side', '50 mm')
      a.isFixed = True
      span(c.startSketchPoint, c.endSketchPoint, ALIGNED, '40 mm'); span(b.startSketchPoint, b.endSketchPoint, ALIGNED, 'side')
      side.expression = '90 mm'
      broken = sk.healthState
      side.expression = '50 mm'
      return [broken, sk.healthState, areas()]`,
      [2, 0, [6]],
    ],
    [
      'a circle about the origin cannot shrink to nothing',
      `
      size = dims.addDiameterDimension(circles.addByCenterRadius(origin, 1), P(1, 1))
      size.value = 0
      broken = sk.healthState
      size.value = 2
      return [broken, areas()]`,
      [2, [PI]],
    ],
    [
      'lines that do not close are no polygon',
      `
      return error(lambda: gc.addPolygon(polyline((0, 0), (2, 0), (1, math.sqrt(3)), (5, 5))))`,
      saying('invalid argument'),
    ],
  ]);

  test('geometry that moved and is still loose is warned about', async () => {
    const loose = `
      a, b, c, d = box = lines.addTwoPointRectangle(P(0, 0), P(4, 3))
      square_up(box)
      span(a.startSketchPoint, a.endSketchPoint, ACROSS, '80 mm')
      extrude(sk.profiles[0])`;
    expect(await warningsOf(loose)).toEqual([saying('still free to move')]);
    expect(await warningsOf(`${PLATE}\n      extrude(sk.profiles[0])`)).toEqual([]);
  });
});
