import { readUuid } from '@benchform/form-engine';
import { optionalText } from '../graphql/text-input';

/** A Prisma filter for text that contains `search`, in any case. Prisma passes `%` and `_` on as wildcards. */
export function containing(
  search: string | null | undefined,
): { contains: string; mode: 'insensitive' } | undefined {
  const text = optionalText('search', search);
  return text === null ? undefined : { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}

/** A Prisma filter for one id. A malformed id matches nothing, and an absent one everything. */
export function havingId(id: string | null | undefined): { in: string[] } | undefined {
  return id == null ? undefined : { in: [readUuid(id)].filter((valid) => valid !== undefined) };
}
