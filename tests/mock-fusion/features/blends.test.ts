import { describe } from 'vitest';
import {
  builds,
  cone,
  degrees,
  lacks,
  PI,
  prismoid,
  refuses,
  roundedBox,
  roundedRectangle,
  spandrel,
  tan,
  turned,
} from './cases.ts';

const L = 'b = solid(polygon((0, 0), (4, 0), (4, 1), (1, 1), (1, 4), (0, 4)), 2)';
const BOSS = 'b = solid(rect(-3, -3, 3, 3), 1); e = extrude(disc(1, on=1), 2, JOIN)';

/** The area under the unit circle's arc, from its crown to `x`. */
const underArc = (x: number) => (x * Math.sqrt(1 - x ** 2) + Math.asin(x)) / 2;

describe('fillet', () => {
  builds('every edge of a box', 'fillet(box(5, 3, 2).edges, 0.2)', {
    volume: roundedBox(5, 3, 2, 0.2),
    faces: 26,
    edges: 48,
    box: [0, 0, 0, 5, 3, 2],
  });
  builds('the rim of a cylinder', 'fillet(top(solid(disc(2), 3)).edges, 0.5)', {
    volume: 12 * PI - turned(2, 0.5, -1),
    faces: 4,
    edges: 3,
  });
  builds(
    'the foot of a boss',
    `${BOSS}; fillet([e for e in edges(b, z=1) if isinstance(e.geometry, adsk.core.Circle3D)], 0.5)`,
    { volume: 36 + 2 * PI + turned(1, 0.5, 1), faces: 9 },
  );
  builds('inside and outside corners', `${L}; fillet(edges(b, x=1, y=1), 1); fillet(edges(b, x=0, y=0), 2)`, {
    volume: 14 - 6 * spandrel(1).area,
    faces: 10,
  });
  builds('mitred at corners', 'fillet(top(box(4, 3, 2)).edges, 0.5)', {
    volume: 24 - spandrel(0.5).area * (14 - 8 * spandrel(0.5).inset),
    faces: 10,
    edges: 20,
  });
  builds('a face stands for its edges', 'fillet([top(box(4, 3, 2))], 0.5)', { faces: 10 });
  builds('along a tangent chain', 'b = box(4, 3, 2); fillet(uprights(b), 1); fillet(edges(b, z=2, x=0), 0.5)', {
    volume: 2 * roundedRectangle(4, 3, 1) - 6 * spandrel(0.5).area - turned(1, 0.5, -1),
    faces: 18,
  });
  builds(
    'over corners of the same radius',
    'b = box(4, 3, 2); fillet(uprights(b), 0.5); fillet(edges(b, z=2) + edges(b, z=0), 0.5)',
    { volume: roundedBox(4, 3, 2, 0.5), faces: 26, edges: 48 },
  );
  builds(
    'two sets with two radii',
    `
    b = box(4, 3, 2)
    g = F.filletFeatures.createInput()
    g.addConstantRadiusEdgeSet(collection(*uprights(b)), V(1), True)
    g.addConstantRadiusEdgeSet(collection(*edges(b, z=2)), V(0.5), True)
    F.filletFeatures.add(g)`,
    { volume: 2 * roundedRectangle(4, 3, 1) - 6 * spandrel(0.5).area - turned(1, 0.5, -1), faces: 18 },
  );
  builds('a full round', 'fillet(uprights(box(6, 2, 1)), 1)', {
    volume: 8 + PI,
    area: 2 * (8 + PI) + 8 + 2 * PI,
    faces: 6,
    edges: 12,
  });
  builds('a square into a circle', 'fillet(uprights(box(2, 2, 1)), 1)', { volume: PI, faces: 3, edges: 2 });
  builds('a dome on a rod', 'fillet(top(solid(disc(1), 3)).edges, 1)', {
    volume: 2 * PI + (2 * PI) / 3,
    faces: 3,
    edges: 2,
  });
  builds('as high as the plate', 'fillet(edges(box(4, 3, 1), x=0, z=1), 1)', {
    volume: 12 - 3 * spandrel(1).area,
    faces: 6,
    edges: 12,
  });
  builds('both rims of a disc, which meet', 'fillet(solid(disc(3), 1).edges, 0.5)', {
    volume: 9 * PI - 2 * turned(3, 0.5, -1),
    faces: 3,
    edges: 2,
  });
  builds('two bodies at once', 'fillet(uprights(box(4, 3, 1)) + uprights(solid(rect(5, 0, 9, 3), 1)), 1)', {
    bodies: 2,
    volume: 2 * roundedRectangle(4, 3, 1),
  });
  builds(
    'by chord length',
    'g = F.filletFeatures.createInput(); g.edgeSetInputs.addChordLengthEdgeSet(collection(*uprights(box(4, 3, 1))), V(math.sqrt(2)), True); F.filletFeatures.add(g)',
    { volume: roundedRectangle(4, 3, 1) },
  );
  builds(
    'a variable radius',
    'g = F.filletFeatures.createInput(); g.edgeSetInputs.addVariableRadiusEdgeSet(collection(*edges(box(4, 3, 9), x=0, y=0)), V(0.5), V(1), True); F.filletFeatures.add(g)',
    { volume: 108 - prismoid(9, (z) => spandrel(0.5 + z / 18).area), within: 2e-4, note: /variable radius/ },
  );
  builds(
    'past a hole that it runs into',
    'b = box(4, 4, 2); extrude(rect(0.5, 1, 1.5, 2), 2, CUT); fillet(edges(b, x=0, z=2), 1)',
    { volume: 30 - 4 * spandrel(1).area + (0.5 - (Math.sqrt(3) / 8 + PI / 12)) },
  );
  builds(
    'that opens a blind hole',
    'b = box(4, 4, 2); extrude(rect(1, 0.1, 2, 0.2), 1.9, CUT); fillet(edges(b, y=0, z=2), 1)',
    { volume: 32 - 4 * spandrel(1).area - (0.1 + underArc(0.9) - underArc(0.8)) },
  );
  builds(
    'round a boss, running into a wall',
    'b = box(4, 4, -1); extrude(rect(0, 0, 4, 1), 1, JOIN); e = extrude(disc(0.4, at=(2, 1.5)), 1, JOIN); fillet([one for one in e.sideFaces.item(0).edges if one.pointOnEdge.z < 0.5], 0.2)',
    // The last term is the part of the ring that lies in the wall, by Simpson's rule.
    { volume: 20 + 0.16 * PI + 2 * PI * (0.4 + spandrel(0.2).inset) * spandrel(0.2).area - 0.00025824 },
  );
  refuses(
    'all round, through a thin wall',
    'b = box(4, 4, 2); shell([top(b)], 0.1); fillet(edges(b, z=0), 0.6)',
    /requested size/,
  );
  refuses(
    'under a boss',
    'b = box(4, 4, 2); extrude(disc(0.2, at=(2, 0.4), on=2), 1, JOIN); fillet(edges(b, y=0, z=2), 0.8)',
    /requested size/,
  );
  refuses(
    'over a hole',
    'b = box(4, 4, -1); extrude(rect(0, 0, 4, 1), 1, JOIN); hole(0.2, XY, [(2, 1.25)]); fillet(edges(b, y=1, z=0), 0.5)',
    /requested size/,
  );
  refuses('too large for the plate', 'fillet(box(4, 3, 0.5).edges, 0.6)', /Fillet1 .* requested size/);
  refuses('two that overlap', 'fillet(uprights(box(6, 2, 1)), 1.2)', /requested size/);
  refuses('larger than the rod', 'fillet(top(solid(disc(1), 3)).edges, 1.5)', /requested size/);
  refuses(
    'through a thin wall',
    'b = box(4, 4, 2); shell([top(b)], 0.1); fillet(edges(b, x=0, y=0), 1)',
    /requested size/,
  );
  refuses('no edges', 'box(1, 1, 1); fillet([], 0.1)', /no edges/);
  refuses('no radius', 'fillet(box(1, 1, 1).edges, 0)', /above zero/);
  lacks(
    'two radii on one edge',
    'b = box(4, 3, 2); g = F.filletFeatures.createInput()\nfor radius in (0.5, 1): g.addConstantRadiusEdgeSet(collection(*uprights(b)), V(radius), True)\nF.filletFeatures.add(g)',
    /two sizes/,
  );
  lacks(
    'a variable radius along a tangent chain',
    'b = box(4, 3, 2); fillet(edges(b, x=0, y=0), 1); g = F.filletFeatures.createInput(); g.edgeSetInputs.addVariableRadiusEdgeSet(collection(*edges(b, x=0, z=2)), V(0.2), V(0.6), True); F.filletFeatures.add(g)',
    /more than one edge/,
  );
  lacks(
    'part of a tangent chain',
    'b = box(4, 3, 2); fillet(uprights(b), 1); fillet(edges(b, z=2, x=0), 0.5, False)',
    /tangent chain/,
  );
});

