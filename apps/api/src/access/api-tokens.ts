import { readUuid } from '@benchform/form-engine';
import type { ApiToken } from '../database/generated/client';
import type { Page, PageArgs } from '../graphql/paging';
import type { RequestContext } from '../graphql/request-context';
import { requiredText } from '../graphql/text-input';
import { notFound } from '../http/refusals';
import { apiTokenList, type CreateApiTokenInput, type NewApiToken } from './api-token.model';
import { newSecret, sha256 } from './secrets';

export async function createApiToken(
  { db, caller }: RequestContext,
  { name, role }: CreateApiTokenInput,
): Promise<NewApiToken> {
  const secret = newSecret('bf');
  const apiToken = { create: { role, secretHash: sha256(secret), createdById: caller.id } };
  const { id } = await db.actor.create({ data: { name: requiredText('name', name), apiToken } });
  return { id, secret };
}

export async function revokeApiToken({ db }: RequestContext, sentId: string): Promise<string> {
  const id = readUuid(sentId) ?? notFound('token');
  const { count } = await db.apiToken.updateMany({
    where: { id, revokedAt: null },
    data: { revokedAt: new Date() },
  });
  return count > 0 || (await db.apiToken.count({ where: { id } })) > 0 ? id : notFound('token');
}

export function listApiTokens({ db }: RequestContext, page: PageArgs): Promise<Page<ApiToken>> {
  return apiTokenList.page(
    page,
    (take, after) => db.apiToken.findMany({ where: { seq: { gt: after } }, orderBy: { seq: 'asc' }, take }),
    () => db.apiToken.count(),
  );
}
