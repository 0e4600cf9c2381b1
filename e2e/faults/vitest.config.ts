import { defineConfig } from 'vitest/config';
import { workspaceAliases } from '../../scripts/workspace-aliases.js';

process.env.TZ = 'Pacific/Chatham';

export default defineConfig({
  resolve: { alias: workspaceAliases },
  test: {
    include: [
      'e2e/faults/*.{test,long}.ts',
      'e2e/operations/{backup,verify}.test.ts',
      'e2e/identity/roles.test.ts',
    ],
    globalSetup: 'e2e/support/shared-server.ts',
    provide: { longRun: true },
    reporters: 'verbose',
    maxWorkers: 2,
    testTimeout: 3_600_000,
    hookTimeout: 300_000,
    expect: { requireAssertions: true, poll: { timeout: 60_000 } },
  },
});
