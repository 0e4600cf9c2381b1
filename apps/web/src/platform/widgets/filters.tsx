import { Checkbox, Group, NativeSelect, type NativeSelectProps, Pill, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useNavigate } from '@tanstack/react-router';
import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Pages } from '../api/use-pages';
import { counted } from '../locale';

/** Filters are kept in the address, so that a list can be bookmarked and sent on. An empty one is left out. */
export function useSetFilters<Chosen extends object>(): (change: Chosen) => void {
  const navigate = useNavigate();
  return (change) =>
    void navigate({
      to: '.',
      search: (others) => ({ ...others, ...change }),
      replace: true,
      resetScroll: false,
    });
}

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

interface FilterProps {
  readonly label: string;
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}

export function SelectFilter({
  label,
  value = '',
  onChange,
  data,
}: FilterProps & Pick<NativeSelectProps, 'data'>): ReactNode {
  return (
    <NativeSelect
      aria-label={label}
      maw={240}
      data={data}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function TickFilter({ label, value, onChange }: FilterProps): ReactNode {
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

export function SearchBox({ label, value = '', onChange }: FilterProps): ReactNode {
  // While it has the focus it shows what is typed; otherwise it follows the address.
  const [typed, setTyped] = useState<string>();
  const searchSoon = useDebouncedCallback(onChange, 250);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<Search size={15} />}
      flex="1 1 140px"
      maw={260}
      value={typed ?? value}
      onChange={({ target }) => {
        setTyped(target.value);
        searchSoon(target.value);
      }}
      onBlur={() => {
        searchSoon.flush();
        setTyped(undefined);
      }}
    />
  );
}
