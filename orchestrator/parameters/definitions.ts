import { UserError } from '../../protocol/errors.ts';
import type { ParameterValues } from '../../protocol/parameters.ts';

/** Reads `-D NAME=VALUE` flags. The last value for a name counts. */
export function parseDefinitions(flags: string[]): ParameterValues {
  const entries = flags.map((flag) => {
    const equals = flag.indexOf('=');
    if (equals < 1) throw new UserError(`-D takes NAME=VALUE, such as -D LENGTH=60, not "${flag}".`);
    return [flag.slice(0, equals).trim(), flag.slice(equals + 1)];
  });
  return Object.fromEntries(entries);
}
