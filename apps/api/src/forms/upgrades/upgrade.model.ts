import type { FieldChangeKind } from '@benchform/form-engine';
import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { IssueModel } from '../../platform/graphql/issue.model';
import { JsonScalar } from '../../platform/graphql/scalars';
import { type Form, FormModel } from '../forms/form.model';
import { ChangeModel } from '../history/history.model';

@InputType({ description: 'A form to move to a later version of its template.' })
export class UpgradeFormInput {
  @Always(() => ID, 'The form.') formId!: string;
  @Always(() => ID, 'A later, published version.') versionId!: string;
  @Maybe(() => Boolean, 'Gives the same answer, and changes nothing. It needs no reason.', false) dryRun?:
    boolean | null;
  @Maybe(() => String, 'Why. It is needed once the form is submitted.') reason?: string | null;
  @Maybe(() => Int, 'The revision that you saw. If it is not the current one, the answer is `CONFLICT`.')
  baseRevision?: number | null;
}

@ObjectType('Upgrade', { description: 'A form on its new version.' })
export class UpgradeModel {
  @Always(() => JsonScalar, 'Every key of the new version.') values!: unknown;
  @Always(() => [ChangeModel], "As in its history. An old value is in the old version's unit.")
  changes!: ChangeModel[];
  @Always(() => [IssueModel], 'Warnings about the upgrade, then the issues of the form.')
  issues!: readonly IssueModel[];
}

const FieldChangeKindEnum = describedEnum<FieldChangeKind>('FieldChangeKind', 'What became of a field.', {
  ADDED: 'Only the second version has it.',
  REMOVED: 'Only the first version has it.',
  RENAMED: 'It has another key.',
  MOVED: 'It has another place.',
  CHANGED: 'One of its settings differs.',
});

@ObjectType('FieldChange', { description: 'One difference between two versions.' })
export class FieldChangeModel {
  @Always(() => FieldChangeKindEnum, 'What it is about.') kind!: FieldChangeKind;
  @Always(() => String, 'The field in the second version, or in the first if it is removed.') path!: string;
  @Always(() => String, 'In plain words, with code between backticks.') description!: string;
}

@ObjectType({ description: 'A result that another version would calculate differently.' })
class ResultChange {
  @Always(() => String, 'The cell, under the keys of the other version.') path!: string;
  @Maybe(() => JsonScalar, 'What the form holds.') oldValue!: unknown;
  @Maybe(() => String, 'The unit of that.') oldUnit?: string;
  @Maybe(() => JsonScalar, 'What it would hold.') newValue!: unknown;
  @Maybe(() => String, 'The unit of that.') newUnit?: string;
}

@ObjectType({ description: 'What one form would come to on another version.' })
export class FormImpact {
  @Always(() => FormModel, 'The form, which is not changed.') form!: Form;
  @Always(
    () => Boolean,
    'Whether it could not be upgraded: a value does not fit, or it is submitted and would not be complete.',
  )
  refused!: boolean;
  @Always(
    () => [ResultChange],
    'The first 100 results that differ by more than their unit, top-level ones first.',
  )
  changes!: ResultChange[];
  @Always(() => Int, 'How many results differ.') changeCount!: number;
  @Always(
    () => [IssueModel],
    "The first 100 of what does not fit, or of the upgrade's warnings and the issues that would be new.",
  )
  issues!: readonly IssueModel[];
}
