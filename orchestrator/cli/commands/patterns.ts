import { sep } from 'node:path';
import type { Command } from 'commander';
import { UserError } from '../../../protocol/errors.ts';
import type { Limits } from '../../../protocol/limits.ts';
import { allowedValues } from '../../parameters/index.ts';
import { loadLibrary, type Pattern } from '../../patterns/index.ts';
import { loadSettings } from '../../settings/index.ts';
import type { Terminal } from '../terminal.ts';

const MOST_FOUND = 10;

function details(pattern: Pattern): string {
  const parameters = pattern.parameters.map((parameter) => {
    const value = Array.isArray(parameter.value) ? '…' : JSON.stringify(parameter.value);
    return `  ${parameter.name} = ${value}  ${parameter.description}: ${allowedValues(parameter)}`;
  });
  const requests = pattern.requests.map((request) => `  ${request}`);
  const sections = [
    [pattern.title, pattern.description, pattern.file],
    ['Parameters', ...parameters],
    ['Try', ...requests],
  ];
  return sections.map((lines) => lines.join('\n')).join('\n\n');
}

function list(found: Pattern[], query: string, terminal: Terminal): void {
  const width = Math.max(...found.map((pattern) => pattern.name.length));
  for (const pattern of found) {
    const { name, title, description, topic, file, parameters, requests, picture } = pattern;
    const text = name === query ? `${details(pattern)}\n` : `${name.padEnd(width)}  ${requests[0] ?? title}`;
    terminal.print({ name, title, description, topic, file, parameters, requests, picture }, text);
  }
}

async function test(patterns: Pattern[], limits: Limits, terminal: Terminal): Promise<void> {
  const { MockFusion } = await import('../../../mock-fusion/index.ts');
  const { examplesOf, verifyPattern } = await import('../../patterns/verify.ts');
  const mock = new MockFusion({ limits });
  terminal.onClose(() => mock.close());
  const byFile = new Map(patterns.map((pattern) => [pattern.file, pattern]));
  await terminal.eachFile([...byFile.keys()], async (file) => {
    const pattern = byFile.get(file)!;
    const { name } = pattern;
    const { faults } = await verifyPattern(pattern, mock, examplesOf(pattern), limits);
    const status = faults.length ? 'failed' : 'ok';
    terminal.result({ name, file, status, faults }, [`${name}: ${status}`, ...faults].join('\n  '));
  });
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('[query...]', "words to search for; a pattern's name shows it in full")
    .option('--test', 'check each pattern, build its examples in the mock, and compare them with its header')
    .action(async (words: string[], options: { test?: boolean }) => {
      const { pattern_folders, limits } = await loadSettings();
      const library = await loadLibrary({ folders: pattern_folders });
      const query = words.join(' ').trim();
      // A file that was left out must not pass its test by way of the other patterns that its name finds.
      const failsTest = (problem: string) => options.test && (!query || problem.includes(`${sep}${query}.py`));
      for (const problem of library.problems) {
        if (failsTest(problem)) terminal.fail(new UserError(problem));
        else terminal.progress(`warning: ${problem}`);
      }
      if (query && library.problems.some(failsTest)) return;

      const found = query ? library.search(query, MOST_FOUND) : library.patterns;
      const noMatch = `No pattern matches "${query}". Run "partwright patterns" to see them all.`;
      if (!options.test) return found.length ? list(found, query, terminal) : terminal.progress(noMatch);
      if (!found.length) throw new UserError(noMatch);
      return test(library.get(query) ? found.slice(0, 1) : found, limits, terminal);
    });
}
