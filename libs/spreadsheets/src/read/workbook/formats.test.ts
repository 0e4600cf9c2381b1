import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { field, read, zip } from '../test-support';

const number = (key, unit?) => field(key, 'NUMBER', { unit, allowQualifiers: true });

// One workbook, as LibreOffice saves it in each format.
describe.for(['xlsx', 'xls', 'ods'])('a .%s workbook', (format) => {
  const file = readFileSync(join(import.meta.dirname, 'samples', `looks.${format}`));

  test('gives what its cells show', async () => {
    const { values, warnings } = await read(file, { sheet: 'Shown' }, [
      field('name', 'TEXT'),
      number('value', 'g'),
    ]);
    expect(values).toEqual([
      ['raised', 250_000],
      ['below', { qualifier: '<', value: 0.05 }],
      ['unit', 1.5],
      ['limit', { qualifier: '<', value: 0.05 }],
      ['over limit', 0.314],
      ['noise', 110],
      ['00123', 0.3],
      ['Łódź µ', 1.234567],
    ]);
    expect(warnings.map(({ message }) => message).join()).toMatch(
      /Line 4 is left out, as struck out.*Line 11 is left out, as a formula/,
    );
  });

  test('keeps the day of a moment that shows as a time, and fractions of a second', async () => {
    const fields = [field('at', 'DATETIME'), field('day', 'DATETIME'), field('clock', 'TEXT')];
    expect((await read(file, { sheet: 'Times', timeZone: 'UTC' }, fields)).values).toEqual([
      ['2026-03-14T09:30:00.000Z', '2026-03-14T09:30:00.000Z', '09:30:00.250'],
      ['2026-03-15T00:00:00.000Z', '2026-03-15T00:00:00.000Z', '00:00:01.500'],
    ]);
  });

  test('has a header of two lines, and tells what is hidden', async () => {
    const fields = [
      field('name', 'TEXT'),
      number('tare', 'g'),
      number('gross', 'g'),
      number('live', 'cells/mL'),
    ];
    const { values, warnings, outline } = await read(file, { sheet: 'Merged' }, fields);
    expect(values).toEqual([
      ['S1', 1.2, 3.4, 750_000],
      ['S2', 1.3, 3.5, 1_200_000],
    ]);
    expect(warnings.map(({ code }) => code)).toContain('HIDDEN_LINES');
    expect(outline.sheets.filter(({ hidden }) => hidden)).toEqual([{ name: 'Padding', hidden: true }]);
  });

  test('heeds the format of a whole column', async () => {
    const { values } = await read(file, { sheet: 'Columns' }, [number('mass', 'g'), number('share', '%')]);
    expect(values).toEqual([
      [1, 7],
      [1.001, 7],
    ]);
    expect((await read(file, { sheet: 'Columns' }, [number('scaled', 'kg')])).errors).toMatchObject([
      { code: 'UNIT_MISMATCH' },
    ]);
  });

  test('is called damaged when it is cut off', async () => {
    expect((await read(file.subarray(0, 3_000))).errors).toMatchObject([{ code: 'DAMAGED_FILE' }]);
  });
});

test('an .xls whose sectors run in a circle is called damaged', async () => {
  const file = readFileSync(join(import.meta.dirname, 'samples/looks.xls'));
  const sectorAt = (pointer) => 512 * (file.readUInt32LE(pointer) + 1);
  const [table, directory] = [sectorAt(76), sectorAt(48)];
  // The first stream starts at a sector that leads back to itself, and that no other chain passes.
  const free = file.length / 512 + 5;
  file.writeUInt32LE(free, directory + 128 + 116);
  file.writeUInt32LE(free, table + free * 4);
  expect((await read(file)).errors).toMatchObject([{ code: 'DAMAGED_FILE' }]);
});

test('a small .ods that repeats a cell past the limit is refused before it is spelled out', async () => {
  const cell =
    '<table:table-cell table:number-columns-repeated="9000" office:value-type="float" office:value="1"/>';
  const content = `<table:table><table:table-row table:number-rows-repeated="900000">${cell}</table:table-row></table:table>`;
  const file = await zip({ 'META-INF/manifest.xml': '<a/>', 'content.xml': content });
  await expect(read(file)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});
