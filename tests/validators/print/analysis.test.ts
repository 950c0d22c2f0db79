import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analysePrint, checkPrint, DEFAULT_PROFILE, PRINT_MARKS, rankPoses } from '../../../validators/print/index.ts';
import { arch, box, facetsOf, Manifold, prism, soupOf, tee } from '../../support/solids.ts';

const check = (...solids) => checkPrint(soupOf(facetsOf(...solids)));
const faults = (report) => report.findings.filter((each) => each.severity !== 'note').map((each) => each.check);
const near = (value: number, share = 0.01) =>
  expect.toSatisfy((got) => Math.abs(got - value) <= share * value, `≈ ${value}`);
const radians = (degrees: number) => (degrees * Math.PI) / 180;
const rod = (length: number, radius: number, sides = 96) => Manifold.cylinder(length, radius, radius, sides);
const lean = (degrees: number) =>
  prism(
    [
      [0, 0],
      [20, 0],
      [20 + 10 * Math.tan(radians(degrees)), 10],
      [0, 10],
    ],
    20,
  );

describe('overhangs', () => {
  it('asks for support under a T, and not under a cube, a 45° chamfer or a 5 mm bridge', async () => {
    for (const solid of [box([20, 20, 20], [500, -300, 77]), lean(45), arch(5), Manifold.cylinder(10, 10, 20, 48)]) {
      expect(await check(solid)).toMatchObject({
        printable: true,
        score: 100,
        support_area_mm2: 0,
        estimate: { support_g: 0 },
      });
    }
    const report = await check(tee());
    expect(report).toMatchObject({
      printable: false,
      overhang_area_mm2: 300,
      overhang_regions: 2,
      longest_bridge_mm: 0,
    });
    expect(report.estimate.support_g).toBeCloseTo((300 * 20 * 0.15 * 1.24) / 1000, 3);
    expect(report.findings[0].at_mm[2]).toBe(20);
  });

  it('sorts area by severity', async () => {
    for (const [degrees, severity] of [
      [46, 'mild'],
      [70, 'steep'],
      [85, 'flat'],
    ]) {
      const area = 200 / Math.cos(radians(degrees));
      expect((await check(lean(degrees))).overhang_by_severity_mm2).toEqual({
        mild: 0,
        steep: 0,
        flat: 0,
        [severity]: near(area),
      });
    }
  });

  it('measures round undersides, and does not take them for bridges', async () => {
    const tunnel = (radius: number) =>
      box([40, 20, 40]).subtract(rod(20, radius, 360).rotate([-90, 0, 0]).translate([20, 0, 20]));
    expect(await check(tunnel(15))).toMatchObject({
      overhang_area_mm2: near(150 * Math.PI),
      overhang_regions: 1,
      longest_bridge_mm: 0,
      printable: false,
    });
    expect(await check(tunnel(3))).toMatchObject({ overhang_area_mm2: near(30 * Math.PI), printable: true });
    const lying = await check(rod(30, 10, 360).rotate([90, 0, 0]));
    expect(lying).toMatchObject({ overhang_area_mm2: near(150 * Math.PI), islands: 0, printable: false });
    expect(lying.estimate.support_everywhere_g).toBeGreaterThan(3 * lying.estimate.support_g);
  });

  it('lets a ledge of two lines pass', async () => {
    const ledge = (width: number) => box([10, 10, 10]).add(box([10 + width, 10, 2], [0, 0, 10]));
    expect((await check(ledge(0.6))).printable).toBe(true);
    expect((await check(ledge(2))).printable).toBe(false);
  });

  it('reports one that ruins the part, behind any number of larger ones that only mar it', async () => {
    const bridges = [0, 1, 2, 3, 4].map((row) =>
      arch(6, 4)
        .add(box([1, 1.5, 4], [7.5, 4, 10]))
        .translate([0, 10 * row, 0]),
    );
    expect((await check(...bridges)).printable).toBe(true);
    const shelf = box([10, 4, 14], [30, 0, 0]).add(box([3, 4, 4], [40, 0, 10]));
    expect((await check(...bridges, shelf)).printable).toBe(false);
  });

  it('finds what starts in mid-air, and not the floor of a pit', async () => {
    const hook = tee().add(box([3, 10, 6], [0, 0, 14]));
    expect(await check(hook)).toMatchObject({ islands: 1, longest_bridge_mm: 0 });
    expect((await check(box([9, 9, 9]), box([5, 5, 5], [20, 0, 3]))).islands).toBe(1);
    expect((await check(box([20, 20, 20]).subtract(Manifold.sphere(8, 32).translate([10, 10, 18])))).islands).toBe(0);
  });
});

