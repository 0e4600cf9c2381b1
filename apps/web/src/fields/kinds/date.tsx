import { readDateText, readTimeText } from '@benchform/form-engine';
import { ActionIcon, TextInput } from '@mantine/core';
import { Calendar, CalendarClock, Clock } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { CellProps } from './cell';
import type { FieldKind } from './field-kind';
import { formatLocalTime, readLocalTime } from './local-time';
import { typing, wrapping } from './wrapping';

function DateInput(cell: CellProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const calendar = (
    <>
      <input
        ref={picker}
        type="date"
        className="hidden-picker"
        tabIndex={-1}
        aria-hidden
        value={(cell.value as string | null) ?? ''}
        onChange={({ target }) => cell.doc.enter(cell.rowId, cell.field, target.value)}
      />
      <ActionIcon aria-label="Open the calendar" tabIndex={-1} onClick={() => picker.current?.showPicker()}>
        <Calendar size={16} />
      </ActionIcon>
    </>
  );
  return (
    <TextInput
      {...wrapping(cell)}
      {...typing(cell)}
      {...(!cell.readOnly && { placeholder: 'YYYY-MM-DD', rightSection: calendar })}
    />
  );
}

/** `now` gives the present moment, as it would be typed. */
function inputWithNow(placeholder: string, now: () => string): FieldKind['Input'] {
  return function InputWithNow(cell: CellProps): ReactNode {
    const setNow = (): void => cell.doc.enter(cell.rowId, cell.field, now());
    const button = (
      <ActionIcon aria-label="Set to now" title="Set to now" onClick={setNow}>
        <Clock size={16} />
      </ActionIcon>
    );
    return (
      <TextInput
        {...wrapping(cell)}
        {...typing(cell)}
        {...(!cell.readOnly && { placeholder, rightSection: button })}
      />
    );
  };
}

const IN_TIME = { min: 'Earliest', max: 'Latest' };

export const date: FieldKind = {
  name: 'Date',
  group: 'Simple',
  hint: 'A day, the same in every time zone',
  icon: Calendar,
  format: String,
  parse: (typed, _field, { dateOrder }) => readDateText(typed, dateOrder),
  Input: DateInput,
  inSheet: 'typed',
  width: 112,
  limits: IN_TIME,
};

export const datetime: FieldKind = {
  name: 'Date and time',
  group: 'Simple',
  hint: "A moment, shown on each reader's clock",
  icon: CalendarClock,
  format: formatLocalTime,
  parse: (typed, _field, { dateOrder }) => readLocalTime(typed, dateOrder),
  Input: inputWithNow('YYYY-MM-DD HH:MM', () =>
    formatLocalTime(new Date(new Date().setMilliseconds(0)).toISOString()),
  ),
  inSheet: 'typed',
  width: 230,
  limits: IN_TIME,
};

export const time: FieldKind = {
  name: 'Time',
  group: 'Simple',
  hint: 'A time of day, with no date',
  icon: Clock,
  format: String,
  parse: readTimeText,
  Input: inputWithNow('HH:MM', () => new Date().toTimeString().slice(0, 8)),
  inSheet: 'typed',
  width: 112,
  limits: IN_TIME,
};
