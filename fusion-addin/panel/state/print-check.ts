/** The print check of what is in the viewer. It runs in a worker, and only while something on show needs it. */
import { messageOf } from '../../../protocol/errors.ts';
import { unpackMesh } from '../../../protocol/mesh.ts';
import { Z_UP } from '../../../protocol/picture.ts';
import type { WorkerJob, WorkerReply, WorkerResults } from '../print/messages.ts';
import { call } from './connection.ts';
import { state, update, watch } from './store.ts';

/** One worker for each kind of job. A newer job ends an older one that is still at work. */
const workers = new Map<WorkerJob['kind'], { worker: Worker; isBusy: boolean }>();

function inWorker<Job extends WorkerJob>(job: Job): Promise<WorkerResults[Job['kind']]> {
  const last = workers.get(job.kind);
  if (last?.isBusy) last.worker.terminate();
  const address = `print-worker.js${new URL(import.meta.url).search}`;
  const slot = { worker: last && !last.isBusy ? last.worker : new Worker(address, { type: 'module' }), isBusy: true };
  workers.set(job.kind, slot);
  return new Promise((resolve, reject) => {
    slot.worker.onerror = () => reject(new Error('The print check could not start.'));
    slot.worker.onmessage = ({ data }: MessageEvent<WorkerReply<Job['kind']>>) => {
      slot.isBusy = false;
      if ('error' in data) reject(new Error(data.error));
      else resolve(data.result);
    };
    slot.worker.postMessage(job);
  });
}

export const printerName = (): string => state.printer ?? state.status?.printer ?? 'default';

export function choosePrinter(printer: string): void {
  localStorage.setItem('printer', printer);
  update({ printer });
}

export async function openMeshFile(file: File): Promise<void> {
  const mesh = await inWorker({ kind: 'read', file, limits: state.status?.limits });
  update({ meshFile: { name: file.name, mesh }, colouring: 'overhangs' });
}

const subject = (): object | null => state.meshFile ?? (state.part?.shapes.length ? state.part : null);
const isNeeded = (): boolean => state.meshFile !== null || state.tab === 'print' || state.colouring !== 'bodies';

async function analyse(): Promise<void> {
  const { meshFile, part, profile } = state;
  const checked = subject();
  // With no profile, the error is what says why.
  update({ analysis: null, ...(profile && { analysisError: null }) });
  if (!checked || !profile || !isNeeded()) return;
  const meshes = meshFile ? [meshFile.mesh] : part!.shapes.map((shape) => unpackMesh(shape.mesh));
  const outcome = await inWorker({ kind: 'analyse', meshes, up: meshFile ? Z_UP : part!.up, profile }).then(
    (analysis) => ({ analysis }),
    (error) => ({ analysisError: messageOf(error) }),
  );
  if (checked === subject() && profile === state.profile) update(outcome);
}

async function loadProfile(): Promise<void> {
  const name = printerName();
  const outcome = await call({ method: 'profile', name }).then(
    (profile) => ({ profile }),
    (error) => ({ profile: null, analysisError: messageOf(error) }),
  );
  if (name === printerName()) update(outcome);
}

export function followPrintSubject(): void {
  watch(
    () => [state.status && printerName()],
    () => void loadProfile(),
  );
  watch(
    () => [subject(), state.profile, isNeeded()],
    () => void analyse(),
  );
}
