import { readFileSync } from 'node:fs';
import { defineConfig } from 'vite';
import { workspaceAliases } from '../../scripts/workspace-aliases.js';

const { dependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

export default defineConfig({
  resolve: { alias: workspaceAliases },
  // Node loads one large file much faster than thousands of small ones. What cannot be bundled is a dependency.
  ssr: { noExternal: true, external: Object.keys(dependencies) },
  // Without it, graphql-js and Prisma run checks that are meant for development.
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    ssr: true,
    target: 'node20',
    outDir: '../../dist/api',
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    // Every chunk sits in one folder, so each finds the package's root by the same relative path.
    rolldownOptions: {
      input: { main: 'src/main.ts', worker: 'src/forms/large/worker.ts' },
      output: { chunkFileNames: '[name].js', keepNames: true, comments: { jsdoc: false } },
    },
  },
});
