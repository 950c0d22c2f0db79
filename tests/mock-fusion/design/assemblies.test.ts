import { describe, expect, test } from 'vitest';
import { saying } from '../cases.ts';
import { cases, resultOf, unsupportedCases, warningsOf } from './snippets.ts';

const { PI } = Math;

describe('components and occurrences', () => {
  cases([
    [
      'nested transforms compose, outermost last',
      `
      outer = root.occurrences.addNewComponent(at(10, turn=90))
      part(1, 2, 3, at(5), outer.component)
      child = outer.childOccurrences[0]
      return [extent(child.bRepBodies[0]), extent(child.nativeObject), extent(child.component), xyz(child.transform2.translation), child.fullPathName]`,
      [[8, 5, 0, 10, 6, 3], [5, 0, 0, 6, 2, 3], [0, 0, 0, 1, 2, 3], [10, 5, 0], 'Component1:1+Component2:1'],
    ],
    [
      'setting a nested proxy places it in the root, and moves it in every use of its parent',
      `
      outer = root.occurrences.addNewComponent(at(10))
      part(parent=outer.component)
      twin = root.occurrences.addExistingComponent(outer.component, at(20))
      outer.childOccurrences[0].transform2 = at(12)
      return [extent(outer)[0], extent(twin)[0], twin.name, root.allOccurrences.count, design.allComponents.count]`,
      [12, 22, 'Component1:2', 4, 3],
    ],
    [
      'proxies know their native, and equal one another',
      `
      one = part(place=at(5, turn=90, about=(1, 0, 0)))
      native = one.component.bRepBodies[0]
      face = top(native).createForAssemblyContext(one)
      return [face == towards(one.bRepBodies[0], 0, -1, 0), face.nativeObject == top(native), face == top(native), native.nativeObject,
              xyz(face.centroid), face.body == one.bRepBodies[0], face.edges[0].assemblyContext == one]`,
      [true, true, false, null, [5.5, -1, 0.5], true, true],
    ],
    [
      'a sketch in the root on a proxy face builds where the occurrence is',
      `
      face = top(part(2, 2, 2, at(5, 0, 1)).bRepBodies[0])
      sketch = root.sketches.add(face)
      sketch.sketchCurves.sketchCircles.addByCenterRadius(sketch.modelToSketchSpace(face.centroid), 0.5)
      return extent(extrude(sketch, 1).bodies[0])`,
      [5.5, 0.5, 3, 6.5, 1.5, 4],
    ],
    [
      'a component can build on a face of its sibling',
      `
      face = top(part(2, 2, 2, at(5)).bRepBodies[0])
      lid = root.occurrences.addNewComponent(at(1, 1, 1, turn=90))
      extrude(lid.component.sketches.add(face), 1)
      return extent(lid)`,
      [5, 0, 2, 7, 2, 3],
    ],
    [
      'native geometry of another component is refused',
      `
      return error(lambda: root.sketches.add(top(part().component.bRepBodies[0])))`,
      saying('createForAssemblyContext'),
    ],
    [
      'a component cannot be scaled, or put inside itself',
      `
      one, stretched = part(), at()
      stretched.setCell(0, 0, 2)
      return [error(lambda: root.occurrences.addNewComponent(stretched)), error(lambda: one.component.occurrences.addExistingComponent(one.component, at()))]`,
      [saying('invalid transform'), saying('contain itself')],
    ],
    [
      'a body keeps its place when it moves to a component, or is copied out',
      `
      target = root.occurrences.addNewComponent(at(5, turn=90))
      moved = box().moveToComponent(target)
      return [extent(moved), extent(moved.nativeObject), root.bRepBodies.count, extent(moved.copyToComponent(root))]`,
      [[0, 0, 0, 2, 3, 4], [0, 3, 0, 3, 5, 4], 0, [0, 0, 0, 2, 3, 4]],
    ],
    [
      'a body keeps its place and its material when it is copied, or becomes a component inside another',
      `
      outer = part(place=at(5))
      body = outer.component.bRepBodies[0]
      body.material = app.materialLibraries.itemByName('Fusion Material Library').materials.itemByName('Aluminum')
      inner = outer.component.occurrences.addNewComponent(at(1, turn=90))
      copy = body.copyToComponent(inner)
      body.createComponent()
      return [[extent(child) for child in outer.childOccurrences], copy.physicalProperties.mass]`,
      [Array(2).fill([5, 0, 0, 6, 1, 1]), 0.0027],
    ],
    [
      'pasted, patterned and split bodies keep their material',
      `
      body = box(1, 1, 1)
      body.material = app.materialLibraries.itemByName('Fusion Material Library').materials.itemByName('Aluminum')
      root.features.copyPasteBodies.add(body)
      turn = root.features.circularPatternFeatures.createInput(collection(body), root.zConstructionAxis)
      turn.quantity = V(2)
      root.features.circularPatternFeatures.add(turn)
      extrude(rectangle(0.4, 0, 0.5, 1), 1, CUT)
      return [root.bRepBodies.count, root.physicalProperties.mass]`,
      [5, 0.0027 * (0.9 + 0.9 + 1)],
    ],
    [
      'a hidden or grounded occurrence stays so in a new parent',
      `
      one = part()
      one.isLightBulbOn, one.isGrounded = False, True
      moved = one.moveToComponent(root.occurrences.addNewComponent(at()))
      return [moved.isLightBulbOn, moved.isGrounded]`,
      [false, true],
    ],
    [
      'an occurrence keeps its place and name in a new parent',
      `
      group = root.occurrences.addNewComponent(at(4, turn=90))
      moved = part(place=at(1)).moveToComponent(group)
      return [extent(moved), moved.fullPathName, root.occurrences.count, error(lambda: group.moveToComponent(moved))]`,
      [[1, 0, 0, 2, 1, 1], 'Component1:1+Component2:1', 1, saying('contain itself')],
    ],
    [
      'a copy of a component is independent of it',
      `
      one = part(2, 2, 2)
      copy = root.occurrences.addNewComponentCopy(one.component, at(5))
      extrude(disc(1, 1, 0.5, copy.component), 2, CUT)
      return [one.physicalProperties.volume, copy.physicalProperties.volume]`,
      [8, 8 - PI / 2],
    ],
    [
      'a copy of a component has its mesh bodies, its materials and what is hidden in it',
      `
      one = part().component
      one.material = app.materialLibraries.itemByName('Fusion Material Library').materials.itemByName('Aluminum')
      one.bRepBodies[0].isLightBulbOn = False
      tetrahedron(one).name = 'Scan'
      one.occurrences.addNewComponent(at()).isLightBulbOn = False
      copy = root.occurrences.addNewComponentCopy(one, at(5)).component
      return [[mesh.name for mesh in copy.meshBodies], copy.physicalProperties.mass, copy.bRepBodies[0].isVisible, copy.occurrences[0].isVisible]`,
      [['Scan'], 0.0027, false, false],
    ],
    [
      'deleting an occurrence spares a component that is rolled back or removed',
      `
      spare, removed = part(), part(place=at(2))
      removal = root.features.removeFeatures.add(removed)
      later = part(place=at(4))
      later.timelineObject.rollTo(True)
      spare.deleteMe()
      design.timeline.moveToEnd()
      removal.deleteMe()
      return [each.physicalProperties.volume for each in root.occurrences]`,
      [1, 1],
    ],
    [
      'deleting an occurrence takes what was moved into it, and spares what was moved out',
      `
      group, other = [root.occurrences.addNewComponent(at()) for _ in range(2)]
      part(2).moveToComponent(group)
      part(3, parent=group.component).createForAssemblyContext(group).moveToComponent(other)
      group.deleteMe()
      return [root.allOccurrences.count, root.physicalProperties.volume]`,
      [2, 3],
    ],
    [
      'a component is not listed once the occurrence that it is in has been removed',
      `
      outer = root.occurrences.addNewComponent(at())
      outer.component.occurrences.addNewComponent(at())
      root.features.removeFeatures.add(outer)
      return design.allComponents.count`,
      1,
    ],
    [
      'a feature that makes a component belongs to it',
      `
      feature = extrude(disc(0, 0, 1), 1, 4)
      return [feature.parentComponent == root.occurrences[0].component, root.bRepBodies.count]`,
      [true, 0],
    ],
    [
      'deleting the last occurrence takes its component and all below',
      `
      outer = root.occurrences.addNewComponent(at())
      inner = part(parent=outer.component).component
      twin = root.occurrences.addExistingComponent(outer.component, at(3))
      outer.deleteMe()
      left = [extent(root), inner.isValid]
      twin.deleteMe()
      return [*left, inner.isValid, design.timeline.count, design.allComponents.count]`,
      [[3, 0, 0, 4, 1, 1], true, false, 0, 1],
    ],
  ]);

  unsupportedCases([
    [
      'changing a parameter that a copied component uses',
      `
      height = parameter('height', '10 mm')
      root.occurrences.addNewComponentCopy(part(z='height').component, at(5))
      height.expression = '20 mm'`,
    ],
    ['copying a component into itself', 'root.occurrences.addNewComponentCopy(root, at())'],
  ]);

  test('each placed instance is a body of the result, in world space', async () => {
    const { bodies } = await resultOf(
      'root.occurrences.addExistingComponent(part(1, 2, 3).component, at(5, turn=180))',
    );
    expect(bodies.map(({ min_mm }) => min_mm.map(Math.round))).toEqual([
      [0, 0, 0],
      [40, -20, 0],
    ]);
  });
});

