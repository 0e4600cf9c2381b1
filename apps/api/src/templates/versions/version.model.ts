import type { Purpose, VersionStatus } from '@benchform/form-engine';
import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import type { TemplateVersion } from '../../platform/database/generated/client';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { IssueModel } from '../../platform/graphql/issue.model';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { ValueTypeEnum, type ValueTypeName } from './field.model';

export type Version = Omit<TemplateVersion, 'fields' | 'testCases'>;

const VersionStatusEnum = describedEnum<VersionStatus>('VersionStatus', 'Where a version is in its life.', {
  DRAFT: 'Its fields can be edited. No form can start on it.',
  PUBLISHED: 'Its fields are frozen, and forms can start on it.',
  ARCHIVED: 'No new form can start on it. Its forms keep working.',
});

@ObjectType('TemplateVersion', { description: 'An ordered list of fields.' })
export class VersionModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => Int, 'From 1 within its template. A published number is never given again.') number!: number;
  @Always(() => VersionStatusEnum, 'Where it is in its life.') status!: VersionStatus;
  @Always(() => Int, 'Rises with every change. Send it as `baseRevision`.') revision!: number;
  @Maybe(() => Int, 'The edition of the formula language that it was published under.') languageEdition!:
    number | null;
  @Always(() => DateTimeScalar, 'When its draft was created.') createdAt!: Date;
  @Maybe(() => DateTimeScalar, 'When it was published. Null for a draft.') publishedAt!: Date | null;
}

const PurposeEnum = describedEnum<Purpose>('Purpose', 'What an expression is for.', {
  FORMULA: "A formula field's `expression`.",
  CONDITION: "A field's `visibleIf`.",
  CHECK: "One of a field's `checks`.",
});

@InputType({ description: 'An expression to check, and where it would sit.' })
export class ValidateFormulaInput {
  @Always(() => ID, 'The version whose fields it reads.') versionId!: string;
  @Always(() => String, 'The expression.') expression!: string;
  @Maybe(() => String, 'The table it sits in, as keys joined by dots. Absent for the top level.') table?:
    string | null;
  @Maybe(() => String, 'The key of the field it belongs to, so that cycles are found.') key?: string | null;
  @Maybe(() => PurposeEnum, 'What it is to be.', 'FORMULA') purpose?: Purpose | null;
  @Maybe(() => String, "The formula's unit. Absent for that of the field `key`.") unit?: string | null;
  @Maybe(() => Boolean, 'Whether the formula converts units. Absent for the setting of the field `key`.')
  convertUnits?: boolean | null;
  @Maybe(
    () => Boolean,
    'Whether it may give a result such as "<5". Absent for the setting of the field `key`.',
  )
  allowQualifiers?: boolean | null;
}

@ObjectType('FormulaCheck', { description: 'The verdict on an expression.' })
export class FormulaCheckModel {
  @Always(() => Boolean, 'Whether it has no error. It may still have warnings.') valid!: boolean;
  @Maybe(() => ValueTypeEnum, 'The type of its result, when that can be told.') resultType?: ValueTypeName;
  @Always(() => [IssueModel], 'Its problems, each with its span.') issues!: readonly IssueModel[];
}
