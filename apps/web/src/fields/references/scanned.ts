import type { Field } from '@benchform/form-engine';
import { graphql, send } from '../../platform/api/graphql';
import { describeTarget } from './targets';

const BY_OUTSIDE_ID = graphql(`
  query ByOutsideId($externalId: String!, $kind: String) {
    labObjects(filter: { externalId: $externalId, kind: $kind }, first: 2) {
      nodes {
        id
        name
        externalId
      }
    }
  }
`);

/** The one lab object that has this outside id, or that a cell shows as this text. A near match is never taken. */
export async function findScanned(typed: string, { objectKind: kind }: Field): Promise<string | undefined> {
  const text = typed.trim();
  const withId = async (
    externalId: string,
  ): Promise<{ id: string; name: string; externalId: string | null }[]> =>
    (await send(BY_OUTSIDE_ID, { externalId, kind })).labObjects.nodes;
  const inBrackets = /\(([^()]+)\)$/.exec(text)?.[1];
  let found = await withId(text);
  if (found.length === 0 && inBrackets)
    found = (await withId(inBrackets)).filter((object) => describeTarget(object) === text);
  return found.length === 1 ? found[0]?.id : undefined;
}