describe('positions in the timeline', () => {
  cases([
    [
      'a cut made before a move stays where it was made when it is rebuilt',
      `
      depth = parameter('depth', '10 mm')
      block = part(4, 4, 4)
      extrude(disc(1, 1, 0.5), 'depth', CUT)
      block.transform2 = at(20)
      design.snapshots.add()
      depth.expression = '20 mm'
      return [block.physicalProperties.volume, extent(block)[0]]`,
      [64 - PI / 2, 20],
    ],
    [
      'rolling back over a captured position, or deleting it, undoes it',
      `
      one = part()
      one.transform2 = at(7)
      snapshot = design.snapshots.add()
      snapshot.timelineObject.rollTo(True)
      seen = [extent(one)[0]]
      design.timeline.moveToEnd()
      seen.append(extent(one)[0])
      snapshot.deleteMe()
      return [*seen, extent(one)[0]]`,
      [0, 7, 0],
    ],
    [
      'a pending move can be taken back',
      `
      one = part()
      one.transform2 = at(7)
      pending = design.snapshots.hasPendingSnapshot
      design.snapshots.revertPendingSnapshot()
      return [pending, extent(one)[0], error(design.snapshots.add)]`,
      [true, 0, saying('no pending')],
    ],
    [
      'a move outlasts the deletion of the step before it',
      `
      one, spare = part(), extrude(disc(9, 9, 1), 1)
      one.transform2 = at(7)
      spare.deleteMe()
      return extent(one)[0]`,
      7,
    ],
    [
      'the initial position can be changed',
      `
      one = part(place=at(1))
      one.initialTransform = at(4)
      return [extent(one)[0], design.snapshots.hasPendingSnapshot]`,
      [4, false],
    ],
  ]);

  test('a rebuild with an uncaptured move is warned of', async () => {
    expect(await warningsOf('part().transform2 = at(7)\ndesign.computeAll()')).toEqual([saying('snapshots.add')]);
  });
});

