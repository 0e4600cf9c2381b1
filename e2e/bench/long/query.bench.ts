import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { client } from '../../support/client';
import { newDatabase, sql } from '../../support/database';
import { ASSAY, assayRows, times } from '../../support/fields';
import { peakResident } from '../../support/memory';
import { ADMIN_TOKEN, startServer } from '../../support/server';
import { race, report } from '../support/figures';

const FORMS = 10_000;
const WARM_UP = 10;

let version;
const sizes: Record<'small' | 'large', any> = { small: {}, large: {} };
const start = async (url) => {
  const server = await startServer({ DATABASE_URL: url, BENCHFORM_LOG_LEVEL: 'info' });
  return { url, server, api: client(server.url) };
};

const NINE_COPIES = `
  INSERT INTO form (id, seq, template_id, version_id, name, cells, issues, byte_size, created_by_id)
  SELECT gen_random_uuid(), seq + copy * ${FORMS}, template_id, version_id, name, cells, issues, byte_size, created_by_id
  FROM generate_series(1, 9) AS copy, form ORDER BY 2;
  INSERT INTO cell SELECT form_seq + copy * ${FORMS}, series, row_id, item, parent_id, number, text
  FROM generate_series(1, 9) AS copy, cell ORDER BY 1;
  SELECT setval('form_seq_seq', ${FORMS * 10});
  CREATE TABLE plain AS SELECT seq, id, cells::jsonb FROM form ORDER BY seq;
  ALTER TABLE plain ADD PRIMARY KEY (seq)`;

beforeAll(async () => {
  const { url, server, api } = await start(await newDatabase());
  version = await api.published(ASSAY);
  const create = 'mutation($input: CreateFormInput!) { createForm(input: $input) { id } }';
  const fill = async (lane) => {
    for (let index = lane; index < FORMS; index += 4) {
      const samples = assayRows(10, (index + 1) * 104_729);
      await api.query(create, { input: { versionId: version.id, values: { samples } } });
    }
  };
  await Promise.all(times(4, fill));
  await server.stop();
  const largeUrl = await newDatabase(`TEMPLATE ${new URL(url).pathname.slice(1)}`);
  await sql(NINE_COPIES, [], largeUrl);
  for (const each of [url, largeUrl]) await sql('VACUUM ANALYZE', [], each);
  await sql('CHECKPOINT');
  Object.assign(sizes, { small: await start(url), large: await start(largeUrl) });
}, 1_200_000);
afterAll(() => Promise.all(Object.values(sizes).map(({ server }) => server?.stop())));

test('the first page by value, against a scan of the same JSONB', async ({ task }) => {
  const scanner = new pg.Client(sizes.large.url);
  await scanner.connect();
  const topTenth = async (value) =>
    Number(
      (await scanner.query(`SELECT ${value} AS x FROM plain ORDER BY 1 DESC OFFSET 100 LIMIT 1`)).rows[0].x,
    );
  const avg = await topTenth("(cells->'avg')::numeric");
  const density = await topTenth(
    "(SELECT max((r->'density')::numeric) FROM jsonb_array_elements(cells->'samples') r)",
  );
  const cases = {
    'top-level filter': [
      { where: { field: 'avg', gt: avg } },
      null,
      `WHERE (cells->'avg')::numeric > ${avg} ORDER BY seq`,
    ],
    someRow: [
      {
        where: {
          field: 'samples',
          someRow: {
            and: [
              { field: 'tare', lt: 14 },
              { field: 'density', gt: density },
            ],
          },
        },
      },
      null,
      `WHERE cells @? '$.samples[*] ? (@.tare < 14 && @.density > ${density})' ORDER BY seq`,
    ],
    sort: [{}, { field: 'avg', direction: 'DESC' }, "ORDER BY (cells->'avg')::numeric DESC, seq DESC"],
  };
  for (const [name, [filter, orderBy, scan]] of Object.entries<any>(cases)) {
    const query =
      'query($filter: FormFilter, $orderBy: FormOrder) { forms(filter: $filter, orderBy: $orderBy) { nodes { id } } }';
    const variables = { filter: { templateId: version.templateId, ...filter }, orderBy };
    const ask =
      ({ api }) =>
      async () =>
        (await api.query(query, variables)).forms.nodes;
    const scanning = async () => (await scanner.query(`SELECT id FROM plain ${scan} LIMIT 50`)).rows;
    expect(await ask(sizes.large)()).toEqual(await scanning());
    // Node takes a few hundred requests to compile what they run.
    const asking = { small: ask(sizes.small), large: ask(sizes.large) };
    await race(asking, { warmUp: 300, rounds: 0 });
    const { small, large, scanned } = await race(
      { ...asking, scanned: scanning },
      { warmUp: WARM_UP, rounds: 21 },
    );
    const against = (other, time, rest) =>
      report(task, `The first page, ${name}`, {
        unit: 'ms',
        medians: { '100,000 forms': large, [other]: time },
        ...rest,
      });
    against('a scan of them', scanned, { ratio: scanned / large, atLeast: 10 });
    against('10,000 forms', small, { ratio: large / small, atMost: 2 });
  }
  await scanner.end();
});

