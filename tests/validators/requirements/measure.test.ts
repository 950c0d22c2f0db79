import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Requirement } from '../../../protocol/requirements.ts';
import { checkRequirements } from '../../../validators/requirements/index.ts';
import { partwright, scratchFolder } from '../../support/cli.ts';
import { runMutationTest } from './mutation.ts';
import { PARTS } from './parts.ts';
import { model, scriptOf, TUMBLE } from './support.ts';

type Expected = [asked: Requirement, verdict: string, measured?: string];

async function expectChecks(lines: string[], ...rows: Expected[]) {
  const result = await model(...lines);
  for (const [asked, verdict, measured = ''] of rows) {
    expect(checkRequirements([asked], result), JSON.stringify(asked)).toMatchObject([
      { verdict, measured: expect.stringContaining(measured) },
    ]);
  }
}

const hole = (diameter_mm: number, more = {}): Requirement => ({ kind: 'holes', diameter_mm, ...more });

it('catches a sample of the mutants, and passes their originals', async () => {
  const parts = PARTS.filter((_, index) => index % 6 === 0);
  expect(await runMutationTest(7, 1, parts)).toEqual({
    parts: parts.length,
    mutants: parts.length,
    missed: [],
    falseAlarms: [],
  });
});

describe('a 5.2 mm hole in the top of the second of two plates', () => {
  const plates = ['box(0, 0, 0, 40, 30, 10)', 'box(50, 0, 0, 40, 30, 10)'];
  const asked = hole(5.2, { count: 1, side: 'top', body: 2 });
  it.each([
    ['drill([(70, 15)], 5.2, 4)', 'pass', '1 hole Ø5.2 mm, blind, 6 mm deep, in the top'],
    ['drill([(70, 15)], 2.6, 4)', 'fail', 'Ø2.6 mm'],
    ['drill([(20, 15)], 5.2, 4)', 'fail', 'no round holes'],
    ['drill([(70, 5)], 5.2, -1, 6, "y")', 'fail', 'Ø5.2 mm, blind, 6 mm deep, in the front'],
  ])('%s: %s', (line, verdict, measured) => expectChecks([...plates, line], [asked, verdict, measured]));
});

it('fails a frame whose arms stop 0.3 mm short of its hub', async () => {
  const arms = ['10.3, -3, 0, 30, 6', '-40.3, -3, 0, 30, 6', '-3, 10.3, 0, 6, 30', '-3, -40.3, 0, 6, 30'];
  await expectChecks(
    ['rods([(0, 0)], 20, 0, 5)', ...arms.map((arm) => `box(${arm}, 5)`)],
    [{ kind: 'bodies', count: 1 }, 'fail', '5 bodies; the nearest two are 0.3 mm apart'],
  );
});

it('tells when a fillet was made smaller than asked', () =>
  expectChecks(
    ['fillet(box(0, 0, 0, 40, 30, 5), every, 2)'],
    [{ kind: 'fillet', radius_mm: 6 }, 'fail', 'R2 mm on 12 edges'],
  ));

it('measures a fillet that takes up nearly all of a round end', () =>
  expectChecks(
    ['fillet(rods([(0, 0)], 50, 0, 40), level_at(0), 20.5)'],
    [{ kind: 'fillet', radius_mm: 20.5, count: 1 }, 'pass'],
  ));

