import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { saying } from '../cases.ts';
import { cases, resultOf, unsupportedCases, warningsOf } from './snippets.ts';

const { PI } = Math;

describe('topology', () => {
  cases([
    [
      'a holed box has no seam',
      `
      body = box()
      extrude(disc(1, 1, 0.5), 4, CUT)
      bore = next(f for f in body.faces if f.geometry.surfaceType == 1)
      return [body.faces.count, body.edges.count, body.vertices.count, [[l.isOuter, l.edges.count] for l in top(body).loops],
              [l.coEdges.count for l in bore.loops], bore.isParamReversed, body.convexEdges.count, body.concaveEdges.count]`,
      [
        7,
        14,
        10,
        [
          [true, 4],
          [false, 1],
        ],
        [1, 1],
        true,
        14,
        0,
      ],
    ],
    [
      'co-edges run round their face anticlockwise, against their partners',
      `
      loop = top(box()).loops[0]
      ends = [[c.edge.startVertex.geometry, c.edge.endVertex.geometry][::-1 if c.isOpposedToEdge else 1] for c in loop.coEdges]
      first = loop.coEdges[0]
      return [sum(a.x * b.y - b.x * a.y for a, b in ends) / 2, all(ends[i - 1][1].isEqualTo(ends[i][0]) for i in range(4)),
              first.partner.isOpposedToEdge != first.isOpposedToEdge, first.next.previous == first]`,
      [6, true, true, true],
    ],
    [
      'a void is a second shell',
      `
      body = temp_box(4, 4, 4)
      temp.booleanOperation(body, temp_box(1, 1, 1), 0)
      return [body.lumps.count, [[s.isVoid, s.faces.count, s.vertices.count, s.volume] for s in sorted(body.shells, key=lambda s: s.volume)],
              [body.pointContainment(P(x, 0)) for x in (1, 0.5, 0)]]`,
      [
        1,
        [
          [true, 6, 8, 1],
          [false, 6, 8, 64],
        ],
        [0, 1, 2],
      ],
    ],
    [
      'tangent edges come in their connected order, from whichever of them is asked',
      `
      line = lambda *ends: adsk.core.Line3D.create(*ends)
      arc = adsk.core.Arc3D.createByThreePoints
      curves = [line(P(0, 0), P(1, 0)), arc(P(1, 0), P(2, 1), P(1, 2)), line(P(1, 2), P(-1, 2)), arc(P(-1, 2), P(-3, 4), P(-1, 6)), line(P(-1, 6), P(2, 6))]
      chains = [[e.length for e in edge.tangentiallyConnectedEdges] for edge in temp.createWireFromCurves(curves)[1]]
      return [min(chain, chain[::-1]) for chain in chains]`,
      Array(5).fill([1, PI, 2, 2 * PI, 3]),
    ],
    [
      'an empty body has no lumps or shells, and a lump equals itself',
      `
      body, empty = temp_box(1, 1, 1), temp_box(1, 1, 1)
      temp.booleanOperation(empty, temp_box(1, 1, 1, (5, 0, 0)), 1)
      temp.booleanOperation(body, temp_box(1, 1, 1, (5, 0, 0)), 2)
      return [empty.lumps.count, empty.shells.count, [body.lumps[0] == lump for lump in body.lumps], [body.shells[0] == shell for shell in body.shells]]`,
      [0, 0, [true, false], [true, false]],
    ],
    [
      'a ray meets faces in order, and a point finds what it lies on',
      `
      part(place=at(5)), part(place=at(2))
      hits = collection()
      faces = root.findBRepUsingRay(P(0, 0.5, 0.5), D(1, 0, 0), 1, -1, True, hits)
      return [[p.x for p in hits], faces[0].assemblyContext.name, [root.findBRepUsingPoint(P(2, 0, 0), kind).count for kind in range(4)]]`,
      [[2, 3, 5, 6], 'Component2:1', [1, 3, 3, 1]],
    ],
  ]);
});

