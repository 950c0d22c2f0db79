import { describe } from 'vitest';
import { builds, cone, degrees, hypot, lacks, PI, prismoid, refuses, SQRT2, tan } from './cases.ts';

/** Each path leaves the origin along Z, and lies in the XZ plane. */
const STRAIGHT = 'path = lines(sketch(XZ), (0, 0), (0, -5))[0]';
const BEND = `s = sketch(XZ); path = lines(s, (0, 0), (0, -2))[0]; arc(s, (0, -2), (3, -5), (6, -2))`;
const CORNER = 'path = lines(sketch(XZ), (0, 0), (0, -4), (3, -4))[0]';
const WAVE = 'path = spline(sketch(XZ), (0, 0), (1, -3), (-1, -6), (0, -9))';
const SQUARE = 'rect(-0.5, -0.5, 0.5, 0.5)';
const SQUARE_TO_PATH = `
given = root.constructionPlanes.createInput()
given.setByDistanceOnPath(path, V(0))
s = sketch(root.constructionPlanes.add(given))
s.sketchCurves.sketchCircles.addByCenterRadius(s.modelToSketchSpace(path.startSketchPoint.worldGeometry), 0.2)
b = sweep(outermost(s), path).bodies.item(0)
assert abs(b.volume / (math.pi * 0.04 * path.length) - 1) < 2e-5, b.volume / (math.pi * 0.04 * path.length)`;

