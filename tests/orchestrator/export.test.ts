import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { exportFiles } from '../../orchestrator/export/export-files.ts';
import { uniqueNames } from '../../orchestrator/export/file-names.ts';
import { reviewPrint } from '../../orchestrator/print/review.ts';
import { deliver } from '../../orchestrator/report/deliver.ts';
import { RunStore } from '../../orchestrator/runs/store.ts';
import { checkPrint, DEFAULT_PROFILE, readMesh } from '../../validators/print/index.ts';
import { scratchFolder } from '../support/cli.ts';
import { box, facetsOf, Manifold, soupOf, tee } from '../support/solids.ts';

const base64 = (array) => Buffer.from(array.buffer).toString('base64');

/** A result as an executor gives it, with triangles that share no vertices. */
function resultOfFacets(bodies, more = {}) {
  const meshes = Object.values(bodies).map(soupOf);
  return {
    status: 'ok',
    warnings: [],
    bodies: Object.keys(bodies).map((name) => ({ name })),
    shapes: meshes.map(({ positions, indices }) => ({
      mesh: { positions: base64(positions), indices: base64(indices) },
    })),
    ...more,
  };
}

const resultOf = (solids, more?) =>
  resultOfFacets(Object.fromEntries(Object.entries(solids).map(([name, solid]) => [name, facetsOf(solid)])), more);

const readBack = (file) => checkPrint(readMesh(file.data, file.name));
const pair = () =>
  resultOf({ 'Lid & "<seal>"': box([20, 20, 20], [-10, -10, -10]), Base: box([10, 10, 5], [30, 0, -10]) });
const isInstalled = (program) => !spawnSync(program, ['--help']).error;

function runOn(file, program, ...flags) {
  const path = join(scratchFolder(), file.name);
  writeFileSync(path, file.data);
  return spawnSync(program, [...flags, path], { encoding: 'utf8' }).stdout;
}

