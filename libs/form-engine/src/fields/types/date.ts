import { wrongType } from '../../basics/invalid';
import { readDateText, readDateTimeText } from '../typed-text/date';
import { bounded } from './bounds';
import type { FieldType } from './field-type';

const WORDING = { below: 'before the earliest allowed', above: 'after the latest allowed' };

export const date: FieldType = {
  options: ['defaultValue', 'min', 'max'],
  holds: { kind: 'single', type: 'date' },
  ...bounded(
    (sent) => (typeof sent === 'string' ? readDateText(sent) : wrongType('a date as text', sent)),
    WORDING,
  ),
};

export const datetime: FieldType = {
  options: ['defaultValue', 'min', 'max'],
  holds: { kind: 'single', type: 'datetime' },
  ...bounded(
    (sent) =>
      typeof sent === 'string' ? readDateTimeText(sent) : wrongType('a date and time as text', sent),
    WORDING,
  ),
};
