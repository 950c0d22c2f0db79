import { describe, expect, test } from 'vitest';
import { resultOf, saying } from './snippets.ts';

const TURN = `
      turn = adsk.core.Matrix3D.create()
      turn.setToRotation(1, adsk.core.Vector3D.create(1, 0, 0), P(0, 0))`;
const SPLINE = `
      spline = sk.sketchCurves.sketchFittedSplines.add(collection(P(0, 0), P(1, 1), P(2, 0)))`;

/** What is refused, the words of the refusal, and the snippet. */
const REFUSED = [
  [
    'a letter that the font lacks',
    'the character',
    `
      sk.sketchTexts.add(sk.sketchTexts.createInput('日本', 1, P(0, 0)))`,
  ],
  [
    'a constraint that would move a spline as a whole',
    'a tangent constraint',
    `${SPLINE}
      gc.addTangent(spline, lines.addByTwoPoints(P(0, 2), P(5, 2)))`,
  ],
  [
    "a point held on a spline, past the spline's end",
    'past the end',
    `${SPLINE}
      spline.isFixed = True
      gc.addCoincident(sk.sketchPoints.add(P(5, -2)), spline)`,
  ],
  [
    'deleting a fit point',
    'deleting a point',
    `${SPLINE}
      spline.fitPoints[1].deleteMe()`,
  ],
  [
    'tilting constrained curves',
    'leaves the sketch plane',
    `${TURN}
      sk.move(collection(*lines.addScribedPolygon(P(0, 0), 6, 0, 1, True)), turn)`,
  ],
  [
    'tilting the original of an offset',
    'leave the sketch plane',
    `${TURN}
      circle = collection(circles.addByCenterRadius(P(0, 0), 1))
      sk.offset(circle, P(2, 0), 1)
      sk.move(circle, turn)`,
  ],
  [
    'a driven dimension between heights',
    'leaves the sketch plane',
    `
      dims.addDistanceDimension(origin, sk.sketchPoints.add(P(3, 0, 4)), ALIGNED, P(1, 1), False)`,
  ],
  [
    'pulling the end off a tilted arc',
    'cannot follow',
    `
      arcs.addByThreePoints(P(1, 0), P(0, 0, 1), P(-1, 0)).endSketchPoint.move(adsk.core.Vector3D.create(-1, 0, 0))`,
  ],
  [
    'pulling the end off a fixed spline',
    'cannot follow',
    `${SPLINE}
      fixed = sk.sketchCurves.sketchFixedSplines.addByNurbsCurve(spline.geometry)
      fixed.endSketchPoint.move(adsk.core.Vector3D.create(1, 0, 0))`,
  ],
  ...[
    'sk.addCenterToCenterSlot(P(0, 0), P(3, 0, 4), V(1))',
    'lines.addEdgePolygon(P(0, 0), P(3, 0, 4), True, 4)',
    'circles.addByTwoPoints(P(0, 0), P(3, 0, 4))',
    'circles.addByThreeTangents(*polyline((0, 0), (3, 0), (0, 0, 4), (0, 0)), P(1, 0, 1))',
  ].map((call) => [call, 'different heights', `\n${call}`] as const),
  [
    'a slot at a negative angle',
    'angle',
    `
      sk.addCenterToCenterSlot(P(0, 0), P(1, 1), V(1), False, V(3), V('-30 deg'))`,
  ],
  [
    'the moments of a profile off the plane',
    'moments',
    `
      circles.addByCenterRadius(P(0, 0, 2), 1)
      sk.profiles[0].areaProperties().getMomentsOfInertia()`,
  ],
  [
    'a feature on a suppressed sketch',
    'suppressed',
    `
      circles.addByCenterRadius(P(0, 0), 1)
      extrude(sk.profiles[0])
      sk.timelineObject.isSuppressed = True`,
  ],
  [
    'extending a line up to another in line with it',
    'in line with',
    `
      lines.addByTwoPoints(P(2, 0), P(3, 0))
      lines.addByTwoPoints(P(5, -1), P(5, 1))
      lines.addByTwoPoints(P(0, 0), P(1, 0)).extend(P(1, 0))`,
  ],
  [
    "projecting into a component's second occurrence",
    'first occurrence',
    `${TURN}
      part = root.occurrences.addNewComponent(adsk.core.Matrix3D.create()).component
      second = root.occurrences.addExistingComponent(part, turn)
      part.sketches.add(part.xYConstructionPlane).createForAssemblyContext(second).project(sk.sketchPoints.add(P(1, 1)))`,
  ],
] as const;

describe('what the mock cannot do is unsupported, not wrong', () => {
  test.each(REFUSED)('%s', async (_, words, body) => {
    expect(await resultOf(body)).toMatchObject({ status: 'unsupported', error: { message: saying(words) } });
  });
});
