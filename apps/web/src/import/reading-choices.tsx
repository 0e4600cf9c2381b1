import { NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  DELIMITERS,
  ENCODINGS,
  type Entry,
  PERCENTAGES,
  timeZones,
} from './options';
import { isAskedFor, type PartProps } from './send-import';

const LINE_RANGES = /^\d+(-\d*)?(,\d+(-\d*)?)*$/;

/** How the file is read. What only some files leave open appears once the server has brought it up. */
export function ReadingChoices({ answer, choices, choose }: PartProps): ReactNode {
  const { sheets = [], sheet, plates = [], plate, start = [], header, encoding, delimiter } = answer.file;
  const isRaised = (option: string): boolean =>
    choices[option] !== undefined || answer.issues.some((issue) => issue.option === option);

  const select = (
    option: string,
    label: string,
    data: readonly Entry[],
    found?: string | number,
  ): ReactNode => {
    const isAsked = isAskedFor(option, answer);
    const value = choices[option] ?? (isAsked ? '' : String(found ?? ''));
    const present = data.some((entry) => entry.value === value)
      ? []
      : [{ value, label: value || 'Choose…', disabled: !value }];
    return (
      <NativeSelect
        label={label}
        data={[...present, ...data]}
        value={value}
        error={isAsked}
        onChange={({ target }) => choose({ [option]: target.value })}
      />
    );
  };

  const lines = (option: string, label: string): ReactNode => (
    <TextInput
      key={choices[option]}
      label={label}
      placeholder="Such as 3, 7-9"
      defaultValue={choices[option]}
      autoComplete="off"
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
      onBlur={({ target }) => {
        const typed = target.value.trim();
        const ranges = typed.replace(/\s*[-–]\s*/g, '-').replace(/[\s,;]+/g, ',');
        const value = LINE_RANGES.test(ranges) ? ranges : typed || undefined;
        if (value !== choices[option]) choose({ [option]: value });
      }}
    />
  );

  const sheetEntries = sheets.map(({ name, hidden }) => ({
    value: name,
    label: hidden ? `${name} (hidden)` : name,
  }));
  const plateEntries = [
    ...plates.map(({ line, title }, at) => ({
      value: String(at + 1),
      label: `Line ${line}${title && `: ${title}`}`,
    })),
    { value: 'none', label: 'None: read a list' },
  ];
  const headerEntries = [
    { value: 'none', label: 'The file has none' },
    ...start.map(({ line, cells }) => ({
      value: String(line),
      label: `Line ${line}: ${cells.filter(Boolean).join(', ').slice(0, 60)}`,
    })),
  ];
  const isList = start.length > 0 && plate === undefined && !isAskedFor('plate', answer);

  return (
    <div className="import-choices">
      {sheets.length > 1 && select('sheet', 'Sheet', sheetEntries, sheet)}
      {plates.length > 0 && select('plate', 'Plate grid', plateEntries, plate ?? 'none')}
      {isList && select('header', 'Header', headerEntries, header)}
      {delimiter && select('delimiter', 'Separator', DELIMITERS, delimiter)}
      {(encoding ?? isRaised('encoding')) && select('encoding', 'Encoding', ENCODINGS, encoding)}
      {(isList || choices.skip) && <div>{lines('skip', 'Lines to leave out')}</div>}
      {isRaised('keep') && <div>{lines('keep', 'Lines to keep as rows')}</div>}
      {isRaised('decimal') && select('decimal', 'Decimal mark', DECIMAL_MARKS, 'point')}
      {isRaised('percent') && select('percent', 'Percentages', PERCENTAGES)}
      {isRaised('dateOrder') && select('dateOrder', 'Date order', DATE_ORDERS)}
      {isRaised('timeZone') && select('timeZone', 'Time zone', timeZones())}
    </div>
  );
}
