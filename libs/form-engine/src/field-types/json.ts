import type { Json } from '../json';
import { unstorableJson } from '../storable';
import type { FieldType } from './field-type';

export const json: FieldType = {
  options: ['defaultValue'],
  holds: { kind: 'opaque' },
  keepsBlankText: true,
  reader: () => (sent) => unstorableJson(sent) ?? (sent as Json),
};