describe('sweep', () => {
  builds('along a line', `${STRAIGHT}; sweep(disc(1), path)`, { volume: 5 * PI, faces: 3, edges: 2 });
  builds('round a bend', `${BEND}; sweep(disc(1), path)`, {
    volume: PI * (2 + 3 * PI),
    area: 2 * PI * (3 + 3 * PI),
    faces: 4,
    edges: 3,
    box: [-1, -1, 0, 7, 1, 6],
  });
  builds('a square round a bend', `${BEND}; sweep(${SQUARE}, path)`, { volume: 2 + 3 * PI, faces: 8, edges: 18 });
  builds('a tube round a bend', `${BEND}; sweep(disc(0.5, 1), path)`, {
    volume: 0.75 * PI * (2 + 3 * PI),
    faces: 6,
    edges: 6,
  });
  builds('a profile beside its path', `${BEND}; sweep(rect(1, 0, 2, 1), path)`, { volume: 2 + 1.5 * PI });
  builds('a mitred square', `${CORNER}; sweep(${SQUARE}, path)`, {
    volume: 7,
    faces: 8,
    edges: 18,
    box: [-0.5, -0.5, 0, 3, 0.5, 4.5],
  });
  builds('a mitred tube', `${CORNER}; sweep(disc(0.5, 1), path)`, { volume: 5.25 * PI, faces: 6, edges: 6 });
  builds(
    'corners that leave the plane',
    `path = lines(sketch(), (0, 0, 0), (0, 0, 4), (3, 0, 4), (3, 5, 4))[0]; sweep(disc(0.5), path)`,
    { volume: 3 * PI, faces: 5, edges: 4 },
  );
  builds(
    'a picture frame',
    `path = lines(sketch(XZ), (0, 2), (0, -2), (6, -2), (6, 2), (0, 2))[0]; sweep(${SQUARE}, path)`,
    { volume: 20, faces: 10, edges: 24 },
  );
  builds(
    'a whole circle',
    'path = sketch(XZ).sketchCurves.sketchCircles.addByCenterRadius(P(3, 0), 3); sweep(disc(1), path)',
    { volume: 6 * PI ** 2, faces: 1, edges: 0 },
  );
  builds(
    'the rim of a rounded box',
    'b = solid(rect(0, -3, 6, 3), -1); fillet(uprights(b), 1); sweep(rect(-0.5, 0, 0, 0.5, on=XZ), collection(*edges(b, z=0))); b.deleteMe()',
    { volume: 0.25 * (16 + 2.5 * PI), faces: 18 },
  );
  builds(
    'from the far end of its path',
    `path = lines(sketch(XZ), (3, -4), (0, -4), (0, 0))[0]; sweep(${SQUARE}, path)`,
    { volume: 7 },
  );
  builds('part of the way', `${STRAIGHT}; sweep(disc(1), path, distanceOne=V(0.4))`, { box: [-1, -1, 0, 1, 1, 2] });
  builds(
    "part of a circle, along the profile's normal whichever way the circle runs",
    'for x in (-3, 3): sweep(disc(0.5), sketch(XZ).sketchCurves.sketchCircles.addByCenterRadius(P(x, 0), 3), distanceOne=V(0.25))',
    { bodies: 2, box: [-3, -0.5, 0, 3, 0.5, 3.5] },
  );
  builds('from the middle, both ways', `${STRAIGHT}; sweep(disc(1, on=2), path)`, { box: [-1, -1, 0, 1, 1, 5] });
  builds('along a spline', WAVE + SQUARE_TO_PATH, { faces: 3, edges: 2 });
  builds(
    'along a helix',
    `path = spline(sketch(), *[(2 * math.cos(i * math.pi / 8), 2 * math.sin(i * math.pi / 8), i / 16) for i in range(49)])${SQUARE_TO_PATH}`,
    { faces: 3, edges: 2 },
  );
  builds('parallel', `path = arc(sketch(XZ), (0, 0), (1, -3), (0, -6)); sweep(${SQUARE}, path, orientation=0)`, {
    volume: 6,
    faces: 6,
    within: 2e-5,
  });
  builds('twisted', `${STRAIGHT}; sweep(${SQUARE}, path, twistAngle=V('90 deg'))`, {
    volume: 5,
    faces: 6,
    edges: 12,
    box: [-SQRT2 / 2, -SQRT2 / 2, 0, SQRT2 / 2, SQRT2 / 2, 5],
    within: 1e-5,
  });
  builds(
    'twisted three times, off centre',
    `${STRAIGHT}; sweep(disc(0.3, at=(1, 0)), path, twistAngle=V('1080 deg'))`,
    { volume: 0.45 * PI, faces: 3, within: 1e-5 },
  );
  builds('tapered', `${STRAIGHT}; sweep(disc(1), path, taperAngle=V('5 deg'))`, {
    volume: cone(1, 1 + 5 * tan(degrees(5)), 5),
  });
  builds(
    'scaled by a rail',
    `${STRAIGHT}; sweep(disc(1), path, guideRail=F.createPath(lines(sketch(XZ), (1, 0), (2, -5))[0]))`,
    { volume: cone(1, 2, 5), faces: 3, within: 1e-5 },
  );
  builds(
    'a rail that does not scale',
    `${STRAIGHT}; sweep(disc(1), path, profileScaling=2, guideRail=F.createPath(lines(sketch(XZ), (1, 0), (2, -5))[0]))`,
    { volume: 5 * PI, within: 1e-5 },
  );
  builds('a channel cut in a block', `solid(rect(-2, 0, 8, 2), 7); ${BEND}; sweep(disc(1), path, CUT)`, {
    volume: 140 - (PI * (2 + 3 * PI)) / 2,
  });
  refuses('a bend that is too tight', `${BEND}; sweep(disc(3.5), path)`, /bends too tightly/);
  refuses(
    'a leg too short for its mitres',
    `path = lines(sketch(XZ), (0, 0), (0, -4), (1, -4), (1, 0))[0]; sweep(disc(1), path)`,
    /Compute Failed/,
  );
  refuses(
    'a path that crosses itself',
    `path = lines(sketch(XZ), (0, 0), (0, -6), (3, -6), (3, -3), (-3, -3))[0]; sweep(${SQUARE}, path)`,
    /Compute Failed/,
  );
  refuses(
    'a spring whose turns overlap',
    'pipe(spline(sketch(), *[(2 * math.cos(i * math.pi / 4), 2 * math.sin(i * math.pi / 4), i / 16) for i in range(13)]), 1)',
    /runs into itself/,
  );
  refuses('a path in the plane of the profile', 'sweep(disc(1), lines(sketch(), (0, 0), (5, 0))[0])', /Compute Failed/);
  refuses(
    'a bend that is too tight, with a rail',
    'sweep(rect(-3.5, -1, 3.5, 1), arc(sketch(XZ), (0, 0), (3, -3), (6, 0)), guideRail=F.createPath(arc(sketch(XZ), (-3.5, 0), (3, -6.5), (9.5, 0))))',
    /runs into itself/,
  );
  refuses(
    'parallel, on a path that turns back',
    'sweep(rect(-1, -1, 1, 1), lines(sketch(XZ), (0, 0), (1, -4), (2, -2))[0], orientation=0)',
    /runs into itself/,
  );
  lacks(
    'a rail both ways from the profile',
    `${STRAIGHT}; sweep(disc(1.5, on=2.5), path, guideRail=F.createPath(lines(sketch(XZ), (1, 0), (2, -5))[0]))`,
    /both ways/,
  );
  lacks('a twist both ways from the profile', `${STRAIGHT}; sweep(disc(1, on=2), path, twistAngle=V(1))`, /both ways/);
  lacks('a taper round a bend', `${BEND}; sweep(disc(1), path, taperAngle=V('5 deg'))`, /tapering/);
  lacks(
    'a twist with a rail',
    `${STRAIGHT}; sweep(disc(1), path, twistAngle=V(1), guideRail=F.createPath(lines(sketch(XZ), (1, 0), (2, -5))[0]))`,
    /twist/,
  );
});