const JOINTS = `
      G = adsk.fusion.JointGeometry
      def on(occurrence, *normal): return G.createByPlanarFace(towards(occurrence.bRepBodies[0], *normal), None, 3)
      def stack(upper, lower, comp=root, revolute=False, offset=0):
          given = comp.joints.createInput(on(upper, 0, 0, -1), on(lower, 0, 0, 1))
          given.isFlipped, given.offset = True, V(offset)
          if revolute: given.setAsRevoluteJointMotion(Z)
          return comp.joints.add(given)
      def as_built(one, two, geometry=None, motion=lambda given: None, comp=root):
          given = comp.asBuiltJoints.createInput(one, two, geometry)
          motion(given)
          return comp.asBuiltJoints.add(given)
      def center(occurrence): return xyz(occurrence.physicalProperties.centerOfMass)`;

describe('joints', () => {
  cases([
    [
      'a rigid joint follows its offset and the face that it is on',
      `${JOINTS}
      height = parameter('height', '10 mm')
      base, cap = part(4, 4, 'height'), part(2, 2, 1, at(9))
      joint = stack(cap, base, offset=0.5)
      before = extent(cap)
      height.expression = '30 mm'
      joint.offset.value = 0
      return [before, extent(cap), cap.joints[0] == joint, len(root.allJoints)]`,
      [[1, 1, 1.5, 3, 3, 2.5], [1, 1, 3, 3, 3, 4], true, 1],
    ],
    [
      'a grounded occurrence stays, and the other comes to it',
      `${JOINTS}
      base, cap = part(), part(place=at(9))
      cap.isGrounded = True
      stack(cap, base)
      return [center(cap), center(base)]`,
      [
        [9.5, 0.5, 0.5],
        [9.5, 0.5, -0.5],
      ],
    ],
    [
      'grounding afterwards changes nothing in a rebuild',
      `${JOINTS}
      base, cap = part(), part(place=at(9))
      stack(cap, base)
      cap.isGrounded = True
      design.computeAll()
      return center(cap)`,
      [0.5, 0.5, 1.5],
    ],
    [
      'two grounded occurrences cannot be joined apart',
      `${JOINTS}
      base, cap = part(), part(place=at(9))
      base.isGrounded = cap.isGrounded = True
      return [error(lambda: stack(cap, base)), root.joints.count]`,
      [saying('grounded'), 0],
    ],
    [
      'a revolute joint turns within its limits, and carries what was fixed on later',
      `${JOINTS}
      base, arm = part(), part(4, 2, 1)
      motion = stack(arm, base, revolute=True).jointMotion
      tip = part(place=at(3, 0, 1))
      as_built(tip, arm)
      motion.rotationLimits.isMaximumValueEnabled, motion.rotationLimits.maximumValue = True, math.pi / 2
      motion.rotationValue = 3
      turned = center(tip)
      design.snapshots.add()
      design.computeAll()
      return [motion.rotationValue, extent(arm), turned, center(tip), xyz(motion.rotationAxisVector)]`,
      [PI / 2, [-0.5, -1.5, 1, 1.5, 2.5, 2], [0.5, 3.5, 1.5], [0.5, 3.5, 1.5], [0, 0, 1]],
    ],
    [
      'an as-built joint moves nothing until it is driven about its own axis',
      `${JOINTS}
      frame, door = part(), part(2, 1, 1, at(1))
      pivot = G.createByPoint(corner(door.bRepBodies[0], 1, 0, 1))
      joint = as_built(door, frame, pivot, lambda given: given.setAsRevoluteJointMotion(CUSTOM, root.yConstructionAxis))
      before = extent(door)
      joint.jointMotion.rotationValue = -math.pi / 2
      return [before, extent(door)]`,
      [
        [1, 0, 0, 3, 1, 1],
        [1, 0, 1, 2, 1, 3],
      ],
    ],
    [
      'a cylindrical joint slides and turns',
      `${JOINTS}
      base, rotor = part(), part(2, 1, 1, at(0, 0, 1))
      motion = as_built(rotor, base, on(base, 0, 0, 1), lambda given: given.setAsCylindricalJointMotion(Z)).jointMotion
      motion.slideValue, motion.rotationValue = 2, math.pi
      return [extent(rotor), motion.jointType]`,
      [[-1, 0, 3, 1, 1, 4], 3],
    ],
    [
      'a joint to a part of a sub-assembly brings the parts tied to it',
      `${JOINTS}
      base, group = part(), root.occurrences.addNewComponent(at(10))
      lower, upper = part(parent=group.component), part(place=at(4), parent=group.component)
      stack(upper, lower, group.component)
      stack(lower.createForAssemblyContext(group), base)
      return [center(child) for child in group.childOccurrences]`,
      [
        [0.5, 0.5, 1.5],
        [0.5, 0.5, 2.5],
      ],
    ],
    [
      'a rigid group moves as one, unless joints are ignored',
      `${JOINTS}
      one, two = part(), part(place=at(2))
      root.rigidGroups.add(collection(one, two), True)
      one.transform2 = at(0, 5)
      together = center(two)
      root.transformOccurrences([one], [at()], True)
      return [together, center(two), center(one)]`,
      [
        [2.5, 5.5, 0.5],
        [2.5, 5.5, 0.5],
        [0.5, 0.5, 0.5],
      ],
    ],
    [
      'joint origins add their offsets',
      `${JOINTS}
      def origin(occurrence, x):
          given = occurrence.component.jointOrigins.createInput(G.createByPoint(occurrence.component.originConstructionPoint))
          given.offsetX = V(x)
          return occurrence.component.jointOrigins.add(given).createForAssemblyContext(occurrence)
      base, cap = part(place=at(0, 3, turn=90)), part()
      seat = origin(base, 5)
      root.joints.add(root.joints.createInput(origin(cap, 1), seat))
      seat.offsetX.value = 6
      return extent(cap)`,
      [-1, 8, 0, 0, 9, 1],
    ],
    [
      'a proxy of a joint origin equals its twin, and needs an occurrence of its own component',
      `${JOINTS}
      one, other = part(), part()
      origins = one.component.jointOrigins
      origin = origins.add(origins.createInput(G.createByPoint(one.component.originConstructionPoint)))
      return [origin.createForAssemblyContext(one) == origin.createForAssemblyContext(one), error(lambda: origin.createForAssemblyContext(other))]`,
      [true, saying('invalid argument occurrence')],
    ],
    [
      'a sphere has only a centre to join at',
      `${JOINTS}
      ball = temp.createSphere(P(1, 2, 3), 1).faces[0]
      return [xyz(G.createByNonPlanarFace(ball, 3).origin), error(lambda: G.createByNonPlanarFace(ball, 0))]`,
      [[1, 2, 3], saying('keyPointType')],
    ],
    [
      'a joint to a part of a sub-assembly goes with the sub-assembly',
      `${JOINTS}
      group = root.occurrences.addNewComponent(at())
      as_built(part(parent=group.component).createForAssemblyContext(group), part())
      group.deleteMe()
      return root.asBuiltJoints.count`,
      0,
    ],
    [
      'a joint is undone by suppressing it, and goes with its occurrence',
      `${JOINTS}
      base, cap = part(), part(place=at(9))
      stack(cap, base).isSuppressed = True
      left = extent(cap)[0]
      root.joints[0].isSuppressed = False
      base.deleteMe()
      return [left, root.joints.count, extent(cap)[0]]`,
      [9, 0, 9],
    ],
  ]);

  unsupportedCases([
    [
      'joints that form a loop',
      `${JOINTS}
      one, two = part(), part(place=at(5))
      as_built(one, two)
      stack(one, two)`,
    ],
    [
      'driving a locked joint',
      `${JOINTS}
      joint = stack(part(), part(), revolute=True)
      joint.isLocked = True
      joint.jointMotion.rotationValue = 1`,
    ],
  ]);

  test('a rest value moves nothing, and the result says so', async () => {
    const { notes } = await resultOf(`${JOINTS}
      limits = stack(part(), part(), revolute=True).jointMotion.rotationLimits
      limits.restValue, limits.isRestValueEnabled = 1, True`);
    expect(notes).toEqual([saying('rest value')]);
  });
});

