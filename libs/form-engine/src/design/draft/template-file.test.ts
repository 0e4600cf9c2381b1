import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  acceptFields,
  acceptTestCase,
  compileVersion,
  importTestCase,
  readTemplateFile,
  runTestCase,
  writeTemplateFile,
} from '../..';
import { accept, field, formula, number, refusalOf, table } from '../../test-support';

test('a written file reads back whole', () => {
  const fields = accept([
    table('t', [number('x', { unit: 'µg', min: 0 })], { maxRows: 2 }),
    field('c', 'CHOICE', { choices: [{ value: 'a' }] }),
  ]);
  const template = { name: 'A', description: null, tags: [{ key: 'k', value: '' }], fields };
  expect(readTemplateFile(writeTemplateFile(template))).toEqual({ format: 1, ...template });
});

test('a file with no test cases has nothing that release 0.1.0 does not know', () => {
  const written = writeTemplateFile({ name: 'A', fields: [], testCases: [] });
  expect(JSON.parse(written)).toEqual({ format: 1, name: 'A', fields: [] });
});

const doubling = [table('t', [number('x'), formula('twice', '2 * @x')]), formula('total', 'sum(@t[].twice)')];
const sent = { name: 'Two', values: { t: [{ x: 2 }] }, expected: [{ path: 't[0].twice', value: 4 }] };

test.for([
  ['passes', doubling, 0],
  [
    'has an input that no longer fits',
    [table('t', [number('x', { max: 1 }), formula('twice', '2 * @x')])],
    2,
  ],
  ['expects another type', [table('t', [number('x'), formula('twice', '@x > 1')])], 1],
  ['expects what is now entered', [table('t', [number('x'), number('twice', { optional: true })])], 1],
  ['has lost its expectations', [table('t', [number('x')])], 1],
] as const)('a case that %s fares the same after export and import', ([, later, failures]) => {
  const before = accept(doubling);
  const stored = acceptTestCase(compileVersion(before), { ...sent, id: randomUUID() }, randomUUID);
  const fields = acceptFields(later, before, randomUUID);
  const outcome = runTestCase(compileVersion(fields), stored, randomUUID);
  expect(outcome.failures).toHaveLength(failures);

  const file = readTemplateFile(writeTemplateFile({ name: 'A', fields, testCases: [outcome] }));
  expect(file).toMatchObject({ format: 2, testCases: [{ name: 'Two', values: sent.values }] });
  const version = compileVersion(accept(file.fields));
  const again = runTestCase(version, importTestCase(version, file.testCases[0], randomUUID), randomUUID);
  expect(again).toMatchObject({ expected: outcome.expected, failures: outcome.failures });
});

test.for([
  [{ values: { t: [{ y: 2 }] } }, /"y" is not the key of an entered field/],
  [{ values: [] }, /must be an object/],
  [{ values: { t: [{ x: '\0' }] } }, /NUL|U\+0000/],
  [{ expected: [{ path: 'totl', value: 4 }] }, /Did you mean "total"/],
] as const)('a case with %j is not imported', ([change, message]) => {
  const version = compileVersion(accept(doubling));
  const refusal = refusalOf(() => importTestCase(version, { ...sent, ...change }, randomUUID));
  expect(refusal.message).toMatch(/"Two"/);
  expect(refusal.issues[0].message).toMatch(message);
});

const withField = (settings) =>
  JSON.stringify({ format: 1, name: 'A', fields: [table('t', [number('x', settings)])] });

test.for([
  ['', /^The file is not JSON/],
  ['[]', /has no `format` number/],
  ['{"format": 3}', /has format 3, and this release reads up to format 2/],
  [
    '{"format": 2, "name": "A", "fields": [], "testCases": [{"name": "a", "values": {}}]}',
    /testCases\[0\].expected must be a list/,
  ],
  ['{"format": 1, "name": "A"}', /fields must be a list/],
  [withField({ type: 'constructor' }), /fields\[0\].fields\[0\].type must be a field type/],
  [withField({ decimals: '2' }), /decimals must be a whole number/],
  [withField({ maximum: 2 }), /"maximum" is not a setting/],
] as const)('%s is refused', ([content, message]) => {
  expect(refusalOf(() => readTemplateFile(content)).message).toMatch(message);
});
