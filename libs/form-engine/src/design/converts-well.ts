import { check, parse, termsIn } from '@benchform/formula';
import type { Field } from '../fields/field';
import type { FormLevel } from '../layout/layout';

/** Whether to turn conversion on for a new formula: it has units, all are known and fit, and it does not convert by hand. */
export function convertsWell(
  level: FormLevel,
  { expression = '', unit = '' }: Pick<Field, 'expression' | 'unit'>,
): boolean {
  const parsed = parse(expression);
  const { term, diagnostics } = check(parsed, level, { unit, convertUnits: true });
  // A number with its unit means nothing without conversion.
  if (
    check(parsed, level).diagnostics.some(
      ({ code, severity }) => code === 'UNIT_MISMATCH' && severity === 'ERROR',
    )
  )
    return true;
  if (!term || diagnostics.some(({ code }) => code === 'UNIT_FACTOR')) return false;
  const terms = termsIn(term);
  // With no unit given, `100 - @water` and `cv` are meant to stay in %.
  const losesPercent = terms.some(
    (each) => each.kind === 'convert' && !each.to && /%|‰|pp[mb]/.test(each.from),
  );
  if (losesPercent && term.type === 'number' && !unit.trim()) return false;
  return terms.some((each) => each.kind === 'convert' || (each.kind === 'field' && each.field.unit !== ''));
}
