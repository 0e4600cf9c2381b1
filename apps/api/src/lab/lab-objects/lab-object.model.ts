import { ID, InputType, ObjectType } from '@nestjs/graphql';
import type { LabObject } from '../../platform/database/generated/client';
import { Always, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { TagInput, TagModel } from '../tags/tags';

const KIND = 'Such as `sample` or `instrument`, in lower case. It never changes.';
const EXTERNAL_ID = 'Its id in another system, unique within its kind.';

@ObjectType('LabObject', { description: 'A thing in the lab that forms can name.' })
export class LabObjectModel {
  @Always(() => ID, 'Its id, which a `LAB_OBJECT` field stores.') id!: string;
  @Always(() => String, KIND) kind!: string;
  @Always(() => String, 'Its name. For a credential, never the secret itself.') name!: string;
  @Maybe(() => String, EXTERNAL_ID) externalId!: string | null;
  @Always(() => [TagModel], 'Its tags.') tags!: TagModel[];
  @Always(() => Boolean, 'Whether it is hidden from lists and pickers.') archived!: boolean;
  @Always(() => DateTimeScalar, 'When it was created.') createdAt!: Date;
}

export const labObjectList = new PagedList<LabObject>('LabObject', LabObjectModel, (object) => object.seq);

@InputType({ description: 'A lab object to create.' })
export class CreateLabObjectInput {
  @Always(() => String, KIND) kind!: string;
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => String, EXTERNAL_ID) externalId?: string | null;
  @Maybe(() => [TagInput], 'Its tags.') tags?: TagInput[] | null;
}

@InputType({ description: 'A lab object as another system knows it. What is absent stays.' })
export class UpsertLabObjectInput {
  @Always(() => String, KIND) kind!: string;
  @Always(() => String, EXTERNAL_ID) externalId!: string;
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => [TagInput], 'All its tags.') tags?: TagInput[] | null;
  @Maybe(() => Boolean, 'Whether it is archived.') archived?: boolean | null;
}

@InputType({ description: 'Changes to a lab object. What is absent stays.' })
export class UpdateLabObjectInput {
  @Maybe(() => String, 'Its new name.') name?: string | null;
  @Maybe(() => String, 'Its new outside id. Null clears it.') externalId?: string | null;
  @Maybe(() => [TagInput], 'All its tags.') tags?: TagInput[] | null;
  @Maybe(() => Boolean, 'Whether it is archived.') archived?: boolean | null;
}

@InputType({ description: 'Which lab objects to list. All parts given must hold.' })
export class LabObjectFilter {
  @Maybe(() => String, 'Of this kind.') kind?: string | null;
  @Maybe(() => String, 'With exactly this outside id.') externalId?: string | null;
  @Maybe(() => String, 'Text in the name or outside id, in any case.') search?: string | null;
  @Maybe(() => [TagInput], 'Tags that it must all have.') tags?: TagInput[] | null;
  @Maybe(() => Boolean, 'True lists the archived ones instead of the others.') archived?: boolean | null;
}
