/** Figures and outcomes in words, the same in the report and in the terminal. */

import type { Body } from '../../protocol/geometry.ts';
import type { Usage } from '../../protocol/model.ts';
import { type Attempt, type RunStatus, totalUsage } from '../../protocol/run.ts';
import { counted, figure } from '../../protocol/wording.ts';

export const STATUS_WORDS: Record<RunStatus, string> = {
  ok: 'Done',
  failed: 'Failed',
  needs_input: 'Needs input',
  unsupported: 'Unsupported',
  interrupted: 'Interrupted',
  running: 'At work',
};

export const ATTEMPT_WORDS: Record<Attempt['status'], string> = {
  written: 'not run',
  rejected: 'refused by the checks',
  failed: 'failed',
  unsupported: 'unsupported in the mock',
  built: 'built, but not accepted',
  accepted: 'accepted',
};

export const volumeOf = (bodies: Body[]): number => bodies.reduce((sum, body) => sum + body.volume_mm3, 0);

/** The extents of the box around all of the bodies. */
export function extentsOf(bodies: Body[]): number[] {
  return [0, 1, 2].map((axis) => {
    const lowest = bodies.reduce((low, body) => Math.min(low, body.min_mm[axis]!), Infinity);
    return bodies.reduce((high, body) => Math.max(high, body.max_mm[axis]!), -Infinity) - lowest;
  });
}

export const describeSize = (bodies: Body[]): string =>
  `${extentsOf(bodies)
    .map((side) => figure(side))
    .join(' × ')} mm`;

export function describePart(bodies: Body[]): string {
  if (!bodies.length) return 'no bodies';
  return `${counted(bodies.length, 'body', 'bodies')}, ${describeSize(bodies)}, ${figure(volumeOf(bodies))} mm³`;
}

export const describeCost = (dollars: number): string => `$${dollars.toFixed(dollars < 0.1 ? 4 : 2)}`;

export function describeUsage(calls: Usage[]): string {
  const { input_tokens, output_tokens, estimated, cost_usd } = totalUsage(calls);
  const tokens = `${estimated ? 'about ' : ''}${input_tokens} tokens in and ${output_tokens} out`;
  return `${counted(calls.length, 'model call')}, ${tokens}, ${cost_usd === null ? 'price not set' : describeCost(cost_usd)}`;
}
