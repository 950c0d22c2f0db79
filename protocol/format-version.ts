import { UserError } from './errors.ts';

/** Comes before any other check of a stored file, whose faults would else be those of a format that it isn't in. */
export function refuseNewerFormat(stored: unknown, what: string): void {
  const version = (stored as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1) {
    throw new UserError(`${what} has format version ${version}, from a newer partwright. Upgrade to read it.`);
  }
}
