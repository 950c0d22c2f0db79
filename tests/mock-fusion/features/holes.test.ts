import { describe } from 'vitest';
import { builds, cone, degrees, lacks, PI, prismoid, refuses, spandrel, sqrt, tan } from './cases.ts';

const PLATE = 'b = box(4, 4, 2)';
const TIP = cone(0.5, 0, 0.5 / tan(degrees(59)));

describe('hole', () => {
  const SLOPING = `${PLATE}; g = root.constructionPlanes.createInput(); g.setByThreePoints(*(sketch(z).sketchPoints.add(P(x, y)) for x, y, z in [(0, 0, 0), (0, 1, 0), (4, 0, 1)]))
slope = root.constructionPlanes.add(g)
h = hole(1, 2, [(1, 1)], lambda g: g.setOneSideToExtent(slope, False))`;
  const placed = (call: string, at: string) => `
    ${PLATE}
    g = F.holeFeatures.createSimpleInput(V(1))
    g.${call}
    g.setAllExtent(0)
    assert F.holeFeatures.add(g).position.isEqualToByTolerance(P(${at}), 1e-6)`;
  builds('through', `${PLATE}; hole(1, 2, [(1, 1), (3, 3)])`, { volume: 32 - PI, faces: 8, edges: 16 });
  builds(
    'blind, with a drill point',
    `${PLATE}; h = hole(1, 2, [(2, 2)], 1); assert (h.sideFaces.count, h.endFaces.count) == (1, 1)`,
    { volume: 32 - PI / 4 - TIP, faces: 8, edges: 14 },
  );
  builds('flat-bottomed', `${PLATE}; hole(1, 2, [(2, 2)], 1, tipAngle=V('180 deg'))`, {
    volume: 32 - PI / 4,
    faces: 8,
  });
  builds('exactly as deep as the plate', `${PLATE}; hole(1, 2, [(2, 2)], 2)`, {
    volume: 32 - PI / 2,
    faces: 7,
    edges: 14,
  });
  builds('reversed', `${PLATE}; hole(1, XY, [(2, 2)], 1, isDefaultDirection=False)`, { volume: 32 - PI / 4 - TIP });
  builds('counterbored', `${PLATE}; hole(F.holeFeatures.createCounterboreInput(V(1), V(2), V(0.5)), 2, [(2, 2)])`, {
    volume: 32 - PI * (0.5 + 0.375),
    faces: 9,
    edges: 16,
  });
  builds('countersunk', `${PLATE}; hole(F.holeFeatures.createCountersinkInput(V(1), V(2), V('90 deg')), 2, [(2, 2)])`, {
    volume: 32 - cone(1, 0.5, 0.5) - 0.375 * PI,
    faces: 8,
    edges: 15,
  });
  builds('up to a face', `${PLATE}; hole(1, 2, [(2, 2)], lambda g: g.setOneSideToExtent(face(b, "z", min), False))`, {
    volume: 32 - PI / 2,
  });
  builds(
    'up to a body',
    `${PLATE}; low = solid(rect(0, 0, 4, 4), -1); hole(1, 2, [(2, 2)], lambda g: g.setOneSideToExtent(low, False))`,
    { bodies: 2, volume: 48 - PI / 2, note: /no drill point/ },
  );
  builds('up to a tilted plane, which each copy finds for itself', `${SLOPING}; grid([h], 2, 2)`, {
    volume: 32 - (PI / 4) * (1.75 + 1.25),
    faces: 10,
  });
  builds(
    'up to a tilted plane, in an identical pattern of a pattern',
    `${SLOPING}; p = grid([h], 1, 0, 2, 1.5); grid([h, p], 2, 2, patternComputeOption=1)`,
    { volume: 32 - PI * 1.75 },
  );
  builds('overlapping', `${PLATE}; hole(2, 2, [(1.5, 2), (2.5, 2)])`, {
    volume: 32 - 2 * ((4 * PI) / 3 + sqrt(3) / 2),
    faces: 8,
    edges: 18,
  });
  builds('at a point', placed('setPositionByPoint(top(b), P(1, 2, 2))', '1, 2, 2'), {
    volume: 32 - PI / 2,
    warning: /often fails/,
  });
  builds('on an edge', placed('setPositionOnEdge(top(b), edges(b, z=2, x=0)[0], 1)', '0, 2, 2'), {
    volume: 32 - PI / 4,
  });
  builds(
    'by offsets',
    placed(
      'setPositionByPlaneAndOffsets(top(b), P(2, 2, 2), edges(b, z=2, x=4)[0], V(1), edges(b, z=2, y=0)[0], V(1.5))',
      '3, 1.5, 2',
    ),
    { volume: 32 - PI / 2 },
  );
  builds(
    'at the centre of an edge',
    'b = solid(disc(2), 1); g = F.holeFeatures.createSimpleInput(V(2)); g.setPositionAtCenter(top(b), top(b).edges.item(0)); g.setAllExtent(0); F.holeFeatures.add(g)',
    { volume: 3 * PI, faces: 4 },
  );
  builds(
    'tapped',
    `${PLATE}; info = F.threadFeatures.createThreadInfo(True, 'ISO Metric profile', 'M10x1.5', '6H'); hole(1, 2, [(2, 2)], lambda g: (g.setAllExtent(0), g.setToTappedHole(info)))`,
    { volume: 32 - 2 * PI * (0.8376 / 2) ** 2, within: 1e-5 },
  );
  builds('one of two off the body', `${PLATE}; hole(1, 2, [(2, 2), (9, 9)])`, {
    volume: 32 - PI / 2,
    warning: /1 of its 2 holes/,
  });
  builds(
    "by offsets, near a point in the space of the face's component",
    `
    extrude(rect(0, 0, 4, 4), 2, COMPONENT)
    placed, away = root.occurrences.item(0), adsk.core.Matrix3D.create()
    away.translation = adsk.core.Vector3D.create(10, 0, 0)
    placed.transform2 = away
    b, g = placed.bRepBodies.item(0), F.holeFeatures.createSimpleInput(V(1))
    g.setPositionByPlaneAndOffsets(top(b), P(1, 2, 2), edges(b, z=2, x=10)[0], V(1))
    g.setAllExtent(0)
    assert F.holeFeatures.add(g).position.isEqualToByTolerance(P(11, 2, 2), 1e-6)`,
    { volume: 32 - PI / 2 },
  );
  refuses(
    'at points in two planes',
    `${PLATE}; g = F.holeFeatures.createSimpleInput(V(1)); g.setPositionBySketchPoints(collection(*(sketch(z).sketchPoints.add(P(z, 2)) for z in (2, 3)))); g.setAllExtent(0); F.holeFeatures.add(g)`,
    /one plane/,
  );
  refuses(
    'a countersink in degrees given as radians',
    `${PLATE}; hole(F.holeFeatures.createCountersinkInput(V(1), V(2), V(90)), 2, [(2, 2)])`,
    /in degrees/,
  );
  refuses('away from the body', `${PLATE}; hole(1, XY, [(2, 2)], 1)`, /against the normal/);
  refuses(
    'a counterbore narrower than its hole',
    `${PLATE}; hole(F.holeFeatures.createCounterboreInput(V(1), V(0.5), V(0.5)), 2, [(2, 2)])`,
    /wider/,
  );
});

