import { describe } from 'vitest';
import { builds, lacks, PI, refuses, roundedBox, roundedRectangle } from './cases.ts';

const PAIR = 'a = box(2, 2, 2); b = solid(rect(1, 1, 3, 3), 2)';

describe('combine', () => {
  builds('join', `${PAIR}; combine(a, [b], JOIN)`, { volume: 14, faces: 10 });
  builds('cut, keeping the tool', `${PAIR}; combine(a, [b], CUT, isKeepToolBodies=True)`, { bodies: 2, volume: 14 });
  builds('intersect', `${PAIR}; combine(a, [b], INTERSECT)`, { volume: 2, faces: 6 });
  builds(
    'intersect with two tools',
    `a = box(4, 1, 1); combine(a, [solid(rect(-1, -1, 3, 2), 1), solid(rect(1, -1, 5, 2), 1)], INTERSECT)`,
    { volume: 4 },
  );
  builds('join what does not touch', 'combine(box(1, 1, 1), [solid(rect(2, 0, 3, 1), 1)], JOIN)', {
    bodies: 2,
    warning: /don't all touch/,
  });
  builds(
    'into a new component',
    `${PAIR}; combine(a, [b], JOIN, isNewComponent=True); assert root.occurrences.item(0).bRepBodies.count == 1`,
    { volume: 14 },
  );
  builds('two balls', 'a = ball(1); b = ball(1); shift(b, 1, 0, 0); combine(a, [b], JOIN)', {
    volume: (8 * PI) / 3 - (5 * PI) / 12,
    faces: 2,
    edges: 1,
  });
  builds('a capsule', 'a = solid(disc(1), 3); b, c = ball(1), ball(1); shift(c, 0, 0, 3); combine(a, [b, c], JOIN)', {
    volume: 3 * PI + (4 * PI) / 3,
    faces: 3,
    edges: 2,
  });
  builds(
    'a cut that grazes a face from inside',
    'b = solid(disc(2), 2); extrude(oval(0.5, 1, on=XZ), 1, NEW); tool = root.bRepBodies.item(1); shift(tool, 0, 0, 1); combine(b, [tool], CUT)',
    { volume: 7.5 * PI },
  );
  refuses('a cut that misses', 'combine(box(1, 1, 1), [solid(rect(2, 0, 3, 1), 1)], CUT)', /No target body/);
});

describe('split', () => {
  builds(
    'by a plane',
    's = split(box(2, 2, 3), plane(1)); assert sorted(round(b.volume, 6) for b in s.bodies) == [4, 8]',
    { bodies: 2, faces: 12 },
  );
  builds('a cylinder along its axis', 'split(solid(disc(1), 2), YZ)', {
    bodies: 2,
    volume: 2 * PI,
    faces: 8,
    edges: 12,
  });
  builds('a ball', 'split(ball(1), XY)', { bodies: 2, faces: 4, edges: 2 });
  builds('by a sketch line', 'split(box(2, 2, 1), lines(sketch(), (0.5, 0.5), (1, 1))[0])', { bodies: 2, faces: 10 });
  builds(
    'by a round face',
    'a = box(4, 4, 1); b = solid(disc(1, at=(2, 2), on=3), 1); split(a, round_faces(b)[0]); b.deleteMe()',
    { bodies: 2, volume: 16, faces: 10 },
  );
  builds('by a body', `${PAIR}; split(a, b); b.deleteMe()`, { bodies: 2, volume: 8 });
  builds('by a profile', 'split(box(2, 2, 3), disc(0.5, on=1))', { bodies: 2, volume: 12 });
  builds(
    'a face',
    'b = box(2, 2, 3); F.splitFaceFeatures.add(F.splitFaceFeatures.createInput(collection(face(b, "x")), plane(1), True))',
    { volume: 12, faces: 7, edges: 15 },
  );
  lacks(
    'by a surface of two faces that must be extended',
    'split(box(4, 4, 1), solid(root.createOpenProfile(lines(sketch(), (1, 1), (2, 2), (3, 1))[0]), 1, isSolid=False))',
    /extending/,
  );
  refuses('a tool that misses', 'split(box(1, 1, 1), plane(2))', /NOT_INTERSECT/);
});

