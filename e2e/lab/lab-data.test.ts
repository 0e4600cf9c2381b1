import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { invite } from '../support/browser';
import { client, codesAndPaths, refused } from '../support/client';
import { field, formula, LAB_DATA, number, table, times } from '../support/fields';

const api = client();
const instrument = (more = {}) => api.createLabObject({ kind: 'instrument', name: 'Balance', ...more });
const formsUsing = async (id) =>
  (await api.query(`{ labObject(id: "${id}") { forms { totalCount nodes { id } } } }`)).labObject.forms;

describe('a lab object', () => {
  test('is created or updated by its kind and outside id, also by many calls at once', async () => {
    const externalId = randomUUID();
    const tags = [{ key: 'room', value: '4' }];
    const made = await Promise.all(
      times(8, () => api.upsertLabObject({ kind: ' Freezer', externalId, name: 'Old', tags })),
    );
    expect(new Set(made.map(({ id }) => id)).size).toBe(1);
    expect(await api.upsertLabObject({ kind: 'freezer', externalId, name: 'New' })).toEqual({
      id: made[0].id,
      kind: 'freezer',
      name: 'New',
      externalId,
      archived: false,
      tags,
    });
    await refused('CONFLICT', api.createLabObject({ kind: 'freezer', externalId, name: 'Twin' }));
    await api.createLabObject({ kind: 'sample', externalId, name: 'Another kind' });
    await refused('BAD_USER_INPUT', api.upsertLabObject({ kind: 'freezer', externalId: ' ', name: 'x' }));
    await refused(
      'LIMIT_EXCEEDED',
      api.createLabObject({ kind: 'freezer', externalId: 'x'.repeat(9_000), name: 'x' }),
    );
    const { labObjectKinds } = await api.query('{ labObjectKinds }');
    expect(labObjectKinds).toEqual(
      expect.arrayContaining([
        'sample',
        'instrument',
        'reagent',
        'resource',
        'scenario',
        'folder',
        'lab',
        'credential',
        'freezer',
      ]),
    );
  });

  test('is offered by name or outside id, the exact one first, and not once archived', async () => {
    const code = randomUUID();
    const [, exact, archived] = await Promise.all([
      instrument({ name: `A ${code}` }),
      instrument({ name: 'Z', externalId: code }),
      instrument({ name: code }),
    ]);
    await api.createLabObject({ kind: 'sample', name: code });
    await api.updateLabObject({ id: archived.id, input: { archived: true } });
    const { referenceChoices } = await api.query(
      `{ referenceChoices(type: LAB_OBJECT, kind: "Instrument", search: "${code}") { name } }`,
    );
    expect(referenceChoices).toEqual([{ name: exact.name }, { name: `A ${code}` }]);
  });

  test('lists the forms that use it, and can never be deleted once one has', async () => {
    const [{ id }, unused] = [await instrument(), await instrument()];
    const form = await api.filledForm([table('t', LAB_DATA)], {
      t: [{ instrument: id.toUpperCase() }, { instrument: id }],
    });
    expect(await formsUsing(id)).toEqual({ totalCount: 1, nodes: [{ id: form.id }] });
    await api.updateLabObject({ id, input: { archived: true } });
    await api.saveForm({ formId: form.id, values: { t: [form.values.t[0]] } });
    expect((await formsUsing(id)).totalCount).toBe(1);
    await api.saveForm({ formId: form.id, values: { t: [] } });
    expect((await formsUsing(id)).totalCount).toBe(0);
    await refused('INVALID_STATE', api.deleteLabObject({ id }));
    await api.saveForm({ formId: form.id, values: { t: [{ instrument: id }] } });
    expect(
      (await api.query(`{ forms(filter: { refersTo: "${id}" }) { totalCount } }`)).forms.totalCount,
    ).toBe(1);
    expect(await api.deleteLabObject({ id: unused.id })).toBe(unused.id);
  });

  test('is never both deleted and referred to', async () => {
    const { id: formId } = await api.filledForm(LAB_DATA);
    for (let round = 0; round < 15; round += 1) {
      const { id } = await instrument();
      const results = await Promise.allSettled([
        api.saveForm({ formId, values: { instrument: id } }),
        api.deleteLabObject({ id }),
      ]);
      expect(['done,INVALID_STATE', 'BAD_USER_INPUT,done']).toContain(
        results.map((result: any) => result.reason?.code ?? 'done').join(),
      );
    }
  });
});

