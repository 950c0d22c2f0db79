/** Only the model is scripted. The checks, the mock, the measuring, the pictures and the store are real. */
import sharp from 'sharp';
import { describe, expect, test, vi } from 'vitest';
import { cuttingPoint } from '../../../orchestrator/loop/pictures.ts';
import { PRACTICE_SCRIPT } from '../../../orchestrator/loop/practise.ts';
import { EXAMPLE_SCRIPT } from '../../../orchestrator/prompts/writer-system.ts';
import { loadSettings } from '../../../orchestrator/settings/index.ts';
import { type Hooks, type MakeOrder, Workbench } from '../../../orchestrator/workbench.ts';
import type { RunEvent } from '../../../protocol/events.ts';
import type { RunResult } from '../../../protocol/jobs.ts';
import { ModelError } from '../../../protocol/model.ts';
import { bestAttempt, type Run } from '../../../protocol/run.ts';
import type { SettingsFile } from '../../../protocol/settings.ts';
import { useCleanEnvironment } from '../../support/clean-environment.ts';
import { mock as realMock, runScript } from '../../support/mock.ts';
import { chatSays, claudeSays, httpError, modelServer } from '../../support/model-server.ts';
import { blocksScript, fence, PASS, rejection, ScriptedModel } from '../../support/scripted-model.ts';

useCleanEnvironment();

type Replies = ConstructorParameters<typeof ScriptedModel>[0];

const SIZE = { kind: 'size', length_mm: 40, width_mm: 30, height_mm: 5 };
const HOLE = { kind: 'holes', diameter_mm: 6, count: 1 };
const READING = { title: 'Plate', requirements: [{ kind: 'bodies', count: 1 }, SIZE, HOLE], looks: ['Is it flat?'] };
const plate = (height = 5, hole = 6, x = 20, ending = '') =>
  blocksScript([[0, 0, 0, 40, 30, height]], [[x, 15, height, hole, height]], ending);
const plainPicture = () => sharp({ create: { width: 400, height: 300, channels: 3, background: 'grey' } }).png();
const statuses = (run: Run) => run.attempts.map((attempt) => attempt.status);

const built = new Map<string, RunResult>();

/** The tests build the same few plates again and again, and the mock gives the same answer each time. */
const mock = {
  name: 'mock',
  async run(job, options) {
    const key = JSON.stringify(job);
    if (!built.has(key)) built.set(key, await realMock.run(job, options));
    return structuredClone(built.get(key));
  },
  parse: (source: string) => realMock.parse(source),
  warmUp() {},
} as typeof realMock;

async function setUp(replies: Replies, flags: SettingsFile = {}, executor = mock) {
  const model = new ScriptedModel({ read: [READING], write: [fence(plate())], judge: [PASS], ...replies });
  const bench = new Workbench(await loadSettings(flags), { mock: executor, models: { writer: model, judge: model } });
  const make = async (order: Partial<MakeOrder> = {}, hooks: Hooks = {}) =>
    (await bench.make({ request: 'a plate with a hole', ...order }, hooks)).run;
  return { model, bench, make };
}

/** The mock, with something done to each of its results. */
function tampered(change: (result: RunResult) => Partial<RunResult>): typeof mock {
  const run: typeof mock.run = async (job, options) => {
    const result = await mock.run(job, options);
    return { ...result, ...change(result) };
  };
  return { ...mock, run } as typeof mock;
}

