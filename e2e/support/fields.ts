import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './server';

export const field = (key, type, options = {}) => ({ key, label: key, type, ...options });
export const number = (key, options = {}) => field(key, 'NUMBER', { optional: true, ...options });
export const text = (key, options = {}) => field(key, 'TEXT', { optional: true, ...options });
export const formula = (key, expression) => field(key, 'FORMULA', { expression });
export const table = (key, fields, options = {}) =>
  field(key, 'TABLE', { optional: true, fields, ...options });

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const example = (name) => JSON.parse(readFileSync(join(ROOT, 'examples', `${name}.json`), 'utf8'));

export const ASSAY = example('density-assay').fields;

/** Tare 10 to 15, gross 25 to 40 and volume 8 to 12, with 2 to 4 decimals. The same seed gives the same rows. */
export function assayRows(count, seed = 1) {
  let state = seed;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const between = (low, high) =>
    Number((low + random() * (high - low)).toFixed(2 + Math.floor(random() * 3)));
  return times(count, () => ({ tare: between(10, 15), gross: between(25, 40), volume: between(8, 12) }));
}

const choices = (...labels) => labels.map((label) => ({ value: label.toLowerCase(), label }));

export const EVERY_TYPE = [
  field('lot', 'TEXT', { label: 'Lot' }),
  field('count', 'INTEGER', { label: 'Count', help: 'Whole vials only.' }),
  field('mass', 'NUMBER', { label: 'Mass', unit: 'mg', decimals: 2 }),
  field('sealed', 'BOOLEAN', { label: 'Sealed' }),
  field('look', 'CHOICE', { label: 'Look', choices: choices('Clear', 'Hazy') }),
  field('day', 'DATE', { label: 'Made on' }),
  field('at', 'DATETIME', { label: 'Opened at' }),
  field('remarks', 'LONG_TEXT', { label: 'Remarks' }),
  field('hazards', 'MULTI_CHOICE', { label: 'Hazards', choices: choices('Acid', 'Toxic') }),
  field('list', 'TEXT_LIST', { label: 'Vials' }),
  field('data', 'JSON', { label: 'Raw data' }),
  field('rich', 'RICH_TEXT', { label: 'Method' }),
].map((each) => ({ ...each, optional: true }));

export const LAB_DATA = [
  field('instrument', 'LAB_OBJECT', { label: 'Instrument', objectKind: 'Instrument' }),
  field('witness', 'USER', { label: 'Witness' }),
  field('note', 'NOTE', { label: 'Entry' }),
  field('method', 'NOTE_TEMPLATE', { label: 'Protocol' }),
  field('tags', 'TAGS', { label: 'Conditions' }),
  field('file', 'FILE', { label: 'Export' }),
].map((each) => ({ ...each, optional: true }));
