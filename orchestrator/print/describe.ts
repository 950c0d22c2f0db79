/** The print check in words. */

import type { Pose, PrintFinding, PrintReport } from '../../protocol/print.ts';
import { counted } from '../../protocol/wording.ts';
import { figure } from '../../validators/print/findings/wording.ts';

function placed({ message, at_mm }: PrintFinding): string {
  return at_mm ? `At (${at_mm.map((value) => Number(value.toFixed(1))).join(', ')}) mm: ${message}` : message;
}

export const describeFinding = (finding: PrintFinding): string => `${placed(finding)} ${finding.fix}`;

export const labelled = (label: string, text: string): string => `  ${label.padEnd(12)}${text}`;

/** Like findings follow one another, and share one fix. */
function describeFindings(findings: PrintFinding[]): string[] {
  return findings.flatMap((finding, at) => {
    const line = labelled(
      finding.deduction ? `${finding.severity} -${finding.deduction}` : finding.severity,
      placed(finding),
    );
    return findings[at + 1]?.fix === finding.fix ? [line] : [line, labelled('', finding.fix)];
  });
}

function describeDuration(minutes: number): string {
  const whole = Math.max(1, Math.round(minutes));
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h ${whole % 60} min`;
}

export function describePose(pose: Pose): string {
  const support = pose.support_area_mm2 ? `support under ${figure(pose.support_area_mm2)} mm²` : 'no support';
  const stance = `${figure(pose.contact_area_mm2)} mm² on the bed, ${figure(pose.height_mm)} mm tall`;
  return `${pose.description}: ${support}, ${stance}${pose.fits ? '' : ', does not fit'}`;
}

/** The first of the ranked poses, unless the part lies that way already. */
export const betterPoses = (ranked: Pose[]): Pose[] => ranked.slice(0, 1).filter((pose) => pose.down[2] !== -1);

function describeOverhang(report: PrintReport): string {
  if (report.overhang_regions === 0) return 'none';
  const bridge = report.longest_bridge_mm ? `; longest bridge ${figure(report.longest_bridge_mm)} mm` : '';
  return `${figure(report.overhang_area_mm2)} mm² in ${counted(report.overhang_regions, 'region')}${bridge}`;
}

export function describeReport(name: string, report: PrintReport): string[] {
  const { estimate } = report;
  const everywhere = estimate.support_everywhere_g
    ? ` (${figure(estimate.support_everywhere_g)} g to support everything)`
    : '';
  const rows = {
    size: `${report.size_mm.map((side) => figure(side)).join(' x ')} mm, ${figure(report.volume_mm3)} mm³`,
    mesh: `${counted(report.triangles, 'triangle')}, ${report.watertight ? 'watertight' : 'not watertight'}`,
    overhang: describeOverhang(report),
    'least wall': report.min_wall_mm === null ? 'no opposite faces' : `${figure(report.min_wall_mm)} mm`,
    filament: `${figure(estimate.filament_m)} m, ${figure(estimate.mass_g)} g, cost ${estimate.cost.toFixed(2)}`,
    time: `about ${describeDuration(estimate.time_minutes)}`,
    support: `${estimate.support_g ? `${figure(estimate.support_g)} g` : 'none'}${everywhere}`,
  };
  const verdict = report.printable ? 'printable' : 'not printable as it stands';
  return [
    `${name}: ${verdict}, score ${report.score} (profile ${report.profile})`,
    ...Object.entries(rows).map(([label, value]) => labelled(label, value)),
    ...describeFindings(report.findings),
  ];
}
