import { Autocomplete, type AutocompleteProps } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';

const KINDS = graphql(`
  query Kinds {
    labObjectKinds
  }
`);

export function useKinds(): string[] {
  return useQuery({ queryKey: ['kinds'], queryFn: () => send(KINDS, {}) }).data?.labObjectKinds ?? [];
}

export function KindInput(props: AutocompleteProps): ReactNode {
  return <Autocomplete label="Kind" data={useKinds()} autoCapitalize="none" {...props} />;
}
