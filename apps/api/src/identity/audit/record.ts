import type { Queries } from '../../platform/database/database';
import type { AuditAction } from './actions';
import { type Change, changesBetween } from './changes';

/** Who acted, and from where. A stranger has no id, and the operator at the command line has neither. */
export interface Author {
  readonly id?: string;
  readonly address?: string;
}

export const OPERATOR: Author = {};

export interface Subject {
  readonly id?: string;
  readonly name: string;
}

export interface Details {
  readonly changes?: readonly Change[];
  readonly method?: 'password' | 'link' | 'single sign-on';
  readonly reason?: string;
  readonly templateId?: string;
  readonly revision?: number;
}

/** Call it in the transaction of the change, so that neither is ever stored without the other. */
export async function record(
  tx: Queries,
  author: Author,
  action: AuditAction,
  subject: Subject | null,
  details: Details = {},
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO audit_entry (actor_id, action, subject_id, subject_name, details, address)
    VALUES (${author.id ?? null}::uuid, ${action}, ${subject?.id ?? null}, ${subject?.name ?? null},
            ${JSON.stringify(details)}::json, ${author.address ?? null})`;
}

/** Null stands for the thing before it was made, or after it was deleted. */
type RecordChange<Thing> = (
  tx: Queries,
  author: Author,
  action: AuditAction,
  before: Thing | null,
  after: Thing | null,
) => Promise<void>;

/** Gives a function that records how the `audited` properties of a thing have changed, if they have. */
export function changeRecorder<Thing>(
  subjectOf: (thing: Thing) => Subject,
  audited: (thing: Thing) => object,
  whenAbsent: object = {},
): RecordChange<Thing> {
  return async (tx, author, action, before, after) => {
    const thing = after ?? before;
    const changes = changesBetween(
      before ? audited(before) : whenAbsent,
      after ? audited(after) : whenAbsent,
    );
    if (thing && changes.length > 0) await record(tx, author, action, subjectOf(thing), { changes });
  };
}
