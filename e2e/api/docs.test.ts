import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { ADMIN_TOKEN, ROOT } from '../support/server';

const api = client();
const blocksOf = (page, language) =>
  [
    ...readFileSync(join(ROOT, page), 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')),
  ].map(([, code]) => code);

test("the README's request gets the README's answer", () => {
  const command = blocksOf('README.md', 'sh').find((code) => code.startsWith('curl'));
  const answer = execFileSync('sh', ['-c', command.replace('http://127.0.0.1:4000', `--silent ${api.url}`)], {
    env: { PATH: process.env.PATH, TOKEN: ADMIN_TOKEN },
  });
  expect(JSON.parse(String(answer))).toEqual(JSON.parse(blocksOf('README.md', 'json')[0]));
});

test("the API guide's steps end as it says", async () => {
  let last: any = {};
  for (const step of blocksOf('docs/api.md', 'graphql'))
    [last] = Object.values(await api.query(step, { id: (last.draft ?? last).id }));
  expect(last).toMatchObject({ status: 'SUBMITTED', revision: 3, values: { mean: 0.15 } });
});
