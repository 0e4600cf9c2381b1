import { NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { CommittedInput } from './committed-input';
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

// No sheet has such a name, and no block or line such a number.
const [ANOTHER_LINE, AS_LIST] = ['/line', '/list'];
const LINE_RANGES = /^\d+(-\d*)?(,\d+(-\d*)?)*$/;

/** How the file is read. What only some files leave open appears once the server has brought it up. */
export function ReadingChoices({ level, answer, choices, choose }: PartProps): ReactNode {
  const { sheets = [], sheet, plates = [], plate, header, encoding, delimiter } = answer.file;
  const { blocks = [], block, start = [], later = [] } = answer.file;
  const [isTypingHeader, setIsTypingHeader] = useState(false);
  const isRaised = (option: string): boolean =>
    choices[option] !== undefined || answer.issues.some((issue) => issue.option === option);

  const select = (
    option: string,
    label: string,
    data: readonly Entry[],
    found?: string | number,
  ): ReactNode => {
    // A question about plates is answered by choosing a block.
    const isAsked = isAskedFor(option, answer) || (option === 'block' && isAskedFor('plate', answer));
    const value = choices[option] ?? (isAsked ? '' : String(found ?? ''));
    const present = data.some((entry) => entry.value === value)
      ? []
      : [
          {
            value,
            label: value ? `${option === 'header' ? 'Line ' : ''}${value}` : 'Choose…',
            disabled: !value,
          },
        ];
    return (
      <NativeSelect
        label={label}
        data={[...present, ...data]}
        value={value}
        error={isAsked}
        onChange={({ target: { value: chosen } }) =>
          chosen === ANOTHER_LINE
            ? setIsTypingHeader(true)
            : choose(chosen === AS_LIST ? { plate: 'none' } : { [option]: chosen })
        }
      />
    );
  };

  const lines = (option: string, label: string): ReactNode => (
    <CommittedInput
      label={label}
      placeholder="Such as 3, 7-9"
      value={choices[option]}
      onCommit={(typed) => {
        const ranges = typed?.replace(/\s*[-–]\s*/g, '-').replace(/[\s,;]+/g, ',') ?? '';
        choose({ [option]: LINE_RANGES.test(ranges) ? ranges : typed });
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
  const blockEntries = [
    ...blocks.map(({ line, title, kind }, at) => ({
      value: String(at + 1),
      label: `${at + 1}. ${title || (kind === 'plate' ? 'Plate' : 'List')} (line ${line})`,
    })),
    ...(blocks.filter(({ kind }) => kind === 'list').length > 1
      ? [{ value: 'all', label: 'All that have the same header' }]
      : []),
    ...(plates.length > 0 && choices.plate !== 'none'
      ? [{ value: AS_LIST, label: 'None: choose a header' }]
      : []),
  ];
  const headerEntries = [
    { value: 'none', label: 'The file has none' },
    { value: ANOTHER_LINE, label: 'Another line, by its number…' },
    ...[...start, ...later].map(({ line, cells }) => ({
      value: String(line),
      label: `Line ${line}: ${cells.filter(Boolean).join(', ').slice(0, 60)}`,
    })),
  ];
  const isList = start.length > 0 && plate === undefined && !isAskedFor('plate', answer);
  const hasHeader =
    isList && !isAskedFor('block', answer) && (level.parent !== undefined || header !== undefined);

  return (
    <div className="import-choices">
      {sheets.length > 1 && select('sheet', 'Sheet', sheetEntries, sheet)}
      {blocks.length > 0 && (
        <div className="import-wide">{select('block', 'Block', blockEntries, block)}</div>
      )}
      {blocks.length === 0 &&
        (plates.length > 0 || choices.plate) &&
        select('plate', 'Plate grid', plateEntries, plate ?? 'none')}
      {hasHeader && !isTypingHeader && select('header', 'Header', headerEntries, header)}
      {hasHeader && isTypingHeader && (
        <div onBlur={() => setIsTypingHeader(false)}>
          <CommittedInput
            label="Header"
            placeholder="The number of its line"
            inputMode="numeric"
            autoFocus
            value={undefined}
            onCommit={(typed) => choose({ header: typed })}
          />
        </div>
      )}
      {delimiter && select('delimiter', 'Separator', DELIMITERS, delimiter)}
      {(encoding ?? isRaised('encoding')) && select('encoding', 'Encoding', ENCODINGS, encoding)}
      {(isList || choices.skip) && <div>{lines('skip', 'Lines to leave out')}</div>}
      {(isRaised('keep') || answer.issues.some(({ code }) => code === 'DOUBTFUL_LINE')) && (
        <div>{lines('keep', 'Lines to keep as rows')}</div>
      )}
      {isRaised('decimal') && select('decimal', 'Decimal mark', DECIMAL_MARKS, 'point')}
      {isRaised('percent') && select('percent', 'Percentages', PERCENTAGES)}
      {isRaised('dateOrder') && select('dateOrder', 'Date order', DATE_ORDERS)}
      {isRaised('timeZone') && select('timeZone', 'Time zone', timeZones())}
    </div>
  );
}
