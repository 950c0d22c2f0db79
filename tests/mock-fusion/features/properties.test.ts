import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  cone,
  degrees,
  expectBuilt,
  PI,
  prismoid,
  roundedBox,
  roundedRectangle,
  runFeatures,
  spandrel,
  tan,
  totalsOf,
} from './cases.ts';

const RUNS = { seed: 4, numRuns: 3, endOnFailure: true };

const between = (low: number, high: number) =>
  fc.integer({ min: low * 100, max: high * 100 }).map((value) => value / 100);
const [size, share, offset, angle] = [between(1, 20), between(0.05, 0.95), between(-30, 30), between(5, 175)];

function holds<Values extends unknown[]>(
  name: string,
  inputs: { [Key in keyof Values]: fc.Arbitrary<Values[Key]> },
  check: (...values: Values) => Promise<void>,
): void {
  it(name, () =>
    fc.assert(
      fc.asyncProperty(fc.tuple<Values>(...inputs), (values) => check(...values)),
      RUNS,
    ),
  );
}

/** Each leaves a body `b` about the origin, from a size `s`, and has the volume given for `s` = 1. */
const PARTS: [string, number][] = [
  ['b = solid(rect(-2 * s, -s, 2 * s, s, on=-s), 2 * s); fillet(b.edges, s / 2)', roundedBox(4, 2, 2, 0.5)],
  ['b = solid(disc(s, 2 * s, on=-s), 2 * s)', 6 * PI],
  ['b = ball(2 * s); extrude(disc(s), lambda g: g.setSymmetricExtent(V(3 * s), False), CUT)', (PI * 12 ** 1.5) / 6],
  ['b = revolve(disc(s, at=(2 * s, 0)), Y).bodies.item(0)', 4 * PI ** 2],
  ['b = loft(disc(2 * s, on=-s), disc(s, on=s)).bodies.item(0)', cone(2, 1, 2)],
  ['b = solid(oval(3 * s, s, on=-s), 2 * s)', 6 * PI],
];
const part = fc
  .tuple(fc.constantFrom(...PARTS), between(0.5, 5))
  .map(([[python, volume], s]) => ({ python: `s = ${s}; ${python}`, volume: volume * s ** 3 }));
const turned = (x: number, y: number) =>
  `for axis, turn in ((X, '${x} deg'), (Y, '${y} deg')): move([b], lambda g: g.defineAsRotate(axis, V(turn)))`;

describe('over random dimensions', () => {
  holds('a filleted, shelled box', [size, size, size, share, share], (x, y, z, roundness, thinness) => {
    const [radius, wall] = [roundness, thinness].map((part) => (part * Math.min(x, y, z)) / 2) as [number, number];
    const cavity = roundedBox(x - 2 * wall, y - 2 * wall, 2 * (z - wall), Math.max(0, radius - wall));
    return expectBuilt(
      `b = box(${x}, ${y}, ${z}); fillet(uprights(b) + edges(b, z=0), ${radius}); shell([top(b)], ${wall})`,
      {
        volume: (roundedBox(x, y, 2 * z, radius) - cavity) / 2,
        box: [0, 0, 0, x, y, z],
      },
    );
  });

  holds(
    'a flange with a filleted rim and a ring of countersunk holes',
    [size, share, fc.integer({ min: 2, max: 9 })],
    (radius, thinness, count) => {
      const [height, bore] = [(0.2 + thinness) * radius * 0.3, radius / 20];
      const python = `
      b = solid(disc(${radius}), ${height})
      fillet(edges(b, z=0), ${bore})
      ring([hole(F.holeFeatures.createCountersinkInput(V(${2 * bore}), V(${4 * bore}), V('90 deg')), ${height}, [(${0.7 * radius}, 0)])], ${count})`;
      const rim = spandrel(bore).area * 2 * PI * (radius - spandrel(bore).inset);
      const hole = cone(2 * bore, bore, bore) + PI * bore ** 2 * (height - bore);
      return expectBuilt(python, {
        volume: PI * radius ** 2 * height - rim - count * hole,
        faces: 4 + 2 * count,
        edges: 3 + 3 * count,
      });
    },
  );

  holds('a tapered block', [size, size, share, between(-20, 20)], (x, y, tallness, lean) => {
    const [height, slope] = [tallness * Math.min(x, y), tan(degrees(lean))];
    return expectBuilt(`solid(rect(0, 0, ${x}, ${y}), ${height}, taperAngle=V('${lean} deg'))`, {
      volume: prismoid(height, (z) => (x + 2 * slope * z) * (y + 2 * slope * z)),
      faces: 6,
    });
  });

  holds('part of a ring, by Pappus', [size, share, angle], (radius, thinness, turn) =>
    expectBuilt(`revolve(disc(${radius * thinness}, at=(${radius}, 1)), Y, '${2 * turn} deg')`, {
      volume: PI * (radius * thinness) ** 2 * radius * degrees(2 * turn),
      faces: 3,
      edges: 2,
    }),
  );

  holds('a bent tube', [size, size, share, angle], (straight, bend, thinness, turn) => {
    const radius = bend * thinness;
    const python = `
      s = sketch()
      path = lines(s, (${bend}, ${-straight}), (${bend}, 0))[0]
      s.sketchCurves.sketchArcs.addByCenterStartSweep(P(0, 0), P(${bend}, 0), ${degrees(turn)})
      pipe(path, ${2 * radius}, isHollow=True, sectionThickness=V(${radius / 2}))`;
    return expectBuilt(python, {
      volume: 0.75 * PI * radius ** 2 * (straight + bend * degrees(turn)),
      faces: 6,
      edges: 6,
    });
  });

  holds('a parabolic bowl from a spline', [size, size], (radius, height) => {
    const python = `
      s = sketch()
      s.sketchCurves.sketchControlPointSplines.add([P(0, 0), P(${radius / 3}, 0), P(${(2 * radius) / 3}, ${height / 3}), P(${radius}, ${height})], 3)
      lines(s, (${radius}, ${height}), (0, ${height}), (0, 0))
      revolve(outermost(s), Y)`;
    const slant = (PI * radius * ((radius ** 2 + 4 * height ** 2) ** 1.5 - radius ** 3)) / (6 * height ** 2);
    return expectBuilt(python, {
      volume: (PI * radius ** 2 * height) / 2,
      area: slant + PI * radius ** 2,
      box: [-radius, 0, -radius, radius, height, radius],
    });
  });
});

