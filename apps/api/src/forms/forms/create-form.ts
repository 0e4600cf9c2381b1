import { type CompiledVersion, startForm } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { checkedReferences } from '../../lab/references/check-references';
import type { Queries } from '../../platform/database/database';
import { refuseOn } from '../../platform/database/errors';
import { Prisma } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { notFound } from '../../platform/http/refusals';
import { compiledVersion } from '../../templates/versions/compiled-versions';
import { loadVersion } from '../../templates/versions/find-versions';
import { expectAllowed } from '../../templates/versions/lock-version';
import { newRowId } from '../../templates/versions/row-id';
import type { Version } from '../../templates/versions/version.model';
import type { CreateFormInput } from './form.inputs';
import type { FullForm } from './form.model';
import { keyedCall, type KeyedCall, repeatedCall, unlessRepeated } from './idempotency';
import { serialise, storeRevision } from './store-revision';

export function createForm(context: RequestContext, input: CreateFormInput): Promise<FullForm> {
  const { db, caller } = context;
  const name = optionalText('name', input.name);
  const call = keyedCall(context, 'createForm', input);

  return unlessRepeated(db, call, async () => {
    const repeated = await repeatedCall(db, call);
    if (repeated) return repeated;
    const version = (await loadVersion(context, input.versionId)) ?? notFound('version');
    expectAllowed(version, 'startForm');
    const { compiled } = await compiledVersion(context, version);
    return insertForm(db, { version, compiled, actorId: caller.id, name, values: input.values, call });
  });
}

export interface NewForm {
  readonly version: Version;
  readonly compiled: CompiledVersion;
  readonly actorId: string;
  readonly name?: string | null;
  readonly values?: unknown;
  readonly call?: KeyedCall;
}

export async function insertForm(
  db: Queries,
  { version, compiled, actorId, name = null, values, call }: NewForm,
): Promise<FullForm> {
  const { changes, ...content } = startForm(compiled, values, newRowId);
  const references = await checkedReferences(db, compiled, content.values, {});
  const { cells, issues, byteSize, flag } = serialise(content);
  const insert = Prisma.sql`
    INSERT INTO form (id, template_id, version_id, name, cells, issues, byte_size, flag, created_by_id)
    SELECT ${randomUUID()}::uuid, id, ${version.id}::uuid, coalesce(${name}, name), ${cells}::json, ${issues}::json,
           ${byteSize}, ${flag}::severity, ${actorId}::uuid
    FROM form_template WHERE id = ${version.templateId}::uuid`;
  const indexed = { templateId: version.templateId, after: { version: compiled, values: content.values } };
  const form = await storeRevision(db, insert, {
    actorId,
    reason: null,
    changes,
    references,
    values: indexed,
    call,
  }).catch(refuseOn('check', 'INVALID_STATE', `Version ${version.number} is no longer published.`));
  return { ...(form ?? notFound('version')), content };
}