test('the memory of exporting ten times the forms', async ({ task }) => {
  for (const file of ['export.csv?table=samples', 'export.xlsx']) {
    for (const [forms, { url }] of Object.entries({ '10,000': sizes.small, '100,000': sizes.large })) {
      const { server } = await start(url);
      const began = performance.now();
      const response = await fetch(`${server.url}/templates/${version.templateId}/${file}`, {
        headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
      });
      let bytes = 0;
      for await (const piece of response.body) bytes += piece.length;
      expect(response.status).toBe(200);
      const seconds = ((performance.now() - began) / 1_000).toFixed(1);
      const medians = { 'peak memory': peakResident(server.child.pid), 'the file': bytes / 2 ** 20 };
      report(task, `${file} of ${forms} forms, in ${seconds} s`, { unit: 'MB', medians });
      await server.stop();
    }
  }
});

test('what the value index costs a save', async ({ task }) => {
  const [space] = await sql(
    "SELECT pg_total_relation_size('form') / 2 ^ 20 AS forms, pg_total_relation_size('cell') / 2 ^ 20 AS index",
    [],
    sizes.large.url,
  );
  // On the small database, writes to the index now go nowhere.
  await sql(
    `TRUNCATE cell; CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
     CREATE TRIGGER skip BEFORE INSERT ON cell FOR EACH ROW EXECUTE FUNCTION skip()`,
    [],
    sizes.small.url,
  );
  for (const [name, rows, isEdit] of [
    ['one cell of 10 rows', 10, true],
    ['10 new rows', 10, false],
    ['1,000 new rows', 1_000, false],
  ] as const) {
    const saves = [];
    for (const { api } of [sizes.small, sizes.large]) {
      const values = isEdit ? { samples: assayRows(rows) } : {};
      const forms = await Promise.all(
        times(WARM_UP + 51, () => api.createForm({ versionId: version.id, values })),
      );
      const changeOf = ({ values: { samples } }, round) =>
        isEdit
          ? { edits: [{ kind: 'SET', rowId: samples[0]._id, key: 'tare', value: 9 }] }
          : { values: { samples: assayRows(rows, round + 1) } };
      saves.push(async (round) =>
        expect(
          (await api.saveForm({ formId: forms[round].id, ...changeOf(forms[round], round) })).revision,
        ).toBe(2),
      );
    }
    const [without, withIndex] = saves;
    const medians = await race({ 'with the index': withIndex, without }, { warmUp: WARM_UP, rounds: 51 });
    report(task, `Saving ${name}`, {
      unit: 'ms',
      medians,
      ratio: medians['with the index'] / medians.without,
    });
  }
  report(task, 'The space of 100,000 forms', {
    unit: 'MB',
    medians: space,
    ratio: space.index / space.forms,
  });
});