describe('pipe', () => {
  builds('solid', `${BEND}; pipe(path, 2)`, { volume: PI * (2 + 3 * PI), faces: 4 });
  builds('hollow', `${BEND}; pipe(path, 2, isHollow=True, sectionThickness=V(0.5))`, {
    volume: 0.75 * PI * (2 + 3 * PI),
  });
  builds('square', `${CORNER}; pipe(path, 1, sectionType=1)`, { volume: 7, faces: 8 });
  builds('half of its path', `${STRAIGHT}; pipe(path, 2, distanceOne=V(0.5))`, { volume: 2.5 * PI });
  builds('a closed ring', 'pipe(sketch().sketchCurves.sketchCircles.addByCenterRadius(P(0, 0), 3), 2)', {
    volume: 6 * PI ** 2,
    faces: 1,
  });
  builds('a closed frame', 'pipe(lines(sketch(), (0, 0), (6, 0), (6, 4), (0, 4), (0, 0))[0], 1)', {
    volume: 5 * PI,
    faces: 4,
    edges: 4,
  });
  refuses(
    'a wall thicker than the radius',
    `${STRAIGHT}; pipe(path, 2, isHollow=True, sectionThickness=V(1))`,
    /thinner/,
  );
});

describe('loft', () => {
  builds('between rectangles', 'loft(rect(-2, -1, 2, 1), rect(-1, -2, 1, 2, on=3))', {
    volume: prismoid(3, (z) => (4 - (2 * z) / 3) * (2 + (2 * z) / 3)),
    faces: 6,
    edges: 12,
  });
  builds('between circles', 'loft(disc(2), disc(1, on=3))', {
    volume: cone(2, 1, 3),
    area: 5 * PI + 3 * PI * hypot(1, 3),
    faces: 3,
    edges: 2,
  });
  builds('between offset circles', 'loft(disc(2), disc(1, at=(3, 1), on=3))', {
    volume: cone(2, 1, 3),
    box: [-2, -2, 0, 4, 2, 3],
  });
  builds(
    'between circles on opposed faces',
    'a = solid(disc(2), -1); b = solid(disc(1, on=3), 1); loft(top(a), face(b, "z", min), operation=JOIN)',
    { volume: cone(2, 1, 3) + 5 * PI, faces: 5, edges: 4 },
  );
  builds(
    'between squares drawn differently',
    'loft(rect(-1, -1, 1, 1), polygon((2, 2), (2, -2), (-2, -2), (-2, 2), on=3))',
    { volume: 28, faces: 6 },
  );
  builds('between ellipses', 'loft(oval(3, 2), oval(1.5, 1, on=3))', { volume: 6 * cone(1, 0.5, 3), faces: 3 });
  builds('from a circle to an ellipse', 'loft(disc(1), oval(3, 2, on=3))', {
    volume: prismoid(3, (z) => PI * (1 + (2 * z) / 3) * (1 + z / 3)),
    faces: 3,
  });
  // Each quarter of the circle faces one side. The last term is the mixed area of the two outlines.
  builds('from a square to a circle', 'loft(rect(-2, -2, 2, 2), disc(1, on=3))', {
    volume: 16 + PI + (16 * SQRT2) / PI,
    box: [-2, -2, 0, 2, 2, 3],
    faces: 6,
    edges: 12,
    within: 1e-5,
  });
  builds('to a point', 'loft(rect(-1, -1, 1, 1), sketch(3).sketchPoints.add(P(0, 0)))', {
    volume: 4,
    faces: 5,
    edges: 8,
  });
  builds('from a point to a circle', 'loft(sketch(3).sketchPoints.add(P(0, 0)), disc(1))', {
    volume: PI,
    faces: 2,
    edges: 1,
  });
  builds('three sections on a cone', 'loft(disc(3), disc(2, on=2), disc(1, on=4))', {
    volume: cone(3, 1, 4),
    faces: 3,
  });
  builds('three sections that bulge', 'loft(disc(1), disc(2, on=2), disc(1, on=4))', {
    box: [-2, -2, 0, 2, 2, 4],
    faces: 3,
    note: /three or more/,
    within: 1e-5,
  });
  builds(
    'its flat sides can be filleted',
    'b = loft(rect(0, 0, 4, 4), rect(0, 0, 4, 4, on=3)).bodies.item(0); fillet(uprights(b), 1)',
    { volume: 3 * (12 + PI), faces: 10 },
  );
  builds('it can be shelled', 'b = loft(disc(2), disc(5, on=4)).bodies.item(0); shell([top(b)], 0.4)', {
    volume: cone(2, 5, 4) - cone(1.8, 4.5, 3.6),
    faces: 5,
  });
  builds(
    'a square one can be shelled',
    'b = loft(rect(-2, -2, 2, 2), rect(-5, -5, 5, 5, on=4)).bodies.item(0); shell([top(b)], 0.4)',
    { volume: (4 / PI) * (cone(2, 5, 4) - cone(1.8, 4.5, 3.6)), faces: 11 },
  );
  builds(
    'round a bend, through sections that turn',
    'loft(disc(0.5, at=(3, 0), on=XZ), disc(0.5, at=(0, 3), on=YZ), disc(0.5, at=(-3, 0), on=XZ))',
    { faces: 3, edges: 2 },
  );
  refuses('sections out of order', 'loft(disc(1), disc(2, on=4), disc(1, on=2))', /doubles back/);
  for (const [name, sections] of Object.entries({
    'circles that cross': 'disc(2), disc(2, at=(-1, 0), on=YZ)',
    'circles that cross by a tenth of a millimetre': 'disc(2, at=(1.99, 0), on=XZ), disc(2, at=(0, 1.99), on=YZ)',
    'a bend that is too tight': 'disc(2, at=(1, 0), on=XZ), disc(2, at=(0, 1), on=YZ), disc(2, at=(-1, 0), on=XZ)',
    'a waist that swings past its own axis': 'disc(3), disc(0.1, on=3), disc(0.1, on=7), disc(3, on=10)',
  }))
    refuses(name, `loft(${sections})`, /runs into itself/);
  refuses('rectangles that cross', 'loft(rect(-2, -1, 2, 1), rect(-1, -1, 3, 1, on=YZ))', /Compute Failed/);
  refuses('one section', 'loft(disc(1))', /at least two/);
  refuses('sections in one plane', 'loft(disc(1), disc(1, at=(5, 0)))', /Compute Failed/);
  lacks('rails', 'F.loftFeatures.createInput(NEW).centerLineOrRails', /centerLineOrRails/);
});

