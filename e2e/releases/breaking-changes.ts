import { isDeepStrictEqual } from 'node:util';
import { findBreakingChanges, type GraphQLSchema, isInputObjectType } from 'graphql';

/** Every argument and input field, as `Query.forms(first:)` or `FormOrder.direction`. */
function defaultsOf(schema: GraphQLSchema) {
  const entries = Object.values(schema.getTypeMap()).flatMap((type: any) =>
    Object.values(type.getFields?.() ?? {}).flatMap((field: any) =>
      isInputObjectType(type)
        ? [[`${type}.${field.name}`, field.defaultValue]]
        : field.args.map((arg) => [`${type}.${field.name}(${arg.name}:)`, arg.defaultValue]),
    ),
  );
  return new Map<string, unknown>(entries as any);
}

/** What would make a client of `before` fail on `after`, or silently ask for something else. */
export function breakingChanges(before: GraphQLSchema, after: GraphQLSchema) {
  const shown = (value) => JSON.stringify(value) ?? 'none';
  const now = defaultsOf(after);
  // graphql-js compares the defaults of arguments alone, and not those of input fields.
  const defaults = [...defaultsOf(before)]
    .filter(([name, value]) => now.has(name) && !isDeepStrictEqual(value, now.get(name)))
    .map(([name, value]) => `The default of ${name} was ${shown(value)}, and is ${shown(now.get(name))}.`);
  return [...findBreakingChanges(before, after).map(({ description }) => description), ...defaults];
}
