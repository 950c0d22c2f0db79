/** How the add-in's runner treats a script. The mock runs the same code, so it needs no CPython. */
import { describe, expect, test } from 'vitest';
import { jobOf, mock, runScript, runSnippet } from '../support/mock.ts';
import { BOX, scriptOf } from './scripts.ts';

const run = (...lines: string[]) => runScript(scriptOf(...lines));
/** The number of the line that ends in "# here". */
const marked = (script: string) => script.split('\n').findIndex((line) => line.endsWith('# here')) + 1;
const failing = (...handler: string[]) => ['try:', '    x = 1 / 0  # here', 'except Exception as e:', ...handler];

describe('a script that fails', () => {
  test.each([
    ['raises', ['x = 1 / 0  # here']],
    ['raises in a helper', ['def helper():', '    return 1 / 0  # here', 'helper()']],
    ['shows the traceback', failing("    ui.messageBox('Failed:\\n' + traceback.format_exc())")],
    ['shows the error alone', failing("    ui.messageBox(f'Oops: {e}')")],
    ['shows words of its own', failing("    ui.messageBox('That did not work')")],
    ['shows the error later', failing('    text = str(e)', "ui.messageBox('Failed: ' + text)")],
    ['shows the error and builds on', failing('    ui.messageBox(str(e))', 'box(1, 1, 1)')],
    ['logs the traceback', failing('    app.log(traceback.format_exc())')],
    ['logs the error', ['box(1, 1, 1)', ...failing("    app.log(f'Failed: {e}')")]],
    ['prints the traceback', failing('    traceback.print_exc()')],
    ['writes to the text palette', failing("    ui.palettes.itemById('TextCommands').writeText(str(e))")],
    ['swallows the error of all its work', failing('    pass')],
    ['trips in its handler', failing('    undefined_ui.messageBox(str(e))')],
    ['exits from its handler', failing('    sys.exit(1)')],
  ])('is found at its line when it %s', async (_, lines) => {
    const script = scriptOf(...lines);
    const { status, error, bodies } = await runScript(script);
    expect({ status, bodies }).toEqual({ status: 'failed', bodies: [] });
    expect(error).toMatchObject({ cause: 'script', line: marked(script) });
    expect(error?.message).toContain('division by zero');
  });

  test("keeps the message box's own words", async () => {
    const { error } = await run(...failing("    ui.messageBox('The lid is too thin')"));
    expect(error?.message).toContain('The lid is too thin');
  });

  test('has only its own frames in the traceback', async () => {
    const { error } = await run("json.loads('{')");
    expect(error?.traceback).toContain("json.loads('{')");
    expect(error?.traceback?.match(/File "[^"]*"/g)).toEqual(['File "<script>"']);
  });

  test.each([
    ['has no run', 'def main(context):\n    pass\n', null, /no run\(context\)/],
    ['has a run without a context', '\ndef run():\n    pass\n', 2, /takes 0 positional/],
    ['has an async run', 'async def run(context):\n    pass\n', 1, /plain function/],
    ['has bad syntax', 'def run(context):\n    for x in []\n        pass\n', 2, /SyntaxError/],
    ['returns outside a function', 'x = 1\nreturn\n', 2, /SyntaxError/],
    ['recurses without end', 'def run(context):\n    run(context)\n', expect.any(Number), /RecursionError/],
    ['asks for input', 'def run(context):\n    input()\n', 2, /unattended/],
  ])('says so when it %s', async (_, script, line, message) => {
    const { error } = await runScript(script);
    expect(error).toMatchObject({ cause: 'script', line, message: expect.stringMatching(message) });
  });

  test.each([
    ["ui.inputBox('Width?')", /inputBox would wait/],
    ["ui.selectEntity('Pick', 'Faces')", /selectEntity would wait/],
    ['ui.messageBox(12)', /must be a str/],
    ["ui.messageBox('No room', 'Error', 0, adsk.core.MessageBoxIconTypes.CriticalIconType)", /No room/],
  ])('includes one that calls %s', async (line, message) => {
    expect((await run(line)).error?.message).toMatch(message);
  });
});

describe('a script that succeeds', () => {
  test('has its output recorded in order', async () => {
    const result = await run(
      "print('a')",
      "app.log('b')",
      "ui.messageBox('Done, no errors')",
      "print('ü', file=sys.stderr)",
    );
    expect(result).toMatchObject({ status: 'ok', output: 'a\nb\nDone, no errors\nü\n', warnings: [] });
  });

  test('may recover from an error, which becomes a warning', async () => {
    const script = scriptOf(...failing("    print('trying again:', e)", '    box(1, 1, 1)'));
    expect(await runScript(script)).toMatchObject({ status: 'ok', warnings: [{ line: marked(script) }] });
  });

  test('may catch what it expects, in silence', async () => {
    const result = await run('try:', "    int('x')", 'except ValueError:', '    pass', "ui.messageBox('Done')");
    expect(result).toMatchObject({ status: 'ok', warnings: [] });
  });

  test('may ignore a failed flourish at its end', async () => {
    expect((await run('box(1, 1, 1)', ...failing('    pass'))).status).toBe('ok');
  });

  test.each(['sys.exit()', 'adsk.terminate()'])('may end with %s', async (line) => {
    expect((await run('box(1, 1, 1)', line)).bodies).toHaveLength(1);
  });

  test('is not changed by the checks that are put into it', async () => {
    const { output } = await runScript(`from __future__ import annotations
import dataclasses
@dataclasses.dataclass
class Row:
    sizes = [n * 2 for n in range(3) if n]
    width: int = 0
def run(context):
    "Doc."
    for n in []:
        pass
    else:
        print(run.__doc__, Row.sizes, Row(4).width, (lambda: 0)(), __name__ == '__main__')
`);
    expect(output).toBe('Doc. [2, 4] 4 0 False\n');
  });

  test('has endless output cut short', async () => {
    const { output } = await run("print('x' * 300000, end='')");
    expect(output).toBe(`${'x'.repeat(100_000)}\n[200000 more characters]\n`);
  });

  test('may show progress and use the selection', async () => {
    const { output } = await run(
      'dialog = ui.createProgressDialog()',
      "dialog.show('Building', '%p', 0, 3)",
      'dialog.progressValue += 2',
      "ui.progressBar.showBusy('Wait')",
      'body = box(1, 1, 1)',
      'ui.activeSelections.add(body)',
      'print(dialog.progressValue, dialog.wasCancelled, ui.activeSelections.item(0).entity == body)',
      'print(ui.activeSelections.removeByEntity(body), ui.activeSelections.count)',
    );
    expect(output).toBe('2 False True\nTrue 0\n');
  });
});

test.each([
  ['a loop', ['while True: pass  # here']],
  ['a loop under a bare except', ['while True:', '    try:', '        while True: pass  # here', '    except: pass']],
  ['a comprehension', ['[0 for _ in iter(int, 1) if False]  # here']],
  ['a comprehension deep in a statement', ['print(len(', '  [0 for _ in iter(int, 1) if False]  # here', '))']],
  ['a default argument', ['def f(x=[0 for _ in iter(int, 1) if False]): pass  # here']],
  ['a lambda', ['any(map(lambda n: n, iter(int, 1)))  # here']],
  ['a recursion', ['def f(n): return n and f(n - 1) + f(n - 1)  # here', 'f(99)']],
  ['a loop whose end is swallowed', ['try:', '    while True: pass  # here', 'except: pass', 'box(1, 1, 1)']],
])('%s is stopped at the time limit', async (_, lines) => {
  const script = scriptOf(...lines);
  const { error } = await mock.run(jobOf(script, { timeout_seconds: 0.2 }));
  expect(error).toMatchObject({ cause: 'limit', line: marked(script) });
});

describe('measuring', () => {
  test('counts each placed instance, in world space', async () => {
    const { bodies } = await run(
      'first = root.occurrences.addNewComponent(adsk.core.Matrix3D.create())',
      "first.component.name = 'Wheel'",
      'box(10, 20, 30, first.component)',
      'moved = adsk.core.Matrix3D.create()',
      'moved.translation = adsk.core.Vector3D.create(5, 0, 0)',
      'root.occurrences.addExistingComponent(first.component, moved)',
    );
    const box = { component: 'Wheel', volume_mm3: 6000, area_mm2: 2200, faces: 6, edges: 12 };
    expect(bodies).toMatchObject([
      { ...box, min_mm: [0, 0, 0], max_mm: [10, 20, 30] },
      { ...box, min_mm: [50, 0, 0], max_mm: [60, 20, 30] },
    ]);
  });

  test('works out a mesh body from its triangles', async () => {
    const { bodies } = await run(
      'design.designType = adsk.fusion.DesignTypes.DirectDesignType',
      'corners = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]',
      'root.meshBodies.addByTriangleMeshData(corners, [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3], [], [])',
    );
    expect(bodies).toMatchObject([{ kind: 'mesh', faces: 4, edges: 6, max_mm: [10, 10, 10] }]);
    expect(bodies[0]?.volume_mm3).toBeCloseTo(1000 / 6);
    expect(bodies[0]?.area_mm2).toBeCloseTo(150 + 50 * Math.sqrt(3));
  });

  test("gives a tube's faces, edges and triangles", async () => {
    const { shapes } = await runSnippet(
      `
      sketch = root.sketches.add(root.xYConstructionPlane)
      for radius in (1, 2):
          sketch.sketchCurves.sketchCircles.addByCenterRadius(P(0, 0), radius)
      ring = next(profile for profile in sketch.profiles if profile.profileLoops.count == 2)
      root.features.extrudeFeatures.addSimple(ring, V(3), adsk.fusion.FeatureOperations.NewBodyFeatureOperation)`,
      { outputs: { shapes: 'normal' } },
    );
    const { faces, edges, mesh } = shapes![0]!;
    const bore = faces.find((face) => face.radius_mm === 10)!;
    expect(bore.area_mm2).toBeCloseTo(2 * Math.PI * 10 * 30);
    // Out of the material, so towards the axis.
    expect(bore.normal[0] * bore.point_mm[0] + bore.normal[1] * bore.point_mm[1]).toBeCloseTo(-10);
    expect(bore.edges.map((index) => edges[index])).toMatchObject(Array(2).fill({ curve: 'circle', radius_mm: 10 }));
    for (const [x, y] of edges[bore.edges[0]!]!.points_mm) expect(Math.hypot(x, y)).toBeCloseTo(10);
    expect(mesh.face_triangles).toHaveLength(4);
    const triangles = mesh.face_triangles.reduce((sum, count) => sum + count);
    expect(Buffer.from(mesh.indices, 'base64')).toHaveLength(triangles * 12);
  });

  test('exports the design and each body as STEP', async () => {
    const { files } = await runScript(BOX, { files: ['step'], step_per_body: true });
    expect(files?.map(({ body }) => body)).toEqual([undefined, 0]);
    for (const { data } of files!) expect(atob(data)).toMatch(/^ISO-10303-21;[\s\S]*MANIFOLD_SOLID_BREP/);
  });

  test('reports a feature that failed without raising', async () => {
    const { error } = await run(
      "design.userParameters.add('height', adsk.core.ValueInput.createByString('10 mm'), 'mm', '')",
      "body = box(10, 10, 'height')",
      'fillet = root.features.filletFeatures.createInput()',
      'edges = adsk.core.ObjectCollection.createWithArray(list(body.edges))',
      'fillet.addConstantRadiusEdgeSet(edges, adsk.core.ValueInput.createByReal(0.4), False)',
      "root.features.filletFeatures.add(fillet).name = '角の丸み'",
      "design.userParameters.itemByName('height').expression = '1 mm'",
    );
    expect(error?.message).toMatch(/timeline has an error in 角の丸み/);
  });
});
