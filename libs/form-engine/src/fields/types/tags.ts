import { Invalid, wrongType } from '../../basics/invalid';
import { isObject } from '../../basics/json';
import { unstorableCharacters } from '../../basics/storable';
import type { FieldType } from './field-type';

const MOST_TAGS = 100;
const LONGEST_PART = 200;

export type Tag = { key: string; value: string };

/** Trimmed, in the order sent, and each only once. */
export function readTags(sent: unknown): Tag[] | Invalid {
  if (!Array.isArray(sent)) return wrongType('a list of tags', sent);
  const tags = new Map<string, Tag>();
  for (const item of sent as unknown[]) {
    const { key, value = '', ...rest } = isObject(item) ? item : {};
    if (typeof key !== 'string' || typeof value !== 'string' || Object.keys(rest).length > 0) {
      return wrongType('each tag as {"key": …, "value": …}', item);
    }
    const tag = { key: key.trim(), value: value.trim() };
    if (
      tags.set(JSON.stringify(tag), tag).size > MOST_TAGS ||
      Math.max(tag.key.length, tag.value.length) > LONGEST_PART
    ) {
      return new Invalid(
        'LIMIT_EXCEEDED',
        `There can be at most ${MOST_TAGS} tags, with ${LONGEST_PART} characters in a key or value.`,
      );
    }
    const problem =
      tag.key === ''
        ? new Invalid('UNREADABLE', 'A tag needs a key.')
        : unstorableCharacters(`${key} ${value}`);
    if (problem) return problem;
  }
  return [...tags.values()];
}

export const tags: FieldType = {
  description: 'A list of `{key, value}`.',
  kind: 'tags',
  options: ['defaultValue'],
  holds: { kind: 'opaque' },
  isList: true,
  reader: () => readTags,
};