describe('bridges', () => {
  it('have their span at any heading, however long and narrow they are', async () => {
    const sizes = fc.tuple(
      fc.integer({ min: 2, max: 60 }),
      fc.integer({ min: 2, max: 40 }),
      fc.integer({ min: 0, max: 359 }),
    );
    const property = fc.asyncProperty(sizes, async ([span, depth, heading]) => {
      const report = await check(arch(span, depth).rotate([0, 0, heading]));
      expect(report).toMatchObject({
        longest_bridge_mm: near(span),
        overhang_area_mm2: near(span * depth),
        printable: span <= 10,
      });
    });
    await fc.assert(property, { seed: 3, numRuns: 12 });
  });

  it.each([
    ['a closed ceiling goes the short way', () => box([40, 20, 10]).subtract(box([30, 12, 5], [5, 4, 0])), 12],
    ['a round ceiling spans its diameter', () => rod(10, 15).subtract(rod(6, 12)), 24],
    ['a ring groove spans its width', () => rod(10, 20).subtract(rod(6, 16).subtract(rod(6, 10))), 6],
    [
      'a pocket open at one side goes from wall to wall',
      () => box([30, 10, 10]).subtract(box([24, 6, 5], [3, 0, 0])),
      24,
    ],
    ['a hole through the deck changes nothing', () => arch(20, 30).subtract(rod(20, 3).translate([15, 15, 0])), 20],
    [
      'a tunnel round a corner spans its width',
      () =>
        box([30, 30, 9])
          .subtract(box([24, 9, 5], [0, 5, 0]))
          .subtract(box([9, 25, 5], [15, 5, 0])),
      9,
    ],
    ['a shelf in a corner is no bridge', () => box([20, 20, 10]).subtract(box([15, 15, 6])), 0],
    [
      'a beam that juts past its posts spans only the gap',
      () => Manifold.union([box([4, 6, 10], [15, 2, 0]), box([4, 6, 10], [31, 2, 0]), box([50, 10, 3], [0, 0, 10])]),
      12,
    ],
    [
      'chamfers shorten the span',
      () =>
        box([30, 8, 14]).subtract(
          prism(
            [
              [5, 0],
              [25, 0],
              [25, 4],
              [19, 10],
              [11, 10],
              [5, 4],
            ],
            8,
          ),
        ),
      8,
    ],
  ])('%s', async (_, build, span) => {
    expect((await check(build())).longest_bridge_mm).toEqual(near(span, 0.02));
  });
});

