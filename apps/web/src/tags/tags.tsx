import type { Tag } from '@benchform/form-engine';
import { Group, Pill, Select, TagsInput, type TagsInputProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { TagIcon } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { graphql, send } from '../api/graphql';
import { useAction } from '../api/use-action';

const IN_USE = graphql(`
  query TagsInUse($search: String) {
    tags(search: $search, first: 20) {
      key
      value
    }
  }
`);

export function tagText({ key, value }: Tag): string {
  return value ? `${key}: ${value}` : key;
}

export function readTag(text: string): Tag {
  const [key = '', ...value] = text.split(':');
  return { key: key.trim(), value: value.join(':').trim() };
}

/** Asks only once the box has been used, since most visits never touch it. */
function useCompletion(): [tags: readonly Tag[], onSearch: (text: string) => void] {
  const [typed, setTyped] = useState<string>();
  const [search] = useDebouncedValue(typed, 150);
  const { data } = useQuery({
    queryKey: ['tags', search],
    queryFn: () => send(IN_USE, { search }),
    enabled: search !== undefined,
    placeholderData: keepPreviousData,
  });
  return [data?.tags ?? [], setTyped];
}

export function TagList({ tags }: { readonly tags: readonly Tag[] }): ReactNode {
  if (tags.length === 0) return null;
  return (
    <Group gap={4} component="span">
      {tags.map((tag, index) => (
        <Pill key={index} className="tag">
          {tagText(tag)}
        </Pill>
      ))}
    </Group>
  );
}

interface TagBoxProps<T extends Tag> {
  readonly tags: readonly T[];
  readonly onChange: (tags: (T | Tag)[]) => void;
}

export function TagBox<T extends Tag>({
  tags,
  onChange,
  ...input
}: TagBoxProps<T> & Omit<TagsInputProps, 'onChange'>): ReactNode {
  const [offered, onSearch] = useCompletion();
  const [isTyping, setTyping] = useState(false);
  // A key may itself hold a colon, so a tag that is known is not read again from its text.
  const known = new Map<string, T | Tag>([...offered, ...tags].map((tag) => [tagText(tag), tag]));
  return (
    <TagsInput
      placeholder="key: value"
      leftSection={<TagIcon size={14} />}
      splitChars={[]}
      data={isTyping ? [...new Set(offered.map(tagText))] : []}
      value={tags.map(tagText)}
      onSearchChange={(text) => {
        setTyping(text !== '');
        if (text) onSearch(text);
      }}
      onChange={(texts) => onChange(texts.map((text) => known.get(text) ?? readTag(text)))}
      {...input}
    />
  );
}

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
      placeholder="Add a tag, key: value"
      tags={shown}
      onChange={(after) => saving.mutate({ before: shown, after })}
    />
  );
}

/** In an address a tag is the JSON of its key and value. */
export function tagFilterOf(parameter: string | undefined): Tag[] | undefined {
  try {
    const [key, value] = JSON.parse(parameter ?? '') as unknown[];
    return typeof key === 'string' && typeof value === 'string' ? [{ key, value }] : undefined;
  } catch {
    return undefined;
  }
}

export function TagFilter({
  value,
  onChange,
}: {
  readonly value: string | undefined;
  readonly onChange: (tag: string) => void;
}): ReactNode {
  const [offered, onSearch] = useCompletion();
  const chosen = tagFilterOf(value) ?? [];
  const options = new Map(
    [...chosen, ...offered].map((tag) => [JSON.stringify([tag.key, tag.value]), tagText(tag)]),
  );
  return (
    <Select
      aria-label="Tag"
      placeholder="Any tag"
      w={170}
      data={Array.from(options, ([id, label]) => ({ value: id, label }))}
      value={chosen.length > 0 ? value : null}
      onChange={(id) => onChange(id ?? '')}
      onFocus={() => onSearch('')}
      onSearchChange={(text) => text && !chosen.some((tag) => tagText(tag) === text) && onSearch(text)}
      clearButtonProps={{ 'aria-label': 'Any tag' }}
      nothingFoundMessage="No such tag"
      searchable
      clearable
    />
  );
}
