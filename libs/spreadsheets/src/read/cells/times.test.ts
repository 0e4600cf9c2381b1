import { expect, test } from 'vitest';
import { column, field, inline, read, workbookParts, zip } from '../test-support';

const FIELDS = [field('n', 'INTEGER'), field('x', 'TIME')];

test('times of 12 and 24 hours are read', async () => {
  expect(await column('TIME', ['9:30', '2:15:07 PM', '00:00'])).toEqual(['09:30:00', '14:15:07', '00:00:00']);
});

test.for(['0.5', '9.30', '25:00', '2026-03-01', '2026-03-01T09:30Z'])(
  '%s is no time of day',
  async (text) => {
    expect(await column('TIME', ['9:30', text])).toHaveProperty('asks');
  },
);

test.for([
  ['14.03.2026 09:30', '09:30:00', 'DATE_NOT_KEPT'],
  ['09:29:59.971', '09:30:00', 'TIME_NOT_KEPT'],
  ['23:59:59,9', '23:59:59', 'TIME_NOT_KEPT'],
])('%s is kept as %s, with a warning', async ([text, x, code]) => {
  expect(await read(`n\tx\n1\t${text}`, {}, FIELDS)).toMatchObject({ rows: [{ x }], warnings: [{ code }] });
});

test("a workbook's times are read as it shows them", async () => {
  const rows = [inline('n') + inline('x'), '<c><v>1</v></c><c s="1"><v>0.39583333333333331</v></c>'];
  const file = await zip(workbookParts({ Log: rows }, { formats: ['h:mm AM/PM'] }));
  expect(await read(file, {}, FIELDS)).toMatchObject({ rows: [{ x: '09:30:00' }], warnings: [] });
});

const under = (header, cell, fields = FIELDS) =>
  read(`n\t${header}\n1\t${cell}`, { columns: { x: 2 } }, fields);

test.for([
  ['Time (mm:ss)', '12:30'],
  ['Time [min:sec]', '12:30'],
  ['Time (min)', '1230'],
  ['Time, s', '1230'],
  ['time_sec', '1230'],
  ['TimeMin', '1230'],
  ['Time (h)', '1230'],
  ['Elapsed time', '12:30'],
  ['Duration (hh:mm)', '12:30'],
  ['Time\n\t(mm:ss)', '12:30'],
])('%j holds durations, which are no times of day', async ([header, cell]) => {
  expect((await under(header, cell)).errors).toContainEqual(
    expect.objectContaining({ code: 'DURATION_AS_TIME', option: 'column.x' }),
  );
});

test.for([
  'Time (hh:mm)',
  'Time (HH:MM:SS)',
  'Time (hhmm)',
  'Time (24 h)',
  'Time (h:min)',
  "Operator's time",
  'Time S1',
])('%s holds times of day', async (header) => {
  expect((await under(header, '12:30')).rows).toEqual([{ n: 1, x: '12:30:00' }]);
});

test('a duration is not joined to a date', async () => {
  const fields = [field('x', 'DATETIME', { label: 'Date' })];
  const { rows } = await read('Date,Time (mm:ss)\n2026-03-14,12:30', { timeZone: 'UTC' }, fields);
  expect(rows?.[0].x ?? '').not.toContain('12:30');
});
