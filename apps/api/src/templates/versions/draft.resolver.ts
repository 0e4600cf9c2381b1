import { acceptFields, addField, deleteField, moveField, updateField } from '@benchform/form-engine';
import { Context, ID, Int, Mutation, Resolver } from '@nestjs/graphql';
import { randomUUID } from 'node:crypto';
import { Arg, BaseRevisionArg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { TestCaseInput } from '../test-cases/test-case.model';
import { editDraft } from './edit-draft';
import { FieldInputModel } from './field.model';
import { type Version, VersionModel } from './version.model';

const DraftArg = (): ParameterDecorator => IdArg('The draft.', 'versionId');
const FieldIdArg = (): ParameterDecorator => IdArg('The field, on any level.', 'fieldId');

@Resolver()
export class DraftResolver {
  @Mutation(() => VersionModel, {
    description: 'Replaces all fields. One sent without an id keeps the id of the field that had its key.',
  })
  @Needs('DESIGNER')
  setFields(
    @Context() context: RequestContext,
    @DraftArg() versionId: string,
    @Arg('fields', () => [FieldInputModel], 'The fields, in order.') sent: FieldInputModel[],
    @BaseRevisionArg() baseRevision?: number | null,
    @MaybeArg('testCases', () => [TestCaseInput], 'All its test cases. Absent to keep those that it has.')
    testCases?: TestCaseInput[] | null,
  ): Promise<Version> {
    return editDraft(
      context,
      versionId,
      baseRevision,
      (fields) => acceptFields(sent, fields, randomUUID),
      testCases,
    );
  }

  @Mutation(() => VersionModel, { description: 'Adds one field.' })
  @Needs('DESIGNER')
  addField(
    @Context() context: RequestContext,
    @DraftArg() versionId: string,
    @Arg('field', () => FieldInputModel, 'Its settings.') field: FieldInputModel,
    @MaybeArg('tableId', () => ID, 'The table to add it to. Absent for the top level.')
    tableId?: string | null,
    @MaybeArg('position', () => Int, 'Its place on its level, from 0. Absent for the end.')
    position?: number | null,
    @BaseRevisionArg() baseRevision?: number | null,
  ): Promise<Version> {
    return editDraft(context, versionId, baseRevision, (fields) =>
      addField(fields, field, { tableId, position }, randomUUID),
    );
  }

  @Mutation(() => VersionModel, {
    description:
      "Replaces one field's settings. A table keeps its fields unless they are sent. A new key is followed in every expression.",
  })
  @Needs('DESIGNER')
  updateField(
    @Context() context: RequestContext,
    @DraftArg() versionId: string,
    @FieldIdArg() fieldId: string,
    @Arg('field', () => FieldInputModel, 'All its settings.') field: FieldInputModel,
    @BaseRevisionArg() baseRevision?: number | null,
  ): Promise<Version> {
    return editDraft(context, versionId, baseRevision, (fields) =>
      updateField(fields, fieldId, field, randomUUID),
    );
  }

  @Mutation(() => VersionModel, { description: 'Moves a field within its level.' })
  @Needs('DESIGNER')
  moveField(
    @Context() context: RequestContext,
    @DraftArg() versionId: string,
    @FieldIdArg() fieldId: string,
    @Arg('position', () => Int, 'Where it ends up, from 0.') position: number,
    @BaseRevisionArg() baseRevision?: number | null,
  ): Promise<Version> {
    return editDraft(context, versionId, baseRevision, (fields) => moveField(fields, fieldId, position));
  }

  @Mutation(() => VersionModel, {
    description: 'Removes a field. Formulas that read it then show up in `issues`.',
  })
  @Needs('DESIGNER')
  deleteField(
    @Context() context: RequestContext,
    @DraftArg() versionId: string,
    @FieldIdArg() fieldId: string,
    @BaseRevisionArg() baseRevision?: number | null,
  ): Promise<Version> {
    return editDraft(context, versionId, baseRevision, (fields) => deleteField(fields, fieldId));
  }
}
