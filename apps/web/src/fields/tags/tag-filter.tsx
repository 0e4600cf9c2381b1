import type { Tag } from '@benchform/form-engine';
import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { tagText, useCompletion } from './tags';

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
      w={140}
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
