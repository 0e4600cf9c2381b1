import { readUuid, Refusal, withoutDigits } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { proveIdentity } from '../../identity/sign-in/prove-identity';
import type { Queries } from '../../platform/database/database';
import { refuseOn } from '../../platform/database/errors';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';
import { readFullForms } from '../forms/find-forms';
import { expectRevision } from '../forms/form-rules';
import type { Form } from '../forms/form.model';
import { contentHashOf, namedHashOf, signatureHashOf } from './hashes';
import { obstacleTo, standings } from './may-sign';
import { type NamedThing, readNamed } from './named';
import type { Signature, SignFormInput } from './signature.model';

export async function signForm(context: RequestContext, input: SignFormInput): Promise<Signature> {
  const { db, caller } = context;
  const { revision, meaning } = input;
  const formId = readUuid(input.formId) ?? notFound('form');

  /** Gives the form's latest signature, and what it names. */
  const expectSignable = async (
    queries: Queries,
    form: Form,
  ): Promise<{ previous?: Signature; named: NamedThing[]; namedHash: string }> => {
    const [standing = notFound('form')] = await standings(queries, caller, [form]);
    const obstacle = obstacleTo(meaning, standing);
    if (obstacle) throw obstacle;
    expectRevision(form, revision);
    const [named = []] = await readNamed(queries, [formId]);
    const namedHash = namedHashOf(named);
    if (namedHash !== (input.namedHash ?? namedHash))
      throw new Refusal('CONFLICT', 'Something that the form names has changed since you read it.');
    return { previous: standing.signatures.at(-1), named, namedHash };
  };

  const [form = notFound('form')] = await readFullForms(db, [formId]);
  // Once before the proof, which is slow and may be good for one use, and again under the form's lock.
  await expectSignable(db, form);
  await proveIdentity(context, input.proof);
  const { fields, top } = await compiledVersionOf(context, form);
  // Typed digits are covered by the entry's hash, so that this one can be worked out from `Form.values`.
  const contentHash = contentHashOf(fields, withoutDigits(top, form.content.values));

  return db.$transaction(async (tx) => {
    await tx.$queryRaw`SELECT 1 FROM form WHERE id = ${formId}::uuid FOR NO KEY UPDATE`;
    const { previous, named, namedHash } = await expectSignable(
      tx,
      await tx.form.findUniqueOrThrow({ where: { id: formId } }),
    );
    const [{ entryHash, ...signer } = notFound('form')] = await tx.$queryRaw<
      { entryHash: string; signerName: string; signedAt: Date }[]
    >`
      SELECT hash AS "entryHash", name AS "signerName", clock_timestamp()::timestamptz(3) AS "signedAt"
      FROM history_entry, actor WHERE form_id = ${formId}::uuid AND revision = ${revision} AND actor.id = ${caller.id}::uuid`;
    const signature = {
      id: randomUUID(),
      formId,
      revision,
      meaning,
      signerId: caller.id,
      ...signer,
      contentHash,
      namedHash,
    };
    const hash = signatureHashOf(
      { previous: previous?.hash ?? null, entryHash, formName: form.name },
      signature,
    );
    const stored = await tx.signature
      .create({ data: { ...signature, hash, named: named.map((thing) => ({ ...thing })) } })
      .catch(refuseOn('unique', 'INVALID_STATE', 'You have already signed this form as it is now.'));
    return { ...stored, supersededBy: null };
  });
}
