/** The text of a requirements file, however an editor or a chat window left it. */
import { createScanner, getNodeValue, type Node, type ParseError, parseTree } from 'jsonc-parser';
import { UserError } from '../../protocol/errors.ts';
import type { Requirement } from '../../protocol/requirements.ts';
import { parseRequirements } from './parse.ts';

/** Objects that follow one another, as in JSON Lines, become a list. */
function asList(text: string): string {
  const scanner = createScanner(text, true);
  const pieces: string[] = [];
  let [depth, start, previous] = [0, 0, ''];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const at = scanner.getTokenOffset();
    const token = text[at]!;
    if (token === '{' && !depth && previous) {
      pieces.push(text.slice(start, at) + (previous === ',' ? '' : ','));
      start = at;
    }
    depth += Number('{['.includes(token)) - Number('}]'.includes(token));
    previous = token;
  }
  return pieces.length ? `[${pieces.join('')}${text.slice(start)}\n]` : text;
}

/** Each change keeps the lines where they were. */
function asJson(text: string): string {
  const bare = text.replace(/^[ \t]*(```|~~~).*$/gm, '').replace(/[\u00a0\u2007\u202f\u200b\ufeff]/g, ' ');
  return asList(bare.includes('"') ? bare : bare.replace(/[“”„]/g, '"'));
}

/** The second of two equal keys would quietly take the place of the first. */
function repeatedKey({ type, children = [] }: Node): Node | undefined {
  const keys = type === 'object' ? children.map((property) => property.children![0]!) : [];
  const repeated = keys.find((key, i) => keys.findIndex((other) => other.value === key.value) < i);
  return repeated ?? children.map(repeatedKey).find(Boolean);
}

function treeOf(source: string, what: string): Node {
  const lineAt = (offset: number) => source.slice(0, offset).split('\n').length;
  const errors: ParseError[] = [];
  const tree = parseTree(source, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !tree) {
    const line = lineAt(error?.offset ?? 0);
    const found = source.split('\n')[line - 1]?.trim().slice(0, 60);
    throw new UserError(`${what} is not valid JSON on line ${line}: ${found || 'it ends too soon'}`);
  }
  const repeated = repeatedKey(tree);
  if (repeated) throw new UserError(`${what} gives "${repeated.value}" twice, on line ${lineAt(repeated.offset)}.`);
  return tree;
}

function valueIn(source: string, what: string): unknown {
  try {
    return getNodeValue(treeOf(source, what));
  } catch (error) {
    throw error instanceof RangeError
      ? new UserError(`${what} is nested too deeply to be a list of requirements.`)
      : error;
  }
}

/** JSON or JSON Lines. Comments, trailing commas, curly quotes and a Markdown fence are fine. */
export function readRequirements(text: string, what: string): Requirement[] {
  const source = asJson(text);
  const requirements = source.trim() ? parseRequirements(valueIn(source, what), what) : [];
  if (!requirements.length) throw new UserError(`${what} has no requirements, so it would check nothing.`);
  return requirements;
}