describe('chamfer', () => {
  const unequal = (call: string) =>
    `b = box(4, 3, 2); g = F.chamferFeatures.createInput2(); g.chamferEdgeSets.${call}; F.chamferFeatures.add(g)`;
  builds('the rim of a cylinder', 'chamfer(top(solid(disc(2), 3)).edges, 0.5)', {
    volume: 10 * PI + cone(2, 1.5, 0.5),
    faces: 4,
    edges: 3,
  });
  builds('round a face', 'chamfer(top(box(4, 3, 2)).edges, 0.5)', {
    volume: 18 + prismoid(0.5, (z) => (4 - 2 * z) * (3 - 2 * z)),
    faces: 10,
    edges: 20,
  });
  builds('every edge of a box', 'chamfer(box(4, 3, 2).edges, 0.5)', {
    volume: 24 - 36 * 0.125 + (16 / 3) * 0.125,
    faces: 26,
    edges: 48,
  });
  builds('an inside corner', `${L}; chamfer(edges(b, x=1, y=1), 1)`, { volume: 15, faces: 9 });
  builds('a whole face', 'chamfer(edges(box(4, 3, 1), x=0, z=1), 1)', { volume: 10.5, faces: 6, edges: 12 });
  builds('a rod to a point', 'chamfer(top(solid(disc(1), 3)).edges, 1)', {
    volume: 2 * PI + PI / 3,
    faces: 3,
    edges: 2,
  });
  builds('a square into a diamond', 'chamfer(uprights(box(2, 2, 1)), 1)', { volume: 2, faces: 6, edges: 12 });
  builds(
    'two distances',
    unequal('addTwoDistancesChamferEdgeSet(collection(*edges(b, x=0, z=2)), V(1), V(0.5), False, True)'),
    { volume: 23.25, note: /which face/ },
  );
  builds(
    'two distances lean one way all round a face',
    unequal('addTwoDistancesChamferEdgeSet(collection(*edges(b, z=2)), V(0.5), V(1), False, True)'),
    { volume: 18 + prismoid(0.5, (z) => (4 - 4 * z) * (3 - 4 * z)), faces: 10 },
  );
  builds('flipped', unequal('addTwoDistancesChamferEdgeSet(collection(*edges(b, z=2)), V(0.5), V(1), True, True)'), {
    volume: 12 + prismoid(1, (z) => (4 - z) * (3 - z)),
  });
  builds(
    'a distance and an angle',
    unequal("addDistanceAndAngleChamferEdgeSet(collection(*edges(b, x=0, z=2)), V(1), V('30 deg'), False, True)"),
    { volume: 24 - 1.5 * tan(degrees(30)) },
  );
  builds(
    'the retired calls',
    'g = F.chamferFeatures.createInput(collection(*uprights(box(4, 3, 1))), True); g.setToEqualDistance(V(1)); F.chamferFeatures.add(g)',
    { volume: 10 },
  );
  builds(
    'larger than the rounded corners that it goes round',
    'b = box(6, 4, 2); fillet(uprights(b), 0.2); chamfer(top(b).edges, 0.3)',
    {
      volume:
        1.7 * roundedRectangle(6, 4, 0.2) +
        prismoid(0.2, (z) => roundedRectangle(6 - 2 * z, 4 - 2 * z, 0.2 - z)) +
        prismoid(0.1, (z) => (5.6 - 2 * z) * (3.6 - 2 * z)),
    },
  );
  builds(
    'of corners, past a smaller one on the rim',
    'b = box(6, 4, 2); chamfer(top(b).edges, 0.1); chamfer(uprights(b), 0.5)',
    {
      volume: 1.9 * 23.5 + prismoid(0.1, (z) => (6 - 2 * z) * (4 - 2 * z) - 2 * (0.5 - 2 * z) ** 2),
      faces: 14,
    },
  );
  refuses(
    'degrees given as radians',
    unequal('addDistanceAndAngleChamferEdgeSet(collection(*edges(b, x=0, z=2)), V(0.5), V(45), False, True)'),
    /in degrees/,
  );
  refuses('too large', 'chamfer(box(4, 3, 0.5).edges, 0.6)', /requested size/);
});