describe('evaluators and properties', () => {
  cases([
    [
      'a bore faces its axis',
      `
      body = box()
      extrude(disc(1, 1, 0.5), 4, CUT)
      surface = next(f for f in body.faces if f.geometry.surfaceType == 1).evaluator
      uv = surface.getParameterAtPoint(P(1, 1.5, 2))[1]
      curvatures = sorted(abs(c) for c in surface.getCurvature(uv)[2:])
      return [xyz(surface.getNormalAtParameter(uv)[1]), xyz(surface.getPointAtParameter(uv)[1]), curvatures, surface.area, surface.isParameterOnFace(uv)]`,
      [[0, -1, 0], [1, 1.5, 2], [0, 2], 4 * PI, true],
    ],
    [
      'the cylinder under a bore faces away from its axis',
      `
      body = box()
      extrude(disc(1, 1, 0.5), 4, CUT)
      bore = next(f for f in body.faces if f.geometry.surfaceType == 1)
      return xyz(bore.geometry.evaluator.getNormalAtPoint(P(1, 1.5, 2))[1])`,
      [0, 1, 0],
    ],
    [
      'an edge is walked by length',
      `
      rim = top(extrude(disc(0, 0, 2), 1).bodies[0]).edges[0]
      curve = rim.evaluator
      _, start, end = curve.getParameterExtents()
      ends = [curve.getPointAtParameter(t)[1] for t in (start, curve.getParameterAtLength(start, 2 * math.pi)[1])]
      return [curve.getLengthAtParameter(start, end)[1], ends[0].distanceTo(ends[1]), rim.geometry.objectType, rim.startVertex == rim.endVertex]`,
      [4 * PI, 4, 'adsk::core::Circle3D', true],
    ],
    [
      'a steel box has the textbook mass and moments',
      `
      p = box().physicalProperties
      return [p.mass, xyz(p.centerOfMass), [m / p.mass for m in p.getXYZMomentsOfInertia()[1:]], sorted(m / p.mass for m in p.getPrincipalMomentsOfInertia()[1:])]`,
      [24 * 0.00785, [1, 1.5, 2], [25 / 3, 20 / 3, 13 / 3, -1.5, -3, -2], [13 / 12, 20 / 12, 25 / 12]],
    ],
    [
      'an assembly weighs what its placed parts do',
      `
      root.occurrences.addExistingComponent(part().component, at(4))
      return [root.physicalProperties.volume, xyz(root.physicalProperties.centerOfMass)]`,
      [2, [2.5, 0.5, 0.5]],
    ],
  ]);

  unsupportedCases([
    [
      'a periodic spline whose ends do not meet',
      'adsk.core.NurbsCurve3D.createNonRational([P(0, 0), P(1, 0), P(1, 1)], 2, [0, 1, 2, 3, 4, 5], True)',
    ],
  ]);
});

