import { describe, expect, test } from 'vitest';
import { saying } from '../cases.ts';
import { cases, resultOf, unsupportedCases } from './snippets.ts';

const { PI } = Math;

describe('the timeline', () => {
  cases([
    [
      'a step made while rolled back goes in at the marker',
      `
      body = box()
      hole = extrude(disc(1, 1, 0.5), 9, CUT)
      hole.timelineObject.rollTo(True)
      before = [body.volume, hole.timelineObject.isRolledBack]
      extrude(rectangle(0, 0, 2, 3), 6, JOIN)
      design.timeline.moveToEnd()
      return [before, body.volume, [step.name for step in design.timeline]]`,
      [[24, true], 36 - 1.5 * PI, ['Sketch1', 'Extrude1', 'Sketch2', 'Sketch3', 'Extrude3', 'Extrude2']],
    ],
    [
      'what is after the marker can be deleted',
      `
      body = box()
      hole = extrude(disc(1, 1, 0.5), 9, CUT)
      design.timeline.markerPosition = 2
      design.timeline.deleteAllAfterMarker()
      return [design.timeline.count, hole.isValid, body.volume, root.sketches.count]`,
      [2, false, 24, 1],
    ],
    [
      'a feature outlives its sketch',
      `
      body = box()
      root.sketches[0].deleteMe()
      return [body.volume, design.timeline.count]`,
      [24, 1],
    ],
    [
      'deleteEntities passes over what went with an earlier entity',
      `
      body = box()
      return [design.deleteEntities(collection(root.features[0], body, root.sketches[0])), design.timeline.count]`,
      [true, 0],
    ],
    [
      'a base feature that is being edited is the active edit object',
      `
      base = root.features.baseFeatures.add()
      base.startEdit()
      active = app.activeEditObject == base
      base.finishEdit()
      return active`,
      true,
    ],
    [
      'a group is suppressed, rolled to and deleted as one',
      `
      body = box()
      for y in (1, 2): extrude(disc(1, y, 0.25), 4, CUT)
      group = design.timeline.timelineGroups.add(2, 5)
      group.isSuppressed = True
      seen = [body.volume]
      group.isSuppressed = False
      seen.append(body.volume)
      group.rollTo(True)
      seen += [body.volume, group.isRolledBack, group.count, group[0].parentGroup == group, error(lambda: design.timeline.timelineGroups.add(1, 3))]
      group.deleteMe(True)
      return [*seen, design.timeline.count]`,
      [24, 24 - PI / 2, 24, true, 4, true, saying('group'), 2],
    ],
  ]);

  test('a feature that loses its body is an error of the run', async () => {
    const { error } = await resultOf('box()\nextrude(disc(1, 1, 0.5), 4, CUT)\nroot.features[0].deleteMe()');
    expect(error?.message).toMatch(/timeline has an error in Extrude2/);
  });

  test('an error in the timeline is laid to the line that caused it, unless a later one mends it', async () => {
    const broken = "height = parameter('height', '5 mm')\nbox(z='height')\nheight.value = 0\n";
    const { error, output } = await resultOf(`${broken}import sys; print(sys._getframe().f_lineno)`);
    expect(error).toMatchObject({ message: saying('Extrude1'), line: Number(output) - 1 });
    expect(await resultOf(`${broken}height.value = 1`)).toMatchObject({ status: 'ok', warnings: [] });
  });

  test("a rebuild that only the mock's kernel gives up on is marked so, for Fusion to try", async () => {
    const rounded = `
radius = parameter('radius', '1 mm')
rounding = root.features.filletFeatures.createInput()
rounding.addConstantRadiusEdgeSet(adsk.core.ObjectCollection.createWithArray(list(box().edges)), V('radius'), True)
root.features.filletFeatures.add(rounding)
`;
    expect((await resultOf(`${rounded}radius.value = 1.4`)).error).toMatchObject({ cause: 'kernel' });
    expect((await resultOf(`${rounded}radius.value = -1`)).error).toMatchObject({ cause: 'script' });
  });

  test("None for a property that needs a value is the script's fault", async () => {
    const { error } = await resultOf('root.occurrences.addNewComponent(at()).transform2 = None');
    expect(error).toMatchObject({ cause: 'script', message: saying('invalid argument') });
  });

  unsupportedCases([
    ['rebuilding Extrude1 after a sketch', 'box()\nroot.sketches[0].deleteMe()\ndesign.computeAll()'],
    ['building on Sketch1 while it is suppressed', 'box()\nroot.sketches[0].timelineObject.isSuppressed = True'],
    ['deleting a BRepFace', 'design.deleteEntities(collection(top(box())))'],
  ]);
});

describe('a direct design', () => {
  cases([
    [
      'has no timeline, parameters or base features',
      `
      design.designType = 0
      return [error(call) is not None for call in (lambda: design.timeline, lambda: design.userParameters, root.features.baseFeatures.add)]`,
      [true, true, true],
    ],
    [
      'keeps its bodies whatever becomes of their sketches',
      `
      design.designType = 0
      spare = part()
      sketch = disc(0, 0, 1)
      body = extrude(sketch, 1).bodies[0]
      sketch.sketchCurves.sketchCircles[0].radius = 5
      spare.deleteMe()
      sketch.deleteMe()
      root.bRepBodies.add(temp_box(1, 1, 1))
      return [body.volume, root.bRepBodies.count, root.occurrences.count]`,
      [PI, 2, 0],
    ],
    [
      'keeps its bodies when a dimension changes',
      `
      design.designType = 0
      sketch = disc(0, 0, 1)
      size = sketch.sketchDimensions.addRadialDimension(sketch.sketchCurves.sketchCircles[0], P(2, 2))
      body = extrude(sketch, 1).bodies[0]
      size.value = 2
      return [sketch.sketchCurves.sketchCircles[0].radius, body.volume]`,
      [2, PI],
    ],
    [
      'keeps its bodies when a sketch has changed and an earlier mesh body is deleted',
      `
      design.designType = 0
      mesh, sketch = tetrahedron(root), disc(0, 0, 1)
      body = extrude(sketch, 1).bodies[0]
      sketch.sketchCurves.sketchCircles[0].radius = 5
      mesh.deleteMe()
      return [body.volume, root.meshBodies.count]`,
      [PI, 0],
    ],
    [
      'moves occurrences with nothing to capture',
      `
      design.designType = 0
      one = part()
      one.transform2 = at(3)
      one.component.bRepBodies.add(temp_box(1, 1, 1, (5, 0, 0)))
      return [extent(one)[0], extent(one)[3], design.snapshots.hasPendingSnapshot]`,
      [3, 8.5, false],
    ],
  ]);
});
