import { describe } from 'vitest';
import {
  builds,
  cone,
  degrees,
  PI,
  prismoid,
  refuses,
  roundedBox,
  roundedRectangle,
  spandrel,
  sqrt,
  tan,
  turned,
} from './cases.ts';

const SLOPE = tan(degrees(5));

describe('features on top of one another', () => {
  builds(
    'a shell after a small fillet and a hole',
    'b = box(4, 4, 2); fillet(uprights(b), 0.1); extrude(disc(0.5, at=(2, 2)), 2, CUT); shell([top(b)], 0.2)',
    { volume: 2 * roundedRectangle(4, 4, 0.1) - 0.5 * PI - 1.8 * (3.6 ** 2 - 0.49 * PI) },
  );
  builds(
    'a shell of corners drawn smaller than the wall',
    `
    s = sketch()
    sides = list(s.sketchCurves.sketchLines.addTwoPointRectangle(P(0, 0), P(4, 3)))
    for one, two in zip(sides, sides[1:] + sides[:1]):
        s.sketchCurves.sketchArcs.addFillet(one, one.geometry.evaluator.getPointAtParameter(1)[1], two, two.geometry.evaluator.getPointAtParameter(1)[1], 0.2)
    shell([top(solid(outermost(s), 2))], 0.2)`,
    { volume: 2 * roundedRectangle(4, 3, 0.2) - 1.8 * 3.6 * 2.6, faces: 15 },
  );
  refuses(
    'a shell round a rib too thin to hollow',
    'b = box(4, 3, 2); extrude(rect(4, 1, 5, 1.3), 2, JOIN); shell([top(b)], 0.2)',
    /narrow part/,
  );
  refuses(
    'a fillet through the wall of a sealed box',
    'b = box(4, 4, 4); shell([b], 0.1); fillet(edges(b, x=0, y=0), 1)',
    /requested size/,
  );
  builds(
    'a shell of a cup turned with a small foot',
    's = sketch(XZ); lines(s, (1.9, 0), (0, 0), (0, -3), (2, -3), (2, -0.1)); s.sketchCurves.sketchArcs.addByCenterStartSweep(P(1.9, -0.1), P(2, -0.1), math.pi / 2); shell([top(revolve(outermost(s), Z).bodies.item(0))], 0.2)',
    { volume: 12 * PI - turned(2, 0.1, -1) - 1.8 ** 2 * 2.8 * PI, faces: 6 },
  );
  builds(
    'a shell outside a rounded tub',
    'b = box(4, 3, 2); fillet(uprights(b) + edges(b, z=0), 0.5); shell([top(b)], 0, outsideThickness=V(0.2))',
    { volume: (roundedBox(4.4, 3.4, 4.4, 0.7) - roundedBox(4, 3, 4, 0.5)) / 2 },
  );
  builds('a shell of a tapered box', `b = solid(rect(0, 0, 4, 3), 2, taperAngle=V('5 deg')); shell([top(b)], 0.2)`, {
    volume:
      prismoid(2, (z) => (4 + 2 * SLOPE * z) * (3 + 2 * SLOPE * z)) -
      prismoid(1.8, (z) =>
        [4, 3].map((side) => side + 2 * SLOPE * (z + 0.2) - 0.4 * sqrt(1 + SLOPE ** 2)).reduce((a, b) => a * b),
      ),
    faces: 11,
  });
  builds(
    'a shell of an elbow',
    `b = revolve(disc(1, at=(3, 0)), Y, '90 deg').bodies.item(0); shell([f for f in b.faces if f.area < 4], 0.2)`,
    { volume: 0.36 * PI * 1.5 * PI, faces: 4, edges: 4 },
  );
  builds('a shell of an oval', 'shell([top(solid(oval(3, 2), 2))], 0.2)', {
    volume: 12 * PI - 1.8 * (6 * PI - 0.2 * 15.86543958929 + 0.04 * PI),
    faces: 5,
    within: 2e-5,
  });
  builds('a shell of a dome', 'b = solid(disc(1), 3); fillet(top(b).edges, 1); shell([face(b, "z", min)], 0.2)', {
    volume: 0.72 * PI + ((2 * PI) / 3) * (1 - 0.512),
    faces: 5,
  });
  builds('a shell of a slot', 'b = box(6, 2, 1); fillet(uprights(b), 1); shell([top(b)], 0.2)', {
    volume: 8 + PI - 0.8 * (6.4 + 0.64 * PI),
    faces: 11,
  });
  builds(
    'a shell with a filleted step',
    'b = solid(disc(2), 2); extrude(disc(1, on=2), 2, JOIN); fillet([min(edges(b, z=2), key=lambda e: e.length)], 0.3); shell([top(b)], 0.2)',
    { volume: 10 * PI + turned(1, 0.3, 1) - (PI * (1.8 ** 2 * 1.6 + 0.64 * 2.2) + turned(0.8, 0.5, 1)) },
  );
  builds(
    'a rim rounded right across its wall',
    'b = solid(disc(2), 3); shell([top(b)], 0.4); fillet(edges(b, z=3), 0.2)',
    { volume: 12 * PI - 2.6 * 2.56 * PI - turned(2, 0.2, -1) - turned(1.6, 0.2, 1), faces: 5 },
  );
  builds(
    'the floor of a rounded pocket',
    'b = box(4, 3, 2); fillet(uprights(b), 1); shell([top(b)], 0.2); fillet(edges(b, z=0.2), 0.3)',
    {
      volume:
        2 * roundedRectangle(4, 3, 1) -
        1.8 * roundedRectangle(3.6, 2.6, 0.8) +
        6 * spandrel(0.3).area +
        turned(0.8, 0.3, -1),
    },
  );
  builds('every inside edge of a pocket', 'b = box(4, 3, 2); shell([top(b)], 0.2); fillet(b.concaveEdges, 0.3)', {
    volume: 24 - roundedBox(3.6, 2.6, 3.6, 0.3) / 2,
  });
  builds(
    'the foot of a square boss',
    'b = box(6, 6, 1); extrude(rect(2, 2, 4, 4, on=1), 1, JOIN); fillet(b.concaveEdges, 0.5)',
    { volume: 40 + spandrel(0.5).area * (8 + 8 * spandrel(0.5).inset) },
  );
  builds(
    'a fillet as long as the leg of a bracket',
    'b = solid(polygon((0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)), 2); fillet(b.concaveEdges, 1)',
    { volume: 6 + 2 * spandrel(1).area, faces: 7 },
  );
  builds(
    'a fillet about the centre of a hole',
    'b = box(4, 2, 1); hole(1, 1, [(1, 1)]); fillet(edges(b, x=0, y=0) + edges(b, x=0, y=2), 1)',
    { volume: 6 + PI / 4, faces: 7, edges: 14 },
  );
  builds('a chamfer on a full round', 'b = box(6, 2, 1); fillet(uprights(b), 1); chamfer(edges(b, z=1), 0.2)', {
    volume: 0.8 * (8 + PI) + 8 * 0.2 * 0.9 + cone(1, 0.8, 0.2),
    faces: 10,
  });
  builds('a cube rounded into a ball', 'fillet(box(2, 2, 2).edges, 1)', { volume: (4 * PI) / 3, within: 1e-4 });
  builds('every edge of a plate as thick as two radii', 'fillet(box(4, 3, 1).edges, 0.5)', {
    volume: roundedBox(4, 3, 1, 0.5),
    within: 2e-5,
  });
  builds(
    'a bore that touches the side of its block',
    'box(4, 2, 1); extrude(disc(1, at=(2, 0.5)), 1, INTERSECT); extrude(disc(0.25, at=(2, 0.25)), 1, CUT)',
    { volume: (2 * PI) / 3 + sqrt(3) / 4 - PI / 16 },
  );
  builds('a boss flush with the sides of its bar', 'box(4, 2, 1); extrude(disc(1, at=(4, 1)), 2, JOIN)', {
    volume: 8 + 1.5 * PI,
    faces: 7,
  });
  builds(
    'a hexagon with its corners turned off',
    `
    b = solid(polygon(*[(2 * math.cos(i * math.pi / 3), 2 * math.sin(i * math.pi / 3)) for i in range(6)]), 1)
    revolve(polygon((math.sqrt(3), -1), (math.sqrt(3) + 1, 0), (3, -1), on=XZ), Z, operation=CUT)`,
    { volume: 6 * sqrt(3) - 12 * ((sqrt(3) * (2 / 3 + Math.log(3) / 2)) / 2 - 3 / 2 + (sqrt(3) * PI) / 12), faces: 14 },
  );
  builds(
    'a handle that ends just inside a tall wall',
    'solid(disc(4), 9); s = sketch(XZ); path = lines(s, (3.8, -7), (5, -7))[0]; arc(s, (5, -7), (7.5, -4.5), (5, -2)); lines(s, (5, -2), (3.8, -2)); pipe(path, 1, JOIN)',
    { faces: 6, edges: 6, box: [-4, -4, 0, 8, 4, 9] },
  );
  builds(
    'engraved text',
    `
    b = box(6, 2, 1)
    s = sketch(1)
    given = s.sketchTexts.createInput2('Ro8', 1)
    given.setAsMultiLine(P(0.2, 0.2), P(5.8, 1.8), 0, 0, 0)
    text = s.sketchTexts.add(given)
    extrude(text, -0.2, CUT)
    extrude(text, -0.2)`,
    { volume: 12, bodies: 4 },
  );
  builds(
    'a cut through two components',
    `
    for x in (0, 3):
        extrude(rect(x, 0, x + 2, 2), 1, COMPONENT)
    extrude(rect(1, 0, 4, 1), 1, CUT)`,
    { bodies: 2, volume: 6 },
  );
});
