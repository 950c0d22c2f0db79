import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { parseDefinitions } from '../../orchestrator/parameters/definitions.ts';
import { customize } from '../../orchestrator/parameters/flags.ts';
import { applyParameters, readParameters, unusedParameterWarnings } from '../../orchestrator/parameters/index.ts';
import { loadPreset, savePreset } from '../../orchestrator/parameters/presets.ts';
import { UserError } from '../../protocol/errors.ts';
import { DEFAULT_LIMITS } from '../../protocol/limits.ts';
import { scratchFolder } from '../support/cli.ts';

const SCRIPT = `"""A docstring.
FAKE = 1  # not a constant [0:5]
"""
import math

# preview[view:south west, tilt:side]

# [Global]
QUALITY = 20  # Detail [10:Draft, 20:Fine]

# [Size]
LENGTH = 50  # Outer length [10:200]
# Wall thickness
WALL = 2.0  # [0.5:0.5:6]
TILT_ANGLE = -10  # Lean [-45:45]
HOLE_COUNT = 4  # Holes [1:12]
DEPTH = 1.5  # Depth in cm
AREA = LENGTH * WALL  # Computed [0:10]

# [Look]
LID = "snap"  # Lid style [none, snap, screw]
LABEL = 'No. #1'  # Text on the lid [40]
VENTED = True
OFFSET = (1, 2.5)
PICTURE = []  # Relief [image_surface:4x4]
OUTLINE = [  # Shape [draw_polygon:80x60]
    [0, 0], [10, 0],  # the base
    [5, 8],
]

# [Hidden]
EPSILON = 0.01


def run(context):
    INNER = 3
    print(QUALITY, AREA, TILT_ANGLE, HOLE_COUNT, LID, f"{LABEL}!", VENTED, OFFSET, PICTURE, OUTLINE, context.DEPTH)

LATE = 5
`;

const valuesOf = (source) => Object.fromEntries(readParameters(source).parameters.map((p) => [p.name, p.value]));
const valueAfter = async (name, given, options?) =>
  valuesOf(await applyParameters(SCRIPT, { [name]: given }, options))[name];

describe('reading', () => {
  test('finds each kind of control, and nothing computed, hidden or out of place', () => {
    expect(readParameters(SCRIPT)).toMatchObject({
      default_view: { view: 'south west', tilt: 'side' },
      parameters: [
        { name: 'QUALITY', group: 'Global', kind: 'choice', choices: [{ value: 10, label: 'Draft' }, { value: 20 }] },
        { name: 'LENGTH', group: 'Size', description: 'Outer length', min: 10, max: 200, unit: 'mm', line: 12 },
        { name: 'WALL', description: 'Wall thickness', step: 0.5, integer: false },
        { name: 'TILT_ANGLE', value: -10, min: -45, unit: 'deg' },
        { name: 'HOLE_COUNT', unit: null, integer: true },
        { name: 'DEPTH', unit: 'cm' },
        { name: 'LID', kind: 'choice', value: 'snap' },
        { name: 'LABEL', kind: 'text', value: 'No. #1', max_length: 40 },
        { name: 'VENTED', kind: 'boolean', value: true },
        { name: 'OFFSET', kind: 'vector', value: [1, 2.5] },
        { name: 'PICTURE', kind: 'image', columns: 4, rows: 4 },
        { name: 'OUTLINE', kind: 'polygon', width_mm: 80, description: 'Shape' },
      ],
    });
  });

  test.each([
    ['A, B = 1, 2; C = 3', { A: 1, B: 2, C: 3 }],
    ['A: float = 1_000.5\nb = 2e-1', { A: 1000.5, b: 0.2 }],
    ['A = 1\nA = 2', { A: 2 }],
    ['A = 1\nA = other()', {}],
    ['A = 1\nA = A / 10', { A: 1 }],
    ['app = None\nhandlers = []\n_PRIVATE = 1\nF = f"{x}"\nS = [1][0]', {}],
    ['if x:\n    A = 1\nelse: B = 2', {}],
    ['A = "\\x41\\n\\u00e9\\q"\nB = r"\\n"', { A: 'A\né\\q', B: '\\n' }],
    ['\ufeffA = 1\r\nB = 2\rC = 3', { A: 1, B: 2, C: 3 }],
  ])('%j', (source, values) => expect(valuesOf(source)).toEqual(values));

  test('brackets that are not a control stay in the description', () => {
    expect(readParameters('A = 5  # Width [cm]').parameters).toMatchObject([{ description: 'Width [cm]', unit: 'cm' }]);
  });

  test.each([
    ['LENGTH_IN = 2', 'in'],
    ['LENGTH = 2  # Length in inches', 'in'],
    ['LENGTH = 2  # Length (inch)', 'in'],
    ['LEAD_IN = 2', 'mm'],
    ['D_IN = 2  # Inner diameter in mm', 'mm'],
    ['BORE = 13  # Bore for a half-inch pipe', 'mm'],
    ['BORE = 20  # Bore for a 2-cm pipe', 'mm'],
  ])('%s is in %s', (source, unit) => expect(readParameters(source).parameters).toMatchObject([{ unit }]));

  test('a parameter that the script never uses is flagged', () => {
    expect(unusedParameterWarnings(SCRIPT)).toEqual([{ message: expect.stringContaining('DEPTH'), line: 17 }]);
  });
});

