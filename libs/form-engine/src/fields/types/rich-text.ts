import { isBlank } from '@benchform/formula';
import { Invalid } from '../../basics/invalid';
import type { Json } from '../../basics/json';
import { readRichText } from '../rich-text';
import type { FieldType } from './field-type';

export const richText: FieldType = {
  description: 'An editor document: `{"format": 1, "doc": <ProseMirror JSON>}`.',
  kind: 'rich text',
  options: ['defaultValue'],
  holds: { kind: 'opaque' },
  reader: () => (sent) => {
    const read = readRichText(sent);
    if (read instanceof Invalid) return read;
    return isBlank(read.text) ? null : (sent as Json);
  },
};
