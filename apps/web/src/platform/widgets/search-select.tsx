import { Select, type SelectProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';

export interface Found {
  readonly value: string;
  readonly label: string;
}

interface SearchSelectProps extends SelectProps {
  readonly label: string;
  readonly find: (search: string) => Promise<Found[]>;
  readonly nothingFound: (search: string) => string;
  readonly initial?: Found;
}

/** Picks one of more things than can be listed, so the server does the searching. */
export function SearchSelect({ find, nothingFound, initial, ...select }: SearchSelectProps): ReactNode {
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState(initial);
  const [search] = useDebouncedValue(typed === chosen?.label ? '' : typed, 200);
  const { data, error } = useQuery({
    queryKey: ['search', select.label, search],
    queryFn: () => find(search),
    placeholderData: keepPreviousData,
  });
  const found = data ?? [];

  return (
    <Select
      placeholder="Type to search"
      data={chosen && !found.some(({ value }) => value === chosen.value) ? [chosen, ...found] : found}
      value={chosen?.value ?? null}
      onChange={(_, option) => setChosen(option ?? undefined)}
      onSearchChange={setTyped}
      nothingFoundMessage={error?.message ?? (data ? nothingFound(search) : 'Searching…')}
      searchable
      selectFirstOptionOnChange
      allowDeselect={false}
      {...select}
    />
  );
}
