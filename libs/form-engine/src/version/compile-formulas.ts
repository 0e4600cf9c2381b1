import {
  check,
  compile,
  type Diagnostic,
  type Evaluator,
  parse,
  type ParsedExpression,
  type Reference,
  resolveReference,
  type ValueType,
  type Work,
  workOf,
} from '@benchform/formula';
import { calculationOrder, cycleThrough } from './calculation-order';
import { isFormula, type PlacedField } from './layout';

export interface CompiledFormula {
  readonly field: PlacedField;
  readonly resultType: ValueType | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** Every field that it names, tables on the way included, with the first reference to each. */
  readonly reads: ReadonlyMap<PlacedField, Reference>;
  /** Those of `reads` that it reads outside its own row, so that a change in one cell can reach every row. */
  readonly readsAcrossRows: ReadonlySet<PlacedField>;
  /** Absent when it has errors, which only a draft's formula can. */
  readonly runnable: { readonly evaluate: Evaluator; readonly work: Work } | undefined;
}

interface ParsedFormula extends Pick<CompiledFormula, 'reads' | 'readsAcrossRows'> {
  readonly parsed: ParsedExpression;
  readonly formulasRead: readonly PlacedField[];
}

const LONGEST_ROUTE_SHOWN = 12;

/** Gives the formulas in the order to calculate them, and records each one's type in its field. */
export function compileFormulas(fields: readonly PlacedField[]): CompiledFormula[] {
  const formulas = new Map(fields.filter(isFormula).map((field) => [field, parseFormula(field)]));
  const formulasRead = (field: PlacedField): readonly PlacedField[] =>
    formulas.get(field)?.formulasRead ?? [];

  return calculationOrder([...formulas.keys()], formulasRead).flatMap((group) => {
    const members = new Set(group);
    return group.map((field): CompiledFormula => {
      const { parsed, reads, readsAcrossRows } = formulas.get(field) as ParsedFormula;
      const { term, type, diagnostics } = check(parsed, field.level);
      const route = cycleThrough(field, members, formulasRead);
      const reference = route[1] && reads.get(route[1]);
      if (reference) {
        const all = [...diagnostics, cycleDiagnostic(route, reference)];
        return {
          field,
          reads,
          readsAcrossRows,
          resultType: undefined,
          diagnostics: all,
          runnable: undefined,
        };
      }
      if (type) field.holds = { kind: 'single', type };
      const { depth } = field.level;
      const runnable = term && { evaluate: compile(term, depth), work: workOf(term, depth) };
      return { field, reads, readsAcrossRows, resultType: type, diagnostics, runnable };
    });
  });
}

function parseFormula(field: PlacedField): ParsedFormula {
  const parsed = parse(field.definition.expression ?? '');
  const reads = new Map<PlacedField, Reference>();
  const readsAcrossRows = new Set<PlacedField>();
  for (const reference of parsed.references) {
    for (const read of resolveReference(reference, field.level) as PlacedField[]) {
      if (!reads.has(read)) reads.set(read, reference);
      if (reference.levelsOut > 0 || reference.keys.length > 1) readsAcrossRows.add(read);
    }
  }
  return { parsed, reads, readsAcrossRows, formulasRead: [...reads.keys()].filter(isFormula) };
}

function cycleDiagnostic(route: readonly PlacedField[], { start, end }: Reference): Diagnostic {
  const paths = route.map((field) => field.path);
  const shown = paths.length > LONGEST_ROUTE_SHOWN ? [...paths.slice(0, 8), '…', ...paths.slice(-3)] : paths;
  const message = `The formula depends on its own result: ${shown.join(' → ')}. Remove one of these references.`;
  return { code: 'CYCLE', severity: 'ERROR', message, start, end };
}