describe('a lab data field', () => {
  test('takes a thing of its type, which can then be archived but not deleted', async () => {
    const values = {
      instrument: (await instrument()).id,
      witness: (await invite(api, 'READER', 'Witness')).id,
      note: (await api.createNote({ title: 'Entry' })).id,
      method: (await api.createNoteTemplate({ title: 'Method' })).id,
      tags: [{ key: 'shift', value: '' }],
      file: (await api.upload('a.csv', 'x')).id,
    };
    const form = await api.filledForm([...LAB_DATA, formula('attached', 'not is_empty(@file)')], values);
    expect(form.values).toEqual({ ...values, attached: true });
    const ids = Object.values(values).filter((value) => typeof value === 'string');
    const { referenceTargets } = await api.query(
      'query($ids: [ID!]!) { referenceTargets(ids: $ids) { name } }',
      { ids: [...ids, 'nonsense'] },
    );
    expect(referenceTargets.map(({ name }) => name).sort()).toEqual([
      'Balance',
      'Entry',
      'Method',
      'Witness',
      'a.csv',
    ]);
    await refused('INVALID_STATE', api.deleteNote({ id: values.note }));
    await refused('INVALID_STATE', api.deleteNoteTemplate({ id: values.method }));
    expect((await api.updateNote({ id: values.note, input: { archived: true } })).archived).toBe(true);
  });

  test('refuses what is missing or of the wrong kind, in a table too', async () => {
    const { id: sample } = await api.createLabObject({ kind: 'sample', name: 'S1' });
    const version = await api.published([...LAB_DATA, table('t', LAB_DATA)]);
    const { id: formId } = await api.createForm({ versionId: version.id });
    const values = {
      instrument: sample,
      witness: sample,
      file: randomUUID(),
      t: [{}, { note: randomUUID(), instrument: sample }],
    };
    const expected = [
      'WRONG_KIND instrument',
      'UNKNOWN_REFERENCE witness',
      'UNKNOWN_REFERENCE file',
      'WRONG_KIND t[1].instrument',
      'UNKNOWN_REFERENCE t[1].note',
    ];
    expect(codesAndPaths((await refused('BAD_USER_INPUT', api.saveForm({ formId, values }))).issues)).toEqual(
      expected,
    );
    expect(
      codesAndPaths(
        (await refused('BAD_USER_INPUT', api.createForm({ versionId: version.id, values }))).issues,
      ),
    ).toEqual(expected);
    expect(codesAndPaths((await api.testVersion({ id: version.id, values })).issues)).toEqual(expected);
    for (const bad of [
      { instrument: 'Balance' },
      { file: 7 },
      { tags: ['a'] },
      { tags: [{ key: ' ', value: 'x' }] },
      { tags: [{ key: 'a\u0000' }] },
    ]) {
      await refused('BAD_USER_INPUT', api.saveForm({ formId, values: bad }));
    }
  });

  test('has its default checked at publishing, and kept from then on', async () => {
    const withDefault = (id) => [table('t', [field('o', 'LAB_OBJECT')], { defaultValue: [{ o: id }] })];
    await refused('BAD_USER_INPUT', api.published(withDefault(randomUUID())));
    const { id } = await instrument();
    const { templateId } = await api.published(withDefault(id));
    await refused('INVALID_STATE', api.deleteLabObject({ id }));
    await api.deleteFormTemplate({ id: templateId });
    await api.deleteLabObject({ id });
  });
});

describe('tags', () => {
  const count = async (list, tags) =>
    (await api.query(`query($tags: [TagInput!]) { found: ${list} { totalCount } }`, { tags })).found
      .totalCount;

  test('filter templates, forms, notes and lab objects, and are offered for completion', async () => {
    const key = randomUUID();
    const tags = [
      { key, value: '50%' },
      { key, value: 'b' },
    ];
    await api.createFormTemplate({ name: 'T', tags });
    await api.setFormTags({ id: (await api.filledForm([number('a')])).id, tags });
    await api.createNote({ title: 'N', tags });
    await instrument({ tags: [...tags, tags[1], { key, value: 'a' }] });
    for (const list of [
      'formTemplates(tags: $tags)',
      ...['forms', 'notes', 'labObjects'].map((name) => `${name}(filter: { tags: $tags })`),
    ]) {
      expect([await count(list, tags), await count(list, [tags[0], { key, value: 'other' }])], list).toEqual([
        1, 0,
      ]);
    }
    const offered = async (search) =>
      (await api.query('query($search: String) { tags(search: $search) { value } }', { search })).tags.map(
        ({ value }) => value,
      );
    expect([await offered(key), await offered(`${key}: 50%`), await offered(`${key}: %`)]).toEqual([
      ['50%', 'b', 'a'],
      ['50%'],
      [],
    ]);
  });

  test("that propagate appear on a template's forms, old and new, and leave with the mark", async () => {
    const [shared, local, own] = ['shared', 'local', 'own'].map((value) => ({ key: randomUUID(), value }));
    const { id: versionId, templateId } = await api.published([number('a')]);
    const { id } = await api.createForm({ versionId });
    const mark = (propagate) =>
      api.updateFormTemplate({ id: templateId, input: { tags: [{ ...shared, propagate }, local] } });
    await mark(true);
    await api.createForm({ versionId });
    const tagged = await api.setFormTags({ id, tags: [own, { ...shared, propagate: true }] });
    expect(tagged).toEqual({
      revision: 1,
      tags: [
        { ...own, propagate: null },
        { ...shared, propagate: true },
      ],
    });
    const found = (...tags) => count('forms(filter: { tags: $tags })', tags);
    expect([await found(shared), await found(shared, own), await found(local)]).toEqual([2, 1, 0]);
    await mark(false);
    expect([await found(shared), await found(own)]).toEqual([0, 1]);
  });
});
