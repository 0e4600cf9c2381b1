import type { Evaluation } from '@benchform/form-engine';
import { ID, Int, ObjectType } from '@nestjs/graphql';
import { type Form as StoredForm, type FormStatus, Prisma } from '../../platform/database/generated/client';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { Severity } from '../../platform/graphql/issue.model';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar } from '../../platform/graphql/scalars';

export type { FormStatus };

/** Its values and issues come along only where they were read or written anyway. */
export type Form = Omit<StoredForm, 'values' | 'issues'> & { readonly content?: Evaluation };

export type FullForm = Required<Form>;

/** What raw SQL selects from `form` to get a `Form`. */
export const FORM_COLUMNS = Prisma.sql`
  id, seq, template_id AS "templateId", version_id AS "versionId", name, status::text, archived, revision, tags, flag::text,
  byte_size AS "byteSize", created_at AS "createdAt", created_by_id AS "createdById", updated_at AS "updatedAt"`;

export const FormStatusEnum = describedEnum<FormStatus>('FormStatus', 'Whether a form is finished.', {
  DRAFT: 'It is being filled in.',
  SUBMITTED: 'It is complete. Changing it needs a reason.',
});

@ObjectType('Form', { description: 'One filled-in copy of one version.' })
export class FormModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => String, "Its name, which is its template's unless it was given one.") name!: string;
  @Always(() => FormStatusEnum, 'Whether it is finished.') status!: FormStatus;
  @Always(() => Boolean, 'Whether it is hidden from lists and read-only.') archived!: boolean;
  @Maybe(() => Severity, 'The severity of its worst failed check or `BEYOND_STANDARDS` issue, or null.')
  flag!: StoredForm['flag'];
  @Always(() => Int, 'From 1, and one higher with each entry in its history.') revision!: number;
  @Always(() => DateTimeScalar, 'When it was started.') createdAt!: Date;
  @Always(() => DateTimeScalar, 'When it last changed.') updatedAt!: Date;
}

export const formList = new PagedList<Form>('Form', FormModel, (form) => form.seq);
