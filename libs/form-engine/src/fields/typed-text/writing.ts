import { isKnownUnit } from '@benchform/formula';
import type { Field } from '../field';
import { type QualifiedValue, readMaybeQualified } from '../types/qualified';
import { Invalid } from '../../basics/invalid';
import { quote } from '../../basics/json';
import { type DateOrder, readDateText } from './date';
import { digitsOf, doubtfulMark, type Marks, marksIn, roleOf } from './decimal-marks';
import { type TypedNumber, withDigitsOf } from './digits';
import { ambiguousNumber, type DecimalMark, readNumberText } from './number';
import { unitOfField } from './unit';

/** How numbers and dates are written: in someone's language, and in a column that they paste. */
export interface Writing {
  readonly decimalMark: DecimalMark;
  readonly dateOrder: DateOrder | undefined;
  /** The decimal mark of a block, as they gave it when asked. */
  readonly stated?: DecimalMark;
  /** What the column, and the block around it, show. */
  readonly marks?: { readonly own: Marks; readonly ofAll: ReadonlySet<DecimalMark> };
}

export interface PastedColumn {
  readonly field: Field;
  readonly texts: readonly string[];
}

const NO_MARKS = {
  own: { decimal: new Set<DecimalMark>(), groupsByPoint: false, hasShortWhole: false },
  ofAll: new Set<DecimalMark>(),
};

/** How each column of a block is written. The block is judged as a whole, and `usual` settles the rest. */
export function writingsOf(columns: readonly PastedColumn[], usual: Writing): Writing[] {
  const marks = columns.map(({ field, texts }) =>
    marksIn(['NUMBER', 'INTEGER', 'FORMULA'].includes(field.type) ? texts : [], field),
  );
  const ofAll = new Set(marks.flatMap(({ decimal }) => [...decimal]));
  const dates = columns.flatMap(({ field, texts }) =>
    ['DATE', 'DATETIME'].includes(field.type) ? texts : [],
  );
  const [order, other] = new Set(dates.flatMap((text) => onlyOrderOf(text) ?? []));
  const dateOrder = other ? undefined : (order ?? usual.dateOrder);
  return marks.map((own) => ({ ...usual, dateOrder, marks: { own, ofAll } }));
}

/** The order of a date that exists in only one, such as `13/04/2026`. A time may follow it. */
function onlyOrderOf(text: string): DateOrder | undefined {
  const [day = ''] = text.trim().split(/[\s,T]/);
  const [order, other] = (['day-first', 'month-first'] as const).filter(
    (each) => !(readDateText(day, each) instanceof Invalid),
  );
  return other ? undefined : order;
}

/** A number that someone typed or pasted, perhaps with `<` in front or its field's unit behind. */
export function readTypedNumber(
  typed: string,
  field: Field,
  writing: Writing,
): number | QualifiedValue | Invalid {
  const { decimalMark, stated, marks = NO_MARKS } = writing;
  const whole = field.type === 'INTEGER';
  return readMaybeQualified(typed, field.allowQualifiers, (sent) => {
    const digits = digitsOf(String(sent), field);
    const mark = doubtfulMark(digits);
    if (!mark) return namingUnit(readNumberText(digits, { decimalMark, whole }), digits, field);
    const role = roleOf(mark, digits, { ...marks, whole, stated, usual: decimalMark });
    if (!role) return ambiguousNumber(digits, { decimalMark, whole });
    return readNumberText(role === 'thousands' ? digits.replace(mark, '') : digits, {
      decimalMark: mark,
      whole,
    });
  });
}

/** The same, as it is sent to keep its digits. */
export function readAsTyped(typed: string, field: Field, writing: Writing): TypedNumber | Invalid {
  const read = readTypedNumber(typed, field, writing);
  return read instanceof Invalid || field.type !== 'NUMBER'
    ? read
    : withDigitsOf(read, digitsOf(typed, field));
}

/** `5 mg` in a field of g is a number, and the message must say what is wrong with it. */
function namingUnit(read: number | Invalid, text: string, field: Field): number | Invalid {
  if (!(read instanceof Invalid)) return read;
  const [, written = ''] = /^[-+−]?[\d.,]+\s*(\D.*)$/.exec(text) ?? [];
  const unit = unitOfField(field);
  return unit && written && isKnownUnit(written)
    ? new Invalid(read.code, `${quote(text)} is in ${written}, and this field is in ${unit}.`)
    : read;
}