describe('applying', () => {
  test.each([
    ['LENGTH', '60', 60],
    ['LENGTH', '2in', 50.8],
    ['LENGTH', '3"', 76.2],
    ['LENGTH', '1 1/2 inches', 38.1],
    ['LENGTH', '1½ in', 38.1],
    ['LENGTH', ' 6,5\u00a0CM ', 65],
    ['LENGTH', '0.1 m', 100],
    ['WALL', '2,25 mm', 2.25],
    ['DEPTH', '1in', 2.54],
    ['TILT_ANGLE', '−30°', -30],
    ['QUALITY', 'draft', 10],
    ['QUALITY', '10.0', 10],
    ['LID', 'Screw', 'screw'],
    ['VENTED', 'no', false],
    ['LABEL', 42, '42'],
    ['OFFSET', '3, -4', [3, -4]],
    ['OUTLINE', '0,0 4,0 2,3.5', JSON.parse('[[0, 0], [4, 0], [2, 3.5]]')],
    ['OUTLINE', 'x;y\r\n0;0\r\n"4";0\r\n2;3,5\r\n;\r\n', JSON.parse('[[0, 0], [4, 0], [2, 3.5]]')],
    ['OUTLINE', '(0,0), (4,0), (2,3)', JSON.parse('[[0, 0], [4, 0], [2, 3]]')],
  ])('%s=%j', async (name, given, value) => expect(await valueAfter(name, given)).toEqual(value));

  test.each([
    ['LENGTH', '500', 'LENGTH must be a number from 10 to 200 mm'],
    ['LENGTH', '30 deg', 'from 10 to 200 mm'],
    ['LENGTH', '__import__("os")', 'must be a number'],
    ['LENGTH', '1,250', 'could mean 1250 or 1.25'],
    ['DEPTH', '1/0', 'must be a number'],
    ['DEPTH', Number.NaN, 'not NaN'],
    ['HOLE_COUNT', '2.5', 'a whole number from 1 to 12'],
    ['HOLE_COUNT', '2 mm', 'a whole number'],
    ['LID', 'glue', 'one of none, snap, screw'],
    ['VENTED', 'maybe', 'true or false'],
    ['OFFSET', '[1, exit()]', 'a list of numbers'],
    ['OUTLINE', '[[0, 0], [1, 1]]', 'three or more corners'],
    ['PICTURE', 'photo.png', 'a picture'],
    ['LENGHT', '60', 'Did you mean LENGTH? It has QUALITY, LENGTH'],
    ['EPSILON', '1', 'no parameter EPSILON'],
    ['AREA', '1', 'no parameter AREA'],
  ])('refuses %s=%j', (name, given, message) => expect(valueAfter(name, given)).rejects.toThrow(message));

  test("a choice of numbers is read in the parameter's own unit", async () => {
    const script = 'PRESSURE_ANGLE = 20  # [14.5, 20, 25]\nROD_CM = 1  # [1, 2, 20]';
    const chosen = await applyParameters(script, { PRESSURE_ANGLE: '25°', ROD_CM: '20 mm' });
    expect(valuesOf(chosen)).toEqual({ PRESSURE_ANGLE: 25, ROD_CM: 2 });
  });

  test('changes only the literal, and keeps every line where it was', async () => {
    expect(await applyParameters(SCRIPT, { length: 60, WALL: 3 })).toBe(
      SCRIPT.replace('LENGTH = 50', 'LENGTH = 60').replace('WALL = 2.0', 'WALL = 3.0'),
    );
    const script = await applyParameters(SCRIPT, { OUTLINE: '0,0 1,0 0,1', LABEL: 'a\nb' });
    expect(script.split('\n').indexOf('def run(context):')).toBe(SCRIPT.split('\n').indexOf('def run(context):'));
  });

  test('a picture becomes grey rows that keep its proportions; transparency is white', async () => {
    const row = [0, 0, 0, 255, 128, 128, 128, 255, 0, 0, 0, 0];
    const png = await sharp(Buffer.from([...row, ...row]), { raw: { width: 3, height: 2, channels: 4 } })
      .png()
      .toBuffer();
    const url = `data:image/png;base64,${png.toString('base64')}`;
    expect(await valueAfter('PICTURE', url)).toEqual(Array(2).fill([0, 128, 255]));

    const file = join(scratchFolder(), 'wide.jpg');
    await sharp({ create: { width: 80, height: 40, channels: 3, background: 'black' } }).toFile(file);
    expect(await valueAfter('PICTURE', file, { readFiles: true })).toEqual(Array(2).fill([0, 0, 0, 0]));
    const limits = { ...DEFAULT_LIMITS, image_pixels: 100 };
    await expect(valueAfter('PICTURE', file, { readFiles: true, limits })).rejects.toThrow('image_pixels');
    await expect(valueAfter('PICTURE', 'data:image/png;base64,AAAA')).rejects.toThrow("can't be read");
  });

  test('-D splits at the first equals sign', () => {
    expect(parseDefinitions(['A=1', 'B=x=y', 'A=2'])).toEqual({ A: '2', B: 'x=y' });
    expect(() => parseDefinitions(['A'])).toThrow('NAME=VALUE');
  });
});

