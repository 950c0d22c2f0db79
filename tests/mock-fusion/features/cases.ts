/** Turns a few lines of Python and what they should build into a test. Lengths are centimetres, as in Fusion's API. */
import { expect, it } from 'vitest';
import type { RunResult } from '../../../protocol/jobs.ts';
import { runSnippet } from '../../support/mock.ts';

const SHORTHAND = `
F, fusion = root.features, adsk.fusion
JOIN, CUT, INTERSECT, NEW, COMPONENT = range(5)
XY, XZ, YZ = root.xYConstructionPlane, root.xZConstructionPlane, root.yZConstructionPlane
X, Y, Z = root.xConstructionAxis, root.yConstructionAxis, root.zConstructionAxis
def plane(offset, base=XY):
    given = root.constructionPlanes.createInput()
    given.setByOffset(base, V(offset))
    return root.constructionPlanes.add(given)
def sketch(on=XY):
    return root.sketches.addWithoutEdges(plane(on) if isinstance(on, (int, float, str)) else on)
def lines(s, *corners):
    return [s.sketchCurves.sketchLines.addByTwoPoints(P(*a), P(*b)) for a, b in zip(corners, corners[1:])]
def arc(s, *points):
    return s.sketchCurves.sketchArcs.addByThreePoints(*(P(*point) for point in points))
def spline(s, *points):
    return s.sketchCurves.sketchFittedSplines.add(collection(*(P(*point) for point in points)))
def outermost(s):
    return max(s.profiles, key=lambda profile: profile.profileLoops.count)
def polygon(*corners, on=XY):
    s = sketch(on)
    lines(s, *corners, corners[0])
    return outermost(s)
def rect(x0, y0, x1, y1, on=XY):
    return polygon((x0, y0), (x1, y0), (x1, y1), (x0, y1), on=on)
def disc(*radii, at=(0, 0), on=XY):
    s = sketch(on)
    for radius in radii:
        s.sketchCurves.sketchCircles.addByCenterRadius(P(*at), radius)
    return outermost(s)
def oval(a, b, on=XY):
    s = sketch(on)
    s.sketchCurves.sketchEllipses.add(P(0, 0), P(a, 0), P(0, b))
    return outermost(s)
def add(features, given, call=None, **options):
    if call:
        call(given)
    for name, value in options.items():
        assert hasattr(type(given), name), name
        setattr(given, name, value)
    return features.add(given)
def extrude(profile, extent, operation=NEW, **options):
    call = extent if callable(extent) else lambda given: given.setDistanceExtent(False, V(extent))
    return add(F.extrudeFeatures, F.extrudeFeatures.createInput(profile, operation), call, **options)
def solid(profile, extent, **options):
    return extrude(profile, extent, **options).bodies.item(0)
def box(x, y, z):
    return solid(rect(0, 0, x, y), z)
def revolve(profile, axis, angle='360 deg', operation=NEW, **options):
    call = angle if callable(angle) else lambda given: given.setAngleExtent(False, V(angle))
    return add(F.revolveFeatures, F.revolveFeatures.createInput(profile, axis, operation), call, **options)
def ball(radius):
    s = sketch()
    arc(s, (0, -radius), (radius, 0), (0, radius))
    lines(s, (0, -radius), (0, radius))
    return revolve(outermost(s), Y).bodies.item(0)
def face(body, axis, pick=max):
    return pick(body.faces, key=lambda one: getattr(one.centroid, axis))
def top(body):
    return face(body, 'z')
def round_faces(body):
    return [one for one in body.faces if isinstance(one.geometry, adsk.core.Cylinder)]
def edges(body, **at):
    ends = lambda edge: (edge.boundingBox.minPoint, edge.boundingBox.maxPoint)
    return [e for e in body.edges if all(abs(getattr(p, k) - v) < 1e-4 for p in ends(e) for k, v in at.items())]
def uprights(body):
    return [e for e in body.edges if abs(e.startVertex.geometry.z - e.endVertex.geometry.z) > e.length - 1e-6]
def fillet(picked, radius, chain=True):
    given = F.filletFeatures.createInput()
    given.edgeSetInputs.addConstantRadiusEdgeSet(collection(*picked), V(radius), chain)
    return F.filletFeatures.add(given)
def chamfer(picked, distance, chain=True):
    given = F.chamferFeatures.createInput2()
    given.chamferEdgeSets.addEqualDistanceChamferEdgeSet(collection(*picked), V(distance), chain)
    return F.chamferFeatures.add(given)
def shell(picked, inside, **options):
    return add(F.shellFeatures, F.shellFeatures.createInput(collection(*picked)), insideThickness=V(inside), **options)
def hole(given, on, points, depth=None, **options):
    s = sketch(on)
    given = F.holeFeatures.createSimpleInput(V(given)) if isinstance(given, (int, float, str)) else given
    given.setPositionBySketchPoints(collection(*(s.sketchPoints.add(P(*point)) for point in points)))
    call = depth if callable(depth) else lambda g: g.setDistanceExtent(V(depth)) if depth else g.setAllExtent(0)
    return add(F.holeFeatures, given, call, **options)
def grid(seeds, count, step, rows=1, row_step=0, spacing=1, **options):
    given = F.rectangularPatternFeatures.createInput(collection(*seeds), X, V(count), V(step), spacing)
    given.setDirectionTwo(Y, V(rows), V(row_step))
    return add(F.rectangularPatternFeatures, given, **options)
def ring(seeds, count, angle='360 deg', **options):
    given = F.circularPatternFeatures.createInput(collection(*seeds), Z)
    return add(F.circularPatternFeatures, given, quantity=V(count), totalAngle=V(angle), **options)
def mirror(seeds, about, **options):
    return add(F.mirrorFeatures, F.mirrorFeatures.createInput(collection(*seeds), about), **options)
def move(bodies, call):
    return add(F.moveFeatures, F.moveFeatures.createInput2(collection(*bodies)), call)
def shift(body, x, y, z):
    return move([body], lambda given: given.defineAsTranslateXYZ(V(x), V(y), V(z), True))
def combine(target, tools, operation, **options):
    return add(F.combineFeatures, F.combineFeatures.createInput(target, collection(*tools)), operation=operation, **options)
def split(body, tool, is_extended=True):
    return F.splitBodyFeatures.add(F.splitBodyFeatures.createInput(body, tool, is_extended))
def sweep(profile, curve, operation=NEW, **options):
    return add(F.sweepFeatures, F.sweepFeatures.createInput(profile, F.createPath(curve), operation), **options)
def pipe(curve, size, operation=NEW, **options):
    return add(F.pipeFeatures, F.pipeFeatures.createInput(F.createPath(curve), operation), sectionSize=V(size), **options)
def loft(*sections, operation=NEW, **options):
    call = lambda given: [given.loftSections.add(section) for section in sections]
    return add(F.loftFeatures, F.loftFeatures.createInput(operation), call, **options)
def parameter(name, value, unit='cm'):
    return design.userParameters.add(name, V(value), unit, '')
`;

