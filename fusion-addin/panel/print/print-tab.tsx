import type { JSX } from 'preact';
import type { PrintFinding, PrintReport } from '../../../protocol/print.ts';
import { figure } from '../../../protocol/wording.ts';
import { MATERIALS, PRINTERS } from '../../../validators/print/profiles.ts';
import type { Tone } from '../controls/icon.tsx';
import { Fact } from '../evidence/checks-tab.tsx';
import { duration, sizeText } from '../format.ts';
import { choosePrinter, printerName } from '../state/print-check.ts';
import { state } from '../state/store.ts';

const TONES: Record<PrintFinding['severity'], Tone> = { error: 'bad', warning: 'unsure', note: 'unsure' };

function PrinterChoice(): JSX.Element {
  const [printer = 'default', material = ''] = printerName().split('+');
  const printers = new Set([state.status?.printer.split('+')[0] ?? printer, printer, ...Object.keys(PRINTERS)]);
  const choose = (...parts: string[]): void => choosePrinter(parts.filter(Boolean).join('+'));
  return (
    <div class="printer-choice">
      <select aria-label="Printer" value={printer} onChange={(event) => choose(event.currentTarget.value, material)}>
        {[...printers].map((name) => (
          <option key={name} value={name}>
            {name === 'default' ? 'Default printer' : name}
          </option>
        ))}
      </select>
      <select
        aria-label="Material"
        value={material || state.profile?.material.toLowerCase()}
        onChange={(event) => choose(printer, event.currentTarget.value)}
      >
        {Object.keys(MATERIALS).map((name) => (
          <option key={name} value={name}>
            {name.toUpperCase()}
          </option>
        ))}
      </select>
    </div>
  );
}

function figuresOf(report: PrintReport): [string, string][] {
  const { estimate } = report;
  return [
    ['Size', sizeText(report.size_mm)],
    ['Time', `about ${duration(estimate.time_minutes)}`],
    ['Filament', `${figure(estimate.mass_g, 1)} g · ${figure(estimate.filament_m)} m`],
    ['Support', estimate.support_g > 0 ? `${figure(estimate.support_g, 1)} g` : 'none'],
    ['Overhang', report.overhang_regions ? `${figure(report.overhang_area_mm2, 0)} mm²` : 'none'],
    ['Longest bridge', report.longest_bridge_mm ? `${figure(report.longest_bridge_mm, 1)} mm` : 'none'],
    ['Thinnest wall', report.min_wall_mm === null ? 'not measured' : `${figure(report.min_wall_mm)} mm`],
    ['Watertight', report.watertight ? 'yes' : 'no'],
  ];
}

function Report({ report }: { report: PrintReport }): JSX.Element {
  return (
    <>
      <section class="score">
        <strong class={report.printable ? 'good' : 'bad'} title="Out of 100">
          {report.score}
        </strong>
        <h3>{report.printable ? 'Prints as it stands' : "Won't print as it stands"}</h3>
      </section>
      {report.findings.length > 0 && (
        <ul>
          {report.findings.map(({ severity, message, fix, deduction }, index) => (
            <Fact
              key={index}
              tone={TONES[severity]}
              title={deduction ? `${message} (−${deduction})` : message}
              detail={fix}
            />
          ))}
        </ul>
      )}
      <dl class="figures">
        {figuresOf(report).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

export function PrintTab(): JSX.Element {
  const { meshFile, part, analysis, analysisError, draftError } = state;
  if (!meshFile && !part?.shapes.length)
    return <p class="empty">Build a part, or drop an STL or 3MF file here, to see how it will print.</p>;
  // The analysis is of the last part that was built, which is not the one that the parameters describe.
  if (!meshFile && draftError) return <p class="empty">Fix or reset the parameters first. {draftError}</p>;
  return (
    <div class="scroller sections">
      <PrinterChoice />
      {analysis && <Report report={analysis.report} />}
      {analysisError && <p class="callout bad">{analysisError}</p>}
      {!analysis && !analysisError && (
        <p class="empty">
          <span class="spinner" /> Checking
        </p>
      )}
    </div>
  );
}
