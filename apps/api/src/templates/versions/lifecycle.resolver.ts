import { Context, ID, Mutation, Resolver } from '@nestjs/graphql';
import { BaseRevisionArg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { TestCaseInput } from '../test-cases/test-case.model';
import { setVersionArchived } from './archive-version';
import { createDraft } from './create-draft';
import { deleteVersion } from './delete-version';
import { FieldInputModel } from './field.model';
import { publishVersion } from './publish-version';
import { type Version, VersionModel } from './version.model';

@Resolver()
export class LifecycleResolver {
  @Mutation(() => VersionModel, { description: 'Starts the next version of a template that has no draft.' })
  @Needs('DESIGNER')
  createDraft(
    @Context() context: RequestContext,
    @IdArg('The template.', 'templateId') templateId: string,
    @MaybeArg('fromVersionId', () => ID, 'A version of it to copy. Absent for an empty draft.')
    fromVersionId?: string | null,
    @MaybeArg('fields', () => [FieldInputModel], 'Fields to put in it at once, as by `setFields`.')
    fields?: FieldInputModel[] | null,
    @MaybeArg(
      'testCases',
      () => [TestCaseInput],
      'Its test cases. Absent for those of the version that is copied.',
    )
    testCases?: TestCaseInput[] | null,
  ): Promise<Version> {
    return createDraft(context, templateId, fromVersionId, fields, testCases);
  }

  @Mutation(() => VersionModel, {
    description: 'Freezes a draft so that forms can start on it. It needs a field and no error.',
  })
  @Needs('DESIGNER')
  publishVersion(
    @Context() context: RequestContext,
    @IdArg('The draft.') id: string,
    @BaseRevisionArg() baseRevision?: number | null,
  ): Promise<Version> {
    return publishVersion(context, id, baseRevision);
  }

  @Mutation(() => VersionModel, { description: 'Stops new forms from starting on a published version.' })
  @Needs('DESIGNER')
  archiveVersion(@Context() context: RequestContext, @IdArg('The version.') id: string): Promise<Version> {
    return setVersionArchived(context, id, true);
  }

  @Mutation(() => VersionModel, { description: 'Makes an archived version published again.' })
  @Needs('DESIGNER')
  unarchiveVersion(@Context() context: RequestContext, @IdArg('The version.') id: string): Promise<Version> {
    return setVersionArchived(context, id, false);
  }

  @Mutation(() => ID, {
    description:
      'Deletes a draft, or an archived version that no form was ever on and no note template uses.',
  })
  @Needs('DESIGNER')
  deleteVersion(@Context() context: RequestContext, @IdArg('The version.') id: string): Promise<string> {
    return deleteVersion(context, id);
  }
}
