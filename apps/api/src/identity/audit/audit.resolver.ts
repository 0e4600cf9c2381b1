import { Args, Context, ID, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor, AuditEntry } from '../../platform/database/generated/client';
import { MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { ActorModel, loadActor } from '../access/actors';
import { AUDIT_ACTIONS } from './actions';
import { auditEntryList, AuditEntryModel, AuditFilter } from './audit.model';
import { listAuditEntries } from './find-entries';

@Resolver(() => AuditEntryModel)
export class AuditResolver {
  @Query(() => auditEntryList.connection, { description: 'The audit log, newest first.' })
  @Needs('ADMIN')
  auditEntries(
    @Context() context: RequestContext,
    @Args() page: PageArgs,
    @MaybeArg('filter', () => AuditFilter, 'What they must match.') filter?: AuditFilter | null,
  ): Promise<Page<AuditEntry>> {
    return listAuditEntries(context, filter ?? {}, page);
  }

  @Query(() => [String], { description: 'Every action that the audit log records.' })
  @Needs('ADMIN')
  auditActions(): readonly string[] {
    return AUDIT_ACTIONS;
  }

  @ResolveField(() => ID, { description: 'Its id.' })
  id(@Parent() { seq }: AuditEntry): string {
    return String(seq);
  }

  @ResolveField(() => ActorModel, {
    nullable: true,
    description: 'Who acted. Null for a failed sign-in, and for what was done on the server itself.',
  })
  async actor(
    @Context() context: RequestContext,
    @Parent() { actorId }: AuditEntry,
  ): Promise<Actor | undefined> {
    return actorId === null ? undefined : loadActor(context, actorId);
  }
}
