import { describe } from 'vitest';
import { builds, cone, degrees, lacks, PI, prismoid, refuses, roundedRectangle, sqrt, tan } from './cases.ts';

const by = (distance: number) => `fusion.DistanceExtentDefinition.create(V(${distance}))`;
const ALL = 'fusion.ThroughAllExtentDefinition.create()';
const upTo = (entity: string, more = 'False') =>
  `lambda g: g.setOneSideExtent(fusion.ToEntityExtentDefinition.create(${entity}, ${more}), 0)`;
const tapered = (distance: number, angle: number) =>
  `lambda g: g.setOneSideExtent(${by(distance)}, 0, V('${angle} deg'))`;
const SLOPE = tan(degrees(10));

describe('extrude extents', () => {
  builds('a cylinder has no seam', 'solid(disc(1), 2)', { volume: 2 * PI, area: 6 * PI, faces: 3, edges: 2 });
  builds('a negative distance', 'solid(rect(0, 0, 1, 2), -3)', { box: [0, 0, -3, 1, 2, 0] });
  builds('the negative direction', `solid(rect(0, 0, 1, 2), lambda g: g.setOneSideExtent(${by(3)}, 1))`, {
    box: [0, 0, -3, 1, 2, 0],
  });
  builds('symmetric, in full', 'solid(disc(1), lambda g: g.setSymmetricExtent(V(3), True))', {
    box: [-1, -1, -1.5, 1, 1, 1.5],
    faces: 3,
  });
  builds('symmetric, per side', 'solid(disc(1), lambda g: g.setDistanceExtent(True, V(3)))', {
    box: [-1, -1, -3, 1, 1, 3],
  });
  builds('two sides', `solid(disc(1), lambda g: g.setTwoSidesExtent(${by(3)}, ${by(1)}))`, {
    box: [-1, -1, -1, 1, 1, 3],
    faces: 3,
  });
  builds('two sides, one negative', `solid(disc(1), lambda g: g.setTwoSidesExtent(${by(3)}, ${by(-1)}))`, {
    box: [-1, -1, 1, 1, 1, 3],
  });
  builds('an ellipse', 'solid(oval(3, 1), 2)', { volume: 6 * PI, faces: 3, edges: 2, box: [-3, -1, 0, 3, 1, 2] });
  builds('through all', `box(4, 4, 2); extrude(disc(1, at=(2, 2)), lambda g: g.setAllExtent(0), CUT)`, {
    volume: 32 - 2 * PI,
    faces: 7,
    edges: 14,
  });
  builds(
    'through all, both ways',
    `box(4, 4, 2); extrude(disc(1, at=(2, 2), on=1), lambda g: g.setTwoSidesExtent(${ALL}, ${ALL}), CUT)`,
    { volume: 32 - 2 * PI },
  );
  builds(
    'through all, symmetric',
    `box(4, 4, 2); extrude(disc(1, at=(2, 2), on=1), lambda g: g.setAllExtent(2), CUT)`,
    { volume: 32 - 2 * PI, warning: /one side only/ },
  );
  builds('through all, as a join', `box(4, 4, 2); extrude(rect(4, 0, 5, 4), lambda g: g.setAllExtent(0), JOIN)`, {
    volume: 40,
    faces: 6,
  });
  builds(
    'through all, tapered',
    `box(4, 4, 2); extrude(disc(1, at=(2, 2)), lambda g: g.setOneSideExtent(${ALL}, 0, V('-10 deg')), CUT)`,
    { volume: 32 - cone(1, 1 - 2 * SLOPE, 2), faces: 7 },
  );
  builds('up to a plane behind, with an offset', `solid(disc(1), ${upTo('plane(-2)', 'False, V(0.5)')})`, {
    box: [-1, -1, -2.5, 1, 1, 0],
  });
  builds('up to a vertex', `b = box(1, 1, 2); solid(rect(2, 0, 3, 1), ${upTo('top(b).vertices.item(0)')})`, {
    bodies: 2,
    volume: 4,
  });
  builds(
    'up to a tilted face',
    `
    roof = solid(polygon((-3, -2), (3, -4), (3, -5), (-3, -5), on=XZ), lambda g: g.setSymmetricExtent(V(6), True))
    post = solid(disc(1), ${upTo("face(roof, 'z', min)")})
    roof.deleteMe()`,
    { volume: 3 * PI, faces: 3, edges: 2 },
  );
  builds(
    'up to a tilted plane, far from any body',
    `
    g = root.constructionPlanes.createInput()
    g.setByThreePoints(*(sketch(z).sketchPoints.add(P(x, y)) for x, y, z in [(0, 0, 20), (1, 0, 21), (0, 1, 20)]))
    slope = root.constructionPlanes.add(g)
    solid(disc(1), ${upTo('slope')})`,
    { volume: 20 * PI },
  );
  builds(
    'up to a body',
    `
    b = ball(2)
    solid(disc(1, on=5), ${upTo('b')})
    b.deleteMe()`,
    { volume: 5 * PI - ((2 * PI) / 3) * (8 - 3 ** 1.5), faces: 3, edges: 2 },
  );
  builds(
    'up to a round face, joined',
    `
    b = ball(2)
    extrude(disc(1, on=5), ${upTo('b.faces.item(0)')}, JOIN)`,
    { volume: (32 * PI) / 3 + 5 * PI - ((2 * PI) / 3) * (8 - 3 ** 1.5), faces: 3, edges: 2 },
  );
  builds(
    'from inside a tube up to its wall',
    `
    tube = solid(disc(2, 3, on=XZ), lambda g: g.setSymmetricExtent(V(2), True))
    bore = min(round_faces(tube), key=lambda one: one.area)
    solid(rect(-1, -0.5, 1, 0.5), ${upTo('bore')})
    tube.deleteMe()`,
    { volume: sqrt(3) + (2 * PI) / 3, faces: 6 },
  );
  builds(
    'a cut up to the far side of a body',
    `
    b = box(4, 4, 2)
    extent = fusion.ToEntityExtentDefinition.create(b, False)
    extent.isMinimumSolution = False
    extrude(disc(1, at=(2, 2), on=-1), lambda g: g.setOneSideExtent(extent, 0), CUT)`,
    { volume: 32 - 2 * PI },
  );
  builds('from an offset', 'solid(disc(1), 2, startExtent=fusion.OffsetStartDefinition.create(V(-5)))', {
    box: [-1, -1, -5, 1, 1, -3],
  });
  builds(
    'from a face',
    'b = box(4, 4, 2); extrude(rect(1, 1, 2, 2), 3, JOIN, startExtent=fusion.FromEntityStartDefinition.create(top(b), V(0)))',
    { volume: 35, faces: 11 },
  );
  builds('a face as the profile', 'b = box(4, 4, 2); extrude(face(b, "z", min), 1, JOIN)', {
    box: [0, 0, -1, 4, 4, 2],
    faces: 6,
  });
  builds('touching profiles merge', 's = disc(1, 2).parentSketch; solid(collection(*s.profiles), 1)', {
    volume: 4 * PI,
    faces: 3,
    edges: 2,
  });
  builds(
    'overlapping profiles merge',
    `
    s = rect(0, 0, 4, 2).parentSketch
    for x in (0, 4):
        s.sketchCurves.sketchCircles.addByCenterRadius(P(x, 1), 1)
    solid(collection(*s.profiles), 1)`,
    { volume: 8 + PI, faces: 6, edges: 12 },
  );
  refuses('no distance', 'solid(disc(1), 0)', /is zero/);
  refuses('an entity that the profile misses', `b = ball(1); solid(disc(3, on=5), ${upTo('b')})`, /does not meet/);
  lacks(
    'a start on a curved face',
    'b = ball(2); solid(disc(1), 2, startExtent=fusion.FromEntityStartDefinition.create(b.faces.item(0), V(0)))',
    /curved/,
  );
});

