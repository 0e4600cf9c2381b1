import {
  error,
  type FormLevel,
  type Issue,
  quote,
  refuseIfAny,
  unstorableText,
} from '@benchform/form-engine';
import {
  DATE_ORDERS,
  DELIMITER_NAMES,
  isEncoding,
  isTimeZone,
  type LineRanges,
  type ReadOptions,
} from '@benchform/spreadsheets';

interface Option<Value> {
  readonly takes: string;
  readonly read: (sent: string) => Value | undefined;
}

const oneOf = <const Value extends string>(...values: readonly Value[]): Option<Value> => ({
  takes: `one of ${values.join(', ')}`,
  read: (sent) => values.find((value) => value === sent),
});
const meaning = <const Value>(values: Record<string, Value>): Option<Value> => ({
  takes: Object.keys(values).join(' or '),
  read: (sent) => (Object.hasOwn(values, sent) ? values[sent] : undefined),
});
const text = (takes: string, fits = (sent: string): boolean => sent.trim() !== ''): Option<string> => ({
  takes,
  read: (sent) => (!unstorableText(sent) && fits(sent) ? sent : undefined),
});

const counting = (sent: string): number | undefined =>
  /^[1-9]\d{0,8}$/.test(sent) ? Number(sent) : undefined;
const flag = meaning({ true: true, false: false });
const numberOrNone: Option<number | 'none'> = {
  takes: 'a number from 1, or none',
  read: (sent) => (sent === 'none' ? sent : counting(sent)),
};
const lines: Option<LineRanges> = {
  takes: 'line numbers, such as 3,7-9,20-',
  read(sent) {
    const ranges = sent.split(',').map((range) => {
      const [first = '', last = first, ...rest] = range.trim().split('-');
      const [from = NaN, to = NaN] = [counting(first), last === '' ? Infinity : counting(last)];
      return [rest.length > 0 ? NaN : from, to] as const;
    });
    return ranges.length <= 1_000 && ranges.every(([from, to]) => from <= to) ? ranges : undefined;
  },
};

const OPTIONS = {
  mode: oneOf('append', 'replace'),
  dryRun: flag,
  reason: text('text', () => true),
  fileName: text('a name of at most 255 characters', (sent) => sent.length <= 255),
  baseRevision: { takes: 'a revision, from 1', read: counting },
  idempotencyKey: text('text that is not blank'),
  remember: flag,
  sheet: text("a sheet's name"),
  encoding: text('the name of an encoding, such as utf-8 or windows-1252', isEncoding),
  delimiter: oneOf(...DELIMITER_NAMES),
  block: {
    takes: "a number from 1, a block's title, or all",
    read: (sent: string) => counting(sent) ?? text('').read(sent),
  },
  header: numberOrNone,
  plate: numberOrNone,
  skip: lines,
  keep: lines,
  decimal: meaning({ point: '.', comma: ',' }),
  percent: oneOf('shown', 'fraction'),
  dateOrder: oneOf(...DATE_ORDERS),
  timeZone: text('a zone such as Europe/Paris, or an offset such as %2B01:00', isTimeZone),
  unreadable: oneOf('refuse', 'empty'),
};

type Plain = { readonly [Name in keyof typeof OPTIONS]?: ReturnType<(typeof OPTIONS)[Name]['read']> };

export type ImportOptions = Plain & Pick<ReadOptions, 'columns' | 'times' | 'unitsAsWritten' | 'factors'>;

/** Refuses what it does not know, since a mistyped `dryRun` would otherwise store the file. */
export function readOptions(query: Record<string, unknown>, level: FormLevel): ImportOptions {
  const plain: Record<string, unknown> = {};
  const columns = new Map<string, number | string | null>();
  const times = new Map<string, number | string | null>();
  const factors = new Map<string, number>();
  const unitsAsWritten = new Set<string>();
  const keys = level.inOrder.filter(({ read }) => read).map(({ key }) => key);

  const problemWith = (name: string, sent: unknown): string | undefined => {
    if (typeof sent !== 'string') return `${quote(name)} is given more than once.`;
    const [, kind, key = ''] = /^(column|time|unit|factor)\.(.*)$/s.exec(name) ?? [];
    if (kind && !keys.includes(key))
      return `${quote(name)} names no field that can be imported. The ${level.parent ? 'table' : 'form'} has ${keys.join(', ')}.`;
    const type = level.fields.get(key)?.definition.type;
    if (kind === 'time' && type !== 'DATETIME') return `\`${name}\` names no date and time.`;
    if (kind === 'column' || kind === 'time')
      return void (kind === 'time' ? times : columns).set(key, sent === '' ? null : (counting(sent) ?? sent));
    if (kind === 'factor') {
      if (type !== 'NUMBER' && type !== 'INTEGER') return `\`${name}\` names no number.`;
      const factor = /^\d*\.?\d+(e[+-]?\d\d?)?$/i.test(sent) && sent.length < 40 ? Number(sent) : 0;
      return factor > 0
        ? void factors.set(key, factor)
        : `\`${name}\` takes a number above 0, such as 1000, 0.001 or 1e6, not ${quote(sent)}.`;
    }
    if (kind === 'unit')
      return sent === 'as-written' ? void unitsAsWritten.add(key) : `\`${name}\` takes only as-written.`;
    if (!Object.hasOwn(OPTIONS, name))
      return `There is no option ${quote(name)}. The options are ${Object.keys(OPTIONS).join(', ')}, column.<key>, time.<key>, unit.<key> and factor.<key>.`;
    const { takes, read } = OPTIONS[name as keyof typeof OPTIONS];
    plain[name] = read(sent);
    return plain[name] === undefined ? `\`${name}\` takes ${takes}, not ${quote(sent)}.` : undefined;
  };

  const issues: Issue[] = Object.entries(query).flatMap(([name, sent]) => {
    const problem = problemWith(name, sent);
    return problem ? [error('INVALID_OPTION', problem)] : [];
  });
  const conflicts = [
    typeof plain.plate === 'number' &&
      plain.header !== undefined &&
      'A `plate` has no `header`. Give one of the two.',
    plain.block !== undefined &&
      (typeof plain.plate === 'number' ||
        plain.header === 'none' ||
        (plain.header !== undefined && plain.block !== 'all')) &&
      'A `block` is chosen in place of a `header` or a `plate`. Give one of them.',
    [...factors.keys()].some((key) => unitsAsWritten.has(key)) &&
      'Numbers that are taken as written have no factor. Give one of the two.',
    !level.parent &&
      plain.mode !== undefined &&
      "The form's own fields have no rows for `mode` to add or replace.",
  ];
  for (const conflict of conflicts) if (conflict) issues.push(error('INVALID_OPTION', conflict));
  refuseIfAny('BAD_USER_INPUT', 'Nothing was imported.', issues);
  return { ...plain, columns, times, unitsAsWritten, factors };
}