describe('move, copy, scale and remove', () => {
  const scaled = (body: string, call = 'None') =>
    `add(F.scaleFeatures, F.scaleFeatures.createInput(collection(${body}), root.originConstructionPoint, V(2)), ${call})`;
  const stretched = (body: string) => scaled(body, 'lambda g: g.setToNonUniform(V(2), V(3), V(0.5))');
  builds('a turn', "move([box(2, 1, 1)], lambda g: g.defineAsRotate(Z, V('90 deg')))", { box: [-1, 0, 0, 0, 2, 1] });
  builds('along an axis', 'move([box(1, 1, 1)], lambda g: g.defineAsTranslateAlongEntity(Y, V(-3)))', {
    box: [0, -3, 0, 1, -2, 1],
  });
  builds(
    'point to point',
    'b = box(1, 1, 1); move([b], lambda g: g.defineAsPointToPoint(max(b.vertices, key=lambda v: sum(v.geometry.asArray())), root.originConstructionPoint))',
    { box: [-1, -1, -1, 0, 0, 0] },
  );
  builds(
    'point to position',
    'move([box(1, 1, 1)], lambda g: g.defineAsPointToPosition(root.originConstructionPoint, V(1), V(2), V(3), True))',
    { box: [1, 2, 3, 2, 3, 4] },
  );
  builds(
    'by a matrix',
    'm = adsk.core.Matrix3D.create(); m.setToRotation(math.pi, adsk.core.Vector3D.create(0, 0, 1), P(2, 0)); F.moveFeatures.add(F.moveFeatures.createInput(collection(box(1, 1, 1)), m))',
    { box: [3, -1, 0, 4, 0, 1] },
  );
  builds(
    'a tilted torus has a tight box',
    "move([revolve(disc(1, at=(3, 0)), Y).bodies.item(0)], lambda g: g.defineAsRotate(X, V('30 deg')))",
    { box: [-4, -2.5, -1 - 1.5 * Math.sqrt(3), 4, 2.5, 1 + 1.5 * Math.sqrt(3)] },
  );
  builds('a copy', 'shift(F.copyPasteBodies.add(box(1, 1, 1)).bodies.item(0), 2, 0, 0)', {
    bodies: 2,
    box: [0, 0, 0, 3, 1, 1],
  });
  builds(
    'a copy joins its original',
    'a = box(1, 1, 1); b = a.copyToComponent(root); shift(b, 1, 0, 0); combine(a, [b], JOIN)',
    { volume: 2, faces: 6 },
  );
  builds('a uniform scale', `b = solid(disc(1), 1); ${scaled('b')}; assert round_faces(b)[0].geometry.radius == 2`, {
    volume: 8 * PI,
  });
  builds('a stretched box can be filleted', `b = box(2, 1, 2); ${stretched('b')}; fillet(uprights(b), 1)`, {
    volume: roundedRectangle(4, 3, 1),
    faces: 10,
  });
  builds('a stretched tube', stretched('solid(disc(1, 2), 2)'), {
    volume: 18 * PI,
    faces: 4,
    edges: 4,
    box: [-4, -6, 0, 4, 6, 1],
  });
  builds('a stretched ball can be cut', `${stretched('ball(1)')}; extrude(disc(5), 1, CUT)`, {
    volume: 2 * PI,
    faces: 2,
    edges: 1,
    box: [-2, -3, -0.5, 2, 3, 0],
  });
  builds('a stretched rounded box', `b = box(4, 3, 2); fillet(b.edges, 0.5); ${stretched('b')}`, {
    volume: 3 * roundedBox(4, 3, 2, 0.5),
    faces: 26,
    edges: 48,
  });
  builds('a stretched void', `b = box(3, 3, 3); shell([b], 1); ${stretched('b')}`, { volume: 78, faces: 12 });
  builds('a removal', `${PAIR}; F.removeFeatures.add(a); assert not a.isValid`, { box: [1, 1, 0, 3, 3, 2] });
  refuses(
    'a move that goes nowhere',
    'F.moveFeatures.createInput(collection(box(1, 1, 1)), adsk.core.Matrix3D.create())',
    /invalid transform/,
  );
});