describe('extrude taper', () => {
  builds('a square', `solid(rect(0, 0, 4, 3), ${tapered(2, -10)})`, {
    volume: prismoid(2, (z) => (4 - 2 * SLOPE * z) * (3 - 2 * SLOPE * z)),
    faces: 6,
    edges: 12,
  });
  builds('backwards', `solid(disc(1), ${tapered(-2, 10)})`, { volume: cone(1, 1 + 2 * SLOPE, 2), faces: 3, edges: 2 });
  builds('a hole leans the other way', `solid(disc(1, 3), ${tapered(2, -10)})`, {
    volume: cone(3, 3 - 2 * SLOPE, 2) - cone(1, 1 + 2 * SLOPE, 2),
    faces: 4,
    edges: 4,
  });
  builds('an L', `solid(polygon((0, 0), (4, 0), (4, 2), (2, 2), (2, 4), (0, 4)), ${tapered(2, 10)})`, {
    volume: prismoid(2, (z) => 12 + 16 * SLOPE * z + 4 * (SLOPE * z) ** 2),
    faces: 8,
  });
  builds(
    'rounded corners',
    `b = box(4, 3, 1); fillet(uprights(b), 1); solid(top(b), ${tapered(2, -10)}); b.deleteMe()`,
    {
      volume: prismoid(2, (z) => roundedRectangle(4 - 2 * SLOPE * z, 3 - 2 * SLOPE * z, 1 - SLOPE * z)),
      faces: 10,
      edges: 24,
    },
  );
  builds('symmetric', `solid(disc(1), lambda g: g.setSymmetricExtent(V(2), False, V('-10 deg')))`, {
    volume: 2 * cone(1, 1 - 2 * SLOPE, 2),
    faces: 4,
    edges: 3,
  });
  builds('one of two sides', `solid(disc(1), lambda g: g.setTwoSidesExtent(${by(2)}, ${by(1)}, V(0), V('10 deg')))`, {
    volume: 2 * PI + cone(1, 1 + SLOPE, 1),
    faces: 4,
  });
  builds('to the apex of a cone', `solid(disc(1), ${tapered(1, -45)})`, { volume: PI / 3, faces: 2, edges: 1 });
  builds('to the apex of a pyramid', `solid(rect(0, 0, 2, 2), ${tapered(1, -45)})`, {
    volume: 4 / 3,
    faces: 5,
    edges: 8,
  });
  builds('to the ridge of a roof', `solid(rect(0, 0, 4, 2), ${tapered(1, -45)})`, {
    volume: 10 / 3,
    faces: 5,
    edges: 9,
  });
  builds('an ellipse', `solid(oval(3, 2), ${tapered(2, 10)})`, {
    volume: prismoid(2, (z) => 6 * PI + 15.86543958929 * SLOPE * z + PI * (SLOPE * z) ** 2),
    faces: 3,
    within: 2e-5,
  });
  builds(
    'a half disc',
    `s = sketch(); arc(s, (2, 0), (0, 2), (-2, 0)); lines(s, (-2, 0), (2, 0)); solid(outermost(s), ${tapered(1, -10)})`,
    {
      volume: prismoid(1, (z) => {
        const [r, h] = [2 - SLOPE * z, SLOPE * z];
        return r * r * Math.acos(h / r) - h * sqrt(r * r - h * h);
      }),
      faces: 4,
      within: 1e-5,
    },
  );
  builds('past the apex of a pyramid', `solid(rect(0, 0, 2, 2), ${tapered(5, -45)})`, { volume: 4 / 3, faces: 5 });
  builds('past the apex of a cone', `solid(disc(1), ${tapered(5, -45)})`, { volume: PI / 3, faces: 2 });
  refuses(
    'the walls of an L, which cross',
    `solid(polygon((0, 0), (4, 0), (4, 1), (1, 1), (1, 4), (0, 4)), ${tapered(5, -20)})`,
    /Compute Failed/,
  );
  builds(
    'two profiles that grow into each other',
    `s = rect(0, 0, 1, 1).parentSketch; lines(s, (2, 0), (3, 0), (3, 1), (2, 1), (2, 0)); extrude(collection(*s.profiles), ${tapered(1, 45)})`,
    { volume: 2 * prismoid(1, (z) => (1 + 2 * z) ** 2) - prismoid(0.5, (z) => 2 * z * (2 + 2 * z)) },
  );
  lacks(
    'two sides, one negative',
    `solid(disc(1), lambda g: g.setTwoSidesExtent(${by(3)}, ${by(-1)}, V(0.1), V(0)))`,
    /go one way/,
  );
  refuses('a hole that outgrows its wall', `solid(disc(1, 1.2), ${tapered(2, -10)})`, /Compute Failed/);
});

