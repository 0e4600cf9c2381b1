import { field } from '../../support/fields';
import type { Random } from '../../support/random';
import { damaged, oddText } from './damage';

const choices = [
  { value: 'clear', label: 'Clear' },
  { value: 'hazy', label: 'Trüb' },
];

export const TYPED_FIELDS = [
  field('mass', 'NUMBER', { unit: 'g' }),
  field('trace', 'NUMBER', { unit: '%', allowQualifiers: true }),
  field('count', 'INTEGER'),
  field('day', 'DATE'),
  field('at', 'DATETIME'),
  field('ok', 'BOOLEAN'),
  field('look', 'CHOICE', { choices }),
  field('looks', 'MULTI_CHOICE', { choices }),
  field('name', 'TEXT'),
  field('list', 'TEXT_LIST'),
  field('data', 'JSON'),
].map((each) => ({ ...each, optional: true }));

const digits = (random: Random, least, most) => random.some(least, most, () => random.below(10)).join('');
const two = (value) => String(value).padStart(2, '0');

function anyNumber(random: Random, hasFraction) {
  const [group, mark] = random.pick(['_.', '_.', '_,', ',.', '.,', ' ,', "'.", '\u202f,']);
  const whole = String(Number(digits(random, 1, 9)));
  const fraction = hasFraction ? digits(random, 0, 6) : '';
  const sign = random.pick(['', '', '', '+', '-', '−']);
  const power = hasFraction && group === '_' && random.chance(0.2) ? `E${random.below(60) - 30}` : '';
  const grouped = group === '_' ? whole : whole.replace(/\B(?=(\d{3})+$)/g, group);
  const size = Number(`${whole}.${fraction}0${power}`);
  const text = `${sign}${grouped}${fraction && mark}${fraction}${power}`;
  // To a number field, one point before three digits is always a decimal point.
  if (hasFraction && /^\D?\d+\.\d{3}$/.test(text)) return { text };
  return { text, meant: size && /[-−]/.test(sign) ? -size : size };
}

function anyDay(random: Random) {
  const [year, month, day] = [1900 + random.below(200), 1 + random.below(12), 1 + random.below(28)];
  const meant = `${year}-${two(month)}-${two(day)}`;
  const name = 'Jan February Mar Apr May June Jul Aug Sept Oct Nov Dec'.split(' ')[month - 1];
  const spellings = [
    `${day}.${month}.${year}`,
    `${month}/${day}/${year}`,
    `${day} ${name} ${year}`,
    `${name} ${day}, ${year}`,
  ];
  return { text: random.pick([meant, meant, `${year}/${month}/${day}`, ...spellings]), meant };
}

function anyInstant(random: Random) {
  const instant = random.below(4e9) * 1_000;
  const [offset, minutes] = random.pick([
    ['Z', 0],
    [' UTC', 0],
    ['+01:00', 60],
    ['-0330', -210],
    ['+14', 840],
  ] as const);
  const local = new Date(instant + minutes * 60_000).toISOString().slice(0, 19);
  return { text: local.replace('T', random.pick('T ')) + offset, meant: new Date(instant).toISOString() };
}

const oneOf =
  (...texts) =>
  (random: Random) => ({ text: random.pick(texts) });

const SPELLINGS = {
  mass: (random) => anyNumber(random, true),
  trace: (random) => ({ text: random.pick(['<', '> ', '≤', '', 'n.d.']) + anyNumber(random, true).text }),
  count: (random) => anyNumber(random, false),
  day: anyDay,
  at: anyInstant,
  ok: oneOf('Yes', 'no', 'TRUE', '0', 'x'),
  look: oneOf('clear', 'CLEAR', 'trüb', ' Hazy'),
  looks: oneOf('clear; hazy', '["clear"]', 'Trüb'),
  name: oneOf('S-001', 'Größe 5 µm', '=1+1', 'a "b", c', '00123'),
  list: oneOf('a; b', '["a","b"]', 'a'),
  data: oneOf('{"a":[1,null]}', '1e400', '"a"', '{"__proto__":1}'),
};

/** What might be typed into the field. Where it is undamaged, `meant` is the value that was spelled. */
export function anyText(random: Random, key: string, damage = 0.6): { text: string; meant?: unknown } {
  if (!random.chance(damage)) return SPELLINGS[key](random);
  if (random.chance(0.1)) return { text: oddText(random) };
  const spell = random.chance(0.9) ? SPELLINGS[key] : random.pick(Object.values(SPELLINGS));
  return { text: damaged(random, spell(random).text) };
}
