import { LIMITS } from '../../basics/limits';
import { countProblems } from './bounds';
import type { FieldType } from './field-type';

export const table: FieldType = {
  description: 'A list of rows, each an object with an `_id`.',
  kind: 'table',
  options: ['defaultValue', 'minRows', 'maxRows'],
  holds: { kind: 'unknown' },
  isList: true,
  optionProblems: (field) => [
    ...(field.fields?.length ? [] : ['Add at least one field to the table.']),
    ...((field.minRows ?? 0) > LIMITS.rows
      ? ['`minRows` is past the 20,000 rows that a form can hold.']
      : []),
    ...countProblems(field, 'minRows', 'maxRows'),
  ],
};