describe('thin extrude', () => {
  const thin = (side: number) => `lambda g: (g.setThinExtrude(${side}, V(0.2)), g.setDistanceExtent(False, V(1)))`;
  builds('centred on a closed profile', `solid(rect(0, 0, 4, 2), ${thin(1)})`, {
    volume: 2.4,
    faces: 10,
    box: [-0.1, -0.1, 0, 4.1, 2.1, 1],
  });
  builds(
    'centred on an open one',
    `solid(root.createOpenProfile(lines(sketch(), (0, 0), (3, 0), (3, 2))[0]), ${thin(1)})`,
    { volume: 1, faces: 8 },
  );
  builds('centred on a line', `solid(root.createOpenProfile(lines(sketch(), (0, 0), (3, 0))[0]), ${thin(1)})`, {
    volume: 0.6,
    faces: 6,
  });
  builds('on both loops of a ring', `extrude(disc(1, 2), ${thin(1)})`, { bodies: 2, volume: 1.2 * PI });
  builds('on loops whose walls overlap', `extrude(disc(1, 1.1), ${thin(1)})`, { volume: (1.2 ** 2 - 0.9 ** 2) * PI });
  refuses(
    'along lines that cross',
    `solid(root.createOpenProfile(lines(sketch(), (0, -1), (0, 2), (2, 2), (2, 0), (-1.3, 0))[0]), ${thin(1)})`,
    /Compute Failed/,
  );
  builds('to one side', `solid(disc(1), ${thin(0)})`, { volume: 0.36 * PI, note: /which side/ });
  builds('to the other', `solid(disc(1), ${thin(2)})`, { volume: 0.44 * PI, note: /which side/ });
});

