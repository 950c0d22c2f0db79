import { randomInt } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import { basename, join } from 'node:path';
import { UserError } from '../../protocol/errors.ts';
import { refuseNewerFormat } from '../../protocol/format-version.ts';
import type { RunResult } from '../../protocol/jobs.ts';
import type { Mark, Run, RunStatus, RunSummary } from '../../protocol/run.ts';
import { errorCode, fileError } from '../files/file-error.ts';
import { homePath } from '../files/home.ts';
import { isOwnProcess } from '../files/processes.ts';
import { makeFolder, writeAtomically, writeJson } from '../files/write.ts';

const RUN_FILE = 'run.json';
export const RUN_ID = /^\d{8}-\d{6}-[0-9a-z]{5}$/;
/** The files of a run are named by us, but an imported run could name any path. */
const STORED_NAME = /^(?:attempt-\d+\/)?[\w-]+\.(?:png|jpg|json)$/;
const SHORTEST_REFERENCE = 4;

export const attemptFile = (attempt: number, name: string): string => `attempt-${attempt}/${name}`;

/** Ids sort by time, so that the newest runs are found without opening any. */
function newId(now = new Date()): string {
  const stamp = now.toISOString().replace(/[-:]/g, '').replace('T', '-').slice(0, 15);
  const base36 = (value: number, width: number) => value.toString(36).padStart(width, '0');
  return `${stamp}-${base36(now.getMilliseconds(), 2)}${base36(randomInt(36 ** 3), 3)}`;
}

function checkName(name: string): void {
  if (!STORED_NAME.test(name)) throw new UserError(`"${name}" is not a file of a run.`);
}

function statusOf(run: Run): RunStatus {
  if (run.status !== 'running') return run.status;
  // After a restart the process id may be another program's.
  const isFromThisBoot = Date.parse(run.started_at) > Date.now() - uptime() * 1000;
  return isFromThisBoot && isOwnProcess(run.pid) ? 'running' : 'interrupted';
}

async function checkRun(value: unknown, what: string): Promise<Run> {
  refuseNewerFormat(value, what);
  return (await import('./run-checker.ts')).checkStoredRun(value, what);
}

/**
 * A folder for each run. Each has one writer and each file is replaced whole, so there is no lock and no index,
 * and a kill or a full disk leaves the last state that was stored.
 */
export class RunStore {
  constructor(private readonly folder: string = homePath('runs')) {}

  /** The path of a run's folder, or of a file in it. */
  path(id: string, name?: string): string {
    if (!RUN_ID.test(id)) throw new UserError(`"${id}" is not the id of a run.`);
    if (name !== undefined) checkName(name);
    return join(this.folder, id, name ?? '');
  }

  /** Claims a new id by creating its folder. */
  async reserve(): Promise<string> {
    await makeFolder(this.folder);
    for (;;) {
      const id = newId();
      try {
        await mkdir(this.path(id));
        return id;
      } catch (error) {
        if (errorCode(error) !== 'EEXIST') throw fileError('store a run in', this.folder, error);
      }
    }
  }

  save(run: Run): Promise<void> {
    return writeJson(this.path(run.id, RUN_FILE), run);
  }

  saveFile(id: string, name: string, data: string | Uint8Array): Promise<void> {
    return writeAtomically(this.path(id, name), data);
  }

  /** Null when the file is gone. */
  async readFile(id: string, name: string): Promise<Buffer | null> {
    const path = this.path(id, name);
    return readFile(path).catch((error) => {
      if (errorCode(error) === 'ENOENT') return null;
      throw fileError('read', path, error);
    });
  }

  saveResult(id: string, attempt: number, { captures, ...result }: RunResult): Promise<void> {
    return this.saveFile(id, attemptFile(attempt, 'result.json'), JSON.stringify(result));
  }

  /** What an attempt built: its shapes and its STEP file. Null when it built nothing. */
  async result(run: Run, attempt: number | null = run.best): Promise<RunResult | null> {
    if (attempt === null) return null;
    return (await this.readJson(run.id, attemptFile(attempt, 'result.json'))) as RunResult | null;
  }

