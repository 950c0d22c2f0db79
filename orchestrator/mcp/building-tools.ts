/** Tools that start a run, or wait for one. */
import type { CallToolResult, McpServer, ServerContext } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { UserError } from '../../protocol/errors.ts';
import type { Requirement } from '../../protocol/requirements.ts';
import { parseRequirements } from '../../validators/requirements/index.ts';
import type { Hooks, Outcome, Workbench } from '../workbench.ts';
import { runResult } from './results.ts';
import type { RunsAtWork } from './runs-at-work.ts';

const BUILDS_ANEW = { readOnlyHint: false, destructiveHint: false, openWorldHint: false };

const run = z.string().describe('The id of a run');
const script = z.string().describe('The whole Python source');
const executor = z
  .enum(['auto', 'mock', 'fusion'])
  .optional()
  .describe('In Fusion each part gets a new document. "auto" is Fusion when it is running');
const values = z
  .record(z.string(), z.union([z.number(), z.boolean(), z.string(), z.array(z.number()), z.array(z.array(z.number()))]))
  .describe('Parameters by name, as in {"LENGTH": 60, "WALL": "0.1in"}');
const requirements = z
  .array(z.looseObject({ kind: z.string() }))
  .optional()
  .describe(
    'What to measure on the solid, as in [{"kind": "size", "length_mm": 50, "width_mm": 30, "height_mm": 5}, ' +
      '{"kind": "holes", "diameter_mm": 5.2, "count": 4, "through": true}]. read_guide has every kind',
  );

function requirementsOf(given: unknown[] = []): Requirement[] {
  return given.length ? parseRequirements(given, '`requirements`') : [];
}

async function sourceOf(bench: Workbench, given: { script?: string; pattern?: string }): Promise<string> {
  if ((given.script === undefined) === (given.pattern === undefined))
    throw new UserError('Give either `script` or `pattern`.');
  const source = given.script ?? (await bench.library()).get(given.pattern!)?.script;
  if (source === undefined) throw new UserError(`There is no pattern "${given.pattern}". Call search_patterns.`);
  return source;
}

/** Only `edit_design` may touch the user's design, since that is the tool which a client asks them about. */
async function refuseEdits(bench: Workbench, id: string): Promise<void> {
  if ((await bench.runs.load(id)).target !== 'open') return;
  throw new UserError('That run is an edit of the open design. Call describe_design, then edit_design.');
}

export function addBuildingTools(server: McpServer, bench: Workbench, runs: RunsAtWork): void {
  async function build(begin: (hooks: Hooks) => Promise<Outcome>, context: ServerContext): Promise<CallToolResult> {
    return runResult(bench.runs, await runs.start(begin, context), false);
  }

  server.registerTool(
    'run_script',
    {
      title: 'Run a script',
      description:
        'Check a script or a pattern, build it in an empty design, and measure it. Returns the id of the run, each ' +
        "body's size and volume, a verdict on each requirement, and a picture of four views; or the error and its line.",
      inputSchema: z.strictObject({
        script: script.optional(),
        pattern: z.string().optional().describe('The name of a pattern, in place of a script'),
        name: z.string().optional().describe('What to call the part'),
        values: values.optional(),
        requirements,
        executor: executor.default('mock'),
      }),
      annotations: BUILDS_ANEW,
    },
    async (given, context) => {
      const order = {
        script: await sourceOf(bench, given),
        request: given.name || given.pattern || 'A script from an agent',
        values: given.values,
        requirements: requirementsOf(given.requirements),
        executor: given.executor,
      };
      return build((hooks) => bench.build(order, hooks), context);
    },
  );

  server.registerTool(
    'set_parameters',
    {
      title: 'Set parameters',
      description: "Build a run's script again with other parameter values. Returns a new run, as run_script does.",
      inputSchema: z.strictObject({ run, values, executor: executor.default('mock') }),
      annotations: BUILDS_ANEW,
    },
    async ({ run: id, ...order }, context) => {
      await refuseEdits(bench, id);
      return build((hooks) => bench.refine(id, order, hooks), context);
    },
  );

  server.registerTool(
    'edit_design',
    {
      title: 'Edit the open design',
      description:
        "Run a script on the user's open design in Fusion, as one undo step. It is taken back if it fails or misses " +
        'a requirement. The script makes only the change; requirements are about the whole design.',
      inputSchema: z.strictObject({ script, change: z.string().describe('The change, in a few words'), requirements }),
      annotations: { readOnlyHint: false, destructiveHint: true, openWorldHint: false },
    },
    (given, context) => {
      const order = { script: given.script, request: given.change, requirements: requirementsOf(given.requirements) };
      return build(
        (hooks) => bench.build({ ...order, target: 'open', executor: 'fusion', review: false }, hooks),
        context,
      );
    },
  );

  server.registerTool(
    'make',
    {
      title: 'Make a part from words',
      description:
        "Hand a request in plain words to partwright's own loop, which writes, builds, measures and mends the script " +
        'with the model that the user has set up. With none, it builds only what one pattern covers exactly, and ' +
        'otherwise declines: then write the script yourself. With `run`, it changes that part or answers its questions.',
      inputSchema: z.strictObject({
        request: z.string().optional().describe('The part with its sizes, or the change to it'),
        run: run.optional(),
        answers: z.array(z.string()).optional().describe('One for each of the run\'s questions; "" takes the default'),
        print: z.string().optional().describe('Design for this printer profile: "default", "prusa-mk4+petg"'),
        executor,
      }),
      annotations: { ...BUILDS_ANEW, openWorldHint: true },
    },
    async ({ run: id, ...order }, context) => {
      if (id === undefined) {
        if (order.answers?.length) throw new UserError('`answers` needs `run`: the run that asked the questions.');
        return build((hooks) => bench.make({ ...order, request: order.request ?? '' }, hooks), context);
      }
      await refuseEdits(bench, id);
      return build((hooks) => bench.refine(id, order, hooks), context);
    },
  );

  server.registerTool(
    'get_run',
    {
      title: 'Get a run',
      description:
        'Wait for a run whose status is "running", or cancel it. For any other run, its results and its script.',
      inputSchema: z.strictObject({ run, cancel: z.boolean().default(false) }),
      annotations: BUILDS_ANEW,
    },
    async ({ run: reference, cancel }, context) => {
      const { id } = await bench.runs.load(reference);
      const ours = await runs.resume(id, context, cancel);
      const found = ours ?? (await bench.runs.load(id));
      if (!ours && found.status === 'running') {
        throw new UserError(`Run ${id} is at work in the panel or another program. Ask again when it has ended.`);
      }
      return runResult(bench.runs, found, true);
    },
  );
}
