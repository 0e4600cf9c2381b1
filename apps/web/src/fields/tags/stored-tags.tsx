import type { Tag } from '@benchform/form-engine';
import { type ReactNode, useRef } from 'react';
import { useAction } from '../../platform/api/use-action';
import { TagBox, TagList, tagText } from './tags';

interface StoredTagsProps<T extends Tag> {
  readonly tags: readonly T[];
  readonly readOnly: boolean;
  readonly readLatest: () => Promise<readonly T[] | undefined>;
  readonly save: (tags: (T | Tag)[]) => Promise<unknown>;
}

interface TagChange<T extends Tag> {
  readonly before: readonly Tag[];
  readonly after: (T | Tag)[];
}

/** Saves at once. The change is made to the tags as they are stored now, so a colleague's new tag stays. */
export function StoredTags<T extends Tag>({
  tags,
  readOnly,
  readLatest,
  save,
}: StoredTagsProps<T>): ReactNode {
  const previous = useRef<Promise<unknown>>(Promise.resolve());
  const change = async ({ before, after }: TagChange<T>): Promise<void> => {
    const [had, has] = [new Set(before.map(tagText)), new Set(after.map(tagText))];
    const kept = ((await readLatest()) ?? []).filter(
      (tag) => !had.has(tagText(tag)) || has.has(tagText(tag)),
    );
    await save([...kept, ...after.filter((tag) => !had.has(tagText(tag)))]);
  };
  // One at a time, since each reads what the one before it has stored.
  const saving = useAction((wanted: TagChange<T>) => {
    const run = (): Promise<void> => change(wanted);
    return (previous.current = previous.current.then(run, run));
  });
  if (readOnly) return tags.length > 0 ? <TagList tags={tags} /> : <span className="dimmed">No tags</span>;
  const shown = saving.isPending ? saving.variables.after : tags;
  return (
    <TagBox
      aria-label="Tags"
      placeholder={shown.length > 0 ? 'Add a tag' : 'Add a tag, key: value'}
      tags={shown}
      onChange={(after) => saving.mutate({ before: shown, after })}
    />
  );
}
