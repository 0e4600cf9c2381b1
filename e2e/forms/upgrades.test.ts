import { expect, test } from 'vitest';
import { client, codesAndPaths, refused } from '../support/client';
import { formula, number, table, text, times } from '../support/fields';
import { newTemplate } from '../support/query';

const api = client();
const upgrade = async (form, version, rest = {}) =>
  (
    await api.query(
      'mutation($input: UpgradeFormInput!) { upgradeForm(input: $input) { values issues { code } changes { kind path oldValue newValue } } }',
      {
        input: { formId: form.id, versionId: version.id, ...rest },
      },
    )
  ).upgradeForm;

const FIRST = [
  number('mass', { unit: 'g' }),
  text('gone'),
  table('t', [number('x')]),
  formula('total', 'sum(@t[].x)'),
];
const second = (ids) => [
  number('weight', { id: ids.mass, unit: 'mg', max: 10_000 }),
  number('fresh', { defaultValue: 7 }),
  table('rows', [number('x')], { id: ids.t }),
  formula('total', 'sum(@rows[].x) * 2'),
];

test('a form moves to a later version only on request, and its history still gives back every revision', async () => {
  const { add, find, publish, versions } = await newTemplate(FIRST);
  const created = await add('f', { mass: 4, gone: 'kept', t: [{ x: 1 }, { x: 9 }] });
  const before = await api.saveForm({ formId: created.id, values: { mass: 5, t: [created.values.t[0]] } });
  const later = await publish(second);
  const values = { weight: 5000, fresh: 7, rows: before.values.t, total: 2 };

  const preview = await upgrade(created, later, { dryRun: true });
  expect(await api.form(created)).toEqual(before);
  expect(await upgrade(created, later)).toEqual(preview);
  expect(preview).toMatchObject({
    values,
    changes: [
      { kind: 'VERSION', oldValue: 1, newValue: 2 },
      { path: 'weight', oldValue: 5, newValue: 5000 },
      { path: 'fresh' },
      { path: 'total' },
      { path: 'gone', oldValue: 'kept', newValue: null },
    ],
  });
  expect((await api.history(created.id))[0].changes).toMatchObject(preview.changes);
  expect([
    await find({ field: 'weight', eq: 5000 }, { versionId: later.id }),
    await find({ field: 'gone', isEmpty: false }),
  ]).toEqual(['f', '']);

  await refused('CONFLICT', api.saveForm({ formId: created.id, baseRevision: 2, values: { mass: 6 } }));
  await refused('INVALID_STATE', upgrade(created, later));
  await refused('INVALID_STATE', upgrade(created, versions[0]));
  const saved = await api.saveForm({ formId: created.id, baseRevision: 3, values: { fresh: 8 } });
  await upgrade(created, await publish(() => [number('fresh')]));
  const past = await Promise.all(
    [1, 2, 3, 4].map(async (revision) => (await api.formRevision({ formId: created.id, revision })).values),
  );
  expect(past).toEqual([created.values, before.values, values, saved.values]);
  const { form, events } = await api.query(
    `{ form(id: "${created.id}") { history { nodes { versionId } } } events(filter: { templateId: "${versions[0].templateId}", types: ["form.upgraded"] }) { nodes { revision } } }`,
  );
  expect(form.history.nodes.map(({ versionId }) => versions.findIndex(({ id }) => id === versionId))).toEqual(
    [2, 1, 1, 0, 0],
  );
  expect(events.nodes).toEqual([{ revision: 3 }, { revision: 5 }]);
  await api.archiveVersion(versions[0]);
  await refused('INVALID_STATE', api.deleteVersion(versions[0]));
});

test('an upgrade is refused for a value that does not fit, and a submitted form needs a reason and must stay complete', async () => {
  const { add, publish, templateId } = await newTemplate(FIRST);
  const [heavy, done] = [await add('heavy', { mass: 11 }), await api.submitForm(await add('done'))];
  const later = await publish(second);
  const strict = await publish(() => [number('needed', { optional: false })]);
  expect((await refused('BAD_USER_INPUT', upgrade(heavy, later))).message).toBe(
    'The form cannot be upgraded. weight: 11000 mg is above the maximum, 10000 mg.',
  );
  expect(await api.form(heavy)).toEqual(heavy);
  await refused('BAD_USER_INPUT', upgrade(done, later));
  expect(
    codesAndPaths((await refused('BAD_USER_INPUT', upgrade(done, strict, { reason: 'New method' }))).issues),
  ).toEqual(['REQUIRED needed']);
  await refused('CONFLICT', upgrade(done, later, { reason: 'New method', baseRevision: 1 }));
  await refused('INVALID_STATE', upgrade(heavy, await api.createDraft({ templateId })));
  await refused('BAD_USER_INPUT', upgrade(heavy, await api.published(FIRST)));
  await upgrade(done, later, { reason: 'New method' });
  expect([(await api.form(done)).status, (await api.history(done.id))[0].reason]).toEqual([
    'SUBMITTED',
    'New method',
  ]);
});

