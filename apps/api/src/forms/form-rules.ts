import { error, Refusal } from '@benchform/form-engine';
import type { Form } from './form.model';

export function expectNotArchived(form: Form): void {
  if (form.archived)
    throw new Refusal('INVALID_STATE', 'The form is archived, and so read-only. Unarchive it first.');
}

export function expectReasonIfSubmitted(form: Form, reason: string | null): void {
  if (form.status !== 'SUBMITTED' || reason !== null) return;
  const message = 'The form is submitted, so changing it needs a `reason`.';
  throw new Refusal('BAD_USER_INPUT', message, [error('REASON_REQUIRED', message)]);
}
