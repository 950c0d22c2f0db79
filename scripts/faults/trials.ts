import assert from 'node:assert/strict';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { loadSettings } from '../../orchestrator/settings/index.ts';
import { Workbench } from '../../orchestrator/workbench.ts';
import { FusionHost } from '../../tests/support/stand-in-fusion.ts';
import { assertIsExplained, assertIsRight, openRuns, type Recovery, recover } from './aftermath.ts';
import type { Disk } from './disks.ts';
import { Make, MODEL_COMMAND, type Moment } from './make.ts';
import { childrenOf, kill, leftBehind } from './processes.ts';

export const VICTIMS = ['orchestrator', 'mock-python', 'mock-kernel', 'add-in', 'orchestrator-with-fusion'] as const;
export type Victim = (typeof VICTIMS)[number];
type Executor = 'mock' | 'fusion';

const CAUSE = /mock's (python|kernel) process ended|Fusion is gone|connection file is stale/;

/** Each trial starts with an empty store, and throws if a promise is broken. */
export class Trials {
  private host?: FusionHost;
  private readonly paces = new Map<Executor, number[]>();

  private constructor(
    private readonly home: string,
    /** Its mock stays warm, which makes `refine` several times cheaper than from the command line. */
    private readonly bench: Workbench,
  ) {}

  static async start(home: string): Promise<Trials> {
    process.env.PARTWRIGHT_HOME = home;
    const settings = await loadSettings({ writer: { command: MODEL_COMMAND }, executor: 'auto' });
    return new Trials(home, new Workbench(settings));
  }

  /** Undisturbed commands, which also show how long each step takes. */
  async together(count: number, executor: Executor): Promise<void> {
    await this.prepare(executor);
    const makes = Array.from({ length: count }, () => new Make(this.home, executor));
    const answers = await Promise.all(makes.map((make) => make.answer));
    const runs = await openRuns();
    assert.deepEqual(runs.map(({ id }) => id).sort(), answers.map((answer) => answer?.run).sort());
    runs.forEach(assertIsRight);
    if (this.host) assert.equal(await this.partsInFusion(), count);
    this.paces.set(executor, makes[0]!.pace);
  }

  /** Undefined if the victim was not there at that moment. `when` runs from 0 to 1. */
  async kill(victim: Victim, when: number): Promise<Recovery | undefined> {
    const executor = victim === 'add-in' || victim.endsWith('fusion') ? 'fusion' : 'mock';
    if (!this.paces.has(executor)) await this.together(1, executor);
    const pace = this.paces.get(executor)!;
    const moment: Moment = { step: Math.floor(when * pace.length), share: (when * pace.length) % 1 };
    await this.prepare(executor);

    const make = new Make(this.home, executor);
    await make.reach(moment, pace);
    const children = childrenOf(victim === 'add-in' ? this.host!.pid : make.pid);
    const isOrchestrator = victim.startsWith('orchestrator');
    const mockProcess = children.find(({ command }) => command.includes(`${victim}.js`));
    const pid = isOrchestrator ? make.pid : victim === 'add-in' ? this.host!.pid : mockProcess?.pid;
    const wasHit = !make.hasEnded && pid !== undefined && kill(pid);
    const answer = await make.answer;
    if (!wasHit) return undefined;

    if (victim === 'add-in') await this.quitFusion();
    assert.deepEqual(await leftBehind([make.pid, ...children.map((child) => child.pid)]), []);
    if (!isOrchestrator) assertIsExplained(answer, CAUSE);
    if (victim === 'add-in') await this.startFusion();
    const recovery = await recover(make, this.bench);
    if (this.host && recovery.refined && !recovery.wasAccepted) {
      assert.equal(await this.partsInFusion(), 1, 'An attempt is left in Fusion.');
    }
    return recovery;
  }

  async fillDisk({ wrapper, cause }: Disk): Promise<Recovery> {
    await this.prepare('mock');
    const make = new Make(this.home, 'mock', wrapper);
    const answer = await make.answer;
    assertIsExplained(answer, cause);
    assert.notEqual(answer?.status, 'ok', 'The command claims files that it had no room for.');
    assert.deepEqual(await leftBehind([make.pid]), []);
    return recover(make, this.bench);
  }

  async close(): Promise<void> {
    await Promise.all([this.bench.close(), this.quitFusion()]);
  }

  private async prepare(executor: Executor): Promise<void> {
    for (const name of ['runs', 'partwright-out']) rmSync(join(this.home, name), { recursive: true, force: true });
    mkdirSync(this.home, { recursive: true });
    if (executor === 'mock') await this.quitFusion();
    else if (this.host) await this.host.restart();
    else await this.startFusion();
  }

  private async startFusion(): Promise<void> {
    this.host = await FusionHost.start({ home: this.home });
  }

  private async quitFusion(): Promise<void> {
    const { host } = this;
    this.host = undefined;
    await host?.close();
  }

  private partsInFusion(): Promise<number> {
    return this.host!.asUser('return sum(each.design.rootComponent.bRepBodies.count for each in app.documents)');
  }
}
