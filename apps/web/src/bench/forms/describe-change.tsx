import {
  type CompiledVersion,
  type Field,
  type Json,
  type PlacedField,
  referencesIn,
  type Row,
  shownNumber,
} from '@benchform/form-engine';
import type { ReactNode } from 'react';
import { FIELD_KINDS, formatShown, formatWithUnit, withUnit } from '../../fields/kinds';
import { graphql, type ResultOf } from '../../platform/api/graphql';
import { describePath, describeRow } from '../../worksheet/document/paths';
import type { NamedChange } from '../signatures/signatures';
import { describeNamed, describeNow } from '../signatures/signed-names';

export const CHANGE = graphql(`
  fragment ChangeLine on Change {
    kind
    path
    fieldId
    calculated
    oldValue
    newValue
    oldAsTyped
    newAsTyped
  }
`);

export type Change = ResultOf<typeof CHANGE>;

type Renamed = readonly NamedChange[] | undefined;

/** Writes a value, and a thing that has changed since a signature as it was signed. */
const writing =
  (renamed: Renamed) =>
  (value: Json, field: Field): string => {
    const change = renamed?.find(({ signed }) => signed.id === value && signed.type === field.type);
    return change
      ? `${describeNamed(change.signed)}, now ${describeNow(change)}`
      : formatWithUnit(value, field);
  };

/** `signed` has what has changed since the signatures on either side of this change. For an upgrade, `earlier` is the version that the old values belong to. */
export function describeChange(
  { kind, path, fieldId, calculated, ...values }: Change,
  version: CompiledVersion,
  earlier: CompiledVersion = version,
  signed: { readonly before?: Renamed; readonly after?: Renamed } = {},
): ReactNode {
  const [oldValue, newValue] = [
    values.oldAsTyped ?? values.oldValue,
    values.newAsTyped ?? values.newValue,
  ] as [Json, Json];
  const [was, is] = [earlier, version].map(({ fieldsById }) => fieldsById.get(fieldId ?? ''));
  // A field that is gone has its old key, in rows that have their new ones.
  const gone = !is && was?.definition.label;
  const place = gone
    ? describePath(version.top, (path ?? '').replace(/\w+(?=(\[\d+\])?$)/, '…')).replace('…', () => gone)
    : describePath(version.top, path ?? '');
  const fromTo = (what: string, from: ReactNode, to: ReactNode): ReactNode => (
    <>
      {what}: {from && <del>{from}</del>} {from && '→'} <ins>{to || 'empty'}</ins>
    </>
  );
  const cells = (row: unknown, field: PlacedField | undefined, renamed: Renamed): ReactNode => {
    const named = field?.columns ? referencesIn(field.columns, row as Row) : [];
    return [
      (field?.columns && describeRow(field.columns, row as Row, writing(renamed))) || 'empty',
      ...named.map(({ type, id, path: at }) => {
        const { Download } = FIELD_KINDS[type];
        return (
          Download && (
            <span key={at}>
              {' '}
              (<Download id={id} />)
            </span>
          )
        );
      }),
    ];
  };
  const [oldNumber, newNumber] =
    kind === 'VALUE'
      ? [was && shownNumber(earlier, was, oldValue), is && shownNumber(version, is, newValue)]
      : [];
  const written = (
    value: Json,
    number: string | undefined,
    field: PlacedField | undefined,
    renamed: Renamed,
  ): ReactNode => {
    if (!field) return undefined;
    // Rounding or padding must not make a change look like none.
    if (number)
      return withUnit(formatShown(oldNumber === newNumber ? value : number, field), field.definition);
    const { Download } = FIELD_KINDS[field.definition.type];
    return Download && value ? <Download id={value as string} /> : writing(renamed)(value, field.definition);
  };
  switch (kind) {
    case 'VALUE':
      return fromTo(
        calculated ? `${place} (calculated)` : place,
        written(oldValue, oldNumber, was, signed.before),
        is ? written(newValue, newNumber, is, signed.after) : 'removed',
      );
    case 'ROW_ADDED':
      return fromTo(`Added ${place}`, '', cells(newValue, is, signed.after));
    case 'ROW_REMOVED':
      return (
        <>
          Removed {place}: <del>{cells(oldValue, was, signed.before)}</del>
        </>
      );
    case 'ROW_MOVED':
      return `Moved row ${Number(oldValue) + 1} to ${place}`;
    case 'NAME':
      return fromTo('Name', oldValue as string, newValue as string);
    case 'VERSION':
      return `Upgraded from version ${Number(oldValue)} to ${Number(newValue)}`;
    case 'STATUS':
      return 'Submitted the form';
    case 'ARCHIVED':
      return newValue ? 'Archived the form' : 'Unarchived the form';
  }
}
