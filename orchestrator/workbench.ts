import { MockFusion } from '../mock-fusion/index.ts';
import { messageOf, UserError } from '../protocol/errors.ts';
import type { Executor } from '../protocol/executor.ts';
import type { OpenDesign, SelectedEntity } from '../protocol/open-design.ts';
import type { Run } from '../protocol/run.ts';
import type { ExecutorChoice, Settings } from '../protocol/settings.ts';
import { describeForModel, MOST_LINES, openExecutor } from './executors/index.ts';
import { homePath } from './files/home.ts';
import { cleanScript } from './files/script.ts';
import { type ExecOptions, type Execution, execute } from './loop/execute.ts';
import { planFollowUp } from './loop/follow-up.ts';
import { Journal } from './loop/journal.ts';
import {
  type BuildOrder,
  cleanRequest,
  type MakeOrder,
  type Order,
  type Plan,
  type RefineOrder,
} from './loop/orders.ts';
import { gatherImages, startRun } from './loop/start.ts';
import type { Hooks, Work } from './loop/work.ts';
import { applyParameters } from './parameters/index.ts';
import type { PatternLibrary } from './patterns/index.ts';
import { type ModelStatus, type Models, modelStatus, openModels } from './providers/index.ts';
import type { Outcome } from './runs/outcome.ts';
import { RunStore } from './runs/store.ts';

export type { BuildOrder, ExecOptions, Execution, Hooks, MakeOrder, Outcome, RefineOrder };

type Mock = Pick<MockFusion, 'name' | 'run' | 'settle' | 'close' | 'parse' | 'warmUp'>;

/** What to use in place of what the settings would give. */
interface WorkbenchParts {
  /** Null for no model. */
  models?: Models | null;
  /** Closed with the workbench. */
  mock?: Mock;
}

export interface WorkbenchStatus extends ModelStatus {
  executor: Executor['name'];
  executor_note: string;
  /** False when Fusion is asked for, and out of reach. */
  executor_ready: boolean;
}

const NO_OPEN_DESIGN = 'Only Fusion has an open design to edit, and the executor is the mock.';

function describe(executor: Executor, signal?: AbortSignal): Promise<OpenDesign> {
  if (!executor.describe) throw new UserError(NO_OPEN_DESIGN);
  return executor.describe({ signal });
}

/**
 * All that the command line, the panel and MCP can do. It keeps one mock warm for as long as it lives.
 * A method that starts a run rejects only for bad input. Once the run exists, any trouble becomes its status.
 */
export class Workbench {
  readonly mock: Mock;
  readonly runs = new RunStore();
  /** A connection that only looks, so that asking for the selection never disturbs a run. */
  private onlooker?: Executor;

  constructor(
    readonly settings: Settings,
    private readonly parts: WorkbenchParts = {},
  ) {
    this.mock = parts.mock ?? new MockFusion({ limits: settings.limits });
  }

  warmUp(): void {
    this.mock.warmUp();
  }

  /** Read afresh each time, since the user may have added a pattern meanwhile. */
  async library(): Promise<PatternLibrary> {
    const { loadLibrary } = await import('./patterns/index.ts');
    return loadLibrary({ folders: this.settings.pattern_folders });
  }

  /** The main job: a request becomes a measured part. */
  async make(order: MakeOrder, hooks: Hooks = {}): Promise<Outcome> {
    const start = { request: cleanRequest(order.request, this.settings.limits), target: order.target ?? 'new' };
    return this.run({ start, usesModel: true }, order, hooks);
  }

  /** A new run that goes on from a stored one. */
  async refine(reference: string, order: RefineOrder = {}, hooks: Hooks = {}): Promise<Outcome> {
    const parent = await this.runs.load(reference);
    return this.run(await planFollowUp(parent, order, this.settings.limits), order, hooks, parent);
  }

  /** A stored run from a finished script, with no model. */
  async build(order: BuildOrder, hooks: Hooks = {}): Promise<Outcome> {
    const { limits } = this.settings;
    const { requirements = [], target = 'new' } = order;
    const script = await applyParameters(cleanScript(order.script, limits), order.values ?? {}, { limits });
    if (!script.trim()) throw new UserError('The script is empty.');
    const start = { request: cleanRequest(order.request, limits), requirements, target };
    return this.run({ start, given: { script }, usesModel: false }, order, hooks);
  }