describe('the volume is kept', () => {
  holds('by rigid moves and mirrors', [part, angle, angle, offset, offset], ({ python, volume }, a, b, x, z) =>
    expectBuilt(`${python}\n${turned(a, b)}\nshift(b, ${x}, 1, ${z}); mirror([b], YZ); b.deleteMe()`, { volume }),
  );

  holds('by a split', [part, angle, angle, between(-0.4, 0.4)], async ({ python, volume }, a, b, height) => {
    const totals = totalsOf(await runFeatures(`${python}\n${turned(a, b)}\nsplit(b, plane(${height} * s))`));
    expect(totals.bodies).toBeGreaterThan(1);
    expect(totals.volume / volume).toBeCloseTo(1, 5);
  });

  holds('by STEP export and import', [part, angle, angle], ({ python, volume }, a, b) => {
    const exchange = `
counts = (b.faces.count, b.edges.count)
design.exportManager.execute(design.exportManager.createSTEPExportOptions('/tmp/part.step'))
b.deleteMe()
app.importManager.importToTarget(app.importManager.createSTEPImportOptions('/tmp/part.step'), root)
(b,) = [body for component in design.allComponents for body in component.bRepBodies]
assert (b.faces.count, b.edges.count) == counts`;
    return expectBuilt(`${python}\n${turned(a, b)}${exchange}`, { volume });
  });
});

describe('booleans of solids that touch at seams, poles and tangents', () => {
  const step = fc.integer({ min: 0, max: 2 });
  const shapes: [string, number][] = [
    ['ball(1)', (4 * PI) / 3],
    ['box(2, 2, 2)', 8],
    ['solid(disc(1, on=XZ), 3)', 3 * PI],
    ['solid(disc(2), 2)', 8 * PI],
    ['revolve(polygon((0, 0), (2, 0), (0, 1)), X).bodies.item(0)', cone(1, 0, 2)],
  ];
  const shape = fc.constantFrom(...shapes);
  holds('add up, or fail', [shape, shape, step, step], async ([one, first], [two, second], x, z) => {
    const pair = `a, b = ${one}, ${two}; shift(b, ${x / 2}, 0.5, ${z / 2})`;
    const [joined, shared] = await Promise.all(
      ['; combine(a, [b], JOIN)', '; combine(a, [b], INTERSECT)'].map((then) => runFeatures(pair + then)),
    );
    fc.pre(joined!.status === 'ok' && shared!.status === 'ok');
    expect(totalsOf(joined!).volume + totalsOf(shared!).volume).toBeCloseTo(first + second, 4);
  });
});

describe('a change of parameters', () => {
  const values = fc.tuple(between(1, 5), between(0.4, 1.4), between(0.1, 0.3), fc.integer({ min: 1, max: 4 }));
  const tray = ([height, radius, wall, count]: number[]) => `
given = [parameter('height', ${height}), parameter('radius', ${radius}), parameter('wall', ${wall}), parameter('count', ${count}, '')]
b = solid(rect(0, 0, 10, 4), 'height')
fillet(uprights(b), 'radius')
shell([top(b)], 'wall')
grid([hole('wall * 2', face(b, 'z', min), [root.sketches.add(face(b, 'z', min)).modelToSketchSpace(P(2, 2)).asArray()])], 'count', 2)
`;
  holds('gives what a fresh build gives', [values, values], async (before, after) => {
    const [height, radius, wall, count] = after;
    const fresh = totalsOf(await runFeatures(tray(after)));
    const cavity = (height - wall) * roundedRectangle(10 - 2 * wall, 4 - 2 * wall, radius - wall);
    expect(fresh.volume).toBeCloseTo(height * roundedRectangle(10, 4, radius) - cavity - count * PI * wall ** 3, 6);
    await expectBuilt(`${tray(before)}for one, value in zip(given, [${after}]): one.value = value`, fresh);
  });
});
