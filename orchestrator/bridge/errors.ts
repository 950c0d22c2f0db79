import type { FaultKind } from '../../protocol/bridge.ts';
import { UserError } from '../../protocol/errors.ts';
import type { RunResult } from '../../protocol/jobs.ts';

/**
 * `off`, `failed`, `stale`, `mismatch`: there is no add-in to talk to, each for its own reason.
 * `dropped`: the connection closed. `gone`: it could not be made again, or the add-in has restarted.
 */
type BridgeFault = 'off' | 'failed' | 'stale' | 'mismatch' | 'dropped' | 'gone' | FaultKind;

export class BridgeError extends UserError {
  override readonly name = 'BridgeError';

  constructor(
    readonly kind: BridgeFault,
    message: string,
  ) {
    super(message);
  }
}

/** A job that the add-in refused has failed, through no fault of its script. Any other error is thrown on. */
export function resultOfRefusal(error: unknown): RunResult {
  if (!(error instanceof BridgeError) || error.kind !== 'refused') throw error;
  const fault = { cause: 'host', message: error.message, line: null } as const;
  return { status: 'failed', error: fault, warnings: [], output: '', bodies: [], ran_in: 'fusion' };
}

export const RESTART_ADDIN = 'In Fusion, open Utilities > Scripts and Add-Ins, and switch partwright off and on.';

export function staleConnection(why: string): BridgeError {
  return new BridgeError(
    'stale',
    `The add-in's connection file is stale (${why}), as after a crash. Start Fusion. If it is running: ${RESTART_ADDIN}`,
  );
}
