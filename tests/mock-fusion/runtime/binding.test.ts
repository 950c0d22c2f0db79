import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { build, evaluate, mock, runScript, runSnippet, scriptOf } from '../../support/mock.ts';

/** One line, so that the line after it is the script's third. */
const CUBE =
  'sketch = root.sketches.add(root.xYConstructionPlane); ' +
  'sketch.sketchCurves.sketchLines.addTwoPointRectangle(P(0, 0), P(1, 1)); ' +
  'body = root.features.extrudeFeatures.addSimple(sketch.profiles.item(0), V(1), 3).bodies.item(0)';

const afterCube = (...lines: string[]) => [CUBE, ...lines].join('\n');

describe("Fusion's Python binding", () => {
  test.each([
    ['[adsk.fusion.Design.cast(root), adsk.fusion.Design.cast(None), adsk.core.Base.cast(5)]', [null, null, null]],
    ['[root.objectType, adsk.fusion.Sketch.classType()]', ['adsk::fusion::Component', 'adsk::fusion::Sketch']],
    ['type(app.activeDocument).__name__', 'FusionDocument'],
    [
      '[root == design.rootComponent, root is design.rootComponent, root != body, root == 1]',
      [true, false, true, false],
    ],
    ['[len(body.faces), len([*body.edges]), type(body.faces[1:3]).__name__]', [6, 12, 'list']],
    [
      '[body.faces[-1] == body.faces.item(5), bool(root.occurrences), body.faces[2] in body.faces]',
      [true, false, true],
    ],
    ['[repr(P(1, 2).x), repr(body.volume * 0 + V(2).realValue), repr(body.faces.count)]', ['1.0', '2.0', '6']],
    ['repr(P(1, 2, 3).getData())', '(True, 1.0, 2.0, 3.0)'],
    ['[isinstance(v := collection(body).asArray(), list), len(v), hasattr(v, "item")]', [false, 1, false]],
    ['adsk.core.Point3D.create(z=4).asArray()', [0, 0, 4]],
    ['adsk.fusion.FeatureOperations.JoinFeatureOperation', 0],
    ['V("a\\nb \\u00e9\\U0001f600").stringValue', 'a\nb é😀'],
  ])('%s', async (expression, expected) => {
    expect(await evaluate(afterCube(`return ${expression}`))).toEqual(expected);
  });

  test.each([
    [
      'root.features.holeFeatures.createSimpleInput(0.5)',
      "TypeError: in method 'HoleFeatures_createSimpleInput', argument 2 of type 'adsk::core::Ptr< adsk::core::ValueInput > const &'",
    ],
    ['adsk.core.ValueInput.createByReal("1")', "'ValueInput_createByReal', argument 1 of type 'double'"],
    ['body.faces.item(1.0)', "'BRepFaces_item', argument 2 of type 'int'"],
    ['body.isLightBulbOn = 1', "'BRepBody__set_isLightBulbOn', argument 2 of type 'bool'"],
    [
      'root.features.extrudeFeatures.createInput(sketch.profiles[0], 1).participantBodies = collection(body)',
      "'ExtrudeFeatureInput__set_participantBodies', argument 2 of type 'std::vector< adsk::core::Ptr< adsk::fusion::BRepBody >",
    ],
    ['root.features.combineFeatures.createInput(body, [body])', 'adsk::core::ObjectCollection'],
    ['P(0, 0).distanceTo(P(1, 1), 2)', 'Point3D.distanceTo() takes 2 positional arguments but 3 were given'],
    ['P(0, 0).distanceTo()', "missing 1 required positional argument: 'point'"],
    ['root.sketches.add()', "Wrong number or type of arguments for overloaded function 'Sketches_add'"],
    ['adsk.core.Point3D.create("1", 2)', "overloaded function 'Point3D_create'"],
    ['P(0, 0).distanceTo(None)', 'RuntimeError: 3 : invalid argument point'],
    ['adsk.core.ValueInput.createByReal(float("nan"))', 'RuntimeError: 3 : invalid argument'],
    ['sketch.sketchLines', "AttributeError: 'Sketch' object has no attribute 'sketchLines'"],
    ['adsk.fusion.SurfaceTypes', "AttributeError: module 'adsk.fusion' has no attribute 'SurfaceTypes'"],
    ['body.volume = 2', 'AttributeError'],
    ['adsk.core.Point3D(0, 0, 0)', 'AttributeError: No constructor defined'],
    ['{body.edges.item(0)}', "unhashable type: 'BRepEdge'"],
    ['body.faces.item(6)', 'RuntimeError: 3 : Bad index parameter'],
    ['body.faces[6]', 'IndexError'],
    [
      'spare = root.sketches.add(root.xYConstructionPlane); spare.deleteMe(); spare.name',
      '4 : An API Object refers to a deleted Object',
    ],
  ])('%s fails as in Fusion', async (line, message) => {
    const { status, error } = await runSnippet(afterCube(line));
    expect({ status, error }).toMatchObject({
      status: 'failed',
      error: { cause: 'script', line: 3, message: expect.stringContaining(message) },
    });
  });

  test('a point that Python keeps follows every change to it', async () => {
    const seen = await evaluate(`
      point = P(1, 2, 3)
      held = collection(point)
      point.translateBy(adsk.core.Vector3D.create(1, 1, 1))
      moved = point.asArray()
      held.item(0).x = 7
      return [moved, point.x, held.contains(point), held.contains(P(7, 3, 4))]`);
    expect(seen).toEqual([[2, 3, 4], 7, true, false]);
  });

  test('deleting while iterating goes wrong as it does in Fusion', async () => {
    const { error } = await runSnippet(`
      for _ in range(2):
          root.sketches.add(root.xYConstructionPlane)
      for sketch in root.sketches:
          sketch.deleteMe()`);
    expect(error?.message).toContain('Bad index');
  });

  test('event handlers can be subclassed', async () => {
    const seen = await evaluate(`
      class Handler(adsk.core.CommandEventHandler):
          def __init__(self):
              super().__init__()
              self.calls = 1
      return Handler().calls`);
    expect(seen).toBe(1);
  });
});

