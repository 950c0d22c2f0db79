import { afterAll, vi } from 'vitest';
import { removeScratchFolders } from './cli.ts';

// The next file runs in the same process, with the same modules.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  removeScratchFolders();
});
