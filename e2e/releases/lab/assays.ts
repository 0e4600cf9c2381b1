import { expect } from 'vitest';
import { formula, number, table, text } from '../../support/fields';
import { graphql } from '../answers';

const fieldsIn = (unit) => [
  text('lot'),
  number('factor', {
    defaultValue: 2,
    checks: [{ expression: '@factor < 3', message: 'High', severity: 'WARNING' }],
  }),
  table('plates', [
    table('wells', [number('mass', { unit }), formula('scaled', '@mass * @@@factor')]),
    formula('subtotal', 'sum(@wells[].scaled)'),
  ]),
  formula('total', 'sum(@plates[].subtotal)'),
];

const WELL = '00000000-0000-4000-8000-00000000000a';
const SITE = { key: 'site', value: 'Leeds', propagate: true };
const plate = (...masses) => ({ wells: masses.map((mass) => ({ mass })) });

/** A template with a version in each status, and forms with a past. Every result here is worked by hand. */
export async function runAssays(api, { technician, reviewer }) {
  const { id: first, templateId } = await api.published(fieldsIn('g'), 'Assay');
  await api.updateFormTemplate({ id: templateId, input: { tags: [SITE] } });

  const plates = [{ wells: [{ mass: 0.1 }, { _id: WELL, mass: 0.2 }] }, plate(1.5), plate(9)];
  const { id, values } = await api.createForm({
    versionId: first,
    name: 'Lot 7',
    values: { lot: 'L-7', plates },
  });
  const edits = [
    { kind: 'SET', rowId: WELL, key: 'mass', value: 0.25 },
    { kind: 'REMOVE_ROW', rowId: values.plates[2]._id },
  ];
  await technician.save({ formId: id, edits, reason: 'Weighed again' });
  const submitted = await api.submitForm({ id });
  await technician.sign(submitted, 'PERFORMED');
  await reviewer.sign(submitted, 'REVIEWED');
  await technician.save({ formId: id, values: { factor: 3 }, reason: 'Wrong dilution' });

  const start = `mutation { createForm(input: { versionId: "${first}", name: "Spoilt", idempotencyKey: "run 8" }) { id revision } }`;
  const { createForm: spoilt } = await api.query(start);
  await api.renameForm({ id: spoilt.id, name: 'Lot 8' });
  await api.archiveForm({ id: spoilt.id });
  await api.createForm({ versionId: first, name: 'Lot 9', values: { plates: [plate(0.004)] } });

  const { id: second, fields } = await api.createDraft({ templateId, fromVersionId: first });
  await api.setFields({ versionId: second, fields: fieldsIn('mg') });
  await api.updateField({ versionId: second, fieldId: fields[0].id, field: text('batch') });
  await api.query(`mutation { saveTestCase(versionId: "${second}", testCase: { name: "One well",
    values: { plates: [{ wells: [{ mass: 4 }] }] }, expected: [{ path: "total", value: 8 }] }) { id } }`);
  await api.publishVersion({ id: second });
  await api.query(
    `mutation { upgradeForm(input: { formId: "${id}", versionId: "${second}", reason: "New method" }) { values } }`,
  );
  await reviewer.sign({ id, revision: 5 }, 'APPROVED');
  await api.query(`mutation { upgradeForms(input: { versionId: "${second}" }) { id } }`);
  const progress = `{ bulkUpgrades(versionId: "${second}") { progress { upgraded finished } } }`;
  const upgraded = { bulkUpgrades: [{ progress: { upgraded: 1, finished: true } }] };
  await expect.poll(() => api.query(progress)).toEqual(upgraded);
  await api.setFormTags({ id, tags: [{ key: 'shift', value: 'late' }] });
  await api.archiveVersion({ id: first });
  await api.createDraft({ templateId, fromVersionId: second });

  const ofTemplate = `templateId: "${templateId}"`;
  const entry = (revision, name, reason = null) => ({ revision, actor: { name }, reason });
  const signature = (meaning, signerName, revision, supersededBy) => ({
    meaning,
    signerName,
    revision,
    supersededBy,
  });
  const cases = [{ name: 'One well', expected: [{ value: 8, actual: 8 }] }];
  const reads = [
    graphql(
      'versions',
      `{ formTemplate(id: "${templateId}") { name versions { number status testCases { name expected { value actual } } } } }`,
      {
        formTemplate: {
          name: 'Assay',
          versions: [
            { number: 1, status: 'ARCHIVED', testCases: [] },
            { number: 2, status: 'PUBLISHED', testCases: cases },
            { number: 3, status: 'DRAFT', testCases: cases },
          ],
        },
      },
    ),
    graphql(
      'a form',
      `{ form(id: "${id}") { status revision flag values issues { code path } tags { key value propagate } } }`,
      {
        form: {
          status: 'SUBMITTED',
          revision: 5,
          flag: 'WARNING',
          values: {
            batch: 'L-7',
            factor: 3,
            plates: [
              {
                wells: [
                  { mass: 100, scaled: 300 },
                  { _id: WELL, mass: 250, scaled: 750 },
                ],
                subtotal: 1050,
              },
              { wells: [{ mass: 1500, scaled: 4500 }], subtotal: 4500 },
            ],
            total: 5550,
          },
          issues: [{ code: 'CHECK_FAILED', path: 'factor' }],
          tags: [{ key: 'shift', value: 'late' }, SITE],
        },
      },
    ),
    graphql(
      'its history and signatures',
      `{ form(id: "${id}") { history { nodes { revision actor { name } reason } }
                             signatures { meaning signerName revision supersededBy } }
         amendment: historyEntry(formId: "${id}", revision: 4) { changes { path oldValue newValue } }
         start: formRevision(formId: "${id}", revision: 1) { status values } }`,
      {
        form: {
          history: {
            nodes: [
              entry(5, 'LIMS', 'New method'),
              entry(4, 'Technician', 'Wrong dilution'),
              entry(3, 'LIMS'),
              entry(2, 'Technician', 'Weighed again'),
              entry(1, 'LIMS'),
            ],
          },
          signatures: [
            signature('PERFORMED', 'Technician', 3, 4),
            signature('REVIEWED', 'Reviewer', 3, 4),
            signature('APPROVED', 'Reviewer', 5, null),
          ],
        },
        amendment: {
          changes: [
            { path: 'factor', oldValue: 2, newValue: 3 },
            { path: 'total', oldValue: 3.7, newValue: 5.55 },
          ],
        },
        start: { status: 'DRAFT', values: { lot: 'L-7', factor: 2, plates, total: 21.6 } },
      },
    ),
    graphql('an upgrade of many forms', progress, upgraded),
    graphql(
      'the index of values',
      `{ small: forms(filter: { ${ofTemplate}, where: { field: "total", eq: 8 } }) { nodes { name } }
         archived: forms(filter: { ${ofTemplate}, archived: true }) { nodes { name version { number } } }
         formStatistics(filter: { ${ofTemplate} }, field: "plates.wells.mass") { count sum unit } }`,
      {
        small: { nodes: [{ name: 'Lot 9' }] },
        archived: { nodes: [{ name: 'Lot 8', version: { number: 1 } }] },
        formStatistics: { count: 4, sum: 1854, unit: 'mg' },
      },
    ),
    graphql(
      'the typed schema, under the names of both versions',
      `{ form(id: "${id}") { values { lot batch total } } }`,
      { form: { values: { lot: 'L-7', batch: 'L-7', total: 5550 } } },
      { path: `/graphql/templates/${templateId}` },
    ),
  ];

  const types = '["form.submitted", "form.signed", "form.saved"]';
  const event = (happened, revision) => ({ type: `form.${happened}`, formId: id, revision });
  const writes = [
    graphql('a repeated call', start, { createForm: { id: spoilt.id, revision: 3 } }),
    graphql(
      'a further amendment',
      `mutation { saveForm(input: { formId: "${id}", baseRevision: 5, reason: "Restored",
         edits: [{ kind: SET, rowId: "${WELL}", key: "mass", value: 400 }] }) { revision values signatures { supersededBy } } }`,
      {
        saveForm: {
          revision: 6,
          values: { total: 6000 },
          signatures: [4, 4, 6].map((supersededBy) => ({ supersededBy })),
        },
      },
    ),
    graphql(
      'events, old and new',
      `{ events(filter: { ${ofTemplate}, types: ${types} }) { nodes { type formId revision } } }`,
      {
        events: {
          nodes: [
            event('saved', 2),
            event('submitted', 3),
            event('signed', 3),
            event('signed', 3),
            event('saved', 4),
            event('signed', 5),
            event('saved', 6),
          ],
        },
      },
    ),
    graphql('a new form', `mutation { createForm(input: { versionId: "${second}" }) { name values } }`, {
      createForm: { name: 'Assay', values: { factor: 2, total: 0 } },
    }),
  ];
  return { reads, writes };
}