describe('meshes', () => {
  it.each([{ format: 'stl' }, { format: 'stl', ascii: true }, { format: '3mf' }])(
    'a 20 mm cube reads back as 20 from %o',
    async (options) => {
      const [cube, base] = await exportFiles(pair(), options);
      expect([cube.name, base.name]).toEqual([`Lid-seal.${options.format}`, `Base.${options.format}`]);
      expect(await readBack(cube)).toMatchObject({ size_mm: [20, 20, 20], volume_mm3: 8000, score: 100 });
      const [both] = await exportFiles(pair(), { ...options, combined: true, name: 'set' });
      expect(await readBack(both)).toMatchObject({ size_mm: [50, 20, 20], volume_mm3: 8500, shells: 2 });
    },
  );

  it('writes a 3MF with units, names, shared vertices and a build in the positive octant', async () => {
    const [{ data }] = await exportFiles(pair(), { format: '3mf', combined: true });
    const files = unzipSync(data);
    expect(Object.keys(files)).toEqual(['[Content_Types].xml', '_rels/.rels', '3D/3dmodel.model']);
    const model = strFromU8(files['3D/3dmodel.model']);
    expect(model).toContain('unit="millimeter"');
    expect(model).toContain('name="Lid &#38; &#34;&#60;seal&#62;&#34;"');
    expect(model.match(/<vertex /g)).toHaveLength(16);
    expect(Math.min(...readMesh(data, 'part.3mf').positions)).toBe(0);
  });

  it.runIf(isInstalled('admesh'))('gives admesh nothing to repair', async () => {
    for (const ascii of [false, true]) {
      const [file] = await exportFiles(resultOf({ ring: Manifold.cylinder(5, 9, 9, 4).subtract(box([2, 2, 5])) }), {
        format: 'stl',
        ascii,
      });
      const report = runOn(file, 'admesh');
      expect(Number(/Volume\s*:\s*([\d.]+)/.exec(report)[1])).toBeCloseTo(810 - 20, 2);
      expect(
        report.match(
          /(Degenerate facets|Edges fixed|Facets (removed|added|reversed)|Backwards edges|Normals fixed)\s*:\s*0\b/g,
        ),
      ).toHaveLength(7);
    }
  });

  it.runIf(isInstalled('prusa-slicer'))('writes a 3MF that PrusaSlicer reads as it was meant', async () => {
    const [file] = await exportFiles(pair(), { format: '3mf', combined: true });
    const report = runOn(file, 'prusa-slicer', '--info');
    expect(report.match(/manifold = yes/g)).toHaveLength(2);
    expect([...report.matchAll(/volume = ([\d.]+)/g)].map((match) => Math.round(match[1]))).toEqual([8000, 500]);
  });

  it.each([
    ['has a hole', facetsOf(box([9, 9, 9])).slice(1), /not watertight/],
    ['has an edge of four triangles', facetsOf(box([9, 9, 9]), box([9, 9, 9], [9, 9, 0])), /not watertight/],
    ['has one triangle turned over', facetsOf(box([9, 9, 9])).map((t, at) => (at ? t : t.toReversed())), /inwards/],
    ['is inside out', facetsOf(box([9, 9, 9])).map((corners) => corners.toReversed()), /inwards/],
  ])('warns of a mesh that %s, which 3MF forbids', async (_, facets, warning) => {
    const [file] = await exportFiles(resultOfFacets({ block: facets }), { format: '3mf' });
    expect(file.warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('passes on the doubts of the build, and has none of its own about a sealed void', async () => {
    const hollow = { hollow: box([9, 9, 9]).subtract(box([7, 7, 7], [1, 1, 1])) };
    const doubts = { warnings: [{ message: 'It floats free.', line: 7 }], notes: ['Another font was used.'] };
    const [file] = await exportFiles(resultOf(hollow, doubts), { format: 'stl' });
    expect(file.warnings).toEqual([expect.stringMatching(/7.*floats free/), 'Another font was used.']);
  });

  it('stands a Y-up document upright, and gives places as its script has them', async () => {
    const yUp = resultOf({ tee: tee().rotate([-90, 0, 0]) }, { up: [0, 1, 0] });
    const [file] = await exportFiles(yUp, { format: 'stl' });
    expect(await readBack(file)).toMatchObject({
      size_mm: [40, 10, 24],
      contact_area_mm2: 100,
      overhang_area_mm2: 300,
    });
    const { report, problems } = await reviewPrint(yUp, DEFAULT_PROFILE);
    expect(report.findings[0].at_mm[1]).toBe(20);
    expect(problems[0]).toMatch(/, 20, -.*overhang of 150 mm².*chamfer/);
  });

  it('lays a part on the bed in its best pose', async () => {
    const [file] = await exportFiles(resultOf({ tee: tee() }), { format: 'stl', orient: DEFAULT_PROFILE });
    expect(await readBack(file)).toMatchObject({ overhang_area_mm2: 0, volume_mm3: 3600, score: 100 });
    expect(Math.min(...readMesh(file.data, file.name).positions)).toBe(0);
  });
});

describe('choosing', () => {
  it('takes a part by either name, and lists the parts when there is no such one', async () => {
    const names = async (parts) => (await exportFiles(pair(), { format: 'stl', parts })).map((file) => file.name);
    expect(await names(['base', 'Base', 'lid-seal'])).toEqual(['Base.stl', 'Lid-seal.stl']);
    await expect(names(['Top'])).rejects.toThrow('no part "Top". The parts are: Lid & "<seal>", Base.');
    await expect(exportFiles(resultOf({}), { format: 'stl' })).rejects.toThrow(/no bodies/);
  });

  it('tells the bodies of an assembly apart by their components', async () => {
    const cart = resultOf({ a: box([9, 9, 9]), b: box([5, 5, 5]), c: box([5, 5, 5]) });
    cart.bodies = ['Chassis', 'Wheel', 'Wheel'].map((component) => ({ name: 'Body1', component }));
    const names = async (parts) => (await exportFiles(cart, { format: 'stl', parts })).map((file) => file.name);
    expect(await names([])).toEqual(['Chassis-Body1.stl', 'Wheel-Body1.stl', 'Wheel-Body1-2.stl']);
    expect(await names(['wheel'])).toEqual(['Wheel-Body1.stl', 'Wheel-Body1-2.stl']);
  });

  it('says what a format leaves out, and never passes the whole design off as one part', async () => {
    const result = { ...pair(), files: [{ format: 'step', data: btoa('ISO-10303-21;') }] };
    await expect(exportFiles(result, { format: 'step', parts: ['Base'] })).rejects.toThrow(/whole design/);
    result.bodies[1].kind = 'surface';
    expect(await exportFiles(result, { format: 'stl' })).toMatchObject([
      { warnings: [expect.stringMatching(/Base is a surface/)] },
    ]);
  });

  it('gives the reason why a STEP file could not be written', async () => {
    const notes = ['The STEP file of Base could not be written: the disk is full.'];
    await expect(exportFiles({ ...pair(), notes }, { format: 'step', parts: ['Base'] })).rejects.toThrow(notes[0]);
  });

  it('makes any name safe and unique', () => {
    expect(
      uniqueNames(['../../etc/passwd', 'CON', 'a:1', 'A:1', 'a-1-2', '', '-rf $(x)', '蓋.', 'x'.repeat(300)]),
    ).toEqual(['etc-passwd', 'part-CON', 'a-1', 'A-1-2', 'a-1-2-2', 'part', 'rf-x', '蓋', 'x'.repeat(60)]);
  });
});

describe('handing over', () => {
  const run = JSON.parse(readFileSync('tests/fixtures/formats/run-v1/run.json', 'utf8'));
  const handOver = (result, folder) => deliver({ run, result }, new RunStore(scratchFolder()), folder);

  it("keeps a file of the user's that came after the earlier run", async () => {
    const folder = scratchFolder();
    await handOver(pair(), folder);
    for (const name of ['part.step', 'part.stl']) writeFileSync(join(folder, name), 'mine');
    const { moved } = await handOver(pair(), folder);
    expect(moved.map((path) => readFileSync(path, 'utf8'))).toEqual(['mine', 'mine']);
  });

  it('writes no STL of a part that has only surfaces', async () => {
    const folder = scratchFolder();
    const sheet = resultOf({ sheet: box([9, 9, 9]) }, { bodies: [{ name: 'sheet', kind: 'surface' }] });
    expect((await handOver(sheet, folder)).files).not.toContain(join(folder, 'part.stl'));
  });
});
