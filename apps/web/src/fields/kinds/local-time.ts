import { type DateOrder, Invalid, readDateText, readDateTimeText } from '@benchform/form-engine';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

const offsetAt = (instant: number): number => -Math.round(new Date(instant).getTimezoneOffset());

function writeOffset(minutes: number): string {
  return (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
}

/** On this device's clock, with the offset, so that it reads back as the same instant anywhere. */
export function formatLocalTime(iso: string): string {
  const offset = offsetAt(Date.parse(iso));
  const clock = new Date(Date.parse(iso) + offset * MINUTE).toISOString();
  return `${clock.replace('T', ' ').replace(/(:00)?\.000Z$|Z$/, '')} ${writeOffset(offset)}`;
}

/** A time with no offset is on this device's clock. One that a clock change skips or repeats is refused. */
export function readLocalTime(typed: string, order: DateOrder | undefined): string | Invalid {
  const [, day = '', hour = '', rest = '', half] =
    /^(.+?)(?:T|,? +)(\d\d?)(:\d\d.*?)\s*([ap]m)?$/i.exec(typed.trim()) ?? [];
  const hours = half ? String((Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)) : hour;
  if (!day || (half && Number(hour) > 12))
    return new Invalid('UNREADABLE', 'Write a date and a time, as in 2026-03-01 14:30.');
  const date = readDateText(day, order);
  if (date instanceof Invalid) return date;
  const written = `${date}T${hours.padStart(2, '0')}${rest}`;
  const asUtc = readDateTimeText(`${written}Z`);
  if (asUtc instanceof Invalid) return readDateTimeText(written);

  const clock = Date.parse(asUtc);
  const offsets = [...new Set([offsetAt(clock - DAY), offsetAt(clock + DAY)])];
  const [offset, other] = offsets.filter((each) => offsetAt(clock - each * MINUTE) === each);
  if (offset === undefined)
    return new Invalid('UNREADABLE', 'The clocks went forward then, so there was no such time.');
  if (other === undefined) return new Date(clock - offset * MINUTE).toISOString();
  return new Invalid(
    'AMBIGUOUS',
    `The clocks went back then, so it came twice. Add ${writeOffset(offset)} or ${writeOffset(other)}.`,
  );
}
