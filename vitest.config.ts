import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { SkippedTests } from './tests/support/skipped-tests.ts';

/** These replace a module, or count the children of their own process. */
const ALONE = ['tests/mock-fusion/temporary-shape.test.ts', 'tests/mock-fusion/runtime/processes.test.ts'];

// The time limits guard against a hang only: no test judges speed.
const COMMON = { setupFiles: 'tests/support/after-each-file.ts', testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    globalSetup: 'tests/support/build-first.ts',
    reporters: ['default', new SkippedTests()],
    maxWorkers: availableParallelism(),
    projects: [
      { test: { ...COMMON, name: 'alone', include: ALONE } },
      // A worker keeps its mock from file to file, since a cold one takes seconds to reach its speed.
      {
        test: { ...COMMON, name: 'shared', isolate: false, include: ['{tests,examples}/**/*.test.ts'], exclude: ALONE },
      },
    ],
  },
});