  /** Runs a script and stores nothing. Of the static checks only safety applies. */
  async exec(script: string, options: ExecOptions = {}): Promise<Execution> {
    return this.withExecutor(options.executor ?? 'mock', (executor) => {
      if (options.target === 'open' && executor.name === 'mock') throw new UserError(NO_OPEN_DESIGN);
      return execute(script, options, { executor, parser: this.mock, limits: this.settings.limits });
    });
  }

  describeDesign(): Promise<OpenDesign> {
    return this.withExecutor('fusion', (executor) => describe(executor));
  }

  /** What is selected in Fusion. Nothing, when Fusion is away or busy. */
  async selection(): Promise<SelectedEntity[]> {
    try {
      if (!this.onlooker) {
        const { executor } = await this.open(this.settings.executor);
        if (executor === this.mock) return [];
        // Another call may have connected meanwhile.
        if (this.onlooker) await executor.close();
        this.onlooker ??= executor;
      }
      return (await this.onlooker.selection?.()) ?? [];
    } catch {
      await this.closeOnlooker();
      return [];
    }
  }

  async status(): Promise<WorkbenchStatus> {
    const executor = await this.withExecutor(this.settings.executor, async ({ name }, reason) => {
      return { executor: name, executor_note: reason, executor_ready: true };
    }).catch((error) => ({ executor: 'fusion' as const, executor_note: messageOf(error), executor_ready: false }));
    return { ...modelStatus(this.settings, this.parts.models), ...executor };
  }

  async close(): Promise<void> {
    await Promise.all([this.closeOnlooker(), this.mock.close()]);
  }

  private async closeOnlooker(): Promise<void> {
    const { onlooker } = this;
    this.onlooker = undefined;
    await onlooker?.close().catch(() => {});
  }

  private open(choice: ExecutorChoice): ReturnType<typeof openExecutor> {
    return openExecutor(choice, { mock: this.mock, home: homePath(), limits: this.settings.limits });
  }

  /** Fusion is looked for anew each time, since it may have been started or closed. */
  private async withExecutor<T>(choice: ExecutorChoice, use: (executor: Executor, reason: string) => Promise<T>) {
    const { executor, reason } = await this.open(choice);
    try {
      return await use(executor, reason);
    } finally {
      if (executor !== this.mock) await executor.close();
    }
  }

  private async run(plan: Plan, order: Order, hooks: Hooks, parent: Run | null = null): Promise<Outcome> {
    const { settings, mock, runs } = this;
    const { limits } = settings;
    const configured = () => (this.parts.models === undefined ? openModels(settings) : this.parts.models);
    const models = plan.usesModel ? configured() : null;
    const isEdit = plan.start.target === 'open';
    // The mock starts while the request is being read.
    this.warmUp();
    const { carryOut } = await import('./loop/carry-out.ts');
    const start = { ...plan.start, selection: order.selection ?? plan.start.selection ?? null };
    if (order.print) start.print_profile = await (await import('./print/profile.ts')).loadProfile(order.print);
    const images = await gatherImages(runs, parent, order, limits);

    const choice = order.executor ?? settings.executor;
    return this.withExecutor(isEdit && choice === 'auto' ? 'fusion' : choice, async (executor, reason) => {
      hooks.onEvent?.({ type: 'progress', message: reason });
      const design = isEdit ? await describe(executor, hooks.signal) : undefined;
      const run = await startRun(runs, { ...start, executor: executor.name }, images);
      if (design && design.selection.length > MOST_LINES) {
        run.notes.push(`The model was told of only the first ${MOST_LINES} things that are selected.`);
      }
      const work: Work = {
        journal: new Journal(run, runs, settings, hooks),
        needsReview: order.review ?? isEdit,
        design: design && { id: design.id, description: describeForModel(design) },
        executor,
        models,
        limits,
        parser: mock,
        given: plan.given,
        patterns: [],
        pictures: [],
        results: new Map(),
      };
      return carryOut(work, {
        mock,
        library: () => this.library(),
        takesDefaults: order.yes ?? false,
        bringsPictures: Boolean(order.images?.length),
      });
    });
  }
}
