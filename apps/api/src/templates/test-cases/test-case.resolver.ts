import { runTestCase } from '@benchform/form-engine';
import { Context, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { randomUUID } from 'node:crypto';
import { Arg, IdArg } from '../../platform/graphql/describe';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { compiledVersion } from '../versions/compiled-versions';
import { type Version, VersionModel } from '../versions/version.model';
import { TestCaseInput, TestCaseModel } from './test-case.model';
import { deleteTestCase, saveTestCase, testCasesOf } from './test-cases';

@Resolver(() => VersionModel)
export class TestCaseResolver {
  @ResolveField(() => [TestCaseModel], { description: 'Its saved test cases, each run against its fields.' })
  async testCases(@Context() context: RequestContext, @Parent() version: Version): Promise<TestCaseModel[]> {
    const [{ compiled }, cases] = await Promise.all([
      compiledVersion(context, version),
      testCasesOf(context, version),
    ]);
    context.reserveBytes(JSON.stringify(cases).length);
    return cases.map((each) => runTestCase(compiled, each, randomUUID));
  }

  @Mutation(() => VersionModel, { description: 'Adds a test case to a draft, or replaces one.' })
  @Needs('DESIGNER')
  saveTestCase(
    @Context() context: RequestContext,
    @IdArg('The draft.', 'versionId') versionId: string,
    @Arg('testCase', () => TestCaseInput, 'The case.') testCase: TestCaseInput,
  ): Promise<Version> {
    return saveTestCase(context, versionId, testCase);
  }

  @Mutation(() => VersionModel, { description: "Removes one of a draft's test cases." })
  @Needs('DESIGNER')
  deleteTestCase(
    @Context() context: RequestContext,
    @IdArg('The draft.', 'versionId') versionId: string,
    @IdArg('The case.') id: string,
  ): Promise<Version> {
    return deleteTestCase(context, versionId, id);
  }
}