test('through the Anthropic SDK: a rate limit, a repair, a verdict that sends the part back, and a pass', async () => {
  const broken = plate(5, 6, 20, '    print("height", HEIGHT)\n    print(1 / (HEIGHT - 5))\n');
  const replies = [
    READING,
    fence(broken),
    fence(plate(5, 6, 8)),
    rejection('The hole is off centre.'),
    fence(plate()),
    PASS,
  ];
  const server = await modelServer([
    httpError(429, 'rate_limit_error', 'Slow down'),
    ...replies.map((reply) => claudeSays(typeof reply === 'string' ? reply : JSON.stringify(reply))),
  ]);
  vi.stubEnv('ANTHROPIC_API_KEY', 'dummy-key-for-tests');
  vi.stubEnv('ANTHROPIC_BASE_URL', server.url);
  const bench = new Workbench(await loadSettings(), { mock });
  const events: RunEvent[] = [];
  const request = 'a plate with a hole in its middle (my key is dummy-key-for-tests)';
  const { run, result } = await bench.make({ request }, { onEvent: (event) => events.push(event) });

  expect(run).toMatchObject({ status: 'ok', best: 3, writer: 'anthropic/claude-opus-5-5' });
  expect(statuses(run)).toEqual(['failed', 'built', 'accepted']);
  expect(result!.bodies[0]!.volume_mm3).toBeCloseTo(5 * (40 * 30 - Math.PI * 9), 3);
  expect(run.calls.map((call) => call.purpose)).toEqual(['read', 'write', 'write', 'judge', 'write', 'judge']);
  expect(await bench.runs.load('last')).toEqual(run);
  expect(JSON.stringify([run, events])).not.toContain('dummy-key');
  expect(events.at(-1)).toEqual({ type: 'stored', run });

  const [, , first, repair, judged, improvement] = server.requests.map(({ body }) => body);
  const textOf = (body: typeof first) => body.messages[0].content.at(-1).text;
  const line = broken.trimEnd().split('\n').length;
  expect(textOf(repair)).toContain(`Line ${line}, \`print(1 / (HEIGHT - 5))\`: ZeroDivisionError`);
  expect(textOf(repair)).toContain('it printed:\nheight 5');
  expect(textOf(improvement)).toContain('The hole is off centre.');
  expect(textOf(improvement)).toContain(plate(5, 6, 8).trim());
  expect(improvement.system).toEqual(first.system);
  // The judge gets the views, a section and its questions, and nothing of the writer's.
  expect(judged.messages[0].content.filter((block: { type: string }) => block.type === 'image')).toHaveLength(2);
  expect(textOf(judged)).toContain('Is it flat?');
  expect(textOf(judged)).not.toMatch(/adsk|Here it is/);
});

test('a judge of another vendor sees the photo, a fallback writes, and a rejected key keeps its run', async () => {
  const say = (reply: unknown) =>
    chatSays(typeof reply === 'string' ? reply : JSON.stringify(reply), { promptTokens: 9000 });
  const down = await modelServer([httpError(401, 'authentication_error', 'Invalid key')]);
  const local = await modelServer([READING, fence(plate())].map(say));
  const judge = await modelServer([claudeSays(JSON.stringify(PASS))]);
  vi.stubEnv('ANTHROPIC_API_KEY', 'dummy-key-for-tests');
  const writer = { provider: 'anthropic', base_url: down.url } as const;
  const photo = await plainPicture().jpeg().toBuffer();
  const order = { request: 'a plate like this', images: [photo] };

  const bench = new Workbench(await loadSettings({ writer }), { mock });
  await bench.make(order);
  const { status, error, writer: name } = await bench.runs.load('last');
  expect([status, name]).toEqual(['failed', 'anthropic/claude-opus-5-5']);
  expect(error!.message).toContain('rejected the API key in ANTHROPIC_API_KEY');

  const settings = await loadSettings({
    writer,
    fallback: { base_url: local.url, model: 'blind', vision: false },
    judge: { provider: 'anthropic', base_url: judge.url },
  });
  const { run } = await new Workbench(settings, { mock }).refine('last');
  expect(run).toMatchObject({ status: 'ok', writer: 'openai/blind', judge: 'anthropic/claude-opus-5-5' });
  expect(run.notes).toEqual([
    "openai/blind can't see pictures, so yours were not used.",
    'anthropic/claude-opus-5-5 failed, and openai/blind took over.',
  ]);
  expect(JSON.stringify(local.requests)).not.toContain('image_url');
  expect(judge.requests[0]!.body.messages[0].content[1].source.media_type).toBe('image/jpeg');
  await expect(bench.refine('last', { images: [photo] })).rejects.toThrow('Say what to change');
});

test('the part that the mock practises on builds', async () => {
  const { bodies } = await runScript(PRACTICE_SCRIPT);
  const plate = 5 * (60 * 40 - 25 * (1 - Math.PI / 4));
  expect(bodies.map((body) => body.volume_mm3)).toEqual([expect.closeTo(plate + Math.PI * (100 * 10 - 16 * 15), 4)]);
});

test("the example in the writer's prompt passes every check, and builds", async () => {
  const { bench } = await setUp({});
  const { run } = await bench.build({ script: EXAMPLE_SCRIPT, request: 'the example' });
  expect(run.attempts).toMatchObject([{ status: 'accepted', findings: [], warnings: [] }]);
  expect(run.attempts[0]!.bodies[0]!.volume_mm3).toBeCloseTo(5 * (60 * 40 - Math.PI * 16), 3);
  expect(run.notes).toEqual(['No model was used, so no visual check was made.']);
});

