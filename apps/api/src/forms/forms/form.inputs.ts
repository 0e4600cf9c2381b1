import type { Edit, EditKind } from '@benchform/form-engine';
import { ID, InputType, Int } from '@nestjs/graphql';
import { TagInput } from '../../lab/tags/tags';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { DateTimeScalar, JsonScalar } from '../../platform/graphql/scalars';
import { ValueFilter } from '../query/value-filter.input';
import { type FormStatus, FormStatusEnum } from './form.model';

const IDEMPOTENCY_KEY =
  'Repeating the call with this key does nothing more. The same key with other input is a `CONFLICT`.';

@InputType({ description: 'A form to start.' })
export class CreateFormInput {
  @Always(() => ID, 'A published version.') versionId!: string;
  @Maybe(() => String, "Its name. Absent for the template's.") name?: string | null;
  @Maybe(() => JsonScalar, 'Its first values, by key. Defaults fill the keys that are absent.')
  values?: unknown;
  @Maybe(() => String, IDEMPOTENCY_KEY) idempotencyKey?: string | null;
}

const EditKindEnum = describedEnum<EditKind>('EditKind', 'What an edit does.', {
  SET: 'Sets the cell `key` to `value`.',
  ADD_ROW: 'Adds a row with the cells in `value` to the table `key`, at `position` or at the end.',
  REMOVE_ROW: 'Removes the row `rowId`.',
  MOVE_ROW: 'Moves the row `rowId` to `position`.',
});

@InputType({ description: 'A change to one cell or row.' })
class EditInput implements Edit {
  @Always(() => EditKindEnum, 'What it does.') kind!: EditKind;
  @Maybe(() => ID, 'The row that holds `key`, or the row to remove or move. Absent for the top level.')
  rowId?: string | null;
  @Maybe(() => String, 'The field to set, or the table to add to.') key?: string | null;
  @Maybe(() => JsonScalar, "The new value, or the new row's cells.") value?: unknown;
  @Maybe(() => Int, 'Where the row ends up, from 0.') position?: number | null;
}

@InputType({ description: "Changes to a form's values." })
export class SaveFormInput {
  @Always(() => ID, 'The form.') formId!: string;
  @Maybe(
    () => JsonScalar,
    "A patch: an absent key stays, and null clears. A table's value is its new list of rows.",
  )
  values?: unknown;
  @Maybe(() => [EditInput], 'Changes to single cells and rows, applied in order after `values`.') edits?:
    EditInput[] | null;
  @Maybe(() => Int, 'The revision that you saw. What others changed since is kept, or is a `CONFLICT`.')
  baseRevision?: number | null;
  @Maybe(() => String, 'Why. It is needed once the form is submitted.') reason?: string | null;
  @Maybe(() => String, IDEMPOTENCY_KEY) idempotencyKey?: string | null;
}

@InputType({ description: 'Which forms to list. All parts given must hold.' })
export class FormFilter {
  @Maybe(() => ID, 'Forms of any version of this template.') templateId?: string | null;
  @Maybe(() => ID, 'Forms on this version.') versionId?: string | null;
  @Maybe(() => FormStatusEnum, 'Forms with this status.') status?: FormStatus | null;
  @Maybe(() => String, 'Text in the name, in any case.') search?: string | null;
  @Maybe(() => [TagInput], 'Tags that a form must all have, of its own or from its template.') tags?:
    TagInput[] | null;
  @Maybe(() => ID, 'Forms with a field that names this lab object, note, note template, user or file.')
  refersTo?: string | null;
  @Maybe(() => DateTimeScalar, 'Forms last changed after this instant.') updatedAfter?: Date | null;
  @Maybe(() => DateTimeScalar, 'Forms last changed before this instant.') updatedBefore?: Date | null;
  @Maybe(() => Boolean, 'True lists the archived forms instead of the others.') archived?: boolean | null;
  @Maybe(() => Boolean, 'Forms with a `flag` of either severity, or with none.') flagged?: boolean | null;
  @Maybe(() => ValueFilter, 'A condition on their values. It needs `templateId` or `versionId`.')
  where?: ValueFilter | null;
}

const Direction = describedEnum('Direction', 'Which way a list runs.', {
  ASC: 'Lowest or oldest first.',
  DESC: 'Highest or newest first.',
});

@InputType({
  description: "By a top-level field's value, empty ones last. Without `field`, by creation time.",
})
export class FormOrder {
  @Maybe(() => String, 'Any key that the field has had, or its id. It needs `templateId` or `versionId`.')
  field?: string | null;
  @Maybe(() => Direction, 'Which way it runs.', 'ASC') direction?: 'ASC' | 'DESC' | null;
}
