import { describe, expect, test, vi } from 'vitest';
import { openModels } from '../../../orchestrator/providers/index.ts';
import { loadSettings } from '../../../orchestrator/settings/index.ts';
import type { Prompt, Usage } from '../../../protocol/model.ts';
import type { ModelSettings } from '../../../protocol/settings.ts';
import { useCleanEnvironment } from '../../support/clean-environment.ts';
import { type Answer, chatSays, claudeSays, httpError, modelServer } from '../../support/model-server.ts';

useCleanEnvironment();

const KEY = 'dummy-key-for-tests-0123';
const PROMPT: Prompt = { purpose: 'write', system: 'Be exact.', text: 'A cube.', pictures: [] };
const PICTURE = { label: 'The part', media_type: 'image/png', data: Uint8Array.of(1, 2, 3) } as const;
const SCHEMA = { type: 'object', properties: { sure: { type: 'number', minimum: 0 } } };

async function connect(provider: 'anthropic' | 'openai', answers: Answer[], more: ModelSettings = {}) {
  vi.stubEnv(`${provider.toUpperCase()}_API_KEY`, KEY);
  const server = await modelServer(answers);
  const model = openModels(await loadSettings({ writer: { provider, base_url: server.url, ...more } }))!.writer;
  const usage: Usage[] = [];
  const notices: string[] = [];
  const ask = (prompt: Partial<Prompt> = {}, signal?: AbortSignal) =>
    model.complete(
      { ...PROMPT, ...prompt },
      { signal, onUsage: (u) => usage.push(u), onNotice: (n) => notices.push(n) },
    );
  return { ...server, model, ask, usage, notices };
}

