import { defineConfig } from 'vitest/config';
import { workspaceAliases } from './scripts/workspace-aliases.js';

// Far from UTC and with an odd offset, so that any use of local time shows. Servers under test inherit it.
process.env.TZ = 'Pacific/Chatham';

export default defineConfig({
  resolve: { alias: workspaceAliases },
  test: {
    // One more than CI has cores, since a test often waits for a server to start or a job to be retried.
    maxWorkers: 3,
    // No test mocks a module, so a worker loads the libraries and Playwright once, and not for each file.
    isolate: false,
    tags: [
      {
        name: 'slow',
        description: 'Left to `npm run test:all`, so that CI takes under 15 minutes on two cores',
      },
    ],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
    projects: [
      { extends: true, test: { name: 'unit', include: ['{formula-grammar,libs}/**/*.test.ts'] } },
      { extends: true, test: { name: 'apps', include: ['apps/**/*.test.ts'] } },
      {
        extends: true,
        test: { name: 'e2e', include: ['e2e/**/*.test.ts'], globalSetup: 'e2e/support/shared-server.ts' },
      },
    ],
  },
});
