import { type Cells, type FormLevel, typedOf } from '@benchform/form-engine';
import { Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatShown } from '../../fields/kinds';
import { holdsNumber } from '../../fields/kinds/number';
import { counted } from '../../platform/locale';
import type { Outline } from './send-import';

const LINES_IN_VIEW = 5;

function Scrolled({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <Stack gap={6} component="section">
      <Title order={3}>{title}</Title>
      <div className="import-table" role="group" aria-label={title} tabIndex={0}>
        <table>{children}</table>
      </div>
    </Stack>
  );
}

export function RowsPreview({
  level,
  rows,
  count,
}: {
  readonly level: FormLevel;
  /** The first of `count`. */
  readonly rows: readonly Cells[];
  readonly count: number;
}): ReactNode {
  const fields = level.inOrder;
  const all = counted(count, 'row');
  return (
    <Scrolled title={count > rows.length ? `Preview: the first ${rows.length} of ${all}` : `Preview: ${all}`}>
      <thead>
        <tr>
          <th>#</th>
          {fields.map((field) => (
            <th key={field.key} data-numeric={holdsNumber(field) || undefined}>
              {field.definition.label} <span className="dimmed">{field.definition.unit}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, at) => (
          <tr key={at}>
            <th scope="row">{at + 1}</th>
            {fields.map((field) => (
              <td key={field.key} data-numeric={holdsNumber(field) || undefined}>
                {formatShown(typedOf(row, field), field)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </Scrolled>
  );
}

/** What each field would get, beside what that replaces. */
export function ValuesPreview({
  level,
  present,
  values,
}: {
  readonly level: FormLevel;
  readonly present: Cells;
  readonly values: Cells;
}): ReactNode {
  const fields = level.inOrder.filter(({ key }) => Object.hasOwn(values, key));
  return (
    <Scrolled title={`Preview: ${counted(fields.length, 'value')}`}>
      <thead>
        <tr>
          <th data-wide>Field</th>
          <th>From the file</th>
          <th>In the form now</th>
        </tr>
      </thead>
      <tbody>
        {fields.map((field) => (
          <tr key={field.key}>
            <td>
              {field.definition.label} <span className="dimmed">{field.definition.unit}</span>
            </td>
            <td>{formatShown(typedOf(values, field), field)}</td>
            <td className="dimmed">{formatShown(typedOf(present, field), field)}</td>
          </tr>
        ))}
      </tbody>
    </Scrolled>
  );
}

/** The file's own lines, for as long as there are no rows to show. */
export function FileStart({ outline }: { readonly outline: Outline }): ReactNode {
  const { header } = outline;
  const known = [...(outline.start ?? []), ...(outline.later ?? [])];
  // Below a long preamble, what matters is the header and its first rows.
  const at = known.findIndex(({ line }) => line === header);
  const from = at > LINES_IN_VIEW ? at : 0;
  const start =
    from > 0 ? known.slice(from).filter(({ line }) => line <= Number(header) + 10) : (outline.start ?? []);
  if (start.length === 0) return null;
  const columns = Array.from({ length: Math.max(...start.map(({ cells }) => cells.length)) }, (_, at) => at);
  return (
    <Scrolled title={from > 0 ? `The file from line ${header}` : 'The start of the file'}>
      <thead>
        <tr>
          <th>Line</th>
          {columns.map((column) => (
            <th key={column}>{column + 1}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {start.map(({ line, cells }) => (
          <tr key={line} data-header={line === header || undefined}>
            <th scope="row">{line}</th>
            {columns.map((column) => (
              <td key={column}>{cells[column]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </Scrolled>
  );
}
