// Operators, and functions of single values, apply row by row to the columns of one table.
import type { CheckContext } from './context';
import type { Parameter } from '../functions/declaration';
import { type CallTerm, type FieldTerm, partsOf, type Term, withParts } from './terms';

/** Whether the part at `index` gives one value for each row, when the term is calculated row by row. */
export function isByRow(term: Term, index: number): boolean {
  return term.kind === 'call' ? term.byRow?.[index] === true : partsOf(term)[index]?.list === true;
}

/** The first column in a term that has one value for each row of a table. Nothing for any other term. */
export function columnOf(term: Term): FieldTerm | undefined {
  if (term.kind === 'field')
    return term.tables.length > 0 && term.field.holds.kind !== 'list' ? term : undefined;
  return term.list ? firstColumnIn(term) : undefined;
}

function firstColumnIn(term: Term): FieldTerm | undefined {
  if (term.kind === 'field') return term;
  const part = partsOf(term).find((_, index) => isByRow(term, index));
  return part && firstColumnIn(part);
}

/** Columns pair up by position, which means nothing unless they come from the very same rows. */
export function haveSameRows(a: FieldTerm, b: FieldTerm): boolean {
  return a.depth === b.depth && a.tables.at(-1) === b.tables.at(-1);
}

/** Reports a list that is no column, such as a multiple choice, where one value or a column is needed. */
export function isSingleOrColumn(term: Term, context: CheckContext): boolean {
  return columnOf(term) !== undefined || context.isSingle(term);
}

/** The term as a column, if any of its parts is one that stands for a single value. */
export function byRowIfNeeded(term: Term, context: CheckContext): Term {
  const parts = partsOf(term);
  const [first, ...others] = parts.flatMap((part, index) => (isByRow(term, index) && columnOf(part)) || []);
  if (!first) return term;
  const odd = others.find((column) => !haveSameRows(first, column));
  if (!odd) return { ...withRowsOf(first, term), list: true };
  const columns = `\`${context.written(first.span)}\` and \`${context.written(odd.span)}\``;
  return context.error(
    'TYPE_MISMATCH',
    { start: first.span.start, end: odd.span.end },
    `${columns} are columns of two tables, whose rows do not pair up. To match rows by a key, use \`lookup\`.`,
  );
}

/**
 * `is_empty(@t[].x)` alone is about the whole column. Beside a column of those `rows`, or where a column is needed,
 * it is about each row.
 */
export function asColumn(term: Term, rows?: FieldTerm): Term {
  if (term.list || (term.kind === 'call' && term.declaration.needsRow)) return term;
  const changed = withRowsOf(rows, term);
  const columns = partsOf(changed).flatMap(
    (part, index) => (isByRow(changed, index) && firstColumnIn(part)) || [],
  );
  const [first] = columns;
  return first && columns.every((each) => haveSameRows(first, each)) ? { ...changed, list: true } : term;
}

function withRowsOf(rows: FieldTerm | undefined, term: Term): Term {
  const parts = partsOf(term).map((part, index) => (takesOne(term, index) ? asColumn(part, rows) : part));
  if (term.kind !== 'call') return withParts(term, parts);
  const isOwnByRow = term.byRow?.includes(true);
  const byRow = parts.map((part, index) => {
    const column = part.kind === 'field' && part.tables.length > 0 ? part : columnOf(part);
    if (!column || !takesOne(term, index) || (rows && !haveSameRows(rows, column))) return false;
    const { single, list } = parameterAt(term, index);
    // In `contains(@t[].a, @t[].b)` each b is looked for among all the a's.
    const isListInEachRow = part.kind === 'field' && part.field.holds.kind === 'list';
    return !list || isListInEachRow || (!isOwnByRow && single?.some((type) => type === part.type) === true);
  });
  return { ...term, args: parts, byRow };
}

function takesOne(term: Term, index: number): boolean {
  if (term.kind !== 'call') return true;
  const { list, eachRow } = parameterAt(term, index);
  return !list || eachRow === true;
}

function parameterAt({ declaration: { parameters }, args }: CallTerm, index: number): Parameter {
  const repeated = parameters.findIndex(({ repeats }) => repeats);
  const extra = args.length - parameters.length;
  return parameters[
    repeated < 0 || index < repeated ? index : Math.max(repeated, index - extra)
  ] as Parameter;
}