describe('many holes or bosses at once', () => {
  const GRID = '[(0.5 + i % 10, 0.5 + i // 10) for i in range(80)]';
  builds(
    'holes, which later features can use',
    `b = box(10, 8, 1); hole(0.5, 1, ${GRID}); fillet(edges(b, x=0, y=0), 0.2); split(b, plane(5, YZ))`,
    { bodies: 2, volume: 80 - 5 * PI - spandrel(0.2).area, faces: 93 },
  );
  builds(
    'bosses on a body that was moved',
    'b = box(10, 8, 1); shift(b, 0, 0, -1); grid([extrude(disc(0.25, at=(0.5, 0.5)), 1, JOIN)], 10, 1, 8, 1)',
    { volume: 80 + 5 * PI, faces: 166, edges: 172 },
  );
  builds('holes, the last of which break an edge', `box(10, 7.5, 1); hole(0.5, 1, ${GRID})`, {
    volume: 75 - (75 * PI) / 16,
    faces: 96,
  });
});

describe('thread', () => {
  const thread = (isInternal: boolean, more = '', size = 'M10x1.5') => `
info = F.threadFeatures.createThreadInfo(${isInternal ? 'True' : 'False'}, 'ISO Metric profile', '${size}', '${isInternal ? '6H' : '6g'}')
add(F.threadFeatures, F.threadFeatures.createInput(min(round_faces(b), key=lambda f: f.area), info)${more})`;
  const MODELLED = ', isModeled=True';
  const [MAJOR, MINOR] = [0.5, 0.5 - (5 / 16) * sqrt(3) * 0.15];
  /** By Pappus: a trapezoid whose widths, as shares of the pitch, are given at the minor and the major radius. */
  const groove = (atMinor: number, atMajor: number) =>
    ((MAJOR - MINOR) * PI * (atMinor * (2 * MINOR + MAJOR) + atMajor * (MINOR + 2 * MAJOR))) / 3;
  const [OUTER, INNER] = [groove(1 / 4, 7 / 8), groove(3 / 4, 1 / 8)];
  /** The groove within a 45° chamfer: each radius has it for the height that the chamfer leaves there. */
  const TAPERING = prismoid(
    MAJOR - MINOR,
    (depth) => 2 * PI * (MAJOR - depth) * depth * (7 / 8 - ((5 / 8) * depth) / (MAJOR - MINOR)),
  );
  builds('a cosmetic one changes nothing', `b = solid(disc(0.5), 1)${thread(false)}`, { volume: PI / 4, faces: 3 });
  builds('modelled in a nut, which it resizes', `b = solid(disc(0.425, 1), 0.15)${thread(true, MODELLED)}`, {
    volume: 0.15 * (PI * (1 - MINOR ** 2) - INNER),
    within: 2e-5,
  });
  builds(
    'part of a bolt, left-handed',
    `b = solid(disc(0.5), 1); extrude(disc(2), -1, JOIN)${thread(false, `${MODELLED}, isRightHanded=False, isFullLength=False, threadLength=V(0.2)`)}`,
    { volume: 4.25 * PI - 0.2 * OUTER, within: 2e-5 },
  );
  builds(
    'through a chamfered tip',
    `b = solid(disc(0.5), 0.3); chamfer(edges(b, z=0.3), 0.1)${thread(false, MODELLED)}`,
    { volume: 0.2 * (PI / 4 - OUTER) + cone(0.5, 0.4, 0.1) - TAPERING, within: 2e-5 },
  );
  builds(
    'modelled on a rod, and repeated',
    `e = extrude(disc(0.5), 0.15); b = e.bodies.item(0)${thread(false, MODELLED)}; grid([e, F.threadFeatures.item(0)], 2, 2)`,
    { bodies: 2, volume: 0.3 * (PI / 4 - OUTER), box: [-0.5, -0.5, 0, 2.5, 0.5, 0.15], within: 2e-5 },
  );
  refuses(
    'a body in place of a face',
    "F.threadFeatures.add(F.threadFeatures.createInput(solid(disc(0.5), 1), F.threadFeatures.createThreadInfo(False, 'ISO Metric profile', 'M10x1.5', '6g')))",
    /not a body/,
  );
  refuses('the wrong kind for its face', `b = solid(disc(0.5), 1)${thread(true)}`, /needs an external/);
  lacks('a size that is not in the table', `b = solid(disc(0.5), 1)${thread(false, '', 'M11x1.5')}`, /M11x1.5/);
});
