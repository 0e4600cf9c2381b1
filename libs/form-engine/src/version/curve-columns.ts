import { columnOf, partsOf, type Term } from '@benchform/formula';
import type { PlacedField } from '../layout/layout';
import type { CompiledVersion } from './compile-version';

/** The expressions that a curve is fitted to, each with the first column that it reads. */
export type FittedColumns = Record<'x' | 'y', { readonly field: PlacedField; readonly source?: string }>;

/** Of each `fit` that a term can get a curve from, in other formulas too. `source` is absent for a plain column. */
export function fittedColumns(version: CompiledVersion, field: PlacedField): FittedColumns[] {
  const [fields, found] = [new Set([field]), [] as FittedColumns[]];
  for (const { definition } of fields) {
    const describe = (term: Term): FittedColumns['x'] => ({
      field: columnOf(term)?.field as PlacedField,
      source:
        term.kind === 'field' ? undefined : definition.expression?.slice(term.span.start, term.span.end),
    });
    const visit = (term: Term): void => {
      const [ys, xs] = partsOf(term) as [Term, Term];
      if (term.type === 'curve' && term.kind === 'field') fields.add(term.field as PlacedField);
      else if (term.kind === 'call' && term.declaration.name === 'fit')
        found.push({ y: describe(ys), x: describe(xs) });
      else partsOf(term).forEach(visit);
    };
    const root = version.computed.get(definition.id)?.formula?.runnable?.term;
    if (root) visit(root);
  }
  return found;
}
