import { lstatSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../../protocol/errors.ts';

function isTaken(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** The one name of a file, whatever links lead to it, and in whatever case a file system lets it be spelt. */
export function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Called before anything is written, so that a refusal leaves no half of a set behind. */
export function refuseToOverwrite(paths: string[]): void {
  const taken = paths.filter(isTaken);
  if (taken.length === 0) return;
  const verb = taken.length === 1 ? 'exists' : 'exist';
  throw new UserError(`${taken.join(', ')} already ${verb}. Nothing was written. Use --force to overwrite.`);
}
