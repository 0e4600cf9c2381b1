import {
  compile,
  Decimal,
  type FieldTerm,
  type Frame,
  leastSquares,
  partsOf,
  type Term,
  toStoredNumber,
} from '@benchform/formula';
import type { Calculation } from '../calculate';
import type { PlacedField } from '../../layout/layout';

export interface LineFit {
  readonly x: PlacedField;
  readonly y: PlacedField;
  /** One for each row that has both. */
  readonly points: readonly { readonly x: number; readonly y: number }[];
  /** Null where the points give none. */
  readonly slope: number | null;
  readonly intercept: number | null;
  readonly r2: number | null;
}

const FITTING = ['slope', 'intercept', 'r2'] as const;

/** The lines that these terms fit, each once. `frame` is of the level at `depth`. */
export function fitsAmong(terms: readonly Term[], frame: Frame, depth: number): LineFit[] {
  const pairs = terms
    .filter((term) => term.kind === 'call' && FITTING.some((name) => name === term.declaration.name))
    .map((term) => partsOf(term) as [FieldTerm, FieldTerm])
    .filter((pair) => pair.every(({ kind, type }) => kind === 'field' && type !== 'curve'));
  const distinct = new Map(
    pairs.map((pair) => [
      pair.map((column) => column.depth + (column.field as PlacedField).path).join(),
      pair,
    ]),
  );
  return [...distinct.values()].map((pair) => {
    const [ys = [], xs = []] = pair.map((column) => [compile(column, depth)(frame)].flat());
    const hasBoth = (_: unknown, row: number): boolean =>
      ys[row] instanceof Decimal && xs[row] instanceof Decimal;
    const columns = [ys.filter(hasBoth), xs.filter(hasBoth)] as [Decimal[], Decimal[]];
    const [slope = null, intercept = null, r2 = null] = FITTING.map((part) => {
      const figure = columns[0].length > 1 && leastSquares(part, ...columns);
      return figure instanceof Decimal && Number.isFinite(toStoredNumber(figure))
        ? toStoredNumber(figure)
        : null;
    });
    const points = columns[0].map((y, row) => ({
      x: toStoredNumber(columns[1][row] as Decimal),
      y: toStoredNumber(y),
    }));
    return { y: pair[0].field as PlacedField, x: pair[1].field as PlacedField, points, slope, intercept, r2 };
  });
}

/** The lines that are fitted over the whole form. One that is fitted within each row shows in that row's working. */
export function lineFits(calculation: Calculation): LineFit[] {
  const { version, frames } = calculation;
  const calls = (term: Term): Term[] => [
    ...(term.depth === 0 ? [term] : []),
    ...partsOf(term).flatMap(calls),
  ];
  const shown = [...version.computed.values()].filter(
    ({ field }) => field.level.parent ?? !calculation.isHidden(frames.top, field),
  );
  return fitsAmong(
    shown.flatMap(({ formula }) => (formula?.runnable ? calls(formula.runnable.term) : [])),
    frames.top,
    0,
  );
}
