import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadFusionApi } from '../../../protocol/fusion-api/declaration.ts';
import { checkScript, withInstalledDefinitions } from '../../../validators/script/index.ts';
import { partwright, scratchFolder } from '../../support/cli.ts';
import { CORRECT, ERRORS, WARNINGS } from './api-cases.ts';
import { SAFE, UNSAFE } from './safety-cases.ts';
import { check, markedLine, scriptWith } from './support.ts';

describe.each([
  ['error', ERRORS],
  ['warning', WARNINGS],
])('an API %s', (severity, cases) => {
  it.each(cases)('is found, alone and at its line, in %s', async (snippet, mentions) => {
    const script = scriptWith(snippet);
    expect(await check(script, { levels: ['syntax', 'api'] })).toEqual([
      { level: 'api', severity, line: markedLine(script), message: expect.stringContaining(mentions) },
    ]);
  });
});

it.each(CORRECT)('finds nothing in %s', async (snippet) => {
  expect(await check(scriptWith(snippet))).toEqual([]);
});

describe('safety', () => {
  it.each(UNSAFE)('refuses %s', async (snippet) => {
    const script = scriptWith(snippet);
    expect(await check(script, { levels: ['safety'] })).toContainEqual(
      expect.objectContaining({ level: 'safety', severity: 'error', line: markedLine(script) }),
    );
  });

  it.each(SAFE)('allows %s', async (snippet) => {
    expect(await check(scriptWith(snippet))).toEqual([]);
  });

  it('has nothing to say of a syntax error or a missing run, which fail when they are run', async () => {
    for (const source of ['def run(context)\n    pass', 'x = 1'])
      expect(await check(source, { levels: ['safety'] })).toEqual([]);
  });

  it("needs no declaration of Fusion's API for a script that only models", async () => {
    const api = new Proxy({}, { get: () => expect.unreachable('The declaration was read.') });
    const script = scriptWith("items.add(body), getattr(body, 'name')\nopen('a')");
    expect(await check(script, { levels: ['safety'], api })).toMatchObject([{ line: markedLine(script) }]);
  });

  it('refuses add on every declared way to a collection that reads files', async () => {
    const ways = [...loadFusionApi().classes.values()]
      .flatMap(({ members }) => [...members.values()])
      .filter((member) => /\b(MeshBodies|Canvases|Decals|Palettes)\b/.test(member.type ?? member.returns));
    expect(ways).not.toEqual([]);
    const script = scriptWith(ways.map(({ name }) => `context.${name}.add('a')`).join('\n'));
    expect(await check(script, { levels: ['safety'] })).toHaveLength(ways.length);
  });
});

describe('syntax and structure', () => {
  const IMPORT = 'import adsk.core\n';
  it.each([
    [`${IMPORT}def run(context):\n    x = (1,\n`, 'syntax', 3, 'never closed'],
    [`${IMPORT}def run(context):\n    x = 1\n      y = 2`, 'syntax', 4, 'indent'],
    [`${IMPORT}def run(context): pass\nreturn 1`, 'syntax', 3, 'outside function'],
    [`${IMPORT}def main(context): pass`, 'structure', 2, 'Rename main to run'],
    [IMPORT, 'structure', null, 'no run(context)'],
    [`${IMPORT}class A:\n    def run(self, context): pass`, 'structure', 3, 'top level'],
    [`${IMPORT}def run(): pass`, 'structure', 2, 'one argument'],
    [`${IMPORT}def run(context, size): pass`, 'structure', 2, 'one argument'],
    [`${IMPORT}async def run(context): pass`, 'structure', 2, 'async'],
    [`${IMPORT}def run(context): yield`, 'structure', 2, 'yield'],
    ['def run(context): pass', 'structure', null, 'import adsk'],
  ])('finds the fault in %j', async (source, level, line, mentions) => {
    expect(await check(source)).toEqual([
      { level, severity: 'error', line, message: expect.stringContaining(mentions) },
    ]);
  });

  it.each([
    'def run(_context: str, size=1): pass',
    'def run(*args): pass',
    'def main(c): pass\nrun = main',
    "def run(c): pass\nif __name__ == '__main__':\n    run(None)",
  ])('accepts %j', async (source) => {
    expect(await check(IMPORT + source)).toEqual([]);
  });

  it('warns when the script calls run itself', async () => {
    expect(await check(`${IMPORT}def run(c): pass\nrun(None)`)).toMatchObject([{ severity: 'warning', line: 3 }]);
  });
});

