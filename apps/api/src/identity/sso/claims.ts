import { isObject } from '@benchform/form-engine';
import { ACTS_AS, type Role } from '../../platform/roles';
import type { RoleMap } from '../../platform/settings/role-map';

/** A name may hold dots itself, as `https://lab.example.org/roles` does, so each dot is only tried as a step. */
export function claimAt(claims: unknown, path: string): unknown {
  if (!isObject(claims)) return undefined;
  if (Object.hasOwn(claims, path)) return claims[path];
  return Object.keys(claims)
    .filter((name) => path.startsWith(`${name}.`))
    .map((name) => claimAt(claims[name], path.slice(name.length + 1)))
    .find((value) => value !== undefined);
}

/** A role that includes another wins over it. Of two that do not, the first in the map wins. */
export function roleFor(claim: unknown, map: RoleMap): Role | undefined {
  const values = [claim].flat().map((value) => (typeof value === 'number' ? String(value) : value));
  const roles = map.filter(([value]) => values.includes(value)).map(([, role]) => role);
  return roles.find((role) => !roles.some((other) => other !== role && ACTS_AS[other].includes(role)));
}

/** The first of these claims that holds text, cut to what can be stored and shown. */
export function textOf(...claims: unknown[]): string | undefined {
  return claims
    .filter((claim) => typeof claim === 'string')
    .map((claim) =>
      claim
        .normalize('NFKC')
        .slice(0, 90)
        .replace(/[\p{Cc}\p{Cs}]/gu, '')
        .trim(),
    )
    .find((text) => text !== '');
}
