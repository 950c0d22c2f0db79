import { MockFusion, type MockRunOptions } from '../../mock-fusion/index.ts';
import type { Outputs, RunJob, RunResult } from '../../protocol/jobs.ts';

/** One for each of vitest's workers. It starts on first use, and ends with the process. */
export const mock = new MockFusion({ isBrief: true });

export interface SnippetOptions extends MockRunOptions {
  outputs?: Outputs;
  /** By default 'open' if there is a `setup` or a `startup`, so that the snippet meets that design. */
  target?: RunJob['target'];
  timeoutSeconds?: number;
}

export function jobOf(script: string, more: Partial<RunJob> = {}): RunJob {
  return { script, target: 'new', timeout_seconds: 120, outputs: {}, ...more };
}

export function runScript(script: string, outputs: Outputs = {}): Promise<RunResult> {
  return mock.run(jobOf(script, { outputs }));
}

const RETURNED = 'returned: ';

const EPILOGUE = `
import adsk.core, adsk.fusion, json, math

def P(x, y, z=0):
    return adsk.core.Point3D.create(x, y, z)

def V(value):
    inputs = adsk.core.ValueInput
    return inputs.createByString(value) if isinstance(value, str) else inputs.createByReal(value)

def collection(*items):
    return adsk.core.ObjectCollection.createWithArray(list(items))

def run(context):
    app = adsk.core.Application.get()
    design = adsk.fusion.Design.cast(app.activeProduct)
    value = snippet(app, design, design and design.rootComponent)
    if value is not None:
        print('${RETURNED}' + json.dumps(value))
`;

/** A whole script around some lines of Python. The first of them is the script's line 2. */
export function scriptOf(body: string): string {
  const lines = body
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const indent = /^ */.exec(lines[0] ?? '')![0].length;
  return `def snippet(app, design, root):\n${lines.map((line) => `    ${line.slice(indent)}`).join('\n')}\n${EPILOGUE}`;
}

export function runSnippet(body: string, options: SnippetOptions = {}): Promise<RunResult> {
  const { outputs = {}, timeoutSeconds = 120, target = options.setup || options.startup ? 'open' : 'new' } = options;
  return mock.run(jobOf(scriptOf(body), { outputs, target, timeout_seconds: timeoutSeconds }), options);
}

/** Like `runSnippet`, but throws unless the snippet ran. */
export async function build(body: string, options?: SnippetOptions): Promise<RunResult> {
  const result = await runSnippet(body, options);
  if (result.error) throw new Error(`${result.status} at line ${result.error.line}: ${result.error.message}`);
  return result;
}

/** What the snippet returns, by way of JSON. */
export async function evaluate<T = unknown>(body: string, options?: SnippetOptions): Promise<T> {
  const { output } = await build(body, options);
  const start = output.lastIndexOf(RETURNED);
  return start < 0 ? (null as T) : JSON.parse(output.slice(start + RETURNED.length));
}
