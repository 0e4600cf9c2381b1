import { isBlank } from '@benchform/formula';
import { Invalid, wrongType } from '../../basics/invalid';
import { unstorableText } from '../../basics/storable';
import type { FieldType } from './field-type';

/** Blank items are empty, and a list holds no empty items. */
export function readTextItems(sent: unknown, read: (item: string) => string | Invalid): string[] | Invalid {
  if (!Array.isArray(sent)) return wrongType('a list of text', sent);
  const items: string[] = [];
  for (const item of sent as unknown[]) {
    if (typeof item !== 'string') return wrongType('text as each item', item);
    if (isBlank(item)) continue;
    const value = read(item);
    if (value instanceof Invalid) return value;
    items.push(value);
  }
  return items;
}

export const textList: FieldType = {
  description: 'A list of texts.',
  kind: 'list of text',
  options: ['defaultValue'],
  holds: { kind: 'list', type: 'text' },
  isList: true,
  reader: () => (sent) => readTextItems(sent, (item) => unstorableText(item) ?? item),
};