describe('holes', () => {
  it('are not slots, pocket corners or grooves', () =>
    expectChecks(
      [
        'b = box(-20, -20, 0, 100, 40, 10)',
        'box(50, -10, 4, 20, 20, 10, CUT)',
        'fillet(b, lambda low, high: upright(low, high) and low[2] > 1, 3)',
        'slot(20, 0, 15, 6)',
        'turn([(2, 8), (3, 8), (3, 11), (2, 11)], CUT)',
        TUMBLE,
      ],
      [hole(6), 'fail', 'no round holes'],
      [hole(6, { count: 0 }), 'pass'],
      [{ kind: 'fillet', radius_mm: 3, count: 4 }, 'pass'],
    ));

  it("include a wheel's rim, though its hub and spokes are in the way", () =>
    expectChecks(
      [
        'rods([(0, 0)], 100, 0, 10)',
        'drill([(0, 0)], 88)',
        'box(-46, -3, 0, 92, 6, 10, JOIN)',
        'rods([(0, 0)], 24, 0, 10, JOIN)',
        TUMBLE,
      ],
      [hole(88, { count: 1, through: true }), 'pass', 'not a full circle'],
    ));

  it('are one hole when slits or a groove part the wall', () =>
    expectChecks(
      [
        'rods([(0, 0)], 30, 0, 20)',
        'drill([(0, 0)], 10)',
        'drill([(0, 0)], 12, 8, 10)',
        'box(-7, -0.5, -1, 14, 1, 30, CUT)',
        TUMBLE,
      ],
      [hole(10, { count: 1, through: true, depth_mm: 20 }), 'pass', 'not a full circle'],
    ));

  it('are through or blind by their own wall, not by what lies behind it', () =>
    expectChecks(
      [
        'box(0, 0, 0, 40, 30, 20)',
        'box(2, 2, 2, 1, 26, 20, CUT)',
        'drill([(15, 10)], 6, -1, 2.5, "x")',
        'drill([(20, 15)], 8, 0.2)',
      ],
      [hole(6, { through: true, side: 'left' }), 'pass'],
      [hole(8, { through: true }), 'fail', 'blind, 19.8 mm deep'],
    ));

  it('go through the curved wall of a pipe, once on either side', () =>
    expectChecks(
      ['rods([(0, 0)], 20, 0, 40)', 'drill([(0, 0)], 14)', 'drill([(0, 20)], 5, -30, 30, "x")', TUMBLE],
      [hole(5, { count: 2, through: true }), 'pass'],
      [hole(14, { count: 1, through: true }), 'pass'],
    ));

  it('are each on the side where they come out', async () => {
    const result = await model(
      'box(0, 0, 0, 60, 40, 20)',
      'box(2, 2, 2, 56, 36, 20, CUT)',
      'drill([(20, 10)], 6, axis="x")',
    );
    const asked = [
      { kind: 'size', length_mm: 60, width_mm: 40, height_mm: 20 } as const,
      ...['left', 'right', 'front'].map((side) => hole(6, { count: 1, side })),
    ];
    expect(checkRequirements(asked, result).map((check) => check.verdict)).toEqual(['pass', 'pass', 'pass', 'fail']);
  });

  it('of one size can be shared between requirements, but none may be left over', async () => {
    const result = await model('rods([(0, 0)], 60, 0, 5)', 'drill(around(4, 40) + [(0, 0)], 5)', TUMBLE);
    const circle = hole(5, { count: 4, bolt_circle_mm: 40 });
    expect(checkRequirements([circle, hole(5, { count: 1 })], result)).toMatchObject([
      { verdict: 'pass' },
      { verdict: 'pass' },
    ]);
    expect(checkRequirements([circle], result)).toMatchObject([
      { verdict: 'fail', measured: '5 holes Ø5 mm, through' },
    ]);
  });

  it('that are too many on one side are not put down to those asked for on another', async () => {
    const result = await model(
      'box(0, 0, 0, 40, 30, 10)',
      'drill([(10, 9), (20, 9)], 5, 7)',
      'drill([(30, 9)], 5, -1, 3)',
    );
    const asked = ['top', 'bottom'].map((side) => hole(5, { count: 1, side }));
    expect(checkRequirements(asked, result).map(({ verdict }) => verdict)).toContain('fail');
  });

  it('on a circle must be evenly spaced', () =>
    expectChecks(
      ['rods([(0, 0)], 60, 0, 5)', 'drill(around(5, 40)[1:], 5)'],
      [hole(5, { count: 4, bolt_circle_mm: 40 }), 'fail', 'unevenly'],
    ));

  it('in a mirror image of the part are in the wrong place', async () => {
    const asked = [
      { kind: 'size', length_mm: 50, width_mm: 30, height_mm: 10 } as const,
      hole(4, { side: 'top', positions_mm: [[10, 8]] }),
    ];
    const verdictWith = async (y: number) =>
      checkRequirements(asked, await model('box(0, 0, 0, 50, 30, 10)', `drill([(10, ${y})], 4, 5)`, TUMBLE))[1].verdict;
    expect([await verdictWith(8), await verdictWith(22)]).toEqual(['pass', 'fail']);
  });
});

