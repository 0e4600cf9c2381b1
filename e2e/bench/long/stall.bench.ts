import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { client } from '../../support/client';
import { ASSAY, assayRows } from '../../support/fields';
import { ADMIN_TOKEN } from '../../support/server';
import { median, report } from '../support/figures';

const ROUNDS = 5;
const SAVE = 'mutation($input: SaveFormInput!) { saveForm(input: $input) { revision values } }';

test('small saves while a form of 20,000 rows is saved', async ({ task }) => {
  const api = client();
  const { id: versionId } = await api.published(ASSAY);
  const { id: formId } = await api.createForm({ versionId, values: { samples: assayRows(10) } });
  let factor = 1;
  const smallSave = async () => {
    const start = performance.now();
    await api.saveForm({ formId, values: { factor: (factor += 0.001) } });
    return performance.now() - start;
  };
  const alone = [];
  for (let count = 0; count < 200; count++) alone.push(await smallSave());

  /** The body is made beforehand and the answer read afterwards, so that this process is not what stalls. */
  const during = async (input) => {
    const body = Buffer.from(JSON.stringify({ query: SAVE, variables: { input } }));
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${ADMIN_TOKEN}` };
    const [start, waits] = [performance.now(), []];
    let answer;
    void fetch(`${api.url}/graphql`, { method: 'POST', headers, body }).then(
      async (response) => (answer = await response.arrayBuffer()),
    );
    for (; !answer; await sleep(5)) waits.push(await smallSave());
    const took = performance.now() - start;
    expect(JSON.parse(Buffer.from(answer).toString()).data.saveForm.values.samples).toHaveLength(20_000);
    return { took, usual: median(waits), longest: Math.max(...waits) };
  };
  const rounds = { '20,000 new rows': [], 'one cell of 20,000 rows': [] };
  for (let round = 0; round <= ROUNDS; round++) {
    const { id } = await api.createForm({ versionId });
    rounds['20,000 new rows'].push(
      await during({ formId: id, values: { samples: assayRows(20_000, round + 1) } }),
    );
    rounds['one cell of 20,000 rows'].push(await during({ formId: id, values: { factor: 1.5 } }));
  }
  for (const [what, [, ...measured]] of Object.entries(rounds)) {
    const [took, usual, longest] = ['took', 'usual', 'longest'].map((name) =>
      median(measured.map((each) => each[name])),
    );
    const medians = {
      'the large save': took,
      'a small one alone': median(alone),
      meanwhile: usual,
      'the longest meanwhile': longest,
    };
    report(task, `Small saves beside one of ${what}`, { unit: 'ms', medians });
  }
});
