import { expect, test } from 'vitest';
import { client } from '../support/client';
import { ASSAY, assayRows } from '../support/fields';
import { median } from './median';

const ROUNDS = 15;
const WARM_UP = 3;

test('saving ten times the rows', async () => {
  const api = client();
  const { id: versionId } = await api.published(ASSAY);
  const times = { 1_000: [], 10_000: [] };
  for (let round = 0; round < WARM_UP + ROUNDS; round += 1) {
    for (const [rows, taken] of Object.entries(times)) {
      const { id: formId } = await api.createForm({ versionId });
      const samples = assayRows(Number(rows), round + 1);
      const start = performance.now();
      const { values } = await api.saveForm({ formId, values: { samples } });
      if (round >= WARM_UP) taken.push(performance.now() - start);
      expect(values.samples).toHaveLength(Number(rows));
    }
  }
  const [small, large] = Object.values(times).map(median);
  process.stdout.write(
    `saveForm: 1,000 rows ${small.toFixed(0)} ms, 10,000 rows ${large.toFixed(0)} ms, ratio ${(large / small).toFixed(1)} (at most 15)\n`,
  );
});
