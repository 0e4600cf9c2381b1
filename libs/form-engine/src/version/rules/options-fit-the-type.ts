import { OPTION_NAMES } from '../../fields/options';
import { FIELD_TYPES } from '../../fields/types';
import { error, type Issue } from '../../basics/issues';
import type { PlacedField } from '../../layout/layout';

/** An option that the type ignores is an error: a designer who set `max` believes that it is enforced. */
export function optionsFitTheType({ definition, path }: PlacedField): Issue[] {
  const { options, optionProblems } = FIELD_TYPES[definition.type];
  const foreign = OPTION_NAMES.filter((name) => definition[name] !== undefined && !options.includes(name));
  return [
    ...foreign.map((name) => `A field of type ${definition.type} takes no \`${name}\`. Remove it.`),
    ...(optionProblems?.(definition) ?? []),
  ].map((message) => error('INVALID_OPTION', message, path));
}
