import { Refusal } from '@benchform/form-engine';
import type { Caller } from '../../platform/caller';
import type { Queries } from '../../platform/database/database';
import { batched, groupBy, type Loader } from '../../platform/graphql/loaders';
import { ACTS_AS } from '../../platform/roles';
import type { Form } from '../forms/form.model';
import { didTheWork, readSignatures } from './find-signatures';
import type { Signature, SignatureMeaning } from './signature.model';

const MEANINGS: readonly SignatureMeaning[] = ['PERFORMED', 'REVIEWED', 'APPROVED'];

/** How a caller stands to one form. */
interface Standing {
  readonly caller: Caller;
  readonly form: Form;
  readonly isPerson: boolean;
  readonly didTheWork: boolean;
  readonly signatures: readonly Signature[];
  /** The ids of the caller's signatures since which something that the form names has changed. */
  readonly outdated: ReadonlySet<string>;
}

export async function standings(db: Queries, caller: Caller, forms: readonly Form[]): Promise<Standing[]> {
  const ids = forms.map(({ id }) => id);
  const isPerson = (await db.user.count({ where: { id: caller.id } })) > 0;
  const own = await db.$queryRaw<
    { id: string }[]
  >`SELECT id FROM form WHERE id = ANY (${ids}::uuid[]) AND ${didTheWork(caller.id)}`;
  const signaturesOf = groupBy(await readSignatures(db, ids), ({ formId }) => formId);
  const changed = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM signature WHERE form_id = ANY (${ids}::uuid[]) AND signer_id = ${caller.id}::uuid AND named <> named_by(form_id)`;
  const outdated = new Set(changed.map(({ id }) => id));
  return forms.map((form) => ({
    caller,
    form,
    isPerson,
    didTheWork: own.some(({ id }) => id === form.id),
    signatures: signaturesOf(form.id),
    outdated,
  }));
}

/** Why they cannot sign with this meaning, if they cannot. */
export function obstacleTo(
  meaning: SignatureMeaning,
  { caller, form, isPerson, didTheWork, signatures, outdated }: Standing,
): Refusal | undefined {
  const [role, word] = [meaning === 'PERFORMED' ? 'TECHNICIAN' : 'REVIEWER', meaning.toLowerCase()] as const;
  if (!isPerson) return new Refusal('FORBIDDEN', 'Only a person can sign, and never an API token.');
  if (!ACTS_AS[caller.role].includes(role))
    return new Refusal(
      'FORBIDDEN',
      `Signing as ${word} needs the ${role} role, and yours is ${caller.role}.`,
    );
  if (form.archived) return new Refusal('INVALID_STATE', 'The form is archived. Unarchive it first.');
  if (form.status !== 'SUBMITTED')
    return new Refusal('INVALID_STATE', 'Only a submitted form can be signed.');
  if (meaning !== 'PERFORMED' && didTheWork)
    return new Refusal(
      'FORBIDDEN',
      `You entered values in this form or signed it as performed, so someone else must sign it as ${word}.`,
    );
  const standing = signatures.filter(
    ({ signerId, supersededBy }) => signerId === caller.id && supersededBy === null,
  );
  if (standing.some((own) => own.meaning === meaning && !outdated.has(own.id)))
    return new Refusal('INVALID_STATE', `You have already signed this form as ${word}.`);
  if (meaning === 'PERFORMED' && standing.some((own) => own.meaning !== 'PERFORMED'))
    return new Refusal(
      'INVALID_STATE',
      'You have reviewed or approved this form, so you cannot also sign it as performed.',
    );
  return undefined;
}

export const loadOpenMeanings: Loader<Form, SignatureMeaning[]> = batched(
  async ({ db, caller }, forms: Form[]) =>
    (await standings(db, caller, forms)).map((standing) =>
      MEANINGS.filter((meaning) => !obstacleTo(meaning, standing)),
    ),
);
