import { Context, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { RequestContext } from '../../platform/graphql/request-context';
import { loadChangedSince, loadSigned, NamedChange, NamedThing } from './named';
import { type Signature, SignatureModel } from './signature.model';

@Resolver(() => SignatureModel)
export class SignedNamesResolver {
  @ResolveField(() => [NamedThing], {
    description:
      'Each thing that the form named, as it was signed. Without a `namedHash`, as it was on upgrading from release 0.1.0.',
  })
  named(@Context() context: RequestContext, @Parent() { id }: Signature): Promise<NamedThing[]> {
    return loadSigned(context, id);
  }

  @ResolveField(() => [NamedChange], {
    description:
      'Those of `named` whose name, outside id or revision is another now. The signature still stands.',
  })
  changedSince(@Context() context: RequestContext, @Parent() { id }: Signature): Promise<NamedChange[]> {
    return loadChangedSince(context, id);
  }
}
