import type { FieldTerm, Term } from '../check/terms';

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
    if (term.kind === 'call') {
      const { steps = 1, stepsPerItem = 1 } = term.declaration;
      count(depth, steps - 1);
      for (const arg of term.args) {
        if (arg.kind === 'field' && arg.tables.length > 0 && arg.field.holds.kind === 'single') {
          work.scans.push({ depth, column: arg, stepsPerItem });
        }
        visit(arg, depth);
      }
    } else if ('links' in term) {
      count(depth, term.links.length - 1);
      visit(term.first, depth);
      for (const { operand } of term.links) visit(operand, depth);
    } else if ('operand' in term) {
      visit(term.operand, depth);
    }
  };

  visit(root, formulaDepth);
  return work;
}