describe('shell', () => {
  builds('an open box', 'shell([top(box(4, 3, 2))], 0.2)', { volume: 24 - 3.6 * 2.6 * 1.8, faces: 11, edges: 24 });
  builds('outwards', 'shell([top(box(4, 3, 2))], 0, outsideThickness=V(0.2))', {
    volume: 4.4 * 3.4 * 2.2 - 24,
    faces: 11,
    box: [-0.2, -0.2, -0.2, 4.2, 3.2, 2],
  });
  builds('both ways', 'shell([top(box(4, 3, 2))], 0.2, outsideThickness=V(0.2))', {
    volume: 4.4 * 3.4 * 2.2 - 3.6 * 2.6 * 1.8,
    faces: 11,
    edges: 24,
  });
  builds('a sealed box', 'shell([box(4, 3, 2)], 0.2)', { volume: 24 - 3.6 * 2.6 * 1.6, faces: 12 });
  builds('a sealed ball', 'shell([ball(2)], 1)', { volume: (28 * PI) / 3, faces: 2 });
  builds('a tube', 'b = solid(disc(2), 3); shell([top(b), face(b, "z", min)], 1)', {
    volume: 9 * PI,
    faces: 4,
    edges: 4,
  });
  builds('two neighbouring faces', 'b = box(4, 3, 2); shell([top(b), face(b, "x")], 0.2)', {
    volume: 24 - 3.8 * 2.6 * 1.8,
    faces: 10,
    edges: 24,
  });
  builds('an L, with a sharp inside corner', `${L}; shell([top(b)], 0.2)`, {
    volume: 14 - 1.8 * (2 * 3.6 * 0.6 - 0.36),
    faces: 15,
  });
  builds('round an inside corner', `${L}; shell([top(b)], 0.2, shellType=1)`, {
    volume: 14 - 1.8 * (2 * 3.6 * 0.6 - 0.36 + spandrel(0.2).area),
    faces: 16,
  });
  builds('with a hole through it', 'b = box(4, 4, 2); extrude(disc(0.5, at=(2, 2)), 2, CUT); shell([top(b)], 0.2)', {
    volume: 32 - 0.5 * PI - 1.8 * (3.6 ** 2 - 0.49 * PI),
    faces: 14,
  });
  builds('a stepped bottle', 'b = solid(disc(2), 3); extrude(disc(1, on=3), 1, JOIN); shell([top(b)], 0.2)', {
    volume: 13 * PI - PI * (1.8 ** 2 * 2.6 + 0.64 * 1.2),
    faces: 9,
  });
  builds('a bowl', 'b = ball(2); extrude(disc(3), 3, CUT); shell([top(b)], 1)', {
    volume: (14 * PI) / 3,
    faces: 3,
    edges: 2,
  });
  for (const radius of [0.5, 0.2, 0.1]) {
    const inner = Math.max(0, radius - 0.2);
    builds(
      `upright corners of radius ${radius}, a wall of 0.2`,
      `b = box(4, 3, 2); fillet(uprights(b), ${radius}); shell([top(b)], 0.2)`,
      { volume: 2 * roundedRectangle(4, 3, radius) - 1.8 * roundedRectangle(3.6, 2.6, inner), faces: inner ? 19 : 15 },
    );
    builds(
      `a rounded tub of radius ${radius}, a wall of 0.2`,
      `b = box(4, 3, 2); fillet(uprights(b) + edges(b, z=0), ${radius}); shell([top(b)], 0.2)`,
      { volume: (roundedBox(4, 3, 4, radius) - roundedBox(3.6, 2.6, 3.6, inner)) / 2, faces: inner ? 35 : 23 },
    );
    builds(
      `a sealed box of radius ${radius}, a wall of 0.2`,
      `b = box(4, 3, 2); fillet(b.edges, ${radius}); shell([b], 0.2)`,
      { volume: roundedBox(4, 3, 2, radius) - roundedBox(3.6, 2.6, 1.6, inner) },
    );
    builds(
      `a cup with a foot of radius ${radius}, a wall of 0.2`,
      `b = solid(disc(2), 3); fillet(edges(b, z=0), ${radius}); shell([top(b)], 0.2)`,
      { volume: 12 * PI - turned(2, radius, -1) - (1.8 ** 2 * 2.8 * PI - turned(1.8, inner, -1)) },
    );
  }
  builds(
    'large upright corners and a small foot',
    'b = box(4, 3, 2); fillet(uprights(b), 1); fillet(edges(b, z=0), 0.1); shell([top(b)], 0.2)',
    {
      volume:
        2 * roundedRectangle(4, 3, 1) -
        6 * spandrel(0.1).area -
        turned(1, 0.1, -1) -
        1.8 * roundedRectangle(3.6, 2.6, 0.8),
    },
  );
  builds('a chamfer smaller than the wall', 'b = box(4, 3, 2); chamfer(uprights(b), 0.1); shell([top(b)], 0.2)', {
    volume: 24 - 0.04 - 3.6 * 2.6 * 1.8,
  });
  builds(
    'round a hole whose wall merges with the side',
    'b = box(6, 4, 2); extrude(rect(0.3, 1, 1, 2), 2, CUT); shell([top(b)], 0.2)',
    {
      volume: 48 - 1.4 - 1.8 * (5.6 * 3.6 - 1.4),
    },
  );
  builds(
    'round two holes whose walls cross',
    'b = box(6, 4, 2); extrude(rect(2, 1, 3, 2), 2, CUT); extrude(rect(3.3, -1.2, 4, -0.8, on=XZ), 4, CUT); shell([b], 0.2)',
    { volume: 48 - 2 - 1.12 - (5.6 * 3.6 * 1.6 - 1.96 * 1.6 - 0.88 * 3.6 + 0.1 * 1.4 * 0.8) },
  );
  builds(
    'under a pin too thin to hollow',
    'b = box(6, 4, 1); extrude(disc(0.15, at=(3, 2), on=1), 1, JOIN); shell([face(b, "z", min)], 0.2)',
    {
      volume: 24 + 0.0225 * PI - 5.6 * 3.6 * 0.8,
    },
  );
  builds(
    'open at a face that is filleted all round',
    'b = box(6, 4, 2); fillet(b.edges, 0.3); shell([top(b)], 0.2, isTangentChain=False)',
    {
      volume: roundedBox(6, 4, 2, 0.3) - roundedBox(5.6, 3.6, 1.6, 0.1) - 0.2 * 5.4 * 3.4,
      note: /rim/,
    },
  );
  refuses('too thick', 'shell([top(box(4, 3, 2))], 1.6)', /Compute Failed/);
  refuses('too thick for a rod', 'shell([top(solid(disc(1), 5))], 1.2)', /Compute Failed/);
  refuses('thicker than the floor is deep', 'shell([top(box(9, 9, 1))], 1.2)', /Compute Failed/);
  refuses('no thickness', 'shell([top(box(4, 3, 2))], 0)', /above zero/);
});

