import { Invalid, readDateTimeText } from '@benchform/form-engine';
import { GraphQLError, GraphQLScalarType } from 'graphql';

export const JsonScalar = new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value.' });

export const DateTimeScalar = new GraphQLScalarType<Date, string>({
  name: 'DateTime',
  description: 'An instant, such as `2026-03-01T09:30:00.000Z`. As input it needs an offset.',
  serialize: (instant) => (instant as Date).toISOString(),
  parseValue: (sent) => {
    if (typeof sent !== 'string')
      throw new GraphQLError('A DateTime is text, such as "2026-03-01T09:30:00Z".');
    const instant = readDateTimeText(sent);
    if (instant instanceof Invalid) throw new GraphQLError(instant.message);
    return new Date(instant);
  },
});
