import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { ScriptParameter } from '../../protocol/parameters.ts';
import { readScript } from '../files/index.ts';
import { readParameters } from '../parameters/read.ts';
import { type Header, parsePattern } from './header.ts';

/** A standalone Fusion script that describes itself. */
export interface Pattern {
  name: string;
  title: string;
  description: string;
  topic: string;
  keywords: string[];
  requests: string[];
  file: string;
  /** The whole file. */
  source: string;
  /** The file without the header's data: what a user or a model is given. */
  script: string;
  parameters: ScriptParameter[];
  /** A small PNG of the part at its defaults. */
  picture: string | null;
  header: Header;
}

export function picturePath(file: string): string {
  return join(dirname(file), 'pictures', `${basename(file, extname(file))}.png`);
}

/** By file. A server reads the library for each request, and nearly always finds it as it was. */
const lastRead = new Map<string, Omit<Pattern, 'picture'>>();

export async function readPattern(file: string): Promise<Pattern> {
  const source = await readScript(file);
  const known = lastRead.get(file);
  const pattern = known?.source === source ? known : patternIn(source, file);
  lastRead.set(file, pattern);
  return { ...pattern, picture: existsSync(picturePath(file)) ? picturePath(file) : null };
}

function patternIn(source: string, file: string): Omit<Pattern, 'picture'> {
  const { title, description, header, script } = parsePattern(source, file);
  const name = basename(file, extname(file));
  return {
    name,
    title: title || name,
    description,
    topic: header.topic,
    keywords: header.keywords,
    requests: Object.keys(header.examples),
    file,
    source,
    script,
    parameters: readParameters(source).parameters,
    header,
  };
}
