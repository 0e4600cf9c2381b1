import { Invalid } from '../../basics/invalid';
import { isObject, quote } from '../../basics/json';

/** A result beyond a detection limit: `"<5"` is stored as `{"qualifier": "<", "value": 5}`. */
export type QualifiedValue = { qualifier: '<' | '>'; value: number };

export function isQualified(value: unknown): value is QualifiedValue {
  return (
    isObject(value) &&
    (value.qualifier === '<' || value.qualifier === '>') &&
    Object.keys(value).length === 2 &&
    'value' in value
  );
}

export function spellQualified({ qualifier, value }: QualifiedValue): string {
  return `${qualifier}${value}`;
}

/** Reads what may have a sign in front, leaving the number itself to `readNumber`. */
export function readMaybeQualified<Sent>(
  sent: Sent,
  isAllowed: boolean | undefined,
  readNumber: (sent: Sent | string | number) => number | Invalid,
): number | QualifiedValue | Invalid {
  const [, sign, rest] = typeof sent === 'string' ? (/^\s*([<>])\s*([^\s=].*)$/s.exec(sent) ?? []) : [];
  const given = sign
    ? { qualifier: sign as '<' | '>', value: rest as string }
    : isQualified(sent)
      ? sent
      : undefined;
  if (!given) return readNumber(sent);
  const value = readNumber(given.value);
  if (value instanceof Invalid) return value;
  if (isAllowed) return { qualifier: given.qualifier, value };
  const written = quote(spellQualified({ ...given, value }));
  return new Invalid(
    sign ? 'UNREADABLE' : 'WRONG_TYPE',
    `${written} is not a number, and this field takes no results beyond a detection limit.`,
  );
}
