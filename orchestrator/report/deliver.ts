import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, rename, rm } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { bestAttempt } from '../../protocol/run.ts';
import { printMeshOf } from '../export/parts.ts';
import { writeStl } from '../export/stl.ts';
import { fileError, retryWhileHeldOpen, writeAtomically } from '../files/index.ts';
import type { Outcome } from '../runs/outcome.ts';
import type { RunStore } from '../runs/store.ts';
import { renderReport, TAG_START } from './page.ts';

export interface Delivery {
  /** The paths that were written. */
  files: string[];
  /** Where files of the user's that were in the way have gone. */
  moved: string[];
}

const REPORT = 'report.html';

const fingerprintOf = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

async function contentsOf({ run, result }: Outcome, store: RunStore) {
  const best = bestAttempt(run);
  const step = result?.files?.find((file) => file.format === 'step' && file.body === undefined);
  const mesh = result?.shapes && printMeshOf(result);
  const files = {
    'script.py': best?.script,
    'part.step': step && Buffer.from(step.data, 'base64'),
    'part.stl': mesh?.indices.length ? writeStl(mesh, run.title ?? undefined) : undefined,
    'views.png': best?.views && (await store.readFile(run.id, best.views)),
  };
  const fingerprints = Object.values(files).flatMap((data) => (data ? fingerprintOf(data) : []));
  // Last, since it vouches for the others.
  return { ...files, [REPORT]: await renderReport(run, store, fingerprints) };
}

/** Which of the names hold something that no earlier run wrote, and that is therefore not in the store. */
async function usersFiles(folder: string, names: string[]): Promise<string[]> {
  const read = (name: string) => readFile(join(folder, name)).catch(() => '');
  const present = names.filter((name) => existsSync(join(folder, name)));
  const report = await read(REPORT);
  if (!report.includes(TAG_START)) return present;
  const fingerprints = await Promise.all(present.map(async (name) => fingerprintOf(await read(name))));
  return present.filter((name, at) => name !== REPORT && !report.includes(fingerprints[at]!));
}

async function moveAside(path: string): Promise<string> {
  const { dir, name, ext } = parse(path);
  let backup = join(dir, `${name}.backup${ext}`);
  for (let copy = 2; existsSync(backup); copy++) backup = join(dir, `${name}.backup-${copy}${ext}`);
  await retryWhileHeldOpen(() => rename(path, backup)).catch((error) => {
    throw fileError('move aside', path, error);
  });
  return backup;
}

/** Writes a run's files into a folder. Nothing of the user's is overwritten, and nothing of an earlier part stays. */
export async function deliver(outcome: Outcome, store: RunStore, folder: string): Promise<Delivery> {
  const contents = await contentsOf(outcome, store);
  const delivery: Delivery = { files: [], moved: [] };
  for (const name of await usersFiles(folder, Object.keys(contents))) {
    delivery.moved.push(await moveAside(join(folder, name)));
  }
  for (const [name, data] of Object.entries(contents)) {
    const path = join(folder, name);
    if (data) {
      await writeAtomically(path, data);
      delivery.files.push(path);
    } else {
      await rm(path, { force: true }).catch((error) => {
        throw fileError('remove', path, error);
      });
    }
  }
  return delivery;
}