describe('walls', () => {
  it.each([
    [
      'a thin rib on a large block',
      () =>
        box([100, 100, 20])
          .add(box([0.6, 8, 4], [50, 50, 20]))
          .rotate([0, 0, 31]),
      0.6,
    ],
    ['a tube', () => rod(20, 10).subtract(rod(20, 8.8)), 1.2],
    ['a hollow ball', () => Manifold.sphere(15, 48).subtract(Manifold.sphere(13, 48)), 2],
    ['a hole near an edge', () => box([30, 30, 10]).subtract(rod(10, 5, 40).translate([5.5, 15, 0])), 0.5],
    ['an off-centre bore', () => rod(10, 10).subtract(rod(10, 8).translate([1.3, 0, 0])), 0.7],
    [
      'a wall that tapers',
      () =>
        prism(
          [
            [0, 0],
            [3, 0],
            [0.5, 20],
            [0, 20],
          ],
          30,
        ),
      0.5,
    ],
    [
      'grooves that cross from both sides',
      () =>
        box([60, 60, 10])
          .subtract(box([60, 3, 5], [0, 11, 5]))
          .subtract(box([3, 60, 4.6], [37, 0, 0])),
      0.4,
    ],
    ['a pin', () => box([20, 20, 3]).add(rod(6, 0.15, 16).translate([5, 5, 3])), 0.3],
    [
      'the neck under a V-groove',
      () => box([40, 20, 10]).subtract(box([20, 20, 20]).rotate([0, -45, 0]).translate([20, 0, 0.5])),
      0.5,
    ],
    [
      'the neck between the corners of two pockets',
      () =>
        box([40, 40, 10])
          .subtract(box([10, 10, 10], [5, 5, 0]))
          .subtract(box([10, 10, 10], [15.3, 15.4, 0])),
      0.5,
    ],
    ['a three-sided pin', () => box([20, 20, 3]).add(rod(6, 0.2, 3).translate([5, 5, 3])), 0.3],
    ['a cube on its corner', () => box([7, 7, 7]).rotate([20, 35, 50]), 7],
  ])('measures %s', async (_, build, wall) => {
    const report = await check(build());
    expect(report.min_wall_mm).toEqual(near(wall, 0.02));
    expect(faults(report).some((name) => ['thin_wall', 'small_feature'].includes(name))).toBe(wall < 0.8);
  });

  it.each([3, 10, 19, 30, 60])('does not take a %i° wedge or spike for a thin wall', async (degrees) => {
    const wedge = await check(
      prism(
        [
          [0, 0],
          [40, 0],
          [0, 40 * Math.tan(radians(degrees))],
        ],
        20,
      ),
    );
    expect(wedge).toMatchObject({ min_wall_mm: near(Math.min(20, 40 * Math.sin(radians(degrees)))), findings: [] });
    const spike = Manifold.cylinder(20, 20 * Math.tan(radians(degrees / 2)), 0, 32).translate([15, 15, 4]);
    expect((await check(box([30, 30, 4]).add(spike))).findings).toEqual([]);
  });

  it('passes a round wall that is drawn at the limit, and reports a thin one once', async () => {
    expect(faults(await check(rod(10, 20, 32).subtract(rod(10, 19.2, 37).translate([0, 0, 1]))))).not.toContain(
      'small_feature',
    );
    expect(faults(await check(rod(10, 10, 48).subtract(rod(10, 9.2, 48).translate([0, 0, 1]))))).toEqual([]);
    expect(faults(await check(box([20, 20, 10]).subtract(box([19, 19, 10], [0.5, 0.5, 2]))))).toEqual(['thin_wall']);
  });

  it('reports a thin wall behind hundreds of thinner specks', async () => {
    const specks = Array.from({ length: 520 }, (_, at) => box([0.3, 0.3, 0.3], [at % 26, Math.floor(at / 26), 0]));
    expect((await check(...specks, box([0.7, 10, 1], [30, 0, 0]))).findings[0]).toMatchObject({
      check: 'thin_wall',
      severity: 'error',
    });
  });

  it('warns of a slot that will print closed', async () => {
    expect(faults(await check(box([20, 20, 10]).subtract(box([0.2, 10, 5], [10, 5, 5]))))).toEqual(['narrow_gap']);
  });

  it('finds one thin fin among many small triangles', async () => {
    const fine = box([40, 40, 10])
      .add(box([0.5, 2, 2], [20, 20, 10]))
      .refineToLength(0.45);
    expect(fine.numTri()).toBeGreaterThan(30_000);
    expect((await check(fine)).min_wall_mm).toEqual(near(0.5));
  });
});

