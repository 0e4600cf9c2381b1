import { Title, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Pages } from '../api/use-pages';
import { Paged } from './states';

export interface ListCardProps<Item> {
  readonly pages: Pages<Item>;
  readonly title?: string;
  readonly columns: readonly string[];
  /** Each row ends in a cell of buttons, which has no visible heading. */
  readonly hasActions?: boolean;
  readonly empty: ReactNode;
  readonly children: (item: Item) => ReactNode;
}

export function ListCard<Item>({
  pages,
  title,
  columns,
  hasActions,
  empty,
  children: row,
}: ListCardProps<Item>): ReactNode {
  return (
    <div className="card">
      {title && (
        <Title order={2} px={14} pt={14} pb={4}>
          {title}
        </Title>
      )}
      <Paged pages={pages} empty={empty}>
        {(items) => (
          <div className="list-scroller">
            <table className="list">
              <thead>
                <tr>
                  {columns.map((name) => (
                    <th key={name}>{name}</th>
                  ))}
                  {hasActions && (
                    <th>
                      <VisuallyHidden>Actions</VisuallyHidden>
                    </th>
                  )}
                </tr>
              </thead>
              <tbody>{items.map(row)}</tbody>
            </table>
          </div>
        )}
      </Paged>
    </div>
  );
}
