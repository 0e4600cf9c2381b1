import { Args, Context, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Arg } from '../../platform/graphql/describe';
import type { Page } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { type Form, formList, FormModel } from '../forms/form.model';
import { loadSignatures } from './find-signatures';
import { FormsToSignArgs, listFormsToSign } from './forms-to-sign';
import { namedHashOf } from './hashes';
import { loadOpenMeanings } from './may-sign';
import { loadNamed, NamedThing } from './named';
import { signForm } from './sign-form';
import {
  MeaningEnum,
  type Signature,
  type SignatureMeaning,
  SignatureModel,
  SignFormInput,
} from './signature.model';

@Resolver(() => FormModel)
export class SignatureResolver {
  @Mutation(() => SignatureModel, {
    description:
      'Signs a submitted form, as a person and never with an API token. Reviewing and approving need `REVIEWER`, and someone who did not enter the values.',
  })
  @Needs('TECHNICIAN')
  signForm(
    @Context() context: RequestContext,
    @Arg('input', () => SignFormInput, 'The form and the meaning.') input: SignFormInput,
  ): Promise<Signature> {
    return signForm(context, input);
  }

  @Query(() => formList.connection, {
    description: 'The submitted forms that are not approved and that you did not fill in, oldest first.',
  })
  @Needs('REVIEWER')
  formsToSign(@Context() context: RequestContext, @Args() args: FormsToSignArgs): Promise<Page<Form>> {
    return listFormsToSign(context, args);
  }

  @ResolveField(() => [SignatureModel], { description: 'Oldest first, superseded ones too.' })
  signatures(@Context() context: RequestContext, @Parent() { id }: Form): Promise<Signature[]> {
    return loadSignatures(context, id);
  }

  @ResolveField(() => [NamedThing], {
    description: 'Each thing that its values name, as it is now. A signature given now would cover these.',
  })
  named(@Context() context: RequestContext, @Parent() { id }: Form): Promise<NamedThing[]> {
    return loadNamed(context, id);
  }

  @ResolveField(() => String, { description: 'SHA-256 of `named`. Send it to `signForm`.' })
  async namedHash(@Context() context: RequestContext, @Parent() { id }: Form): Promise<string> {
    return namedHashOf(await loadNamed(context, id));
  }

  @ResolveField(() => [MeaningEnum], { description: 'The meanings with which you could sign it now.' })
  signableAs(@Context() context: RequestContext, @Parent() form: Form): Promise<SignatureMeaning[]> {
    return loadOpenMeanings(context, form);
  }
}