describe('the mesh', () => {
  const hollow = () => box([30, 30, 30]).subtract(box([20, 20, 20], [5, 5, 5]));
  const reversed = (facets) => facets.map((facet) => facet.toReversed());

  it('counts voids, and not a drained cavity or a loose piece inside one', async () => {
    const three = [2, 12, 22].reduce((solid, x) => solid.subtract(box([5, 5, 5], [x, 2, 2])), box([30, 9, 9]));
    expect(await check(three)).toMatchObject({ sealed_voids: 3, volume_mm3: 2430 - 375, shells: 1 });
    expect((await check(three.subtract(box([2, 2, 3], [3, 3, 0])))).sealed_voids).toBe(2);
    expect(await check(hollow(), box([4, 4, 4], [9, 9, 9]))).toMatchObject({
      sealed_voids: 1,
      shells: 2,
      volume_mm3: 19_064,
      islands: 1,
    });
  });

  it('measures a mesh that is inside out, wholly or in part, as if it were not', async () => {
    const facets = facetsOf(hollow());
    for (const wrong of [reversed(facets), [...reversed(facets.slice(0, 2)), ...facets.slice(2)]]) {
      const report = await checkPrint(soupOf(wrong));
      expect(report).toMatchObject({ watertight: true, volume_mm3: 19_000, sealed_voids: 1, overhang_area_mm2: 400 });
      expect(faults(report)).toContain('flipped_faces');
    }
  });

  it('ignores a stray triangle with no area, on an edge or far below', async () => {
    for (const z of [0, -50]) {
      const line = [0, 10, 20].map((x) => [x, 0, z]);
      const report = await checkPrint(soupOf([...facetsOf(box([20, 20, 20])), line]));
      expect(report).toMatchObject({ watertight: true, size_mm: [20, 20, 20], findings: [] });
    }
  });

  it('finds no thin walls, specks or voids in the cracks of a damaged mesh', async () => {
    const facets = facetsOf(rod(20, 10, 32));
    const cracked = facets.map((facet, at) => (at % 9 ? facet : facet.map((point) => point.map((x) => x + 0.003))));
    const report = await checkPrint(soupOf([...cracked.slice(1), facets[5]]));
    expect(faults(report)).toEqual(['open_edges', 'non_manifold_edges']);
    expect(report).toMatchObject({ min_wall_mm: near(20), volume_mm3: near(2000 * Math.PI), shells: 1 });
  });

  it('measures shells that overlap or touch as one solid', async () => {
    const overlapping = await check(box([20, 20, 20]), box([20, 20, 10], [19.8, 0, 0]));
    expect(overlapping).toMatchObject({ volume_mm3: near(11_960, 1e-5), shells: 1, min_wall_mm: 10, watertight: true });
    expect(faults(overlapping)).toEqual(['self_intersections']);
    expect(await check(box([20, 20, 5]), box([10, 10, 5], [5, 5, 5]))).toMatchObject({
      overhang_area_mm2: 0,
      islands: 0,
    });
    expect(await check(box([9, 9, 9]), box([9, 9, 9], [0, 0, 9]))).toMatchObject({
      overhang_area_mm2: 0,
      volume_mm3: 1458,
    });
    expect(await check(box([20, 20, 20]), box([5, 5, 5], [5, 5, 5]))).toMatchObject({
      volume_mm3: 8000,
      sealed_voids: 0,
    });
  });

  it('finds open and non-manifold edges, and a surface that passes through itself', async () => {
    const cube = facetsOf(box([10, 10, 10]));
    expect(await checkPrint(soupOf(cube.slice(1)))).toMatchObject({
      watertight: false,
      printable: false,
      volume_mm3: 1000,
    });
    for (const repeated of [[...cube, cube[3]], cube.flatMap((facet) => [facet, facet])]) {
      expect(await checkPrint(soupOf(repeated))).toMatchObject({ watertight: false, volume_mm3: 1000 });
    }
    const hinged = await check(box([10, 10, 10]), box([10, 10, 10], [10, 10, 0]));
    expect(hinged).toMatchObject({ watertight: false, volume_mm3: 2000 });
    expect(faults(hinged)).toEqual(['non_manifold_edges']);
    const pierced = facetsOf(box([10, 10, 10]).refine(3)).map((facet) =>
      facet.map(([x, y, z]) => (z === 10 && x > 3 && x < 4 && y > 3 && y < 4 ? [4.1, 5.3, -2] : [x, y, z])),
    );
    expect(faults(await checkPrint(soupOf(pierced)))).toContain('self_intersections');
  });
});

describe('the bed', () => {
  it('fits a part that must be turned, and not one that is too long or too tall', async () => {
    expect(await check(box([280, 10, 5]))).toMatchObject({ fits: true, printable: true });
    expect(await check(box([305, 10, 5]))).toMatchObject({ fits: false, printable: false });
    expect((await check(box([220, 220, 250]))).fits).toBe(true);
    expect((await check(box([40, 40, 251]))).fits).toBe(false);
  });

  it('fits a part by its triangles, and not by a vertex that none uses', async () => {
    const line = [0, 10, 20].map((x) => [x, 200, 0]);
    expect((await checkPrint(soupOf([...facetsOf(box([280, 10, 5])), line]))).fits).toBe(true);
  });

  it('measures contact, and says what would tip or come loose', async () => {
    expect((await check(rod(5, 10).subtract(rod(5, 6)))).contact_area_mm2).toEqual(near(64 * Math.PI));
    expect(
      faults(
        await check(
          prism(
            [
              [0, 0],
              [10, 0],
              [30, 25],
              [20, 25],
            ],
            20,
          ),
        ),
      ),
    ).toEqual(['tipping']);
    expect(faults(await check(box([4, 4, 100])))).toEqual(['tipping']);
    expect(faults(await check(Manifold.cylinder(30, 1, 25, 32)))).toContain('bed_contact');
  });

  it('warns of a part that looks saved in inches or metres', async () => {
    const unitsOf = async (side) =>
      (await check(box([side, side, side]))).findings.find((each) => each.check === 'units')?.message;
    expect(await unitsOf(1)).toMatch(/inches, it is 25.4 x/);
    expect(await unitsOf(0.02)).toMatch(/metres, it is 20 x/);
    expect(await unitsOf(5)).toBeUndefined();
  });
});

