/** Writes new values over a script's literals, and changes nothing else. */
import { closest, distance } from 'fastest-levenshtein';
import { UserError } from '../../protocol/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../../protocol/limits.ts';
import type { ParameterValue, ParameterValues, ScriptParameter } from '../../protocol/parameters.ts';
import { expandTilde, readBytes, readText } from '../files/index.ts';
import { type Constant, scanScript } from './constants.ts';
import { writeLiteral } from './literals.ts';
import { lineBreaksIn } from './python-tokens.ts';
import { readParameters } from './read.ts';
import { checkedValue } from './values.ts';

export interface ApplyOptions {
  limits?: Limits;
  /** Whether an image or a polygon may be given as a path. Only for values from the user's own command line. */
  readFiles?: boolean;
}

const DATA_URL = /^data:[^,]*;base64,/i;
const LIST = /^\s*[[(]/;
const CORNERS = /^[-+\d\s.,;]*$/;
const TYPO_DISTANCE = 2;

function parameterNamed(name: string, parameters: ScriptParameter[]): ScriptParameter {
  const folded = (text: string): string => text.trim().toUpperCase().replace(/[- ]/g, '_');
  const alike = parameters.filter((parameter) => folded(parameter.name) === folded(name));
  const found = alike.length === 1 ? alike[0] : alike.find((parameter) => parameter.name === name);
  if (found) return found;

  const names = parameters.map((parameter) => parameter.name);
  if (!names.length) throw new UserError(`${name} can't be set: the script has no constants at its top.`);
  const nearest = closest(folded(name), names);
  const hint = distance(folded(name), nearest) <= TYPO_DISTANCE ? ` Did you mean ${nearest}?` : '';
  throw new UserError(`The script has no parameter ${name}.${hint} It has ${names.join(', ')}.`);
}

/** Replaces a picture, or the path of one or of a polygon, by its data. */
async function loaded(
  parameter: ScriptParameter,
  given: ParameterValue,
  options: ApplyOptions,
): Promise<ParameterValue> {
  if (typeof given !== 'string' || LIST.test(given)) return given;
  const limits = options.limits ?? DEFAULT_LIMITS;
  if (parameter.kind === 'polygon' && options.readFiles && !CORNERS.test(given)) return readText(expandTilde(given));
  if (parameter.kind !== 'image' || !(options.readFiles || DATA_URL.test(given))) return given;

  const bytes = DATA_URL.test(given)
    ? Buffer.from(given.replace(DATA_URL, ''), 'base64')
    : await readBytes(expandTilde(given), { bytes: limits.image_bytes, setting: 'image_bytes' });
  const { greyLevels } = await import('./image.ts');
  return greyLevels(bytes, parameter, limits);
}

/** The value as Python, in the style of the literal that it replaces and over as many lines. */
function replacement(old: string, comment: string, value: ParameterValue): string {
  const literal = writeLiteral(value);
  const breaks = lineBreaksIn(old).join('');
  // The control of a list that spans lines may be in a comment inside it.
  const lineBreaks = breaks && comment && old.includes(comment) ? `  # ${comment}${breaks}` : breaks;
  if (Array.isArray(value)) {
    const items = `${lineBreaks}${literal.slice(1, -1)}`;
    return old.startsWith('(') ? `(${items}${value.length === 1 ? ',' : ''})` : `[${items}]`;
  }
  const staysFloat = /^-?\d+$/.test(literal) && old.includes('.');
  const scalar = staysFloat ? `${literal}.0` : literal;
  return lineBreaks ? `(${lineBreaks}${scalar})` : scalar;
}

function rewrite(source: string, constant: Constant, value: ParameterValue): string {
  const [start, end] = [constant.tokens[0]!.start, constant.tokens.at(-1)!.end];
  return source.slice(0, start) + replacement(source.slice(start, end), constant.comment, value) + source.slice(end);
}

export async function applyParameters(
  source: string,
  values: ParameterValues,
  options: ApplyOptions = {},
): Promise<string> {
  const { parameters } = readParameters(source);
  const changes = new Map<string, ParameterValue>();
  for (const [name, given] of Object.entries(values)) {
    const parameter = parameterNamed(name, parameters);
    changes.set(parameter.name, checkedValue(parameter, await loaded(parameter, given, options)));
  }

  let script = source;
  // From the last to the first, so that the offsets of those still to do hold.
  for (const constant of scanScript(source).constants.toSorted((a, b) => b.tokens[0]!.start - a.tokens[0]!.start)) {
    const value = changes.get(constant.name);
    if (value === undefined || writeLiteral(value) === writeLiteral(constant.value)) continue;
    script = rewrite(script, constant, value);
  }

  const limit = (options.limits ?? DEFAULT_LIMITS).script_bytes;
  if (script !== source && Buffer.byteLength(script) > limit) {
    throw new UserError(`With these values the script is over the limit of ${limit} bytes (limits.script_bytes).`);
  }
  return script;
}
