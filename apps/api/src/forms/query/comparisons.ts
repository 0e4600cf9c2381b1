import {
  agreed,
  COMPARABLE,
  conversionInto,
  conversionOf,
  describeUnit,
  type Field,
  FIELD_TYPES,
  Invalid,
  isBlank,
  isQualified,
  limitExceeded,
  type Operator,
  quote,
  readTags,
  type Series,
  splitMeasure,
  unstorableText,
  type ValueKind,
} from '@benchform/form-engine';
import { Prisma } from '../../platform/database/generated/client';
import { badInput } from '../../platform/http/refusals';
import { tagAsText } from './cell-index';
import { describeKind } from './template-scope';

const SIGNS = { eq: '=', ne: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' } as const;
const MOST_LISTED = 1_000;
const LONGEST_SEARCH = 1_000;

export function isStoredAsNumber(kind: ValueKind): boolean {
  return kind === 'number' || kind === 'boolean';
}

/** What the index on `cell` is ordered by. An index entry cannot hold a text of any length. */
export function indexKeyOf({ kind }: Series): Prisma.Sql {
  return Prisma.raw(isStoredAsNumber(kind) ? 'number' : 'left(text, 200)');
}

/** A test of one row of `cell`, written so that its indexes can answer it. A plain number is in the unit of `main`. */
export function comparison(
  series: Series,
  main: Series,
  operator: Operator,
  sent: unknown,
  path: string,
): Prisma.Sql {
  const [allowed] = COMPARABLE[series.kind];
  if (!allowed.includes(operator)) {
    const others = [...allowed, ...(series.columns ? ['someRow', 'everyRow'] : []), 'isEmpty'].join(', ');
    throw badInput(
      'WRONG_TYPE',
      `"${path}" is ${describeKind(series)}, so \`${operator}\` does not apply. Use ${others}.`,
      path,
    );
  }
  const read = (operand: unknown): string => {
    const value =
      series.kind === 'number' ? readMeasure(series, main, operand) : readOperand(series, operand);
    if (!(value instanceof Invalid)) return value;
    throw badInput(value.code, `"${path}" is ${describeKind(main)}. ${value.message}`, path);
  };

  if (operator === 'contains' && series.kind !== 'list of choices') return containing(series, sent, path);
  const operands = operator === 'in' ? (sent as unknown[]) : [sent];
  if (operands.length > MOST_LISTED) throw limitExceeded('`in` takes at most 1,000 values.', path);
  const values = operands.map(read);
  if (operator === 'in' || operator === 'contains') return among(series, values);

  const [value] = values;
  const sign = Prisma.raw(SIGNS[operator]);
  if (isStoredAsNumber(series.kind)) return Prisma.sql`number ${sign} ${value}::text::numeric`;
  const whole = Prisma.sql`text ${sign} ${value}::text`;
  if (operator === 'ne') return whole;
  const orEqual = Prisma.raw(SIGNS[operator].replace(/^[<>]$/, '$&='));
  return Prisma.sql`${whole} AND left(text, 200) ${orEqual} left(${value}::text, 200)`;
}

function among({ kind }: Series, values: readonly string[]): Prisma.Sql {
  if (isStoredAsNumber(kind)) return Prisma.sql`number = ANY (${values}::text[]::numeric[])`;
  const starts = values.map((value) => Array.from(value.slice(0, 400)).slice(0, 200).join(''));
  return Prisma.sql`text = ANY (${values}::text[]) AND left(text, 200) = ANY (${starts}::text[])`;
}

/** Each letter is spelled out in both cases, because what ILIKE folds depends on the database's locale. */
function containing(series: Series, sent: unknown, path: string): Prisma.Sql {
  const text = sent as string;
  const problem = unstorableText(text);
  if (problem) throw badInput(problem.code, problem.message, path);
  if (text.length > LONGEST_SEARCH) throw limitExceeded('`contains` takes at most 1,000 characters.', path);
  const pattern = Array.from(text, (letter) => {
    const upper = letter.toUpperCase();
    const cases = [letter, letter.toLowerCase(), upper, upper.toLowerCase()].filter(
      (each) => [...each].length === 1,
    );
    // The micro sign and the final sigma have capitals whose small letter is another character.
    const twins = { Μ: ['µ'], Σ: ['ς'] }[upper] ?? [];
    const codes = [...cases, ...twins].map(
      (each) => `\\U${(each.codePointAt(0) ?? 0).toString(16).padStart(8, '0')}`,
    );
    return `[${[...new Set(codes)].join('')}]`;
  }).join('');
  const inText = Prisma.sql`text ~ ${pattern}::text`;
  const byLabel = choicesOf(series).filter(({ label }) => label?.toLowerCase().includes(text.toLowerCase()));
  if (byLabel.length === 0) return inText;
  return Prisma.sql`text IS NOT NULL AND (${inText} OR text = ANY (${byLabel.map(({ value }) => value)}::text[]))`;
}

function choicesOf({ placed }: Series): NonNullable<Field['choices']> {
  return [...placed.values()].flatMap(({ definition }) => definition.choices ?? []);
}

/** In the unit of `series`. Text can state its own unit, as in "5 g", which no later version then changes. */
function readMeasure(series: Series, main: Series, sent: unknown): string | Invalid {
  if (isQualified(sent) || (typeof sent === 'string' && /^\s*[<>]/.test(sent)))
    return new Invalid(
      'UNREADABLE',
      'A comparison takes a number. Find results such as "<5" with `qualifier`.',
    );
  const isWorded = typeof sent === 'string' && readOperand(main, sent) instanceof Invalid;
  const stated = isWorded ? splitMeasure(sent, main.unit) : undefined;
  const number = readOperand(main, stated?.digits ?? sent);
  if (number instanceof Invalid) return number;
  const fields = [...series.placed.values()];
  const conversion = agreed(
    fields.map((field) => (stated ? conversionInto(stated.unit, field) : conversionOf(main.newest, field))),
  );
  const converted = conversion?.convert(Number(number)) ?? NaN;
  if (Number.isFinite(converted)) return String(converted);
  const units = [...new Set(fields.map(describeUnit))].join(' and ');
  return new Invalid(
    'UNIT_MISMATCH',
    `${quote(sent)} cannot be converted to ${units === main.unit ? 'that' : units || 'that'}.`,
  );
}

/** As a save would read it, but without the field's limits: asking for what is out of range is fair. */
function readOperand(series: Series, sent: unknown): string | Invalid {
  if (sent === null || (typeof sent === 'string' && isBlank(sent)))
    return new Invalid('WRONG_TYPE', 'Nothing equals an empty value. Use `isEmpty` to find those.');
  if (series.kind === 'tags') {
    const tags = readTags([sent]);
    return tags instanceof Invalid ? tags : tags.map(tagAsText).join();
  }
  const [, type] = COMPARABLE[series.kind];
  if (type === 'TEXT' && typeof sent === 'number')
    return new Invalid('WRONG_TYPE', `Put the value in quotes: "${sent}".`);
  const bare: Field = { id: '', key: '', label: '', optional: true, type, choices: choicesOf(series) };
  const value =
    (typeof sent === 'string' ? unstorableText(sent) : undefined) ?? FIELD_TYPES[type].reader?.(bare)(sent);
  if (value instanceof Invalid) return value;
  return typeof value === 'string' ? value : String(Number(value));
}
