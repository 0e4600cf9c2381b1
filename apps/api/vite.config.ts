import { defineConfig } from 'vite';
import { workspaceAliases } from '../../scripts/workspace-aliases.js';

export default defineConfig({
  resolve: { alias: workspaceAliases },
  build: {
    ssr: 'src/main.ts',
    target: 'node20',
    outDir: '../../dist/api',
    emptyOutDir: true,
    sourcemap: true,
    // Every chunk sits in one folder, so each finds the package's root by the same relative path.
    rolldownOptions: { output: { chunkFileNames: '[name].js', keepNames: true } },
  },
});
