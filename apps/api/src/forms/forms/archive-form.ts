import { Refusal } from '@benchform/form-engine';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { changeForm } from './change-form';
import type { FullForm } from './form.model';

export function setFormArchived(
  context: RequestContext,
  id: string,
  archived: boolean,
  reason?: string | null,
): Promise<FullForm> {
  return changeForm(context, id, { reason: optionalText('reason', reason) }, (form) => {
    if (form.archived === archived)
      throw new Refusal('INVALID_STATE', `The form is ${archived ? 'already' : 'not'} archived.`);
    return { archived, changes: [{ kind: 'ARCHIVED', oldValue: form.archived, newValue: archived }] };
  });
}
