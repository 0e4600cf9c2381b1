import { Invalid, quote, readTimeText } from '@benchform/form-engine';
import { textOf } from '../grid';
import type { ColumnReader, Remark } from './column-reader';
import { readSpelling } from './date-spellings';

const FRACTION = /(?<=:\d\d:\d\d)[.,](\d+)/;
const LAST_SECOND = '23:59:59';

export function timeReader(remark: Remark): ColumnReader {
  return (cell) => {
    const text = textOf(cell);
    const moment = readSpelling(text);
    if (moment?.offset)
      return new Invalid('UNREADABLE', `${quote(text)} names a time zone, which a time of day cannot keep.`);
    const clock = moment?.time ?? text;
    const [, fraction = ''] = FRACTION.exec(clock) ?? [];
    const whole = readTimeText(clock.replace(FRACTION, ''));
    if (whole instanceof Invalid) return whole;
    const time = /^[5-9]/.test(fraction) && whole !== LAST_SECOND ? nextSecond(whole) : whole;
    if (moment?.time)
      remark('DATE_NOT_KEPT', `The field holds times of day, so ${quote(text)} is kept as ${time}.`);
    if (/[1-9]/.test(fraction))
      remark('TIME_NOT_KEPT', `The field holds whole seconds, so ${quote(text)} is kept as ${time}.`);
    return time;
  };
}

function nextSecond(time: string): string {
  return new Date(Date.parse(`1970-01-01T${time}Z`) + 1_000).toISOString().slice(11, 19);
}
