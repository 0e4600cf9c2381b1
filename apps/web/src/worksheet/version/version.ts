import { type CompiledVersion, compileVersion } from '@benchform/form-engine';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { toFields, VERSION_FIELDS } from './fields';

const VERSION = graphql(
  `
    query Version($id: ID!) {
      templateVersion(id: $id) {
        id
        number
        status
        revision
        publishedAt
        publishedBy {
          label
        }
        ...VersionFields
      }
    }
  `,
  [VERSION_FIELDS],
);

/** Compiled here by the same engine as on the server, which gives its issues and its formulas' types. */
export type Version = Omit<NonNullable<ResultOf<typeof VERSION>['templateVersion']>, 'fields'> & {
  readonly compiled: CompiledVersion;
};

export type Numbered = Pick<Version, 'id' | 'number'>;

export async function readVersion(id: string): Promise<Version | null> {
  const { templateVersion } = await send(VERSION, { id });
  if (!templateVersion) return null;
  const { fields, ...version } = templateVersion;
  return { ...version, compiled: compileVersion(toFields(fields)) };
}

export function useVersion(id: string): UseQueryResult<Version | null> {
  return useQuery({ queryKey: ['version', id], queryFn: () => readVersion(id), structuralSharing: false });
}
