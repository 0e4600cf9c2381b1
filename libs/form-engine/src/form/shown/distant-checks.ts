import { Decimal, Qualified, TooManySteps } from '@benchform/formula';
import { isFormula, type PlacedField } from '../../layout/layout';
import type { CompiledCheck } from '../../version/compile-formulas';
import type { Calculation } from '../calculate';
import { figuresOf, MOST_MORE_DIGITS } from './figures';
import { fails } from './judges';

/** Each try goes through all the rows, so there are few. */
const TRIES = [0, 1, 2, 3, 4, 8];

/**
 * How many more digits a field's results need, for checks in other rows and on other levels to judge the figures as
 * they judge the results. It is found once for the whole column, which keeps it linear in the rows.
 */
export function digitsForDistantChecks(
  calculation: Calculation,
  field: PlacedField,
  checks: readonly CompiledCheck[],
): number {
  if (checks.length === 0) return 0;
  const known = calculation.moreDigits.get(field);
  if (known !== undefined) return known;
  // A limit that is calculated is rounded for show too, and the two figures are read together.
  const together = [...new Set(checks.flatMap(({ reads }) => [...reads.keys()]))].filter(isFormula);
  const readings = together.length > 1 ? [[field], together] : [[field]];
  const enough = TRIES.find((more) => readings.every((read) => keepsFlags(calculation, checks, read, more)));
  calculation.moreDigits.set(field, enough ?? MOST_MORE_DIGITS);
  return enough ?? MOST_MORE_DIGITS;
}

/** Puts the fields' figures in place of their results, runs the checks, and puts the results back. */
function keepsFlags(
  calculation: Calculation,
  checks: readonly CompiledCheck[],
  fields: readonly PlacedField[],
  more: number,
): boolean {
  const { frames, flags, version } = calculation;
  const results = fields.flatMap((field) =>
    frames.of(field.level).map((frame) => ({ field, frame, held: frame.cells[field.slot] ?? null })),
  );
  frames.top.steps.reset();
  try {
    const figures = results.map(({ field, frame, held }) => {
      const figure = (x: Decimal, sign: string): Decimal =>
        figuresOf(version, field, x, sign, () => frame)(more).value;
      if (held instanceof Qualified)
        return new Qualified(held.sign, figure(held.bound, held.sign), held.message);
      return held instanceof Decimal ? figure(held, '') : held;
    });
    results.forEach(({ field, frame }, at) => (frame.cells[field.slot] = figures[at] ?? null));
    frames.forget();
    return checks.every((check) =>
      frames.of(check.field.level).every((frame) => {
        const isFlagged = flags.get(frame.pathTo(check.field.key))?.[check.index] !== undefined;
        return fails(calculation, check, frame) === isFlagged;
      }),
    );
  } catch (thrown) {
    if (thrown instanceof TooManySteps) return false;
    throw thrown;
  } finally {
    for (const { field, frame, held } of results) frame.cells[field.slot] = held;
    frames.forget();
    frames.top.steps.reset();
  }
}