it('measures a turned part as exactly as one that lies square', () =>
  expectChecks(
    ['fillet(rods([(0, 0)], 80, 0, 30), every, 10)', TUMBLE],
    [{ kind: 'size', length_mm: 80, width_mm: 80, height_mm: 30, tolerance_mm: 0.001 }, 'pass'],
    [{ kind: 'size', length_mm: 100, width_mm: 80, height_mm: 30, bound: 'at_most' }, 'pass'],
    [{ kind: 'size', length_mm: 100, width_mm: 79.9, height_mm: 30, bound: 'at_most' }, 'fail'],
    [{ kind: 'points', are: 'solid', points_mm: [[79.99, 40, 15]] }, 'pass'],
    [
      {
        kind: 'points',
        are: 'empty',
        points_mm: [
          [1, 1, 1],
          [40, 40, 15],
        ],
      },
      'fail',
      'solid at (40, 40, 15)',
    ],
    [{ kind: 'points', are: 'empty', points_mm: [[40, 40, 30]] }, 'unmeasured', 'on the surface'],
  ));

it('measures a conical wall square to its faces, and finds the thinnest', () =>
  expectChecks(
    // A 3-4-5 slope, 2.5 mm thick along the radius.
    ['turn([(10, 0), (12.5, 0), (42.5, 40), (40, 40)])', TUMBLE],
    [{ kind: 'wall', thickness_mm: 2, tolerance_mm: 0.002 }, 'pass'],
    [{ kind: 'wall', thickness_mm: 2, bound: 'at_least' }, 'pass'],
    [{ kind: 'wall', thickness_mm: 2.1, bound: 'at_least' }, 'fail', '2 mm at the thinnest'],
  ));

it('finds the axes of a tapered part that has no two faces square to each other', () =>
  expectChecks(
    ['taper((60, 40), (30, 20), 25)', TUMBLE],
    [{ kind: 'size', length_mm: 60, width_mm: 40, height_mm: 25, tolerance_mm: 0.001 }, 'pass'],
    [{ kind: 'size', length_mm: 60, width_mm: 40.2, height_mm: 25 }, 'fail', '60 × 40 × 25 mm'],
  ));

it('fails a box whose cavity is off its centre, though most of its walls are right', async () => {
  const asked: Requirement[] = [
    { kind: 'size', length_mm: 90, width_mm: 40, height_mm: 30 },
    { kind: 'wall', thickness_mm: 2 },
  ];
  const wallWith = async (x: number) =>
    checkRequirements(asked, await model('box(0, 0, 0, 90, 40, 30)', `box(${x}, 2, 2, 86, 36, 30, CUT)`, TUMBLE))[1];
  expect(await wallWith(2)).toMatchObject({ verdict: 'pass' });
  expect(await wallWith(2.3)).toMatchObject({ verdict: 'fail', measured: expect.stringContaining('1.7 mm') });
});

it("fails a side that has the floor's thickness", async () => {
  const result = await model('box(0, 0, 0, 90, 40, 30)', 'box(2.4, 2, 2.4, 85.6, 36, 30, CUT)');
  for (const where of ['sides', undefined] as const) {
    const asked: Requirement[] = [
      { kind: 'size', length_mm: 90, width_mm: 40, height_mm: 30 },
      { kind: 'wall', thickness_mm: 2, where },
      { kind: 'wall', thickness_mm: 2.4, where: 'floor' },
    ];
    expect(checkRequirements(asked, result).map(({ verdict }) => verdict)).toContain('fail');
  }
});

it('says what a pass on one match leaves unchecked', async () => {
  // One slot and one hole are 0.3 mm too narrow, and the part is 10 mm high.
  const slots = ['box(5, -1, 5, 6, 40, 9, CUT)', 'box(15, -1, 5, 5.7, 40, 9, CUT)'];
  const result = await model('box(0, 0, 0, 50, 30, 10)', ...slots, 'drill([(30, 9)], 5)', 'drill([(40, 9)], 4.7)');
  const asked: Requirement[] = [
    { kind: 'distance', across: 'gap', distance_mm: 6 },
    { kind: 'size', height_mm: 30 },
    hole(5),
    hole(5, { count: 1 }),
  ];
  expect(checkRequirements(asked, result).map(({ verdict, measured }) => `${verdict}: ${measured}`)).toEqual([
    'pass: 6 mm; not checked: which faces these are, or whether others like them agree',
    expect.stringMatching(/^pass: .* × 30 mm; not checked: which extent is the height$/),
    'pass: 1 hole Ø5 mm, through; not checked: the count, or whether others like them agree',
    'pass: 1 hole Ø5 mm, through',
  ]);
});

