import type { Span } from '@benchform/formula-grammar';
import { partsOf, type Term } from '../check/terms';
import { compile } from '../compile/compile';
import { rowsOf } from '../compile/fields';
import type { ScopeField } from '../values/scope';
import type { Frame } from '../values/frame';
import { toStoredNumber } from '../number/convert';
import { Decimal } from '../number/decimal';
import { asStored, decide } from '../number/rounding';
import { Qualified } from '../values/qualified';
import { Failure } from '../basics/failure';
import { isList, type Value } from '../values/values';
import { Curve } from '../values/curve';

export interface Step {
  /** The part of the formula, as the designer wrote it. */
  readonly expression: string;
  /** The same with values in place of its operands. */
  readonly withValues: string;
  readonly result: string;
}

export interface Trace {
  /** The whole formula with values in place of its fields, and their units if any is converted. A branch that was not taken stays as written. */
  readonly withValues: string;
  /** In the order in which they were calculated. */
  readonly steps: readonly Step[];
  /** For each field, the frames in which it was read. */
  readonly cellsRead: ReadonlyMap<ScopeField, ReadonlySet<Frame>>;
  readonly termsRun: readonly Term[];
  /** Those that it fitted or read. */
  readonly curves: readonly Curve[];
}

const MOST_ITEMS = 12;
const LONGEST_TEXT = 60;

/** An ellipsis marks a number that goes on past the 15 digits shown. */
function spell(value: Value): string {
  if (value instanceof Qualified) return `"${value.sign}${spell(value.bound)}"`;
  if (value instanceof Failure) return 'error';
  if (value instanceof Curve) {
    const coefficients = [...value.shape.coefficients].map(([name, x]) => `, ${name} = ${spell(x)}`);
    return `{${value.model}${coefficients.join('')}}`;
  }
  if (value instanceof Decimal) {
    const [digits, power] = String(toStoredNumber(value)).split('e');
    return `${digits}${decide(value, asStored(value)) === 0 ? '' : '…'}${power ? `e${power}` : ''}`;
  }
  if (isList(value)) {
    const rest = value.length > MOST_ITEMS ? [`and ${value.length - MOST_ITEMS} more`] : [];
    return `[${[...value.slice(0, MOST_ITEMS).map(spell), ...rest].join(', ')}]`;
  }
  if (typeof value !== 'string') return String(value ?? 'empty');
  return JSON.stringify(
    value.length > LONGEST_TEXT ? `${Array.from(value).slice(0, LONGEST_TEXT).join('')}…` : value,
  );
}

const withUnit = (number: string, unit: string): string => `${number} ${unit}`.trim();
const isNumeric = (value: Value): boolean => value instanceof Decimal || isList(value);

/** What is calculated in several rows has the list of its values. */
function watchRun(
  root: Term,
  depth: number,
  frame: Frame,
): Pick<Trace, 'cellsRead'> & { seen: Map<Term, Value> } {
  const [whole, byRow] = [new Map<Term, Value[]>(), new Map<Term, Value[]>()];
  const cellsRead = new Map<ScopeField, Set<Frame>>();
  const order = new Set<Term>();
  compile(root, depth, (term, value, at, isOneRow) => {
    const values = isOneRow ? byRow : whole;
    if (!values.get(term)?.push(value)) values.set(term, [value]);
    order.add(term);
    if (term.kind !== 'field') return;
    const [rows, read] = [isOneRow ? [at] : rowsOf(at, term), cellsRead.get(term.field) ?? new Set<Frame>()];
    if (!(rows instanceof Failure)) for (const row of rows) read.add(row);
    cellsRead.set(term.field, read);
  })(frame);

  const valueOf = (term: Term): Value => {
    const values = whole.get(term);
    if (!values) return byRow.get(term) as Value;
    const isOne = values.length === 1 || term.list || term.depth < depth;
    return (isOne ? values.at(-1) : values) as Value;
  };
  return { seen: new Map([...order].map((term) => [term, valueOf(term)])), cellsRead };
}

/** Calculates the formula again in its frame, with the very code that gave the result, and notes each value. */
export function trace(source: string, root: Term, depth: number, frame: Frame): Trace {
  const { seen, cellsRead } = watchRun(root, depth, frame);

  const substituted = ({ start, end }: Span, parts: readonly Term[], showsUnits = false): string => {
    let [text, at] = ['', start];
    for (const part of parts.toSorted((a, b) => a.span.start - b.span.start)) {
      const value = seen.get(part);
      if (value === undefined || part.kind === 'constant' || part.span.start < at) continue;
      // A curve is too long to write out at each mention, and comes with the working as a whole.
      if (part.kind === 'field' && value instanceof Curve) continue;
      // Without brackets, -2 ** 2 would read as another sum than was calculated.
      const isAfterOperator = /[-+*/%]\s*$/.test(source.slice(start, part.span.start));
      const isBase = /^\s*\*\*/.test(source.slice(part.span.end, end));
      const unit = showsUnits && part.kind === 'field' && isNumeric(value) ? part.field.unit : '';
      const written = withUnit(spell(value), unit);
      const isWrapped = written.startsWith('-') ? isAfterOperator || isBase : unit !== '' && isBase;
      text += source.slice(at, part.span.start) + (isWrapped ? `(${written})` : written);
      at = part.span.end;
    }
    return (text + source.slice(at, end)).trim();
  };

  const steps = [...seen].flatMap(([term, value]): Step[] => {
    if (term.kind === 'constant' || term.kind === 'field' || term.kind === 'to-text') return [];
    if (term.kind === 'negate' && term.operand.kind === 'constant') return [];
    const expression = source.slice(term.span.start, term.span.end);
    const result = value instanceof Failure ? 'error' : spell(value);
    if (term.kind !== 'convert')
      return [{ expression, withValues: substituted(term.span, partsOf(term)), result }];
    if (!isNumeric(value)) return [];
    return [
      {
        expression,
        withValues: withUnit(spell(seen.get(term.operand) ?? null), term.from),
        result: withUnit(result, term.to),
      },
    ];
  });
  const termsRun = [...seen.keys()];
  const fieldsRead = termsRun.filter((term) => term.kind === 'field');
  return {
    withValues: substituted(
      { start: 0, end: source.length },
      fieldsRead,
      termsRun.some(({ kind }) => kind === 'convert'),
    ),
    steps,
    cellsRead,
    termsRun,
    curves: [...new Set([...seen.values()].filter((value) => value instanceof Curve))],
  };
}
