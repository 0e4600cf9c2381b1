import { defineConfig } from 'vitest/config';
import { workspaceAliases } from '../../scripts/workspace-aliases.js';

export default defineConfig({
  resolve: { alias: workspaceAliases },
  test: {
    include: ['e2e/releases/keep-release.ts'],
    testTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
