import {
  type CompiledVersion,
  error,
  type Evaluation,
  failedConditions,
  isMissing,
  Refusal,
  refuseIfAny,
  saveValues,
} from '@benchform/form-engine';
import { checkedReferences } from '../../lab/references/check-references';
import type { Queries } from '../../platform/database/database';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { newRowId } from '../../templates/versions/row-id';
import { rewindForm } from '../history/form-at-revision';
import { changeForm, type NextRevision } from './change-form';
import { expectNotArchived, expectReasonIfSubmitted } from './form-rules';
import type { SaveFormInput } from './form.inputs';
import type { Form, FullForm } from './form.model';
import { keyedCall } from './idempotency';

/** `expectFit` can refuse the form as it is at the moment of saving. */
export function saveForm(
  context: RequestContext,
  input: SaveFormInput,
  expectFit?: (form: Form) => void,
): Promise<FullForm> {
  const reason = optionalText('reason', input.reason);
  const call = keyedCall(context, 'saveForm', input);
  return changeForm(context, input.formId, { reason, call }, (form, version, db) => {
    expectFit?.(form);
    return workOutSave(context, db, form, version, input);
  });
}

export function upgradedMeanwhile(): Refusal {
  return new Refusal(
    'CONFLICT',
    'Nothing was saved: the form has since been upgraded to another version. Read it again.',
  );
}

/** What the save would store, or its refusal. It writes nothing. */
export async function workOutSave(
  context: RequestContext,
  db: Queries,
  form: FullForm,
  version: CompiledVersion,
  input: SaveFormInput,
): Promise<NextRevision & { readonly content: Evaluation }> {
  expectNotArchived(form);
  const baseRevision = input.baseRevision ?? form.revision;
  if (baseRevision < 1 || baseRevision > form.revision)
    throw new Refusal(
      'BAD_USER_INPUT',
      `The form has no revision ${baseRevision}. It is at revision ${form.revision}.`,
    );
  const base = baseRevision < form.revision ? await rewindForm(context, form, baseRevision, db) : undefined;
  if (base && base.versionId !== form.versionId) throw upgradedMeanwhile();

  const isSubmitted = form.status === 'SUBMITTED';
  const request = {
    current: form.content.values,
    base: base?.values,
    values: input.values,
    edits: input.edits,
    isSubmitted,
  };
  const { values, issues, changes, chosenRowIds, removedRowIds } = saveValues(version, request, newRowId);
  await expectNeverRemoved(db, form, chosenRowIds);
  const references = await checkedReferences(db, version, values, form.content.values);
  if (isSubmitted && changes.length > 0) {
    expectReasonIfSubmitted(form, optionalText('reason', input.reason));
    // Not its checks: a result that turns out to be out of specification must be recordable.
    refuseIfAny('BAD_USER_INPUT', 'A submitted form must stay complete.', [
      ...issues.filter(isMissing),
      ...failedConditions(version, values, form.content.values),
    ]);
  }
  return { changes, content: { values, issues }, removedRowIds, references };
}

/** A removed row's id in `values` means that the sender has not seen the removal. */
async function expectNeverRemoved(db: Queries, form: Form, rowIds: readonly string[]): Promise<void> {
  if (rowIds.length === 0) return;
  const removed = await db.$queryRaw<{ id: string }[]>`
    SELECT row_id AS id FROM removed_row WHERE form_id = ${form.id}::uuid AND row_id = ANY (${rowIds}::uuid[])`;
  const issues = removed.map(({ id }) =>
    error('CONFLICT', `The row ${id} has been removed. To bring it back, use ADD_ROW.`),
  );
  refuseIfAny('CONFLICT', 'Nothing was saved.', issues);
}
