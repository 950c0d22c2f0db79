/** Runs every pattern's examples as tests, and writes the gallery. See docs/patterns.md. */
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import pLimit from 'p-limit';
import { MockPool } from '../../mock-fusion/index.ts';
import { writeAtomically } from '../../orchestrator/files/index.ts';
import { loadBuiltInPatterns } from '../../orchestrator/patterns/library.ts';
import { type Pattern, picturePath } from '../../orchestrator/patterns/pattern.ts';
import { verifyPattern } from '../../orchestrator/patterns/verify.ts';
import { thumbnail } from '../../orchestrator/views/index.ts';
import type { RunJob, RunResult } from '../../protocol/jobs.ts';
import { driveFaults } from './drive.ts';
import { recordPictures, staleFiles } from './freshness.ts';
import { galleryPages } from './pages.ts';
import { sweep } from './sweep.ts';

const PICTURE_SIZE = { width: 256, height: 192 };

const { values: flags, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    test: { type: 'boolean' },
    check: { type: 'boolean' },
    drive: { type: 'boolean' },
    sweep: { type: 'string' },
    seed: { type: 'string', default: '1' },
    readers: { type: 'boolean' },
  },
});

const { patterns, problems } = await loadBuiltInPatterns();
const writes = !(flags.test || flags.check || flags.drive || flags.sweep || flags.readers);

/** The gallery judges geometry, not speed, so a busy machine must not fail it. */
class PatientPool extends MockPool {
  override run(job: RunJob): Promise<RunResult> {
    return super.run({ ...job, timeout_seconds: 10 * job.timeout_seconds });
  }
}

const mock = new PatientPool();
const drawn = new Set<Pattern>();

async function examine(pattern: Pattern): Promise<{ faults: string[]; note?: string }> {
  if (flags.readers) return (await import('./readers.ts')).readExports(pattern, mock);
  if (flags.drive) return { faults: await driveFaults(pattern, mock) };
  if (flags.sweep) {
    const { built, refused, faults } = await sweep(pattern, Number(flags.sweep), Number(flags.seed), mock);
    return { faults, note: `${built} built, ${refused} refused by name` };
  }
  const { faults, result } = await verifyPattern(pattern, mock);
  if (writes && result?.shapes?.length) {
    await writeAtomically(picturePath(pattern.file), await thumbnail(result.shapes, PICTURE_SIZE));
    drawn.add(pattern);
  }
  return { faults };
}

async function report(pattern: Pattern): Promise<boolean> {
  const { faults, note = '' } = await examine(pattern);
  console.log([`${faults.length ? 'FAIL' : 'ok  '} ${pattern.name} ${note}`.trim(), ...faults].join('\n       '));
  return !faults.length;
}

problems.push(
  ...names.filter((name) => !patterns.some((one) => one.name === name)).map((name) => `No pattern ${name}.`),
);
if (flags.check) {
  problems.push(...staleFiles(patterns).map((file) => `${file} is stale: run "npm run gallery".`));
} else {
  const chosen = patterns.filter(({ name }) => !names.length || names.includes(name));
  const passed = (await pLimit(availableParallelism()).map(chosen, report)).filter(Boolean).length;
  console.log(`${passed} of ${chosen.length} patterns passed`);
  if (passed < chosen.length) process.exitCode = 1;
}
if (writes) {
  await recordPictures(patterns, drawn);
  for (const [file, text] of galleryPages(patterns)) await writeAtomically(file, text);
}
for (const problem of problems) console.error(problem);
if (problems.length) process.exitCode = 1;
await mock.close();
