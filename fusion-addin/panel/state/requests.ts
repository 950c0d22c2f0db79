/** Everything that starts a run. */
import type { SelectedEntity } from '../../../protocol/open-design.ts';
import type { PanelOrder, PanelRevision } from '../../../protocol/panel.ts';
import { call } from './connection.ts';
import { forgetDraft } from './part.ts';
import { printerName } from './print-check.ts';
import { showRun } from './session.ts';
import { state, update } from './store.ts';
import { modelledVersion, referenceTo, type Version } from './versions.ts';

export const canStart = (): boolean => state.connection === 'open' && !state.activity;

export const base64Of = (dataUrl: string): string => dataUrl.slice(dataUrl.indexOf(',') + 1);

export function pickedEntity(): SelectedEntity | undefined {
  const { picked, part } = state;
  const shape = picked && part?.shapes[picked.body];
  if (!picked || !shape) return undefined;
  const name = part?.bodies[picked.body]?.name;
  if (picked.kind === 'edge') return { type: 'BRepEdge', name, edge: shape.edges[picked.index] };
  const face = shape.faces[picked.index]!;
  // So that "a hole here" has a place. A flat face has the same normal there as anywhere.
  const point_mm = (face.surface === 'plane' && picked.point_mm) || face.point_mm;
  return { type: 'BRepFace', name, face: { ...face, point_mm } };
}

export async function revise(run: string, revision: PanelRevision): Promise<void> {
  update({ notice: null });
  await showRun(await call({ method: 'revise', run, revision }), 'replace');
}

export async function goBackTo({ run, attempt, number }: Version): Promise<void> {
  const isBranch = run.id !== state.thread.at(-1)?.id;
  await revise(run.id, { attempt: attempt.number });
  if (isBranch)
    update({ notice: { kind: 'done', text: `Back at version ${number}. What came after it is in History.` } });
}

/** Makes a version of the parameter changes, so that what comes next starts from the part on show. */
export async function keepDraft(): Promise<void> {
  const version = modelledVersion();
  if (!version || !Object.keys(state.draft).length) return;
  // While a newer change is being built, the error is an older one's.
  if (state.draftError && !state.isRebuilding)
    throw new Error(`Fix or reset the parameters first. ${state.draftError}`);
  await revise(version.run.id, { attempt: version.attempt.number, values: state.draft });
  forgetDraft();
  await call({ method: 'finish' });
  await showRun(state.thread.at(-1)!.id, 'replace');
  // The viewer falls back to the part before the change, which must not be exported in its place.
  const kept = state.thread.at(-1)!;
  if (modelledVersion()?.run !== kept) throw new Error(`The change was not built. ${kept.error?.message ?? ''}`);
}

export async function sendRequest(): Promise<void> {
  const order: PanelOrder = {
    request: state.request,
    images: state.images.map(base64Of),
    picked: pickedEntity(),
    print: state.isForPrinting ? printerName() : undefined,
  };
  update({ notice: null });
  await keepDraft();
  const last = state.thread.at(-1);
  const shown = state.viewing && modelledVersion();
  const run = last
    ? await call({ method: 'follow_up', ...(shown ? referenceTo(shown) : { run: last.id }), order })
    : await call({ method: 'make', order, target: state.target });
  update({ request: '', images: [], picked: null });
  await showRun(run, last ? 'replace' : 'push');
}

export async function buildPattern(name: string): Promise<void> {
  await showRun(await call({ method: 'build_pattern', name }));
  update({ tab: 'parameters', isChatInFront: false });
}
