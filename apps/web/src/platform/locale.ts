import type { DateOrder, DecimalMark, Writing } from '@benchform/form-engine';

/** On a system with no locale, Chromium names one such as `en-US@posix`, which `Intl` refuses. */
function usable(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

const stated = usable(navigator.language);

export const LANGUAGE: string = stated ?? 'en';

export const DECIMAL_MARK: DecimalMark = (0.5).toLocaleString(LANGUAGE).includes(',') ? ',' : '.';

const firstDatePart = new Intl.DateTimeFormat(LANGUAGE)
  .formatToParts()
  .find(({ type }) => type !== 'literal')?.type;

const DATE_ORDER: DateOrder | undefined =
  stated && (firstDatePart === 'day' || firstDatePart === 'month') ? `${firstDatePart}-first` : undefined;

export const WRITING: Writing = { decimalMark: DECIMAL_MARK, dateOrder: DATE_ORDER };

const instants = new Intl.DateTimeFormat(LANGUAGE, { dateStyle: 'medium', timeStyle: 'short' });
const zonedInstants = new Intl.DateTimeFormat(LANGUAGE, { dateStyle: 'medium', timeStyle: 'long' });

export function formatInstant(iso: string, withZone = false): string {
  return (withZone ? zonedInstants : instants).format(new Date(iso));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString(LANGUAGE)} ${noun}${count === 1 ? '' : 's'}`;
}

export function sentenceCase(name: string): string {
  return name.charAt(0) + name.slice(1).toLowerCase();
}