test('a save that races an upgrade is converted with the rest or refused, and never lands in the new unit', async () => {
  const { add, publish } = await newTemplate([number('mass', { unit: 'g' })]);
  const forms = await Promise.all(times(10, () => add('f', { mass: 1 })));
  const later = await publish(() => [number('mass', { unit: 'mg' })]);
  for (const [index, form] of forms.entries()) {
    const calls = [
      () => upgrade(form, later),
      () => api.saveForm({ formId: form.id, baseRevision: 1, values: { mass: 2 } }),
    ];
    const outcomes = await Promise.allSettled((index % 2 ? calls : calls.toReversed()).map((call) => call()));
    const refusals = outcomes.flatMap((outcome) =>
      outcome.status === 'rejected' ? [outcome.reason.code] : [],
    );
    expect([[2000], [1000, 'CONFLICT']]).toContainEqual([(await api.form(form)).values.mass, ...refusals]);
  }
});

test("a draft's difference and impact are shown, and nothing is stored", async () => {
  const { add, templateId, versions } = await newTemplate(FIRST);
  const forms = [
    await add('changed', { t: [{ x: 2 }] }),
    await add('same'),
    await add('heavy', { mass: 11 }),
  ];
  const draft = await api.createDraft({ templateId, fromVersionId: versions[0].id });
  await api.setFields({
    versionId: draft.id,
    fields: second(Object.fromEntries(draft.fields.map(({ key, id }) => [key, id]))),
  });
  const { versionDiff, versionImpact } = await api.query(`{
    versionDiff(fromId: "${versions[0].id}", toId: "${draft.id}") { kind path }
    versionImpact(id: "${draft.id}") { form { name } refused changes { path oldValue newValue } issues { code } } }`);
  expect(versionDiff.map(({ kind, path }) => `${kind} ${path}`).join(', ')).toBe(
    'RENAMED weight, CHANGED weight, CHANGED weight, CHANGED weight, ADDED fresh, RENAMED rows, CHANGED rows, CHANGED total, REMOVED gone',
  );
  expect(versionImpact).toEqual([
    { form: { name: 'heavy' }, refused: true, changes: [], issues: [{ code: 'OUT_OF_RANGE' }] },
    { form: { name: 'same' }, refused: false, changes: [], issues: [] },
    {
      form: { name: 'changed' },
      refused: false,
      changes: [{ path: 'total', oldValue: 2, newValue: 4 }],
      issues: [],
    },
  ]);
  expect(await Promise.all(forms.map(api.form))).toEqual(forms);
});

test('many forms are upgraded by a job, with progress and a report', async () => {
  const { add, find, publish } = await newTemplate(FIRST);
  await add('light', { mass: 1 });
  await add('heavy', { mass: 11 });
  await api.submitForm(await add('done'));
  const { id: versionId } = await publish(second);
  await add('new');
  const run = async (input) => {
    const { id } = (
      await api.query('mutation($input: UpgradeFormsInput!) { upgradeForms(input: $input) { id } }', {
        input: { versionId, ...input },
      })
    ).upgradeForms;
    const read = async () =>
      (
        await api.query(
          `{ bulkUpgrade(id: "${id}") { progress { total upgraded refused finished } results(outcome: REFUSED) { nodes { form { name } message } } } }`,
        )
      ).bulkUpgrade;
    await expect.poll(async () => (await read()).progress.finished).toBe(true);
    return read();
  };

  expect((await run({ dryRun: true })).progress).toMatchObject({ total: 3, upgraded: 2, refused: 1 });
  expect(await find(null, { versionId })).toBe('new');
  expect((await run({})).results.nodes).toMatchObject([
    { form: { name: 'heavy' }, message: expect.stringContaining('above the maximum') },
    { form: { name: 'done' }, message: expect.stringContaining('reason') },
  ]);
  expect((await run({ reason: 'New method', filter: { status: 'SUBMITTED' } })).progress).toMatchObject({
    total: 1,
    upgraded: 1,
  });
  expect(await find(null, { versionId })).toBe('light done new');
});
