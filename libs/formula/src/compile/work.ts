import { columnOf, isByRow } from '../check/by-row';
import { type FieldTerm, partsOf, type Term } from '../check/terms';
import { findGroup } from './find-group';

/** What a formula costs, known from its text and whichever branches run, so that too much work is refused before it is done. */
export interface Work {
  /** By depth: the steps it takes once for each frame of that level. */
  readonly steps: number[];
  /** Columns that it goes through, once for each frame of the level at `depth`. */
  readonly scans: { readonly depth: number; readonly column: FieldTerm; readonly stepsPerItem: number }[];
}

export function workOf(root: Term, formulaDepth: number): Work {
  const work: Work = { steps: Array.from({ length: formulaDepth + 1 }, () => 0), scans: [] };
  const count = (depth: number, steps: number): void => {
    work.steps[depth] = (work.steps[depth] ?? 0) + steps;
  };

  const visit = (term: Term, readAt: number): void => {
    count(readAt, 1);
    const { depth } = term;
    count(depth, ownSteps(term) - 1);
    // How much of a column a group takes is known only from the values.
    if (term.kind === 'call' && !findGroup(term)) {
      const { stepsPerItem = 1 } = term.declaration;
      for (const column of term.args.flatMap((arg, index) => (!isByRow(term, index) && columnOf(arg)) || []))
        if (column.field.holds.kind === 'single') work.scans.push({ depth, column, stepsPerItem });
    }
    for (const part of partsOf(term)) visit(part, depth);
  };

  visit(root, formulaDepth);
  return work;
}

function ownSteps(term: Term): number {
  return term.kind === 'call' ? (term.declaration.steps ?? 1) : 'links' in term ? term.links.length : 1;
}

/** What an expression over columns costs in each row. */
export function stepsPerRow(term: Term): number {
  return partsOf(term).reduce(
    (steps, part, index) => steps + (isByRow(term, index) ? stepsPerRow(part) : 1),
    ownSteps(term),
  );
}
