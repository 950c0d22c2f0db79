import { bestAttempt, type Run } from '../../protocol/run.ts';
import { withLine } from '../runs/faults.ts';
import type { RunStore } from '../runs/store.ts';
import { STATUS_WORDS } from './figures.ts';
import { Html, html } from './html.ts';
import * as sections from './sections.ts';
import { STYLE } from './style.ts';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** Only a report of ours has a tag that starts so. */
export const TAG_START = '<meta name="partwright-';

async function loadPictures(run: Run, store: RunStore): Promise<sections.Pictures> {
  const files = [...run.images, ...run.attempts.map(({ views }) => views), bestAttempt(run)?.section];
  const pictures: sections.Pictures = new Map();
  for (const file of files) {
    const data = file && (await store.readFile(run.id, file));
    if (data)
      pictures.set(file, `data:image/${file.endsWith('.png') ? 'png' : 'jpeg'};base64,${data.toString('base64')}`);
  }
  return pictures;
}

function content(run: Run, pictures: sections.Pictures, tone: sections.Tone): (Html | null | undefined)[] {
  const { card, list } = sections;
  const best = bestAttempt(run);
  const questions = run.questions.map(({ text, answer }) => `${text} ${answer ?? '(open)'}`);
  const given = run.images.map((file) => sections.image(pictures, file, 'A picture given with the request'));
  const notes = run.notes.filter((note) => note !== best?.unjudged);
  return [
    card('What is still wrong', run.error && html`<p>${withLine(run.error)}</p>`, tone),
    best && sections.partSection(best, pictures),
    card('Requirements', best && sections.checksTable(best.checks)),
    card('Worth knowing', list(notes)),
    card('Questions', list(questions.filter((line) => !run.assumptions.includes(line)))),
    card('Assumptions', list(run.assumptions)),
    card('Your pictures', given.length ? html`<div class="given">${given}</div>` : null),
    card('Visual check', best && sections.verdictOf(best, pictures)),
    card('Printing', best && sections.printingOf(best, run)),
    card('Bodies', best && sections.bodiesTable(best.bodies)),
    card('Script', best && sections.listing(best)),
    card('Attempts', sections.history(run, pictures)),
    card('Model use', sections.callsTable(run.calls)),
  ];
}

/** One page that needs no other file, no network and no script. It holds the `fingerprints` of the files beside it. */
export async function renderReport(run: Run, store: RunStore, fingerprints: string[] = []): Promise<string> {
  const title = run.title ?? 'Part';
  const tone = run.status === 'ok' ? 'good' : run.status === 'failed' ? 'bad' : 'open';
  const origin = [
    `Run ${run.id}`,
    run.executor === 'fusion' ? 'built in Fusion' : 'built in the mock of Fusion',
    run.writer ? `written by ${run.writer}` : 'no model was used',
    `${run.started_at.slice(0, 16).replace('T', ' ')} UTC`,
  ];
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${new Html(TAG_START)}files" content="${fingerprints.join(' ')}">
<title>${title} · partwright</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<main>
<header>
<h1>${title} ${sections.tag(tone, STATUS_WORDS[run.status])}</h1>
${run.earlier_requests.map((request) => html`<p class="request faint">${request}</p>`)}
<p class="request">${run.request}</p>
</header>
${content(run, await loadPictures(run, store), tone)}
<footer>partwright · ${origin.join(' · ')}</footer>
</main>
</body>
</html>
`.markup;
}
