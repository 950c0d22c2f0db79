import type { Executor } from '../../protocol/executor.ts';
import { checkCaptures } from '../../validators/pictures/index.ts';
import { checkRequirements } from '../../validators/requirements/index.ts';
import { checkScript } from '../../validators/script/index.ts';
import { installedApi } from '../install/installed-api.ts';
import { composeSheet, sectionPicture } from '../views/index.ts';
import { OUTPUTS } from './build.ts';
import type { Work } from './work.ts';

/** What most parts are made with: a plate, a rounded edge, a boss that is joined and a hole that is cut. */
export const PRACTICE_SCRIPT = `from adsk.core import Application, ObjectCollection, Point3D, ValueInput
from adsk.fusion import FeatureOperations as Do


def run(context):
    root = Application.get().activeProduct.rootComponent
    features = root.features
    outline = root.sketches.add(root.xYConstructionPlane)
    outline.sketchCurves.sketchLines.addTwoPointRectangle(Point3D.create(0, 0, 0), Point3D.create(6, 4, 0))
    thickness = ValueInput.createByString("5 mm")
    plate = features.extrudeFeatures.addSimple(outline.profiles[0], thickness, Do.NewBodyFeatureOperation)
    rounding = features.filletFeatures.createInput()
    edges = ObjectCollection.createWithArray([min(plate.bodies[0].edges, key=lambda edge: edge.length)])
    rounding.edgeSetInputs.addConstantRadiusEdgeSet(edges, thickness, True)
    features.filletFeatures.add(rounding)
    for radius, z, height, operation in (1, 0.5, 1, Do.JoinFeatureOperation), (0.4, 1.5, -2, Do.CutFeatureOperation):
        plane = root.constructionPlanes.createInput()
        plane.setByOffset(root.xYConstructionPlane, ValueInput.createByReal(z))
        sketch = root.sketches.add(root.constructionPlanes.add(plane))
        sketch.sketchCurves.sketchCircles.addByCenterRadius(Point3D.create(3, 2, 0), radius)
        features.extrudeFeatures.addSimple(sketch.profiles[0], ValueInput.createByReal(height), operation)
`;

const practised = new WeakSet<object>();

/** V8 optimises by stages, and the third build is about as quick as any later one. */
const ROUNDS = 3;

async function buildAndDraw(mock: Pick<Executor, 'run'>, { limits, parser }: Work): Promise<void> {
  await checkScript(PRACTICE_SCRIPT, parser, { api: installedApi() });
  const job = { script: PRACTICE_SCRIPT, timeout_seconds: limits.script_seconds, outputs: OUTPUTS };
  const result = await mock.run({ ...job, target: 'new' });
  checkRequirements(
    [
      { kind: 'holes', diameter_mm: 8 },
      { kind: 'wall', thickness_mm: 5 },
    ],
    result,
  );
  const { captures = [], shapes = [], bodies, up } = result;
  await checkCaptures(captures, bodies);
  await composeSheet(captures, bodies);
  await sectionPicture(shapes, { up });
}

/**
 * Checks, builds, measures and draws a part while the model thinks. Each step is several times slower the first time,
 * since its code is compiled on use. A fault here is left to come up again in the real run.
 */
export async function practise(mock: Pick<Executor, 'run'>, work: Work): Promise<void> {
  const { run } = work.journal;
  if (practised.has(mock)) return;
  practised.add(mock);
  const isWaiting = () => run.status === 'running' && !run.attempts.length;
  try {
    for (let round = 0; round < ROUNDS && isWaiting(); round++) await buildAndDraw(mock, work);
  } catch {}
}
