import { field, table } from './fields';
import { paragraph, richText } from './notes';

const NAMING = [
  field('lot', 'LAB_OBJECT', { label: 'Lot' }),
  field('log', 'NOTE', { label: 'Log' }),
  field('method', 'NOTE_TEMPLATE', { label: 'Method' }),
  field('witness', 'USER', { label: 'Witness' }),
  field('scan', 'FILE', { label: 'Scan' }),
  table('runs', [
    field('balance', 'LAB_OBJECT', { label: 'Balance' }),
    table('parts', [field('reagent', 'LAB_OBJECT', { label: 'Reagent' })], { optional: true }),
  ]),
];

export const text = (words: string) => richText(paragraph(words));

/** A submitted form that names one thing of every type, and two more in its tables. */
export async function formNaming(api, witnessId: string) {
  const kind = `kind ${crypto.randomUUID()}`;
  const things = {
    lot: await api.createLabObject({ kind, name: 'Lot 1001', externalId: 'L-1' }),
    balance: await api.createLabObject({ kind, name: 'Balance 3' }),
    reagent: await api.createLabObject({ kind, name: 'Buffer', externalId: 'B-1' }),
    log: await api.createNote({ title: 'Monday', content: text('No deviation.') }),
    method: await api.createNoteTemplate({ title: 'Weighing', content: text('Tare first.') }),
    scan: await api.upload('scan.txt', kind),
  };
  const { lot, balance, reagent, log, method, scan } = things;
  const values = {
    ...{ lot: lot.id, log: log.id, method: method.id, witness: witnessId, scan: scan.id },
    runs: [{ balance: balance.id, parts: [{ reagent: reagent.id }] }, { balance: balance.id }],
  };
  const { id } = await api.filledForm(NAMING, values);
  return { ...things, form: await api.submitForm({ id }) };
}
