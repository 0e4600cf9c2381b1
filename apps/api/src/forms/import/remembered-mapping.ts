import type { RememberedMapping } from '@benchform/spreadsheets';
import type { Queries } from '../../platform/database/database';
import type { Target } from './find-target';

// The choices for a form's own fields are kept under the template's id, in place of a table's.

export async function recallMapping(
  db: Queries,
  { templateId, table }: Target,
): Promise<RememberedMapping | undefined> {
  const stored = await db.importMapping.findUnique({
    where: { templateId_tableId: { templateId, tableId: table?.definition.id ?? templateId } },
  });
  return stored?.choices as RememberedMapping | undefined;
}

export async function rememberMapping(
  db: Queries,
  { templateId, table }: Target,
  mapping: RememberedMapping,
): Promise<void> {
  await db.$executeRaw`
    INSERT INTO import_mapping (template_id, table_id, choices)
    VALUES (${templateId}::uuid, ${table?.definition.id ?? templateId}::uuid, ${JSON.stringify(mapping)}::json)
    ON CONFLICT (template_id, table_id) DO UPDATE SET choices = excluded.choices`;
}
