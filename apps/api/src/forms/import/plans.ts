import {
  cellOf,
  type Cells,
  type CellText,
  type FormLevel,
  isFormula,
  type Issue,
  type Json,
  type JsonObject,
  type PlacedField,
  type PlacedTable,
  rowsOf,
  sameJson,
  typedOf,
} from '@benchform/form-engine';
import type { FileIssue, TakenFile } from '@benchform/spreadsheets';
import { randomUUID } from 'node:crypto';
import { sha256 } from '../../identity/access/secrets';
import type { RequestContext } from '../../platform/graphql/request-context';
import type { SaveFormInput } from '../forms/form.inputs';
import type { ImportOptions } from './import-options';

export type Imported = { readonly rows: readonly JsonObject[] } | { readonly values: JsonObject };

const PREVIEWED_ROWS = 100;

/** How what was read is saved, and what is said of it afterwards. */
export interface Plan {
  readonly change: Pick<SaveFormInput, 'values' | 'edits'>;
  /** For the form's own fields: how many get a value. */
  readonly count?: number;
  /** Puts an issue of the save in the file's terms. `before` are the values that the save started from. */
  readonly locate: (issue: Issue, before: Cells) => FileIssue;
  readonly answer: (stored: Cells) => Imported;
  /** The start of the answer, with numbers as text. */
  readonly preview: (stored: Cells, textOf: CellText) => JsonObject[];
}

export function tablePlan(
  context: RequestContext,
  formId: string,
  table: PlacedTable,
  taken: TakenFile,
  options: ImportOptions,
): Plan {
  const rows = taken.typedRows.map((row, index) => ({ ...row, _id: rowId(context, formId, options, index) }));
  const asStored = (values: Cells): Cells[] => {
    const stored = new Map(rowsOf(values, table).map((row) => [row._id, row]));
    return rows.map((row) => stored.get(row._id) ?? row);
  };
  const replaces = options.mode === 'replace';
  return {
    // Edits are applied to the form as it is when they are stored, so they cannot undo a simultaneous save.
    change: replaces
      ? { values: { [table.key]: rows } }
      : { edits: rows.map((value) => ({ kind: 'ADD_ROW', key: table.key, value })) },
    locate(issue, before) {
      const [, owner, row, key = ''] = /^(\w+)\[(\d+)\]\.(\w+)/.exec(issue.path ?? '') ?? [];
      const earlier = replaces ? 0 : rowsOf(before, table).length;
      return owner === table.key ? taken.locate(issue, Number(row) - earlier, key) : issue;
    },
    answer: (values) => ({ rows: asStored(values).map((row) => withoutIds(table.columns, row)) }),
    preview: (values, textOf) =>
      asStored(values)
        .slice(0, PREVIEWED_ROWS)
        .map((row) => withTexts(table.columns, row, textOf)),
  };
}

/** A blank in the file leaves what was typed. A cell that was imported as empty does not, since it was measured anew. */
export function fieldsPlan(top: FormLevel, { typedRows: [row = {}], emptied, locate }: TakenFile): Plan {
  const given = Object.entries(row).filter(
    ([key, value]) =>
      !sameJson(value, top.fields.get(key)?.empty ?? null) || emptied.some((cell) => cell.key === key),
  );
  return {
    change: { values: Object.fromEntries(given) },
    count: given.length,
    locate: (issue) => locate(issue, 0, issue.path ?? ''),
    answer: (stored) => ({ values: Object.fromEntries(given.map(([key]) => [key, stored[key] ?? null])) }),
    preview: (stored, textOf) => [
      withTexts(
        top,
        stored,
        textOf,
        given.map(([key]) => key),
      ),
    ],
  };
}

/** A repeated call must be the same save word for word, so its ids follow from its key. */
function rowId(
  { caller }: RequestContext,
  formId: string,
  { idempotencyKey }: ImportOptions,
  index: number,
): string {
  if (idempotencyKey === undefined) return randomUUID();
  const digest = sha256(JSON.stringify([caller.id, formId, index, idempotencyKey]));
  return digest.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

function withoutIds(level: FormLevel, row: Cells): JsonObject {
  const cells = level.inOrder.map((field) => {
    const { key, columns } = field;
    if (!Object.hasOwn(row, key)) return [key, field.empty];
    return [key, columns ? rowsOf(row, field).map((inner) => withoutIds(columns, inner)) : row[key]];
  });
  return Object.fromEntries(cells) as JsonObject;
}

/** Entered numbers are not padded, so that they can be held against the file. */
function withTexts(level: FormLevel, row: Cells, textOf: CellText, keys?: readonly string[]): JsonObject {
  const fields = level.inOrder.filter(({ key }) => keys?.includes(key) ?? true);
  const shown = (field: PlacedField): Json => {
    if (!Object.hasOwn(row, field.key) || field.columns) return field.empty;
    return isFormula(field) ? (textOf(row, field) ?? cellOf(row, field)) : typedOf(row, field);
  };
  return Object.fromEntries(fields.map((field) => [field.key, shown(field)]));
}
