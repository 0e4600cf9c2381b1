import type { ReferenceType } from '@benchform/form-engine';
import { ID, Int, ObjectType } from '@nestjs/graphql';
import { ReferenceTypeEnum } from '../../lab/references/targets';
import type { Queries } from '../../platform/database/database';
import { Always, Maybe } from '../../platform/graphql/describe';
import { batched, groupBy, type Loader } from '../../platform/graphql/loaders';

/** `as_named` in the database makes these. */
@ObjectType({ description: 'Something that a form names, as it was at one time.' })
export class NamedThing {
  @Always(() => ID, 'What the field stores.') id!: string;
  @Always(() => ReferenceTypeEnum, 'What it is.') type!: ReferenceType;
  @Always(() => String, 'Its name or title.') name!: string;
  @Maybe(() => String, "A lab object's outside id.") externalId!: string | null;
  @Maybe(() => Int, 'The revision of a note or a note template, which `noteRevision` gives.') revision!:
    number | null;
  @Maybe(() => String, "SHA-256 of that revision, or of a file's bytes.") contentHash!: string | null;
}

@ObjectType({ description: 'Something that a form names, which has changed since a signature.' })
export class NamedChange {
  @Always(() => NamedThing, 'As it was signed.') signed!: NamedThing;
  @Always(() => NamedThing, 'As it is now.') now!: NamedThing;
}

/** For each form, all that it names now, in the order of the ids. */
export async function readNamed(db: Queries, formIds: readonly string[]): Promise<NamedThing[][]> {
  const found = await db.$queryRaw<{ named: NamedThing[] }[]>`
    SELECT named_by(id) AS named FROM unnest(${formIds}::uuid[]) WITH ORDINALITY AS wanted (id, place) ORDER BY place`;
  return found.map(({ named }) => named);
}

/** About what one takes as JSON. A form can name thousands, which a query's cost cannot know. */
const BYTES_EACH = 250;

export const loadNamed: Loader<string, NamedThing[]> = batched(async (context, formIds: string[]) => {
  const [size] = await context.db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM unnest(${formIds}::uuid[]) AS wanted (form_id) JOIN reference USING (form_id) WHERE is_current`;
  context.reserveBytes((size?.count ?? 0) * BYTES_EACH);
  return readNamed(context.db, formIds);
});

export const loadSigned: Loader<string, NamedThing[]> = batched(
  async ({ db, reserveBytes }, ids: string[]) => {
    const [size] = await db.$queryRaw<{ count: number | null }[]>`
    SELECT sum(jsonb_array_length(named))::int AS count FROM unnest(${ids}::uuid[]) AS wanted (id) JOIN signature USING (id)`;
    reserveBytes((size?.count ?? 0) * BYTES_EACH);
    const found = await db.$queryRaw<{ named: NamedThing[] }[]>`
    SELECT named FROM unnest(${ids}::uuid[]) WITH ORDINALITY AS wanted (id, place) JOIN signature USING (id) ORDER BY place`;
    return found.map(({ named }) => named);
  },
);

/** A list of forms asks this of every signature, so a thing that several of them name is looked up once. */
export const loadChangedSince: Loader<string, NamedChange[]> = batched(
  async ({ db, reserveBytes }, ids: string[]) => {
    const found = await db.$queryRaw<(NamedChange & { signatureIds: string[] })[]>`
    SELECT "signatureIds", signed, now
    FROM (SELECT signed, array_agg(id::text) AS "signatureIds" FROM signature, jsonb_array_elements(named) AS signed
          WHERE id = ANY (${ids}::uuid[]) GROUP BY signed) AS thing,
         as_named((signed ->> 'id')::uuid) AS now
    WHERE signed <> now ORDER BY signed ->> 'name', signed ->> 'id'`;
    const changesOf = groupBy(
      found.flatMap(({ signatureIds, ...change }) => signatureIds.map((id) => ({ id, ...change }))),
      ({ id }) => id,
    );
    const changes = ids.map(changesOf);
    reserveBytes(changes.reduce((sum, { length }) => sum + length, 0) * 2 * BYTES_EACH);
    return changes;
  },
);
