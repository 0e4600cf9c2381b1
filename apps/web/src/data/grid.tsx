import { type Cells, isSingle, type Json } from '@benchform/form-engine';
import { UnstyledButton } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { ArrowDown, ArrowUp, ClipboardList } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatShown } from '../fields/kinds';
import { targets } from '../fields/references/targets';
import { graphql, type ResultOf } from '../platform/api/graphql';
import type { Pages } from '../platform/api/use-pages';
import { counted, formatInstant } from '../platform/locale';
import { useChangesOf } from '../platform/observable';
import { Empty, Paged } from '../platform/widgets/states';
import { FlagBadge, StatusBadge } from '../platform/widgets/status-badge';
import type { Entry } from './data-view';
import { queryProblem } from './query-problem';

export const GRID_FORM = graphql(`
  fragment GridForm on Form {
    id
    name
    status
    flag
    createdAt
    version {
      id
      number
    }
  }
`);

interface Line {
  readonly form: ResultOf<typeof GRID_FORM>;
  readonly values: unknown;
  /** A row's, such as `samples[2]`. */
  readonly path?: string;
}

export interface Sorting {
  readonly path: string | undefined;
  readonly isFalling: boolean;
  readonly onSort: (path: string, isFalling: boolean) => void;
}

/** The grid of forms is the one with `sorting`. */
export function Grid({
  pages,
  columns,
  sorting,
}: {
  readonly columns: readonly Entry[];
  readonly pages: Pages<Line>;
  readonly sorting?: Sorting;
}): ReactNode {
  useChangesOf(targets);
  const empty = (
    <Empty
      icon={ClipboardList}
      title="Nothing to show"
      text="No form has been started yet, or none matches the filters."
    />
  );
  return (
    <section className="card" aria-label="Values">
      {queryProblem(pages.error) ?? (
        <Paged pages={pages} empty={empty}>
          {(lines) => (
            <>
              <h2 className="card-title">{counted(pages.total, sorting ? 'form' : 'row')}</h2>
              <div className="data-grid" tabIndex={0} role="group" aria-label="Grid">
                <table className="list">
                  <thead>
                    <tr>
                      <th>Form</th>
                      {!sorting && <th>Row</th>}
                      {columns.map((column) => (
                        <Header key={column.header} column={column} sorting={sorting} />
                      ))}
                      <th>Version</th>
                      <th>Status</th>
                      <th>Started</th>
                    </tr>
                  </thead>
                  <tbody>
                    {lines.map((line, index) => (
                      <GridLine key={index} line={line} columns={columns} />
                    ))}
                  </tbody>
                </table>
              </div>
            </>
          )}
        </Paged>
      )}
    </section>
  );
}

function Header({
  column: { label, series, path },
  sorting,
}: {
  readonly column: Entry;
  readonly sorting?: Sorting;
}): ReactNode {
  const isSorted = sorting?.path === path;
  const Arrow = sorting?.isFalling ? ArrowDown : ArrowUp;
  const name = series.unit ? `${label} (${series.unit})` : label;
  return (
    <th
      data-numeric={series.kind === 'number' || undefined}
      aria-sort={isSorted ? (sorting.isFalling ? 'descending' : 'ascending') : undefined}
    >
      {sorting && isSingle(series.kind) ? (
        <UnstyledButton
          title={`Sort by ${name}`}
          onClick={() => sorting.onSort(path, isSorted && !sorting.isFalling)}
        >
          {isSorted && <Arrow size={13} />}
          {name}
        </UnstyledButton>
      ) : (
        name
      )}
    </th>
  );
}

function GridLine({
  line: { form, values, path },
  columns,
}: {
  readonly columns: readonly Entry[];
  readonly line: Line;
}): ReactNode {
  const textOf = ({ series }: Entry): string | undefined => {
    const field = series.placed.get(form.version.id);
    const value: Json = (field && (values as Cells)[field.key]) ?? null;
    return (
      field &&
      (field.columns && typeof value === 'number' ? counted(value, 'row') : formatShown(value, field))
    );
  };
  return (
    <tr>
      <td title={form.name}>
        <Link to="/forms/$formId" params={{ formId: form.id }}>
          {form.name}
        </Link>
      </td>
      {path && (
        <td className="dimmed">
          {path
            .match(/(?<=\[)\d+/g)
            ?.map((place) => Number(place) + 1)
            .join('.')}
        </td>
      )}
      {columns.map((column) => {
        const [text, isNumber] = [textOf(column), column.series.kind === 'number'];
        return (
          <td
            key={column.header}
            data-numeric={isNumber || undefined}
            data-absent={text === undefined || undefined}
            title={text ?? `Not in version ${form.version.number}`}
          >
            {text}
          </td>
        );
      })}
      <td className="dimmed">{form.version.number}</td>
      <td>
        <StatusBadge status={form.status} /> <FlagBadge flag={form.flag} />
      </td>
      <td className="dimmed">{formatInstant(form.createdAt)}</td>
    </tr>
  );
}
