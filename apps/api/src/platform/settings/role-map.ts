import { Role } from '../database/generated/enums';

export type RoleMap = readonly (readonly [claimValue: string, role: Role])[];

const ROLES = Object.values(Role).join('|');
const PAIR = new RegExp(`^(.*\\S)\\s*=\\s*(${ROLES})$`);
const PAIRS_JOINED_BY_COMMAS = new RegExp(`=\\s*(${ROLES})\\s*,`);

/** Semicolons part the pairs, because a directory's name for a group holds commas and equals signs. */
export function readRoleMap(text: string): RoleMap | undefined {
  const pairs = text
    .split(';')
    .filter((pair) => pair.trim())
    .map((pair) => PAIR.exec(pair.trim()));
  if (pairs.length === 0 || pairs.includes(null) || PAIRS_JOINED_BY_COMMAS.test(text)) return undefined;
  return pairs.map((pair) => [pair?.[1] as string, pair?.[2] as Role]);
}
