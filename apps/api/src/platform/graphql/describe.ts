// Nest's decorators, in a form that cannot be used without a description.
import { Args, Field, ID, Int, registerEnumType, type ReturnTypeFunc } from '@nestjs/graphql';

export function Always(type: ReturnTypeFunc, description: string): PropertyDecorator {
  return Field(type, { description });
}

export function Maybe(type: ReturnTypeFunc, description: string, defaultValue?: unknown): PropertyDecorator {
  return Field(type, { description, nullable: true, defaultValue });
}

export function Arg(name: string, type: ReturnTypeFunc, description: string): ParameterDecorator {
  return Args(name, { type, description });
}

export function MaybeArg(
  name: string,
  type: ReturnTypeFunc,
  description: string,
  defaultValue?: unknown,
): ParameterDecorator {
  return Args(name, { type, description, nullable: true, defaultValue });
}

export function IdArg(description: string, name = 'id'): ParameterDecorator {
  return Arg(name, () => ID, description);
}

export function BaseRevisionArg(): ParameterDecorator {
  return MaybeArg(
    'baseRevision',
    () => Int,
    'The revision that you saw. If it is not the current one, the answer is `CONFLICT`.',
  );
}

export function describedEnum<Name extends string>(
  name: string,
  description: string,
  values: Record<Name, string>,
): object {
  const entries = Object.entries<string>(values);
  const members = Object.fromEntries(entries.map(([member]) => [member, member]));
  const valuesMap = Object.fromEntries(
    entries.map(([member, meaning]) => [member, { description: meaning }]),
  );
  registerEnumType(members, { name, description, valuesMap });
  return members;
}