describe('things held across later features', () => {
  cases([
    [
      'a body outlives a cut, and not its deletion',
      `
      body = box()
      extrude(disc(1, 1, 0.5), 4, CUT)
      volume = body.volume
      body.deleteMe()
      return [volume, body.isValid, error(lambda: body.volume)]`,
      [24 - PI, false, saying('deleted Object')],
    ],
    [
      'a face that is cut away is dead',
      `
      body = box()
      side = towards(body, 1, 0, 0)
      token = side.entityToken
      extrude(rectangle(1, -1, 3, 4), 4, CUT)
      return [side.isValid, error(lambda: side.area) is not None, len(design.findEntityByToken(token))]`,
      [false, true, 0],
    ],
    [
      'a token and an attribute lead to both halves of a split face',
      `
      body = box()
      face = towards(body, 0, -1, 0)
      token, note = face.entityToken, face.attributes.add('g', 'n', 'front')
      extrude(rectangle(0.5, -1, 1, 1), 4, CUT)
      halves = design.findEntityByToken(token)
      return [sorted(f.area for f in halves), [f.attributes.itemByName('g', 'n').value for f in halves], note.otherParents.count]`,
      [[2, 4], ['front', 'front'], 1],
    ],
    [
      'they also survive a change of parameter',
      `
      height = parameter('height', '10 mm')
      body = box(z='height')
      top(body).attributes.add('g', 'n', '')
      tokens = [thing.entityToken for thing in (body, edge_at(body, 1, 0, 1), root.sketches[0], height)]
      height.expression = '50 mm'
      found = [design.findEntityByToken(token)[0] for token in tokens]
      return [design.findAttributes('g', 'n')[0].parent.centroid.z, found[0] == body, xyz(found[1].pointOnEdge), found[2].name, found[3].name]`,
      [5, true, [1, 0, 5], 'Sketch1', 'height'],
    ],
  ]);

  test('using a face from before a feature is warned of, and finding it again is not', async () => {
    const cut = `face = top(box())\nface.attributes.add('g', 'n', '')\nextrude(disc(1, 1, 0.5), 4, CUT)\n`;
    expect(await warningsOf(`${cut}face.area`)).toEqual([saying('fetch it again')]);
    expect(await warningsOf(`${cut}design.findAttributes('g', 'n')[0].parent.area`)).toEqual([]);
  });

  test.each([
    ['body.faces.item(4)', 1],
    ['body.edges[-1]', 1],
    ['TOP = 5\nbody.faces[TOP]', 1],
    ['body.faces.item(body.faces.count - 1)', 1],
    ['list(body.faces)[0]', 0],
    ['for i in range(body.faces.count): body.faces.item(i)', 0],
    ['root.features[0].endFaces.item(0)', 0],
  ])('picking by %j gives %i warnings', async (pick, count) => {
    expect(await warningsOf(`body = box()\n${pick}`)).toEqual(Array(count).fill(saying('promises no order')));
  });
});

