import type { EarlierRelease } from '@benchform/form-engine';
import { Prisma } from '../../platform/database/generated/client';
import { batchedById } from '../../platform/graphql/loaders';

/** Results that a form got from a release which has since been corrected. */
export interface EarlierCalculation {
  readonly id: string;
  readonly release: EarlierRelease;
  /** The first revision that a later release calculated. Null while there is none. */
  readonly recalculatedAt: number | null;
}

/** Renaming and archiving leave a form's results as they are. */
export const EARLIER_CALCULATIONS = `
  SELECT form_id AS id, release,
         (SELECT min(revision) FROM history_entry
          WHERE form_id = earlier.form_id AND revision > earlier.revision AND kind NOT IN ('NAME', 'ARCHIVED')) AS "recalculatedAt"
  FROM earlier_calculation AS earlier`;

export const findEarlierCalculation = batchedById(
  ({ db }, ids) =>
    db.$queryRaw<
      EarlierCalculation[]
    >`${Prisma.raw(EARLIER_CALCULATIONS)} WHERE form_id = ANY (${ids}::uuid[])`,
);

/** The release whose results a revision holds, unless it is one that calculates as this one does. */
export function releaseOf(
  earlier: EarlierCalculation | null | undefined,
  revision: number,
): EarlierRelease | undefined {
  return earlier && revision < (earlier.recalculatedAt ?? Infinity) ? earlier.release : undefined;
}
