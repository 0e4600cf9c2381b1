import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { field, fill, version } from '../../test-support';
import { readDateText } from '../typed-text/date';
import { readNumberText } from '../typed-text/number';

const [WRONG, UNREADABLE, AMBIGUOUS, RANGE] = ['WRONG_TYPE', 'UNREADABLE', 'AMBIGUOUS', 'OUT_OF_RANGE'].map(
  (error) => ({ error }),
);

function read(type, options, sent) {
  const { values, issues } = fill([field('x', type, options)], { x: sent });
  return issues.length > 0 ? { error: issues[0].code } : values.x;
}

const reads = (type, options, cases) =>
  describe(`${type} ${JSON.stringify(options)}`, () =>
    test.for(cases)('%j', ([sent, stored]: any) => expect(read(type, options, sent)).toEqual(stored)));
const all = (outcome, ...sent) => sent.map((each) => [each, outcome]);

reads('NUMBER', {}, [
  ...all(1.5, 1.5, ' 1.5 ', '1,5', '+1,50', '15e-1', '\u00a01.5\n'),
  ...all(1234.5, '1 234,5', '1,234.5', '1.234,5', "1'234.5", '1\u202f234,5', '1234,500'),
  ...all(1234567, '1,234,567', '1.234.567', '1 234 567'),
  ...all(1.234, '1.234', '1,234e0'),
  ...all(0, '0', '-0', -0, '0,000'),
  ...all(null, '', '  ', null),
  ['−3', -3],
  ['1.2E-3', 0.0012],
  ['0,123', 0.123],
  [',5', 0.5],
  ['5.', 5],
  ['1 234,567', 1234.567],
  ['-0,4122906551025096', -0.4122906551025096],
  ['0.30000000000000004', 0.30000000000000004],
  ['602200000000000000000000', 6.022e23],
  ...all(AMBIGUOUS, '1,234', '-123,456'),
  ...all(
    UNREADABLE,
    'abc',
    '1 2',
    '1\t234',
    '1\n234',
    '12,34,56',
    '1,23.4',
    '1.2.3',
    '1,234,5',
    '0x10',
    'NaN',
    'Infinity',
    '5 g',
    '<5',
    '.',
    '-',
    '1e',
    '--1',
    '5%',
  ),
  ...all(RANGE, '9007199254740993', '1e400', '1e-400'),
  ...all(WRONG, true, [1], {}),
]);

reads('INTEGER', { min: '-5', max: 1e6 }, [
  ...all(1000, 1000, '1 000', '1e3', '1000.0'),
  ...all(AMBIGUOUS, '1.000', '1,000'),
  ...all(WRONG, 1.5, '1,5', '1.00000000000000000001', '15e-1'),
  ...all(RANGE, -6, 1_000_001),
  [-5, -5],
]);
reads('INTEGER', {}, [['9007199254740991', 2 ** 53 - 1], ...all(RANGE, 2 ** 53, '9007199254740993', '1e22')]);

reads('TEXT', { minLength: 2, maxLength: 3 }, [
  ['𝜇𝜇𝜇', '𝜇𝜇𝜇'],
  ['007', '007'],
  [' a', ' a'],
  [' \t', null],
  ...all(RANGE, 'a', 'abcd'),
  [12, WRONG],
]);

reads('BOOLEAN', {}, [
  ...all(true, true, 'Yes', ' TRUE '),
  ...all(false, false, 'no', '0'),
  ['maybe', UNREADABLE],
  [1, WRONG],
]);

const choices = [{ value: 'p', label: 'Passed' }, { value: 'mM' }, { value: 'MM' }];
reads('CHOICE', { choices }, [
  ...all('p', 'p', ' P', 'PASSED'),
  [' MM', 'MM'],
  ['mm', AMBIGUOUS],
  ['x', { error: 'UNKNOWN_CHOICE' }],
  [['p'], WRONG],
]);
reads('MULTI_CHOICE', { choices }, [
  [
    ['MM', 'passed', 'p'],
    ['MM', 'p'],
  ],
  [null, []],
  ...all(WRONG, 'p', [null]),
]);
reads('TEXT_LIST', {}, [
  [
    ['a', ' ', 'a'],
    ['a', 'a'],
  ],
  ...all(WRONG, 'a', [1]),
]);

reads('DATE', { min: '2020-01-01' }, [
  ...all(
    '2026-03-25',
    '2026-03-25',
    '2026/3/25',
    '25/03/2026',
    '03/25/2026',
    '25.03.2026',
    '25 March 2026',
    'Mar 25, 2026',
    '25-MAR-2026',
  ),
  ['03/03/2026', '2026-03-03'],
  ['03/04/2026', AMBIGUOUS],
  ['2019-12-31', RANGE],
  ...all(
    UNREADABLE,
    '2026-02-29',
    '2026-13-01',
    '0000-01-01',
    '25/03/26',
    '2026-03-25T00:00:00Z',
    'soon',
    '1 Marsh 2026',
  ),
  [46000, WRONG],
]);

