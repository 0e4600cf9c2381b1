import type { Row } from '@benchform/form-engine';
import { ID, ObjectType } from '@nestjs/graphql';
import { type Form, FormModel } from '../../forms/forms/form.model';
import { Always } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { JsonScalar } from '../../platform/graphql/scalars';

@ObjectType({ description: "One row of a form's table." })
export class FormRow {
  @Always(() => ID, 'Its `_id`.') id!: string;
  @Always(() => FormModel, 'The form that holds it.') form!: Form;
  @Always(() => String, 'Where it is in the form, such as `samples[2]`.') path!: string;
  @Always(() => JsonScalar, "Its cells, under the keys of its form's version. Hidden ones are empty.")
  values!: Row;
  @Always(() => JsonScalar, 'The same, with each number as the text that is shown.') displayValues!: unknown;
}

export const formRowList = new PagedList<FormRow>('FormRow', FormRow, ({ form }) => form.seq);
