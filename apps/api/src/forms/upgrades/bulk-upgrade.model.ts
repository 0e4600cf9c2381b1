import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import type { BulkUpgrade, BulkUpgradeForm, UpgradeOutcome } from '../../platform/database/generated/client';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { FormFilter } from '../forms/form.inputs';

export type { BulkUpgrade };

@InputType({ description: 'Forms to move to a later version.' })
export class UpgradeFormsInput {
  @Always(() => ID, 'A published version.') versionId!: string;
  @Maybe(
    () => FormFilter,
    "Which of the forms on its template's earlier versions. Absent for all that are not archived.",
  )
  filter?: FormFilter | null;
  @Maybe(() => Boolean, 'Reports what would happen, and changes no form.', false) dryRun?: boolean | null;
  @Maybe(() => String, 'Why. Without it, submitted forms are refused.') reason?: string | null;
}

export const OutcomeEnum = describedEnum<UpgradeOutcome>('UpgradeOutcome', 'What became of one form.', {
  UPGRADED: 'It is on the version, or in a dry run could be.',
  REFUSED: 'It is unchanged.',
});

@ObjectType({ description: 'How far an upgrade of many forms has come.' })
export class UpgradeProgress {
  @Always(() => Int, 'How many forms it is about.') total!: number;
  @Always(() => Int, 'How many are upgraded.') upgraded!: number;
  @Always(() => Int, 'How many were refused.') refused!: number;
  @Always(() => Boolean, 'Whether every form has had its turn.') finished!: boolean;
}

@ObjectType('BulkUpgrade', { description: 'A job that upgrades many forms, each on its own.' })
export class BulkUpgradeModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => Boolean, 'Whether it only reports.') dryRun!: boolean;
  @Maybe(() => String, 'Why.') reason!: string | null;
  @Always(() => DateTimeScalar, 'When it was asked for.') createdAt!: Date;
}

@ObjectType('UpgradeResult', { description: "One line of an upgrade's report." })
export class UpgradeResultModel {
  @Always(() => OutcomeEnum, 'What became of the form.') outcome!: UpgradeOutcome;
  @Maybe(() => String, 'Why it was refused, or else its first warnings, failed checks and failed formulas.')
  message!: string | null;
}

export const resultList = new PagedList<BulkUpgradeForm>(
  'UpgradeResult',
  UpgradeResultModel,
  ({ formSeq }) => formSeq,
);
