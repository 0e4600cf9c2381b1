import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './server';

export const readPage = (page: string) => readFileSync(join(ROOT, page), 'utf8');

/** The code in a page's fenced blocks of one language. */
export const blocksOf = (page: string, language: string) =>
  [...readPage(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

/** Other people's data, which is not in the repository. */
export const outsideData = (folder: string) =>
  join(process.env.BENCHFORM_TEST_DATA ?? join(ROOT, '../shared/data'), folder);

/** The SQL of the migration whose name ends so, and of all that come before it. */
export function migration(ending: string) {
  const names = readdirSync(join(ROOT, 'prisma/migrations')).sort();
  const scripts = names
    .slice(0, names.findIndex((name) => name.endsWith(ending)) + 1)
    .map((name) => readPage(`prisma/migrations/${name}/migration.sql`));
  return { own: scripts.at(-1), earlier: scripts.slice(0, -1).join('\n') };
}
