import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { client } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { ASSAY, assayRows, times } from '../support/fields';
import { startServer } from '../support/server';
import { inTurns, report } from './support/figures';
import { operation, post } from './support/post';

const CLIENTS = 16;
const TURN_MS = 1_500;
const SAVE = 'mutation($input: SaveFormInput!) { saveForm(input: $input) { revision values } }';
const WEIGHINGS = assayRows(9_973);

const set = ({ _id: rowId }, key, value) => ({ kind: 'SET', rowId, key, value });

/** Each gives the edits that make `revision`. A tare always moves, so no save is one that changes nothing. */
const WORKLOADS = {
  'one cell changed': ({ samples }, revision) => {
    const row = samples[revision % 10];
    return [set(row, 'tare', (100_000 + ((Math.round(row.tare * 10_000) + 7_919) % 50_000)) / 10_000)];
  },
  'all 30 cells changed': ({ samples }, revision) =>
    samples.flatMap((row, index) =>
      Object.entries(WEIGHINGS[(revision * 10 + index) % WEIGHINGS.length]).map(([key, value]) =>
        set(row, key, value),
      ),
    ),
};

/** Every client saves its own form with its own token, and waits for the answer before the next. */
async function savesPerSecond(forms, save, editsOf) {
  const start = performance.now();
  let saves = 0;
  const keepSaving = async (form) => {
    for (; performance.now() - start < TURN_MS; saves += 1) {
      const revision = form.revision + 1;
      const edits = editsOf(form.values, revision);
      Object.assign(form, await save({ formId: form.id, edits }));
      const { rowId, key, value } = edits[0];
      if (form.revision !== revision || form.values.samples.find(({ _id }) => _id === rowId)[key] !== value)
        throw new Error('A save was not stored');
    }
  };
  await Promise.all(forms.map(keepSaving));
  return (saves * 1_000) / (performance.now() - start);
}

test.for(Object.entries(WORKLOADS))('16 clients, %s', async ([workload, editsOf], { task }) => {
  const [ourDatabase, bareDatabase] = [await newDatabase(), await newDatabase()];
  const command = [process.execPath, join(import.meta.dirname, 'peers/bare-server.js')];
  const ours = await startServer({ DATABASE_URL: ourDatabase });
  const bare = await startServer({ DATABASE_URL: bareDatabase }, { command });
  onTestFinished(() => Promise.all([ours.stop(), bare.stop()]));
  expect(
    await sql("SELECT current_setting('fsync') AS fsync, current_setting('synchronous_commit') AS commit"),
  ).toEqual([{ fsync: 'on', commit: 'on' }]);

  const api = client(ours.url);
  const { id: versionId } = await api.published(ASSAY);
  const forms = await Promise.all(
    times(CLIENTS, (index) => api.createForm({ versionId, values: { samples: assayRows(10, index + 2) } })),
  );
  const savers = new Map();
  for (const { id } of forms) savers.set(id, await operation(api, 'TECHNICIAN', SAVE));
  const copies = structuredClone(forms);
  for (const { id, values } of copies)
    await sql('INSERT INTO form VALUES ($1, 1, $2)', [id, values], bareDatabase);

  const medians = await inTurns(
    {
      Benchform: () => savesPerSecond(forms, (input) => savers.get(input.formId)({ input }), editsOf),
      'node:http and pg': () => savesPerSecond(copies, (input) => post(bare.url, '', input), editsOf),
    },
    { warmUp: 6, rounds: 9 },
  );
  const count = forms.reduce((sum, { revision }) => sum + revision, 0);
  const kept = `SELECT (SELECT count(*)::int FROM history_entry) AS entries, count(*)::int AS events FROM event WHERE form_id IS NOT NULL`;
  expect(await sql(kept, [], ourDatabase)).toEqual([{ entries: count, events: count }]);
  const ratio = medians.Benchform / medians['node:http and pg'];
  report(task, `saveForm of 10 rows by 16 clients, ${workload}`, {
    unit: 'a second',
    medians,
    ratio,
    atLeast: 0.25,
  });
});
