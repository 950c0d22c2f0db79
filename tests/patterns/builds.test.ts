import { describe, expect, test, vi } from 'vitest';
import { applyParameters } from '../../orchestrator/parameters/index.ts';
import { parsePattern } from '../../orchestrator/patterns/header.ts';
import { loadBuiltInPatterns } from '../../orchestrator/patterns/library.ts';
import { build, examplesOf, verifyPattern } from '../../orchestrator/patterns/verify.ts';
import { DEFAULT_LIMITS } from '../../protocol/limits.ts';
import { driveFaults } from '../../scripts/gallery/drive.ts';
import { sweep } from '../../scripts/gallery/sweep.ts';
import { mock } from '../support/mock.ts';

const library = await loadBuiltInPatterns();

// The short form of `npm run gallery`, which also builds these, and every example, and drives and sweeps them all.
const SLOW = /^(gear-pair|hex-|hinge|honeycomb|isosurface|name-plate|spur-gear|square-to|twisted-|vase|voronoi-)/;

test.each(library.patterns)('$name passes the static checks, and measures what its header says', async (pattern) => {
  const examples = SLOW.test(pattern.name) ? [] : examplesOf(pattern).slice(0, 1);
  expect((await verifyPattern(pattern, mock, examples)).faults).toEqual([]);
});

test.each(['plate-with-holes', 'curved-rail'])('%s follows its Fusion parameters', async (name) => {
  expect(await driveFaults(library.get(name), mock)).toEqual([]);
});

test.each(['box', 'l-bracket'])('%s builds at random settings, or refuses them by name', async (name) => {
  expect(await sweep(library.get(name), 2, 1, mock)).toMatchObject({ built: 2, faults: [] });
});

test('a slider goes from 40 to 60, and the part measures 60', async () => {
  const { bodies } = await build(await applyParameters(library.get('cylinder').script, { HEIGHT: '6 cm' }), mock);
  expect(bodies[0].max_mm[2] - bodies[0].min_mm[2]).toBeCloseTo(60, 6);
});

test("a pattern's test keeps to the limits that it is given", async () => {
  const limits = { ...DEFAULT_LIMITS, script_seconds: 321 };
  const run = vi.spyOn(mock, 'run');
  await verifyPattern(library.get('wedge'), mock, [{ label: 'defaults', values: {} }], limits);
  expect(run.mock.calls).toMatchObject([[{ timeout_seconds: 321 }]]);
  run.mockRestore();
});

describe('a faulty pattern is caught', () => {
  const spoilt = (from, to, pattern = library.get('wedge')) => {
    const source = pattern.source.replace(from, to);
    return { ...pattern, source, header: parsePattern(source, pattern.file).header };
  };
  const faultsOf = async (pattern) => (await verifyPattern(pattern, mock, examplesOf(pattern).slice(0, 1))).faults;

  test('when it builds another part', async () => {
    const faults = await faultsOf(spoilt('extrude(side, "width"', 'extrude(side, "width * 1.01"'));
    expect(faults.join()).toMatch(/the volume is .*the size along Y/);
  });

  test('when a check fails that rests on no parameter', async () => {
    const faults = await faultsOf(spoilt('expect:', 'checks: [{kind: holes, diameter_mm: 3}]\nexpect:'));
    expect(faults).toEqual([expect.stringMatching(/fail: asked .*hole/)]);
  });

  test('when a check has a misspelt key', async () => {
    const pattern = spoilt('expect:', 'checks: [{kind: size, length_mm: LENGTH, hieght_mm: 1}]\nexpect:');
    await expect(faultsOf(pattern)).rejects.toThrow('Did you mean "height_mm"');
  });

  test('when it is unsafe, and then it is not run', async () => {
    const verified = await verifyPattern(spoilt('import adsk.core', 'import subprocess\nimport adsk.core'), mock);
    expect(verified).toEqual({ faults: [expect.stringContaining('subprocess')], result: undefined });
  });

  test('when a Fusion parameter drives nothing', async () => {
    expect(await driveFaults(spoilt('extrude(side, "width"', 'extrude(side, f"{WIDTH} mm"'), mock)).toHaveLength(1);
  });

  test('when a Fusion parameter should move a hole, which changes no volume', async () => {
    const pattern = spoilt('"height - edge_distance"', 'f"height - {EDGE_DISTANCE} mm"', library.get('l-bracket'));
    expect(await driveFaults(pattern, mock)).toEqual([expect.stringContaining('spread')]);
  });

  test('when it fails without naming a setting', async () => {
    const pattern = spoilt('    design = ', '    raise ValueError("No.")\n    design = ');
    expect(await sweep(pattern, 1, 1, mock)).toMatchObject({ built: 0, refused: 0, faults: [expect.any(String)] });
  });
});
