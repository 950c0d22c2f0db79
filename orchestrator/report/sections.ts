import type { Body } from '../../protocol/geometry.ts';
import type { Check } from '../../protocol/requirements.ts';
import type { Attempt, ModelCall, Run } from '../../protocol/run.ts';
import { figure } from '../../protocol/wording.ts';
import { faultsOf, withLine } from '../runs/faults.ts';
import { ATTEMPT_WORDS, describeCost, describeSize, describeUsage, volumeOf } from './figures.ts';
import { type Html, html } from './html.ts';

export type Tone = 'good' | 'bad' | 'open';
/** A stored picture as a `data:` address. */
export type Pictures = Map<string | null, string>;

const CHECK_TAGS: Record<Check['verdict'], [Tone, string]> = {
  pass: ['good', 'pass'],
  fail: ['bad', 'fail'],
  unmeasured: ['open', 'not measured'],
};
const ANSWER_TONES = { yes: 'good', no: 'bad', unclear: 'open' } as const;
const PURPOSES = {
  read: 'Read the request',
  write: 'Write attempt',
  judge: 'Judge attempt',
  compare: 'Compare attempt',
};

export const tag = (tone: Tone, text: string): Html => html`<span class="tag ${tone}">${text}</span>`;

export function list(items: string[]): Html | null {
  return items.length ? html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>` : null;
}

/** A titled card, or nothing when it has nothing to show. */
export function card(title: string, content: Html | null | undefined, tone?: Tone): Html | null {
  return content ? html`<section class="${tone}"><h2>${title}</h2>${content}</section>` : null;
}

function table(headings: string[], rows: (Html | string | number)[][]): Html | null {
  if (!rows.length) return null;
  const body = rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`);
  const head = headings.map((heading) => html`<th>${heading}</th>`);
  return html`<div class="wide"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export function image(pictures: Pictures, file: string | null, description: string): Html | null {
  return pictures.has(file) ? html`<img src="${pictures.get(file)}" alt="${description}">` : null;
}

export function partSection({ bodies, checks, views }: Attempt, pictures: Pictures): Html | null {
  if (!bodies.length) return null;
  const tally = Object.entries(CHECK_TAGS).flatMap(([verdict, [, words]]) => {
    const count = checks.filter((check) => check.verdict === verdict).length;
    return count ? `${count} ${words}` : [];
  });
  const facts = {
    Size: describeSize(bodies),
    Volume: `${figure(volumeOf(bodies))} mm³`,
    Bodies: bodies.length,
    Requirements: tally.join(', ') || 'none',
  };
  const entries = Object.entries(facts).map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`);
  const sheet = image(pictures, views, 'The part from four directions');
  return html`<section class="part">${sheet}<dl>${entries}</dl></section>`;
}

export function checksTable(checks: Check[]): Html | null {
  const rows = checks.map(({ asked, measured, verdict }) => [asked, measured, tag(...CHECK_TAGS[verdict])]);
  return table(['Asked', 'Measured', 'Verdict'], rows);
}

export function bodiesTable(bodies: Body[]): Html | null {
  const rows = bodies.map((body) => [body.name, describeSize([body]), `${figure(body.volume_mm3)} mm³`]);
  return bodies.length > 1 ? table(['Name', 'Size', 'Volume'], rows) : null;
}

export function verdictOf({ verdict, unjudged, bodies, section }: Attempt, pictures: Pictures): Html | null {
  if (!bodies.length) return null;
  if (!verdict) return html`<p>${unjudged ?? 'No visual check was made, since the part did not get that far.'}</p>`;
  const rows = verdict.answers.map(({ question, seen, answer }) => [question, seen, tag(ANSWER_TONES[answer], answer)]);
  const confidence = `Confidence ${Math.round(verdict.confidence * 100)}%.`;
  return html`<p>${verdict.feedback} <span class="faint">${confidence}</span></p>${list(verdict.issues)}
${table(['Question', 'Seen', 'Answer'], rows)}${image(pictures, section, 'Sections through the part')}`;
}

export function printingOf({ print }: Attempt, run: Run): Html | null {
  if (!print) return null;
  const verdict = print.printable ? tag('good', 'printable') : tag('bad', 'not printable');
  return html`<p>${verdict} Score ${print.score} of 100, with the profile “${run.print_profile?.name}”.</p>
${list(print.problems)}`;
}

export function listing({ script, error, findings, warnings }: Attempt): Html | null {
  if (!script) return null;
  const cautions = [...findings.filter(({ severity }) => severity === 'warning'), ...warnings];
  const toneAt = (line: number) => (error?.line === line ? 'bad' : cautions.some((one) => one.line === line) && 'open');
  const lines = script.trimEnd().split('\n');
  const numbered = lines.map((line, i) => html`<span class="${toneAt(i + 1)}">${line}</span>\n`);
  return html`${list(cautions.map((one) => `Warning. ${withLine(one)}`))}<pre><code>${numbered}</code></pre>`;
}

/** The way to the result. The attempt that is handed over is shown in full above, and only named here. */
export function history(run: Run, pictures: Pictures): Html | null {
  if (run.attempts.length < 2) return null;
  const entries = run.attempts.map((attempt) => {
    const tone = attempt.status === 'accepted' ? 'good' : attempt.status === 'built' ? 'open' : 'bad';
    const details =
      attempt.number === run.best
        ? html`<p class="faint">This is the attempt shown above.</p>`
        : [image(pictures, attempt.views, `What attempt ${attempt.number} built`), listing(attempt)];
    const iteration = html`<span class="faint">iteration ${attempt.iteration}</span>`;
    return html`<details><summary>Attempt ${attempt.number}, ${iteration} ${tag(tone, ATTEMPT_WORDS[attempt.status])}
</summary>${list(faultsOf(attempt))}${details}</details>`;
  });
  return html`${entries}`;
}

export function callsTable(calls: ModelCall[]): Html | null {
  if (!calls.length) return null;
  const rows = calls.map((call) => [
    `${PURPOSES[call.purpose]} ${call.attempt ?? ''}`,
    call.model,
    call.input_tokens,
    call.output_tokens,
    `${call.seconds.toFixed(1)} s`,
    call.cost_usd === null ? '–' : describeCost(call.cost_usd),
  ]);
  const headings = ['Call', 'Model', 'Tokens in', 'Tokens out', 'Time', 'Cost'];
  return html`<details><summary>${describeUsage(calls)}</summary>${table(headings, rows)}</details>`;
}