describe('what the mock adds', () => {
  test('a misspelt property is set in silence, and warned of', async () => {
    const { warnings, output } = await build(afterCube('body.nmae = "Lid"', 'print(body.nmae, body.name)'));
    expect(output).toBe('Lid Body1\n');
    expect(warnings).toEqual([{ line: 3, message: expect.stringMatching(/no property nmae.*Did you mean name\?/) }]);
  });

  test.each(['app.data', 'adsk.cam.CAM', 'adsk.core.DataFile.create', 'app.executeTextCommand("Commands.Start X")'])(
    '%s is unsupported, whatever catches it',
    async (use) => {
      const result = await runSnippet(
        afterCube('import adsk.cam', 'try:', `    ${use}`, 'except BaseException:', '    pass'),
      );
      expect(result).toMatchObject({ status: 'unsupported', bodies: [], error: { cause: 'unsupported', line: 5 } });
    },
  );

  const TOO_ROUND = [
    'fillet = root.features.filletFeatures.createInput()',
    'fillet.addConstantRadiusEdgeSet(collection(*body.edges), V(2), True)',
  ];

  test("a failure inside the kernel is marked as the kernel's", async () => {
    const result = await runSnippet(afterCube(...TOO_ROUND, 'root.features.filletFeatures.add(fillet)'));
    expect(result).toMatchObject({ status: 'failed', error: { cause: 'kernel', line: 5 } });
  });

  test('a script that recovers from one is warned that Fusion may differ', async () => {
    const recovering = ['try:', '    root.features.filletFeatures.add(fillet)', 'except RuntimeError:', '    pass'];
    const { warnings } = await build(afterCube(...TOO_ROUND, ...recovering));
    expect(warnings).toContainEqual({ line: 6, message: expect.stringContaining("Fusion's may not") });
  });

  test.each([
    ['body.faces.item(4)', true],
    ['body.edges[-1]', true],
    ['body.faces.item(body.faces.count - 1)', true],
    ['top = 4; body.faces.item(top)', true],
    ['[body.faces.item(i) for i in range(body.faces.count)]', false],
    ['next(body.faces[i] for i in range(6))', false],
    ['[face.area for face in body.faces][0]', false],
    ['max(body.faces, key=lambda face: face.centroid.z)', false],
    ['root.bRepBodies.item(0), sketch.profiles.item(0)', false],
  ])('%s: a warning about order is %s', async (line, isWarned) => {
    const { warnings } = await build(afterCube(line));
    expect(warnings).toEqual(isWarned ? [{ line: 3, message: expect.stringContaining('promises no order') }] : []);
  });
});

describe('the parser', () => {
  test('gives JSON for any constant, and runs nothing', async () => {
    const parsed = await mock.parse('x = [b"a", 1j, ..., 1e999, 2**64, 18446744073709551616, 2.0, "\\ud800"]\n1 / 0');
    const text = JSON.stringify(parsed);
    for (const type of ['bytes', 'complex', 'Ellipsis', 'float', 'int']) expect(text).toContain(`"_type":"${type}"`);
    expect(text).toContain('"is_float":true');
  });

  test.each([
    ['x = 1\ndef f()\n  pass', 2],
    ['x = 1\nreturn 2', 2],
    ['def f(a, a):\n  pass', 1],
    ['x = "\0"', null],
    [`x = ${'-'.repeat(50_000)}1`, null],
    [`x = 1${'+1'.repeat(100_000)}`, null],
  ])('refuses bad source %#', async (source, line) => {
    expect(await mock.parse(source)).toMatchObject({ error: { line } });
  });
});

