import type { Cell } from '../grid';

const AGGREGATE = /\b(SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEDIAN|STDEV|VAR|MIN|MAX|COUNT)[A-Z.]*\(/i;
const REFERENCE = /(?<![\w.])\$?[A-Z]{1,3}\$?(\d+)(?![\w(])/g;
const TABLE_COLUMN = /\[[^@#[\]]+\]/;
const LONGEST = 1_000;

/** Whether it sums up several lines above its own, as `SUM(B2:B9)` and `B2+B3` do on line 10. */
export function isTotalFormula(formula: string, line: number): boolean {
  if (formula.length > LONGEST || /[!@]|#This Row/.test(formula)) return false;
  const lines = new Set([...formula.matchAll(REFERENCE)].map(([, number]) => Number(number)));
  if (lines.size === 0) return AGGREGATE.test(formula) && TABLE_COLUMN.test(formula);
  const addsUp = AGGREGATE.test(formula) || /^\(?[A-Z$]+\d+(\+[A-Z$]+\d+)+(\)\/\d+)?$/.test(formula);
  return addsUp && lines.size > 1 && [...lines].every((number) => number < line);
}

const RECALCULATE = 'Open the workbook in a spreadsheet, have it recalculate, and save it.';

export const NO_RESULT: Cell = {
  kind: 'error',
  text: 'a formula with no saved result',
  fault: { code: 'UNREADABLE', message: `This is a formula with no saved result. ${RECALCULATE}` },
};

/** Programs that write formulas, and cannot calculate them, save 0 for each. */
export const PLACEHOLDER: Cell = {
  kind: 'error',
  text: '0',
  fault: {
    code: 'AMBIGUOUS',
    message: `This formula was never calculated, and the 0 that is saved with it may not be its result. ${RECALCULATE}`,
  },
};
