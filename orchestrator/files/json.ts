import { createRequire } from 'node:module';
import type { ParseError } from 'jsonc-parser';
import { UserError } from '../../protocol/errors.ts';
import { fencedBlocks } from './fences.ts';
import { readText, type SizeLimit } from './read.ts';

function withoutFence(text: string): string {
  if (!/^\s*(?:```|~~~)/.test(text)) return text;
  const lines = text.split('\n');
  const block = fencedBlocks(lines)[0];
  return block ? lines.map((line, i) => (i >= block.start && i < block.end ? line : '')).join('\n') : text;
}

/** JSON as people write it: comments, trailing commas and a pasted fence are fine. `name` starts any error. */
export function parseJson(text: string, name: string, firstLine = 1): unknown {
  if (!text.trim()) throw new UserError(`${name} is empty.`);
  // Loaded on use, since most commands read no such file.
  const { parse, printParseErrorCode }: typeof import('jsonc-parser') = createRequire(import.meta.url)('jsonc-parser');
  const source = withoutFence(text);
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(source, errors, { allowTrailingComma: true });
  } catch {
    throw new UserError(`${name} is not valid JSON: it is nested too deeply.`);
  }
  const [error] = errors;
  if (!error) return value;
  const line = firstLine + source.slice(0, error.offset).split('\n').length - 1;
  const cause = printParseErrorCode(error.error).replace(/(?<=.)[A-Z]/g, ' $&');
  const found = source.slice(error.offset, error.offset + Math.min(error.length, 40));
  throw new UserError(
    `${name} is not valid JSON: ${cause.toLowerCase()} on line ${line}${found ? `, at ${found.trim()}` : ''}.`,
  );
}

export async function readJson(path: string, limit?: SizeLimit): Promise<unknown> {
  return parseJson(await readText(path, limit), path);
}
