import { type CustomDecorator, SetMetadata } from '@nestjs/common';
import type { Role } from './database/generated/enums';

export type { Role };

/** `NOTHING` opens a plain route to strangers. No GraphQL operation is reached without a token. */
export type Need = Role | 'NOTHING';

export const NEED = Symbol('need');

export const ACTS_AS: Readonly<Record<Role, readonly Role[]>> = {
  READER: ['READER'],
  TECHNICIAN: ['READER', 'TECHNICIAN'],
  REVIEWER: ['READER', 'TECHNICIAN', 'REVIEWER'],
  DESIGNER: ['READER', 'TECHNICIAN', 'DESIGNER'],
  ADMIN: ['READER', 'TECHNICIAN', 'REVIEWER', 'DESIGNER', 'ADMIN'],
};

/** Every operation and route states this. One that does not is refused to everybody. */
export function Needs(need: Need): CustomDecorator<symbol> {
  return SetMetadata(NEED, need);
}
