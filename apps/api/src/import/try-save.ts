import {
  blocksSubmitting,
  type Cells,
  type CompiledVersion,
  Refusal,
  refuseIfAny,
  saveValues,
} from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import type { Queries } from '../database/database';
import type { SaveFormInput } from '../forms/form.inputs';
import type { FullForm } from '../forms/form.model';
import { expectNotArchived } from '../forms/form-rules';
import { rewindForm } from '../history/form-at-revision';
import { checkedReferences } from '../references/check-references';

/** The values that `saveForm` would store, or its refusal. */
export async function trySave(
  db: Queries,
  version: CompiledVersion,
  form: FullForm,
  input: SaveFormInput,
): Promise<Cells> {
  expectNotArchived(form);
  const revision = input.baseRevision ?? form.revision;
  if (revision > form.revision)
    throw new Refusal(
      'BAD_USER_INPUT',
      `The form has no revision ${revision}. It is at revision ${form.revision}.`,
    );
  const current = form.content.values;
  const base = revision < form.revision ? (await rewindForm(db, version, form, revision)).values : undefined;
  const { values, issues } = saveValues(version, { ...input, current, base }, randomUUID);
  await checkedReferences(db, version, values, current);
  if (form.status === 'SUBMITTED')
    refuseIfAny('BAD_USER_INPUT', 'A submitted form must stay complete.', issues.filter(blocksSubmitting));
  return values;
}