describe('a run that fails says why', () => {
  test('prose, code that stops in mid-line, an unsafe script, and one that builds nothing', async () => {
    const write = [
      'I would begin with a sketch.',
      fence(plate()).slice(0, 300),
      fence(`import subprocess\n${plate()}`),
      fence('import adsk.core\n\n\ndef run(context):\n    pass\n'),
    ];
    const { make, model } = await setUp({ write });
    const run = await make();
    expect(run).toMatchObject({ status: 'failed', error: { message: expect.stringContaining('built no solid body') } });
    expect(statuses(run)).toEqual(['failed', 'failed', 'rejected', 'failed']);
    const asked = model.asked('write').map((prompt) => prompt.text);
    expect(asked).toEqual([
      expect.any(String),
      ...['held no script', 'stopped in the middle', 'subprocess'].map((text) => expect.stringContaining(text)),
    ]);
  });

  test.for([
    ['fails', [new ModelError('transient', 'Overloaded.')]],
    ['makes no sense', ['Looks great!', '{"matches_requirements": true, "confid', { matches_requirements: 'yes' }]],
  ] as const)('a judge that %s is no pass, and causes no rewrite', async ([, judge]) => {
    const run = await (await setUp({ judge: [...judge] })).make();
    expect(run).toMatchObject({ status: 'failed', best: 1, attempts: [{ status: 'built', verdict: null }] });
    expect(run.error!.message).toMatch(/^The visual check was not made\./);
  });

  test('a refusal, and requirements that never become JSON, keep the run', async () => {
    const refused = await setUp({ write: [new ModelError('refused', 'The model refused the request.')] });
    await refused.make();
    expect(await refused.bench.runs.load('last')).toMatchObject({
      status: 'failed',
      requirements: READING.requirements,
    });
    const garbled = await (await setUp({ read: ['{', 'no', '{"requirements": 1}'] })).make();
    expect(garbled).toMatchObject({
      status: 'failed',
      error: { message: expect.stringContaining('could not be read') },
    });
  });

  test.for([
    [{ limits: { tokens: 1000 } }, 'limits.tokens'],
    [{ budget_usd: 0.2 }, 'its budget is $0.2'],
  ] as const)('it stops at the budget %j', async ([flags, message]) => {
    const run = await (await setUp({}, flags)).make();
    expect([run.status, run.calls.length, run.error!.message]).toEqual(['failed', 1, expect.stringContaining(message)]);
  });

  test("a fault of the host is not the script's to mend", async () => {
    const error = { message: 'Fusion is gone.', line: null, cause: 'host' } as const;
    const run = await (
      await setUp(
        {},
        {},
        tampered(() => ({ status: 'failed', error })),
      )
    ).make();
    expect([run.attempts.length, run.error!.message]).toEqual([1, 'Fusion is gone.']);
  });
});

