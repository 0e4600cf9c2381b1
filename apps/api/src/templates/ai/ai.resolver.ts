import { limitExceeded } from '@benchform/form-engine';
import { Context, ID, InputType, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Always, Arg, Maybe } from '../../platform/graphql/describe';
import type { RequestContext } from '../../platform/graphql/request-context';
import { requiredText } from '../../platform/graphql/text-input';
import { Needs } from '../../platform/roles';
import { valueTypeName } from '../versions/field.model';
import { findCompiled } from '../versions/try-version';
import { FormulaCheckModel } from '../versions/version.model';
import { useModel } from './use-model';
import { writeFormula } from './write-formula';

const LONGEST_DESCRIPTION = 4_000;

@InputType({ description: 'A calculation in words, and where its formula would sit.' })
class SuggestFormulaInput {
  @Always(() => ID, 'The version whose fields it reads.') versionId!: string;
  @Always(() => String, 'What to calculate, in at most 4,000 characters.') description!: string;
  @Maybe(() => String, 'The table it sits in, as keys joined by dots. Absent for the top level.') table?:
    string | null;
  @Maybe(() => String, 'The key of the field it belongs to, so that cycles are found.') key?: string | null;
  @Maybe(() => String, "The formula's unit. Absent for that of the field `key`.") unit?: string | null;
  @Maybe(() => Boolean, 'Whether the formula converts units. Absent for the setting of the field `key`.')
  convertUnits?: boolean | null;
}

@ObjectType({
  description: "A model's candidate. Valid means well-formed, not that it calculates what was meant.",
})
class FormulaSuggestion {
  @Always(() => String, 'Its last answer.') expression!: string;
  @Always(() => FormulaCheckModel, 'The verdict on that answer.') check!: FormulaCheckModel;
}

@ObjectType({ description: 'What the configured AI service is set up for.' })
class AiFeatures {
  @Always(() => Boolean, 'Whether `suggestFormula` is on.') formulas!: boolean;
  @Always(() => Boolean, 'Whether `POST /ai/transcribe` is on.') speech!: boolean;
}

@Resolver()
export class AiResolver {
  @Query(() => AiFeatures, { description: 'Which AI features are on.' })
  @Needs('READER')
  aiFeatures(@Context() { settings }: RequestContext): AiFeatures {
    return { formulas: settings.ai !== undefined, speech: settings.ai?.speechModel !== undefined };
  }

  @Mutation(() => FormulaSuggestion, {
    description:
      'Asks the configured model for an expression, and checks it as `validateFormula` does. Stores nothing.',
  })
  @Needs('DESIGNER')
  suggestFormula(
    @Context() context: RequestContext,
    @Arg('input', () => SuggestFormulaInput, 'The calculation and its place.') input: SuggestFormulaInput,
  ): Promise<FormulaSuggestion> {
    return suggestFormula(context, input);
  }
}

async function suggestFormula(
  context: RequestContext,
  input: SuggestFormulaInput,
): Promise<FormulaSuggestion> {
  const description = requiredText('description', input.description);
  if (description.length > LONGEST_DESCRIPTION)
    throw limitExceeded('It is limited to 4,000 characters.', 'description');
  const version = await findCompiled(context, input.versionId);
  const { expression, check } = await writeFormula(await useModel(context, context.caller.id), version, {
    ...input,
    description,
  });
  return { expression, check: { ...check, resultType: valueTypeName(check.resultType) } };
}
