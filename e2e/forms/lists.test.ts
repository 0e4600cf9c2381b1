import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { newDatabase } from '../support/database';
import { field, number, times } from '../support/fields';
import { startServer } from '../support/server';
import { statementCounter } from '../support/statement-counter';

describe('forms', () => {
  const api = client();
  let version;
  let forms;
  const list = async (filter, more = {}) => {
    const text = `query($filter: FormFilter, $orderBy: FormOrder, $first: Int, $after: String) {
      forms(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
        totalCount pageInfo { hasNextPage endCursor } nodes { name updatedAt } edges { cursor node { name } } } }`;
    return (await api.query(text, { filter: { templateId: version.templateId, ...filter }, ...more })).forms;
  };
  const names = ({ nodes }) => nodes.map(({ name }) => name).join('');

  beforeAll(async () => {
    version = await api.published([number('a')]);
    forms = [];
    for (const name of 'abcde') forms.push(await api.createForm({ versionId: version.id, name }));
    await api.archiveForm({ id: forms[2].id });
    await api.submitForm({ id: forms[1].id });
  });

  test('come in pages, either way', async () => {
    const first = await list({}, { first: 2 });
    expect([names(first), first.totalCount, first.pageInfo.hasNextPage]).toEqual(['ab', 4, true]);
    const second = await list({}, { first: 2, after: first.pageInfo.endCursor });
    expect([names(second), second.totalCount, second.pageInfo.hasNextPage]).toEqual(['de', 4, false]);
    expect(names(await list({}, { orderBy: { direction: 'DESC' }, after: second.edges[0].cursor }))).toBe(
      'ba',
    );
    expect(await list({}, { first: 0 })).toMatchObject({
      nodes: [],
      pageInfo: { hasNextPage: true, endCursor: null },
    });
    await refused('BAD_USER_INPUT', list({}, { first: -1 }));
  });

  test('are filtered', async () => {
    expect(names(await list({ status: 'SUBMITTED' }))).toBe('b');
    expect(names(await list({ archived: true }))).toBe('c');
    expect(names(await list({ search: 'D', versionId: version.id }))).toBe('d');
    expect(names(await list({ versionId: 'nonsense' }))).toBe('');
    const [, b, , e] = (await list({})).nodes;
    expect(names(await list({ updatedAfter: e.updatedAt }))).toBe('b');
    expect(names(await list({ updatedBefore: b.updatedAt }))).toBe('ade');
    await refused('BAD_USER_INPUT', list({ updatedAfter: '2026-03-01T09:30' }));
  });

  test('are listed under their template', async () => {
    const after = (await list({}, { first: 1 })).pageInfo.endCursor;
    const page = `forms(first: 2, after: "${after}") { totalCount pageInfo { hasNextPage } nodes { name } }`;
    const { forms: found } = (await api.query(`{ formTemplate(id: "${version.templateId}") { ${page} } }`))
      .formTemplate;
    expect([names(found), found.totalCount, found.pageInfo.hasNextPage]).toEqual(['bd', 4, true]);
  });
});

describe('a list makes no query per item', () => {
  let counter;
  let server;

  beforeAll(async () => {
    counter = await statementCounter(await newDatabase());
    server = await startServer({ DATABASE_URL: counter.url });
    const api = client(server.url);
    for (const index of times(30, (each) => each)) {
      const designer = client(
        server.url,
        (await api.createApiToken({ name: `Token ${index}`, role: 'DESIGNER' })).secret,
      );
      const { id: o } = await designer.createLabObject({ kind: 'sample', name: 'S' });
      const version = await designer.published([field('o', 'LAB_OBJECT', { defaultValue: o })]);
      const { id: noteTemplateId } = await designer.createNoteTemplate({
        title: 'T',
        versionIds: [version.id],
      });
      await designer.createNote({ title: 'N', noteTemplateId });

      const { templateId } = version;
      const tags = [{ key: 'site', value: `${index}`, propagate: true }];
      await designer.updateFormTemplate({ id: templateId, input: { tags } });
      const second = await designer.createDraft({ templateId, fromVersionId: version.id });
      await designer.publishVersion({ id: second.id });
      const [{ id }] = await Promise.all(times(3, () => designer.createForm({ versionId: second.id })));
      await designer.setFormTags({ id, tags: [{ key: 'shift', value: 'late' }] });
    }
  });

  afterAll(async () => {
    await server.stop();
    counter.close();
  });

  test('a page of 100 forms with version, template and tags takes the statements of a page of 1', async () => {
    let nodes;
    const page = (first) => async () => {
      const form = 'tags { key value } version { id number template { id name tags { key value } } }';
      ({ nodes } = (
        await client(server.url).query(`{ forms(first: ${first}) { nodes { ${form} } } }`)
      ).forms);
    };
    const [one, hundred] = [await counter.statementsOf(page(1)), await counter.statementsOf(page(100))];
    const distinct = (pick) => new Set(nodes.flatMap(pick)).size;
    expect({
      forms: nodes.length,
      versions: distinct(({ version }) => version.id),
      templates: distinct(({ version }) => version.template.id),
      tags: distinct(({ tags }) => tags.map(({ value }) => value)),
    }).toEqual({ forms: 100, versions: 50, templates: 25, tags: 26 });
    expect(one).not.toEqual([]);
    expect(hundred, hundred.join('\n')).toHaveLength(one.length);
  });

  const history = 'history(first: 5) { totalCount nodes { actor { name } changes { path } } }';
  const form = `values tags { key } issues { code } createdBy { name } ${history} version { fields { key } template { name } }`;

  test.for([
    `forms(first: $n) { totalCount nodes { ${form} } }`,
    `formTemplates(first: $n) { nodes { createdBy { name } draft { id } latestPublished { issues { code } }
       versions { publishedBy { name } } forms(first: 5) { totalCount nodes { ${form} } } } }`,
    'formTemplates(first: $n) { nodes { notes { totalCount nodes { forms { name } } } noteTemplates { totalCount nodes { createdBy { name } } } } }',
    'labObjects(first: $n) { nodes { forms { totalCount nodes { name } } } }',
    'apiTokens(first: $n) { nodes { name createdBy { name } } }',
  ])('%#', async (selection) => {
    const statementsFor = async (n) =>
      (await counter.statementsOf(() => client(server.url).query(`query($n: Int) { ${selection} }`, { n })))
        .length;
    const [one, thirty] = [await statementsFor(1), await statementsFor(30)];
    expect(one).toBeGreaterThan(1);
    expect(thirty).toBeLessThanOrEqual(one);
  });
});
