import { FIELD_TYPES } from '@benchform/form-engine';
import { expect } from 'vitest';
import { EVERY_TYPE, formula, LAB_DATA, number, table, text } from '../../support/fields';
import { block, paragraph, richText } from '../../support/notes';
import { ADMIN_TOKEN } from '../../support/server';
import { graphql } from '../answers';

const FIELDS = [
  ...EVERY_TYPE,
  ...LAB_DATA,
  number('lead', { allowQualifiers: true, min: 0 }),
  text('damage', { visibleIf: 'not @sealed', maxLength: 80 }),
  { ...formula('grams', '@mass'), unit: 'g', convertUnits: true },
  table('runs', [number('signal')], { maxRows: 10 }),
  formula('mean', 'round(mean(@runs[].signal), 2)'),
];

const VALUES = {
  lot: 'µ "7" \\N 🧪',
  count: 0,
  mass: 250.5,
  sealed: false,
  look: 'hazy',
  day: '2026-03-01',
  at: '2026-03-01T09:30:00.000Z',
  remarks: 'One\ttab,\ntwo lines',
  hazards: ['acid', 'toxic'],
  list: ['A1', 'B2'],
  data: { peaks: [0.30000000000000004, null], toJSON: 1 },
  rich: richText(paragraph('Shake well', { type: 'bold' })),
  tags: [{ key: 'room', value: '21 °C' }],
  lead: { qualifier: '<', value: 5 },
  damage: 'Cracked lid',
  runs: [{ signal: 1 }, { signal: 1.01 }],
};
// 250.5 mg is 0.2505 g, and the mean is the tie 1.005, which floats round down.
const RESULTS = { grams: 0.2505, mean: 1.01 };
const FILE = 'time\tsignal\r\n0\t1 µV\0';

/** A form with a value of every field type, and all that such values can name. */
export async function fillEveryType(api, { technician }) {
  expect(new Set(FIELDS.map(({ type }) => type)), 'the field types').toEqual(
    new Set(Object.keys(FIELD_TYPES)),
  );
  const tags = [{ key: 'site', value: 'York' }];
  const about = { name: 'Every type', description: 'One field of each.', tags };
  const { draft } = await api.createFormTemplate({ ...about, fields: FIELDS });
  const { id: versionId } = await api.publishVersion({ id: draft.id });

  const balance = { kind: 'instrument', name: 'Balance 2', externalId: 'B-2', tags };
  const instrument = await api.createLabObject(balance);
  const content = richText(paragraph('Tare first.'));
  const method = await api.createNoteTemplate({ title: 'Weighing', content, versionIds: [versionId] });
  const note = await api.createNote({ title: 'Monday', noteTemplateId: method.id, tags });
  const file = await api.upload('trace µ.txt', FILE);
  const named = {
    instrument: instrument.id,
    witness: technician.id,
    note: note.id,
    method: method.id,
    file: file.id,
  };
  const [{ id }] = note.forms;
  await api.saveForm({ formId: id, values: { ...VALUES, ...named, runs: [] } });

  const importing = `/forms/${id}/tables/runs/import?remember=true`;
  const imported = await fetch(`${api.url}${importing}&column.signal=Peak`, {
    method: 'POST',
    headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
    body: 'Time,Peak\n5,1\n6,1.01\n',
  });
  expect(imported.status).toBe(200);

  const reads = [
    graphql('a value of every type', `{ form(id: "${id}") { values issues { code } } }`, {
      form: { values: { ...VALUES, ...named, ...RESULTS }, issues: [] },
    }),
    { about: 'a file', path: `/files/${file.id}`, answer: FILE },
    graphql(
      'a lab object',
      `{ labObject(id: "${instrument.id}") { kind name externalId tags { key value } forms { nodes { id } } } }`,
      { labObject: { ...balance, forms: { nodes: [{ id }] } } },
    ),
    graphql(
      'a note and its template',
      `{ note(id: "${note.id}") { title content tags { key value } forms { id } } noteTemplate(id: "${method.id}") { title content } }`,
      {
        note: {
          title: 'Monday',
          tags,
          forms: [{ id }],
          content: richText(paragraph('Tare first.'), block({ formId: id })),
        },
        noteTemplate: {
          title: 'Weighing',
          content: richText(paragraph('Tare first.'), block({ versionId })),
        },
      },
    ),
  ];
  const writes = [
    {
      about: 'an import by the remembered columns',
      path: importing,
      body: 'Time,Peak\n7,2.5\n',
      answer: { rows: [{ signal: 2.5 }] },
    },
  ];
  const template = {
    about,
    versionId,
    values: VALUES,
    answer: { values: { ...VALUES, ...RESULTS }, issues: [] },
  };
  return { reads, writes, template };
}
