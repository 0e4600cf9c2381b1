import type { DateOrder, DecimalMark } from '@benchform/form-engine';

const { language } = navigator;

export const DECIMAL_MARK: DecimalMark = (0.5).toLocaleString(language).includes(',') ? ',' : '.';

const firstDatePart = new Intl.DateTimeFormat(language)
  .formatToParts()
  .find(({ type }) => type !== 'literal')?.type;

export const DATE_ORDER: DateOrder | undefined =
  firstDatePart === 'day' || firstDatePart === 'month' ? `${firstDatePart}-first` : undefined;

const instants = new Intl.DateTimeFormat(language, { dateStyle: 'medium', timeStyle: 'short' });
const zonedInstants = new Intl.DateTimeFormat(language, { dateStyle: 'medium', timeStyle: 'long' });

export function formatInstant(iso: string, withZone = false): string {
  return (withZone ? zonedInstants : instants).format(new Date(iso));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString(language)} ${noun}${count === 1 ? '' : 's'}`;
}

export function sentenceCase(name: string): string {
  return name.charAt(0) + name.slice(1).toLowerCase();
}