describe('the application', () => {
  test('keeps several documents, and can have none', async () => {
    const seen = await evaluate(
      `
      app.activeDocument.close(False)
      nothing = [app.activeDocument, app.activeProduct, app.activeViewport, app.documents.count]
      first, second, hidden = (app.documents.add(0, visible) for visible in (True, True, False))
      active = [second.isActive, hidden.isActive]
      second.close(False)
      return [nothing, active, first.isActive, second.isValid, app.documents.count]`,
      { startup: { document: false }, target: 'new' },
    );
    expect(seen).toEqual([[null, null, null, 0], [true, false], true, false, 2]);
    const edit = await runSnippet('pass', { startup: { document: false } });
    expect(edit.error?.message).toContain('No design is open');
  });

  test('starts as it is told to', async () => {
    const seen = await evaluate(
      `
      up = app.preferences.generalPreferences.defaultModelingOrientation
      return [up, design.unitsManager.defaultLengthUnits, design.designType, design.designIntent]`,
      { startup: { up: 'y', units: 'in', history: false, intent: 'part' } },
    );
    expect(seen).toEqual([0, 'in', 0, 0]);
  });

  test('finds attributes on anything, by name or pattern', async () => {
    const seen = await evaluate(
      afterCube(
        'body.attributes.add("g", "size", "1"); body.attributes.add("g", "size", "2")',
        'body.faces[0].attributes.add("g", "side", "a"); sketch.attributes.add("h", "side", "b").deleteMe()',
        'found = [a.value for a in design.findAttributes("", "re:si.e")]',
        'return [found, body.attributes.count, body.faces[0].attributes.itemByName("g", "side").parent == body.faces[0]]',
      ),
    );
    expect(seen).toEqual([['2', 'a'], 1, true]);
  });

  test('a material sets the mass, and one that the mock lacks is not made up', async () => {
    const library = 'materials = app.materialLibraries.itemByName("Fusion Material Library").materials';
    const [steel, aluminium] = await evaluate<number[]>(
      afterCube(
        library,
        'steel = body.physicalProperties.mass',
        'body.material = materials.itemByName("Aluminum")',
        'return [steel, body.physicalProperties.mass]',
      ),
    );
    expect(steel).toBeCloseTo(0.00785, 8);
    expect(aluminium).toBeCloseTo(0.0027, 8);
    expect((await runSnippet(`${library}.itemByName("Walnut")`)).status).toBe('unsupported');
  });

  test('an appearance can be copied, coloured and assigned', async () => {
    const seen = await evaluate(
      afterCube(
        'base = app.materialLibraries.itemByName("Fusion Appearance Library").appearances.itemByName("Plastic - Matte (Red)")',
        'mine = design.appearances.addByCopy(base, "Mine")',
        'mine.appearanceProperties.itemByName("Color").value = adsk.core.Color.create(1, 2, 3, 0)',
        'body.appearance = mine',
        'return [body.appearance.name, body.appearance.appearanceProperties.itemById("opaque_albedo").value.blue]',
      ),
    );
    expect(seen).toEqual(['Mine', 3]);
  });

  test.each([['Abort'], ['Commit', 'Undo']])('a transaction is taken back by %s', async (...endings) => {
    const seen = await evaluate(
      afterCube(
        'height = design.allParameters.item(0)',
        'app.executeTextCommand(\'PTransaction.Start "edit"\')',
        'height.expression = "30 mm"; body.name = "Tall"; body.attributes.add("g", "n", "v")',
        'added = root.sketches.add(root.xYConstructionPlane)',
        'during = body.volume',
        ...endings.map((ending) => `app.executeTextCommand("PTransaction.${ending}")`),
        'after = [body.volume, body.name, body.attributes.count, design.timeline.count, added.isValid]',
        'height.expression = "20 mm"',
        'return [during, after, body.volume]',
      ),
    );
    expect(seen).toEqual([expect.closeTo(3), [expect.closeTo(1), 'Body1', 0, 2, false], expect.closeTo(2)]);
  });

  test('an edit is rehearsed on what the setup built', async () => {
    const edit = 'design.allParameters.item(0).expression = "25 mm"';
    const { bodies } = await build(edit, { setup: [scriptOf(CUBE)] });
    expect(bodies).toMatchObject([{ max_mm: [10, 10, 25] }]);
    expect(await runSnippet(edit, { setup: [scriptOf('1 / 0')] })).toMatchObject({ status: 'unsupported' });
  });
});

describe('a script with a dialog', () => {
  const script = readFileSync(new URL('../../fixtures/dialog-script.py', import.meta.url), 'utf8');

  test.each(['False', 'True'])('builds once from its starting values, when isValidResult is %s', async (isKept) => {
    const { bodies, warnings } = await runScript(script.replace('PREVIEW = False', `PREVIEW = ${isKept}`));
    expect(bodies).toMatchObject([{ name: expect.stringContaining('Spacer'), max_mm: [10, 10, 10] }]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('pressed OK'), line: 52 }]);
  });

  test('fails at the line of the handler that raised', async () => {
    const { error } = await runScript(script.replace("'mm') / 2", "'mm') / 0"));
    expect(error).toMatchObject({ message: expect.stringContaining('ZeroDivisionError'), line: 10 });
  });

  test('is warned of a handler that nothing keeps', async () => {
    const { bodies, warnings } = await runScript(script.replace('add(handlers[-1])', 'add(Execute())'));
    expect(bodies).toEqual([]);
    expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringContaining('nothing kept it'));
  });
});
