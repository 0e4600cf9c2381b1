export interface Entry {
  readonly value: string;
  readonly label: string;
}

const entries = (labels: Record<string, string>): Entry[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export const DELIMITERS = entries({
  comma: 'Commas',
  semicolon: 'Semicolons',
  tab: 'Tabs',
  pipe: 'Bars (|)',
  space: 'Any space',
  spaces: 'Two spaces or more',
  none: 'Nothing: one column',
});

export const ENCODINGS = entries({
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
  cp850: 'DOS, Western European',
  macintosh: 'Mac, Western European',
});

export const DECIMAL_MARKS = entries({ point: 'A point: 1,234.5', comma: 'A comma: 1.234,5' });

export const DATE_ORDERS = entries({
  'day-first': 'Day first: 31/12',
  'month-first': 'Month first: 12/31',
  'year-first': 'Year first: 26/12/31',
});

export const PERCENTAGES = entries({ shown: 'As shown: 5% is 5', fraction: 'As a fraction: 5% is 0.05' });

/** This device's zone comes first. Offsets are for the hour that the end of summer time repeats. */
export function timeZones(): Entry[] {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const offsets = Array.from(
    { length: 27 },
    (_, at) => `${at < 12 ? '-' : '+'}${String(Math.abs(at - 12)).padStart(2, '0')}:00`,
  );
  const zones = new Set([own, 'UTC', ...Intl.supportedValuesOf('timeZone'), ...offsets]);
  return [...zones].map((value) => ({
    value,
    label: value.replaceAll('_', ' ') + (value === own ? ' (this device)' : ''),
  }));
}
