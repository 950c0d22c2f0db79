import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type DownloadFormat, PROJECT_EXTENSION } from '../../protocol/panel.ts';
import { isBuilt } from '../../protocol/run.ts';
import { Dialog } from './controls/dialog.tsx';
import { IconButton } from './controls/icon.tsx';
import { Menu, type MenuItem } from './controls/menu.tsx';
import { Connections, connectionSummary } from './home/connections.tsx';
import { HistoryList } from './home/history.tsx';
import { chooseFiles, download, MESH_TYPES } from './state/files.ts';
import { refreshHistory, showRun } from './state/session.ts';
import { showError, state, update } from './state/store.ts';
import { modelledVersion } from './state/versions.ts';

const OPEN_ITEMS: MenuItem[] = [
  { label: 'Project', hint: 'saved from Export', onSelect: () => chooseFiles(PROJECT_EXTENSION) },
  { label: 'STL or 3MF', hint: 'to check for printing', onSelect: () => chooseFiles(MESH_TYPES) },
];

function ExportMenu(): JSX.Element {
  const attempt = modelledVersion()?.attempt;
  const hasPart = attempt !== undefined && isBuilt(attempt);
  const item = (format: DownloadFormat, label: string, hint: string, isPossible: boolean): MenuItem => ({
    label,
    hint,
    disabled: !isPossible || state.connection !== 'open',
    onSelect: () => download(format).catch(showError),
  });
  const items = [
    item('stl', 'STL', 'a mesh for each body', hasPart),
    item('3mf', '3MF', 'for a slicer', hasPart),
    item('step', 'STEP', 'exact solids', hasPart),
    item('script', 'Script', 'runs in Fusion', attempt !== undefined),
    item('report', 'Report', 'one web page', true),
    item('project', 'Project', 'to open elsewhere', true),
  ];
  return <Menu label="Export" icon="download" look={hasPart ? 'primary' : ''} items={items} />;
}

function title(): string {
  const { meshFile, thread } = state;
  return meshFile?.name ?? thread.findLast((run) => run.title)?.title ?? thread[0]?.request ?? 'partwright';
}

export function Header(): JSX.Element {
  const [dialog, setDialog] = useState<'history' | 'connections' | null>(null);
  const { status, thread, meshFile, activity, connection } = state;
  const close = (): void => setDialog(null);
  const pageTitle = meshFile || thread.length ? `${title()} · partwright` : title();
  useEffect(() => {
    document.title = pageTitle;
  }, [pageTitle]);
  const isElsewhere =
    activity && activity.run.id !== thread.at(-1)?.id && !thread.some(({ id }) => id === activity.run.parent);
  return (
    <header class="header">
      <img src="icon.svg" alt="" width="22" height="22" />
      <h1 title={title()}>{title()}</h1>
      {isElsewhere && (
        <button type="button" class="quiet" onClick={() => showRun(activity.run.id)}>
          <span class="spinner" />
          {activity.review ? 'Review' : 'At work'}
        </button>
      )}
      {status && connection === 'open' && (
        <>
          <button type="button" class="quiet wide-only" title="Connections" onClick={() => setDialog('connections')}>
            <span class={`dot ${status.writer && status.executor_ready ? 'good' : 'unsure'}`} />
            {connectionSummary(status)}
          </button>
          <IconButton
            icon="history"
            label="History"
            onClick={() => {
              setDialog('history');
              return refreshHistory();
            }}
          />
        </>
      )}
      {meshFile && (
        <IconButton
          icon="close"
          label="Close the file"
          onClick={() => update({ meshFile: null, colouring: 'bodies' })}
        />
      )}
      {thread.length > 0 && !meshFile && (
        <>
          <IconButton icon="plus" label="New part" onClick={() => showRun(null)} />
          <ExportMenu />
        </>
      )}
      {!thread.length && !meshFile && connection === 'open' && (
        <Menu label="Open" icon="folder" look="" items={OPEN_ITEMS} />
      )}
      {dialog === 'history' && (
        <Dialog title="History" onClose={close}>
          <HistoryList conversations={state.history} onOpen={close} />
        </Dialog>
      )}
      {dialog === 'connections' && status && (
        <Dialog title="Connections" onClose={close}>
          <Connections status={status} />
        </Dialog>
      )}
    </header>
  );
}
