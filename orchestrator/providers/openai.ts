import OpenAI, { type ClientOptions } from 'openai';
import { messageOf } from '../../protocol/errors.ts';
import { ModelError, type Prompt } from '../../protocol/model.ts';
import type { ModelSettings } from '../../protocol/settings.ts';
import { type Adapter, cutOff, type Exchange, estimateTokens, type TokenCounts } from './adapter.ts';
import {
  brokenOff,
  type Endpoint,
  explainConnection,
  explainStatus,
  isOpenAi,
  notAnApi,
  STDERR_LOGGER,
} from './http-errors.ts';

type Request = OpenAI.ChatCompletionCreateParamsStreaming;

interface Reply {
  text: string;
  refusal: string;
  finish?: string;
  usage?: OpenAI.CompletionUsage;
}

const ABOUT_SCHEMAS = /response_format|json_schema|structured output|grammar/i;
/** A server that counts less than this share of our estimate has dropped part of the prompt. */
const TRUNCATED_SHARE = 0.6;

function userContent({ text, pictures }: Prompt): string | OpenAI.ChatCompletionContentPart[] {
  if (!pictures.length) return text;
  const parts = pictures.flatMap(({ label, media_type, data }): OpenAI.ChatCompletionContentPart[] => [
    { type: 'text', text: `${label}:` },
    { type: 'image_url', image_url: { url: `data:${media_type};base64,${Buffer.from(data).toString('base64')}` } },
  ]);
  return [...parts, { type: 'text', text }];
}

function requestFor(prompt: Prompt, settings: ModelSettings, { model, url }: Endpoint, moreRoom: boolean): Request {
  const request: Request = {
    model,
    stream: true,
    stream_options: { include_usage: true },
    messages: [
      { role: 'system', content: prompt.system },
      { role: 'user', content: userContent(prompt) },
    ],
  };
  // No limit unless one is set: some servers refuse a limit that passes their context.
  if (settings.max_output_tokens) {
    const field = settings.max_tokens_field ?? (isOpenAi(url) ? 'max_completion_tokens' : 'max_tokens');
    request[field] = settings.max_output_tokens * (moreRoom ? 2 : 1);
  }
  if (settings.effort) request.reasoning_effort = settings.effort;
  if (prompt.schema) {
    request.response_format = { type: 'json_schema', json_schema: { name: prompt.purpose, schema: prompt.schema } };
  }
  return request;
}

function explain(error: unknown, endpoint: Endpoint, prompt: Prompt): unknown {
  if (error instanceof OpenAI.APIUserAbortError || error instanceof ModelError) return error;
  if (error instanceof OpenAI.APIConnectionError) return explainConnection(error, endpoint);
  if (!(error instanceof OpenAI.APIError && error.status)) return brokenOff(messageOf(error), endpoint);
  const { status, headers, code, requestID: requestId } = error;
  return explainStatus(
    { status, detail: error.message.replace(/^\d+ /, ''), code, headers, requestId },
    endpoint,
    prompt,
  );
}

function tokensOf({ usage, text }: Reply, prompt: Prompt): TokenCounts {
  if (!usage) return estimateTokens(prompt, text);
  const cache_read = usage.prompt_tokens_details?.cached_tokens ?? 0;
  const cache_write = usage.prompt_tokens_details?.cache_write_tokens ?? 0;
  const input = usage.prompt_tokens - cache_read - cache_write;
  return { input, cache_read, cache_write, output: usage.completion_tokens };
}

function warnOfTruncation({ usage }: Reply, prompt: Prompt, exchange: Exchange): void {
  const expected = estimateTokens({ ...prompt, pictures: [] }, '').input;
  if (!usage?.prompt_tokens || usage.prompt_tokens >= expected * TRUNCATED_SHARE) return;
  exchange.notice(
    `The server read ${usage.prompt_tokens} tokens of a prompt of about ${expected}, so its context is probably ` +
      'too small. For Ollama, set OLLAMA_CONTEXT_LENGTH=64000.',
  );
}

function textOf(reply: Reply, endpoint: Endpoint): string {
  if (reply.refusal || reply.finish === 'content_filter') {
    throw new ModelError('refused', `The model refused the request (${reply.refusal || reply.finish}).`);
  }
  // A stream that is cut ends quietly.
  if (!reply.finish) throw brokenOff('it ended before the model had finished', endpoint);
  if (reply.finish === 'length') throw cutOff();
  if (reply.finish === 'stop') return reply.text;
  throw new ModelError('failed', `The model stopped for an unexpected reason: ${reply.finish}.`);
}

/** Turns off what the SDK takes from the environment, so that nothing of an OpenAI account goes to another server. */
function withoutAccount(): ClientOptions {
  const names = process.env.OPENAI_CUSTOM_HEADERS?.match(/^[^:\n]+(?=:)/gm) ?? [];
  const defaultHeaders = Object.fromEntries(names.map((name) => [name.trim(), null]));
  return { organization: null, project: null, defaultHeaders };
}

export function openaiAdapter(settings: ModelSettings, endpoint: Endpoint, key: string): Adapter {
  const account = settings.base_url && !isOpenAi(settings.base_url) ? withoutAccount() : {};
  const client = new OpenAI({ apiKey: key, baseURL: endpoint.url, maxRetries: 0, logger: STDERR_LOGGER, ...account });
  let takesSchemas = true;

  async function open(request: Request, signal: AbortSignal): Promise<AsyncIterable<OpenAI.ChatCompletionChunk>> {
    if (!takesSchemas) delete request.response_format;
    try {
      const { data, response } = await client.chat.completions.create(request, { signal }).withResponse();
      const type = /^(?:text\/html|application\/json)/.exec(response.headers.get('content-type') ?? '');
      if (!type) return data;
      data.controller.abort();
      throw notAnApi(type[0], endpoint);
    } catch (error) {
      if (!request.response_format || !ABOUT_SCHEMAS.test(messageOf(error))) throw error;
      takesSchemas = false;
      return open(request, signal);
    }
  }

  return async (prompt, exchange) => {
    const reply: Reply = { text: '', refusal: '' };
    try {
      const request = requestFor(prompt, settings, endpoint, exchange.moreRoom);
      for await (const chunk of await open(request, exchange.signal)) {
        const choice = chunk.choices?.[0];
        reply.text += choice?.delta?.content ?? '';
        reply.refusal += choice?.delta?.refusal ?? '';
        reply.finish = choice?.finish_reason ?? reply.finish;
        reply.usage = chunk.usage ?? reply.usage;
      }
    } catch (error) {
      throw explain(error, endpoint, prompt);
    } finally {
      if (reply.text || reply.usage) exchange.charge(tokensOf(reply, prompt));
    }
    warnOfTruncation(reply, prompt, exchange);
    return textOf(reply, endpoint);
  };
}
