import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { client } from '../support/client';
import { sql } from '../support/database';
import { number } from '../support/fields';
import { ROOT } from '../support/server';

const api = client();
const ids: Record<string, string> = {};

beforeAll(async () => {
  const published = await api.published([number('a')]);
  const other = await api.published([number('a')]);
  const draft = await api.createDraft({ templateId: published.templateId, fromVersionId: published.id });
  const form = await api.createForm({ versionId: published.id });
  Object.assign(ids, {
    published: published.id,
    template: published.templateId,
    draft: draft.id,
    form: form.id,
    other: other.id,
  });
});

const newVersion = (like, number, origin = 'NULL') => `
  INSERT INTO template_version (id, template_id, number, fields, created_by_id, copied_from_id)
  SELECT gen_random_uuid(), template_id, ${number}, '[]', created_by_id, ${origin} FROM template_version WHERE id = ${like}`;

test.for([
  ['a second draft', newVersion(':draft', 2), /duplicate key/],
  ['a draft with a number out of turn', newVersion(':other', 7), /next number/],
  ['a copy of another template', newVersion(':other', 2, ':published'), /copied_within_template/],
  ['editing published fields', "UPDATE template_version SET fields = '[]' WHERE id = :published", /frozen/],
  [
    'making a draft of it again',
    "UPDATE template_version SET status = 'DRAFT' WHERE id = :published",
    /frozen/,
  ],
  [
    'renumbering',
    'UPDATE template_version SET number = 9 WHERE id = :published',
    /keeps its template, number/,
  ],
  ['deleting a published version', 'DELETE FROM template_version WHERE id = :other', /cannot be deleted/],
  ['reusing numbers', 'UPDATE form_template SET last_number = 0 WHERE id = :template', /never given again/],
  [
    "moving a form to another template's version",
    'UPDATE form SET version_id = :other WHERE id = :form',
    /form_on_version/,
  ],
  [
    'a form on a draft',
    `INSERT INTO form (id, template_id, version_id, name, cells, issues, byte_size, created_by_id)
     SELECT gen_random_uuid(), template_id, :draft, name, cells, issues, 0, created_by_id FROM form WHERE id = :form`,
    /only on a published version/,
  ],
  ['deleting a form', 'DELETE FROM form WHERE id = :form', /never deleted/],
  ['rewriting history', "UPDATE history_entry SET reason = 'x' WHERE form_id = :form", /append-only/],
  ['deleting history', 'DELETE FROM history_entry WHERE form_id = :form', /append-only/],
] as const)('PostgreSQL itself refuses %s', async ([, statement, message]) => {
  await expect(sql(statement.replace(/:(\w+)/g, (_, name) => `'${ids[name]}'::uuid`))).rejects.toThrow(
    message,
  );
});

test('the migrations give the columns that schema.prisma describes', async () => {
  const schema = readFileSync(join(ROOT, 'prisma/schema.prisma'), 'utf8');
  const models = [...schema.matchAll(/^model (\w+) \{(.*?)^\}/gms)];
  const described = models.flatMap(([, , body]) =>
    [...body.matchAll(/^ {2}(\w+) +(\w+)(\??)(.*)$/gm)]
      .filter(([, , type]) => !models.some(([, name]) => name === type))
      .map(
        ([, name, , optional, rest]) =>
          `${/@@map\("(\w+)"/.exec(body)[1]}.${/@map\("(\w+)"/.exec(rest)?.[1] ?? name}${optional}`,
      ),
  );
  const columns = await sql(`
    SELECT table_name || '.' || column_name || CASE is_nullable WHEN 'YES' THEN '?' ELSE '' END AS name
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'`);
  expect(columns.map(({ name }) => name).sort()).toEqual(described.sort());
});
