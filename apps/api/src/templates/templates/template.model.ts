import { ID, InputType, ObjectType } from '@nestjs/graphql';
import { TagInput, TagModel } from '../../lab/tags/tags';
import type { FormTemplate } from '../../platform/database/generated/client';
import { Always, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { TestCaseInput } from '../test-cases/test-case.model';
import { FieldInputModel } from '../versions/field.model';

export type Template = FormTemplate;

@ObjectType('FormTemplate', { description: 'A kind of form, with all its versions.' })
export class TemplateModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => String, 'Its name, which new forms take.') name!: string;
  @Maybe(() => String, 'What it is for.') description!: string | null;
  @Always(() => [TagModel], 'Its tags.') tags!: TagModel[];
  @Always(() => DateTimeScalar, 'When it was created.') createdAt!: Date;
}

export const templateList = new PagedList<Template>(
  'FormTemplate',
  TemplateModel,
  (template) => template.seq,
);

@InputType({ description: 'A template to create.' })
export class CreateFormTemplateInput {
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => String, 'What it is for.') description?: string | null;
  @Maybe(() => [TagInput], 'Its tags.') tags?: TagInput[] | null;
  @Maybe(() => [FieldInputModel], 'The fields of its first draft.') fields?: FieldInputModel[] | null;
  @Maybe(() => [TestCaseInput], 'The test cases of that draft.') testCases?: TestCaseInput[] | null;
}

@InputType({ description: 'Changes to a template. What is absent stays.' })
export class UpdateFormTemplateInput {
  @Maybe(() => String, 'Its new name.') name?: string | null;
  @Maybe(() => String, 'Its new description. Null clears it.') description?: string | null;
  @Maybe(() => [TagInput], 'All its tags.') tags?: TagInput[] | null;
}
