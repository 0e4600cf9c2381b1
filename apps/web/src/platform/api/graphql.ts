import { print } from '@0no-co/graphql.web';
import { initGraphQLTada, type TadaDocumentNode } from 'gql.tada';
import { noteSignInExpired } from '../session/session';
import type { introspection } from './generated/schema';
import { hasCode, type Patience, request } from './request';

export type { ResultOf, VariablesOf } from 'gql.tada';

/** Gives an operation its types, from the server's committed schema. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { JSON: unknown; DateTime: string };
}>();

export async function send<Result, Variables>(
  operation: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  patience?: Patience,
): Promise<Result> {
  try {
    return (await request<{ data: Result }>('/graphql', { query: print(operation), variables }, patience))
      .data;
  } catch (error) {
    if (hasCode(error, 'UNAUTHENTICATED')) noteSignInExpired();
    throw error;
  }
}
