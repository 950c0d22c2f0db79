import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { writeStl } from '../../orchestrator/export/stl.ts';
import { checkPrint, readMesh } from '../../validators/print/index.ts';
import { partwright, scratchFolder } from '../support/cli.ts';
import { box, facetsOf, soupOf, tee } from '../support/solids.ts';

const home = scratchFolder();
const run = (...args: string[]) => partwright(args, { home });
const readBack = (path: string) => checkPrint(readMesh(readFileSync(path), path));

writeFileSync(join(home, 'tee.stl'), writeStl(soupOf(facetsOf(tee()))));
writeFileSync(join(home, 'holed.stl'), writeStl(soupOf(facetsOf(box([20, 20, 20])).slice(1))));
writeFileSync(join(home, 'empty.stl'), '');
writeFileSync(
  join(home, 'pins.py'),
  `import adsk.core
import adsk.fusion

HEIGHT = 10  # [5:50]


def run(context):
    root = adsk.fusion.Design.cast(adsk.core.Application.get().activeProduct).rootComponent
    for x in (0, 3):
        sketch = root.sketches.add(root.xYConstructionPlane)
        sketch.sketchCurves.sketchCircles.addByCenterRadius(adsk.core.Point3D.create(x, 0, 0), 1)
        height = adsk.core.ValueInput.createByReal(HEIGHT / 10)
        operation = adsk.fusion.FeatureOperations.NewBodyFeatureOperation
        root.features.extrudeFeatures.addSimple(sketch.profiles.item(0), height, operation).bodies.item(0).name = f"pin/{x}"
`,
);

// Another path to every file here. A junction needs no rights on Windows.
const alias = join(scratchFolder(), 'alias');
symlinkSync(home, alias, 'junction');

describe('print-check', () => {
  it('gives a line for each mesh, and goes on past a bad one', async () => {
    const { code, lines } = await run('print-check', 'empty.stl', 'gone.stl', 'tee.stl', '--json');
    expect(code).toBe(1);
    expect(lines).toMatchObject([
      { file: 'empty.stl', status: 'failed', error: { message: 'empty.stl is empty.' } },
      { file: 'gone.stl', status: 'failed' },
      { file: 'tee.stl', status: 'ok', printable: false, overhang_area_mm2: 300 },
    ]);
  });

  it('fails only the mesh when parameters are set for a mesh and a script', async () => {
    const { lines } = await run('print-check', 'tee.stl', 'pins.py', '-D', 'HEIGHT=30', '--json');
    expect(lines).toMatchObject([{ status: 'failed' }, { status: 'ok', printable: true, watertight: true, shells: 2 }]);
    expect(lines[1].size_mm[2]).toBe(30);
  });

  it('suggests a pose, and draws flat overhangs in red', async () => {
    const { code, stdout } = await run('print-check', 'tee.stl', '--picture', 'tee.png');
    expect(code).toBe(0);
    expect(stdout).toMatch(/not printable.*error -\d+ .*An overhang of 150 mm².*better +.*no support/s);
    const pixels = await sharp(join(home, 'tee.png')).removeAlpha().raw().toBuffer();
    const reds = pixels.filter((red, at) => at % 3 === 0 && red > 100 && pixels[at + 1] < red / 3);
    expect(reds.length).toBeGreaterThan(10_000);
  });

  it('repairs into a new file, and never onto its input', async () => {
    const { lines } = await run('print-check', 'holed.stl', '--repair', '~/mended.3mf', '--json');
    expect(lines[0]).toMatchObject({ watertight: true, repair: { changes: ['Closed 1 hole.'], remaining: [] } });
    expect((await readBack(join(home, 'mended.3mf'))).volume_mm3).toBe(8000);
    const { stderr } = await run('print-check', 'holed.stl', '--repair', join(alias, 'holed.stl'), '--force');
    expect(stderr).toMatch(/is the input/);
  });
});

it.each(['export', 'print-check'])('%s names what it does not read, and what a mesh lacks', async (command) => {
  writeFileSync(join(home, 'part.STEP'), 'ISO-10303-21;\nHEADER;');
  const { lines } = await run(command, 'part.STEP', './', 'parts/hook', 'tee.stl', '--save-preset', 'big', '--json');
  expect(lines.map(({ error }) => error?.message)).toEqual([
    expect.stringMatching(/^STEP files are not read/),
    expect.stringMatching(/it is a folder/),
    expect.stringMatching(/no such file/),
    expect.stringMatching(/is a mesh: it has no/),
  ]);
});