  /** Whether the attempt was built here. An imported run only says that it was built. */
  hasResult(run: Run, attempt: number): boolean {
    return existsSync(this.path(run.id, attemptFile(attempt, 'result.json')));
  }

  /** Newest first. A run that can't be read is left out, and handed to `onDamaged`. */
  async list(options: { limit?: number; onDamaged?: (id: string) => void } = {}): Promise<RunSummary[]> {
    const summaries: RunSummary[] = [];
    for (const id of await this.ids()) {
      if (summaries.length === options.limit) break;
      try {
        // Thousands of small files are read several times faster without the thread pool.
        const run: Run = JSON.parse(readFileSync(this.path(id, RUN_FILE), 'utf8'));
        const { parent, started_at, request, title, mark } = run;
        if (typeof request !== 'string') throw new Error('It is not a run.');
        summaries.push({ id, parent, status: statusOf(run), started_at, request, title, mark });
      } catch (error) {
        if (errorCode(error) !== 'ENOENT') options.onDamaged?.(id);
      }
    }
    return summaries;
  }

  /** `reference` is an id, a part of one that no other shares, the run's folder, or `last`. */
  async load(reference: string): Promise<Run> {
    const id = await this.resolve(reference);
    const stored = await this.readJson(id, RUN_FILE);
    if (stored === null) throw this.missing(reference);
    const run = await checkRun(stored, this.path(id, RUN_FILE));
    return { ...run, id, status: statusOf(run) };
  }

  /** The run and those that it goes on from, oldest first, as far back as they are still stored. */
  async thread(reference: string): Promise<Run[]> {
    const runs = [await this.load(reference)];
    for (let id = runs[0]!.parent; id && !runs.some((run) => run.id === id); id = runs[0]!.parent) {
      const parent = await this.load(id).catch(() => null);
      if (!parent) break;
      runs.unshift(parent);
    }
    return runs;
  }

  async mark(reference: string, mark: Mark | null): Promise<Run> {
    const run = { ...(await this.load(reference)), mark };
    if (run.status === 'running') throw new UserError(`Run ${run.id} is still at work. Mark it when it has ended.`);
    await this.save(run);
    return run;
  }

  /** Stores a run from elsewhere under a new id. Nothing in it is run. */
  async import(value: unknown, files: Record<string, Uint8Array> = {}): Promise<Run> {
    const foreign = await checkRun(value, 'The run');
    const pictures = [...foreign.images, ...foreign.attempts.flatMap(({ views, section }) => [views, section])];
    for (const name of [...pictures, ...Object.keys(files)]) if (name !== null) checkName(name);
    const id = await this.reserve();
    const status = foreign.status === 'running' ? 'interrupted' : foreign.status;
    const run: Run = { ...foreign, id, parent: null, status };
    for (const [name, data] of Object.entries(files)) await this.saveFile(id, name, data);
    await this.save(run);
    return run;
  }

  private async readJson(id: string, name: string): Promise<unknown> {
    const bytes = await this.readFile(id, name);
    try {
      return bytes && JSON.parse(bytes.toString('utf8'));
    } catch {
      throw new UserError(`${this.path(id, name)} is damaged: it is not valid JSON.`);
    }
  }

  private async ids(): Promise<string[]> {
    const names = await readdir(this.folder).catch((error) => {
      if (errorCode(error) === 'ENOENT') return [];
      throw fileError('list the runs in', this.folder, error);
    });
    return names
      .filter((name) => RUN_ID.test(name))
      .sort()
      .reverse();
  }

  private async resolve(reference: string): Promise<string> {
    const wanted = basename(reference.trim()).toLowerCase();
    if (RUN_ID.test(wanted)) return wanted;
    const matches =
      wanted === 'last'
        ? (await this.list({ limit: 1 })).map((run) => run.id)
        : (await this.ids()).filter((id) => wanted.length >= SHORTEST_REFERENCE && id.includes(wanted));
    if (matches.length > 1) throw new UserError(`"${reference}" fits ${matches.length} runs. Give more of the id.`);
    if (!matches[0]) throw this.missing(reference);
    return matches[0];
  }

  private missing(reference: string): UserError {
    return new UserError(`There is no run "${reference}". "partwright runs" lists them.`);
  }
}
