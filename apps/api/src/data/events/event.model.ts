import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import type { Event } from '../../platform/database/generated/client';
import { Always, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar } from '../../platform/graphql/scalars';

@ObjectType('Event', { description: 'Something that happened. It outlives what it is about.' })
export class EventModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => String, 'One of `eventTypes`, such as `form.submitted`. Later releases may add more.')
  type!: string;
  @Always(() => DateTimeScalar, 'When it happened. The feed is not strictly in this order.') at!: Date;
  @Always(() => ID, 'What it happened to: the form, version, note or whatever its type begins with.')
  subjectId!: string;
  @Maybe(() => ID, 'The template, for an event of a template, a version or a form.') templateId!:
    string | null;
  @Maybe(() => ID, 'The version, or the one that the form was then on.') versionId!: string | null;
  @Maybe(() => ID, 'The form, for an event of a form.') formId!: string | null;
  @Maybe(() => Int, 'The revision of the form that it made. Null for `form.tagged`, which makes none.')
  revision!: number | null;
}

export const eventList = new PagedList<Event>('Event', EventModel, (event) => event.position ?? 0);

@InputType({ description: 'Which events. All that is given must hold.' })
export class EventFilter {
  @Maybe(() => [String], 'Any of these types. Empty for all.') types?: string[] | null;
  @Maybe(() => ID, 'Those of this template, its versions and its forms.') templateId?: string | null;
}