describe('the timeline', () => {
  const PART = `
height, radius, count = parameter('height', 2), parameter('radius', 1), parameter('count', 2, '')
e = extrude(rect(0, 0, 10, 4), 'height')
b = e.bodies.item(0)
f = fillet(uprights(b), 'radius')
h = hole(1, top(b), [(2, 2)])
p = grid([h], 'count', 2)
`;
  const plate = (height: number, radius: number, holes: number) => ({
    volume: height * (roundedRectangle(10, 4, radius) - (holes * PI) / 4),
  });
  builds('a change of three parameters', `${PART}height.value = 3; radius.expression = '5 mm'; count.value = 4`, {
    ...plate(3, 0.5, 4),
    faces: 14,
  });
  builds(
    "a change of a feature's own parameter",
    `${PART}e.extentOne.distance.expression = '1 cm'; h.holeDiameter.value = 1`,
    plate(1, 1, 2),
  );
  builds('a suppression', `${PART}f.isSuppressed = True`, plate(2, 0, 2));
  builds('a suppression that is lifted', `${PART}h.isSuppressed = True; h.isSuppressed = False`, plate(2, 1, 2));
  builds('a deletion', `${PART}f.deleteMe()`, plate(2, 0, 2));
  builds('a roll back', `${PART}h.timelineObject.rollTo(False)`, plate(2, 1, 1));
  builds(
    'a feature put in earlier',
    `${PART}f.timelineObject.rollTo(True); extrude(rect(7, 1, 8, 2), 2, CUT); design.timeline.moveToEnd()`,
    { volume: plate(2, 1, 2).volume - 2 },
  );
  builds(
    'a failure that is mended',
    `${PART}radius.value = 3; assert f.healthState == 2; radius.value = 0.5; assert f.healthState == 0`,
    plate(2, 0.5, 2),
  );
  builds(
    'a shell and a chamfer follow their faces',
    `wall = parameter('wall', 0.2); size = parameter('size', 2); b = solid(rect(0, 0, 4, 3), 'size'); shell([top(b)], 'wall'); chamfer(edges(b, x=0, y=0), 0.1); size.value = 5; wall.value = 0.5`,
    { volume: 60 - 27 - 0.025 },
  );
  builds(
    'a tray whose shell, fillets and holes all change',
    `
    given = [parameter('height', 2), parameter('radius', 1.2), parameter('wall', 0.1), parameter('count', 2, '')]
    b = solid(rect(0, 0, 10, 4), 'height')
    fillet(uprights(b), 'radius')
    shell([top(b)], 'wall')
    grid([hole('wall * 2', face(b, 'z', min), [root.sketches.add(face(b, 'z', min)).modelToSketchSpace(P(2, 2)).asArray()])], 'count', 2)
    for one, value in zip(given, [4, 0.6, 0.3, 4]): one.value = value`,
    {
      volume: 4 * roundedRectangle(10, 4, 0.6) - 3.7 * roundedRectangle(9.4, 3.4, 0.3) - 4 * PI * 0.3 ** 3,
      faces: 23,
      box: [0, 0, 0, 10, 4, 4],
    },
  );
  builds(
    "a fillet follows a revolve's edge",
    `turn = parameter('turn', '90 deg', 'deg'); b = revolve(rect(1, 0, 3, 2), Y, 'turn').bodies.item(0); chamfer([max(edges(b, y=2), key=lambda e: e.length)], 1); turn.expression = '120 deg'`,
    { volume: ((2 * PI) / 3) * (8 - 0.5 * (8 / 3)) },
  );
  lacks(
    'a change to an extent that is built',
    'box(1, 1, 1); extrude(disc(1), lambda g: g.setAllExtent(0)).extentOne.isPositiveDirection = False',
    /setting ThroughAll/,
  );
  builds(
    'an extent set after the fact replaces its parameter, and keeps the taper',
    `
    e = extrude(disc(1), 1, taperAngle=V(0.1))
    taper = e.taperAngleOne
    e.timelineObject.rollTo(True); e.setDistanceExtent(True, V(2)); design.timeline.moveToEnd()
    assert root.modelParameters.count == 2
    taper.value = 0`,
    { box: [-1, -1, -2, 1, 1, 2] },
  );
});