describe('temporary bodies', () => {
  cases([
    [
      'primitives have their volumes, faces and edges',
      `
      o = P(1, 2, 3)
      made = [temp.createSphere(o, 2), temp.createTorus(o, D(1, 1, 0), 3, 1), temp.createCylinderOrCone(o, 1, P(4, 6, 3), 1),
              temp.createCylinderOrCone(o, 3, P(1, 2, 7), 0), temp.createEllipticalCylinderOrCone(o, 2, 1, P(1, 2, 6), 2, D(1, 0, 0)),
              temp.createEllipticalCylinderOrCone(o, 2, 1, P(1, 2, 6), 1, D(1, 0, 0))]
      return [[body.volume / math.pi, body.faces.count, body.edges.count] for body in made]`,
      [
        [32 / 3, 1, 0],
        [6 * PI, 1, 0],
        [5, 3, 2],
        [12, 2, 1],
        [6, 3, 2],
        [3.5, 3, 2],
      ],
      4,
    ],
    [
      'booleans change the target only, and may leave it empty or in pieces',
      `
      def result(kind, x):
          target, tool = temp_box(2, 2, 2), temp_box(2, 2, 2, (x, 0, 0))
          temp.booleanOperation(target, tool, kind)
          return [target.volume, target.faces.count, tool.volume]
      return [result(0, 1), result(1, 1.5), result(2, 1), result(1, 5), result(2, 5), result(0, 0)]`,
      [
        [4, 6, 8],
        [2, 6, 8],
        [12, 6, 8],
        [0, 0, 8],
        [16, 12, 8],
        [0, 0, 8],
      ],
    ],
    [
      'a run of booleans gives what each in turn would, whatever becomes of the tool',
      `
      target, tool = temp_box(10, 2, 2), temp_box(1, 1, 4, (-4, 0, 0))
      for kind in (0, 0, 0, 2, 2, 0):
          temp.booleanOperation(target, tool, kind)
          temp.transform(tool, at(0.5))
      return target.volume`,
      40 - 3.5 * 2 + 4,
    ],
    [
      'a sphere stretches to an ellipsoid',
      `
      ball, stretched = temp.createSphere(P(0, 0), 1), at()
      stretched.setCell(0, 0, 3)
      temp.transform(ball, stretched)
      return ball.volume`,
      4 * PI,
      3,
    ],
    [
      'a copy of a proxy is where the proxy is, and can be mirrored',
      `
      body = part(place=at(5)).bRepBodies[0]
      copy, mirror = temp.copy(body), at()
      mirror.setCell(0, 0, -1)
      temp.transform(copy, mirror)
      return [extent(copy), copy.volume, error(lambda: temp.transform(body, mirror))]`,
      [[-6, 0, 0, -5, 1, 1], 1, saying('temporary')],
    ],
    [
      'wires make faces',
      `
      ring = lambda r, z: temp.createWireFromCurves([adsk.core.Circle3D.createByCenter(P(0, 0, z), D(0, 0, 1), r)])[0]
      washer = temp.createFaceFromPlanarWires([ring(2, 0), ring(1, 0)])
      wall = temp.createRuledSurface(ring(1, 0).wires[0], ring(1, 3).wires[0])
      section = temp.planeIntersection(temp_box(1, 2, 3), adsk.core.Plane.create(P(0, 0), D(0, 0, 1)))
      helix = temp.createHelixWire(P(0, 0), D(0, 0, 1), P(1, 0), 1, 2, 0)
      return [washer.area, washer.isSolid, wall.area, sum(e.length for e in section.edges), helix.edges[0].length]`,
      [3 * PI, false, 6 * PI, 6, 2 * Math.hypot(2 * PI, 1)],
      3,
    ],
    [
      'the edges of a wire are listed as their curves were given, and an edge or a loop is copied as a wire',
      `
      line = lambda *ends: adsk.core.Line3D.create(*ends)
      _, edges = temp.createWireFromCurves([line(P(0, 0), P(1, 0)), line(P(1, 2), P(4, 2)), line(P(1, 2), P(1, 0)), line(P(-4, 0), P(0, 0))])
      copies = [temp.copy(edges[1]), temp.copy(top(temp_box(1, 2, 3)).loops[0])]
      return [[e.length for e in edges], [[sum(e.length for e in wire.edges) for wire in copy.wires] for copy in copies]]`,
      [
        [1, 3, 2, 4],
        [[3], [6]],
      ],
    ],
    [
      'shapes that their arguments do not define are refused',
      `
      cone = lambda top, axis: error(lambda: temp.createEllipticalCylinderOrCone(P(0, 0), 2, 1, P(0, 0, 3), top, axis))
      endless = adsk.core.InfiniteLine3D.create(P(0, 0), D(1, 0, 0))
      return [cone(-1, D(1, 0, 0)), cone(2, D(0, 0, 1)), error(lambda: temp.createWireFromCurves([endless])),
              error(lambda: temp.createHelixWire(P(0, 0), D(0, 0, 0), P(1, 0), 1, 2, 0))]`,
      Array(4).fill(saying('invalid argument')),
    ],
    [
      'a base feature takes bodies only while it is edited, and later features follow its update',
      `
      base = root.features.baseFeatures.add()
      refused = [error(lambda: root.bRepBodies.add(temp_box(1, 1, 1), *more)) is not None for more in ([], [base])]
      base.startEdit()
      body = root.bRepBodies.add(temp_box(2, 2, 2), base)
      base.finishEdit()
      extrude(disc(0, 0, 0.5), 5, CUT)
      base.startEdit()
      base.updateBody(body, temp_box(2, 2, 4))
      base.finishEdit()
      return [refused, root.bRepBodies[0].volume]`,
      [[true, true], 16 - PI / 2],
    ],
  ]);
});

