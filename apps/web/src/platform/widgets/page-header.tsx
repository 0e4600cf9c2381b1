import { ActionIcon, Menu, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';

interface PageHeaderProps {
  readonly title: string;
  /** Shown in place of the plain title. */
  readonly heading?: ReactNode;
  readonly children?: ReactNode;
}

export function PageHeader({ title, heading, children }: PageHeaderProps): ReactNode {
  useDocumentTitle(`${title} · Benchform`);
  return (
    <div className="page-header">
      <Title order={1} aria-label={title}>
        {heading ?? title}
      </Title>
      {children}
    </div>
  );
}

export function ActionMenu({
  label,
  quiet,
  children,
}: {
  readonly label: string;
  readonly quiet?: boolean;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon variant={quiet ? 'subtle' : 'default'} aria-label={label}>
          <Ellipsis size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={190}>{children}</Menu.Dropdown>
    </Menu>
  );
}
