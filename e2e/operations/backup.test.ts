import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { PASSWORD } from '../support/browser';
import { client } from '../support/client';
import { beginCommand } from '../support/command';
import { databaseProxy, holding, newDatabase, sql } from '../support/database';
import { ASSAY, assayRows, field, number, table, text } from '../support/fields';
import { migration } from '../support/files';
import { person } from '../support/people';
import { embeddedDatabase, scratchFolder, startServer } from '../support/server';

const scratch = scratchFolder();
const at = (name) => join(scratch.path, name);
const EMBEDDED = { BENCHFORM_DATA_DIR: at('data') };
const FIRST = at('first backup ü');
const AWKWARD = 'µ\t"a"\r\n\\.\n\\N 🧪';
afterAll(scratch.remove);

const begin = (env, ...args) => beginCommand({ BENCHFORM_DATA_DIR: at('none'), ...env }, ...args);

async function run(code, env, ...args) {
  const { exited, output } = begin(env, ...args);
  expect(await exited, output.stdout + output.stderr).toBe(code);
  expect(output.stderr).not.toMatch(/^\s+at /m);
  return output.stderr;
}

async function started(env) {
  const server = await startServer(env);
  onTestFinished(() => server.stop());
  return { ...server, api: client(server.url) };
}

/** A command that has got as far as the history, and hears nothing more from its database. */
async function stalled(url, ...args) {
  const proxy = await databaseProxy(url, 'COPY "history_entry"');
  onTestFinished(() => void proxy.close());
  const command = begin({ DATABASE_URL: proxy.url }, ...args);
  await expect.poll(() => proxy.state.stalled, { timeout: 50_000 }).toBe(true);
  return { ...command, cut: () => proxy.cut(true) };
}

/** Its owner is no superuser, and it prefers other spellings of dates and bytes. */
async function outsideDatabase() {
  const owner = `owner_${randomBytes(8).toString('hex')}`;
  await sql(`CREATE USER ${owner} PASSWORD 'secret'`);
  await sql(
    `ALTER USER ${owner} SET DateStyle = 'SQL, DMY'; ALTER USER ${owner} SET bytea_output = 'escape'`,
  );
  const url = new URL(await newDatabase(`OWNER ${owner}`));
  return { DATABASE_URL: Object.assign(url, { username: owner, password: 'secret' }).href };
}

const post = (url, body) =>
  fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

/** The format as docs/running/backups.md gives it, apart from the product's code. */
function pack(parts, format = 1) {
  const content = gzipSync(parts.map((part) => `${part}\0`).join(''));
  const body = Buffer.concat([Buffer.from(`Benchform backup, format ${format}\n`), content]);
  return Buffer.concat([body, Buffer.from(`\nsha256 ${createHash('sha256').update(body).digest('hex')}\n`)]);
}

function edited(path, edit) {
  const [contents, ...rows] = String(gunzipSync(readFileSync(path).subarray(27, -73)))
    .split('\0')
    .slice(0, -1);
  const manifest = JSON.parse(contents);
  edit(manifest, rows);
  return pack([JSON.stringify(manifest), ...rows]);
}

function written(content) {
  const path = at(randomUUID());
  writeFileSync(path, content);
  return path;
}

const rulesOf = (url) =>
  sql(
    `SELECT tgrelid::regclass || tgname || tgenabled::text AS rule FROM pg_trigger WHERE NOT tgisinternal
     UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
     UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'`,
    [],
    url,
  ).then((rows) => rows.map(({ rule }) => rule).sort());

async function fillLab(api) {
  const bytes = randomBytes(700_001);
  const file = await api.upload('trace.bin', bytes);
  const balance = await api.createLabObject({ kind: 'Balance', name: 'B1' });
  const fields = [...ASSAY, text('remark', { type: 'LONG_TEXT' }), field('trace', 'FILE')];
  fields.push(field('balance', 'LAB_OBJECT', { objectKind: 'Balance' }));
  const version = await api.published(fields);
  const values = {
    factor: 1,
    limit: 2,
    samples: assayRows(50),
    remark: AWKWARD,
    trace: file.id,
    balance: balance.id,
  };
  const { id } = await api.createForm({ versionId: version.id, values });
  await api.submitForm({ id });
  await api.saveForm({ formId: id, values: { factor: '1.10' }, reason: AWKWARD });
  const { secret } = await api.createApiToken({ name: 'Reader', role: 'READER' });
  const reviewer = await person(api, 'REVIEWER');
  await reviewer.sign(await api.form({ id }), 'REVIEWED');

  async function answers(url) {
    const reader = client(url, secret);
    const get = (path) => fetch(url + path, { headers: { authorization: `Bearer ${secret}` } });
    return {
      form: await reader.form({ id }),
      first: await reader.formRevision({ formId: id, revision: 1 }),
      history: await reader.history(id),
      signed: await reader.query(`{ form(id: "${id}") { signatures { signerName signedAt contentHash } } }`),
      version: await reader.templateVersion({ id: version.id }),
      events: await reader.query('{ events(first: 8) { edges { cursor node { id type at } } } }'),
      csv: await (await get(`/templates/${version.templateId}/export.csv`)).text(),
      hasFile: bytes.equals(Buffer.from(await (await reader.download(file.id)).arrayBuffer())),
      signIn: (await post(`${url}/auth/sign-in`, { username: reviewer.username, password: PASSWORD })).status,
    };
  }
  return answers;
}