describe('draft', () => {
  const SLOPE = tan(degrees(5));
  const draft = (faces: string, plane: string, call = "setSingleAngle(False, V('5 deg'))", more = '') =>
    `add(F.draftFeatures, F.draftFeatures.createInput(${faces}, ${plane}), lambda g: g.${call}${more})`;
  const WALLS = '[f for f in b.faces if abs(f.centroid.z - 1) < 1e-6]';
  const narrowed = (height: number, slope: number) =>
    prismoid(height, (z) => (4 - 2 * slope * z) * (3 - 2 * slope * z));
  builds('four walls', `b = box(4, 3, 2); ${draft(WALLS, 'XY')}`, {
    volume: narrowed(2, SLOPE),
    faces: 6,
    note: /which way/,
  });
  builds('about the bottom face', `b = box(4, 3, 2); ${draft(WALLS, 'face(b, "z", min)')}`, {
    volume: narrowed(2, SLOPE),
  });
  builds('flipped', `b = box(4, 3, 2); ${draft(WALLS, 'XY', undefined, ', isDirectionFlipped=True')}`, {
    volume: narrowed(2, -SLOPE),
  });
  builds('one wall', `b = box(4, 3, 2); ${draft('[face(b, "x")]', 'XY')}`, { volume: 24 - 6 * SLOPE });
  builds('a cylinder', `b = solid(disc(1), 2); ${draft(WALLS, 'XY')}`, {
    volume: cone(1, 1 - 2 * SLOPE, 2),
    faces: 3,
    edges: 2,
  });
  builds('round filleted corners', `b = box(4, 3, 2); fillet(uprights(b), 1); ${draft('[face(b, "x")]', 'XY')}`, {
    volume: prismoid(2, (z) => roundedRectangle(4 - 2 * SLOPE * z, 3 - 2 * SLOPE * z, 1 - SLOPE * z)),
  });
  builds('symmetric', `b = box(4, 3, 2); ${draft(WALLS, 'plane(1)', "setSingleAngle(True, V('5 deg'))")}`, {
    volume: 2 * narrowed(1, SLOPE),
    faces: 10,
  });
  builds('two angles', `b = box(4, 3, 2); ${draft(WALLS, 'plane(0.5)', "setTwoAngles(V('5 deg'), V('10 deg'))")}`, {
    volume: narrowed(1.5, SLOPE) + narrowed(0.5, tan(degrees(10))),
    faces: 10,
  });
  refuses(
    'through a pocket',
    `b = box(4, 4, 2); extrude(rect(0.2, 0.2, 3.8, 3.8), 1.5, CUT); ${draft('[face(b, "x")]', 'XY', "setSingleAngle(False, V('12 deg'))")}`,
    /runs through another/,
  );
  refuses(
    'degrees given as radians',
    `b = box(4, 3, 2); ${draft(WALLS, 'XY', 'setSingleAngle(False, V(3))')}`,
    /in degrees/,
  );
  refuses(
    'walls that cross',
    `b = box(1, 1, 2); ${draft(WALLS, 'XY', "setSingleAngle(False, V('30 deg'))")}`,
    /Compute Failed/,
  );
});

