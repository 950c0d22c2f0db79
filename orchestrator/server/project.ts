import { checkerFor } from '../../protocol/checker.ts';
import { UserError } from '../../protocol/errors.ts';
import { refuseNewerFormat } from '../../protocol/format-version.ts';
import type { Project, ProjectTurn } from '../../protocol/project.ts';
import type { Run } from '../../protocol/run.ts';
import schema from '../../protocol/schema/Project.json' with { type: 'json' };
import { decodeText, parseJson } from '../files/index.ts';
import type { RunStore } from '../runs/store.ts';

const FORMAT = 'partwright-project';
const checkProject = checkerFor<Project>(schema);

function pictureNames(run: Run): string[] {
  const names = [...run.images, ...run.attempts.flatMap((attempt) => [attempt.views, attempt.section])];
  return names.filter((name): name is string => name !== null && /\.(png|jpg)$/.test(name));
}

async function packTurn(runs: RunStore, run: Run): Promise<ProjectTurn> {
  const pictures: ProjectTurn['pictures'] = [];
  for (const name of pictureNames(run)) {
    const bytes = await runs.readFile(run.id, name);
    if (bytes) pictures.push({ name, data: bytes.toString('base64') });
  }
  return { run: { ...run, pid: 0 }, pictures };
}

/** The conversation that ends in this run, as the text of a project file. */
export async function packProject(runs: RunStore, id: string): Promise<string> {
  const turns = await Promise.all((await runs.thread(id)).map((run) => packTurn(runs, run)));
  const project: Project = { format: FORMAT, version: 1, turns };
  return `${JSON.stringify(project, null, 2)}\n`;
}

function readProject(bytes: Uint8Array, name: string): Project {
  const value = parseJson(decodeText(bytes, name), name) as { format?: unknown } | null;
  if (value?.format !== FORMAT) throw new UserError(`${name} is not a partwright project.`);
  refuseNewerFormat(value, name);
  return checkProject(value, name);
}

/**
 * Stores a project's turns as new runs, and returns the last. It runs nothing, and takes only pictures from the
 * file: geometry or an approval that someone else wrote down is not to be believed.
 */
export async function unpackProject(runs: RunStore, bytes: Uint8Array, name: string): Promise<Run> {
  const { turns } = readProject(bytes, name);
  // A bad name must be refused before anything is stored.
  for (const { run } of turns) for (const picture of pictureNames(run)) runs.path(run.id, picture);

  let last: Run | undefined;
  for (const { run, pictures } of turns) {
    const wanted = pictures.filter((picture) => pictureNames(run).includes(picture.name));
    const files = Object.fromEntries(wanted.map((picture) => [picture.name, Buffer.from(picture.data, 'base64')]));
    last = { ...(await runs.import({ ...run, mark: null }, files)), parent: last?.id ?? null };
    await runs.save(last);
  }
  return last!;
}
