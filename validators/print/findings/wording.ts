import type { PrintFinding } from '../../../protocol/print.ts';

const PLACES_LISTED = 5;

/** A figure for a sentence: three significant digits, or a whole number. */
export function figure(value: number): string {
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(Number(value.toFixed(4)).toPrecision(3)));
}

/**
 * Keeps a list of like findings short. The worst comes first, so that no error is cut off, and keeps its deduction.
 * Each further place costs a point, up to ten places in all.
 */
export function listed(findings: PrintFinding[]): PrintFinding[] {
  const worstFirst = [...findings].sort((a, b) => b.deduction - a.deduction);
  return worstFirst.slice(0, PLACES_LISTED).map((finding, place) => {
    const unlisted = place === PLACES_LISTED - 1 ? findings.length - PLACES_LISTED : 0;
    return {
      ...finding,
      message: unlisted ? `${finding.message} There are ${unlisted} more like it.` : finding.message,
      deduction: place === 0 ? finding.deduction : Math.min(finding.deduction, 1 + Math.min(unlisted, 5)),
    };
  });
}
