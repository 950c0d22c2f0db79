import { describe } from 'vitest';
import { builds, cone, lacks, PI, refuses, spandrel } from './cases.ts';

const PLATE = 'b = box(10, 6, 1); h = hole(1, 1, [(1, 1)])';
const WHEEL = 'b = solid(disc(5), 1); h = extrude(disc(0.5, at=(3, 0)), 1, CUT)';
const HOLE = PI / 4;

describe('rectangular pattern', () => {
  builds('of a hole', `${PLATE}; grid([h], 5, 2, 3, 2)`, { volume: 60 - 15 * HOLE, faces: 21, edges: 42 });
  builds('by extent', 'grid([box(1, 1, 1)], 3, 8, 2, -4, spacing=0)', { bodies: 6, box: [0, -4, 0, 9, 1, 1] });
  builds('symmetric', 'grid([box(1, 1, 1)], 3, 2, isSymmetricInDirectionOne=True)', {
    bodies: 3,
    box: [-2, 0, 0, 3, 1, 1],
  });
  builds(
    'of a join and its fillet',
    'b = box(10, 2, 1); e = extrude(disc(0.5, at=(1, 1), on=1), 1, JOIN); f = fillet(e.endFaces.item(0).edges, 0.2); grid([e, f], 4, 2)',
    { volume: 20 + 4 * (HOLE - spandrel(0.2).area * 2 * PI * (0.5 - spandrel(0.2).inset)), faces: 18 },
  );
  builds('of a hole and its chamfer', `${PLATE}; c = chamfer(round_faces(b)[0].edges, 0.2); grid([c, h], 3, 2)`, {
    volume: 60 - 3 * (0.6 * HOLE + 2 * cone(0.5, 0.7, 0.2)),
  });
  builds('of a new body and a cut in it', 'e = extrude(rect(0, 0, 2, 2), 1); grid([e, hole(1, 1, [(1, 1)])], 3, 3)', {
    bodies: 3,
    volume: 12 - 3 * HOLE,
  });
  builds('of a shell', 'e = extrude(rect(0, 0, 2, 2), 1); grid([e, shell([top(e.bodies.item(0))], 0.5)], 2, 3)', {
    bodies: 2,
    volume: 7,
  });
  lacks('of a shell without its body', 'grid([shell([top(box(2, 2, 1))], 0.5)], 2, 3)', /repeating a shell/);
  builds(
    'of a drafted boss, and of an offset face',
    `box(6, 2, -1); e = extrude(disc(0.5, at=(1, 1)), 1, JOIN)
d = add(F.draftFeatures, F.draftFeatures.createInput(list(e.sideFaces), XY), lambda g: g.setSingleAngle(False, V(${Math.atan(0.1)})))
grid([e, d, F.offsetFacesFeatures.add(F.offsetFacesFeatures.createInput(list(e.endFaces), V(1)))], 2, 3)`,
    { volume: 12 + 2 * cone(0.5, 0.3, 2), faces: 10 },
  );
  builds(
    'of the face of a cross hole',
    'b = solid(disc(1, on=YZ), 9); extrude(rect(1, -0.5, 2, 0.5), lambda g: g.setSymmetricExtent(V(4), True), CUT); grid([f for f in b.faces if 0.9 < f.centroid.x < 2.1], 3, 3)',
    { volume: 9 * PI - 3 * (PI / 3 + Math.sqrt(3) / 2), faces: 15 },
  );
  builds('of the face of a hole', `${PLATE}; grid(round_faces(b), 4, 2)`, { volume: 60 - 4 * HOLE });
  builds(
    'of the face of a hole that came with the plate',
    's = rect(0, 0, 10, 6).parentSketch; s.sketchCurves.sketchCircles.addByCenterRadius(P(1, 1), 0.5); b = solid(outermost(s), 1); grid(round_faces(b), 4, 2)',
    { volume: 60 - 4 * HOLE },
  );
  builds(
    'of the faces of a filleted boss',
    'b = box(10, 2, 1); e = extrude(disc(0.5, at=(1, 1), on=1), 1, JOIN); fillet(e.endFaces.item(0).edges, 0.2); grid([f for f in b.faces if f.centroid.z > 1.01], 4, 2)',
    { volume: 20 + 4 * (HOLE - spandrel(0.2).area * 2 * PI * (0.5 - spandrel(0.2).inset)), faces: 18 },
  );
  builds('of a pattern', `${PLATE}; p = grid([h], 1, 0, 3, 2); grid([h, p], 2, 2)`, { volume: 60 - 6 * HOLE });
  builds('of a pattern alone', `${PLATE}; grid([grid([h], 1, 0, 3, 2)], 2, 2)`, {
    volume: 60 - 6 * HOLE,
    warning: /without the features/,
  });
  builds(
    'of a through cut, into a thicker part',
    'b = box(4, 2, 1); extrude(rect(2, 0, 4, 2), 9, JOIN); grid([extrude(disc(0.5, at=(1, 1)), lambda g: g.setAllExtent(0), CUT)], 2, 2)',
    { volume: 40 - 10 * HOLE },
  );
  builds(
    'of a through cut and a through hole, into a part that was added later',
    `box(4, 4, 0.2); cuts = [extrude(disc(0.5, at=(1, 1)), lambda g: g.setAllExtent(0), CUT), hole(1, XY, [(1, 3)], isDefaultDirection=False)]
extrude(rect(2, 0, 4, 4), 30, JOIN); grid(cuts, 2, 2)`,
    { volume: 241.6 - 60.4 * HOLE },
  );
  builds('past the end of the plate', `${PLATE}; grid([h], 7, 2)`, {
    volume: 60 - 5 * HOLE,
    warning: /2 of its 6 copies/,
  });
  builds('of an occurrence', 'extrude(disc(1), 1, COMPONENT); grid([root.occurrences.item(0)], 3, 3)', {
    bodies: 3,
    box: [-1, -1, 0, 7, 1, 1],
  });
  builds(
    'rows left at their default',
    'F.rectangularPatternFeatures.add(F.rectangularPatternFeatures.createInput(collection(box(1, 1, 1)), X, V(2), V(2), 1))',
    { bodies: 6, warning: /direction two/ },
  );
  refuses('mixed kinds', `${PLATE}; grid([h, b], 2, 2)`, /only one kind/);
  refuses('a fraction', `${PLATE}; grid([h], 2.5, 2)`, /whole number/);
  lacks('symmetric and even', 'grid([box(1, 1, 1)], 4, 2, isSymmetricInDirectionOne=True)', /even/);
});

