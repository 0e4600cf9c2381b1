import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import type { StoredForm } from '../autosave/stored-form';

const NAMED = graphql(`
  fragment Named on NamedThing {
    id
    type
    name
    externalId
    revision
  }
`);
const SIGNATURES = graphql(
  `
    query Signatures($id: ID!) {
      form(id: $id) {
        signableAs
        namedHash
        named {
          ...Named
        }
        signatures {
          id
          meaning
          signerName
          signedAt
          revision
          contentHash
          namedHash
          supersededBy
          changedSince {
            signed {
              ...Named
            }
            now {
              ...Named
            }
          }
        }
      }
    }
  `,
  [NAMED],
);

export type Named = ResultOf<typeof NAMED>;
export type Signed = NonNullable<ResultOf<typeof SIGNATURES>['form']>;
export type Signature = Signed['signatures'][number];
export type NamedChange = Signature['changedSince'][number];
export type Meaning = Signature['meaning'];

/** Others sign, and rename what the form names, without making a revision, so nothing else would bring the news. */
const LOOK_AGAIN_MS = 30_000;

/** A draft has none, and is not asked about. */
export function useSignatures({ id, revision, status }: StoredForm): UseQueryResult<Signed | null> {
  return useQuery({
    queryKey: ['signatures', id, revision],
    queryFn: async () => (await send(SIGNATURES, { id })).form,
    enabled: status === 'SUBMITTED',
    refetchInterval: LOOK_AGAIN_MS,
  });
}