describe('measurements', () => {
  test('the best attempt is kept when a refinement mends one requirement and breaks another', async () => {
    const { make, model } = await setUp({ write: [plate(5, 5.8), plate(4, 6), plate(4, 5)].map(fence) });
    const run = await make();
    expect(run).toMatchObject({ status: 'failed', best: 1, requirements: READING.requirements });
    expect(run.error!.message).toContain('5.8');
    expect(model.asked('judge')).toEqual([]);
    expect(model.asked('write')[1]!.text).toMatch(/FAILED.*5\.8/);
    expect(model.asked('write')[2]!.text).toContain(plate(5, 5.8).trim());
  });

  test('a model that stands by its part ends the run with its reason, and still fails the check', async () => {
    const write = [fence(plate(5, 5.8)), `A 6 mm hole is\nnot possible here.\n\n${fence(plate(5, 5.8))}`];
    const run = await (await setUp({ write })).make();
    expect([run.status, statuses(run), run.error!.message]).toEqual([
      'failed',
      ['built'],
      expect.stringContaining('5.8'),
    ]);
    expect(run.notes).toEqual(['The model left the part as it is: "A 6 mm hole is not possible here."']);
  });

  test('a frame whose arms stop 0.3 mm short of its hub fails, however right it looks', async () => {
    const arms = [
      [10.3, 3, 0, 20, 4, 4],
      [-20.3, 3, 0, 20, 4, 4],
      [3, 10.3, 0, 4, 20, 4],
      [3, -20.3, 0, 4, 20, 4],
    ];
    const replies = {
      read: [{ requirements: [{ kind: 'bodies', count: 1 }] }],
      write: [fence(blocksScript([[0, 0, 0, 10, 10, 4], ...arms]))],
    };
    const run = await (await setUp(replies, { limits: { iterations: 1 } })).make();
    expect([run.status, run.error!.message]).toEqual(['failed', expect.stringMatching(/Measured: 5 bodies/)]);
  });

  test('a hole of half the size, or in the wrong plate, fails with its figure', async () => {
    const plates = [
      [0, 0, 0, 30, 30, 5],
      [40, 0, 0, 30, 30, 5],
    ];
    const holes = [
      [55, 15, 5, 2.6, 5],
      [15, 15, 5, 5.2, 5],
      [55, 15, 5, 5.2, 5],
    ];
    const read = [{ requirements: [{ kind: 'holes', diameter_mm: 5.2, body: 2, side: 'top' }] }];
    const run = await (await setUp({ read, write: holes.map((hole) => fence(blocksScript(plates, [hole]))) })).make();
    expect(statuses(run)).toEqual(['built', 'built', 'accepted']);
    expect(run.attempts[0]!.checks[0]!.measured).toContain('2.6');
  });

  test('an error names the fillet that is too large, and a repair that shrinks it is told', async () => {
    const rounded = (radius: number) =>
      blocksScript(
        [[0, 0, 0, 40, 30, 5]],
        [],
        `    edges = adsk.core.ObjectCollection.createWithArray(list(root.bRepBodies.item(0).edges))
    fillet = root.features.filletFeatures.createInput()
    fillet.edgeSetInputs.addConstantRadiusEdgeSet(edges, adsk.core.ValueInput.createByReal(RADIUS / 10), False)
    root.features.filletFeatures.add(fillet)
`,
      ).replace('HEIGHT =', `RADIUS = ${radius}\nHEIGHT =`);
    const read = [{ requirements: [SIZE, { kind: 'fillet', radius_mm: 6 }] }];
    const run = await (
      await setUp({ read, write: [6, 2].map(rounded).map(fence) }, { limits: { iterations: 1 } })
    ).make();
    expect(run.attempts[0]!.error!.message).toMatch(/fillet/i);
    expect(run).toMatchObject({ status: 'failed', best: 2 });
    expect(run.notes).toContain('Mending the first script changed RADIUS from 6 to 2.');
  });

  test('a part that has its sizes but does not fit the printer is said not to print', async () => {
    const bench = new Workbench(await loadSettings(), { mock });
    const { run } = await bench.make({ request: 'a 300 mm cube', print: 'prusa-mini' });
    expect(run.status).toBe('failed');
    expect(run.error!.message).toMatch(/^The part won't print as it stands.*does not fit/);
  });

  test('for printing, a thin wall and a flat overhang are sent back, and accepted once mended', async () => {
    const base = [0, 0, 0, 40, 30, 4];
    const faulty = blocksScript([base, [0, 0, 4, 0.4, 30, 10], [30, 0, 4, 10, 30, 10], [10, 0, 14, 30, 30, 3]]);
    const mended = blocksScript([base, [0, 0, 4, 1.6, 30, 10], [30, 0, 4, 10, 30, 13]]);
    const read = [{ requirements: [{ kind: 'size', length_mm: 40, width_mm: 30 }] }];
    const { make, model } = await setUp({ read, write: [faulty, mended].map(fence) });
    const run = await make({ print: 'default' });
    expect(run.attempts).toMatchObject([
      { status: 'built', print: { printable: false }, verdict: null },
      { status: 'accepted', print: { printable: true } },
    ]);
    const [first, second] = model.asked('write').map((prompt) => prompt.text);
    expect(first).toContain('0.8 mm');
    expect(second!.split('It will not print')[1]).toMatch(/^(?=.*overhang)(?=.*0\.4 mm)/is);
  });
});

describe('the judge', () => {
  test('breaks a tie between two parts that it rejected', async () => {
    const replies = {
      write: [plate(5, 6, 6), plate(5, 6, 15), plate(5, 6, 34)].map(fence),
      judge: ['Far off.', 'A little off.', 'Far off again.'].map(rejection),
      compare: [{ better: 'second' }, { better: 'first' }],
    };
    const run = await (await setUp(replies)).make();
    expect([run.best, run.error!.message]).toEqual([2, 'The part is not as asked. A little off.']);
  });

  test('is not asked twice about one solid, and the run stops going round in circles', async () => {
    const write = ['', '    pass\n', '    # Again\n'].map((ending) => fence(plate(5, 6, 8, ending)));
    const { make, model } = await setUp(
      { write, judge: [rejection('Off centre.'), PASS] },
      { limits: { iterations: 9 } },
    );
    const run = await make();
    expect([run.status, run.attempts.length, model.asked('judge').length]).toEqual(['failed', 3, 1]);
    expect(model.asked('write')[2]!.text).toContain('same solid twice');
    expect(run.notes).toContainEqual(expect.stringContaining('kept building the same solid'));
  });

  test('with no vision is reported as such', async () => {
    const run = await (await setUp({ judge: [new ModelError('no_vision', 'No pictures.')] })).make();
    expect([run.status, run.notes]).toEqual(['ok', ['scripted/model has no vision, so no visual check was made.']]);
  });

  test.for(['the same', 'one flat colour'])('is shown redrawn views when every capture is %s', async (fault) => {
    const flat = await plainPicture().toBuffer();
    const stuck = tampered(({ captures = [] }) => ({
      captures: captures.map((one) => ({
        ...one,
        png: fault === 'the same' ? captures[0]!.png : flat.toString('base64'),
      })),
    }));
    const run = await (await setUp({}, {}, stuck)).make();
    expect([statuses(run), run.notes]).toEqual([['accepted'], [expect.stringContaining("drawn from the part's mesh")]]);
  });

  test('gets a section through a blind hole that is off centre, not through a scallop, and none of a block', async () => {
    const script = blocksScript(
      [
        [0, 0, 0, 40, 30, 20],
        [50, 0, 0, 9, 9, 9],
        [70, 0, 0, 20, 20, 8],
      ],
      [
        [8, 7, 20, 6, 10],
        [91, 10, 8, 12, 8],
      ],
    );
    const { bodies, shapes } = await runScript(script, { shapes: 'normal' });
    const cuts = bodies.map((body, i) => cuttingPoint(body, shapes![i]!.faces));
    expect(cuts).toEqual([
      [expect.closeTo(8), expect.closeTo(7), expect.closeTo(15, -1)],
      undefined,
      [80, 10, 4].map((at) => expect.closeTo(at)),
    ]);
  });
});

describe('dialogue', () => {
  const vague = { ...READING, questions: [{ text: 'How thick?', default: '5 mm', choices: ['8 mm'] }] };
  const thick = { requirements: [{ ...SIZE, height_mm: 8 }] };

  test('with nobody to ask a run needs input, and refine takes the answer', async () => {
    const { make, bench, model } = await setUp({ read: [vague, thick], write: [fence(plate(8))] });
    const asking = await make();
    expect(asking).toMatchObject({ status: 'needs_input', attempts: [], questions: [{ text: 'How thick?' }] });
    expect((await bench.refine('last')).run).toMatchObject({ status: 'needs_input', calls: [] });
    const { run } = await bench.refine(asking.id, { request: '8 please' });
    expect(run).toMatchObject({ status: 'ok', request: asking.request, parent: asking.id });
    expect(model.asked('read')[1]!.text).toMatch(/How thick\?.*8 please/);
  });

  test('taking the defaults lists them as assumptions, and costs no second reading', async () => {
    const { make, model } = await setUp({ read: [vague] });
    const run = await make({ yes: true });
    expect(model.asked('judge')[0]!.text).toContain('How thick? 5 mm');
    expect([run.status, run.assumptions]).toEqual(['ok', ['How thick? 5 mm']]);
  });

  test('an answer given on the spot changes the requirements', async () => {
    const { make } = await setUp({ read: [vague, thick], write: [fence(plate(8))] });
    const run = await make({}, { ask: async () => ['8 mm'] });
    expect(run).toMatchObject({ status: 'ok', assumptions: [], requirements: thick.requirements });
  });

  test('a script under review runs only once it is approved', async () => {
    const { make, bench } = await setUp({ read: [READING, READING], write: [plate(), plate()].map(fence) });
    const declined = await make({ review: true }, { review: async () => false });
    expect([declined.status, statuses(declined)]).toEqual(['failed', ['written']]);
    expect((await make({ review: true })).status).toBe('needs_input');
    expect((await bench.refine('last', { review: true }, { review: async () => true })).run.status).toBe('ok');
  });
});

describe('going on from a run', () => {
  test('by words keeps the requirements that still hold, and by values or by hand calls no model', async () => {
    const taller = { drop: [2], requirements: [{ ...SIZE, height_mm: 15 }] };
    const { make, bench, model } = await setUp({
      read: [READING, taller],
      write: [plate(), plate(15)].map(fence),
      judge: [PASS, PASS],
    });
    const first = await make();
    const second = (await bench.refine(first.id, { request: 'make this 10 mm taller', selection: 'the top face' })).run;
    expect(second).toMatchObject({ status: 'ok', requirements: [{ count: 1 }, HOLE, { height_mm: 15 }] });
    expect(model.asked('write')[1]!.text).toMatch(/a plate with a hole.*10 mm taller.*the top face.*HEIGHT = 5 /s);

    const third = (await bench.refine(second.id, { values: { HEIGHT: '1 cm' } })).run;
    expect(third).toMatchObject({ status: 'ok', request: 'Set HEIGHT = 10', calls: [], requirements: [{}, HOLE] });
    expect(bestAttempt(third)!.bodies[0]!.max_mm[2]).toBeCloseTo(10);
    expect(third.notes[0]).toMatch(/No longer holds.*15.*10/);

    const unsafe = (await bench.refine(third.id, { script: `import socket\n${plate()}` })).run;
    expect([unsafe.status, statuses(unsafe), unsafe.calls]).toEqual(['failed', ['rejected'], []]);
    expect((await bench.runs.thread(unsafe.id)).map(({ id }) => id)).toEqual([
      first.id,
      second.id,
      third.id,
      unsafe.id,
    ]);
    expect(await bench.runs.load(first.id)).toEqual(first);
  });

  test('with no model, a picture is declined once, and does not block what follows', async () => {
    const bench = new Workbench(await loadSettings(), { mock });
    const images = [await plainPicture().toBuffer()];
    await bench.make({ request: 'a 50 x 30 x 20 mm box' });
    expect((await bench.refine('last', { request: 'make it 10 mm high', images })).run.status).toBe('unsupported');
    const { result } = await bench.refine('last', { request: 'make it 9 mm high' });
    expect(result!.bodies[0]!.volume_mm3).toBeCloseTo(50 * 30 * 9);
  });

  test('with no model, a reply completes a request that lacked sizes, or replaces one', async () => {
    const bench = new Workbench(await loadSettings(), { mock });
    const reply = (request: string) => bench.refine('last', { request });
    await bench.make({ request: 'a dragon' });
    expect((await reply('a box')).run.status).toBe('needs_input');
    expect((await reply('50 long, 30 wide')).run.error!.message).toMatch(/give the height/);
    expect((await reply('20 high')).result!.bodies[0]!.volume_mm3).toBeCloseTo(50 * 30 * 20);

    await bench.make({ request: 'a box' });
    expect((await reply('a 10 mm sphere')).result!.bodies[0]!.volume_mm3).toBeCloseTo((Math.PI * 10 ** 3) / 6);
  });

  test('after a cancel, with the script that was already paid for', async () => {
    const { make, bench } = await setUp({});
    const cancel = new AbortController();
    const onEvent = (event: RunEvent) => event.type === 'step' && event.step === 'checking' && cancel.abort();
    expect((await make({}, { signal: cancel.signal, onEvent })).status).toBe('interrupted');
    const { run } = await bench.refine('last');
    expect([run.status, run.calls.map((call) => call.purpose)]).toEqual(['ok', ['judge']]);
  });
});

test('bad input is refused before a run exists', async () => {
  const { make, bench } = await setUp({});
  await expect(make({ request: ' \u200b\n' })).rejects.toThrow('The request is empty');
  await expect(make({ request: 'x'.repeat(20_001) })).rejects.toThrow('limits.request_characters');
  await expect(make({ images: [Buffer.from('text')] })).rejects.toThrow("Image 1 can't be read");
  await expect(make({ target: 'open', executor: 'mock' })).rejects.toThrow('Only Fusion has an open design');
  expect(await bench.runs.list()).toEqual([]);
});
