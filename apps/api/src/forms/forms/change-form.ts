import {
  type Change,
  type CompiledVersion,
  type Evaluation,
  readUuid,
  type Reference,
} from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';
import { readFormToChange } from './find-forms';
import type { Form, FullForm } from './form.model';
import { type KeyedCall, repeatedCall, unlessRepeated } from './idempotency';
import { serialise, storeRevision } from './store-revision';

/** What is absent stays as it is. With no changes, nothing is stored. */
export interface NextRevision extends Partial<Pick<Form, 'name' | 'status' | 'archived'>> {
  readonly changes: readonly Change[];
  readonly content?: Evaluation;
  readonly removedRowIds?: readonly string[];
  readonly references?: readonly Reference[];
  /** The version that `content` is on, when that is another. */
  readonly upgrade?: { readonly id: string; readonly compiled: CompiledVersion };
}

/** It may be called twice, the second time in a transaction, so it reads through `db` and writes nothing. */
type Decide = (form: FullForm, version: CompiledVersion, db: Queries) => NextRevision | Promise<NextRevision>;

/**
 * The one way in which a form changes. Usually that is a read and a write that holds only if the revision
 * is still the same. When another save got in between, the work is redone under the form's lock.
 */
export function changeForm(
  context: RequestContext,
  formId: string,
  { reason = null, call }: { readonly reason?: string | null; readonly call?: KeyedCall },
  decide: Decide,
): Promise<FullForm> {
  const id = readUuid(formId) ?? notFound('form');
  // Kept for the second attempt, which should not wait for another connection while it holds one.
  const versions = new Map<string, CompiledVersion>();

  const attempt = async (db: Queries): Promise<FullForm | undefined> => {
    // The form is read before the key, so a twin of this call shows up in the key or in a lost race.
    const form = await readFormToChange(db, id, context.smallFormsOnly);
    const repeated = await repeatedCall(db, call);
    if (repeated) return repeated;

    const version = versions.get(form.versionId) ?? (await compiledVersionOf(context, form));
    versions.set(form.versionId, version);
    const next = await decide(form, version, db);
    if (next.changes.length === 0) {
      // Repeated later, after others have changed the form, this call must still do nothing.
      if (call) await db.idempotencyKey.create({ data: { ...call, formId: id } });
      return form;
    }
    const stored = await storeRevision(db, update(form, next), {
      ...next,
      actorId: context.caller.id,
      reason,
      call,
      values: next.content && {
        templateId: form.templateId,
        before: { version, values: form.content.values },
        after: { version: next.upgrade?.compiled ?? version, values: next.content.values },
      },
      left: next.upgrade && { versionId: form.versionId, values: form.content.values },
    });
    return stored && { ...stored, content: next.content ?? form.content };
  };

  const attemptUnderLock = (): Promise<FullForm> =>
    context.db.$transaction(async (tx) => {
      await tx.$queryRaw`SELECT 1 FROM form WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
      const form = await attempt(tx);
      if (!form) throw new Error('A locked form was changed by another transaction');
      return form;
    });

  return unlessRepeated(context.db, call, async () => (await attempt(context.db)) ?? attemptUnderLock());
}

function update(form: Form, next: NextRevision): Prisma.Sql {
  const { name = form.name, status = form.status, archived = form.archived } = next;
  const content = next.content && serialise(next.content);
  const setContent =
    content &&
    Prisma.sql`, cells = ${content.cells}::json, issues = ${content.issues}::json, byte_size = ${content.byteSize},
               flag = ${content.flag}::severity${next.upgrade ? Prisma.sql`, version_id = ${next.upgrade.id}::uuid` : Prisma.empty}`;
  return Prisma.sql`
    UPDATE form
    SET revision = revision + 1, updated_at = greatest(updated_at, clock_timestamp()),
        name = ${name}, status = ${status}::form_status, archived = ${archived}${setContent ?? Prisma.empty}
    WHERE id = ${form.id}::uuid AND revision = ${form.revision}`;
}
