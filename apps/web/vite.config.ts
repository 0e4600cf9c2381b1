import { gzipSync } from 'node:zlib';
import { defineConfig, type Plugin } from 'vite';
import { workspaceAliases } from '../../scripts/workspace-aliases.js';

/** The server sends these copies as they are, so it spends no time compressing. */
const gzipCopies: Plugin = {
  name: 'gzip-copies',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      for (const file of Object.values(bundle).filter(({ fileName }) => /\.(js|css)$/.test(fileName))) {
        const source = gzipSync(file.type === 'chunk' ? file.code : file.source);
        this.emitFile({ type: 'asset', fileName: `${file.fileName}.gz`, source });
      }
    },
  },
};

export default defineConfig({
  plugins: [gzipCopies],
  resolve: { alias: workspaceAliases },
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1_000,
    reportCompressedSize: false,
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
