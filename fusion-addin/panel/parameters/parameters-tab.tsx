import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ScriptParameter } from '../../../protocol/parameters.ts';
import { counted } from '../../../protocol/wording.ts';
import { Tabs } from '../controls/tabs.tsx';
import { resetDraft } from '../state/part.ts';
import { canStart, keepDraft } from '../state/requests.ts';
import { state } from '../state/store.ts';
import { Field } from './field.tsx';

const ON_EVERY_TAB = 'Global';

const groupOf = (parameter: ScriptParameter): string => parameter.group ?? 'General';

function DraftBar(): JSX.Element | null {
  const { draft, draftError, isRebuilding } = state;
  const changes = Object.keys(draft).length;
  if (!changes) return null;
  return (
    <footer class="pane-footer">
      {draftError && (
        <p class="callout bad" role="alert">
          {draftError}
        </p>
      )}
      <span class="muted">{counted(changes, 'change')}</span>
      <button type="button" onClick={resetDraft}>
        Reset
      </button>
      <button
        type="button"
        class="primary"
        title="Measure the part again, and store it as a new version"
        disabled={!canStart() || (draftError !== null && !isRebuilding)}
        onClick={keepDraft}
      >
        Keep
      </button>
    </footer>
  );
}

export function ParametersTab(): JSX.Element {
  const [chosen, setChosen] = useState('');
  const parameters = state.part?.parameters ?? [];
  if (!state.part) return <p class="empty">The part's sizes will be here, to change with no model call.</p>;
  if (state.thread.at(-1)?.target === 'open') {
    return <p class="empty">This is an edit of your own design, so change its parameters in Fusion.</p>;
  }
  if (!parameters.length) return <p class="empty">This script has no constants at its top to change.</p>;
  const groups = [...new Set(parameters.map(groupOf))].filter((group) => group !== ON_EVERY_TAB);
  const group = groups.includes(chosen) ? chosen : (groups[0] ?? ON_EVERY_TAB);
  return (
    <>
      <div class="scroller parameters">
        {groups.length > 1 && (
          <Tabs
            label="Groups"
            look="pills"
            tabs={groups.map((id) => ({ id, label: id }))}
            selected={group}
            onSelect={setChosen}
          />
        )}
        <fieldset disabled={!canStart()}>
          {parameters
            .filter((parameter) => [group, ON_EVERY_TAB].includes(groupOf(parameter)))
            .map((parameter) => (
              <Field key={parameter.name} parameter={parameter} />
            ))}
        </fieldset>
      </div>
      <DraftBar />
    </>
  );
}