reads('DATETIME', { max: '2030-01-01T01:00+01:00' }, [
  ...all(
    '2026-03-01T09:30:00.000Z',
    '2026-03-01T09:30Z',
    '2026-03-01 10:30:00 +0100',
    '2026-03-01T04:00:00.000000-05:30',
    '2026-03-01T11:30+02',
  ),
  ['2026-03-01T09:30', AMBIGUOUS],
  ['2030-01-01T00:00:00.001Z', RANGE],
  ...all(
    UNREADABLE,
    '2026-03-01',
    '2026-02-30T00:00Z',
    '2026-03-01T24:00Z',
    '2026-03-01T09:60Z',
    '2026-03-01T09:30+25:00',
    '0001-01-01T00:00+01:00',
  ),
]);

reads('JSON', {}, [...[0, false, '', [], { a: [null] }].map((value) => [value, value])]);

const document = (...content) => ({ format: 1, doc: { type: 'doc', content } });
const paragraph = (text, ...marks) => ({ type: 'paragraph', content: [{ type: 'text', text, marks }] });
const link = (href) => ({ type: 'link', attrs: { href } });
const sound = document({
  type: 'bulletList',
  content: [{ type: 'listItem', content: [paragraph('a', link('https://example.org'))] }],
});
reads('RICH_TEXT', {}, [
  [sound, sound],
  [document({ type: 'paragraph' }), null],
  ...all(
    WRONG,
    'text',
    { ...sound, format: 2 },
    document({ type: 'script' }),
    document({ type: 'text', text: 'a' }),
  ),
  ...all(
    WRONG,
    document(paragraph('a', link('javascript:alert(1)'))),
    document({ ...paragraph('a'), attrs: { onclick: 'x' } }),
  ),
]);

test('a known locale settles what could mean two things, but never takes a lone mark for thousands', () => {
  expect(readNumberText('1,234', { decimalMark: ',' })).toBe(1.234);
  expect(readNumberText('1.5', { decimalMark: ',' })).toBe(1.5);
  expect(readNumberText('1.234', { decimalMark: ',' })).toMatchObject({ code: 'AMBIGUOUS' });
  expect(readNumberText('1,234', { decimalMark: '.' })).toMatchObject({ code: 'AMBIGUOUS' });
  expect(readNumberText('1,234')).toMatchObject({
    message: '"1,234" could mean 1234 or 1.234. Write one of those.',
  });
  expect([readDateText('03/04/2026', 'day-first'), readDateText('03/04/2026', 'month-first')]).toEqual([
    '2026-04-03',
    '2026-03-04',
  ]);
});

test('a number that a locale wrote is read back exactly, or refused', () => {
  const formats = ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE'].map(
    (locale) => new Intl.NumberFormat(locale, { minimumFractionDigits: 1, maximumFractionDigits: 6 }),
  );
  fc.assert(
    fc.property(fc.integer(), fc.nat(6), fc.constantFrom(...formats), (whole, places, format) => {
      const value = Number(`${whole}e-${places}`);
      const result: any = readNumberText(format.format(value));
      expect(result.code === 'AMBIGUOUS' ? value : result).toBe(value);
    }),
    { seed: 3, numRuns: 3_000 },
  );
});

test.for([
  ['NUMBER', { min: 2, max: 1 }, '`min` (2) is past `max` (1).'],
  ['DATE', { max: 5 }, '`max`: Expected a date as text, but got 5.'],
  ['NUMBER', { decimals: -1 }, '`decimals` is from 0 to 20.'],
  ['TEXT', { min: 1 }, 'A field of type TEXT takes no `min`. Remove it.'],
  ['CHOICE', { choices: [{ value: 'a' }, { value: 'a' }] }, 'The choice "a" is listed twice.'],
  ['TABLE', {}, 'Add at least one field to the table.'],
  ['NUMBER', { max: 1, defaultValue: 2 }, 'The default cannot be used. 2 is above the maximum, 1.'],
  [
    'TABLE',
    { fields: [field('n', 'NUMBER')], defaultValue: [{ n: 'x' }] },
    'The default cannot be used. x[0].n: "x" is not a number.',
  ],
] as const)('a %s with %j cannot be published', ([type, options, message]) => {
  expect(version([field('x', type, options)]).issues).toMatchObject([
    { severity: 'ERROR', path: 'x', message },
  ]);
});
