/** Numbers and units as people write them. */
import type { Unit } from '../../protocol/parameters.ts';

export interface Measure {
  kind: 'length' | 'angle';
  /** In millimetres or degrees. */
  size: number;
}

const length = (size: number): Measure => ({ kind: 'length', size });
const angle = (size: number): Measure => ({ kind: 'angle', size });

const SPELLINGS: [RegExp, Measure][] = [
  [/^(mms?|mill?imet(er|re)s?)$/, length(1)],
  [/^(cms?|centimet(er|re)s?)$/, length(10)],
  [/^(dm|decimet(er|re)s?)$/, length(100)],
  [/^(m|met(er|re)s?)$/, length(1000)],
  [/^([uµμ]m|microns?|micromet(er|re)s?)$/, length(0.001)],
  [/^(in|ins|inch|inches|"|''|″|”|“|′′)$/, length(25.4)],
  [/^(ft|foot|feet|'|′|’)$/, length(304.8)],
  [/^thou$/, length(0.0254)],
  [/^(°|º|degs?|degrees?)$/, angle(1)],
  [/^(rads?|radians?)$/, angle(180 / Math.PI)],
];

export function measureNamed(spelling: string): Measure | undefined {
  return SPELLINGS.find(([pattern]) => pattern.test(spelling.toLowerCase()))?.[1];
}

/** Drops the noise of binary fractions, so that 3 inches are 76.2 mm and not 76.19999999999999. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** Spells `1½` as `1 1/2`, and a typographic minus as a plain one. */
export function plainDigits(text: string): string {
  return text
    .replace(/[¼-¾⅐-⅞]/g, (fraction) => ` ${fraction.normalize('NFKC')}`)
    .replace(/[⁄∕]/g, '/')
    .replaceAll('−', '-');
}

/** `1,250` is 1250 in some countries and 1.25 in others. */
export function hasAmbiguousComma(numeral: string): boolean {
  return /^[1-9]\d{0,2},\d{3}$/.test(numeral);
}

/** The source of a regular expression for an unsigned numeral: `1 1/2`, `3/4`, `6,5`, `.5`, `1e-3`. */
export const NUMERAL = String.raw`(?:\d+(?: +|-))?\d+\/\d+|(?:\d+[.,]\d+|\.\d+|\d+)(?:e[-+]?\d+)?`;

export function numeralValue(numeral: string): number {
  const fraction = /^(?:(\d+)[ -]+)?(\d+)\/(\d+)$/.exec(numeral);
  if (!fraction) return Number(numeral.replace(',', '.'));
  return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
}

const STATED_UNITS: [RegExp, Unit][] = [
  [/\b(mm|millimet(er|re)s)\b/, 'mm'],
  [/\b(cm|centimet(er|re)s)\b/, 'cm'],
  [/\b(inches|in inch)\b|[([]inch\b|\(in\)/, 'in'],
  [/\b(deg|degrees)\b|°/, 'deg'],
  [/\bradians\b|\(rad\)/, 'rad'],
];
const UNIT_ENDING = / (mm|cm|deg|(?<!\b(?:lead|plug|snap|cut|run) )in)$/;
const COUNT =
  /\b(count|number|num|qty|quantity|teeth|sides|rows|columns|cols|segments|steps|seed|cells)$|^(n|num|number)\b/;
const RATIO = /\b(ratio|scale|factor|percent|fraction|turns)$/;
const ANGLE = /\b(angle|tilt|twist|rotation)$|^angle\b/;

function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
}

export function isCount(name: string, description = ''): boolean {
  return COUNT.test(wordsOf(name)) || /^(number of|how many)\b/i.test(description);
}

/** The unit that a name's ending or a description states. A size quoted in a description ("for 2 cm pipe") is not it. */
export function statedUnit(name: string, description: string): Unit | undefined {
  const ending = UNIT_ENDING.exec(wordsOf(name))?.[1] as Unit | undefined;
  const prose = description.toLowerCase().replace(/\d[ -]?(\p{L}+|°)/gu, '');
  const described = STATED_UNITS.find(([pattern]) => pattern.test(prose))?.[1];
  // `_IN` may also be short for "inner".
  return ending === 'in' ? (described ?? ending) : (ending ?? described);
}

/** The unit of a number that states none: millimetres, unless it is called a count, a ratio or an angle. */
export function impliedUnit(name: string, description = ''): Unit | null {
  if (isCount(name, description) || RATIO.test(wordsOf(name)) || /\b(ratio|percent)\b/i.test(description)) return null;
  return ANGLE.test(wordsOf(name)) || /^angle\b/i.test(description) ? 'deg' : 'mm';
}