describe('circular pattern', () => {
  builds('of a cut', `${WHEEL}; p = ring([h], 6); assert p.patternElements.count == 6 and p.faces.count == 5`, {
    volume: 25 * PI - 6 * HOLE,
    faces: 9,
  });
  builds('over a quarter turn', "ring([solid(disc(0.5, at=(3, 0)), 1)], 3, '90 deg')", {
    bodies: 3,
    box: [-0.5, -0.5, 0, 3.5, 3.5, 1],
  });
  builds('backwards', "ring([solid(disc(0.5, at=(3, 0)), 1)], 2, '-90 deg')", {
    bodies: 2,
    box: [-0.5, -3.5, 0, 3.5, 0.5, 1],
  });
  builds('symmetric', "ring([solid(disc(0.5, at=(3, 0)), 1)], 3, '180 deg', isSymmetric=True)", {
    bodies: 3,
    box: [-0.5, -3.5, 0, 3.5, 3.5, 1],
  });
  builds('of spokes that overlap', 'e = extrude(rect(0, -0.5, 3, 0.5), 1, JOIN); ring([e], 4)', {
    volume: 11,
    faces: 14,
  });
  builds('of sectors that close a ring', "ring([revolve(rect(1, 0, 2, 1, on=XZ), Z, '60 deg', JOIN)], 6)", {
    volume: 3 * PI,
    faces: 4,
    edges: 4,
  });
  builds('of notches in a rim', 'solid(disc(5), 1); ring([extrude(rect(4, -0.5, 6, 0.5), 1, CUT)], 8)', {
    faces: 34,
    edges: 96,
  });
  builds('of a fillet', 'b = solid(rect(-2, -2, 2, 2), 1); ring([fillet(edges(b, x=2, y=2), 1)], 4)', {
    volume: 12 + PI,
    faces: 10,
  });
});