it('passes no script that is too deep to read, at whichever level it is checked', async () => {
  let deep = { _type: 'Constant', value: 1 };
  for (let depth = 0; depth < 20_000; depth++) deep = { _type: 'UnaryOp', op: { _type: 'USub' }, operand: deep };
  for (const [level, parsed] of [
    ['safety', { error: { message: 'It is nested too deeply.', line: null } }],
    ['api', { tree: { _type: 'Module', body: [{ _type: 'Expr', value: deep }] } }],
  ]) {
    expect(await checkScript('', { parse: async () => parsed }, { levels: [level] })).toEqual([
      { level, severity: 'error', line: null, message: expect.stringContaining('too deeply') },
    ]);
  }
});

it('ends, and still finds a fault, when calls multiply without bound', async () => {
  const layers = Array.from({ length: 14 }, (_, i) => `def f${i}(x):\n${`    f${i + 1}(x)\n`.repeat(9)}`).join('');
  const script = scriptWith(`f0(body)\nroot.bodies  #!\n---\n${layers}def f14(x): return x.faces`);
  expect(await check(script)).toMatchObject([{ line: markedLine(script) }]);
});

describe("Fusion's own definitions", () => {
  const script = scriptWith('body.polish(adsk.fusion.Finishes.Matte).gloss = 1\nbody.polish()\nbody.polished');

  it('add the members of a later release, with their signatures', async () => {
    const folder = scratchFolder();
    writeFileSync(
      join(folder, 'fusion.py'),
      readFileSync('tests/fixtures/definitions/fusion.py', 'utf8').replaceAll('\n', '\r\n'),
    );
    expect(await check(script, { api: withInstalledDefinitions(folder) })).toMatchObject([
      { line: 14, message: expect.stringContaining('polish(finish: Finishes, note: str = "a, b") -> Polish') },
      { line: 15, message: expect.stringContaining('no polished') },
    ]);
  });

  it('leave the shipped declaration as it was', async () => {
    withInstalledDefinitions('tests/fixtures/definitions');
    expect(await check(script)).toContainEqual(
      expect.objectContaining({ line: 13, message: expect.stringContaining('no polish') }),
    );
  });
});

describe('partwright check', () => {
  it('prints a line for each file, in order, and goes on past a bad one', async () => {
    const folder = scratchFolder();
    writeFileSync(
      join(folder, 'warned.py'),
      Buffer.from(`\ufeff${scriptWith('body.faces[0]')}`.replaceAll('\n', '\r\n'), 'utf16le'),
    );
    writeFileSync(join(folder, 'wrong.py'), scriptWith('root.bodies'));
    mkdirSync(join(folder, 'folder.py'));
    const { code, lines } = await partwright(['check', 'wrong.py', 'missing.py', 'folder.py', 'warned.py', '--json'], {
      cwd: folder,
    });
    expect(code).toBe(1);
    expect(lines).toMatchObject([
      { file: 'wrong.py', status: 'failed', findings: [{ level: 'api', severity: 'error', line: 13 }] },
      { file: 'missing.py', status: 'failed', findings: [{ message: expect.stringContaining('no such file') }] },
      { file: 'folder.py', status: 'failed' },
      { file: 'warned.py', status: 'ok', findings: [{ severity: 'warning', line: 13 }] },
    ]);
    expect(await partwright(['check', 'warned.py'], { cwd: folder })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^warned.py:13: warning: /),
    });
  });
});
