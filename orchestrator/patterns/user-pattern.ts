import { existsSync } from 'node:fs';
import { dump } from 'js-yaml';
import { UserError } from '../../protocol/errors.ts';
import type { Body } from '../../protocol/geometry.ts';
import { homePath, writeAtomically } from '../files/index.ts';
import { volumeOf } from '../report/figures.ts';

export interface NewPattern {
  name: string;
  request: string;
  script: string;
  bodies: Body[];
}

const LONGEST_NAME = 60;
const LEADING_DOCSTRING = /^\s*r?("""|''')[\s\S]*?\1\s*\n/;

/** Keeps text from ending the docstring that it goes in, or from being read as an escape there. */
export function inert(text: string): string {
  return text
    .replaceAll('"', '″')
    .replaceAll('\\', '/')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** Stores a script in the user's own folder, with its request and volume as its example. Returns the file. */
export async function addUserPattern({ name, request, script, bodies }: NewPattern): Promise<string> {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  if (!words) throw new UserError('A pattern needs a name with a letter or a digit in it.');
  const stem = words.join('-').slice(0, LONGEST_NAME);
  const file = homePath('patterns', `${stem}.py`);
  if (existsSync(file)) throw new UserError(`There is already a pattern ${file}. Choose another name, or delete it.`);

  const yaml = dump(
    { version: 1, examples: { [inert(request)]: { volume_mm3: volumeOf(bodies) } } },
    { lineWidth: -1 },
  );
  await writeAtomically(file, `"""${words.join(' ')}\n\n---\n${yaml}"""\n\n${script.replace(LEADING_DOCSTRING, '')}`);
  return file;
}
