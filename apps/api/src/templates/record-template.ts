import type { AuditAction } from '../audit/actions';
import { changesBetween } from '../audit/changes';
import { type Author, record } from '../audit/record';
import type { Queries } from '../database/database';
import type { Template } from './template.model';

const audited = (template: Template | null): object =>
  template ? { name: template.name, description: template.description, tags: template.tags } : { tags: [] };

export async function recordTemplate(
  tx: Queries,
  author: Author,
  action: AuditAction,
  before: Template | null,
  after: Template | null,
): Promise<void> {
  const changes = changesBetween(audited(before), audited(after));
  if (changes.length > 0) await record(tx, author, action, after ?? before, { changes });
}
