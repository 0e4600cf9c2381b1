import { Button, Menu } from '@mantine/core';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FormFilter } from '../bench/forms/forms-table';
import type { Entry } from './data-view';

export function ExportMenu({
  filter: { templateId, ...filter },
  entries,
}: {
  readonly filter: NonNullable<FormFilter>;
  readonly entries: readonly Entry[];
}): ReactNode {
  const tables = entries.filter(({ series }) => series.columns);
  const nameOf = ({ table, header }: Entry): string => {
    const outer = tables.find(({ path }) => path === table);
    return outer ? `${nameOf(outer)}.${header}` : header;
  };
  const item = (label: string, file: string, parameters = {}): ReactNode => (
    <Menu.Item
      key={label}
      component="a"
      download
      href={`/templates/${templateId}/${file}?${new URLSearchParams({ ...parameters, filter: JSON.stringify(filter) })}`}
    >
      {label}
    </Menu.Item>
  );
  return (
    <Menu>
      <Menu.Target>
        <Button leftSection={<Download size={16} />}>Export</Button>
      </Menu.Target>
      <Menu.Dropdown maw={340}>
        <Menu.Label>The matching forms, with all their rows</Menu.Label>
        {item('Excel workbook', 'export.xlsx')}
        {item('CSV of the forms', 'export.csv')}
        {tables.map((table) => item(`CSV of ${table.fullLabel}`, 'export.csv', { table: nameOf(table) }))}
      </Menu.Dropdown>
    </Menu>
  );
}
