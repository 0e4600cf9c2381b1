import { Refusal } from '@benchform/form-engine';
import { badInput } from '../../platform/http/refusals';
import type { Form } from './form.model';

export function expectNotArchived(form: Form): void {
  if (form.archived)
    throw new Refusal('INVALID_STATE', 'The form is archived, and so read-only. Unarchive it first.');
}

export function expectReasonIfSubmitted(form: Form, reason: string | null): void {
  if (form.status !== 'SUBMITTED' || reason !== null) return;
  throw badInput('REASON_REQUIRED', 'The form is submitted, so changing it needs a `reason`.');
}

/** A caller who names no revision takes the form as it is. */
export function expectRevision(form: Form, seen: number | null | undefined): void {
  if (seen != null && seen !== form.revision)
    throw new Refusal(
      'CONFLICT',
      `The form has changed: it is at revision ${form.revision}, not ${seen}. Look at it again first.`,
    );
}
