import { type Field, Invalid, quote } from '@benchform/form-engine';
import { type Cell, textOf } from '../grid';
import type { ColumnDateOrder, ReadOptions } from '../options';
import { Ambiguous, type ColumnReader, type Remark } from './column-reader';
import { DATE_ORDERS, readSpelling, type WrittenDate } from './date-spellings';
import { SERIAL, serialDateText } from './serial-date';
import { clockOf } from './time-zone';

interface DateSetting {
  readonly field: Field;
  readonly cells: readonly Cell[];
  readonly uses1904: boolean;
  readonly options: ReadOptions;
  readonly remark: Remark;
}

export function dateReader({ field, cells, uses1904, options, remark }: DateSetting): ColumnReader {
  const needsTime = field.type === 'DATETIME';
  const serialOf = (text: string): string | undefined =>
    SERIAL.test(text) ? serialDateText(Number(text.replace(',', '.')), uses1904, needsTime) : undefined;
  const spellings = new Map(
    [...new Set(cells.map(textOf))].map((text) => [text, readSpelling(serialOf(text) ?? text)]),
  );
  const orders = ordersOf([...spellings.values()], options.dateOrder);
  const clock = options.timeZone === undefined ? undefined : clockOf(options.timeZone);

  return (cell) => {
    const text = textOf(cell);
    const written = spellings.get(text);
    if (!written)
      return new Invalid('UNREADABLE', `${quote(text)} is not a date${needsTime ? ' and time' : ''}.`);
    const readings = [...new Set(orders.map((order) => written.days[order]))].filter(
      (day) => day !== undefined,
    );
    const [day, other] = readings;
    if (!day)
      return new Invalid(
        'UNREADABLE',
        `${quote(text)} is not a day in the calendar${options.dateOrder ? `, read ${options.dateOrder}` : ''}.`,
      );
    if (other) {
      const message = `${quote(text)} could mean ${readings.join(' or ')}, and its column does not show which. Say whether the \`dateOrder\` is day-first or month-first${other && readings.length > 2 ? ', or year-first' : ''}.`;
      return new Ambiguous('dateOrder', message);
    }
    if (serialOf(text))
      remark('SERIAL_DATES', `Numbers are read as a spreadsheet's dates: ${quote(text)} is ${day}.`);

    const { time, offset } = written;
    if (!needsTime) {
      if (time && time !== '00:00:00.000')
        remark('TIME_NOT_KEPT', `The field holds dates, so ${quote(text)} is kept as ${day}.`);
      return day;
    }
    if (!time) return new Invalid('UNREADABLE', `${quote(text)} has no time of day.`);
    if (offset) return `${day}T${time}${offset}`;
    if (!clock)
      return new Ambiguous(
        'timeZone',
        `${quote(text)} names no time zone. Give the \`timeZone\` of the clock, such as Europe/Paris or UTC.`,
      );
    const [instant, again] = clock(`${day}T${time}`);
    if (!instant)
      return new Invalid(
        'UNREADABLE',
        `${quote(text)} was skipped when the clocks in ${options.timeZone} went forward.`,
      );
    if (!again) return instant;
    const message = `${quote(text)} came twice when the clocks in ${options.timeZone} went back. Add its offset in the file, or give an offset such as +01:00 as the \`timeZone\`.`;
    return new Ambiguous('timeZone', message);
  };
}

/** The orders in which every date of a column exists. If there is none, each date stands by itself. */
function ordersOf(
  dates: readonly (WrittenDate | undefined)[],
  chosen: ColumnDateOrder | undefined,
): readonly ColumnDateOrder[] {
  if (chosen) return [chosen];
  const real = dates.filter((date) => date && DATE_ORDERS.some((order) => date.days[order]));
  const fitting = DATE_ORDERS.filter((order) => real.every((date) => date?.days[order]));
  return fitting.length > 0 ? fitting : DATE_ORDERS;
}
