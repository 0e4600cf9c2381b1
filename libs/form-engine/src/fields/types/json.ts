import type { Json } from '../../basics/json';
import { unstorableJson } from '../../basics/storable';
import type { FieldType } from './field-type';

export const json: FieldType = {
  description: 'Any JSON value.',
  kind: 'JSON',
  options: ['defaultValue'],
  holds: { kind: 'opaque' },
  keepsBlankText: true,
  reader: () => (sent) => unstorableJson(sent) ?? (sent as Json),
};
