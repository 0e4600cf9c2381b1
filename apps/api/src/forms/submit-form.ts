import { blocksSubmitting, Refusal, refuseIfAny } from '@benchform/form-engine';
import type { RequestContext } from '../graphql/request-context';
import { changeForm } from './change-form';
import { expectNotArchived } from './form-rules';
import type { FullForm } from './form.model';

export function submitForm(
  context: RequestContext,
  id: string,
  baseRevision?: number | null,
): Promise<FullForm> {
  return changeForm(context, id, {}, (form) => {
    expectNotArchived(form);
    if (form.status === 'SUBMITTED') throw new Refusal('INVALID_STATE', 'The form is already submitted.');
    if (baseRevision != null && baseRevision !== form.revision) {
      throw new Refusal(
        'CONFLICT',
        `The form has changed: it is at revision ${form.revision}, not ${baseRevision}. Look at it again first.`,
      );
    }
    refuseIfAny('BAD_USER_INPUT', 'The form is not complete.', form.content.issues.filter(blocksSubmitting));
    return {
      status: 'SUBMITTED',
      changes: [{ kind: 'STATUS', oldValue: form.status, newValue: 'SUBMITTED' }],
    };
  });
}
