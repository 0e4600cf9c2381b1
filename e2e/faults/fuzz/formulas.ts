import { DECLARATIONS, FUNCTIONS } from '@benchform/form-engine';
import { field, formula, number, table, text } from '../../support/fields';
import type { Random } from '../../support/random';
import { damaged, oddText } from './damage';

export const FORMULA_FIELDS = [
  number('mass', { unit: 'mg' }),
  number('volume', { unit: 'mL' }),
  number('heat', { unit: '°C' }),
  number('trace', { allowQualifiers: true }),
  number('blank'),
  text('lot'),
  field('ok', 'BOOLEAN'),
  field('day', 'DATE'),
  field('at', 'DATETIME'),
  field('clock', 'TIME'),
  table('t', [
    number('x'),
    number('y', { unit: 'g' }),
    text('s'),
    field('use', 'BOOLEAN'),
    field('on', 'DATE'),
  ]),
  formula('failed', '1 / 0'),
];

const ROWS = [
  { x: 1.5, y: 2, s: 'a', use: true, on: '0001-01-01' },
  { x: -1e299, y: 0, s: 'İ😀', use: false },
  { x: 1e-299, y: 2, use: true, on: '9999-12-31' },
  {},
];
export const FORMULA_VALUES = {
  ...{ mass: 12.5, volume: 0, heat: -273.15, trace: '<0.05', lot: 'Lot ß', ok: true },
  ...{ day: '2024-02-29', at: '9999-12-31T23:59:59.999Z', clock: '23:59:59', t: ROWS },
};

const SINGLE = {
  number: `0 1 2 3 -1 .5 0.1 100 1e15 1e25 9e299 1e-300 1e309 1e99999999999999999999 2147483648 -400
    0.99999999999999999999999999999999999 @mass @volume @heat @trace @blank @failed`.split(/\s+/),
  text: ['""', '"a"', "'\\n'", '“µg”', '"g"', '"mol/L"', '" "', '@lot'],
  boolean: ['true', 'FALSE', '@ok'],
  date: ['@day', 'min(@t[].on)', 'max(@t[].on)'],
  datetime: ['@at'],
  time: ['@clock'],
  curve: ['fit(@t[].y, @t[].x)', 'fit(@t[].x, @t[].y, "points")', 'fit(@t[].y, @t[].x, "quadratic")'],
};
const LISTS = { number: ['@t[].x', '@t[].y'], text: ['@t[].s'], boolean: ['@t[].use'], date: ['@t[].on'] };
const TYPES = ['number', 'number', ...Object.keys(SINGLE)];
const ARITHMETIC = ['+', '-', '*', '/', '//', '%', '**'];
const TOKENS = [
  ...[...ARITHMETIC, ...FUNCTIONS.keys(), ...Object.values(SINGLE).flat()],
  ...'( ( ) ) , ; = == <> <= && ! ^ and or not empty sep @ @@ @@mass @t @t[] [0] .x @result " \' \\'.split(
    ' ',
  ),
];

function call(random: Random, type, depth) {
  const { name, parameters } = random.pick(
    DECLARATIONS.filter(({ result }) => result === type || result === 'T'),
  );
  const letters = { T: type, K: random.pick(TYPES) };
  const args = parameters.flatMap(({ name, single, list, shares, repeats, oneOf, default: fallback }) =>
    random.some(fallback ? 0 : 1, repeats ? 3 : 1, () => {
      const isList = !single || (list && random.chance(0.5));
      const wanted = letters[shares] ?? random.pick(isList ? list : single);
      const value = isList
        ? random.pick<string>(LISTS[wanted] ?? LISTS.number)
        : oneOf
          ? `"${random.pick(oneOf)}"`
          : typed(random, wanted, depth);
      return fallback ? `${name} = ${value}` : value;
    }),
  );
  return `${name}(${args.join(', ')})`;
}

/** Nearly always of the type that is asked for, so that it gets past the checker and is calculated. */
function typed(random: Random, asked, depth): string {
  const type = random.chance(0.02) ? random.pick(TYPES) : asked;
  const part = (of) => typed(random, of, depth - 1);
  if (depth <= 0 || random.chance(0.15)) return random.chance(0.03) ? 'empty' : random.pick(SINGLE[type]);
  if (type === 'number' && random.chance(0.5))
    return `(${part(type)} ${random.pick(ARITHMETIC)} ${part(type)})`;
  if (type === 'boolean' && random.chance(0.7)) {
    const [of, operator] = random.pick([
      ['boolean', 'and'],
      ['boolean', 'or not'],
      ['number', '<='],
      [random.pick(TYPES), '=='],
    ]);
    return `(${part(of)} ${operator} ${part(of)})`;
  }
  return call(random, type, depth - 1);
}

function nested(random: Random) {
  const [before, after] = random.pick([
    ['(', ')'],
    ['-', ''],
    ['not ', ''],
    ['abs(', ')'],
    ['2**', ''],
    ['', '+1'],
    ['', '<1'],
    ['@', ''],
  ]);
  const count = random.pick([99, 100, 101, 1_500, 4_000]);
  return before.repeat(count) + typed(random, 'number', 1) + after.repeat(count);
}

/** An expression, and the settings of the formula that holds it. */
export function anyFormula(random: Random) {
  const sound = () => typed(random, random.pick(TYPES), 1 + random.below(4));
  const soup = () => random.some(1, 12, () => random.pick(TOKENS)).join(random.pick(['', ' ']));
  const slipped = () => damaged(random, sound(), TOKENS);
  const make = random.chance(0.002)
    ? nested
    : random.pick([sound, sound, sound, slipped, slipped, soup, oddText]);
  const unit = random.pick(['g', 'mg/mL', '%', 'K', '°F', 'm^2', 'kg·m⁻³']);
  const units = { unit: random.chance(0.2) ? damaged(random, unit) : unit, convertUnits: random.chance(0.7) };
  return { expression: make(random), ...(random.chance(0.2) && units) };
}