const [CONSTANTS, ...FUNCTIONS] = SHORTHAND.split(/^(?=def )/m);

/** Compiling all the functions takes longer than most tests do. Each calls only those above it. */
function withShorthand(python: string): string {
  const isNamedIn = (script: string, source: string) =>
    new RegExp(`\\b${/def (\w+)/.exec(source)![1]}\\b`).test(script);
  return (
    CONSTANTS +
    FUNCTIONS.reduceRight((script, source) => (isNamedIn(script, source) ? source + script : script), python)
  );
}

export function runFeatures(python: string): Promise<RunResult> {
  const indent = /^\n?( *)/.exec(python)![1]!;
  return runSnippet(withShorthand(python.replaceAll(new RegExp(`^${indent}`, 'gm'), '')));
}

/** Sums over all the bodies. There is one body unless it says otherwise. */
interface Expected {
  volume?: number;
  area?: number;
  bodies?: number;
  faces?: number;
  edges?: number;
  /** The least x, y and z, then the greatest. */
  box?: number[];
  /** Relative, for surfaces that can only be approximated. */
  within?: number;
  warning?: RegExp;
  note?: RegExp;
}

export function totalsOf({ bodies }: RunResult) {
  const sum = (key: 'volume_mm3' | 'area_mm2' | 'faces' | 'edges') => bodies.reduce((all, body) => all + body[key], 0);
  const bound = (pick: typeof Math.min, key: 'min_mm' | 'max_mm') =>
    [0, 1, 2].map((axis) => pick(...bodies.map((body) => body[key][axis]!)) / 10);
  return {
    volume: sum('volume_mm3') / 1000,
    area: sum('area_mm2') / 100,
    bodies: bodies.length,
    faces: sum('faces'),
    edges: sum('edges'),
    box: [...bound(Math.min, 'min_mm'), ...bound(Math.max, 'max_mm')],
  };
}

