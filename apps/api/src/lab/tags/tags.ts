import { readTags, type Tag } from '@benchform/form-engine';
import { InputType, ObjectType } from '@nestjs/graphql';
import { Always, Maybe } from '../../platform/graphql/describe';
import { accepted } from '../../platform/graphql/text-input';

@ObjectType('Tag', { description: 'A key with a value, such as `site` and `Leeds`.' })
export class TagModel {
  @Always(() => String, 'Its key.') key!: string;
  @Always(() => String, 'Its value, which may be empty.') value!: string;
  @Maybe(() => Boolean, "True on a template's tag that also appears on its forms, and on those forms.")
  propagate?: boolean;
}

@InputType({ description: 'A key with a value. One key can have several values.' })
export class TagInput {
  @Always(() => String, 'Its key.') key!: string;
  @Always(() => String, 'Its value, which may be empty.') value!: string;
  @Maybe(() => Boolean, "On a template: whether the tag also appears on the template's forms.") propagate?:
    boolean | null;
}

type Sent = readonly TagInput[] | null | undefined;

export function plainTags(sent: Sent): Tag[] {
  return accepted('tags', readTags((sent ?? []).map(({ key, value }) => ({ key, value }))));
}

export function isSameTag(a: Tag, b: Tag): boolean {
  return a.key === b.key && a.value === b.value;
}

export function templateTags(sent: Sent): (Tag & { propagate?: true })[] {
  const propagated = plainTags(sent?.filter(({ propagate }) => propagate));
  return plainTags(sent).map((tag) =>
    propagated.some((other) => isSameTag(tag, other)) ? { ...tag, propagate: true } : tag,
  );
}

/** A Prisma filter for having all of these tags. */
export function tagged(sent: Sent): { array_contains: Tag[] } | undefined {
  return sent?.length ? { array_contains: plainTags(sent) } : undefined;
}

export function storedTags({ tags }: { readonly tags: unknown }): TagModel[] {
  return tags as TagModel[];
}
