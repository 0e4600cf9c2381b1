import { limitExceeded } from '@benchform/form-engine';
import { InputType, ObjectType } from '@nestjs/graphql';
import { Always } from '../graphql/describe';
import { optionalText, requiredText } from '../graphql/text-input';

const MOST_TAGS = 100;
const LONGEST_PART = 200;

@ObjectType('Tag', { description: 'A key with a value, such as `site` and `Leeds`.' })
@InputType('TagInput', { description: 'A key with a value. One key can have several values.' })
export class TagModel {
  @Always(() => String, 'Its key.') key!: string;
  @Always(() => String, 'Its value, which may be empty.') value!: string;
}

/** Trimmed, in the order sent, and each only once. */
export function readTags(sent: readonly TagModel[] | null | undefined): { key: string; value: string }[] {
  const tags = (sent ?? []).map(({ key, value }) => ({
    key: requiredText('tag key', key),
    value: optionalText('tag value', value) ?? '',
  }));
  if (
    tags.length > MOST_TAGS ||
    tags.some(({ key, value }) => Math.max(key.length, value.length) > LONGEST_PART)
  ) {
    throw limitExceeded(
      `There can be at most ${MOST_TAGS} tags, with ${LONGEST_PART} characters in a key or value.`,
    );
  }
  return [...new Map(tags.map((tag) => [JSON.stringify(tag), tag])).values()];
}