export async function expectBuilt(
  python: string,
  { within = 2e-6, warning, note, ...expected }: Expected,
): Promise<void> {
  const result = await runFeatures(python);
  if (result.error) throw new Error(`${result.status}: ${result.error.message}`);
  const totals = totalsOf(result);
  const misses = Object.entries({ bodies: 1, ...expected }).flatMap(([key, wanted]) => {
    const got = [totals[key as keyof typeof totals]].flat();
    const slack = key === 'box' ? 10 * within : within * Number(wanted);
    const isRight = [wanted].flat().every((value, index) => Math.abs(got[index]! - value) <= slack);
    return isRight ? [] : [`${key} is ${got}, not ${wanted}`];
  });
  expect(misses, misses.join('; ')).toEqual([]);
  if (note) expect(result.notes?.join('\n')).toMatch(note);
  if (warning) expect(result.warnings.map(({ message }) => message).join('\n')).toMatch(warning);
}

export function builds(name: string, python: string, expected: Expected): void {
  it(name, () => expectBuilt(python, expected));
}

function endsAs(status: RunResult['status']) {
  return (name: string, python: string, message: RegExp) =>
    it(name, async () => {
      const result = await runFeatures(python);
      expect(result.status, result.error?.message).toBe(status);
      expect(result.error?.message).toMatch(message);
    });
}

export const refuses = endsAs('failed');
export const lacks = endsAs('unsupported');

export const { PI, SQRT2, sqrt, tan, hypot } = Math;
export const degrees = (angle: number) => (angle * PI) / 180;
export const cone = (one: number, two: number, height: number) => (PI * height * (one ** 2 + one * two + two ** 2)) / 3;

/** A solid whose section's area is at most cubic in the height, which Simpson's rule integrates exactly. */
export const prismoid = (height: number, areaAt: (z: number) => number) =>
  (height * (areaAt(0) + 4 * areaAt(height / 2) + areaAt(height))) / 6;

/** The section that a fillet takes off a square edge, and how far its centroid is from either face. */
export const spandrel = (radius: number) => ({
  area: (1 - PI / 4) * radius ** 2,
  inset: (radius * (10 - 3 * PI)) / (12 - 3 * PI),
});

/** A fillet swept round a circle. `side` is 1 when the spandrel lies outside that circle. */
export const turned = (radius: number, blend: number, side: number) =>
  spandrel(blend).area * 2 * PI * (radius + side * spandrel(blend).inset);

export const roundedRectangle = (x: number, y: number, radius: number) => x * y - (4 - PI) * radius ** 2;

/** With every edge filleted. */
export function roundedBox(x: number, y: number, z: number, radius: number): number {
  const [a, b, c] = [x - 2 * radius, y - 2 * radius, z - 2 * radius];
  return a * b * c + 2 * radius * (a * b + b * c + c * a) + PI * radius ** 2 * (a + b + c) + (4 / 3) * PI * radius ** 3;
}