describe('operations', () => {
  builds('coplanar faces merge in a join', 'box(2, 2, 2); extrude(rect(2, 0, 3, 2), 2, JOIN)', {
    volume: 12,
    faces: 6,
    edges: 12,
  });
  builds('coaxial cylinders merge', 'solid(disc(1), 1); extrude(disc(1, on=1), 1, JOIN)', { faces: 3, edges: 2 });
  builds('a join bridges two bodies', 'box(1, 1, 1); solid(rect(2, 0, 3, 1), 1); extrude(rect(1, 0, 2, 1), 1, JOIN)', {
    volume: 3,
    faces: 6,
  });
  builds(
    'a join spares a neighbour that it does not touch',
    'box(1, 1, 1); solid(rect(1, 0, 2, 1), 1); extrude(rect(-1, 0, 0, 1), 1, JOIN)',
    { volume: 3, bodies: 2 },
  );
  builds('a join that floats', 'box(1, 1, 1); extrude(rect(2, 0, 3, 1), 1, JOIN)', {
    bodies: 2,
    warning: /touches no body/,
  });
  builds('a join within the body', 'box(3, 3, 3); extrude(rect(1, 1, 2, 2), 1, JOIN)', {
    faces: 6,
    warning: /adds nothing/,
  });
  builds('a cut that severs', 'box(3, 1, 1); extrude(rect(1, -1, 2, 2), 1, CUT)', { bodies: 2, volume: 2 });
  builds(
    'a cut of its participants only',
    'a = box(2, 2, 1); solid(rect(2, 0, 4, 2), 1); extrude(rect(1, 0, 3, 1), 1, CUT, participantBodies=[a])',
    { bodies: 2, volume: 7 },
  );
  builds(
    'a cut spares a hidden body',
    'a = box(2, 2, 1); a.isVisible = False; solid(rect(2, 0, 4, 2), 1); extrude(rect(1, 0, 3, 1), 1, CUT)',
    { bodies: 2, volume: 7 },
  );
  builds('a sealed void', 'box(3, 3, 3); extrude(rect(1, 1, 2, 2, on=1), 1, CUT)', { volume: 26, faces: 12 });
  builds(
    'crossed cylinders',
    'solid(disc(1), lambda g: g.setSymmetricExtent(V(4), True)); extrude(disc(1, on=XZ), lambda g: g.setSymmetricExtent(V(4), True), INTERSECT)',
    { volume: 16 / 3, area: 16, faces: 4 },
  );
  builds(
    'a tee of equal rods',
    'solid(disc(1), lambda g: g.setSymmetricExtent(V(4), True)); extrude(disc(1, on=XZ), 3, JOIN)',
    { volume: 7 * PI - 8 / 3, faces: 5 },
  );
  builds(
    'a cross hole in a rod',
    'solid(disc(1), 4); extrude(disc(0.5, at=(-2, 0), on=YZ), lambda g: g.setSymmetricExtent(V(4), True), CUT)',
    { faces: 4, edges: 4 },
  );
  builds('a notch on the seam', 'solid(disc(1), 4); extrude(rect(0.5, -2, 2, 2, on=1), 1, CUT)', {
    volume: 4 * PI - (PI / 3 - sqrt(3) / 4),
    faces: 6,
    edges: 8,
  });
  builds('a flat opposite the seam', 'solid(disc(1), 4); extrude(rect(-0.5, -2, -2, 2), 4, CUT)', {
    faces: 4,
    edges: 6,
  });
  builds(
    'a new component',
    'e = extrude(disc(1), 1, COMPONENT); assert root.occurrences.count == 1 and root.bRepBodies.count == 0 and e.bodies.count == 1',
    { volume: PI },
  );
  refuses('a cut that only touches', 'box(1, 1, 1); extrude(disc(1), -1, CUT)', /No target body/);
});