describe('interference and measuring', () => {
  cases([
    [
      'overlaps are found with their volume, and touching is none',
      `
      things = collection(part(2, 2, 2), part(2, 2, 2, at(1.5, 1)), part(2, 2, 2, at(0, 0, 2)))
      found = design.analyzeInterference(design.createInterferenceInput(things))
      return [found.count, found[0].interferenceBody.volume, found[0].entityTwo.assemblyContext.name]`,
      [1, 1, 'Component2:1'],
    ],
    [
      'distances are between the nearest points, in the assembly',
      `
      one, two = part(), part(place=at(4, 5))
      measure = app.measureManager.measureMinimumDistance
      gap = measure(one, two.bRepBodies[0])
      return [gap.value, xyz(gap.positionTwo)[:2], measure(P(0.5, 0.5, 3), top(one.bRepBodies[0])).value, measure(root.xZConstructionPlane, two).value]`,
      [5, [4, 5], 2, 5],
    ],
    [
      'angles are measured by points, lines and planes',
      `
      body, turned = box(), part(place=at(turn=30)).bRepBodies[0]
      angle = lambda *things: math.degrees(app.measureManager.measureAngle(*things).value)
      slanted = next(e for e in turned.edges if abs(e.pointOnEdge.y - 0.25) < 1e-6)
      return [angle(P(1, 0), P(0, 0), P(1, 1)), angle(slanted, root.xConstructionAxis), angle(top(body), root.xZConstructionPlane), angle(slanted, root.xZConstructionPlane)]`,
      [45, 30, 90, 30],
    ],
    [
      'an oriented box needs directions that are square to each other, and a ray needs one',
      `
      body = temp_box(1, 1, 1)
      return [error(lambda: app.measureManager.getOrientedBoundingBox(body, D(1, 0, 0), D(1, 1, 0))), error(lambda: root.findBRepUsingRay(P(0, 0), D(0, 0, 0), 1))]`,
      [saying('perpendicular'), saying('no length')],
    ],
    [
      'an oriented box is tight',
      `
      turned = part(1, 2, 3, at(turn=45))
      given = app.measureManager.getOrientedBoundingBox(turned.bRepBodies[0], D(1, 1, 0), D(-1, 1, 0))
      return [sorted([b.length, b.width, b.height]) for b in (given, turned.orientedMinimumBoundingBox)]`,
      [
        [1, 2, 3],
        [1, 2, 3],
      ],
      4,
    ],
  ]);
});