describe('anthropic', () => {
  test('streams, skips thinking, caches the system prompt and puts pictures first', async () => {
    const usage = { input_tokens: 1000, cache_read_input_tokens: 5000, cache_creation_input_tokens: 2000 };
    const claude = await connect('anthropic', [claudeSays('the reply', { usage })], { effort: 'max' });
    expect(await claude.ask({ pictures: [PICTURE], schema: SCHEMA })).toBe('the reply');
    const { body, headers } = claude.requests[0]!;
    expect(headers.authorization ?? headers['x-api-key']).toContain(KEY);
    expect(body).toMatchObject({
      model: 'claude-opus-5-5',
      max_tokens: 64_000,
      system: [{ text: 'Be exact.', cache_control: { type: 'ephemeral' } }],
      output_config: { effort: 'max', format: { type: 'json_schema' } },
    });
    expect(body.messages[0].content.slice(1)).toEqual([
      { type: 'image', source: { type: 'base64', media_type: 'image/png', data: 'AQID' } },
      { type: 'text', text: 'A cube.' },
    ]);
    expect(claude.usage).toMatchObject([{ input_tokens: 8000, output_tokens: 50 }]);
    expect(claude.usage[0]!.cost_usd).toBeCloseTo((1000 * 4 + 5000 * 0.2 + 2000 * 5 + 50 * 20) / 1e6, 9);
  });

  test.for<[string, Answer, number]>([
    ['a rate limit', httpError(429, 'rate_limit_error', 'Slow down'), 1],
    ['an overload', httpError(529, 'overloaded_error', 'Overloaded'), 1],
    ['an overload in mid-stream', claudeSays('half', { breaks: 'overloaded' }), 2],
    ['a reset', claudeSays('half', { breaks: 'reset' }), 2],
    ['a stream that ends early', claudeSays('half', { breaks: 'end' }), 2],
  ])('recovers from %s, and drops the partial text', async ([, fault, charges]) => {
    const claude = await connect('anthropic', [fault, claudeSays('whole')]);
    expect(await claude.ask()).toBe('whole');
    expect(claude.notices).toEqual([expect.stringContaining('Trying again')]);
    expect(claude.usage).toHaveLength(charges);
  });

  test('gives up on a lasting rate limit, and at once when told to wait an hour', async () => {
    const lasting = await connect('anthropic', [httpError(429, 'rate_limit_error', 'Slow down')]);
    await expect(lasting.ask()).rejects.toThrow(/limiting the rate.*Gave up after 5 tries/);
    const long = await connect('anthropic', [
      httpError(429, 'x', 'Later', { 'retry-after-ms': '', 'retry-after': '3600' }),
    ]);
    await expect(long.ask()).rejects.toThrow('a wait of 3600 s');
    expect(long.requests).toHaveLength(1);
  });

  test('never returns a cut-off reply: it asks once more, with more room', async () => {
    const cut = claudeSays('{"sure": 0.', { stop: 'max_tokens' });
    const once = await connect('anthropic', [cut, claudeSays('whole')]);
    expect(await once.ask({ schema: SCHEMA })).toBe('whole');
    expect(once.requests.map(({ body }) => body.max_tokens)).toEqual([32_000, 64_000]);
    const always = await connect('anthropic', [cut]);
    await expect(always.ask({ schema: SCHEMA })).rejects.toThrow('cut off');
    expect(always.usage).toHaveLength(2);
  });

  test('sends a paused turn back untouched', async () => {
    const claude = await connect('anthropic', [claudeSays('one ', { stop: 'pause_turn' }), claudeSays('two')]);
    expect(await claude.ask()).toBe('one two');
    expect(claude.requests[1]!.body.messages[1].content).toMatchObject([{ signature: 'signed' }, { text: 'one ' }]);
  });

  test.for([
    ['refusal', /refused the request \(cyber: Not this\)/, 1],
    ['tool_use', /tool_use/, 1],
    ['stop_sequence', /stop_sequence/, 1],
    ['something_new', /something_new/, 1],
    ['model_context_window_exceeded', /context window/, 2],
    ['pause_turn', /paused 4 times/, 4],
  ] as const)('names the stop reason %s', async ([stop, message, requests]) => {
    const details = { type: 'refusal', category: 'cyber', explanation: 'Not this' };
    const claude = await connect('anthropic', [claudeSays('partial', { stop, details })]);
    await expect(claude.ask()).rejects.toThrow(message);
    expect(claude.requests).toHaveLength(requests);
  });

  test.for([
    [401, /rejected the API key in ANTHROPIC_API_KEY.*bad \[key\]/],
    [402, /out of credit/],
    [403, /doesn't allow/],
    [404, /has no model "claude-opus-5-5"/],
    [413, /refused the request \(413/],
  ] as const)('explains a %i, without the key and without a retry', async ([status, message]) => {
    const claude = await connect('anthropic', [httpError(status, 'error', `bad ${KEY}`)]);
    await expect(claude.ask()).rejects.toThrow(message);
    expect(claude.requests).toHaveLength(1);
  });

  test('stops at a cancel and at its time limit', async () => {
    const cancel = new AbortController();
    const hang = claudeSays('half', { breaks: 'hang' });
    const cancelled = await connect('anthropic', [
      (response) => {
        hang(response);
        cancel.abort(new Error('Cancelled'));
      },
    ]);
    await expect(cancelled.ask({}, cancel.signal)).rejects.toThrow('Cancelled');
    const slow = await connect('anthropic', [hang], { timeout_seconds: 0.1 });
    await expect(slow.ask()).rejects.toThrow('no answer within 0.1 s');
  });
});

describe('openai', () => {
  test("speaks to a local server, which never gets the user's OpenAI key", async () => {
    vi.stubEnv('OPENAI_ORG_ID', 'org-private');
    vi.stubEnv('OPENAI_CUSTOM_HEADERS', 'X-Team: org-private');
    const local = await connect('openai', [chatSays('the reply')], { model: 'llava', max_output_tokens: 900 });
    expect(await local.ask({ pictures: [PICTURE], schema: SCHEMA })).toBe('the reply');
    const { body, headers, path } = local.requests[0]!;
    expect(path).toBe('/v1/chat/completions');
    expect(JSON.stringify(headers)).not.toMatch(/dummy-key|org-private/);
    expect(body).toMatchObject({
      model: 'llava',
      max_tokens: 900,
      response_format: { json_schema: { schema: SCHEMA } },
    });
    expect(body.messages[1].content[1].image_url.url).toBe('data:image/png;base64,AQID');
    expect(local.usage).toEqual([{ model: 'openai/llava', input_tokens: 100, output_tokens: 50, cost_usd: null }]);
  });

  test('prices what was read from the cache and written to it', async () => {
    const prompt_tokens_details = { cached_tokens: 50, cache_write_tokens: 30 };
    const usage = { prompt_tokens: 100, completion_tokens: 10, prompt_tokens_details };
    const chunk = { choices: [{ index: 0, delta: { content: 'hi' }, finish_reason: 'stop' }], usage };
    const answer: Answer = (response) => response.end(`data: ${JSON.stringify(chunk)}\n\n`);
    const price = { input: 1, output: 2, cache_read: 0.1, cache_write: 3 };
    const hosted = await connect('openai', [answer], { price });
    await hosted.ask();
    expect(hosted.usage).toMatchObject([{ input_tokens: 100, cost_usd: (20 + 10 * 2 + 50 * 0.1 + 30 * 3) / 1e6 }]);
  });

  test('sends the key that api_key_env names', async () => {
    const hosted = await connect('openai', [chatSays('hi')], { api_key_env: 'OPENAI_API_KEY' });
    await hosted.ask();
    expect(hosted.requests[0]!.headers.authorization).toBe(`Bearer ${KEY}`);
  });

  test('takes neither a quietly cut stream nor a truncated reply for an answer', async () => {
    const answers = [chatSays('ha', { finish: null }), chatSays('half', { finish: 'length' }), chatSays('whole')];
    expect(await (await connect('openai', answers)).ask()).toBe('whole');
  });

  test('does without a schema where the server refuses one', async () => {
    const local = await connect('openai', [httpError(400, 'x', "'response_format' is not supported"), chatSays('{}')]);
    expect(await local.ask({ schema: SCHEMA })).toBe('{}');
    expect(local.requests[1]!.body.response_format).toBeUndefined();
  });

  test.for([
    [500, 'this model is missing data required for image input', 'no_vision'],
    [400, 'Invalid content type. image_url is only supported by certain models.', 'no_vision'],
    [400, 'llama-vision is not a multimodal model', 'no_vision'],
    [404, 'model "llama-vision" not found, or not supported', 'failed'],
    [400, 'At most 1 image(s) may be provided in one request.', 'failed'],
    [400, 'Could not process image', 'failed'],
  ] as const)('takes a %i, "%s", for %s', async ([status, message, fault]) => {
    const local = await connect('openai', [httpError(status, 'x', message)], { model: 'llama-vision' });
    await expect(local.ask({ pictures: [PICTURE] })).rejects.toMatchObject({ fault });
    expect(local.model.vision).toBe(fault !== 'no_vision');
  });

  test('says at once that a web page is no model', async () => {
    const page: Answer = (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Chat</p>');
    const local = await connect('openai', [page]);
    await expect(local.ask()).rejects.toThrow(/text\/html.*Check the base URL/);
    expect(local.requests).toHaveLength(1);
  });

  test('warns when the server has dropped much of the prompt', async () => {
    const local = await connect('openai', [chatSays('hi', { promptTokens: 4096 })]);
    await local.ask({ text: 'word '.repeat(8000) });
    expect(local.notices).toEqual([expect.stringContaining('OLLAMA_CONTEXT_LENGTH')]);
  });

  test('says at once that the server is not running', async () => {
    const local = await connect('openai', [chatSays('hi')]);
    await local.close();
    await expect(local.ask()).rejects.toThrow(`Can't reach ${local.url}`);
  });
});

test('a second provider takes over when the first fails, but not when it refuses', async () => {
  vi.stubEnv('ANTHROPIC_API_KEY', KEY);
  const first = await modelServer([
    claudeSays('', { stop: 'refusal' }),
    httpError(529, 'overloaded_error', 'Overloaded'),
  ]);
  const second = await modelServer([chatSays('from the second')]);
  const { writer } = openModels(
    await loadSettings({
      writer: { provider: 'anthropic', base_url: first.url },
      fallback: { provider: 'openai', base_url: second.url, model: 'local' },
    }),
  )!;
  await expect(writer.complete(PROMPT)).rejects.toThrow('refused');
  expect(await writer.complete(PROMPT)).toBe('from the second');
  expect(await writer.complete(PROMPT)).toBe('from the second');
  expect([writer.name, first.requests.length, second.requests.length]).toEqual(['openai/local', 6, 2]);
});
