import { ModelError, type Prompt } from '../../protocol/model.ts';
import { TransientError } from './adapter.ts';

export interface Endpoint {
  url: string;
  model: string;
  /** The environment variable that the key came from. Absent when none was sent. */
  keyVariable?: string;
}

export interface HttpFailure {
  status: number;
  /** The server's own words. */
  detail: string;
  code?: string | null;
  headers?: Headers;
  requestId?: string | null;
}

const DETAIL_LENGTH = 400;
const ABOUT_PICTURES = /image|\bvision|multi-?modal/i;
/** How OpenAI, Ollama, LM Studio, llama.cpp, vLLM and their like say that a model takes none. */
const NOT_TAKEN = /\bsupport|missing data|not a multi|not loaded|unknown variant|at most 0/i;
const UNREACHABLE = ['ECONNREFUSED', 'ENOTFOUND'];
const NO_NETWORK = ['EAI_AGAIN', 'ENETUNREACH', 'EHOSTUNREACH', 'ETIMEDOUT', 'UND_ERR_CONNECT_TIMEOUT'];

export const isOpenAi = (url: string): boolean => new URL(url).origin === 'https://api.openai.com';
const serverOf = (endpoint: Endpoint) => new URL(endpoint.url).origin;

function requestedWait(headers?: Headers): number | undefined {
  const milliseconds = Number.parseFloat(headers?.get('retry-after-ms') ?? '');
  if (milliseconds >= 0) return milliseconds;
  const after = headers?.get('retry-after') ?? '';
  const wait = /^[\d.]+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
  return wait >= 0 ? wait : undefined;
}

/** A run goes on without its visual check after this, so a picture that is merely too large or damaged must not count. */
function lacksVision({ detail }: HttpFailure, { model }: Endpoint): boolean {
  const words = detail.replaceAll(model, '');
  return ABOUT_PICTURES.test(words) && NOT_TAKEN.test(words) && !/format|exceed/i.test(words);
}

/** What an HTTP error means for the user, and whether another try can help. */
export function explainStatus(failure: HttpFailure, endpoint: Endpoint, prompt: Prompt): ModelError {
  const { status, headers } = failure;
  const server = serverOf(endpoint);
  const request = failure.requestId ? `, request ${failure.requestId}` : '';
  const said = `(${status}${request}: ${failure.detail.slice(0, DETAIL_LENGTH)})`;
  const failed = (message: string) => new ModelError('failed', message);
  if (status === 401 && endpoint.keyVariable) {
    return failed(`${server} rejected the API key in ${endpoint.keyVariable} ${said}. Check the key.`);
  }
  if (status === 401) return failed(`${server} wants an API key ${said}. Put it in PARTWRIGHT_API_KEY.`);
  if (status === 402 || failure.code === 'insufficient_quota') return failed(`The account is out of credit ${said}.`);
  if (status === 403) return failed(`${server} doesn't allow this key to use ${endpoint.model} ${said}.`);
  if (status !== 429 && prompt.pictures.length && lacksVision(failure, endpoint)) {
    return new ModelError('no_vision', `${endpoint.model} doesn't take pictures ${said}.`);
  }
  if (status === 404) {
    return failed(`${server} has no model "${endpoint.model}" ${said}. Check the model's name and the base URL.`);
  }
  const advice = headers?.get('x-should-retry');
  const isTransient = advice ? advice === 'true' : [408, 409, 429].includes(status) || status >= 500;
  if (!isTransient) return failed(`${server} refused the request ${said}.`);
  const cause = status === 429 ? 'is limiting the rate of requests' : 'is overloaded or out of order';
  return new TransientError(`${server} ${cause} ${said}.`, requestedWait(headers));
}

function systemCode(error: unknown): string | undefined {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: unknown };
  return typeof code === 'string' ? code : cause ? systemCode(cause) : undefined;
}

export function explainConnection(error: unknown, endpoint: Endpoint): ModelError {
  const code = systemCode(error) ?? '';
  const cause = `Can't reach ${serverOf(endpoint)} (${code}).`;
  if (UNREACHABLE.includes(code)) return new ModelError('failed', `${cause} Check the address, and that it is up.`);
  if (/CERT|SIGNATURE/.test(code)) {
    return new ModelError('failed', `${cause} To trust a proxy's certificate, name it in NODE_EXTRA_CA_CERTS.`);
  }
  if (NO_NETWORK.includes(code)) return new TransientError(`${cause} Check the network.`);
  return brokenOff(code || 'the connection was lost', endpoint);
}

/** A web page, most often: the address is that of a server's front end. */
export function notAnApi(contentType: string, endpoint: Endpoint): ModelError {
  const message = `${serverOf(endpoint)} answered with ${contentType}, not with a model's reply. Check the base URL.`;
  return new ModelError('failed', message);
}

export function brokenOff(cause: string, endpoint: Endpoint): ModelError {
  return new TransientError(`The reply from ${serverOf(endpoint)} broke off (${cause.slice(0, DETAIL_LENGTH)}).`);
}

// Both SDKs log through `console`, which would put their lines among our JSON.
const logLine = (message: string) => process.stderr.write(`${message}\n`);
export const STDERR_LOGGER = { error: logLine, warn: logLine, info: logLine, debug: logLine };