it('leaves surfaces out of a clearance, and says when it leaves a mesh body out', async () => {
  const { bodies, shapes } = await model(...[0, 10.5, 23].map((x) => `box(${x}, 0, 0, 10, 10, 10)`));
  const withSurface = { bodies: bodies.with(1, { ...bodies[1], kind: 'surface' }), shapes };
  expect(checkRequirements([{ kind: 'clearance', gap_mm: 13 }], withSurface)).toMatchObject([{ verdict: 'pass' }]);
  const withMesh = { bodies, shapes: shapes.with(1, { ...shapes[1], faces: [], edges: [] }) };
  expect(checkRequirements([hole(5, { count: 0 })], withMesh)[0].measured).toBe('none; not checked: the mesh bodies');
});

describe('round parts', () => {
  const cylinder = (diameter_mm: number, more = {}): Requirement => ({ kind: 'cylinder', diameter_mm, ...more });

  it('keep their length across a groove, and a keyway has its depth', () =>
    expectChecks(
      [
        'turn([(0, 0), (10, 0), (10, 5), (8, 5), (8, 7), (10, 7), (10, 40), (0, 40)])',
        'box(7, -3, 15, 5, 6, 20, CUT)',
        'slot(-3, 0, 4, 3)',
        TUMBLE,
      ],
      [cylinder(20, { length_mm: 40, count: 1 }), 'pass'],
      [cylinder(20, { length_mm: 33, count: 1 }), 'pass'],
      [cylinder(20, { length_mm: 33, count: 2 }), 'fail'],
      [{ kind: 'distance', across: 'step', distance_mm: 3 }, 'pass', 'round face'],
      [{ kind: 'distance', across: 'step', distance_mm: 3.2 }, 'fail', '3 mm'],
      [{ kind: 'distance', across: 'gap', distance_mm: 7 }, 'pass', 'round face'],
    ));

  it("have a diameter at a cone's ends, but not at a chamfer's", () =>
    expectChecks(
      ['turn([(0, 0), (20, 0), (15, 30), (0, 30)])', 'chamfer(rods([(50, 0)], 22, 0, 8), level_at(8), 1)', TUMBLE],
      [cylinder(40, { length_mm: 30 }), 'pass'],
      [cylinder(20), 'fail', 'Ø22 mm'],
    ));

  it("have one bore through a bend, which is no fillet of the pipe's radius", () =>
    expectChecks(
      ['elbow(20, 16, 30, 15)', TUMBLE],
      [hole(16, { count: 1, through: true }), 'pass'],
      [{ kind: 'wall', thickness_mm: 2 }, 'pass'],
      [{ kind: 'fillet', radius_mm: 30 }, 'pass'],
      [{ kind: 'fillet', radius_mm: 10 }, 'fail'],
    ));

  it('leave a tapered bore unmeasured', () =>
    expectChecks(
      ['turn([(10, 0), (12.5, 0), (42.5, 40), (40, 40)])'],
      [hole(20), 'unmeasured', 'tapered'],
      [hole(10), 'fail'],
    ));
});

describe('teeth', () => {
  it('are counted on a ring gear', () =>
    expectChecks(
      ['rods([(0, 0)], 80, 0, 6)', 'prism(teeth(30, 60, 1.25, -1), -1, 7, CUT)', TUMBLE],
      [{ kind: 'gear', teeth: 30, pitch_diameter_mm: 60 }, 'pass', 'internal'],
    ));

  it('of another form are counted, but their pitch diameter is not guessed', () =>
    expectChecks(
      ['prism(teeth(15, 30, 0.2, -0.8), 0, 6)', 'drill([(0, 0)], 5)'],
      [{ kind: 'gear', teeth: 15 }, 'pass'],
      [{ kind: 'cylinder', diameter_mm: 30.8, length_mm: 6 }, 'pass'],
      [{ kind: 'gear', teeth: 16 }, 'fail', '15 teeth'],
      [{ kind: 'gear', teeth: 15, pitch_diameter_mm: 30 }, 'unmeasured'],
      [{ kind: 'size', length_mm: 30.8, width_mm: 30.8, height_mm: 6 }, 'pass'],
    ));

  it.each(['rods([(0, 0)], 44, 0, 6)', 'prism(around(6, 44), 0, 6)'])('are not found on %s', (line) =>
    expectChecks([line], [{ kind: 'gear', teeth: 6 }, 'fail', 'no teeth']),
  );
});

