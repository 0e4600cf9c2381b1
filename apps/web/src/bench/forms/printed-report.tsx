import './printed-report.css';
import {
  cellPath,
  type FormLevel,
  isTable,
  type PlacedField,
  type PlacedTable,
  type Row,
} from '@benchform/form-engine';
import { useWindowEvent } from '@mantine/hooks';
import { Fragment, type ReactNode, useState } from 'react';
import { flushSync } from 'react-dom';
import { FIELD_KINDS } from '../../fields/kinds';
import { holdsNumber } from '../../fields/kinds/number';
import { formatInstant, sentenceCase } from '../../platform/locale';
import { cellState } from '../../worksheet/document/cell-state';
import type { FormDocument } from '../../worksheet/document/form-document';
import { describeFailure, describePath } from '../../worksheet/document/paths';
import { plotsOf } from '../../worksheet/working/form-plots';
import type { Autosave } from '../autosave/autosave';
import { PrintedSignatures } from '../signatures/signature-list';
import { CORRECTED, describeCorrections } from './corrections';
import type { OpenedForm } from './opened-form';

/** What a printer gets in place of the screen. It holds every row, so it exists only while printing. */
export function PrintedReport({
  form,
  autosave,
}: {
  readonly form: OpenedForm;
  readonly autosave: Autosave;
}): ReactNode {
  const [printedAt, setPrintedAt] = useState<string>();
  useWindowEvent('beforeprint', () => flushSync(() => setPrintedAt(new Date().toISOString())));
  useWindowEvent('afterprint', () => setPrintedAt(undefined));
  if (!printedAt) return null;

  const { stored, doc, state } = autosave;
  const plots = plotsOf(doc.calculation);
  const facts = {
    Template: `${form.version.template.name}, version ${form.version.number}`,
    Status: `${sentenceCase(stored.status)}${stored.archived ? ', archived' : ''}, revision ${stored.revision}`,
    Started: `${formatInstant(form.createdAt, true)} by ${form.createdBy.label}`,
    'Last changed': formatInstant(stored.updatedAt, true),
    'Form id': stored.id,
    Printed: formatInstant(printedAt, true),
  };
  return (
    <article className="report">
      <h1>{stored.name}</h1>
      <dl className="report-facts">
        {Object.entries(facts).map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
      {(state !== 'saved' || doc.unreadable.length > 0) && (
        <p className="report-warning">This print includes changes that are not saved.</p>
      )}
      {[...doc.names.values()].some(({ changedSince }) => changedSince) && (
        <p className="report-warning">
          Something that this form names has changed since it was signed. The report shows what was signed,
          and marks each change.
        </p>
      )}
      {stored.corrections.length > 0 && (
        <p className="report-warning">{[CORRECTED, ...describeCorrections(autosave)].join(' ')}</p>
      )}
      <Fields doc={doc} level={doc.live.version.top} plots={plots.byKey} />
      {plots.others}
      {doc.flags.length > 0 && <h2>Failed checks and warnings</h2>}
      {doc.flags.map(({ path = '', severity, message }, index) => (
        <p key={index}>
          {severity === 'ERROR' ? 'Error' : 'Warning'} at {describePath(doc.live.version.top, path)}:{' '}
          {describeFailure(doc.live.version.top, message)}
        </p>
      ))}
      <PrintedSignatures form={stored} />
    </article>
  );
}

interface FieldsProps {
  readonly doc: FormDocument;
  readonly level: FormLevel;
  readonly plots: ReadonlyMap<string, ReactNode>;
}

function Fields({ doc, level, plots }: FieldsProps): ReactNode {
  return level.inOrder
    .filter((field) => !doc.isHidden(undefined, field))
    .map((field) =>
      isTable(field) ? (
        <Table key={field.key} doc={doc} table={field} path={field.key} />
      ) : (
        <Fragment key={field.key}>
          <dl className="report-field">
            <dt>{field.definition.label}</dt>
            <dd>{printCell(doc, undefined, field, field.key, field.definition.unit)}</dd>
          </dl>
          {plots.get(field.key)}
        </Fragment>
      ),
    );
}

interface TableProps {
  readonly doc: FormDocument;
  readonly table: PlacedTable;
  readonly path: string;
  readonly ownerId?: string;
}

/** The tables inside its rows follow it, each under its own heading. */
function Table({ doc, table, path, ownerId }: TableProps): ReactNode {
  const rows = cellState(doc, ownerId, table, path).value as Row[];
  const { inOrder, tables } = table.columns;
  const alignment = (field: PlacedField): string | undefined => (holdsNumber(field) ? 'numeric' : undefined);
  return (
    <>
      <h2>{describePath(doc.live.version.top, path)}</h2>
      <table>
        <thead>
          <tr>
            <th>#</th>
            {inOrder.map((field) => (
              <th key={field.key} className={alignment(field)}>
                {field.definition.label} {field.definition.unit && `(${field.definition.unit})`}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ _id }, index) => (
            <tr key={_id}>
              <td>{index + 1}</td>
              {inOrder.map((field) => (
                <td key={field.key} className={alignment(field)}>
                  {printCell(doc, _id, field, cellPath(`${path}[${index}]`, field.key))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.flatMap(({ _id }, index) =>
        tables
          .filter((inner) => !doc.isHidden(_id, inner))
          .map((inner) => (
            <Table
              key={_id + inner.key}
              doc={doc}
              table={inner}
              ownerId={_id}
              path={`${path}[${index}].${inner.key}`}
            />
          )),
      )}
    </>
  );
}

function printCell(
  doc: FormDocument,
  rowId: string | undefined,
  field: PlacedField,
  path: string,
  unit?: string,
): ReactNode {
  const { value, text, problem, isUnreadable, isHidden, flag, changedSince } = cellState(
    doc,
    rowId,
    field,
    path,
  );
  if (isHidden) return 'n/a';
  if (isUnreadable) return <em>Unreadable: {text}</em>;
  if (problem && field.definition.type === 'FORMULA') return <em>{problem}</em>;
  const doubt = doc.calculation?.isUndecided(doc.place(rowId).cells, field) && <em> {problem}</em>;
  if (text === '') return <>–{doubt}</>;
  const printed = FIELD_KINDS[field.definition.type].print?.(value) ?? (unit ? `${text} ${unit}` : text);
  return (
    <>
      {flag ? <b>{printed} (flagged)</b> : printed}
      {doubt}
      {changedSince && <em className="report-changed"> {changedSince}</em>}
    </>
  );
}
