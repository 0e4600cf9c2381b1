import { ID, InputType, ObjectType } from '@nestjs/graphql';
import type { AuditEntry } from '../../platform/database/generated/client';
import { Always, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar, JsonScalar } from '../../platform/graphql/scalars';

@ObjectType('AuditEntry', { description: 'One change or sign-in. It is never altered or removed.' })
export class AuditEntryModel {
  @Always(() => DateTimeScalar, 'When it happened.') at!: Date;
  @Always(() => String, 'What happened: one of `auditActions`.') action!: string;
  @Maybe(() => ID, 'The template, version, lab object, note, user, token or webhook that it is about.')
  subjectId!: string | null;
  @Maybe(() => String, 'What that was called at the time.') subjectName!: string | null;
  @Always(() => JsonScalar, 'An object. Its `changes` lists each `what`, with its `from` and `to`.')
  details!: unknown;
  @Maybe(() => String, 'The network address that the request came from.') address!: string | null;
}

export const auditEntryList = new PagedList<AuditEntry>('AuditEntry', AuditEntryModel, (entry) => entry.seq);

@InputType({ description: 'What an audit entry must match. Every part that is given must hold.' })
export class AuditFilter {
  @Maybe(
    () => String,
    "Text in its actor's name or that of its token's maker, or in its action, subject, details or address, in any case.",
  )
  search?: string | null;
  @Maybe(() => ID, 'Who acted.') actorId?: string | null;
  @Maybe(() => String, 'One of `auditActions`, or the part before its dot for all of that kind.')
  action?: string | null;
  @Maybe(() => ID, 'What it is about.') subjectId?: string | null;
  @Maybe(() => DateTimeScalar, 'At this instant or later.') from?: Date | null;
  @Maybe(() => DateTimeScalar, 'Before this instant.') before?: Date | null;
}
