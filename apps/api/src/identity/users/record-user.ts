import type { Queries } from '../../platform/database/database';
import type { User } from '../../platform/database/generated/client';
import type { AuditAction } from '../audit/actions';
import { type Author, type Details, record } from '../audit/record';

export function recordUser(
  tx: Queries,
  author: Author,
  action: AuditAction,
  user: Pick<User, 'id' | 'username'> | null,
  details?: Details,
): Promise<void> {
  return record(tx, author, action, user && { id: user.id, name: user.username }, details);
}
