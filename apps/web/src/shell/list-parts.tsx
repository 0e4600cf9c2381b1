import { Checkbox, Group, Pill } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Pages } from '../api/use-pages';
import { counted } from './locale';

/** The filters above a list, with how many items match. */
export function Filters({
  pages,
  noun,
  children,
}: {
  readonly pages: Pages<unknown>;
  readonly noun: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Group gap="xs" mb="md" role="search">
      {children}
      <span className="dimmed list-count">{pages.items && counted(pages.total, noun)}</span>
    </Group>
  );
}

export function TickFilter({
  label,
  value,
  onChange,
}: {
  readonly label: string;
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}): ReactNode {
  return (
    <Checkbox
      label={label}
      mx="xs"
      checked={Boolean(value)}
      onChange={({ target }) => onChange(target.checked ? 'yes' : '')}
    />
  );
}

/** A filter that came with a link, and can only be taken off. */
export function FilterPill({
  onRemove,
  children,
}: {
  readonly onRemove: () => void;
  readonly children: string;
}): ReactNode {
  return (
    <Pill
      size="md"
      className="tag"
      withRemoveButton
      onRemove={onRemove}
      removeButtonProps={{
        'aria-label': `Remove the filter: ${children}`,
        'aria-hidden': false,
        tabIndex: 0,
      }}
    >
      {children}
    </Pill>
  );
}
