import { describe, expect, test } from 'vitest';
import { client, codesAndPaths, refused } from '../support/client';
import { field, formula, number, table } from '../support/fields';

const api = client();
const keysOf = ({ fields }) => fields.map(({ key }) => key);

describe('the lifecycle', () => {
  const inStatus = {
    DRAFT: () => api.draft([number('a')]),
    PUBLISHED: () => api.published([number('a')]),
    ARCHIVED: async () => {
      const version = await api.published([number('a')]);
      await api.archiveVersion({ id: version.id });
      return version;
    },
  };
  const actions = {
    setFields: ({ id }) => api.setFields({ versionId: id, fields: [] }),
    addField: ({ id }) => api.addField({ versionId: id, field: number('b') }),
    updateField: ({ id, fields }) =>
      api.updateField({ versionId: id, fieldId: fields[0].id, field: number('b') }),
    moveField: ({ id, fields }) => api.moveField({ versionId: id, fieldId: fields[0].id, position: 0 }),
    deleteField: ({ id, fields }) => api.deleteField({ versionId: id, fieldId: fields[0].id }),
    publish: ({ id }) => api.publishVersion({ id }),
    archive: ({ id }) => api.archiveVersion({ id }),
    unarchive: ({ id }) => api.unarchiveVersion({ id }),
    delete: ({ id }) => api.deleteVersion({ id }),
    startForm: ({ id }) => api.createForm({ versionId: id }),
    copy: ({ id, templateId }) => api.createDraft({ templateId, fromVersionId: id }),
  };

  test.for([
    ['DRAFT', ['setFields', 'addField', 'updateField', 'moveField', 'deleteField', 'publish', 'delete']],
    ['PUBLISHED', ['archive', 'startForm', 'copy']],
    ['ARCHIVED', ['unarchive', 'delete', 'copy']],
  ])('%s allows %j', async ([status, allowed]: any) => {
    for (const [name, act] of Object.entries(actions)) {
      const outcome = await act(await inStatus[status]()).then(
        () => 'done',
        (error) => error.code,
      );
      expect(outcome, name).toBe(allowed.includes(name) ? 'done' : 'INVALID_STATE');
    }
  });

  test('a published number is never given again, and a draft number is', async () => {
    const { id, templateId } = await inStatus.ARCHIVED();
    await api.deleteVersion({ id });
    expect((await api.formTemplate({ id: templateId })).versions).toEqual([]);
    const second = await api.createDraft({ templateId });
    await api.deleteVersion({ id: second.id });
    expect([second.number, (await api.createDraft({ templateId })).number]).toEqual([2, 2]);
  });

  test('a copy keeps field ids, several versions are published at once, and a form outlives archiving', async () => {
    const first = await api.published([table('t', [number('a')])]);
    const { templateId } = first;
    const form = await api.createForm({ versionId: first.id });
    const second = await api.createDraft({ templateId, fromVersionId: first.id });
    expect(second.fields).toEqual(first.fields);
    await api.publishVersion({ id: second.id });
    expect(await api.formTemplate({ id: templateId })).toMatchObject({
      versions: [{ status: 'PUBLISHED' }, { status: 'PUBLISHED' }],
      latestPublished: { number: 2 },
      draft: null,
    });
    await api.archiveVersion({ id: first.id });
    expect((await api.saveForm({ formId: form.id, values: { t: [{ a: 1 }] } })).revision).toBe(2);
    await refused('INVALID_STATE', api.deleteVersion({ id: first.id }));
  });

  test("a draft is not copied from another template's version", async () => {
    const [mine, other] = [await inStatus.PUBLISHED(), await inStatus.PUBLISHED()];
    await refused(
      'BAD_USER_INPUT',
      api.createDraft({ templateId: mine.templateId, fromVersionId: other.id }),
    );
  });
});