describe('clearance', () => {
  const bush = ['rods([(0, 0)], 20, 0, 10)', 'drill([(0, 0)], 10)'];
  it.each([
    [[...bush, 'rods([(0.1, 0)], 9.4, -5, 15)'], 0.2, 'pass', '0.2 mm'],
    [[...bush, 'rods([(0, 0)], 10, -5, 15)'], 0, 'pass', '0 mm'],
    [[...bush, 'rods([(0, 0)], 10.1, -5, 15)'], 0, 'fail', 'overlap'],
    [['box(0, 0, 0, 9, 9, 9)', 'box(0, 0, 0, 9, 9, 9)'], 0, 'fail', 'overlap'],
    [['box(0, 0, 0, 9, 9, 9)', 'box(3, 3, 3, 2, 2, 2)'], 3, 'fail', 'overlap'],
    [['box(0, 0, 0, 9, 9, 9)', 'box(0, 0, 9, 9, 9, 9)'], 0, 'pass', '0 mm'],
    [['rods([(0, 0)], 10, -40, 40, axis="x")', 'rods([(3, 10.5)], 10, -35, 45, axis="y")'], 0.5, 'pass', '0.5'],
    [['box(0, 0, 0, 9, 9, 9)'], 1, 'fail', 'only one body'],
  ])('of %j', (lines, gap_mm, verdict, measured) =>
    expectChecks([...lines, TUMBLE], [{ kind: 'clearance', gap_mm, tolerance_mm: 0.01 }, verdict, measured]),
  );
});

it('says what it could not measure, and never passes a part that is not there', async () => {
  const { bodies, shapes } = await model('box(0, 0, 0, 10, 10, 10).name = "Cube"');
  const verdicts = (asked: Requirement[], built) => checkRequirements(asked, built).map(({ verdict }) => verdict);
  const size = { kind: 'size', height_mm: 10 } as const;
  const mass = { kind: 'mass', mass_g: 7.85 } as const;
  expect(verdicts([size, hole(5), mass, { kind: 'other', text: 'pretty' }], { bodies })).toEqual([
    'pass',
    'unmeasured',
    'unmeasured',
    'unmeasured',
  ]);
  expect(verdicts([mass], { bodies, shapes })).toEqual(['pass']);
  const asMesh = { bodies, shapes: [{ ...shapes[0], faces: [], edges: [] }] };
  expect(verdicts([size, { kind: 'wall', thickness_mm: 10 }, hole(5)], asMesh)).toEqual(['pass', 'pass', 'unmeasured']);
  expect(verdicts([size, hole(5, { count: 0 })], { bodies: [], shapes: [] })).toEqual(['fail', 'fail']);
  expect(checkRequirements([{ ...size, body: 'Lid' }], { bodies, shapes })).toMatchObject([
    { verdict: 'fail', measured: 'there is no body "Lid"; the bodies are "Cube"' },
  ]);
});

it('gives the same checks through exec --expect', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'part.py'), scriptOf('box(0, 0, 0, 40, 30, 5)', 'drill([(20, 15)], 5.8)'));
  writeFileSync(
    join(cwd, 'expect.json'),
    Buffer.from('\ufeff[\r\n// The bore\r\n{"kind": "holes", "diameter_mm": 6},\r\n]', 'utf16le'),
  );
  const { code, lines } = await partwright(['exec', 'part.py', '--expect', 'expect.json', '--json'], { cwd });
  expect(code).toBe(1);
  expect(lines[0].checks).toEqual([
    { kind: 'holes', asked: 'a hole Ø6 mm', measured: '1 hole Ø5.8 mm, through', verdict: 'fail' },
  ]);
});
