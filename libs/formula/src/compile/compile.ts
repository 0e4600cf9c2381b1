import { Failure } from '../basics/failure';
import { columnOf } from '../check/by-row';
import { partsOf, type Term } from '../check/terms';
import type { Evaluator } from '../values/frame';
import { blankToEmpty } from './calls';
import { compileCell, compileColumn, remember, rowsOf } from './fields';
import { findGroup } from './find-group';
import { compileGroupedCall } from './grouped-call';
import { compileOperation } from './operation';
import { RowLoop, type Watch } from './row-loop';

/** The result is called with a frame of the level at `depth`, and never gives a list. */
export function compile(term: Term, depth: number, watch?: Watch): Evaluator {
  const evaluate = watched(term, depth, watch);
  return term.kind === 'constant' ? blankToEmpty(evaluate) : evaluate;
}

function watched(term: Term, depth: number, watch: Watch | undefined): Evaluator {
  const evaluate = compileAt(term, depth, watch);
  if (!watch) return evaluate;
  return (frame) => {
    const value = evaluate(frame);
    watch(term, value, frame.out(depth - term.depth));
    return value;
  };
}

function compileAt(term: Term, depth: number, watch: Watch | undefined): Evaluator {
  const levelsOut = depth - term.depth;
  if (term.kind === 'constant') {
    const { value } = term;
    return () => value;
  }
  if (term.kind === 'field') return (term.tables.length > 0 ? compileColumn : compileCell)(term, levelsOut);
  // What does not depend on the row is calculated when the first row needs it, and kept further out.
  if (levelsOut > 0) return remember(Symbol(), levelsOut, compileAt(term, term.depth, watch));

  const whole = (part: Term): Evaluator => watched(part, depth, watch);
  const group = term.kind === 'call' && findGroup(term);
  if (group) return compileGroupedCall(term, group, new RowLoop(whole, watch), { whole, watch });
  const column = columnOf(term);
  if (!column || term.kind === 'convert') return compileOperation(term, partsOf(term).map(whole));

  const loop = new RowLoop(whole, watch);
  const overRows = loop.overRows(term);
  return (frame) => {
    loop.begin();
    const rows = rowsOf(frame.out(depth - column.depth), column);
    return rows instanceof Failure ? rows : overRows(frame, rows);
  };
}
