import { defineConfig } from 'vite';
import { workspaceAliases } from '../../scripts/workspace-aliases.js';

export default defineConfig({
  resolve: { alias: workspaceAliases },
  build: {
    ssr: true,
    target: 'node20',
    outDir: '../../dist/api',
    emptyOutDir: true,
    sourcemap: true,
    // Every chunk sits in one folder, so each finds the package's root by the same relative path.
    rolldownOptions: {
      input: { main: 'src/main.ts', worker: 'src/large/worker.ts' },
      output: { chunkFileNames: '[name].js', keepNames: true },
    },
  },
});