describe('surfaces', () => {
  const TUBE = 'tube = solid(disc(1), 2, isSolid=False)';
  const thicken = (thickness: number, symmetric = 'False') =>
    `F.thickenFeatures.add(F.thickenFeatures.createInput(collection(*tube.faces), V(${thickness}), ${symmetric}, NEW)); tube.deleteMe()`;
  builds(
    'an extruded surface faces outwards',
    `${TUBE}; assert tube.faces.item(0).evaluator.getNormalAtPoint(P(1, 0, 1))[1].x > 0`,
    { area: 4 * PI, faces: 1, edges: 2 },
  );
  builds(
    'a revolved surface',
    'revolve(root.createOpenProfile(lines(sketch(), (1, 0), (1, 2))[0]), Y, isSolid=False)',
    { area: 4 * PI, faces: 1 },
  );
  builds('a lofted surface', 'loft(disc(1), disc(1, on=2), isSolid=False)', { area: 4 * PI, faces: 1 });
  builds('a swept surface', `${BEND}; sweep(disc(1), path, isSolid=False)`, { area: 2 * PI * (2 + 3 * PI), faces: 2 });
  builds('thickened', `${TUBE}; ${thicken(0.5)}`, { volume: 2.5 * PI, faces: 4, edges: 4 });
  builds('thickened inwards', `${TUBE}; ${thicken(-0.5)}`, { volume: 1.5 * PI });
  builds('thickened both ways', `${TUBE}; ${thicken(0.5, 'True')}`, { volume: 4 * PI, faces: 4 });
  lacks('thickening round corners', `tube = solid(rect(0, 0, 4, 2), 1, isSolid=False); ${thicken(0.5)}`, /crease/);
  refuses(
    'a curl, thickened into its own tail',
    `s = sketch(); tail = lines(s, (-9, 0), (0, 0))[0]; s.sketchCurves.sketchArcs.addByCenterStartSweep(P(0, 2), P(0, 0), 5.8); tube = solid(root.createOpenProfile(tail), 1, isSolid=False); ${thicken(0.5)}`,
    /runs into itself/,
  );
  refuses(
    'one patch over both ends of a tube',
    `${TUBE}; F.patchFeatures.add(F.patchFeatures.createInput(collection(*tube.edges), NEW))`,
    /one outer loop/,
  );
  lacks('a cut with a surface', 'box(2, 2, 2); extrude(disc(1), 1, CUT, isSolid=False)', /with a surface/);
  builds(
    'a surface beside a solid, through a STEP file',
    `
    ${TUBE}; cube = box(1, 1, 1)
    design.exportManager.execute(design.exportManager.createSTEPExportOptions('/tmp/part.step'))
    tube.deleteMe(); cube.deleteMe()
    app.importManager.importToTarget(app.importManager.createSTEPImportOptions('/tmp/part.step'), root)`,
    { bodies: 2, area: 6 + 4 * PI },
  );
  refuses('thickened past its centre', `${TUBE}; ${thicken(-1.5)}`, /Compute Failed/);
  builds(
    'patched and stitched',
    `
    ${TUBE}
    for edge in list(tube.edges):
        F.patchFeatures.add(F.patchFeatures.createInput(edge, NEW))
    F.stitchFeatures.add(F.stitchFeatures.createInput(collection(*root.bRepBodies), V(0.01), NEW))`,
    { volume: 2 * PI, faces: 3, edges: 2 },
  );
});
