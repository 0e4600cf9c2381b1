import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText, requiredText } from '../../platform/graphql/text-input';
import { changeForm } from './change-form';
import { expectNotArchived, expectReasonIfSubmitted } from './form-rules';
import type { FullForm } from './form.model';

export function renameForm(
  context: RequestContext,
  id: string,
  sentName: string,
  sentReason?: string | null,
): Promise<FullForm> {
  const name = requiredText('name', sentName);
  const reason = optionalText('reason', sentReason);
  return changeForm(context, id, { reason }, (form) => {
    expectNotArchived(form);
    if (name === form.name) return { changes: [] };
    expectReasonIfSubmitted(form, reason);
    return { name, changes: [{ kind: 'NAME', oldValue: form.name, newValue: name }] };
  });
}
