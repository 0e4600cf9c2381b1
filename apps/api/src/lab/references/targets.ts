import type { ReferenceType } from '@benchform/form-engine';
import { ID, Int, ObjectType } from '@nestjs/graphql';
import type { Queries } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';

export const ReferenceTypeEnum = describedEnum<ReferenceType>(
  'ReferenceType',
  'What a field of the same type names.',
  {
    LAB_OBJECT: 'A lab object.',
    NOTE: 'A note.',
    NOTE_TEMPLATE: 'A note template.',
    USER: 'A user.',
    FILE: 'An uploaded file.',
  },
);

@ObjectType('ReferenceTarget', {
  description: 'Something that a field can name, with what is needed to show it.',
})
export class Target {
  @Always(() => ID, 'What the field stores.') id!: string;
  @Always(() => ReferenceTypeEnum, 'What it is.') type!: ReferenceType;
  @Always(() => String, 'Its name or title.') name!: string;
  @Always(() => Boolean, 'Whether it is archived, or as a user deactivated.') archived!: boolean;
  @Maybe(() => String, "A lab object's kind.") kind!: string | null;
  @Maybe(() => String, "A lab object's outside id.") externalId!: string | null;
  @Maybe(() => Int, "A file's size in bytes.") size!: number | null;
  @Maybe(() => String, 'The media type of a file that can be shown as a picture.') imageType!: string | null;
}

/** PostgreSQL pushes a condition on this down into each table. */
export const TARGETS = Prisma.sql`(
  SELECT id, 'LAB_OBJECT' AS type, name, archived, kind, external_id AS "externalId", NULL::int AS size, NULL AS "imageType" FROM lab_object
  UNION ALL SELECT id, 'NOTE', title, archived, NULL, NULL, NULL, NULL FROM note
  UNION ALL SELECT id, 'NOTE_TEMPLATE', title, archived, NULL, NULL, NULL, NULL FROM note_template
  UNION ALL SELECT id, 'USER', name, deactivated_at IS NOT NULL, NULL, NULL, NULL, NULL FROM app_user JOIN actor USING (id)
  UNION ALL SELECT id, 'FILE', name, false, NULL, NULL, size, image_type FROM file
) AS target`;

export function findTargets(db: Queries, ids: readonly string[]): Promise<Target[]> {
  return db.$queryRaw`SELECT * FROM ${TARGETS} WHERE id = ANY (${[...new Set(ids)]}::uuid[])`;
}
