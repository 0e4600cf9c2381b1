import type { FieldTerm, Term } from '../check/terms';

/** What a formula costs, known from its text, so that too much work is refused before it is done. */
export interface Work {
  /** By depth: the steps it takes once for each frame of that level, whichever branches run. */
  readonly steps: number[];
  /** Columns that it is sure to go through, once for each frame of the level at `depth`. */
  readonly scans: { readonly depth: number; readonly column: FieldTerm; readonly stepsPerItem: number }[];
}

export function workOf(root: Term, formulaDepth: number): Work {
  const work: Work = { steps: Array.from({ length: formulaDepth + 1 }, () => 0), scans: [] };
  const count = (depth: number, steps: number): void => {
    work.steps[depth] = (work.steps[depth] ?? 0) + steps;
  };

  const visit = (term: Term, readAt: number, certain: boolean): void => {
    count(readAt, 1);
    const { depth } = term;
    if (term.kind === 'call') {
      const { declaration, args } = term;
      count(depth, (declaration.steps ?? 1) - 1);
      args.forEach((arg, index) => {
        if (certain && arg.kind === 'field' && arg.tables.length > 0 && arg.field.holds.kind === 'single') {
          work.scans.push({ depth, column: arg, stepsPerItem: declaration.stepsPerItem ?? 1 });
        }
        visit(arg, depth, certain && (index === 0 || 'evaluate' in declaration));
      });
    } else if ('links' in term) {
      const certainLinks = { arithmetic: Infinity, comparison: 1, logic: 0 }[term.kind];
      count(depth, term.links.length - 1);
      visit(term.first, depth, certain);
      term.links.forEach(({ operand }, index) => {
        visit(operand, depth, certain && index < certainLinks);
      });
    } else if ('operand' in term) {
      visit(term.operand, depth, certain);
    }
  };

  visit(root, formulaDepth, true);
  return work;
}
