/** The flags that every command which runs a script shares. */
import { type Command, InvalidArgumentError } from 'commander';
import { messageOf } from '../../protocol/errors.ts';
import type { Limits } from '../../protocol/limits.ts';
import { parseDefinitions } from './definitions.ts';

export interface ParameterFlags {
  define?: string[];
  preset?: string;
  savePreset?: string;
}

function collectDefinition(flag: string, earlier: string[] = []): string[] {
  try {
    parseDefinitions([flag]);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
  return [...earlier, flag];
}

export function addParameterFlags(command: Command): Command {
  return command
    .option('-D, --define <NAME=VALUE>', 'set a parameter, such as LENGTH=2in; may be repeated', collectDefinition)
    .option('--preset <name>', 'start from a saved set of values')
    .option('--save-preset <name>', 'save the values under this name');
}

/** The script with the preset's values and then the `-D` values in it. */
export async function customize(source: string, flags: ParameterFlags, limits?: Limits): Promise<string> {
  // Not loaded with the flags, which come before the mock is started.
  const { applyParameters } = await import('./apply.ts');
  let script = source;
  if (flags.preset !== undefined) {
    const { loadPreset } = await import('./presets.ts');
    script = await applyParameters(script, await loadPreset(script, flags.preset), { limits });
  }
  if (flags.define?.length) {
    script = await applyParameters(script, parseDefinitions(flags.define), { limits, readFiles: true });
  }
  if (flags.savePreset !== undefined) {
    const { savePreset } = await import('./presets.ts');
    await savePreset(script, flags.savePreset);
  }
  return script;
}
