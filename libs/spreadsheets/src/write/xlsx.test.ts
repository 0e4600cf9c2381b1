import { buffer } from 'node:stream/consumers';
import readXlsxFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { writeXlsx } from './xlsx';

const sheet = (name, ...cells) => ({
  name,
  headers: ['a'],
  async *lines() {
    yield cells.map((cell) => [cell]);
  },
});
const read = async (...args: Parameters<typeof writeXlsx>) =>
  (await readXlsxFile(await buffer(writeXlsx(...args)))).map(({ sheet: name, data }) => [
    name,
    ...data.flat(),
  ]);

test("lines past a sheet's end go on in another, and every sheet gets a name that Excel takes", async () => {
  const long = 'k'.repeat(40);
  expect(
    await read([sheet('t', 1, 2, 3), sheet('T'), sheet('history'), sheet(long), sheet(long)], 3),
  ).toEqual([
    ['t', 'a', 1, 2],
    ['t (2)', 'a', 3],
    ['T (3)', 'a'],
    ['history (2)', 'a'],
    ['k'.repeat(31), 'a'],
    [`${'k'.repeat(27)} (2)`, 'a'],
  ]);
});

test('what a cell cannot hold is written as text, or says that it is cut off', async () => {
  const [[, , early, long]] = await read([sheet('t', { day: '1900-02-28' }, 'x'.repeat(40_000))]);
  expect([early, long.length]).toEqual(['1900-02-28', 32_767]);
  expect(long).toMatch(/x \[Cut off here: a cell cannot hold all 40000 characters/);
});

test('a failure on the way fails the stream, rather than ending it', async () => {
  const lines = () => ({
    [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new Error('The database is away')) }),
  });
  await expect(buffer(writeXlsx([{ name: 't', headers: ['a'], lines }]))).rejects.toThrow(
    'The database is away',
  );
});