describe('revolve', () => {
  builds('a sphere', 'ball(2)', {
    volume: (32 * PI) / 3,
    area: 16 * PI,
    faces: 1,
    edges: 0,
    box: [-2, -2, -2, 2, 2, 2],
  });
  builds('a torus', 'revolve(disc(1, at=(3, 0)), Y)', {
    volume: 6 * PI ** 2,
    faces: 1,
    edges: 0,
    box: [-4, -1, -4, 4, 1, 4],
  });
  builds('a cone', 'revolve(polygon((0, 0), (1, 0), (0, 3)), Y)', { volume: PI, faces: 2, edges: 1 });
  builds('a quarter, right-handed', "revolve(rect(1, 0, 2, 1), Y, '90 deg')", {
    volume: 0.75 * PI,
    faces: 6,
    box: [0, 0, -2, 2, 1, 0],
  });
  builds('a negative angle', "revolve(rect(1, 0, 2, 1), Y, '-90 deg')", { volume: 0.75 * PI, box: [0, 0, 0, 2, 1, 2] });
  builds('a half on its axis', "revolve(rect(0, 0, 2, 1), Y, '180 deg')", { volume: 2 * PI, faces: 4, edges: 6 });
  builds('symmetric', "revolve(rect(1, 0, 2, 1), Y, lambda g: g.setAngleExtent(True, V('90 deg')))", {
    box: [0, 0, -2, 2, 1, 2],
  });
  builds('two sides', "revolve(rect(1, 0, 2, 1), Y, lambda g: g.setTwoSideAngleExtent(V('90 deg'), V('180 deg')))", {
    volume: 2.25 * PI,
  });
  builds(
    'an ellipse',
    's = oval(3, 1).parentSketch; lines(s, (-3, 0), (3, 0)); revolve(max(s.profiles, key=lambda p: p.areaProperties().centroid.y), X)',
    { volume: 4 * PI, faces: 1, box: [-3, -1, -1, 3, 1, 1] },
  );
  builds('collinear lines make one face', 'revolve(polygon((0, 0), (1, 0), (1, 1), (1, 2), (0, 2)), Y)', {
    volume: 2 * PI,
    faces: 3,
    edges: 2,
  });
  builds('a groove', 'solid(disc(2), 4); revolve(disc(0.5, at=(2, -2), on=XZ), Z, operation=CUT)', {
    volume: 16 * PI - (PI / 8) * 2 * PI * (2 - 2 / (3 * PI)),
    faces: 5,
    edges: 4,
  });
  builds('a profile with a hole', 'revolve(disc(0.5, 1, at=(3, 0)), Y)', { volume: 4.5 * PI ** 2, faces: 2 });
  builds(
    'its faces have roles',
    'r = revolve(rect(1, 0, 2, 1), Y); assert (r.sideFaces.count, r.faces.count, r.startFaces) == (4, 4, None)',
    { faces: 4 },
  );
  builds('a projected axis', 'revolve(rect(1, 0, 2, 1, on=1), Y, isProjectAxis=True)', { box: [-2, 0, -1, 2, 1, 3] });
  refuses('across its axis', 'revolve(disc(1), Y)', /ASM_WIRE_X_AXIS/);
});
