import {
  type Decimal,
  decide,
  fromNumber,
  lastPlaceOf,
  orderOf,
  outermostRoundings,
  type Precision,
  toPaddedScientific,
  toPaddedText,
} from '@benchform/formula';
import type { FieldOptions } from '../../fields/options';
import type { TypedNumber } from '../../fields/typed-text/digits';
import { isQualified, spellQualified } from '../../fields/types/qualified';
import type { PlacedField } from '../../layout/layout';
import type { CompiledVersion } from '../../version/compile-version';
import type { RowFrame } from '../frames';
import { precisionOf, roundedBy } from '../reported-result';

const READABLE_DIGITS = 6;
const STORED_DIGITS = 15;
const MOST_PLACES = 20;
/** As many as a comparison sees. */
export const MOST_MORE_DIGITS = 25;

export function spellNumber(typed: TypedNumber): string {
  return isQualified(typed) ? spellQualified(typed) : String(typed);
}

/** An entered number is padded to its field's digits, and never loses one. */
export function enteredText(typed: TypedNumber, field: FieldOptions): string {
  const [text, precision] = [spellNumber(typed), precisionOf(field)];
  const [, sign = '', whole = '', fraction = '', power = ''] =
    /^([<>]?)(-?\d+)\.?(\d*)(e.+)?$/.exec(text) ?? [];
  if (!precision || !whole || (power && 'places' in precision)) return text;
  const padded = fraction.padEnd(lastPlaceOf(fromNumber(Number(`${whole}.${fraction}`)), precision), '0');
  return padded ? `${sign}${whole}.${padded}${power}` : text;
}

/** A result as it is shown, and the number that a reader takes it for. */
export interface Figure {
  readonly value: Decimal;
  readonly text: string;
}

/** What a result is shown to: its field's setting, or else its own rounding, or else a readable length. Nothing for all its digits. */
function usualPrecision(
  x: Decimal,
  field: FieldOptions,
  roundings: () => readonly Precision[],
): Precision | undefined {
  const set = precisionOf(field);
  if (set) return set;
  const holdsAll = (precision: Precision): boolean => decide(roundedBy({}, x, precision), x) === 0;
  const own = roundings().find(holdsAll);
  if (own) {
    // Zeros past the digits that are stored would be made up.
    const most = x.coefficient === 0n ? MOST_PLACES : lastPlaceOf(x, { digits: STORED_DIGITS });
    return lastPlaceOf(x, own) > most ? undefined : own;
  }
  const readable = { digits: Math.max(READABLE_DIGITS, orderOf(x) + 1) };
  return holdsAll(readable) ? undefined : readable;
}

/** With `more` digits than the precision. Leading zeros tell nothing, so they are not counted. */
function figureOf(
  x: Decimal,
  field: FieldOptions,
  usual: Precision | undefined,
  sign: string,
  more = 0,
): Figure {
  const base = usual ?? { digits: STORED_DIGITS };
  const precision = more === 0 ? base : { digits: Math.max(0, lastPlaceOf(x, base) + orderOf(x) + 1) + more };
  const value = roundedBy(field, x, precision, sign);
  const order = value.coefficient === 0n ? 0 : orderOf(value);
  const padding = usual || more > 0 ? precision : { digits: 1 };
  if (order > 20)
    return { value, text: toPaddedScientific(value, 'digits' in padding ? padding : { digits: 1 }) };
  return {
    value,
    text: (order < -6 && 'digits' in padding ? toPaddedScientific : toPaddedText)(value, padding),
  };
}

/** A result's figure with any number of digits more than usual. */
export function figuresOf(
  { computed }: CompiledVersion,
  { definition, level: { depth } }: PlacedField,
  x: Decimal,
  sign: string,
  frameOf: () => RowFrame | undefined,
): (more: number) => Figure {
  const term = computed.get(definition.id)?.formula?.runnable?.term;
  const precision = usualPrecision(x, definition, () =>
    term ? outermostRoundings(term, { depth, frameOf }) : [],
  );
  return (more) => figureOf(x, definition, precision, sign, more);
}
