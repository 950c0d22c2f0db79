import { readdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { UserError } from '../../protocol/errors.ts';
import { packagePath } from '../../protocol/package-path.ts';
import { errorCode, expandTilde, fileError, homePath } from '../files/index.ts';
import { type Pattern, readPattern } from './pattern.ts';
import { searchIndex } from './search.ts';

export class PatternLibrary {
  private rank: ((query: string) => Pattern[]) | undefined;

  constructor(
    readonly patterns: Pattern[],
    /** Why a file or a folder was left out. */
    readonly problems: string[] = [],
  ) {}

  get(name: string): Pattern | undefined {
    return this.patterns.find((pattern) => pattern.name === name);
  }

  /** The best first. A pattern's exact name always comes first. */
  search(query: string, limit = 5): Pattern[] {
    this.rank ??= searchIndex(this.patterns);
    const named = this.get(query.trim());
    return [...new Set([...(named ? [named] : []), ...this.rank(query)])].slice(0, limit);
  }
}

async function scriptsIn(folder: string, problems: string[]): Promise<string[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    const isUnused = folder === homePath('patterns') && errorCode(error) === 'ENOENT';
    if (!isUnused) problems.push(fileError('read', folder, error).message);
    return [];
  });
  return names.filter((name) => /^[^._].*\.py$/i.test(name)).map((name) => resolve(folder, name));
}

/** A pattern in a later folder replaces one of the same name in an earlier folder. */
async function loadFolders(folders: string[]): Promise<PatternLibrary> {
  const patterns = new Map<string, Pattern>();
  const problems: string[] = [];
  for (const folder of folders) {
    for (const outcome of await Promise.allSettled((await scriptsIn(folder, problems)).map(readPattern))) {
      if (outcome.status === 'fulfilled') patterns.set(outcome.value.name, outcome.value);
      else if (outcome.reason instanceof UserError) problems.push(outcome.reason.message);
      else throw outcome.reason;
    }
  }
  const sorted = [...patterns.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  return new PatternLibrary(sorted, problems);
}

export function loadBuiltInPatterns(): Promise<PatternLibrary> {
  return loadFolders([packagePath('examples', 'patterns')]);
}

/** The patterns that ship, then the user's own. */
export function loadLibrary({ folders = [] }: { folders?: string[] } = {}): Promise<PatternLibrary> {
  return loadFolders([packagePath('examples', 'patterns'), homePath('patterns'), ...folders.map(expandTilde)]);
}
