/** Comparing figures, and putting them in words. */
import type { Bound, Check } from '../../protocol/requirements.ts';

export type Outcome = Pick<Check, 'measured' | 'verdict'>;

const DEFAULT_TOLERANCE_MM = 0.05;
/** Within this share of a size, a feature is the one that was meant. */
export const SIMILAR = 0.25;
/** So that a figure right on its limit isn't failed by rounding. */
const ROUNDING = 1e-6;
/** A limit is strict, but for what the mesh's 32-bit coordinates can't tell apart. */
const LIMIT_SLACK_MM = 0.005;

export const judged = (passes: boolean, measured: string): Outcome => ({ measured, verdict: passes ? 'pass' : 'fail' });
export const unmeasured = (why: string): Outcome => ({ measured: why, verdict: 'unmeasured' });

export const isNear = (a: number, b: number, tolerance: number): boolean => Math.abs(a - b) <= tolerance + ROUNDING;

export function toleranceOf(requirement: { tolerance_mm?: number; bound?: Bound }): number {
  return requirement.tolerance_mm ?? (requirement.bound ? LIMIT_SLACK_MM : DEFAULT_TOLERANCE_MM);
}

/** How far the measured figure is from what is allowed; 0 when it is allowed. */
export function shortfall(measured: number, asked: number, tolerance: number, bound?: Bound): number {
  const excess = { at_least: asked - measured, at_most: measured - asked, equal: Math.abs(measured - asked) }[
    bound ?? 'equal'
  ];
  return excess > tolerance + ROUNDING ? excess : 0;
}

export const figure = (value: number): string => String(Number(value.toFixed(3)));
export const mm = (value: number): string => `${figure(value)} mm`;
export const pointText = (point: number[]): string => `(${point.map(figure).join(', ')})`;

/** The first few, and how many more there are. */
export function listed(items: string[], most = 6, separator = ', '): string {
  const rest = items.length > most ? [`and ${items.length - most} more`] : [];
  return [...items.slice(0, most), ...rest].join(separator);
}

/** In the order in which each key first comes. */
export function groupBy<T, Key>(items: T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sortedBy<T>(items: T[], keyOf: (item: T) => number): T[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
