/** Run by the build: saves Python's memory, with everything imported, unless the saved one is up to date. */
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { DEFAULT_LIMITS } from '../../protocol/limits.ts';
import { describeApi } from './binding/description.ts';
import { engineFlags } from './launch.ts';
import { startQuickly } from './quick-start.ts';
import { hasSnapshot, makeSnapshot } from './sandbox/boot.ts';
import { DESCRIPTION_FILE, readImage } from './sandbox/image.ts';
import { findLocations } from './sandbox/locations.ts';

/** A mock that starts during the build sees the old file or the new one, never half of one. */
function replaceFile(path: string, contents: string | Buffer): void {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, contents);
  renameSync(draft, path);
}

const locations = findLocations();
mkdirSync(locations.built, { recursive: true });
replaceFile(join(locations.built, DESCRIPTION_FILE), describeApi());

const image = readImage(locations);
// V8 takes compiled code only under the flags that it was compiled under.
for (const flag of engineFlags(DEFAULT_LIMITS.mock_memory_mb)) setFlagsFromString(flag);
await startQuickly('python', async () => {
  if (hasSnapshot(image)) return;
  const stale = readdirSync(locations.built).filter((file) => file.endsWith('.snapshot'));
  for (const file of stale) rmSync(join(locations.built, file), { force: true });
  replaceFile(image.snapshotPath, await makeSnapshot(image));
});
