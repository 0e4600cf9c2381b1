import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const base = new URL('../tsconfig.base.json', import.meta.url);
const { paths } = JSON.parse(readFileSync(base, 'utf8')).compilerOptions;

/** The libraries' import names, for Vite and Vitest. */
export const workspaceAliases = Object.fromEntries(
  Object.entries(paths).map(([name, [entry]]) => [name, fileURLToPath(new URL(entry, base))]),
);
