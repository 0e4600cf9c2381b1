import { isBlank } from '@benchform/formula';
import { Invalid } from '../invalid';
import type { Json } from '../json';
import { readRichText } from '../rich-text';
import type { FieldType } from './field-type';

export const richText: FieldType = {
  options: ['defaultValue'],
  holds: { kind: 'opaque' },
  reader: () => (sent) => {
    const read = readRichText(sent);
    if (read instanceof Invalid) return read;
    return isBlank(read.text) ? null : (sent as Json);
  },
};
