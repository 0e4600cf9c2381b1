import {
  COMPARABLE,
  Invalid,
  isBlank,
  limitExceeded,
  type Operator,
  type Series,
  unstorableText,
  type ValueKind,
} from '@benchform/form-engine';
import { Prisma } from '../../platform/database/generated/client';
import { badInput } from '../../platform/http/refusals';
import { choicesOf } from '../value-kinds/operands';
import { VALUE_KINDS } from '../value-kinds/value-kinds';
import { describeKind } from './template-scope';

const SIGNS = { eq: '=', ne: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' } as const;
const MOST_LISTED = 1_000;
const LONGEST_SEARCH = 1_000;

export function isStoredAsNumber(kind: ValueKind): boolean {
  return VALUE_KINDS[kind].index.column === 'number';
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
  const { readOperand, contains } = VALUE_KINDS[series.kind].compare;
  const read = (operand: unknown): string => {
    const value =
      operand === null || (typeof operand === 'string' && isBlank(operand))
        ? new Invalid('WRONG_TYPE', 'Nothing equals an empty value. Use `isEmpty` to find those.')
        : readOperand(operand, series, main);
    if (!(value instanceof Invalid)) return value;
    throw badInput(value.code, `"${path}" is ${describeKind(main)}. ${value.message}`, path);
  };

  if (operator === 'contains' && contains === 'part of a text') return containing(series, sent, path);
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
