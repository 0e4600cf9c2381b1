import { Args, Context, ID, Mutation, Query, Resolver } from '@nestjs/graphql';
import type { LabObject } from '../../platform/database/generated/client';
import { Arg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { createLabObject, deleteLabObject, updateLabObject, upsertLabObject } from './change-lab-objects';
import { listKinds, listLabObjects, loadLabObject } from './find-lab-objects';
import {
  CreateLabObjectInput,
  LabObjectFilter,
  labObjectList,
  LabObjectModel,
  UpdateLabObjectInput,
  UpsertLabObjectInput,
} from './lab-object.model';

@Resolver(() => LabObjectModel)
export class LabObjectResolver {
  @Query(() => LabObjectModel, { nullable: true, description: 'One lab object, archived or not, or null.' })
  @Needs('READER')
  labObject(
    @Context() context: RequestContext,
    @IdArg('The lab object.') id: string,
  ): Promise<LabObject | undefined> {
    return loadLabObject(context, id);
  }

  @Query(() => labObjectList.connection, { description: 'Lab objects, newest first.' })
  @Needs('READER')
  labObjects(
    @Context() context: RequestContext,
    @MaybeArg('filter', () => LabObjectFilter, 'Which ones.') filter: LabObjectFilter | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<LabObject>> {
    return listLabObjects(context, filter ?? {}, page);
  }

  @Query(() => [String], {
    description: 'The usual kinds, then the others that are in use. Any kind is allowed.',
  })
  @Needs('READER')
  labObjectKinds(@Context() context: RequestContext): Promise<string[]> {
    return listKinds(context);
  }

  @Mutation(() => LabObjectModel, { description: 'Registers a lab object.' })
  @Needs('TECHNICIAN')
  createLabObject(
    @Context() context: RequestContext,
    @Arg('input', () => CreateLabObjectInput, 'What it is.') input: CreateLabObjectInput,
  ): Promise<LabObject> {
    return createLabObject(context, input);
  }

  @Mutation(() => LabObjectModel, {
    description: 'Updates the lab object with this kind and outside id, or creates it.',
  })
  @Needs('TECHNICIAN')
  upsertLabObject(
    @Context() context: RequestContext,
    @Arg('input', () => UpsertLabObjectInput, 'What it is now.') input: UpsertLabObjectInput,
  ): Promise<LabObject> {
    return upsertLabObject(context, input);
  }

  @Mutation(() => LabObjectModel, { description: 'Changes, archives or unarchives a lab object.' })
  @Needs('TECHNICIAN')
  updateLabObject(
    @Context() context: RequestContext,
    @IdArg('The lab object.') id: string,
    @Arg('input', () => UpdateLabObjectInput, 'What to change.') input: UpdateLabObjectInput,
  ): Promise<LabObject> {
    return updateLabObject(context, id, input);
  }

  @Mutation(() => ID, { description: 'Deletes a lab object that no form has ever referred to.' })
  @Needs('TECHNICIAN')
  deleteLabObject(@Context() context: RequestContext, @IdArg('The lab object.') id: string): Promise<string> {
    return deleteLabObject(context, id);
  }
}
