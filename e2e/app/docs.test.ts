import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { ASSAY } from '../support/fields';
import { blocksOf } from '../support/files';
import { newTemplate } from '../support/query';
import { ADMIN_TOKEN } from '../support/server';

const api = client();
test("the README's request gets the README's answer", () => {
  const command = blocksOf('README.md', 'sh').find((code) => code.startsWith('curl'));
  const answer = execFileSync('sh', ['-c', command.replace('http://127.0.0.1:4000', `--silent ${api.url}`)], {
    env: { PATH: process.env.PATH, TOKEN: ADMIN_TOKEN },
  });
  expect(JSON.parse(String(answer))).toEqual(JSON.parse(blocksOf('README.md', 'json')[0]));
});

test("the API guide's steps end as it says", async () => {
  let last: any = {};
  for (const step of blocksOf('docs/reference/api.md', 'graphql'))
    [last] = Object.values(await api.query(step, { id: (last.draft ?? last).id }));
  expect(last).toMatchObject({ status: 'SUBMITTED', revision: 3, values: { mean: 0.15 } });
});

test("each of the integrators' examples gets the answer below it", async () => {
  const page = 'docs/reference/integrators.md';
  const { add, templateId } = await newTemplate(ASSAY);
  const rows = (...grosses) => grosses.map((gross) => ({ tare: 10, gross, volume: 10 }));
  await add('Lot 1', { factor: 1, limit: 2, samples: rows(22, 35) });
  await add('Lot 2', { factor: 1, limit: 3, samples: rows(36, 38) });
  const { secret } = await api.createApiToken({ name: 'Guide', role: 'READER' });

  const queries = blocksOf(page, 'graphql').map((query) =>
    client(api.url, secret).query(query, { template: templateId }),
  );
  expect(await Promise.all(queries)).toEqual(blocksOf(page, 'json').map((answer) => JSON.parse(answer)));
  const env = { PATH: process.env.PATH, BENCHFORM: api.url, TEMPLATE: templateId, TOKEN: secret };
  const printed = blocksOf(page, 'sh').map((command) =>
    String(execFileSync('sh', ['-c', command], { env, stdio: 'pipe' })),
  );
  expect([queries.length, ...printed]).toEqual([3, ...blocksOf(page, 'text')]);
});
