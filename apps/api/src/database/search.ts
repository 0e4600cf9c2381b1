import { optionalText } from '../graphql/text-input';

/** A Prisma filter for text that contains `search`, in any case. Prisma passes `%` and `_` on as wildcards. */
export function containing(
  search: string | null | undefined,
): { contains: string; mode: 'insensitive' } | undefined {
  const text = optionalText('search', search);
  return text === null ? undefined : { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}
