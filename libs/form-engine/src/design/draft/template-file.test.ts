import { expect, test } from 'vitest';
import { readTemplateFile, writeTemplateFile } from '../..';
import { accept, field, number, refusalOf, table } from '../../test-support';

test('a written file reads back whole', () => {
  const fields = accept([
    table('t', [number('x', { unit: 'µg', min: 0 })], { maxRows: 2 }),
    field('c', 'CHOICE', { choices: [{ value: 'a' }] }),
  ]);
  const template = { name: 'A', description: null, tags: [{ key: 'k', value: '' }], fields };
  expect(readTemplateFile(writeTemplateFile(template))).toEqual({ format: 1, ...template });
});

const withField = (settings) =>
  JSON.stringify({ format: 1, name: 'A', fields: [table('t', [number('x', settings)])] });

test.for([
  ['', /^The file is not JSON/],
  ['[]', /has no `format` number/],
  ['{"format": 2}', /has format 2, and this release reads format 1/],
  ['{"format": 1, "name": "A"}', /fields must be a list/],
  [withField({ type: 'constructor' }), /fields\[0\].fields\[0\].type must be a field type/],
  [withField({ decimals: '2' }), /decimals must be a whole number/],
  [withField({ maximum: 2 }), /"maximum" is not a setting/],
] as const)('%s is refused', ([content, message]) => {
  expect(refusalOf(() => readTemplateFile(content)).message).toMatch(message);
});
