/** A pattern's header is its docstring: a title, a description and, after a line of `---`, YAML. */
import { load } from 'js-yaml';
import { z } from 'zod';
import { messageOf, UserError } from '../../protocol/errors.ts';

const formula = z.union([z.string(), z.number()]).transform(String);
const lines = z.union([z.string().transform((line) => [line]), z.array(z.string())]).default([]);
const commaList = z
  .string()
  .transform((list) => list.split(',').map((item) => item.trim()))
  .default([]);
const value = z.union([z.number(), z.string(), z.boolean(), z.array(z.number()), z.array(z.array(z.number()))]);

/** The part, or one of its features, and how a request speaks of it. */
const subjectSchema = z.strictObject({
  names: lines,
  measures: z.record(z.string(), z.string()).default({}),
  phrases: lines,
  needs: commaList,
  otherwise: lines,
  sized: z.boolean().default(false),
});

export const SILENT_SUBJECT = subjectSchema.parse({});

const headerSchema = z.strictObject({
  version: z.literal(1).default(1),
  topic: z.string().default('own'),
  keywords: commaList,
  /** Sample requests, each with the settings that it means, and perhaps the `volume_mm3` that they give. */
  examples: z.record(z.string(), z.record(z.string(), value)).default({}),
  where: z.record(z.string(), formula).default({}),
  expect: z
    .strictObject({
      bodies: formula.optional(),
      size: z.array(formula.nullable()).length(3).optional(),
      volume: formula.optional(),
      tolerance_percent: z.number().positive().default(0.01),
    })
    .prefault({}),
  checks: z.array(z.record(z.string(), z.unknown())).default([]),
  words: z.object({ part: subjectSchema }).catchall(subjectSchema).optional(),
  outside: z.boolean().default(false),
  relations: lines,
  assume: lines,
  together: commaList,
});

export type Subject = z.infer<typeof subjectSchema>;
export type Header = z.infer<typeof headerSchema>;

export interface ParsedPattern {
  title: string;
  description: string;
  header: Header;
  /** The source without the YAML. */
  script: string;
}

const DOCSTRING = /^((?:[ \t]*(?:#.*)?\n)*r?("""|'''))([\s\S]*?)\2/;

function readYaml(yaml: string, file: string): unknown {
  try {
    return yaml.trim() ? load(yaml) : {};
  } catch (error) {
    throw new UserError(`The header of ${file} is not valid YAML: ${messageOf(error).split('\n')[0]}`);
  }
}

export function parsePattern(source: string, file: string): ParsedPattern {
  const [whole = '', opening = '', quotes = '', docstring = ''] = DOCSTRING.exec(source) ?? [];
  const [prose = '', yaml = ''] = docstring.split(/^---[ \t]*$([\s\S]*)/m);
  const [title = '', ...description] = prose.trim().split('\n');

  const checked = headerSchema.safeParse(readYaml(yaml, file));
  if (!checked.success) {
    const { path, message } = checked.error.issues[0]!;
    throw new UserError(`The header of ${file} is not valid: ${[...path, message].join(': ')}`);
  }
  return {
    title: title.trim().replace(/\.$/, ''),
    description: description.join(' ').replace(/\s+/g, ' ').trim(),
    header: checked.data,
    script: yaml ? `${opening}${prose.trimEnd()}\n${quotes}${source.slice(whole.length)}` : source,
  };
}
