/** Sketches and construction geometry that refer to solids. */
import { describe } from 'vitest';
import { cases } from './snippets.ts';

const { PI, SQRT1_2 } = Math;

const CONSTRUCT = `
      def construct(group, way, *inputs):
          given = group.createInput()
          getattr(given, 'setBy' + way)(*inputs)
          return group.add(given)
      plane = lambda *how: construct(root.constructionPlanes, *how)
      axis = lambda *how: construct(root.constructionAxes, *how)
      point = lambda *how: xyz(construct(root.constructionPoints, *how).geometry)
      unsigned = lambda vector: [abs(c) for c in vector.asArray()]
      height = lambda made: abs(made.geometry.origin.asVector().dotProduct(made.geometry.normal))
      areas = lambda sketch: sorted(p.areaProperties().area for p in sketch.profiles)`;

describe('construction geometry', () => {
  cases([
    [
      'planes come from faces, edges and vertices',
      `${CONSTRUCT}
      body = box(2, 2, 4)
      made = [plane('Offset', towards(body, -1, 0, 0), V(1)), plane('TwoPlanes', top(body), towards(body, 0, 0, -1)),
              plane('TwoEdges', edge_at(body, 2, 0, 2), edge_at(body, 0, 2, 2)), plane('DistanceOnPath', edge_at(body, 2, 0, 2), V(0.5)),
              plane('OffsetThroughPoint', root.xZConstructionPlane, corner(body, 2, 2, 0)), plane('Angle', edge_at(body, 0, 0, 2), V('45 deg'), towards(body, -1, 0, 0))]
      return [[unsigned(each.geometry.normal), height(each)] for each in made] + [made[0].geometry.origin.x]`,
      [
        [[1, 0, 0], 1],
        [[0, 0, 1], 2],
        [[SQRT1_2, SQRT1_2, 0], Math.SQRT2],
        [[0, 0, 1], 2],
        [[0, 1, 0], 2],
        [[SQRT1_2, SQRT1_2, 0], 0],
        -1,
      ],
    ],
    [
      'so do axes and points',
      `${CONSTRUCT}
      body, rod = box(), extrude(disc(7, 1, 1), 2)
      axes = [axis('Edge', edge_at(body, 1, 0, 0)), axis('TwoPlanes', top(body), towards(body, 1, 0, 0)), axis('CircularFace', rod.sideFaces[0]),
              axis('NormalToFaceAtPoint', top(body), corner(body, 2, 3, 4)), axis('TwoPoints', corner(body, 0, 0, 0), corner(body, 0, 3, 4))]
      return [[unsigned(each.geometry.direction) for each in axes], point('Center', rod.endFaces[0].edges[0]), point('EdgePlane', axes[2], top(body)),
              point('TwoEdges', edge_at(body, 1, 3, 4), edge_at(body, 2, 3, 2)), point('ThreePlanes', top(body), towards(body, 1, 0, 0), root.xZConstructionPlane)]`,
      [
        [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
          [0, 0, 1],
          [0, 0.6, 0.8],
        ],
        [7, 1, 2],
        [7, 1, 4],
        [2, 3, 4],
        [2, 0, 4],
      ],
    ],
    [
      'what is built on a plane follows the face that the plane is on',
      `${CONSTRUCT}
      size = parameter('size', '10 mm')
      boss = extrude(disc(1, 1, 0.5, on=plane('Offset', top(box(z='size')), V('size'))), 1).bodies[0]
      size.expression = '30 mm'
      return extent(boss)`,
      [0.5, 0.5, 6, 1.5, 1.5, 7],
    ],
  ]);
});

describe('sketches', () => {
  cases([
    [
      'a sketch on each face of a box has its outline, and extrudes outwards',
      `${CONSTRUCT}
      body = box()
      sketches = [root.sketches.add(towards(body, *way)) for way in [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)]]
      counts = [sketch.sketchCurves.count for sketch in sketches]
      for sketch in sketches: extrude(sketch, 1, JOIN)
      return [counts, body.volume, extent(body)]`,
      [Array(6).fill(4), 24 + 52, [-1, -1, -1, 3, 4, 5]],
    ],
    [
      "a face's outline follows the face",
      `${CONSTRUCT}
      size = parameter('size', '10 mm')
      body = box(z='size')
      extrude(root.sketches.add(towards(body, 1, 0, 0)), 1, JOIN)
      size.expression = '50 mm'
      return body.volume`,
      45,
    ],
    [
      'a circle across the edge of a face divides it',
      `${CONSTRUCT}
      return areas(disc(2, 1.5, 0.5, on=top(box())))`,
      [PI / 8, PI / 8, 6 - PI / 8],
    ],
    [
      'a tilted rim projects to an ellipse, and a rod from the side to its outline',
      `${CONSTRUCT}
      tilted = root.occurrences.addNewComponent(at(0, 0, 5, 60, (1, 0, 0)))
      rim = extrude(disc(0, 0, 1, tilted.component), 1).endFaces[0].edges[0].createForAssemblyContext(tilted)
      flat, side = root.sketches.add(root.xYConstructionPlane), root.sketches.add(root.xZConstructionPlane)
      flat.project(rim)
      side.project(extrude(disc(0, 0, 1), 3).bodies[0])
      return [areas(flat), areas(side)]`,
      [[PI / 2], [6]],
      4,
    ],
    [
      'a section and a projected vertex can be drawn from',
      `${CONSTRUCT}
      body = box()
      sketch = root.sketches.add(plane('Offset', root.xYConstructionPlane, V(1)))
      sketch.intersectWithSketchPlane([body])
      circle = sketch.sketchCurves.sketchCircles.addByCenterRadius(P(2.2, 3.1), 1)
      sketch.geometricConstraints.addCoincident(circle.centerSketchPoint, sketch.project(corner(body, 2, 3, 4))[0])
      return areas(sketch)`,
      [PI / 4, 0.75 * PI, 6 - PI / 4],
    ],
    [
      'a hole dimensioned from the edges of its face keeps to them',
      `${CONSTRUCT}
      size = parameter('size', '40 mm')
      body = box(z='size')
      sketch = root.sketches.add(towards(body, 0, -1, 0))
      circle = sketch.sketchCurves.sketchCircles.addByCenterRadius(sketch.modelToSketchSpace(P(1, 0, 3.2)), 0.25)
      upper = max(sketch.sketchCurves.sketchLines, key=lambda l: l.worldGeometry.startPoint.z + l.worldGeometry.endPoint.z)
      sketch.sketchDimensions.addOffsetDimension(upper, circle.centerSketchPoint, P(0, 0)).parameter.expression = '5 mm'
      extrude(sketch, -3, CUT)
      size.expression = '70 mm'
      return next(f for f in body.faces if f.geometry.surfaceType == 1).centroid.z`,
      6.5,
    ],
  ]);
});
