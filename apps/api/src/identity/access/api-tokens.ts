import { error, readUuid, Refusal } from '@benchform/form-engine';
import type { ApiToken } from '../../platform/database/generated/client';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { requiredText } from '../../platform/graphql/text-input';
import { notFound } from '../../platform/http/refusals';
import { changesBetween } from '../audit/changes';
import { record } from '../audit/record';
import { apiTokenList, type CreateApiTokenInput, type NewApiToken } from './api-token.model';
import { newSecret, sha256 } from './secrets';

export function createApiToken(
  { db, caller }: RequestContext,
  input: CreateApiTokenInput,
): Promise<NewApiToken> {
  const { role, expiresAt } = input;
  const name = requiredText('name', input.name);
  if (expiresAt && expiresAt <= new Date()) {
    const message = 'The expiry must be in the future.';
    throw new Refusal('BAD_USER_INPUT', message, [error('OUT_OF_RANGE', message, 'expiresAt')]);
  }
  const secret = newSecret('bf');
  const apiToken = { create: { role, expiresAt, secretHash: sha256(secret), createdById: caller.id } };
  return db.$transaction(async (tx) => {
    const { id } = await tx.actor.create({ data: { name, apiToken } });
    const changes = changesBetween({}, { role, expiresAt: expiresAt?.toISOString() });
    await record(tx, caller, 'token.created', { id, name }, { changes });
    return { id, secret };
  });
}

export function revokeApiToken({ db, caller }: RequestContext, sentId: string): Promise<string> {
  const id = readUuid(sentId) ?? notFound('token');
  return db.$transaction(async (tx) => {
    const { actor } =
      (await tx.apiToken.findUnique({ where: { id }, include: { actor: true } })) ?? notFound('token');
    const { count } = await tx.apiToken.updateMany({
      where: { id, revokedAt: null },
      data: { revokedAt: new Date() },
    });
    if (count > 0) await record(tx, caller, 'token.revoked', actor);
    return id;
  });
}

export function listApiTokens({ db }: RequestContext, page: PageArgs): Promise<Page<ApiToken>> {
  return apiTokenList.page(
    page,
    (take, after) => db.apiToken.findMany({ where: { seq: { gt: after } }, orderBy: { seq: 'asc' }, take }),
    () => db.apiToken.count(),
  );
}
