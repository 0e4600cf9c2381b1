import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['e2e/bench/*.bench.ts'],
    globalSetup: 'e2e/support/shared-server.ts',
    testTimeout: 600_000,
    fileParallelism: false,
  },
});