describe('export', () => {
  it('does not make a folder of what was meant as the name of a file', async () => {
    expect(await run('export', 'tee.stl', '-o', 'tee.3mf')).toMatchObject({ code: 2 });
    expect(existsSync(join(home, 'tee.3mf'))).toBe(false);
  });

  it('writes a file for each part, with its parameters set, and keeps apart those of two scripts', async () => {
    cpSync(join(home, 'pins.py'), join(home, 'more pins.py'));
    const { lines } = await run('export', 'pins.py', 'more pins.py', '--out', 'out', '-D', 'HEIGHT=1in', '--json');
    expect(lines.map(({ files }) => files.map((path) => basename(path)))).toEqual([
      ['pin-0.stl', 'pin-3.stl'],
      ['more-pins-pin-0.stl', 'more-pins-pin-3.stl'],
    ]);
    const report = await readBack(lines[0].files[1]);
    expect(report).toMatchObject({ watertight: true, shells: 1 });
    expect(report.volume_mm3 / (100 * Math.PI * 25.4)).toBeCloseTo(1, 1);
  });

  it('writes STEP for one part', async () => {
    await run('export', 'pins.py', '--format', 'step', '--out', 'step', '--part', 'pin/3');
    expect(readdirSync(join(home, 'step'))).toEqual(['pin-3.step']);
    expect(readFileSync(join(home, 'step', 'pin-3.step'), 'utf8').match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(1);
  });

  it('overwrites only when told, and never its input', async () => {
    const path = join(home, 'laid', 'tee.stl');
    cpSync(join(home, 'empty.stl'), path);
    const { code, stderr } = await run('export', 'tee.stl', '--out', 'laid');
    expect([code, stderr, readFileSync(path, 'utf8')]).toEqual([1, expect.stringMatching(/--force/), '']);
    await run('export', 'tee.stl', '--orient', '--out', 'laid', '--force');
    expect((await readBack(path)).overhang_area_mm2).toBe(0);
    expect((await run('export', 'tee.stl', '--out', alias, '--force')).stderr).toMatch(/is an input/);
  });
});

describe('a stored run', () => {
  const FIXTURE = 'tests/fixtures/formats/run-v1';
  const read = (name: string) => JSON.parse(readFileSync(join(FIXTURE, name), 'utf8'));
  const result = read('attempt-2/result.json');
  const [body] = result.bodies;

  /** A copy of the fixture, under an id that ends in `suffix`. */
  function store(suffix: string, changes: object = {}, resultChanges: object = {}): string {
    const id = read('run.json').id.replace(/\w+$/, suffix);
    const folder = join(home, 'runs', id);
    cpSync(FIXTURE, folder, { recursive: true });
    writeFileSync(join(folder, 'run.json'), JSON.stringify({ ...read('run.json'), id, ...changes }));
    writeFileSync(join(folder, 'attempt-2', 'result.json'), JSON.stringify({ ...result, ...resultChanges }));
    return id;
  }

  const accepted = store('aaaaa');
  const size_mm = body.max_mm.map((high, axis) => high - body.min_mm[axis]);

  it('is exported and checked as it was stored', async () => {
    const [{ files }] = (await run('export', accepted, '--format', '3mf', '--out', 'stored', '--json')).lines;
    expect((await readBack(files[0])).size_mm).toEqual(size_mm);
    expect((await run('print-check', accepted, '--json')).lines).toMatchObject([{ printable: true, size_mm }]);
  });

  it('says when it was not accepted or built nothing, and a dry export writes nothing', async () => {
    const failed = join('runs', store('bbbbb', { status: 'failed' }));
    const empty = store('ccccc', { status: 'unsupported', attempts: [], best: null, parent: accepted });
    const { stdout, stderr } = await run('export', failed, empty, '--dry', '--out', 'dry');
    expect(stdout).toMatch(/would write.*was not accepted/s);
    expect(stderr).toContain(`built nothing. It went on from run ${accepted}`);
    expect(existsSync(join(home, 'dry'))).toBe(false);
  });

  it('gives its values to --save-preset', async () => {
    await run('export', accepted, '--dry', '--save-preset', 'as-made');
    expect(readdirSync(join(home, 'presets'))).toHaveLength(1);
  });

  it('lists only the parts that are asked for', async () => {
    const pair = store('ddddd', {}, { bodies: ['Base', 'Lid'].map((name) => ({ ...body, name })) });
    expect((await run('export', pair, accepted, '--list', '--part', 'lid', '--json')).lines).toMatchObject([
      { parts: ['Lid'] },
      { error: { message: expect.stringContaining('no part "lid"') } },
    ]);
  });
});