describe('path pattern', () => {
  const along = (seed: string, count: number, distance: number, more = '') =>
    `add(F.pathPatternFeatures, F.pathPatternFeatures.createInput(collection(${seed}), F.createPath(path), V(${count}), V(${distance}), 1)${more})`;
  const QUARTER = 'path = arc(sketch(), (3, 0), (0, 3), (-3, 0)); b = solid(rect(2, -0.5, 4, 0.5), 1)';
  builds('of a hole', `${PLATE}; path = lines(sketch(), (1, 1), (9, 1), (9, 5))[0]; ${along('h', 7, 2)}`, {
    volume: 60 - 7 * HOLE,
  });
  builds('keeping its direction', `${QUARTER}; ${along('b', 2, 1.5 * PI)}`, {
    bodies: 2,
    box: [-1, -0.5, 0, 4, 3.5, 1],
  });
  builds('turning with the path', `${QUARTER}; ${along('b', 2, 1.5 * PI, ', isOrientationAlongPath=True')}`, {
    bodies: 2,
    box: [-0.5, -0.5, 0, 4, 4, 1],
  });
  lacks(
    'past the end of its path',
    `path = lines(sketch(), (0, 0), (3, 0))[0]; ${along('box(1, 1, 1)', 4, 2)}`,
    /past the end/,
  );
});

describe('mirror', () => {
  builds(
    'of a lopsided chamfer',
    `e = extrude(rect(1, 0, 3, 1), 1); g = F.chamferFeatures.createInput2()
g.chamferEdgeSets.addTwoDistancesChamferEdgeSet(collection(*edges(e.bodies.item(0), x=3, z=1)), V(0.2), V(0.6), False, True)
mirror([e, F.chamferFeatures.add(g)], YZ)
one, two = (top(body).area for body in root.bRepBodies)
assert abs(one - two) < 1e-9`,
    { bodies: 2, volume: 4 - 0.12 },
  );
  builds('a body', 'm = mirror([solid(rect(1, 0, 2, 1), 1)], YZ); assert m.bodies.count == 1', {
    bodies: 2,
    volume: 2,
    box: [-2, 0, 0, 2, 1, 1],
  });
  builds('a body, combined', 'b = box(2, 1, 1); mirror([b], face(b, "x"), isCombine=True)', {
    volume: 4,
    faces: 6,
    edges: 12,
  });
  builds(
    'half a cylinder, combined',
    'b = solid(disc(1), 1); extrude(rect(0, -2, 2, 2), 1, CUT); mirror([b], YZ, isCombine=True)',
    { volume: PI, faces: 3, edges: 2 },
  );
  builds('half a ball, combined', 'b = ball(1); extrude(disc(2), 2, CUT); mirror([b], XY, isCombine=True)', {
    volume: (4 * PI) / 3,
    faces: 1,
    edges: 0,
  });
  builds('a hole, twice', `${PLATE}; m = mirror([h], plane(5, YZ)); mirror([h, m], plane(3, XZ))`, {
    volume: 60 - 4 * HOLE,
  });
  builds('a join', 'mirror([extrude(rect(0, 0, 2, 1), 1, JOIN)], YZ)', { volume: 4, faces: 6 });
  builds('a chamfer', 'b = solid(rect(-2, -2, 2, 2), 1); mirror([chamfer(edges(b, x=2, y=2), 1)], YZ)', { volume: 15 });
  builds(
    'a mirror image can be chamfered and drilled',
    'b = mirror([solid(disc(1, at=(3, 0)), 2)], YZ).bodies.item(0); root.bRepBodies.item(0).deleteMe(); chamfer(edges(b, z=0), 0.2); hole(1, 2, [(-3, 0)])',
    { volume: 1.8 * PI + cone(1, 0.8, 0.2) - 2 * HOLE },
  );
});