describe('mesh bodies', () => {
  cases([
    [
      'the box of a component or an occurrence holds its mesh bodies',
      `
      outer = part(place=at(5))
      tetrahedron(outer.component.occurrences.addNewComponent(at(0, 3)).component)
      return [extent(outer.component), extent(outer), extent(outer.childOccurrences[0])]`,
      [
        [0, 0, 0, 1, 4, 1],
        [5, 0, 0, 6, 4, 1],
        [5, 3, 0, 6, 4, 1],
      ],
    ],
  ]);

  test.each([
    ['shared', 'points, indices'],
    ['repeated', '[c for i in indices for c in points[3 * i:3 * i + 3]], list(range(12))'],
  ])('a tetrahedron with %s corners is measured where its occurrence is', async (_, data) => {
    const { bodies } = await resultOf(`
      points, indices = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2]
      mesh = root.occurrences.addNewComponent(at(2)).component.meshBodies.addByTriangleMeshData(${data}, [], [])
      assert mesh.isClosed and abs(mesh.volume - 1 / 6) < 1e-9`);
    expect(bodies).toMatchObject([{ kind: 'mesh', volume_mm3: expect.closeTo(1000 / 6), min_mm: [20, 0, 0] }]);
  });
});

describe('export and import', () => {
  cases([
    [
      'an STL file has the triangles of the placed bodies, in millimetres',
      `
      import struct
      part(place=at(2))
      design.exportManager.execute(design.exportManager.createSTLExportOptions(root, '/tmp/out'))
      facets = list(struct.iter_unpack('<12fH', open('/tmp/out.stl', 'rb').read()[84:]))
      return [len(facets), min(f[3] for f in facets), max(f[3] for f in facets)]`,
      [12, 20, 30],
    ],
    [
      "an STL file is in the design's unit unless told, and needs a name",
      `
      import struct
      design.fusionUnitsManager.distanceDisplayUnits = adsk.fusion.DistanceUnits.InchDistanceUnits
      options = design.exportManager.createSTLExportOptions(box(2.54, 1, 1))
      unnamed = error(lambda: design.exportManager.execute(options))
      options.filename = '/tmp/inches.stl'
      design.exportManager.execute(options)
      return [unnamed, max(f[3] for f in struct.iter_unpack('<12fH', open(options.filename, 'rb').read()[84:]))]`,
      [saying('filename'), 1],
    ],
    [
      'a file that is missing or not STEP is refused, and adds nothing',
      `
      open('/tmp/junk.step', 'w').write('junk')
      load = lambda name: error(lambda: app.importManager.importToTarget(app.importManager.createSTEPImportOptions(name), root))
      return [load('/tmp/none.step'), load('/tmp/junk.step'), root.occurrences.count]`,
      [saying('does not exist'), saying('cannot be imported'), 0],
    ],
  ]);

  unsupportedCases([
    [
      'mesh bodies in an STL file',
      `
      box(), tetrahedron(root)
      design.exportManager.execute(design.exportManager.createSTLExportOptions(root, '/tmp/both.stl'))`,
    ],
  ]);

  test('a holed box in any position comes back from STEP as it was', async () => {
    const size = fc.integer({ min: 15, max: 90 }).map((mm) => mm / 10);
    const sameAfterImport = async (x: number, y: number, z: number, turn: number) => {
      const { bodies } = await resultOf(`
        one = part(${x}, ${y}, ${z}, at(3, 1, 2, ${turn}, (1, 2, 3)))
        extrude(disc(0.7, 0.7, 0.4, one.component), ${z}, CUT)
        design.exportManager.execute(design.exportManager.createSTEPExportOptions('/tmp/one.step'))
        app.importManager.importToTarget(app.importManager.createSTEPImportOptions('/tmp/one.step'), root)`);
      const volume_mm3 = expect.closeTo(1000 * z * (x * y - PI * 0.16), 1);
      const min_mm = bodies[0]?.min_mm.map((value) => expect.closeTo(value, 3));
      expect(bodies).toMatchObject(Array(2).fill({ volume_mm3, min_mm, faces: 7, edges: 14 }));
    };
    await fc.assert(fc.asyncProperty(size, size, size, fc.nat(359), sameAfterImport), { seed: 4, numRuns: 4 });
  });
});
