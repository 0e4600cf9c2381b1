import {
  Decimal,
  Failure,
  type Frame,
  inRange,
  isMeantAsQualified,
  type Precision,
  Qualified,
  roundTo,
  type Term,
  toStoredNumber,
  type Value,
} from '@benchform/formula';
import type { FieldOptions } from '../fields/options';
import type { QualifiedValue } from '../fields/types/qualified';
import type { PlacedField } from '../layout/layout';

/** Nothing if the field sets none. A draft's setting can be out of range. */
export function precisionOf({ decimals, significantDigits }: FieldOptions): Precision | undefined {
  if (decimals !== undefined) return decimals >= 0 && decimals <= 20 ? { places: decimals } : undefined;
  const digits = significantDigits ?? 0;
  return digits >= 1 && digits <= 15 ? { digits } : undefined;
}

/**
 * With a `sign`, x is a limit. That rounds outwards, so that it never claims more than was measured, and keeps its
 * first digit where the precision is too coarse for it.
 */
export function roundedBy(field: FieldOptions, x: Decimal, precision: Precision, sign = ''): Decimal {
  const nearest = roundTo(x, precision, field.tiesToEven ? 'half-even' : 'half-away');
  if (sign === '') return nearest;
  const outwards = sign === '<' ? 'ceil' : 'floor';
  const rounded = roundTo(x, precision, outwards);
  const isLost = nearest.coefficient === 0n || rounded.coefficient === 0n;
  return isLost ? roundTo(x, { digits: 1 }, outwards) : rounded;
}

/** A formula's result beyond a limit. It is stored, and whatever reads it must say how. */
export class QualifiedResult extends Qualified {
  get stored(): QualifiedValue {
    return { qualifier: this.sign as QualifiedValue['qualifier'], value: toStoredNumber(this.bound) };
  }
}

/** What `roundResult` and `allowQualifiers` make of the value of a formula's expression. */
export function reportedResult(
  value: Value,
  { definition, level }: PlacedField,
  term: Term,
  frame: Frame & { pathTo: (key: string) => string },
): Value {
  const precision = definition.roundResult ? precisionOf(definition) : undefined;
  if (value instanceof Decimal) return precision ? inRange(roundedBy(definition, value, precision)) : value;
  if (!(value instanceof Qualified)) return value;
  if (!definition.allowQualifiers || !isMeantAsQualified(term, { depth: level.depth, frameOf: () => frame }))
    return new Failure(value.code, value.message);
  const bound = precision ? roundedBy(definition, value.bound, precision, value.sign) : value.bound;
  const message = `It depends on ${frame.pathTo(definition.key)}, which is "${value.sign}${toStoredNumber(bound)}" and not a number. A formula reads that with \`bound\` and \`qualifier\`.`;
  return new QualifiedResult(value.sign, bound, message);
}
