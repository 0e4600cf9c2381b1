import { wrongType } from '../../basics/invalid';
import { readDateText, readDateTimeText } from '../typed-text/date';
import { readTimeText } from '../typed-text/time';
import { bounded } from './bounds';
import type { FieldType } from './field-type';

const WORDING = { below: 'before the earliest allowed', above: 'after the latest allowed' };

export const date: FieldType = {
  description: 'A day such as `2026-03-01`, the same in every time zone.',
  kind: 'date',
  options: ['defaultValue', 'min', 'max'],
  holds: { kind: 'single', type: 'date' },
  ...bounded(
    (sent) => (typeof sent === 'string' ? readDateText(sent) : wrongType('a date as text', sent)),
    WORDING,
  ),
};

export const datetime: FieldType = {
  description: 'An instant such as `2026-03-01T09:30:00.000Z`. Input needs an offset.',
  kind: 'datetime',
  options: ['defaultValue', 'min', 'max'],
  holds: { kind: 'single', type: 'datetime' },
  ...bounded(
    (sent) =>
      typeof sent === 'string' ? readDateTimeText(sent) : wrongType('a date and time as text', sent),
    WORDING,
  ),
};

export const time: FieldType = {
  description: 'A time of day such as `09:30:00`, the same in every time zone.',
  kind: 'time',
  options: ['defaultValue', 'min', 'max'],
  holds: { kind: 'single', type: 'time' },
  ...bounded(
    (sent) => (typeof sent === 'string' ? readTimeText(sent) : wrongType('a time as text', sent)),
    WORDING,
  ),
};
