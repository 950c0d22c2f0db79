/** The part in the viewer, and the parameter changes that are being tried on it. */
import { messageOf } from '../../../protocol/errors.ts';
import type { PanelPart, PanelValues } from '../../../protocol/panel.ts';
import type { ParameterValue } from '../../../protocol/parameters.ts';
import { isBuilt } from '../../../protocol/run.ts';
import { call } from './connection.ts';
import { showError, state, update, watch } from './store.ts';
import { modelledVersion, referenceTo } from './versions.ts';

const DRAFT_STORAGE = 'draft';

let stored: PanelPart | null = null;
/** Counts the changes, so that the answer to an old one is never shown over a newer one. */
let newestChange = 0;
let shownChange = 0;

function versionKey(): string | null {
  const version = modelledVersion();
  return version ? `${version.run.id}/${version.attempt.number}` : null;
}

function rememberedDraft(): PanelValues {
  const remembered = JSON.parse(localStorage.getItem(DRAFT_STORAGE) ?? 'null');
  return remembered?.version === versionKey() ? remembered.values : {};
}

async function loadPart(): Promise<void> {
  const version = modelledVersion();
  const change = ++newestChange;
  shownChange = change;
  stored = null;
  update({ draft: {}, draftError: null, isRebuilding: false, picked: null, ...(!version && { part: null }) });
  if (!version) return;
  const part = await call({ method: 'part', ...referenceTo(version) }).catch(messageOf);
  if (change !== newestChange) return;
  if (typeof part === 'string') {
    // The part from before must not pass for this version's.
    update({ part: null });
    return showError(part);
  }
  stored = part;
  update({ part, picked: null });
  if (part.error && isBuilt(version.attempt)) showError(`This version could not be built again. ${part.error.message}`);
  const draft = rememberedDraft();
  if (Object.keys(draft).length) await tryDraft(draft);
}

export function followShownPart(): void {
  watch(
    () => [versionKey(), state.connection],
    () => void (state.connection === 'open' && loadPart()),
  );
}

/** The script holds a picture as a few grey levels, which are far smaller than the file that was chosen. */
function asWritten(draft: PanelValues, part: PanelPart): PanelValues {
  const pictures = part.parameters.filter(({ kind, name }) => kind === 'image' && name in draft);
  return { ...draft, ...Object.fromEntries(pictures.map(({ name, value }) => [name, value])) };
}

async function preview(values: PanelValues): Promise<PanelPart | null | string> {
  try {
    const part = await call({ method: 'preview', ...referenceTo(modelledVersion()!), values });
    return part?.error ? part.error.message : part;
  } catch (error) {
    return messageOf(error);
  }
}

async function tryDraft(draft: PanelValues): Promise<void> {
  const change = ++newestChange;
  const needsBuild = Object.keys(draft).length > 0;
  update({ draft, isRebuilding: needsBuild });
  const outcome = needsBuild ? await preview(draft) : stored;
  if (change < shownChange) return;
  shownChange = change;
  if (typeof outcome === 'string') update({ draftError: outcome });
  else if (outcome) update({ part: outcome, draftError: null, picked: null });
  if (change !== newestChange) return;
  update({ isRebuilding: false });
  if (typeof outcome === 'string' || !outcome) return;
  if (needsBuild) update({ draft: asWritten(draft, outcome) });
  localStorage.setItem(DRAFT_STORAGE, JSON.stringify({ version: versionKey(), values: state.draft }));
}

/** The value before any change. The part on show has those of the last draft that was built. */
export function storedValue(name: string): ParameterValue | undefined {
  return stored?.parameters.find((parameter) => parameter.name === name)?.value;
}

export async function setParameter(name: string, value: ParameterValue): Promise<void> {
  if (!stored) return;
  const { [name]: _replaced, ...others } = state.draft;
  await tryDraft(JSON.stringify(value) === JSON.stringify(storedValue(name)) ? others : { ...others, [name]: value });
}

export function resetDraft(): Promise<void> {
  return tryDraft({});
}

export function forgetDraft(): void {
  localStorage.removeItem(DRAFT_STORAGE);
}