describe('presets', () => {
  beforeEach(() => void vi.stubEnv('PARTWRIGHT_HOME', scratchFolder()));

  test('follow a script through edits, and give way to -D', async () => {
    await customize(SCRIPT, { define: ['LENGTH=80', 'LID=none'], savePreset: '../big one' });
    const edited = `EXTRA = 1\n${SCRIPT}`;
    await expect(loadPreset(edited, 'other')).rejects.toThrow('It has ../big one.');
    await expect(loadPreset('LENGTH = 1', '../big one')).rejects.toThrow('Save one');
    const script = await customize(edited, { preset: '../big one', define: ['LID=screw'] });
    expect(valuesOf(script)).toMatchObject({ LENGTH: 80, LID: 'screw' });
  });

  test('one that was just saved opens, though a polygon is still empty', async () => {
    const script = 'OUTLINE = []  # [draw_polygon]\nHEIGHT = 5\n';
    await customize(script, { define: ['HEIGHT=9'], savePreset: 'tall' });
    expect(valuesOf(await customize(script, { preset: 'tall' }))).toEqual({ OUTLINE: [], HEIGHT: 9 });
  });

  test('one stored in format version 1 opens', async () => {
    const stored = new URL('../fixtures/formats/preset-v1.json', import.meta.url);
    cpSync(stored, join(process.env.PARTWRIGHT_HOME!, 'presets', 'heavy.json'));
    expect(valuesOf(await customize(SCRIPT, { preset: 'heavy' }))).toMatchObject({ LENGTH: 120, LID: 'screw' });
  });

  test('an unknown name lists the others, and a damaged file is named', async () => {
    await savePreset(SCRIPT, 'small');
    writeFileSync(join(process.env.PARTWRIGHT_HOME!, 'presets', 'torn.json'), '{"version": 1');
    await expect(loadPreset(SCRIPT, 'large')).rejects.toThrow(/It has small.*torn\.json/);
  });
});

describe('fuzz', () => {
  const SEEDED = { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 400) };
  const pieces = [
    ...'[]():,#"\'\\\n =-.',
    'A',
    'B = ',
    '1',
    '2.5',
    '"""',
    'image:',
    '1e999',
    'def ',
    '\r',
    '[[',
    'True',
  ];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((parts) => parts.join(''));

  test('any text stays text, on its own line', () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(soup, fc.string({ unit: 'binary' })), async (text) => {
        const script = await applyParameters('A = "x"\nB = 1\n', { A: text });
        expect(valuesOf(script)).toEqual({ A: text, B: 1 });
        expect(JSON.parse(/^A = (.*)\nB = 1\n$/.exec(script)![1]!)).toBe(text);
      }),
      SEEDED,
    ));

  test('any source can be read, and its own values change nothing', () =>
    fc.assert(
      fc.asyncProperty(soup, soup, async (value, comment) => {
        const source = `A = 1  # ${comment}\nB = ${value}`;
        expect(await applyParameters(source, valuesOf(source))).toBe(source);
      }),
      SEEDED,
    ));

  test('any value is refused in words, or leaves the other parameters and the lines alone', () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.keys(valuesOf(SCRIPT))), soup, async (name, given) => {
        const outcome = await applyParameters(SCRIPT, { [name]: given }).catch((error) => error);
        if (outcome instanceof UserError) return;
        expect({ ...valuesOf(outcome), [name]: 0 }).toEqual({ ...valuesOf(SCRIPT), [name]: 0 });
        expect(outcome.split('\n')).toHaveLength(SCRIPT.split('\n').length);
      }),
      SEEDED,
    ));
});