/** An upgrade whose job is running, and cannot end before `release` is called. */
async function stuckUpgrade(api, url) {
  const { id: versionId, templateId } = await api.published([number('a')]);
  const { id: formId } = await api.createForm({ versionId });
  const next = await api.publishVersion({
    id: (await api.createDraft({ templateId, fromVersionId: versionId })).id,
  });
  const release = await holding(url, `SELECT FROM form WHERE id = '${formId}' FOR NO KEY UPDATE`);
  const { upgradeForms } = await api.query(
    `mutation { upgradeForms(input: { versionId: "${next.id}" }) { id } }`,
  );
  await expect
    .poll(() => sql('SELECT FROM graphile_worker.jobs WHERE locked_at IS NOT NULL', [], url))
    .toHaveLength(1);
  const progress = async (other) =>
    (await other.query(`{ bulkUpgrade(id: "${upgradeForms.id}") { progress { upgraded finished } } }`))
      .bulkUpgrade.progress;
  return { release, progress };
}

// The later tests use the first one's backup, and this copy of a database whose service was never used.
let startedOnce = '';

test(
  'a backup taken under writes moves a lab to an outside database and back',
  { timeout: 240_000 },
  async () => {
    const outside = await outsideDatabase();
    const [source, unused] = await Promise.all([started(EMBEDDED), started(outside)]);
    const { url } = embeddedDatabase(EMBEDDED.BENCHFORM_DATA_DIR);
    const answers = await fillLab(source.api);
    const expected = await answers(source.url);
    expect(expected).toMatchObject({
      form: { values: { remark: expect.stringContaining('\\N 🧪') } },
      hasFile: true,
      signIn: 200,
    });
    const rules = await rulesOf(url);
    const upgrade = await stuckUpgrade(source.api, url);

    const { id: formId } = await source.api.filledForm([table('t', [number('n')])]);
    const addRow = (api) => api.saveForm({ formId, edits: [{ kind: 'ADD_ROW', key: 't', value: { n: 1 } }] });
    const before = await addRow(source.api);
    let isDone = false;
    const backup = run(0, EMBEDDED, 'backup', FIRST).finally(() => (isDone = true));
    while (!isDone) await addRow(source.api);
    expect(await backup).toMatch(/\d+% history_entry: (\d+) of \1\n.*100% /s);
    expect(statSync(FIRST).mode & 0o777).toBe(0o600);
    await upgrade.release();
    await source.stop();

    expect(await run(1, outside, 'restore', FIRST)).toContain('Benchform is running on this database');
    await unused.stop();
    const owned = new URL(outside.DATABASE_URL);
    startedOnce = await newDatabase(`TEMPLATE ${owned.pathname.slice(1)}`);
    await run(0, outside, 'restore', FIRST);
    expect(await rulesOf(outside.DATABASE_URL)).toEqual(rules);
    const moved = await started(outside);
    expect(await answers(moved.url)).toEqual(expected);
    await expect.poll(() => upgrade.progress(moved.api)).toEqual({ upgraded: 1, finished: true });
    const { revision, values } = await addRow(moved.api);
    expect(revision).toBeGreaterThan(before.revision);
    const counts = `SELECT (SELECT count(*) FROM history_entry WHERE form_id = $1)::int AS entries,
                         (SELECT count(*) FROM event WHERE form_id = $1)::int AS events`;
    expect([values.t.length + 1, ...(await sql(counts, [formId], outside.DATABASE_URL))]).toEqual([
      revision,
      { entries: revision, events: revision },
    ]);

    await run(0, outside, 'backup', at('second'));
    await moved.stop();
    expect(await run(1, EMBEDDED, 'restore', at('second'))).toContain('already holds data');
    rmSync(EMBEDDED.BENCHFORM_DATA_DIR, { recursive: true });
    await run(0, EMBEDDED, 'restore', at('second'));
    const back = await started(EMBEDDED);
    expect(await answers(back.url)).toEqual(expected);
    expect((await back.api.form({ id: formId })).values).toEqual(values);
    await back.api.filledForm([number('a')]);
    await run(0, EMBEDDED, 'verify');
  },
);

