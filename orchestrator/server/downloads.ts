import { rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, parse } from 'node:path';
import { zipSync } from 'fflate';
import { UserError } from '../../protocol/errors.ts';
import { type DownloadFormat, PROJECT_EXTENSION } from '../../protocol/panel.ts';
import { isBuilt } from '../../protocol/run.ts';
import { exportFiles } from '../export/export-files.ts';
import { uniqueNames } from '../export/file-names.ts';
import { errorCode, fileError, makeFolder } from '../files/index.ts';
import { renderReport } from '../report/page.ts';
import type { RunStore } from '../runs/store.ts';
import { packProject } from './project.ts';

export interface Download {
  name: string;
  data: Uint8Array;
}

/** One file. Several STL files come zipped, since browsers block a second download. */
export async function prepareDownload(
  runs: RunStore,
  { run: id, attempt, format }: { run: string; attempt?: number; format: DownloadFormat },
): Promise<Download> {
  const run = await runs.load(id);
  const name = uniqueNames([run.title ?? 'part'])[0]!;
  const text = (extension: string, content: string): Download => ({
    name: name + extension,
    data: Buffer.from(content),
  });
  if (format === 'project') return text(PROJECT_EXTENSION, await packProject(runs, id));
  if (format === 'report') return text('.html', await renderReport(run, runs));
  const chosen = run.attempts.find(({ number }) => number === (attempt ?? run.best));
  if (format === 'script') {
    if (!chosen?.script) throw new UserError('There is no script to save.');
    return text('.py', chosen.script);
  }

  const result = await runs.result(run, attempt);
  if (!result && chosen && isBuilt(chosen)) {
    throw new UserError('This version came from a project file. Go back to it, to build it again, and then export.');
  }
  if (!result) throw new UserError('There is nothing to export, since this run built no part.');
  const files = await exportFiles(result, { format, name, combined: format !== 'stl' });
  if (files.length === 1) return { name: `${name}.${format}`, data: files[0]!.data };
  return {
    name: `${name}-${format}.zip`,
    data: zipSync(Object.fromEntries(files.map((file) => [file.name, file.data]))),
  };
}

/** For Fusion's palette, which can't download. It never overwrites, and returns the path. */
export async function saveInDownloads({ name, data }: Download): Promise<string> {
  const folder = join(homedir(), 'Downloads');
  await makeFolder(folder);
  const { name: stem, ext } = parse(name);
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? name : `${stem}-${copy}${ext}`);
    try {
      await writeFile(path, data, { flag: 'wx' });
      return path;
    } catch (error) {
      if (errorCode(error) === 'EEXIST') continue;
      // Half a file would pass for a whole one.
      await rm(path, { force: true }).catch(() => {});
      throw fileError('write', path, error);
    }
  }
}
