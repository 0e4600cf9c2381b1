import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Always, Maybe } from '../../platform/graphql/describe';
import { DateTimeScalar, JsonScalar } from '../../platform/graphql/scalars';

@ObjectType({ isAbstract: true })
export abstract class DocumentModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => String, 'Its title.') title!: string;
  @Always(() => JsonScalar, 'Rich text, in which a `formBlock` node stands for a form.') content!: unknown;
  @Always(() => Int, 'Rises when the title or content changes. Send it as `baseRevision`.') revision!: number;
  @Always(() => Boolean, 'Whether it is hidden from lists and read-only.') archived!: boolean;
  @Always(() => DateTimeScalar, 'When it was created.') createdAt!: Date;
  @Always(() => DateTimeScalar, 'When its title or content last changed.') updatedAt!: Date;
}

@InputType({ isAbstract: true })
export abstract class DocumentChanges {
  @Maybe(() => String, 'Its new title.') title?: string | null;
  @Maybe(() => JsonScalar, 'Its new content. It needs `baseRevision`.') content?: unknown;
  @Maybe(() => Int, 'The revision that you saw. If it is not the current one, the answer is `CONFLICT`.')
  baseRevision?: number | null;
  @Maybe(() => Boolean, 'Whether it is archived.') archived?: boolean | null;
}

@InputType({ isAbstract: true })
export abstract class DocumentFilter {
  @Maybe(() => String, 'Text in the title, in any case.') search?: string | null;
  @Maybe(() => ID, 'With a block for a form or version of this template.') templateId?: string | null;
  @Maybe(() => Boolean, 'True lists the archived ones instead of the others.') archived?: boolean | null;
}
