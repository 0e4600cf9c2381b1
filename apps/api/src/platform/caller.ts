import type { Role } from './roles';

export interface Caller {
  /** The id of their actor. */
  readonly id: string;
  readonly role: Role;
  /** Where their request came from. Absent in a job. */
  readonly address?: string;
}
