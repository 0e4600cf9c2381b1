import type { Field } from '@benchform/form-engine';
import type { AuditAction } from '../../identity/audit/actions';
import { type Change, changesOfItems, type Item } from '../../identity/audit/changes';
import { type Author, record } from '../../identity/audit/record';
import type { Queries } from '../../platform/database/database';
import type { Version } from './version.model';

export async function recordVersion(
  tx: Queries,
  author: Author,
  action: AuditAction,
  { id, templateId, number, revision }: Pick<Version, 'id' | 'templateId' | 'number' | 'revision'>,
  changes?: readonly Change[],
): Promise<void> {
  const { name } = await tx.formTemplate.findUniqueOrThrow({ where: { id: templateId } });
  await record(
    tx,
    author,
    action,
    { id, name: `${name}, version ${number}` },
    { templateId, revision, changes },
  );
}

interface FieldItem extends Item {
  readonly path: string;
  readonly tableId: string | undefined;
}

function itemsOf(level: readonly Field[], table?: FieldItem): FieldItem[] {
  return level.flatMap(({ id, fields, ...properties }) => {
    const path = table ? `${table.path}.${properties.key}` : properties.key;
    const item = { id, path, tableId: table?.id, what: `field ${path}`, properties };
    return [item, ...itemsOf(fields ?? [], item)];
  });
}

/** Where those of `items` stand that are among `others` too. */
function arrangement(items: readonly FieldItem[], others: readonly FieldItem[]): string {
  const shared = new Set(others.map(({ id }) => id));
  return JSON.stringify(items.filter(({ id }) => shared.has(id)).map(({ id, tableId }) => [id, tableId]));
}

/** Unlike the comparison that designers read, this gives every value whole, and compiles nothing. */
export function fieldChanges(before: readonly Field[], after: readonly Field[]): Change[] {
  const [old, now] = [itemsOf(before), itemsOf(after)];
  const changes = changesOfItems(old, now);
  if (arrangement(old, now) === arrangement(now, old)) return changes;
  const [from, to] = [old, now].map((items) => items.map(({ path }) => path));
  return [...changes, { what: 'order of fields', from, to }];
}
