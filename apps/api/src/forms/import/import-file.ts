import { type Cells, cellTextsOf, type JsonObject, Refusal } from '@benchform/form-engine';
import {
  type FileIssue,
  type FileOutline,
  type ReadOptions,
  readFields,
  readTable,
} from '@benchform/spreadsheets';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { readFormToChange } from '../forms/find-forms';
import { expectReasonIfSubmitted } from '../forms/form-rules';
import type { SaveFormInput } from '../forms/form.inputs';
import type { Form } from '../forms/form.model';
import { keyedCall, repeatedCall } from '../forms/idempotency';
import { saveForm, upgradedMeanwhile, workOutSave } from '../forms/save-form';
import { exportedColumns, findTarget } from './find-target';
import { historyReason } from './history-reason';
import { readOptions } from './import-options';
import { fieldsPlan, type Imported, tablePlan } from './plans';
import { recallMapping, rememberMapping } from './remembered-mapping';

export interface Address {
  readonly id: string;
  /** The table's. Without it, the file goes into the form's own fields. */
  readonly key?: string;
  readonly query: Record<string, unknown>;
}

type ImportAnswer = { readonly issues: readonly FileIssue[]; readonly file: FileOutline } & (
  | (Imported & { readonly preview?: readonly JsonObject[] })
  | { readonly code: 'BAD_USER_INPUT'; readonly message: string }
);

/** A file that cannot be taken is an answer with a `code`. Any other refusal is thrown. */
export async function importInto(
  context: RequestContext,
  address: Address,
  sent: Uint8Array,
): Promise<ImportAnswer> {
  const { db } = context;
  const target = await findTarget(context, address.id, address.key);
  const { formId, table, version } = target;
  const options = readOptions(address.query, table?.columns ?? version.top);
  const bytes = Buffer.from(sent.buffer, sent.byteOffset, sent.length);
  const remembered = options.remember ? await recallMapping(db, target) : undefined;
  const how: ReadOptions = {
    ...options,
    remembered,
    exportedColumns: (...origin) => exportedColumns(context, target, ...origin),
  };
  const reading = await (table ? readTable(bytes, table, how) : readFields(bytes, version.top, how));
  const { issues, outline: file, taken } = reading;
  if (!taken) return notTaken(issues, file);

  const plan = table ? tablePlan(context, formId, table, taken, options) : fieldsPlan(version.top, taken);
  const input: SaveFormInput = {
    formId,
    baseRevision: options.baseRevision,
    idempotencyKey: options.idempotencyKey,
    reason: historyReason(reading, taken, options, plan.count),
    ...plan.change,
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
    return notTaken(
      [...error.issues.map((issue) => plan.locate(issue, form.content.values)), ...issues],
      file,
    );
  }
  if (options.remember && !options.dryRun && options.columns?.size)
    await rememberMapping(db, target, taken.toRemember);

  const preview = options.dryRun ? plan.preview(values, cellTextsOf(version, values)) : undefined;
  return { ...plan.answer(values), preview, issues, file };
}

function notTaken(issues: readonly FileIssue[], file: FileOutline): ImportAnswer {
  const more = issues.filter(({ severity }) => severity === 'ERROR').length - 1;
  const message = `Nothing was imported. ${issues[0]?.message}${more > 0 ? ` (and ${more} more)` : ''}`;
  return { code: 'BAD_USER_INPUT', message, issues, file };
}
