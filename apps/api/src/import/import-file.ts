import {
  type Cells,
  type FormLevel,
  type Issue,
  type JsonObject,
  Refusal,
  rowsOf,
} from '@benchform/form-engine';
import { type FileIssue, type FileOutline, readTable, type TakenFile } from '@benchform/spreadsheets';
import { randomUUID } from 'node:crypto';
import { sha256 } from '../access/secrets';
import { readFormToChange } from '../forms/find-forms';
import { expectReasonIfSubmitted } from '../forms/form-rules';
import type { SaveFormInput } from '../forms/form.inputs';
import type { Form } from '../forms/form.model';
import { keyedCall, repeatedCall } from '../forms/idempotency';
import { saveForm, upgradedMeanwhile, workOutSave } from '../forms/save-form';
import type { RequestContext } from '../graphql/request-context';
import { optionalText } from '../graphql/text-input';
import { exportedColumns, findTarget } from './find-target';
import { historyReason } from './history-reason';
import { type ImportOptions, readOptions } from './import-options';
import { recallMapping, rememberMapping } from './remembered-mapping';

type ImportAnswer = { readonly issues: readonly FileIssue[]; readonly file: FileOutline } & (
  { readonly rows: readonly JsonObject[] } | { readonly code: 'BAD_USER_INPUT'; readonly message: string }
);

/** A file that cannot be taken is an answer with a `code`. Any other refusal is thrown. */
export async function importInto(
  context: RequestContext,
  address: { readonly id: string; readonly key: string; readonly query: Record<string, unknown> },
  sent: Uint8Array,
): Promise<ImportAnswer> {
  const { db } = context;
  const target = await findTarget(context, address.id, address.key);
  const { formId, table, version } = target;
  const options = readOptions(address.query, table);
  const bytes = Buffer.from(sent.buffer, sent.byteOffset, sent.length);
  const remembered = options.remember ? await recallMapping(db, target) : undefined;
  const reading = await readTable(bytes, table, {
    ...options,
    remembered,
    exportedColumns: (...origin) => exportedColumns(context, target, ...origin),
  });
  const { issues, outline: file, taken } = reading;
  if (!taken) return notTaken(issues, file);

  const rows = taken.rows.map((row, index) => ({ ...row, _id: rowId(context, formId, options, index) }));
  const input: SaveFormInput = {
    formId,
    baseRevision: options.baseRevision,
    idempotencyKey: options.idempotencyKey,
    reason: historyReason(reading, taken, options),
    // Edits are applied to the form as it is when they are stored, so they cannot undo a simultaneous save.
    ...(options.mode === 'replace'
      ? { values: { [table.key]: rows } }
      : { edits: rows.map((value) => ({ kind: 'ADD_ROW', key: table.key, value })) }),
  };

  const form = await readFormToChange(db, formId, context.smallFormsOnly);
  const repeated = await repeatedCall(db, keyedCall(context, 'saveForm', input));
  const expectSameForm = (now: Form): void => {
    if (now.versionId !== target.versionId) throw upgradedMeanwhile();
    // The save always has a reason, since it says that this was an import. An amendment needs the user's own.
    if (!now.archived) expectReasonIfSubmitted(now, optionalText('reason', options.reason));
  };
  if (!repeated) expectSameForm(form);

  let values: Cells;
  try {
    values =
      repeated?.content.values ??
      (
        await (options.dryRun
          ? workOutSave(context, db, form, version, input)
          : saveForm(context, input, expectSameForm))
      ).content.values;
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'BAD_USER_INPUT' || error.issues.length === 0)
      throw error;
    const before = options.mode === 'replace' ? 0 : rowsOf(form.content.values, table).length;
    return notTaken(
      [...error.issues.map((issue) => inFile(issue, table.key, before, taken)), ...issues],
      file,
    );
  }
  if (options.remember && !options.dryRun && options.columns?.size)
    await rememberMapping(db, target, taken.toRemember);

  const stored = new Map(rowsOf(values, table).map((row) => [row._id, row]));
  return { rows: rows.map((row) => withoutIds(table.columns, stored.get(row._id) ?? row)), issues, file };
}

function notTaken(issues: readonly FileIssue[], file: FileOutline): ImportAnswer {
  const more = issues.filter(({ severity }) => severity === 'ERROR').length - 1;
  const message = `Nothing was imported. ${issues[0]?.message}${more > 0 ? ` (and ${more} more)` : ''}`;
  return { code: 'BAD_USER_INPUT', message, issues, file };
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

/** The save counts the rows that were there `before` too. */
function inFile(issue: Issue, tableKey: string, before: number, { locate }: TakenFile): FileIssue {
  const [, owner, row, key = ''] = /^(\w+)\[(\d+)\]\.(\w+)/.exec(issue.path ?? '') ?? [];
  return owner === tableKey ? locate(issue, Number(row) - before, key) : issue;
}

function withoutIds(level: FormLevel, row: Cells): JsonObject {
  const cells = level.inOrder.map((field) => {
    const { key, columns } = field;
    if (!Object.hasOwn(row, key)) return [key, field.empty];
    return [key, columns ? rowsOf(row, field).map((inner) => withoutIds(columns, inner)) : row[key]];
  });
  return Object.fromEntries(cells) as JsonObject;
}
