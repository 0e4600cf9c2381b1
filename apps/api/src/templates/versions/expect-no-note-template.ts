import { Refusal } from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import type { Prisma } from '../../platform/database/generated/client';

/** For a delete, which a foreign key would stop anyway; this says by what. */
export async function expectNoNoteTemplate(
  tx: Queries,
  version: Prisma.TemplateVersionWhereInput,
): Promise<void> {
  const user = await tx.noteTemplate.findFirst({
    where: { versions: { some: { version } } },
    select: { title: true, archived: true },
  });
  if (!user) return;
  throw new Refusal(
    'INVALID_STATE',
    `The ${user.archived ? 'archived ' : ''}note template "${user.title}" uses it, so it cannot be deleted.`,
  );
}
