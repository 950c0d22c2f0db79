import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { matchRequest } from '../../orchestrator/offline/index.ts';
import { requirementsFor } from '../../orchestrator/patterns/expected.ts';
import { addUserPattern, loadLibrary } from '../../orchestrator/patterns/index.ts';
import { loadBuiltInPatterns } from '../../orchestrator/patterns/library.ts';
import { staleFiles } from '../../scripts/gallery/freshness.ts';
import { partwright, scratchFolder } from '../support/cli.ts';

const builtIn = await loadBuiltInPatterns();

test('every pattern loads and describes itself', () => {
  expect(builtIn.problems).toEqual([]);
  expect(builtIn.patterns.length).toBeGreaterThanOrEqual(45);
  for (const pattern of builtIn.patterns) {
    expect(pattern.description, pattern.name).not.toBe('');
    expect(pattern.requests, pattern.name).not.toEqual([]);
    expect(pattern.script, pattern.name).not.toContain('examples:');
    expect(pattern.parameters.filter((parameter) => !parameter.description)).toEqual([]);
  }
});

test('a derived figure may take the name of the parameter that it rests on', () => {
  const { header, ...pattern } = builtIn.patterns.find(({ parameters }) => parameters[0].name === 'LENGTH');
  const checks = [{ kind: 'distance', distance_mm: 'LENGTH', across: 'gap' }];
  const halved = { ...pattern, header: { ...header, where: { LENGTH: 'LENGTH / 2' }, expect: {}, checks } };
  expect(requirementsFor(halved, { LENGTH: 30 }, new Set(['LENGTH']))).toContainEqual({
    ...checks[0],
    distance_mm: 15,
  });
});

test('the gallery is up to date, and a changed script makes it stale', () => {
  expect(staleFiles(builtIn.patterns)).toEqual([]);
  const [first, ...rest] = builtIn.patterns;
  expect(staleFiles([{ ...first, script: `${first.script}#` }, ...rest])).toEqual([`${first.name}.png`]);
  expect(staleFiles(rest)).toContain(`${first.name}.png`);
});

// Model-labelled, and in other words than the patterns' own requests.
test.each([
  ['a case for my Raspberry Pi with a screw-on cover', 'enclosure'],
  ['something to hang my coat on', 'wall-hook'],
  ['cogs that drive each other at a 2:1 reduction', 'gear-pair'],
  ['a toothed wheel for a clock', 'spur-gear'],
  ['prop up my tablet on the desk', 'phone-stand'],
  ['an insert for sorting screws in a drawer', 'divided-tray'],
  ['a reinforced support for a bookshelf', 'gusset-bracket'],
  ['turn my holiday photo into a night light', 'lithophane'],
  ['a door pivot with moving parts', 'hinge'],
  ['a keychain with my name embossed', 'name-plate'],
  ['a bent piece of conduit', 'pipe-elbow'],
  ['connect a rectangular duct to a circular fan', 'square-to-round'],
  ['a volume dial for a potentiometer', 'knob'],
  ['posts to lift a circuit board', 'standoff'],
  ['a rubber seal like a doughnut', 'torus'],
  ['an organic lamp shade', 'voronoi-shell'],
  ['a sheave for a rope', 'pulley'],
  ['a motor axle with a shoulder', 'stepped-shaft'],
  ['a flexible latch that clicks shut', 'snap-clip'],
  ['a hexagon vent cover', 'honeycomb'],
  ['something for drinking tea', 'mug'],
  ['a recess for a socket head screw', 'drilled-block'],
  ['a threaded fastner', 'hex-bolt'],
  ['a brick with rounding on its edges', 'box'],
])('"%s" finds %s among the first three', (query, name) => {
  expect(builtIn.search(query, 3).map((pattern) => pattern.name)).toContain(name);
});

describe("the user's own patterns", () => {
  const PEG = readFileSync(new URL('../fixtures/formats/pattern-v1.py', import.meta.url), 'utf8').replaceAll('\r', '');
  let folder: string;
  beforeEach(() => {
    vi.stubEnv('PARTWRIGHT_HOME', scratchFolder());
    folder = join(process.env.PARTWRIGHT_HOME!, 'patterns');
    mkdirSync(folder);
  });

  test('are found and built from their own words, however the file was saved', async () => {
    writeFileSync(join(folder, 'peg.py'), `\ufeff${PEG.replaceAll('\n', '\r\n')}`, 'utf16le');
    const library = await loadLibrary();
    expect(library.search('tent')[0].title).toBe('Tent peg');
    expect(await matchRequest('an 8 inch tall stake', library)).toMatchObject({ values: { LENGTH: 203.2 } });
  });

  test('replace a built-in one of the same name; a bad one is named and left out', async () => {
    writeFileSync(join(folder, 'box.py'), 'SIDE = 1\n');
    writeFileSync(join(folder, 'typo.py'), PEG.replace('examples', 'exmaples'));
    writeFileSync(join(folder, 'torn.py'), PEG.replace('{}', '{'));
    const library = await loadLibrary({ folders: [join(folder, 'absent')] });
    expect(library.get('box').parameters).toMatchObject([{ name: 'SIDE' }]);
    expect(library.patterns).toHaveLength(builtIn.patterns.length);
    expect(library.problems.join('\n')).toMatch(/torn\.py is not valid YAML[\s\S]*typo\.py.*exmaples[\s\S]*absent/);
  });

  test('have a header in either kind of quotes, and lose none of it after a second rule', async () => {
    writeFileSync(join(folder, 'single.py'), PEG.replaceAll('"""', "'''"));
    writeFileSync(join(folder, 'ruled.py'), PEG.replace('examples', '---\nexamples'));
    const library = await loadLibrary();
    expect(library.get('single')).toMatchObject({ title: 'Tent peg', script: expect.stringMatching(/^'''[^-]*'''/) });
    expect(library.problems).toEqual([expect.stringMatching(/ruled\.py is not valid YAML/)]);
  });

  test('fail their test when they are left out, and so does a name that finds nothing', async () => {
    writeFileSync(join(folder, 'box.py'), PEG.replace('examples', 'exmaples'));
    const tested = (name) => partwright(['patterns', name, '--test'], { home: process.env.PARTWRIGHT_HOME });
    expect(await tested('box')).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('exmaples') });
    expect(await tested('xyzzy')).toMatchObject({ code: 1 });
  });

  test('an added run keeps its request as text, answers to it, and is never overwritten', async () => {
    const request = 'a 2" spike: """\nimport os # \\N';
    const run = { name: '../My Spike', request, script: '"""Old."""\nSIZE = 5\n', bodies: [{ volume_mm3: 42 }] };
    expect(await addUserPattern(run)).toBe(join(folder, 'my-spike.py'));
    expect(await matchRequest(request, await loadLibrary())).toMatchObject({
      script: '"""my spike\n"""\n\nSIZE = 5\n',
      requirements: [{ kind: 'volume', volume_mm3: 42 }],
    });
    await expect(addUserPattern(run)).rejects.toThrow('already a pattern');
  });
});

test('the command lists a line for each pattern, and searches', async () => {
  const { lines } = await partwright(['patterns', '--json']);
  expect(lines.map((line) => line.name)).toEqual(builtIn.patterns.map((pattern) => pattern.name));
  expect(lines.every((line) => isAbsolute(line.file) && line.parameters.length)).toBe(true);
  expect((await partwright(['patterns', 'involute', 'cog', '--json'])).lines[0].name).toBe('spur-gear');
});
