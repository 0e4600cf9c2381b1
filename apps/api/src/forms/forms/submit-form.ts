import {
  blocksSubmitting,
  failedConditions,
  isMissing,
  Refusal,
  refuseIfAny,
  saveValues,
} from '@benchform/form-engine';
import { checkedReferences } from '../../lab/references/check-references';
import type { RequestContext } from '../../platform/graphql/request-context';
import { newRowId } from '../../templates/versions/row-id';
import { changeForm } from './change-form';
import { expectNotArchived, expectRevision } from './form-rules';
import type { FullForm } from './form.model';

export function submitForm(
  context: RequestContext,
  id: string,
  baseRevision?: number | null,
): Promise<FullForm> {
  return changeForm(context, id, {}, async (form, version, db) => {
    expectNotArchived(form);
    if (form.status === 'SUBMITTED') throw new Refusal('INVALID_STATE', 'The form is already submitted.');
    expectRevision(form, baseRevision);
    // Calculated afresh, as on the screen: what a draft stores may be a result that has since been corrected.
    const current = form.content.values;
    const { values, issues, changes, removedRowIds } = saveValues(
      version,
      { current, isSubmitted: true },
      newRowId,
    );
    const [blocking, undecided] = [issues.filter(blocksSubmitting), failedConditions(version, values)];
    const why = blocking.some(isMissing)
      ? 'The form is not complete.'
      : undecided.length > 0
        ? 'A condition cannot be calculated.'
        : 'A check has failed.';
    refuseIfAny('BAD_USER_INPUT', why, [...undecided, ...blocking]);

    const submitted = { kind: 'STATUS', oldValue: form.status, newValue: 'SUBMITTED' } as const;
    const references = await checkedReferences(db, version, values, current);
    return {
      status: 'SUBMITTED',
      changes: [submitted, ...changes],
      content: { values, issues },
      removedRowIds,
      references,
    };
  });
}
