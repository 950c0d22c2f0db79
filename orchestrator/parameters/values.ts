/** Checks a given value against its parameter, reading text as a person types it. */
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../protocol/errors.ts';
import type {
  ChoiceParameter,
  NumberParameter,
  ParameterValue,
  Polygon,
  ScriptParameter,
  Unit,
} from '../../protocol/parameters.ts';
import { readLiteral } from './literals.ts';
import { logicalLines } from './python-tokens.ts';
import { isNumberList, isNumberTable } from './read.ts';
import {
  hasAmbiguousComma,
  impliedUnit,
  measureNamed,
  NUMERAL,
  numeralValue,
  plainDigits,
  statedUnit,
  tidy,
} from './units.ts';

type Choice = ChoiceParameter['value'];

const QUANTITY = new RegExp(String.raw`^([-+]?) *(${NUMERAL})\.? *(\S*?)\.?$`, 'i');
const YES = /^(true|yes|on|1)$/i;
const NO = /^(false|no|off|0)$/i;
const LONGEST_SHOWN = 60;
const LONGEST_NUMBER = 100;

/** What the parameter accepts, in words that follow "must be". */
export function allowedValues(parameter: ScriptParameter): string {
  switch (parameter.kind) {
    case 'number': {
      const { integer, min, max, unit } = parameter;
      const kind = integer ? 'a whole number' : 'a number';
      if (min === undefined) return unit ? `${kind}, in ${unit}` : kind;
      return `${kind} from ${min} to ${max}${unit ? ` ${unit}` : ''}`;
    }
    case 'choice': {
      const names = parameter.choices.map(({ value, label }) => (label === `${value}` ? label : `${value} (${label})`));
      return `one of ${names.join(', ')}`;
    }
    case 'boolean':
      return 'true or false';
    case 'text':
      return parameter.max_length === undefined ? 'text' : `text of up to ${parameter.max_length} characters`;
    case 'vector':
      return `a list of numbers, such as [${parameter.value.join(', ')}]`;
    case 'image':
      return 'a picture, or rows of grey levels from 0 to 255';
    case 'polygon':
      return 'three or more corners, such as [[0, 0], [40, 0], [20, 30]]';
  }
}

/** In `unit`; undefined unless the text is a number with no unit or with one of the same kind. */
function readQuantity(name: string, given: ParameterValue, unit: Unit | null): number | undefined {
  if (typeof given === 'number') return given;
  if (typeof given !== 'string' || given.length > LONGEST_NUMBER) return undefined;
  const [, sign, numeral, spelling] = QUANTITY.exec(plainDigits(given).replace(/\s/g, ' ').trim()) ?? [];
  if (!numeral) return undefined;
  if (hasAmbiguousComma(numeral)) {
    const readings = `${numeral.replace(',', '')} or ${numeralValue(numeral)}`;
    throw new UserError(`${name}: ${numeral} could mean ${readings}. Write one of those.`);
  }
  const value = sign === '-' ? 0 - numeralValue(numeral) : numeralValue(numeral);
  if (!spelling) return value;
  const [from, to] = [measureNamed(spelling), measureNamed(unit ?? '')];
  return from && from.kind === to?.kind ? tidy((value * from.size) / to.size) : undefined;
}

function readNumber(parameter: NumberParameter, given: ParameterValue): number | undefined {
  const value = readQuantity(parameter.name, given, parameter.unit);
  if (value === undefined || !Number.isFinite(value)) return undefined;
  if (parameter.integer && !Number.isSafeInteger(value)) return undefined;
  const inRange = value >= (parameter.min ?? value) && value <= (parameter.max ?? value);
  return inRange || value === parameter.value ? value : undefined;
}

function readChoice(parameter: ChoiceParameter, given: ParameterValue): Choice | undefined {
  const { name, description, choices, value: current } = parameter;
  if (Array.isArray(given)) return undefined;
  const text = String(given).trim();
  const isLike = (other: Choice): boolean => String(other).toLowerCase() === text.toLowerCase();
  const choice =
    choices.find(({ value }) => String(value) === text) ??
    choices.find(({ value, label }) => isLike(value) || isLike(label));
  if (choice || typeof current === 'string') return choice?.value;
  const number = readQuantity(name, text, statedUnit(name, description) ?? impliedUnit(name, description));
  return choices.find(({ value }) => value === number)?.value;
}

/** A list as Python or JSON writes it; the outer brackets may be left off. */
function readList(given: ParameterValue): unknown {
  if (typeof given !== 'string') return given;
  const read = (text: string): unknown => readLiteral(logicalLines(text).flatMap((line) => line.tokens));
  const list = read(given);
  return Array.isArray(list) ? list : read(`[${given}]`);
}

/** A corner on each line, as a spreadsheet saves them, or `0,0 40,0 20,30` on one, as SVG writes them. */
function readCornerTable(text: string): unknown[] {
  const lines = text
    .normalize('NFKC')
    .replaceAll('"', '')
    .split(/[\r\n]+/)
    .filter((line) => /[^\s,;]/.test(line));
  if (lines.length === 1)
    return lines[0]!
      .trim()
      .replace(/, +/g, ',')
      .split(/[\s;]+/)
      .map(readList);
  const rows = lines.map((line) => (/[;\t]/.test(line) ? line.replaceAll(',', '.') : line));
  return rows.filter((row) => !/^\s*x\b/i.test(row)).map((row) => readList(row.trim().replace(/\s*[,;]\s*|\s+/g, ',')));
}

function readPolygon(given: ParameterValue): Polygon | undefined {
  const corners = typeof given === 'string' && !/^\s*[[(]/.test(given) ? readCornerTable(given) : readList(given);
  if (!isNumberTable(corners)) return undefined;
  return corners.length >= 3 && corners.every((corner) => corner.length === 2) ? corners : undefined;
}

function isGreyImage(rows: unknown): rows is number[][] {
  const isRow = (row: number[], width: number): boolean =>
    width > 0 && row.length === width && row.every((grey) => grey >= 0 && grey <= 255);
  return isNumberTable(rows) && rows.every((row) => isRow(row, rows[0]!.length));
}

function readValue(parameter: ScriptParameter, given: ParameterValue): ParameterValue | undefined {
  switch (parameter.kind) {
    case 'number':
      return readNumber(parameter, given);
    case 'choice':
      return readChoice(parameter, given);
    case 'boolean': {
      const text = String(given).trim();
      return YES.test(text) || NO.test(text) ? YES.test(text) : undefined;
    }
    case 'text': {
      const fits = [...String(given)].length <= (parameter.max_length ?? Number.POSITIVE_INFINITY);
      return fits && !Array.isArray(given) ? String(given) : undefined;
    }
    case 'vector': {
      const list = readList(given);
      return isNumberList(list) && list.length ? list : undefined;
    }
    case 'image': {
      const rows = readList(given);
      return isGreyImage(rows) ? rows : undefined;
    }
    case 'polygon':
      return readPolygon(given);
  }
}

export function checkedValue(parameter: ScriptParameter, given: ParameterValue): ParameterValue {
  // A preset holds every value, also one that nobody could give, such as a polygon that is still empty.
  if (isDeepStrictEqual(given, parameter.value)) return given;
  const value = readValue(parameter, given);
  if (value !== undefined) return value;
  const text = typeof given === 'number' ? String(given) : JSON.stringify(given);
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  throw new UserError(`${parameter.name} must be ${allowedValues(parameter)}, not ${shown}.`);
}
