import type { ReactNode } from 'react';
import type { FormFilter } from '../bench/forms/forms-table';
import { graphql, send } from '../platform/api/graphql';
import { usePages } from '../platform/api/use-pages';
import type { Entry, ValueFilter } from './data-view';
import { Grid, GRID_FORM, type Sorting } from './grid';

const FORMS = graphql(
  `
    query GridForms($filter: FormFilter, $orderBy: FormOrder, $after: String) {
      forms(filter: $filter, orderBy: $orderBy, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...GridForm
          displaySummary
        }
      }
    }
  `,
  [GRID_FORM],
);
const ROWS = graphql(
  `
    query GridRows($filter: FormFilter!, $table: String!, $where: ValueFilter, $after: String) {
      formRows(filter: $filter, table: $table, where: $where, after: $after, first: 100) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          path
          values: displayValues
          form {
            ...GridForm
          }
        }
      }
    }
  `,
  [GRID_FORM],
);

interface GridProps {
  readonly filter: NonNullable<FormFilter>;
  readonly columns: readonly Entry[];
}

export function FormsGrid({
  filter,
  columns,
  sorting,
}: GridProps & { readonly sorting: Sorting }): ReactNode {
  const orderBy = {
    field: sorting.path,
    direction: sorting.path && !sorting.isFalling ? 'ASC' : 'DESC',
  } as const;
  const pages = usePages(['grid of forms', filter, orderBy], async (after) => {
    const { forms } = await send(FORMS, { filter, orderBy, after });
    return { ...forms, nodes: forms.nodes.map((form) => ({ form, values: form.displaySummary })) };
  });
  return <Grid pages={pages} columns={columns} sorting={sorting} />;
}

export function RowsGrid({
  columns,
  ...wanted
}: GridProps & { readonly table: string; readonly where?: ValueFilter }): ReactNode {
  const pages = usePages(
    ['grid of rows', wanted],
    async (after) => (await send(ROWS, { ...wanted, after })).formRows,
  );
  return <Grid pages={pages} columns={columns} />;
}