describe('restoring', () => {
  const flipped = (file) => Buffer.from(file).fill(file[9_000] ^ 1, 9_000, 9_001);
  test.for([
    ['with a changed bit', flipped, 'damaged or cut off'],
    ['that is cut off', (file) => file.subarray(0, -200), 'damaged or cut off'],
    ['that is empty', () => '', 'is not a Benchform backup'],
    ['in a later format', () => pack(['{}'], 2), 'newer release (it has format 2)'],
    [
      'from a newer release',
      () => edited(FIRST, ({ migrations }) => migrations.push({ name: '9999_later', checksum: '' })),
      'The backup is from a newer release',
    ],
  ] as const)('refuses a file %s, and makes no data folder', async ([, damage, message]) => {
    const path = written(damage(readFileSync(FIRST)));
    expect(await run(1, {}, 'restore', path)).toContain(message);
    expect(existsSync(at('none'))).toBe(false);
  });

  test('changes nothing when it fails half way', async () => {
    const state = async () => [await rulesOf(startedOnce), await sql('TABLE account_link', [], startedOnce)];
    const before = await state();
    const spoiled = edited(FIRST, ({ tables }, rows) => {
      const index = tables.findIndex(({ name }) => name === 'history_entry');
      rows[index] = `x${rows[index]}`;
    });
    expect(await run(1, { DATABASE_URL: startedOnce }, 'restore', written(spoiled))).toMatch(
      /Nothing was restored: invalid input syntax/,
    );
    const restore = await stalled(startedOnce, 'restore', FIRST);
    restore.cut();
    expect([await restore.exited, restore.output.stderr]).toEqual([
      1,
      expect.stringMatching(/Nothing was restored: .*\n$/),
    ]);
    expect(await state()).toEqual(before);
    expect(await sql('TABLE form', [], startedOnce)).toEqual([]);
  });

  test("brings an earlier release's backup up to date, and leaves alone what is not Benchform's", async () => {
    const earlier = await newDatabase();
    const name = '20261220000000_templates_and_forms';
    const { own } = migration(name);
    const [id, actor] = [`'${randomUUID()}'`, "'00000000-0000-4000-8000-000000000001'"];
    await sql(
      `${own};
       SELECT '${name}' AS migration_name, '${createHash('sha256').update(own).digest('hex')}' AS checksum,
              now() AS finished_at, NULL AS rolled_back_at INTO _prisma_migrations;
       INSERT INTO form_template (id, name, created_by_id) VALUES (${id}, 'Old', ${actor});
       INSERT INTO template_version (id, template_id, number, fields, created_by_id) VALUES (${id}, ${id}, 1, '[]', ${actor});
       UPDATE template_version SET status = 'PUBLISHED', language_edition = 1, published_at = now(), published_by_id = ${actor};
       INSERT INTO form (id, template_id, version_id, name, cells, issues, byte_size, created_by_id)
         VALUES (${id}, ${id}, ${id}, 'Old', '{}', '[]', 2, ${actor});
       INSERT INTO history_entry VALUES (${id}, 1, now(), ${actor}, NULL, '[]', 0, 2);
       CREATE TABLE "admin's notes" (n serial); INSERT INTO "admin's notes" DEFAULT VALUES`,
      [],
      earlier,
    );
    await run(0, { DATABASE_URL: earlier }, 'backup', at('earlier'));
    await sql('CREATE FUNCTION admins_own() RETURNS int RETURN 7', [], startedOnce);
    expect(await run(0, { DATABASE_URL: startedOnce }, 'restore', at('earlier'))).toContain(
      "The table admin's notes is not Benchform's",
    );
    expect(await sql('SELECT hash, type, admins_own() FROM history_entry, event', [], startedOnce)).toEqual([
      { hash: expect.stringMatching(/^[\da-f]{64}$/), type: 'form.created', admins_own: 7 },
    ]);
  });
});

describe('backing up', () => {
  test('replaces no file', async () => {
    const path = written('mine');
    expect(await run(1, EMBEDDED, 'backup', path)).toContain('already exists');
    expect(readFileSync(path, 'utf8')).toBe('mine');
  });

  test.for(['interrupted', 'cut off from the database'])('leaves no file when it is %s', async (fault) => {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    const backup = await stalled(startedOnce, 'backup', join(folder.path, 'backup'));
    expect(readdirSync(folder.path)).toEqual([expect.stringMatching(/\.partial$/)]);
    if (fault === 'interrupted') backup.child.kill('SIGINT');
    else backup.cut();
    expect(await backup.exited).toBe(fault === 'interrupted' ? 'SIGINT' : 1);
    expect(backup.output.stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(folder.path)).toEqual([]);
  });
});
