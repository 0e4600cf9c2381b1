import {
  type Cells,
  displayCells,
  type FormLevel,
  roughSize,
  rowsOf,
  type TypedDigits,
  typedDigitsOf,
  withoutDigits,
} from '@benchform/form-engine';
import { Context, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { RequestContext } from '../../platform/graphql/request-context';
import { JsonScalar } from '../../platform/graphql/scalars';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';
import { cellTextOf, contentOf, countedValuesOf, readContent } from './form-content';
import { type Form, FormModel } from './form.model';

@Resolver(() => FormModel)
export class FormValuesResolver {
  @ResolveField(() => JsonScalar, {
    description: 'Every key of the version, with null for empty and `[]` for an empty table or list.',
  })
  async values(@Context() context: RequestContext, @Parent() form: Form): Promise<Cells> {
    const [{ values }, { top }] = await Promise.all([
      contentOf(context, form),
      compiledVersionOf(context, form),
    ]);
    return withoutDigits(top, values);
  }

  @ResolveField(() => JsonScalar, {
    description: 'As `values`, with each number as the text that is shown, with a point and no grouping.',
  })
  async displayValues(@Context() context: RequestContext, @Parent() form: Form): Promise<Cells> {
    const [{ values }, { top }] = await Promise.all([
      contentOf(context, form),
      compiledVersionOf(context, form),
    ]);
    return displayCells(top, values, await cellTextOf(context, form));
  }

  @ResolveField(() => JsonScalar, {
    description:
      'The text of each number that was typed with digits that `values` lacks, by row id and key. Top-level fields are under the empty id.',
  })
  async typedDigits(@Context() context: RequestContext, @Parent() form: Form): Promise<TypedDigits> {
    const [{ values }, { top }] = await Promise.all([
      readContent(context, form),
      compiledVersionOf(context, form),
    ]);
    const digits = typedDigitsOf(top, values);
    context.reserveBytes(roughSize(digits));
    return digits;
  }

  @ResolveField(() => JsonScalar, {
    description:
      "As `values`, but with hidden values empty, and each table's number of rows in place of its rows.",
  })
  async summary(@Context() context: RequestContext, @Parent() form: Form): Promise<Cells> {
    const [values, { top }] = await Promise.all([
      countedValuesOf(context, form),
      compiledVersionOf(context, form),
    ]);
    return summarised(top, values, (own) => withoutDigits(top, own));
  }

  @ResolveField(() => JsonScalar, { description: 'As `summary`, with each value as in `displayValues`.' })
  async displaySummary(@Context() context: RequestContext, @Parent() form: Form): Promise<Cells> {
    const [values, { top }] = await Promise.all([
      countedValuesOf(context, form),
      compiledVersionOf(context, form),
    ]);
    const textOf = await cellTextOf(context, form);
    return summarised(top, values, (own) => displayCells(top, own, textOf));
  }
}

function summarised({ tables }: FormLevel, values: Cells, write: (own: Cells) => Cells): Cells {
  return {
    ...write({ ...values, ...Object.fromEntries(tables.map(({ key }) => [key, []])) }),
    ...Object.fromEntries(tables.map((table) => [table.key, rowsOf(values, table).length])),
  };
}
