import { expect, test } from 'vitest';
import { saying, snippetsAfter } from '../cases.ts';

const PRELUDE = `
JOIN, CUT, NEW = 0, 1, 3
X, Y, Z, CUSTOM = 0, 1, 2, 3
temp = adsk.fusion.TemporaryBRepManager.get()
def D(x, y, z): return adsk.core.Vector3D.create(x, y, z)
def xyz(thing): return list(thing.asArray())
def extent(thing): return xyz(thing.boundingBox.minPoint) + xyz(thing.boundingBox.maxPoint)
def at(x=0, y=0, z=0, turn=0, about=(0, 0, 1)):
    matrix = adsk.core.Matrix3D.create()
    matrix.setToRotation(math.radians(turn), D(*about), P(0, 0))
    matrix.translation = D(x, y, z)
    return matrix
def extrude(sketch, height, operation=NEW):
    profile = min(sketch.profiles, key=lambda p: p.areaProperties().area)
    return sketch.parentComponent.features.extrudeFeatures.addSimple(profile, V(height), operation)
def rectangle(x0, y0, x1, y1, comp=root):
    sketch = comp.sketches.add(comp.xYConstructionPlane)
    sketch.sketchCurves.sketchLines.addTwoPointRectangle(P(x0, y0), P(x1, y1))
    return sketch
def disc(x, y, radius, comp=root, on=None):
    sketch = comp.sketches.add(on or comp.xYConstructionPlane)
    sketch.sketchCurves.sketchCircles.addByCenterRadius(P(x, y), radius)
    return sketch
def box(x=2, y=3, z=4, comp=root): return extrude(rectangle(0, 0, x, y, comp), z).bodies[0]
def part(x=1, y=1, z=1, place=None, parent=root):
    occurrence = parent.occurrences.addNewComponent(place or at())
    box(x, y, z, occurrence.component)
    return occurrence
def towards(body, x, y, z):
    flat = [f for f in body.faces if f.geometry.surfaceType == 0]
    facing = [f for f in flat if f.evaluator.getNormalAtPoint(f.pointOnFace)[1].isEqualTo(D(x, y, z))]
    return max(facing, key=lambda f: f.centroid.asVector().dotProduct(D(x, y, z)))
def top(body): return towards(body, 0, 0, 1)
def corner(body, *place): return next(v for v in body.vertices if v.geometry.isEqualTo(P(*place)))
def edge_at(body, *middle): return next(e for e in body.edges if e.pointOnEdge.isEqualTo(P(*middle)))
def parameter(name, expression): return design.userParameters.add(name, V(expression), 'mm', '')
def tetrahedron(comp):
    return comp.meshBodies.addByTriangleMeshData([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2], [], [])
def temp_box(x, y, z, center=(0, 0, 0)):
    return temp.createBox(adsk.core.OrientedBoundingBox3D.create(P(*center), D(1, 0, 0), D(0, 1, 0), x, y, z))
`;

/** Snippets with short ways to make boxes, parts and placements in scope. Lengths are centimetres. */
export const { cases, resultOf, warningsOf } = snippetsAfter(PRELUDE);

export function unsupportedCases(rows: [what: string, body: string][]): void {
  test.each(rows)('unsupported: %s', async (what, body) => {
    expect(await resultOf(body)).toMatchObject({ status: 'unsupported', error: { message: saying(what) } });
  });
}
