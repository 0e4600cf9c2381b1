import { ActionIcon, Menu, TextInput, Title } from '@mantine/core';
import { useDebouncedCallback, useDocumentTitle } from '@mantine/hooks';
import { Ellipsis, Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';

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

interface SearchBoxProps {
  readonly label: string;
  readonly value: string | undefined;
  readonly onSearch: (text: string) => void;
}

export function SearchBox({ label, value = '', onSearch }: SearchBoxProps): ReactNode {
  // While it has the focus it shows what is typed; otherwise it follows the address.
  const [typed, setTyped] = useState<string>();
  const searchSoon = useDebouncedCallback(onSearch, 250);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<Search size={15} />}
      flex="0 1 260px"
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
