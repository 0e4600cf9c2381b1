import type { Tag } from '@benchform/form-engine';
import { Group, Pill, TagsInput, type TagsInputProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { TagIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql, send } from '../../platform/api/graphql';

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
export function useCompletion(): [tags: readonly Tag[], onSearch: (text: string) => void] {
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
