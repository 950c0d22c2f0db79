/**
 * Kills each of partwright's processes at seeded random moments, fills the disk, and runs two commands at once.
 * It needs `sh`, `ps` and CPython, so it runs on Linux and macOS.
 */
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Option, program } from 'commander';
import { positiveInteger } from '../../orchestrator/cli/options.ts';
import { messageOf } from '../../protocol/errors.ts';
import type { Recovery } from './aftermath.ts';
import { fullDisks } from './disks.ts';
import { Trials, VICTIMS, type Victim } from './trials.ts';

const MOST_DRAWS = 10;

const {
  kills,
  first,
  seed,
  victim: only,
} = program
  .name('npm run faults --')
  .option('--kills <count>', 'how many kills, taking the victims in turn', positiveInteger, 200)
  .option('--first <number>', 'the number of the first kill, to repeat one or to go on', positiveInteger, 1)
  .option('--seed <text>', 'decides the moments', 'partwright')
  .addOption(new Option('--victim <name>', "only this victim's kills, and no other trial").choices(VICTIMS))
  .addOption(new Option('--short', 'one kill of each victim').implies({ kills: VICTIMS.length }))
  .parse()
  .opts<{ kills: number; first: number; seed: string; victim?: Victim }>();

const home = mkdtempSync(join(tmpdir(), 'partwright-faults-'));
const trials = await Trials.start(home);
const total = { passed: 0, failed: 0, iterations: 0, refined: 0 };

const draw = (...keys: number[]) =>
  createHash('sha256')
    .update([seed, ...keys].join())
    .digest()
    .readUInt32BE() /
  2 ** 32;

async function killSometime(victim: Victim, number: number): Promise<Recovery> {
  for (let tries = 0; tries < MOST_DRAWS; tries++) {
    const recovery = await trials.kill(victim, draw(number, tries));
    if (recovery) return recovery;
  }
  throw new Error('The victim was never there to be killed.');
}

async function record(name: string, trial: Promise<Recovery> | Promise<void>): Promise<void> {
  try {
    const { iterations = 0, refined = 0 } = (await trial) ?? {};
    total.passed++;
    total.iterations += iterations;
    total.refined += refined;
    console.log(`ok      ${name}`);
  } catch (error) {
    total.failed++;
    console.log(`FAILED  ${name}: ${messageOf(error)}`);
  }
}

async function tryTheStore(): Promise<void> {
  await record('two commands at once', trials.together(2, 'mock'));
  for (const disk of fullDisks(home)) await record(disk.name, trials.fillDisk(disk));
  await record('two commands at once, with Fusion', trials.together(2, 'fusion'));
}

try {
  if (!only) await tryTheStore();
  const numbers = Array.from({ length: kills }, (_, index) => first + index);
  // By victim, so that Fusion is seldom started.
  for (const victim of only ? [only] : VICTIMS) {
    for (const number of numbers.filter((each) => VICTIMS[(each - 1) % VICTIMS.length] === victim)) {
      await record(`kill ${number}: ${victim}`, killSometime(victim, number));
    }
  }
} finally {
  await trials.close();
  rmSync(home, { recursive: true, force: true });
}
console.log(`${total.iterations} stored iterations opened, and refine finished ${total.refined} runs.`);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed ? 1 : 0;
