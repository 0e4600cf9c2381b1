import { Select } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { graphql, send } from '../../platform/api/graphql';

const TEMPLATES = graphql(`
  query TemplateChoices($search: String, $chosen: ID!) {
    formTemplates(search: $search, first: 200) {
      nodes {
        id
        name
      }
    }
    formTemplate(id: $chosen) {
      id
      name
    }
  }
`);

export function TemplateFilter({
  chosen = '',
  onChoose,
  width = 190,
}: {
  readonly chosen?: string;
  readonly onChoose: (id: string) => void;
  readonly width?: number | string;
}): ReactNode {
  const [search, setSearch] = useState('');
  const { data } = useQuery({
    queryKey: ['template-choices', search, chosen],
    queryFn: () => send(TEMPLATES, { search, chosen }),
    placeholderData: keepPreviousData,
  });
  const templates = [
    ...(data?.formTemplates.nodes ?? []),
    ...(data?.formTemplate ? [data.formTemplate] : []),
  ];
  return (
    <Select
      aria-label="Template"
      placeholder="Any template"
      w={width}
      data={[...new Map(templates.map(({ id, name }) => [id, { value: id, label: name }])).values()]}
      value={chosen || null}
      onChange={(id) => onChoose(id ?? '')}
      onSearchChange={(text) => setSearch(text === data?.formTemplate?.name ? '' : text)}
      clearButtonProps={{ 'aria-label': 'Any template' }}
      searchable
      clearable
    />
  );
}
