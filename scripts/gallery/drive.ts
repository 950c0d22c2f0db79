/** Proves that a pattern's Fusion parameters drive it: changing them after a build gives what a fresh build would. */
import { applyParameters } from '../../orchestrator/parameters/index.ts';
import { tidy } from '../../orchestrator/parameters/units.ts';
import type { Pattern } from '../../orchestrator/patterns/index.ts';
import { build, examplesOf } from '../../orchestrator/patterns/verify.ts';
import { extentsOf, volumeOf } from '../../orchestrator/report/figures.ts';
import type { Executor } from '../../protocol/executor.ts';
import type { RunResult } from '../../protocol/jobs.ts';
import type { NumberParameter, ParameterValues } from '../../protocol/parameters.ts';

const NUDGES = [1.06, 0.95];
const SAME = 1e-5;

/** Those that the script adds to the design, under their own names in lower case, and that are in use. */
function fusionParametersOf(pattern: Pattern, values: ParameterValues): NumberParameter[] {
  return pattern.parameters
    .filter((one) => one.kind === 'number')
    .filter(({ name }) => pattern.script.includes(`${name.toLowerCase()}=${name}`))
    .map((one) => ({ ...one, value: Number(values[one.name] ?? one.value) }))
    .filter(({ value }) => value !== 0);
}

/** Each by a different amount, so that no two can be confused. */
function nudged({ integer, value, max = Number.POSITIVE_INFINITY }: NumberParameter, at: number): number {
  if (integer) return value > 2 ? value - 1 : value;
  return Math.min(max, tidy(value * NUDGES[at % 2]! + at / 100));
}

function withEditsAfterBuilding(source: string, parameters: NumberParameter[], values: ParameterValues): string {
  const edits = parameters.map(({ name, unit }) => [name.toLowerCase(), `${values[name]} ${unit ?? ''}`]);
  return `${source}

build = run


def run(context):
    build(context)
    design = adsk.fusion.Design.cast(adsk.core.Application.get().activeProduct)
    edits = ${JSON.stringify(Object.fromEntries(edits))}
    changed = [parameter for parameter in design.userParameters if parameter.name in edits]
    design.modifyParameters(changed, [adsk.core.ValueInput.createByString(edits[one.name]) for one in changed])
`;
}

/** Moving a hole changes neither volume nor size, but it changes how far the round edges are from the origin. */
function figuresOf({ bodies, shapes = [] }: RunResult): number[] {
  const spread = shapes
    .flatMap((shape) => shape.edges)
    .reduce((sum, { center_mm, length_mm }) => sum + length_mm * (1 + Math.hypot(...(center_mm ?? []))), 0);
  return [volumeOf(bodies), ...extentsOf(bodies), spread];
}

async function faultsFrom(pattern: Pattern, start: ParameterValues, mock: Executor): Promise<string[]> {
  const parameters = fusionParametersOf(pattern, start);
  const source = await applyParameters(pattern.source, start);
  const values = Object.fromEntries(parameters.map((one, at) => [one.name, nudged(one, at)]));

  const fresh = await build(await applyParameters(source, values), mock);
  const edited = await build(withEditsAfterBuilding(source, parameters, values), mock);
  const complaints = [fresh, edited].flatMap(({ error, warnings }) => [...(error ? [error] : []), ...warnings]);
  if (complaints.length) return complaints.map(({ message }) => `after changing its Fusion parameters: ${message}`);
  const [wanted, found] = [figuresOf(fresh), figuresOf(edited)];
  if (wanted.every((figure, at) => Math.abs(found[at]! - figure) <= SAME * figure)) return [];
  return [`changing its Fusion parameters gives volume, size and spread ${found}, but a fresh build ${wanted}`];
}

/** From the defaults, and from each example that uses a parameter or a choice which the defaults don't. */
export async function driveFaults(pattern: Pattern, mock: Executor): Promise<string[]> {
  const tried = new Set<string>();
  const faults: string[] = [];
  for (const { values } of examplesOf(pattern)) {
    const names = fusionParametersOf(pattern, values).map(({ name }) => name);
    const inUse = [...names, ...Object.values(values).filter((value) => typeof value === 'string')];
    if (!names.length || inUse.every((name) => tried.has(name))) continue;
    for (const name of inUse) tried.add(name);
    faults.push(...(await faultsFrom(pattern, values, mock)));
  }
  return faults;
}
