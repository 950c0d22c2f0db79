import type { JSX } from 'preact';
import { type Attempt, bestAttempt, isBuilt, type Run, totalUsage } from '../../../protocol/run.ts';
import { counted } from '../../../protocol/wording.ts';
import { ToneIcon } from '../controls/icon.tsx';
import { overallSize, unbroken } from '../format.ts';
import { canStart, revise } from '../state/requests.ts';
import { showTab, type Tab, update } from '../state/store.ts';
import { ATTEMPT_STATUSES, RUN_STATUSES } from './statuses.ts';

function checksSummary({ checks }: Attempt): string {
  const passed = checks.filter((check) => check.verdict === 'pass').length;
  return checks.length ? `${passed} of ${counted(checks.length, 'check')} passed` : 'Measurements';
}

function usageSummary(run: Run): string {
  const { input_tokens, output_tokens, cost_usd, estimated } = totalUsage(run.calls);
  const tokens = `${estimated ? 'about ' : ''}${(input_tokens + output_tokens).toLocaleString('en')} tokens`;
  return cost_usd === null ? tokens : `${tokens} · $${cost_usd.toFixed(2)}`;
}

function Remarks({ run, isOpen }: { run: Run; isOpen: boolean }): JSX.Element | null {
  const remarks = [...run.assumptions, ...run.notes];
  if (!remarks.length) return null;
  return (
    <details class="remarks" open={isOpen}>
      <summary>{counted(remarks.length, 'note')}</summary>
      <ul>
        {remarks.map((remark) => (
          <li key={remark}>{unbroken(remark)}</li>
        ))}
      </ul>
    </details>
  );
}

export function Outcome({ run, isLast }: { run: Run; isLast: boolean }): JSX.Element {
  const attempt = bestAttempt(run) ?? run.attempts.at(-1);
  const built = attempt && isBuilt(attempt) ? attempt : undefined;
  const { tone, label } = RUN_STATUSES[run.status];
  const inspect = (tab: Tab): void => {
    update({ viewing: isLast || !attempt ? null : { run: run.id, attempt: attempt.number } });
    showTab(tab);
  };
  return (
    <div class="reply outcome">
      <ToneIcon tone={tone} />
      <div>
        <h3>
          {built && run.status === 'failed' ? ATTEMPT_STATUSES.built.label : label}
          {built && <span class="muted"> {overallSize(built.bodies)}</span>}
        </h3>
        {run.error && <p>{unbroken(run.error.message)}</p>}
        {run.status === 'ok' && built?.verdict && <p>{built.verdict.feedback}</p>}
        <Remarks run={run} isOpen={isLast} />
        <div class="links">
          {built && (
            <button type="button" class="link" onClick={() => inspect('checks')}>
              {checksSummary(built)}
            </button>
          )}
          {!built && attempt?.script && (
            <button type="button" class="link" onClick={() => inspect('script')}>
              {run.error?.line ? `Show line ${run.error.line}` : 'Show the script'}
            </button>
          )}
          {isLast && (run.status === 'interrupted' || (run.status === 'failed' && run.writer)) && (
            <button type="button" class="link" disabled={!canStart()} onClick={() => revise(run.id, {})}>
              {run.status === 'failed' ? 'Try again' : 'Go on'}
            </button>
          )}
          {run.calls.length > 0 && <span class="muted">{usageSummary(run)}</span>}
        </div>
      </div>
    </div>
  );
}
