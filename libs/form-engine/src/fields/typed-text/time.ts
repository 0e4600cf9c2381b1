import { Invalid } from '../../basics/invalid';
import { quote } from '../../basics/json';

const SPELLINGS = [
  /^(?<hours>\d\d?):(?<minutes>\d\d)(?::(?<seconds>\d\d)(?:[.,](?<fraction>\d+))?)? ?(?:(?<half>[ap])\.? ?m\.?)?$/i,
  /^(?<hours>\d\d?)(?:\.(?<minutes>\d\d))? ?(?<half>[ap])\.? ?m\.?$/i,
  /^(?<hours>\d\d?) ?h ?(?<minutes>\d\d)$/i,
  /^(?<hours>\d\d)(?<minutes>\d\d)$/,
];

/** A time of day as `09:30:00`. `9.30` is not read, since it could be decimal hours. */
export function readTimeText(typed: string): string | Invalid {
  const text = typed.trim().replace(/\s+/g, ' ');
  const parts = SPELLINGS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  if (!parts) return new Invalid('UNREADABLE', `${quote(text)} is not a time of day. Write it as 14:30.`);
  const { hours, minutes = '00', seconds = '00', fraction = '', half } = parts;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59)
    return new Invalid(
      'UNREADABLE',
      `${quote(text)} is not on the clock, which runs from 00:00 to 23:59:59.`,
    );
  if (/[1-9]/.test(fraction))
    return new Invalid(
      'UNREADABLE',
      `${quote(text)} has a fraction of a second, and a time is kept to the second.`,
    );
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, '0')}:${minutes}:${seconds}`;
}
