import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { client } from '../support/client';
import { field, number, table, text } from '../support/fields';
import { outsideData } from '../support/files';
import { send } from '../support/import';

const api = client();
const INSTRUMENTS = outsideData('instruments');

describe.skipIf(!existsSync(INSTRUMENTS))("instruments' own files", () => {
  async function instrument(name, columns) {
    const form = await api.filledForm([table('t', columns)]);
    return (query = '') => send(form, readFileSync(join(INSTRUMENTS, name)), query);
  }
  const when = (label) => field('at', 'DATETIME', { label });
  const errorsOf = ({ issues }) => issues.filter(({ severity }) => severity === 'ERROR');

  test('NanoDrop Eight', async () => {
    const columns = [
      text('sampleName'),
      when('Date & Time'),
      number('conc', { label: 'ng/µL', unit: 'ng/µL' }),
    ];
    const { rows } = await (await instrument('nanodrop_eight_decimal_comma.txt', columns))();
    expect(rows).toHaveLength(5);
    expect(rows[0]).toEqual({
      sampleName: 'Sample 1',
      at: '2022-06-16T23:38:28.000Z',
      conc: -0.4122906551025096,
    });
    expect(rows[4].sampleName).toBe(null);
  });

  test('Genesys 150', async () => {
    const { rows } = await (
      await instrument('genesys150_utf16le.csv', [text('wellPosition'), number('absorbance')])
    )();
    expect([rows.length, rows[0].absorbance]).toEqual([28, 0.7373]);
  });

  test('Qubit 4', async () => {
    const columns = [
      when('Test Date'),
      number('conc', { label: 'Original sample conc.', unit: 'ng/µL' }),
      text('units'),
    ];
    const read = await instrument('qubit4_out_of_range.csv', columns);
    expect(errorsOf(await read())).toMatchObject([
      { option: 'column.units' },
      { option: 'dateOrder' },
      { code: 'UNREADABLE', line: 7, column: 7 },
    ]);
    const { rows } = await read('column.units=8&dateOrder=day-first&timeZone=UTC&unreadable=empty');
    expect(rows.map(({ conc }) => conc)).toEqual([21.2, 9.86, 20, 14.5, 19.5, null, 68.8]);
    expect(rows[5]).toEqual({ at: '2023-11-04T00:41:55.000Z', conc: null, units: 'ng/µL' });
  });

  test('Gen5', async () => {
    const read = await instrument('gen5_plate_abs450.txt', [text('well'), number('absorbance')]);
    const errors = errorsOf(await read());
    expect([errors.length, errors[0]]).toMatchObject([13, { code: 'UNREADABLE', line: 31, column: 9 }]);
    const { rows } = await read('unreadable=empty');
    expect([rows.length, rows[0], rows[95]]).toEqual([
      96,
      { well: 'A1', absorbance: 2.1 },
      { well: 'H12', absorbance: 2.5 },
    ]);
  });

  test('SoftMax Pro', async () => {
    const read = await instrument('softmax_three_plates.txt', [text('well'), number('value')]);
    const asked = await read();
    expect(errorsOf(asked)).toMatchObject([{ option: 'plate' }]);
    expect(asked.file.plates.map(({ title }) => title)).toEqual([
      'Plate: PLate1',
      'Plate: Plate2',
      'Plate: Plate3',
    ]);
    const { rows } = await read('plate=1');
    expect([rows.length, rows[0], rows[95]]).toEqual([
      96,
      { well: 'A1', value: 8723.182 },
      { well: 'H12', value: 12.83 },
    ]);
    expect((await read('block=Plate3')).rows[0].value).toBe(24.402);
  });

  test('Luminex', async () => {
    const read = await instrument('luminex_blocks.csv', [text('sample'), number('alpha')]);
    expect(errorsOf(await read())).toMatchObject([
      { option: 'block', message: expect.stringContaining('Net MFI') },
    ]);
    const alphaOf = async (query) => (await read(query)).rows.map(({ alpha }) => alpha);
    expect(await alphaOf('block=Median')).toEqual([10921.5, 8244, 5603, 3071]);
    expect(await alphaOf('block=1')).toEqual([10921.5, 8244, 5603, 3071]);
    expect(await alphaOf('block=Count')).toEqual([30, 26, 25, 25]);
  });

  test('Cedex Bio HT', async () => {
    const read = await instrument('cedex_bioht_below_range.txt', [
      when('Time'),
      text('sample'),
      number('result'),
    ]);
    expect(errorsOf(await read())).toMatchObject([{ code: 'NO_HEADER' }]);
    const mapping = 'header=none&column.at=2&column.sample=3&column.result=11&timeZone=UTC';
    expect(errorsOf(await read(mapping)).map(({ line }) => line)).toEqual([10, 12, 13, 14, 18, 20, 21]);
    const { rows } = await read(`${mapping}&unreadable=empty`);
    expect([rows.length, rows[0]]).toEqual([
      26,
      { at: '2023-09-15T16:55:51.000Z', sample: 'SMPL1', result: 2.45 },
    ]);
    expect(rows[3].result).toBe(1.846);

    const limited = await instrument('cedex_bioht_below_range.txt', [
      when('Time'),
      text('sample'),
      number('result', { allowQualifiers: true }),
    ]);
    expect((await limited(mapping)).rows[8].result).toEqual({ qualifier: '<', value: 20 });
  });
});
