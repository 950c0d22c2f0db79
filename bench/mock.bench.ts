/** The mock against the kernel that it is built on. */
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { MockFusion, MockPool } from '../mock-fusion/index.ts';
import type { RunJob } from '../protocol/jobs.ts';
import { packagePath } from '../protocol/package-path.ts';
import { type Benchmark, command, timed, timedCommands, timedInTurn, timedOnce } from './harness.ts';

const mock = new MockFusion();
const scriptPath = (name: string) => packagePath('bench', 'scripts', `${name}.py`);

function jobOf(name: string, holeRows?: number): RunJob {
  const source = readFileSync(scriptPath(name), 'utf8');
  const script = holeRows ? source.replace('ROWS = 5', `ROWS = ${holeRows}`) : source;
  return { script, target: 'new', timeout_seconds: 600, outputs: {} };
}

async function volumeOf(job: RunJob, executor: MockFusion | MockPool = mock): Promise<number> {
  const { error, bodies } = await executor.run(job);
  if (error || bodies.length !== 1) throw new Error(error?.message ?? `It built ${bodies.length} bodies.`);
  return bodies[0]!.volume_mm3;
}

function warmRun(name: string, solid: 'box' | 'plate' | 'gear'): Benchmark {
  return {
    name: `warm run: ${name}`,
    baseline: 'the same built and measured with replicad',
    target: 1.5,
    async measure() {
      const job = jobOf(solid);
      const work = await timed(() => volumeOf(job), { repeats: 1 });
      const volume = await volumeOf(job);
      await mock.close();
      const { buildAndMeasure } = await import('./replicad-solids.ts');
      const expected = buildAndMeasure(solid).volume;
      if (Math.abs(volume / expected - 1) > 1e-6) throw new Error(`The solids differ: ${volume} and ${expected} mm³.`);
      const baseline = await timed(() => buildAndMeasure(solid), { repeats: 1 });
      const [ours, theirs] = await timedInTurn([() => volumeOf(job), () => buildAndMeasure(solid)], 31);
      return { work: { ...work, ms: ours! }, baseline: { ...baseline, ms: theirs! } };
    },
  };
}

async function inScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'partwright-bench-'));
  return use(folder).finally(() => rmSync(folder, { recursive: true }));
}

function exec(files: string[], home: string): () => Promise<void> {
  return command([packagePath('dist', 'cli.js'), 'exec', '--json', ...files], { env: { PARTWRIGHT_HOME: home } });
}

const BOOT_KERNEL = "const { default: start } = await import('replicad-opencascadejs'); await start(); process.exit();";
const MANY_FILES = 12 * availableParallelism();

function coldExec(name: string, script: string, target?: number): Benchmark {
  return {
    name: `cold \`exec\` of ${name}`,
    baseline: 'booting the kernel alone',
    target,
    measure: () =>
      inScratchFolder(async (home) => {
        const boot = command(['--input-type=module', '-e', BOOT_KERNEL]);
        const [work, baseline] = await timedCommands([exec([scriptPath(script)], home), boot], 15);
        return { work: work!, baseline: baseline! };
      }),
  };
}

export default [
  warmRun('filleted box', 'box'),
  warmRun('100-hole plate', 'plate'),
  warmRun('40-tooth gear', 'gear'),
  coldExec('a box', 'plain_box', 2),
  coldExec('a filleted box', 'box'),
  {
    name: 'a plate with 1,000 holes',
    baseline: '100 holes',
    target: 12,
    measure: async () => ({
      baseline: await timed(() => volumeOf(jobOf('plate'))),
      work: await timed(() => volumeOf(jobOf('plate', 50)), { repeats: 3 }),
    }),
  },
  {
    name: 'memory over 1,000 scripts in one mock',
    baseline: 'the first 50',
    target: 1.1,
    compares: 'peak_mb',
    async measure() {
      const job = jobOf('box');
      const run = async (count: number) => {
        for (let turn = 0; turn < count; turn++) await volumeOf(job);
      };
      const baseline = await timedOnce(() => run(50));
      return { baseline, work: await timedOnce(() => run(950)) };
    },
  },
  {
    name: `\`exec\` of ${MANY_FILES} plates on ${availableParallelism()} cores`,
    baseline: 'one after another in one mock',
    measure: () =>
      inScratchFolder(async (folder) => {
        const files = Array.from({ length: MANY_FILES }, (_, index) => join(folder, `${index}.py`));
        for (const file of files) copyFileSync(scriptPath('plate'), file);
        const [work] = await timedCommands([exec(files, folder)], 1);
        const single = new MockPool({ size: 1 });
        return {
          work: work!,
          baseline: await timedOnce(() => Promise.all(files.map(() => volumeOf(jobOf('plate'), single)))),
        };
      }),
  },
] satisfies Benchmark[];
