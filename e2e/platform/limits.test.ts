import { describe, expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { field, formula, number, table, text, times } from '../support/fields';

const api = client();
const pastLimit = (call) => refused('LIMIT_EXCEEDED', call);
const nested = (depth, wrap, core) => times(depth, () => 0).reduce(wrap, core);
const emptyRows = (count) => times(count, () => ({}));

describe('a version', () => {
  test('holds 2,000 fields', async () => {
    const { id } = await api.draft([
      table(
        't',
        times(1_999, (index) => number(`n${index}`)),
      ),
    ]);
    await pastLimit(api.addField({ versionId: id, field: number('more') }));
  });

  test('nests tables 3 deep', async () => {
    const tables = (depth) => nested(depth, (inner) => [table('t', inner)], [number('x')]);
    const { values } = await api.filledForm(tables(3), { t: [{ t: [{ t: [{ x: 1 }] }] }] });
    expect(values.t[0].t[0].t[0].x).toBe(1);
    await pastLimit(api.draft(tables(4)));
    await pastLimit(api.draft(tables(500)));
  });

  test('keeps an expression past its limits, with a diagnostic', async () => {
    const brackets = (depth) => '('.repeat(depth) + '1' + ')'.repeat(depth);
    const expressions = [
      brackets(100),
      '1'.padEnd(10_000),
      brackets(101),
      '1'.padEnd(10_001),
      brackets(4_999),
      '-'.repeat(9_000) + 1,
    ];
    expressions.push(
      '2**'.repeat(3_000) + 1,
      'not '.repeat(2_000) + 'true',
      'abs('.repeat(2_000),
      '1+'.repeat(200_000),
    );
    const { issues } = await api.draft(
      expressions.map((expression, index) => formula(`f${index}`, expression)),
    );
    expect(issues.map(({ code, path }) => [code, path])).toEqual(
      times(8, (index) => ['LIMIT_EXCEEDED', `f${index + 2}`]),
    );
  });

  test('calculates 5,000 chained additions', async () => {
    expect((await api.filledForm([formula('f', Array(5_000).fill('1').join('+'))])).values.f).toBe(5_000);
  });

  test('calculates 2,000 formulas in a chain, and finds a cycle through all of them', async () => {
    const chain = (last) =>
      times(2_000, (index) => formula(`f${index}`, index === 1_999 ? last : `@f${index + 1} + 1`));
    expect((await api.filledForm(chain('1'))).values.f0).toBe(2_000);
    expect((await api.filledForm(chain('1 / 0'))).issues.at(-1).message).toContain('f1999');
    expect((await api.draft(chain('@f0'))).issues.filter(({ code }) => code === 'CYCLE')).toHaveLength(2_000);
  });
});

describe('a form', () => {
  test('holds 20,000 rows in all its tables together', async () => {
    const { id: formId } = await api.filledForm([table('a', [number('x')]), table('b', [number('x')])], {
      a: emptyRows(20_000),
    });
    await pastLimit(api.saveForm({ formId, values: { b: [{}] } }));
    await pastLimit(api.saveForm({ formId, edits: [{ kind: 'ADD_ROW', key: 'a' }] }));
    await pastLimit(api.saveForm({ formId, values: { a: emptyRows(1_000_000) } }));
    expect((await api.saveForm({ formId, values: { b: emptyRows(20_000), a: [] } })).revision).toBe(2);
  });

  test('holds 1,000,000 cells', async () => {
    const { id } = await api.published([
      table(
        't',
        times(100, (index) => number(`n${index}`)),
      ),
    ]);
    await pastLimit(api.createForm({ versionId: id, values: { t: emptyRows(10_001) } }));
    await pastLimit(api.testVersion({ id, values: { t: emptyRows(10_001) } }));
  });

  test('cannot be blown up through defaults', async () => {
    const inner = table('inner', [number('x')], { defaultValue: emptyRows(1_000) });
    await pastLimit(api.filledForm([table('t', [inner])], { t: emptyRows(10_000) }));
    await pastLimit(
      api.filledForm([table('t', [text('s', { defaultValue: 'x'.repeat(100_000) })])], {
        t: emptyRows(20_000),
      }),
    );
  });

  test('holds text of 100,000 characters', async () => {
    const form = await api.filledForm([text('s'), formula('twice', 'concat(@s, @s)')], {
      s: '𝜇'.repeat(100_000),
    });
    expect(form.issues).toMatchObject([{ code: 'TEXT_TOO_LONG', path: 'twice' }]);
    await pastLimit(api.saveForm({ formId: form.id, values: { s: 'x'.repeat(100_001) } }));
    await pastLimit(api.renameForm({ id: form.id, name: 'x'.repeat(100_001) }));
  });

  test('holds 32 MB, calculated values included', async () => {
    const { id } = await api.published([text('s'), table('t', [formula('copy', '@@s')])]);
    await pastLimit(
      api.createForm({ versionId: id, values: { s: 'x'.repeat(100_000), t: emptyRows(20_000) } }),
    );
    await pastLimit(api.createForm({ versionId: id, values: { s: '€'.repeat(100_000), t: emptyRows(112) } }));
  });

  test.for([
    ['a long formula', Array(3_000).fill('@x').join('+')],
    ['a column read again in each row', 'sum(@x, @@t[].x)'],
    ['the same in a branch', 'if(@x > 0, sum(@x, @@t[].x), 0)'],
    ['many logarithms', Array(20).fill('ln(@x)').join('+')],
  ])('is refused 50,000,000 steps: %s', async ([, expression]) => {
    const fields = [table('t', [number('x', { defaultValue: 2 }), formula('f', expression)])];
    expect((await pastLimit(api.filledForm(fields, { t: emptyRows(20_000) }))).message).toContain('steps');
  });

  test('stays within its steps with a column total and a lookup in each of 20,000 rows', async () => {
    const expression = '@x / sum(@@t[].x) + lookup(@x, @@t[].x, @@t[].x) + percentile(@@t[].x, @x % 100)';
    const { issues } = await api.filledForm([table('t', [number('x'), formula('f', expression)])], {
      t: times(20_000, (x) => ({ x })),
    });
    expect(issues).toEqual([]);
  });

  test('holds JSON nested 64 deep', async () => {
    const json = (depth) => nested(depth, (inner) => [inner], 1);
    const { id: formId, values } = await api.filledForm([field('j', 'JSON')], { j: json(64) });
    expect(values.j).toEqual(json(64));
    await pastLimit(api.saveForm({ formId, values: { j: json(65) } }));
  });
});

describe('a request', () => {
  const codeOf = async (body) => (await api.post(body)).errors[0].extensions.code;

  test('has a body of at most 32 MB', async () => {
    expect(
      await codeOf(JSON.stringify({ query: '{ __typename }', variables: { x: 'x'.repeat(33 << 20) } })),
    ).toBe('LIMIT_EXCEEDED');
  });

  test('is not nested without end', async () => {
    const deep = '['.repeat(100_000) + ']'.repeat(100_000);
    expect(await codeOf(`{"query": "{ __typename }", "variables": {"x": ${deep}}}`)).toBe('LIMIT_EXCEEDED');
    await pastLimit(api.query(`{ testVersion(id: "", values: ${deep}) { values } }`));
    await pastLimit(api.query(`query($x: ${deep.replace('[]', '[Int]')}) { __typename }`));
    await pastLimit(api.query('{ a '.repeat(50_000) + '}'.repeat(50_000)));
  });

  test('gets pages of at most 500', async () => {
    await api.query('{ formTemplates(first: 500) { nodes { id } } }');
    await pastLimit(api.query('{ formTemplates(first: 501) { nodes { id } } }'));
    await pastLimit(api.query('query($n: Int = 501) { forms(first: $n) { totalCount } }'));
  });

  test('is at most 15 deep, through fragments too', async () => {
    const drafts = (levels, leaf) =>
      `{ formTemplate(id: "") { ${nested(levels, (inner) => `draft { template { ${inner} } }`, leaf)} } }`;
    await api.query(drafts(6, 'draft { id }'));
    await pastLimit(api.query(drafts(7, 'id')));
    await pastLimit(
      api.query(`${drafts(6, '...more')} fragment more on FormTemplate { draft { template { id } } }`),
    );
  });

  test('has a cost that counts page sizes, aliases and fragments', async () => {
    await pastLimit(
      api.query(
        'query($n: Int) { formTemplates(first: $n) { nodes { forms(first: $n) { nodes { id } } } } }',
        { n: 500 },
      ),
    );
    await pastLimit(
      api.query(`{ ${times(100, (index) => `a${index}: forms(first: 500) { nodes { id } }`).join(' ')} }`),
    );
    const doubling = times(
      60,
      (index) => `fragment f${index} on Query { ...f${index + 1} ...f${index + 1} }`,
    ).join(' ');
    await pastLimit(api.query(`{ ...f0 } ${doubling} fragment f60 on Query { viewer { id } }`));
    await pastLimit(api.query(`{ viewer { ${'id '.repeat(50_000)} } }`));
  });

  test('changes nothing when its selection is refused', async () => {
    const { id } = await api.filledForm([number('a')]);
    const save = (page) =>
      api.query(
        `mutation { saveForm(input: { formId: "${id}", values: { a: 1 } }) { history(${page}) { totalCount } } }`,
      );
    await pastLimit(save('first: 501'));
    await refused('BAD_USER_INPUT', save('after: "nonsense"'));
    expect((await api.form({ id })).revision).toBe(1);
  });

  test('gets an answer of bounded size', async () => {
    const { id } = await api.filledForm([table('t', [text('s', { defaultValue: 'x'.repeat(100_000) })])], {
      t: emptyRows(10),
    });
    await pastLimit(
      api.query(`{ form(id: "${id}") { ${times(250, (index) => `v${index}: values`).join(' ')} } }`),
    );
  });
});
