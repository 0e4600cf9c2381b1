import {
  check,
  type CheckedExpression,
  compile,
  type Diagnostic,
  type Evaluator,
  type Expectations,
  otherRowsRead,
  parse,
  type ParsedExpression,
  type Reference,
  resolveReference,
  type Term,
  termsIn,
  type ValueType,
  type Work,
  workOf,
} from '@benchform/formula';
import type { FormLevel, PlacedField } from '../layout/layout';

export interface Need {
  readonly field: PlacedField;
  /** The depth of the row that it is looked for in: 0 for the form itself. */
  readonly within: number;
  /** It is read in the row above that one. */
  readonly isAbove: boolean;
}

/** A formula, a condition or a check, as far as it can be understood without knowing any type. */
export interface ReadExpression {
  readonly parsed: ParsedExpression;
  /** Every field that it names, tables on the way included, with the first reference to each. */
  readonly reads: ReadonlyMap<PlacedField, Reference>;
  /** Those of `reads` that it reads outside its own row, so that a change in one cell can reach every row. */
  readonly readsAcrossRows: ReadonlySet<PlacedField>;
  readonly needs: readonly Need[];
}

export interface CompiledExpression
  extends
    ReadExpression,
    Pick<CheckedExpression, 'degrees' | 'earlierDegrees' | 'logarithms' | 'axes' | 'tolerances' | 'choices'> {
  readonly resultType: ValueType | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly readsCurve?: boolean;
  /** Absent when it has errors, which only a draft's can. */
  readonly runnable: { readonly term: Term; readonly evaluate: Evaluator; readonly work: Work } | undefined;
}

export function readExpression(source: string, level: FormLevel): ReadExpression {
  const parsed = parse(source);
  const reads = new Map<PlacedField, Reference>();
  const readsAcrossRows = new Set<PlacedField>();
  const [needs, otherRows] = [[] as Need[], otherRowsRead(parsed)];
  for (const reference of parsed.references) {
    const { levelsOut, keys, start } = reference;
    const isAbove = levelsOut === 0 && otherRows.get(start) === 'above';
    for (const read of resolveReference(reference, level) as PlacedField[]) {
      if (!reads.has(read)) reads.set(read, reference);
      if (levelsOut > 0 || keys.length > 1 || otherRows.has(start)) readsAcrossRows.add(read);
      needs.push({ field: read, within: level.depth - levelsOut, isAbove });
    }
  }
  return { parsed, reads, readsAcrossRows, needs };
}

/** The formulas that it reads must have been compiled first. With `cycle`, it is only checked. */
export function compileExpression(
  read: ReadExpression,
  level: FormLevel,
  expected: Expectations,
  cycle?: Diagnostic,
): CompiledExpression {
  const { term, type, diagnostics, ...findings } = check(read.parsed, level, expected);
  if (cycle)
    return { ...read, resultType: undefined, diagnostics: [...diagnostics, cycle], runnable: undefined };
  const readsCurve = term && termsIn(term).some((each) => each.type === 'curve');
  const runnable = term && { term, evaluate: compile(term, level.depth), work: workOf(term, level.depth) };
  return { ...read, ...findings, resultType: type, diagnostics, runnable, readsCurve };
}
