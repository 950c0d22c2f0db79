import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../protocol/package-path.ts';

const folders: string[] = [];

export function removeScratchFolders(): void {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** An empty folder that is removed after the test file. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'partwright-test-'));
  folders.push(folder);
  return folder;
}

interface CliOptions {
  home?: string;
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
  onStart?: (child: ChildProcess) => void;
}

/** Runs the built command line with a home of its own and none of the developer's keys or settings. */
export async function partwright(args: string[], options: CliOptions = {}) {
  const home = options.home ?? scratchFolder();
  const { PATH, SystemRoot } = process.env;
  const env = { PATH, SystemRoot, HOME: home, USERPROFILE: home, PARTWRIGHT_HOME: home, ...options.env };
  const child = spawn(process.execPath, [packagePath('dist', 'cli.js'), ...args], { env, cwd: options.cwd ?? home });
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  child.stdin.on('error', () => {}).end(options.input);
  options.onStart?.(child);
  const code = await new Promise<number | null>((resolve) => child.on('close', resolve));
  const jsonLines = args.includes('--json') ? stdout.split('\n').filter(Boolean) : [];
  return { code, stdout, stderr, lines: jsonLines.map((line) => JSON.parse(line)) };
}
