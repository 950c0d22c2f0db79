/** The command line from a cold start: the first example, the loop around a model, and a large store. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RunStore } from '../orchestrator/runs/store.ts';
import { packagePath } from '../protocol/package-path.ts';
import { blocksScript, fence, PASS } from '../tests/support/scripted-model.ts';
import { type Benchmark, type CommandOptions, type Measurement, median, timedCommand } from './harness.ts';

const EXAMPLE = 'a 50 x 30 x 20 mm box with 2 mm fillets on all edges';
/** Quicker than any real model, which leaves the mock the least time to warm up in. */
const MODEL_MS = 2000;
const ITERATIONS = 5;
const MANY_RUNS = 10_000;

async function inNewHome(measure: (home: string) => Promise<Measurement>): Promise<Measurement> {
  const home = mkdtempSync(join(tmpdir(), 'partwright-bench-'));
  try {
    return await measure(home);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

function timeCli(home: string, args: string[], options?: CommandOptions): Promise<Measurement> {
  return timedCommand([packagePath('dist', 'cli.js'), ...args], { env: { PARTWRIGHT_HOME: home }, ...options });
}

const timeExample = () =>
  inNewHome((home) => timeCli(home, ['make', EXAMPLE, '--provider', 'offline', '--out', join(home, 'out')]));

/** A process's first iteration, until the run is stored, less the model: prompts, checks, build, measures, pictures. */
async function timeAroundModel(home: string): Promise<Measurement> {
  const corners = [
    [8, 8],
    [72, 8],
    [8, 42],
    [72, 42],
  ];
  const requirements = [
    { kind: 'bodies', count: 1 },
    { kind: 'size', length_mm: 80, width_mm: 50, height_mm: 30 },
    { kind: 'wall', thickness_mm: 4 },
    { kind: 'holes', diameter_mm: 5, count: 4, through: true, positions_mm: corners },
  ];
  const bracket = blocksScript(
    [
      [0, 0, 0, 80, 50, 4],
      [38, 0, 4, 4, 50, 26],
    ],
    corners.map((at) => [...at, 4, 5, 4]),
  );
  const replies = join(home, 'replies.json');
  writeFileSync(
    replies,
    JSON.stringify({ delay_ms: MODEL_MS, read: { requirements }, write: fence(bracket), judge: PASS }),
  );
  const command = `"${process.execPath}" "${packagePath('tests', 'support', 'model-program.mjs')}" "${replies}"`;
  const beginnings: number[] = [];
  const onProgress = (text: string) => {
    if (text.includes('Writing the script')) beginnings.push(Date.now());
  };
  const args = ['make', 'a bracket', '--command', command, '--out', join(home, 'out')];
  const { peak_mb } = await timeCli(home, args, { repeats: ITERATIONS, onProgress });
  const store = new RunStore(join(home, 'runs'));
  const runs = await Promise.all((await store.list({ limit: ITERATIONS })).map(({ id }) => store.load(id)));
  const times = runs.map(({ calls, finished_at }) => {
    const modelMs = calls.reduce((sum, call) => sum + (call.purpose === 'read' ? 0 : 1000 * call.seconds), 0);
    return Date.parse(finished_at!) - beginnings.pop()! - modelMs;
  });
  return { ms: median(times), peak_mb };
}

function timeWithRuns(count: number, args: string[]): Promise<Measurement> {
  const run = readFileSync(packagePath('tests', 'fixtures', 'formats', 'run-v1', 'run.json'));
  return inNewHome((home) => {
    for (let i = 0; i < count; i++) {
      const folder = join(home, 'runs', `20260101-120000-${String(i).padStart(5, '0')}`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, 'run.json'), run);
    }
    return timeCli(home, args);
  });
}

function within(name: string, compares: keyof Measurement, most: number, time: () => Promise<Measurement>): Benchmark {
  return {
    name,
    baseline: `${most} ${compares === 'ms' ? 'ms' : 'MB'}`,
    target: 1,
    compares,
    async measure() {
      const work = await time();
      return { work, baseline: { ...work, [compares]: most } };
    },
  };
}

function growth(args: string[], fewer: number, target: number): Benchmark {
  return {
    name: `\`${args.join(' ')}\` with ${MANY_RUNS} stored runs`,
    baseline: `with ${fewer}`,
    target,
    measure: async () => ({ work: await timeWithRuns(MANY_RUNS, args), baseline: await timeWithRuns(fewer, args) }),
  };
}

export default [
  within('`--help`', 'ms', 150, () => inNewHome((home) => timeCli(home, ['--help'], { repeats: 15 }))),
  within('`make --help`', 'ms', 150, () => inNewHome((home) => timeCli(home, ['make', '--help'], { repeats: 15 }))),
  within('`make` of the first example', 'ms', 4000, timeExample),
  within('`make` of the first example, memory', 'peak_mb', 700, timeExample),
  within('the first iteration on a bracket, less the model', 'ms', 1000, () => inNewHome(timeAroundModel)),
  growth(['runs'], 20, 2),
  growth(['runs', '--json'], MANY_RUNS / 10, 10),
] satisfies Benchmark[];
