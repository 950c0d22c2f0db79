/** Just enough of Python's lexical rules to find constants and their comments without starting Python. */

export interface Token {
  kind: 'name' | 'number' | 'string' | 'symbol';
  text: string;
  /** Offsets into the source. */
  start: number;
  end: number;
  line: number;
}

/** A statement with its continuation lines, or a comment that stands alone. */
export interface LogicalLine {
  tokens: Token[];
  /** Without the `#`: the comment after the statement, or else the one on its first line. */
  comment: string;
  indented: boolean;
  line: number;
}

const NEWLINE = /\r\n?|\n/g;
const TOKEN = new RegExp(
  [
    String.raw`(?<newline>\r\n?|\n)`,
    String.raw`(?<blank>[ \t\f\uFEFF]+|\\(?:\r\n?|\n))`,
    String.raw`(?<comment>#[^\r\n]*)`,
    `(?<string>[rRbBuUfFtT]{0,2}(?<quote>"""|'''|"|'))`,
    String.raw`(?<number>\.?\d(?:[eE][-+]\d|[\w.])*)`,
    String.raw`(?<name>[\p{ID_Start}_]\p{ID_Continue}*)`,
    '(?<symbol>[-+*/%&|^<>=!:]=|[^])',
  ].join('|'),
  'uy',
);

function endOfString(source: string, from: number, quote: string): number {
  for (let at = from; at < source.length; at++) {
    if (source[at] === '\\') at += source.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (source.startsWith(quote, at)) return at + quote.length;
    else if (quote.length === 1 && (source[at] === '\n' || source[at] === '\r')) return at;
  }
  return source.length;
}

export function lineBreaksIn(text: string): string[] {
  return text.match(NEWLINE) ?? [];
}

function bracketStep(token: Token): number {
  if (token.kind !== 'symbol') return 0;
  return Number('([{'.includes(token.text)) - Number(')]}'.includes(token.text));
}

export function logicalLines(source: string): LogicalLine[] {
  const lines: LogicalLine[] = [];
  let line = 1;
  let depth = 0;
  let current: LogicalLine = { tokens: [], comment: '', indented: false, line };

  for (let start = 0; start < source.length; ) {
    TOKEN.lastIndex = start;
    const { newline, blank, comment, quote, number, name } = TOKEN.exec(source)!.groups!;
    const end = quote ? endOfString(source, TOKEN.lastIndex, quote) : TOKEN.lastIndex;
    const text = source.slice(start, end);

    if (newline && depth === 0) {
      lines.push(current);
      current = { tokens: [], comment: '', indented: false, line: line + 1 };
    } else if (comment) {
      if (depth === 0 || line === current.line) current.comment = comment.slice(1).trim();
    } else if (blank) {
      if (current.tokens.length === 0 && /[ \t]/.test(blank)) current.indented = true;
    } else if (!newline) {
      const kind = (quote && 'string') || (number && 'number') || (name && 'name') || 'symbol';
      const token: Token = { kind, text, start, end, line };
      current.tokens.push(token);
      depth = Math.max(0, depth + bracketStep(token));
    }
    if (newline || blank || quote) line += lineBreaksIn(text).length;
    start = end;
  }
  return [...lines, current];
}

/** Splits at each `separator` that is outside all brackets. */
export function splitAt(tokens: Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += bracketStep(token);
    if (depth === 0 && token.text === separator) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts;
}
