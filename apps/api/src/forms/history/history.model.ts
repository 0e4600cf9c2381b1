import type { Change, ChangeKind } from '@benchform/form-engine';
import { ID, Int, ObjectType } from '@nestjs/graphql';
import type { HistoryEntry } from '../../platform/database/generated/client';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { EvaluationModel } from '../../platform/graphql/issue.model';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar, JsonScalar } from '../../platform/graphql/scalars';
import { type FormStatus, FormStatusEnum } from '../forms/form.model';

export type Entry = Omit<HistoryEntry, 'changes'> & {
  readonly versionId: string;
  readonly previousVersionId: string | null;
};

@ObjectType('HistoryEntry', { description: 'What one revision of a form changed.' })
export class HistoryEntryModel {
  @Always(() => Int, 'The revision that it made.') revision!: number;
  @Always(() => ID, 'The version that the form was on after it.') versionId!: string;
  @Maybe(() => ID, 'For an upgrade, the version that the form left.') previousVersionId!: string | null;
  @Always(() => DateTimeScalar, 'When.') at!: Date;
  @Maybe(() => String, 'Why, if a reason was given.') reason!: string | null;
  @Always(() => Int, 'How many changes it has on all pages together.') changeCount!: number;
}

export const historyList = new PagedList<Entry>('History', HistoryEntryModel, (entry) => entry.revision);

const ChangeKindEnum = describedEnum<ChangeKind>('ChangeKind', 'What a change is about.', {
  VALUE: 'A cell got another value, or other digits.',
  ROW_ADDED: 'A row was added. `newValue` has its entered cells.',
  ROW_REMOVED: 'A row was removed. `oldValue` has its entered cells.',
  ROW_MOVED: 'A row was moved. The values are its positions, from 0.',
  STATUS: 'The form was submitted.',
  NAME: 'The form was renamed.',
  ARCHIVED: 'The form was archived or unarchived.',
  VERSION: 'The form was upgraded. The values are the numbers of the versions.',
});

@ObjectType('Change', { description: 'One old and new value.' })
export class ChangeModel {
  @Always(() => ChangeKindEnum, 'What it is about.') kind!: ChangeKind;
  @Maybe(() => String, 'The cell or row, where it was after the change; a removed row, where it was before.')
  path?: string;
  @Maybe(() => ID, 'The field of the value, or the table of the row.') fieldId?: string;
  @Maybe(() => ID, 'The row. Null on the top level.') rowId?: string;
  @Always(() => Boolean, "Whether it is a top-level formula's result. Results in rows are not recorded.")
  calculated!: boolean;
  @Maybe(() => JsonScalar, 'The value before.') oldValue!: unknown;
  @Maybe(() => JsonScalar, 'The value after.') newValue!: unknown;
  @Maybe(
    () => JsonScalar,
    'The value before with numbers as text, where `oldValue` lacks digits that were typed.',
  )
  oldAsTyped?: unknown;
  @Maybe(() => JsonScalar, 'The same for `newValue`.') newAsTyped?: unknown;
}

export function changeModel(change: Change): ChangeModel {
  return { ...change, calculated: change.calculated ?? false };
}

@ObjectType('FormRevision', { description: 'A form as it was at one revision.' })
export class FormRevisionModel extends EvaluationModel {
  @Always(() => Int, 'The revision.') revision!: number;
  @Always(() => ID, 'The version that it was on then.') versionId!: string;
  @Always(() => String, 'Its name then.') name!: string;
  @Always(() => FormStatusEnum, 'Its status then.') status!: FormStatus;
  @Always(() => Boolean, 'Whether it was archived then.') archived!: boolean;
}