describe('the report', () => {
  it('lists every deduction, with a place and a fix', async () => {
    const { score, findings } = await check(tee().add(box([0.5, 10, 5], [20, 0, 24])));
    expect(findings.map((each) => each.check)).toEqual(['overhang', 'overhang', 'thin_wall']);
    expect(score).toBe(findings.reduce((left, each) => left - each.deduction, 100));
    expect(findings.every((each) => each.fix && each.at_mm && each.deduction > 0)).toBe(true);
  });

  it('uses the whole volume at full infill', async () => {
    const { estimate } = await checkPrint(soupOf(facetsOf(tee())), { ...DEFAULT_PROFILE, infill_percent: 100 });
    expect(estimate).toMatchObject({
      layers: 120,
      filament_cm3: near(3.6),
      mass_g: near(3.6 * 1.24),
      filament_m: near(3.6 / (Math.PI * 0.875 ** 2)),
    });
  });

  it('gives a value for each triangle as it was given, also when shells are united', async () => {
    const facets = [
      [
        [0, 0, 0],
        [0, 0, 0],
        [1, 1, 1],
      ],
      ...facetsOf(box([10, 10, 21], [15, 0, 0]), box([40, 10, 4], [0, 0, 20])),
    ];
    const { overhang_deg, thickness_mm, marks } = await analysePrint(soupOf(facets));
    facets.forEach((facet, triangle) => {
      const isAt = (height) => facet.every(([, , z]) => z === height);
      expect(overhang_deg[triangle]).toBe(isAt(20) ? 90 : 0);
      expect(PRINT_MARKS[marks[triangle]].label).toBe(isAt(20) ? 'flat overhang' : isAt(0) ? 'on the bed' : 'fine');
      if (isAt(24)) expect(thickness_mm[triangle]).toBeCloseTo(4, 4);
    });
  });
});

describe('poses', () => {
  const best = async (solid) => (await rankPoses(soupOf(facetsOf(solid))))[0];

  it('turn a cup and a mushroom over, lay a post down, and find a tilted base', async () => {
    expect((await best(rod(30, 15).subtract(rod(27, 13)))).description).toBe('upside down');
    expect(await best(rod(20, 4).add(rod(3, 15).translate([0, 0, 20])))).toMatchObject({
      down: [0, 0, 1],
      support_mm3: 0,
    });
    expect(await best(box([10, 30, 200]))).toMatchObject({ height_mm: 10, contact_area_mm2: 6000 });
    expect(await best(box([30, 20, 5]).rotate([25, 10, 40]))).toMatchObject({
      height_mm: near(5),
      contact_area_mm2: near(600),
    });
  });

  it('lay a pulley on its side, and not on its rim, where it needs less support and cannot stand', async () => {
    const outline = [
      [4, 0],
      [30, 0],
      [30, 2],
      [20, 6],
      [20, 10],
      [30, 14],
      [30, 16],
      [4, 16],
    ];
    const [best] = await rankPoses(soupOf(facetsOf(Manifold.revolve([outline], 64).rotate([90, 0, 0]))));
    expect(best).toMatchObject({ height_mm: 16, contact_area_mm2: near(Math.PI * (30 ** 2 - 4 ** 2)) });
  });

  it('leave alone what prints as it stands, and put fit first', async () => {
    expect((await best(box([20, 20, 20]))).description).toBe('as it stands');
    expect((await best(box([40, 30, 8]).subtract(box([5, 30, 3], [10, 0, 3])))).description).toBe('as it stands');
    expect(await best(box([245, 200, 100]))).toMatchObject({ fits: true, height_mm: 245 });
  });
});
