import type { Evaluation, Issue } from '@benchform/form-engine';
import { Context, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import type { Actor } from '../../platform/database/generated/client';
import { Arg, IdArg } from '../../platform/graphql/describe';
import { EvaluationModel, IssueModel } from '../../platform/graphql/issue.model';
import type { RequestContext } from '../../platform/graphql/request-context';
import { JsonScalar } from '../../platform/graphql/scalars';
import { notFound } from '../../platform/http/refusals';
import { Needs } from '../../platform/roles';
import { loadTemplate } from '../templates/find-templates';
import { type Template, TemplateModel } from '../templates/template.model';
import { compiledVersion } from './compiled-versions';
import { FieldModel, fieldModels } from './field.model';
import { loadVersion } from './find-versions';
import { checkFormula, testVersion } from './try-version';
import { templateFileOf } from './template-file';
import { FormulaCheckModel, ValidateFormulaInput, type Version, VersionModel } from './version.model';

@Resolver(() => VersionModel)
export class VersionResolver {
  @Query(() => VersionModel, { nullable: true, description: 'One version, or null.' })
  @Needs('READER')
  templateVersion(
    @Context() context: RequestContext,
    @IdArg('The version.') id: string,
  ): Promise<Version | undefined> {
    return loadVersion(context, id);
  }

  @Query(() => FormulaCheckModel, {
    description: 'Checks an expression against the fields of a version of any status. Stores nothing.',
  })
  @Needs('READER')
  validateFormula(
    @Context() context: RequestContext,
    @Arg('input', () => ValidateFormulaInput, 'The expression and its place.') input: ValidateFormulaInput,
  ): Promise<FormulaCheckModel> {
    return checkFormula(context, input);
  }

  @Query(() => EvaluationModel, {
    description:
      'Fills in defaults, validates and calculates, on a version of any status. Stores nothing; bad values come back as issues.',
  })
  @Needs('READER')
  testVersion(
    @Context() context: RequestContext,
    @IdArg('The version.') id: string,
    @Arg('values', () => JsonScalar, 'As for `createForm`.') values: unknown,
  ): Promise<Evaluation> {
    return testVersion(context, id, values);
  }

  @ResolveField(() => TemplateModel, { description: 'The template it belongs to.' })
  async template(@Context() context: RequestContext, @Parent() version: Version): Promise<Template> {
    return (await loadTemplate(context, version.templateId)) ?? notFound('template');
  }

  @ResolveField(() => [FieldModel], { description: 'Its fields, in order.' })
  async fields(@Context() context: RequestContext, @Parent() version: Version): Promise<FieldModel[]> {
    const { compiled, size } = await compiledVersion(context, version);
    context.reserveBytes(size);
    return fieldModels(compiled);
  }

  @ResolveField(() => [IssueModel], { description: 'What is unfinished in it. An error blocks publishing.' })
  async issues(@Context() context: RequestContext, @Parent() version: Version): Promise<readonly Issue[]> {
    const { issues } = (await compiledVersion(context, version)).compiled;
    context.reserveBytes(issues.reduce((bytes, { message }) => bytes + message.length, 0));
    return issues;
  }

  @ResolveField(() => ActorModel, { description: 'Who created its draft.' })
  createdBy(@Context() context: RequestContext, @Parent() version: Version): Promise<Actor | undefined> {
    return loadActor(context, version.createdById);
  }

  @ResolveField(() => ActorModel, { nullable: true, description: 'Who published it. Null for a draft.' })
  publishedBy(@Context() context: RequestContext, @Parent() version: Version): Promise<Actor | undefined> {
    return loadActor(context, version.publishedById ?? '');
  }

  @ResolveField(() => String, { description: 'The text of a template file, with its fields and test cases.' })
  templateFile(@Context() context: RequestContext, @Parent() version: Version): Promise<string> {
    return templateFileOf(context, version);
  }
}