describe('offset faces and emboss', () => {
  const offset = (faces: string, by: number) =>
    `F.offsetFacesFeatures.add(F.offsetFacesFeatures.createInput(${faces}, V(${by})))`;
  builds('a face pulled out', `b = box(4, 3, 2); ${offset('[top(b)]', 1)}`, { volume: 36, faces: 6 });
  builds('two neighbours pushed in', `b = box(4, 3, 2); ${offset('[top(b), face(b, "x")]', -1)}`, {
    volume: 9,
    faces: 6,
  });
  builds('a bore opened up', `b = solid(disc(1, 3), 1); ${offset('[min(round_faces(b), key=lambda f: f.area)]', -1)}`, {
    volume: 5 * PI,
    faces: 4,
  });
  refuses('a face pushed right through', `b = box(4, 3, 2); ${offset('[top(b)]', -5)}`, /nothing of the body/);
  refuses(
    'a bore wider than its body',
    `b = solid(disc(1, 3), 1); ${offset('[min(round_faces(b), key=lambda f: f.area)]', -3)}`,
    /right through/,
  );
  refuses(
    'a bore that severs its bar',
    `b = box(8, 2, 1); hole(1, 1, [(4, 1)]); ${offset('round_faces(b)', -1)}`,
    /right through/,
  );
  builds(
    'an emboss',
    'b = box(4, 3, 2); F.embossFeatures.add(F.embossFeatures.createInput([disc(1, at=(2, 1.5), on=5)], [top(b)], V(-0.5)))',
    { volume: 24 - PI / 2, faces: 8 },
  );
  builds(
    'an emboss that overhangs its face',
    'b = box(4, 3, 2); F.embossFeatures.add(F.embossFeatures.createInput([disc(1, at=(0, 1.5), on=5)], [top(b)], V(0.5)))',
    { volume: 24 + PI / 4 },
  );
});
