import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DECLARATIONS, FUNCTION_GROUPS, signatureOf } from '../index';
import { field, fill, formula, number, resultOf, table } from '../test-support';

const COLUMNS = [field('name', 'TEXT'), number('mass'), number('signal'), field('use', 'BOOLEAN')];
const ROWS = [
  { name: 'A', mass: 2, signal: 4.5, use: true },
  { name: 'B', mass: null, signal: 1, use: true },
  { name: 'C', mass: 4, signal: 8.5, use: false },
  { name: 'D', mass: 9, signal: 18.5, use: true },
];
const DATES = {
  made: '2026-03-15',
  expires: '2027-03-14',
  start: '2026-03-29T01:30+01:00',
  stop: '2026-03-29T03:15+02:00',
  on: '09:30',
  off: '14:15',
};
const FIELDS = [
  table('samples', COLUMNS),
  field('dilution', 'CHOICE', { choices: [{ value: '100', label: '1 in 100' }], defaultValue: '100' }),
  number('lead', { allowQualifiers: true, defaultValue: '<5' }),
  ...Object.entries(DATES).map(([key, value]) =>
    field(key, value.includes('T') ? 'DATETIME' : value.includes(':') ? 'TIME' : 'DATE'),
  ),
];

test.for(DECLARATIONS)('the examples of $name are true', ({ examples, needsRow }) => {
  for (const { expression, result } of examples) {
    const inRow = () =>
      fill([table('samples', [...COLUMNS, formula('result', expression)])], { samples: ROWS }).values
        .samples[0].result;
    const onTop = () => resultOf(expression, FIELDS, { samples: ROWS, ...DATES }, { allowQualifiers: true });
    expect(needsRow ? inRow() : onTop()).toEqual(result);
  }
});

test('docs/reference/formula-functions.md follows the declarations (`npm run generate` rewrites it)', async () => {
  const markdownTable = (header, rows) =>
    [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  const describe = (declaration) => [
    `\`${signatureOf(declaration)}\``,
    declaration.help.replaceAll('*', '\\*'),
    declaration.examples
      .map(({ expression, result }) => `\`${expression}\` is \`${JSON.stringify(result)}\``)
      .join('<br>'),
  ];
  const page = [
    '# Formula functions',
    'Generated from the declarations in `libs/formula/src/functions`. [Formulas](formulas.md) has the rules that all of them follow.',
    '`values…` stands for one or more arguments. Aggregates take any mix of single values and lists, and skip empty values. ' +
      'A function that takes two columns needs both from one table.',
    ...Object.entries(FUNCTION_GROUPS).flatMap(([group, members]) => [
      `## ${group}`,
      markdownTable(['Function', 'Result', 'Example'], members.map(describe)),
    ]),
    '## The form in the examples',
    `${Object.entries(DATES)
      .map(([key, value]) => `\`${key}\` is ${value}`)
      .join(
        ', ',
      )}, \`lead\` is "<5", \`dilution\` is the choice "100" with the label "1 in 100", and \`samples\` is:`,
    markdownTable(
      Object.keys(ROWS[0]),
      ROWS.map((row) => Object.values(row).map((cell) => cell ?? '')),
    ),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot(
    join(import.meta.dirname, '../../../../docs/reference/formula-functions.md'),
  );
});