describe('a draft', () => {
  test('holds unfinished work, and publishing reports all of it together', async () => {
    const draft = await api.draft([
      number('a', { max: 5, defaultValue: 9 }),
      table('t', [formula('f', '@missing')]),
      field('c', 'CHOICE'),
    ]);
    const expected = ['INVALID_DEFAULT a', 'UNKNOWN_FIELD t.f', 'INVALID_OPTION c'];
    expect(codesAndPaths(draft.issues)).toEqual(expected);
    expect(
      codesAndPaths((await refused('BAD_USER_INPUT', api.publishVersion({ id: draft.id }))).issues),
    ).toEqual(expected);
    await refused('BAD_USER_INPUT', api.publishVersion({ id: (await api.draft([])).id }));
  });

  test('is published with a warning', async () => {
    const { issues, fields } = await api.published([formula('f', 'if(true, 1, "n/a")')]);
    expect([issues[0].severity, fields[0].resultType]).toEqual(['WARNING', 'TEXT']);
  });

  test('refuses malformed and repeated keys at once, and is unchanged', async () => {
    const draft = await api.draft([number('a')]);
    const fields = [
      number('1a'),
      number('mass'),
      number('Mass'),
      number('__proto__'),
      number('k'.repeat(65)),
    ];
    const { issues } = await refused('BAD_USER_INPUT', api.setFields({ versionId: draft.id, fields }));
    expect(issues.map(({ code }) => code)).toEqual([
      'INVALID_KEY',
      'DUPLICATE_KEY',
      'INVALID_KEY',
      'INVALID_KEY',
    ]);
    expect(draft).toMatchObject(await api.templateVersion({ id: draft.id }));
  });

  test('has fields added, moved, replaced and deleted', async () => {
    const { id: versionId, fields } = await api.draft([number('a'), table('t', [number('x')])]);
    const [a, t] = fields;
    expect(keysOf(await api.addField({ versionId, field: number('b'), position: 0 }))).toEqual([
      'b',
      'a',
      't',
    ]);
    expect(keysOf((await api.addField({ versionId, field: number('y'), tableId: t.id })).fields[2])).toEqual([
      'x',
      'y',
    ]);
    expect(keysOf(await api.moveField({ versionId, fieldId: a.id, position: 2 }))).toEqual(['b', 't', 'a']);
    expect(keysOf((await api.deleteField({ versionId, fieldId: t.fields[0].id })).fields[1])).toEqual(['y']);
    await refused('BAD_USER_INPUT', api.moveField({ versionId, fieldId: a.id, position: 3 }));
    await refused('BAD_USER_INPUT', api.addField({ versionId, field: number('z'), tableId: a.id }));
    await refused('NOT_FOUND', api.deleteField({ versionId, fieldId: t.fields[0].id }));

    const replaced = await api.setFields({ versionId, fields: [number('new'), field('a', 'TEXT')] });
    expect(replaced.fields[1]).toMatchObject({ id: a.id, type: 'TEXT' });
  });

  test('follows a renamed key, and a table keeps its fields', async () => {
    const { id, fields } = await api.draft([
      table('t', [number('x'), formula('s', '@x/sum( @@t[].x )')]),
      formula('n', 'count(@t[].x)'),
    ]);
    const renamed = await api.updateField({
      versionId: id,
      fieldId: fields[0].id,
      field: field('rows', 'TABLE'),
    });
    expect(renamed).toMatchObject({
      issues: [],
      fields: [
        { id: fields[0].id, fields: [{ key: 'x' }, { expression: '@x/sum( @@rows[].x )' }] },
        { expression: 'count(@rows[].x)' },
      ],
    });
  });

  test('refuses a stale baseRevision', async () => {
    const { id, revision: baseRevision, fields } = await api.draft([number('a')]);
    await api.addField({ versionId: id, field: number('b') });
    await refused('CONFLICT', api.setFields({ versionId: id, fields: [], baseRevision }));
    await refused(
      'CONFLICT',
      api.updateField({ versionId: id, fieldId: fields[0].id, field: number('c'), baseRevision }),
    );
    await refused('CONFLICT', api.publishVersion({ id, baseRevision }));
    expect((await api.publishVersion({ id, baseRevision: baseRevision + 1 })).status).toBe('PUBLISHED');
  });

  test('gives back every option that it was sent', async () => {
    const sent = [
      { ...number('n'), help: 'Help', defaultValue: 0, min: -1, max: 2.5, unit: 'µg', decimals: 0 },
      { ...field('s', 'TEXT'), minLength: 1, maxLength: 9 },
      { ...field('c', 'CHOICE'), choices: [{ value: 'a', label: 'A' }] },
      { ...field('t', 'TABLE'), minRows: 1, maxRows: 4 },
    ];
    const options =
      'key label type optional help defaultValue min max unit decimals minLength maxLength minRows maxRows choices { value label }';
    const { id } = await api.draft(sent);
    expect(
      (await api.query(`{ templateVersion(id: "${id}") { fields { ${options} } } }`)).templateVersion.fields,
    ).toMatchObject(sent);
  });

  test('can be tested, with bad values as issues and nothing stored', async () => {
    const draft = await api.draft([
      number('a'),
      number('b', { defaultValue: 2 }),
      formula('s', 'sum(@a, @b)'),
      formula('d', '@b * 2'),
    ]);
    const { values, issues } = await api.testVersion({ id: draft.id, values: { a: 'much', z: 1 } });
    expect(values).toEqual({ a: null, b: 2, s: null, d: 4 });
    expect(codesAndPaths(issues)).toEqual(['UNREADABLE a', 'UNKNOWN_FIELD z', 'DEPENDS_ON_ERROR s']);
    expect(
      (await api.query(`{ forms(filter: { versionId: "${draft.id}" }) { totalCount } }`)).forms.totalCount,
    ).toBe(0);
  });
});
