import { graphql, type ResultOf, send } from '../../platform/api/graphql';

const CASES = graphql(`
  query TestCases($id: ID!) {
    templateVersion(id: $id) {
      testCases {
        id
        name
        values
        expected {
          path
          value
        }
        failures {
          path
          message
        }
      }
    }
  }
`);

export type SavedCase = NonNullable<ResultOf<typeof CASES>['templateVersion']>['testCases'][number];

export async function readTestCases(id: string): Promise<SavedCase[]> {
  return (await send(CASES, { id })).templateVersion?.testCases ?? [];
}
