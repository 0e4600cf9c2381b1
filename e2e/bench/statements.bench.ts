import { expect, onTestFinished, test } from 'vitest';
import { client } from '../support/client';
import { newDatabase } from '../support/database';
import { ASSAY, assayRows, times } from '../support/fields';
import { startServer } from '../support/server';
import { statementCounter } from '../support/statement-counter';
import { report } from './support/figures';
import { operation } from './support/post';

const PAGE = `query($first: Int) { forms(first: $first) { nodes {
  name values tags { key value } version { number template { name tags { key value } } } } } }`;

test('a page of forms', async ({ task }) => {
  const counter = await statementCounter(await newDatabase());
  const server = await startServer({ DATABASE_URL: counter.url });
  onTestFinished(() => server.stop().then(counter.close));
  const api = client(server.url);
  for (const site of times(100, String)) {
    const { id: versionId, templateId } = await api.published(ASSAY);
    await api.updateFormTemplate({
      id: templateId,
      input: { tags: [{ key: 'site', value: site, propagate: true }] },
    });
    await api.createForm({ versionId, values: { samples: assayRows(10) } });
  }
  const page = await operation(api, 'READER', PAGE);
  const count = async (first) =>
    (await counter.statementsOf(async () => expect((await page({ first })).nodes).toHaveLength(first)))
      .length;
  const [one, hundred] = [await count(1), await count(100)];
  report(task, 'A page of forms with values, version, template and tags', {
    unit: 'statements',
    medians: { '1 form': one, '100 forms': hundred },
    ratio: hundred / one,
    atMost: 1,
  });
});
