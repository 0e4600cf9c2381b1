import { GraphQLFloat, GraphQLInt, GraphQLNonNull, GraphQLObjectType, GraphQLString } from 'graphql';

const COEFFICIENTS = new GraphQLObjectType({
  name: 'Coefficients',
  description: "A curve's coefficients, in the units of the columns that it was fitted to.",
  fields: Object.fromEntries(
    ['a', 'b', 'c', 'd'].map((name) => [
      name,
      { type: GraphQLFloat, description: 'Null if the model has none.' },
    ]),
  ),
});

/** In a template's typed schema. */
export const CURVE = new GraphQLObjectType({
  name: 'Curve',
  description: 'A calibration curve.',
  fields: {
    model: { type: new GraphQLNonNull(GraphQLString), description: 'As given to `fit`, such as `line`.' },
    weight: { type: new GraphQLNonNull(GraphQLString), description: 'As given to `fit`, such as `1/x2`.' },
    coefficients: { type: new GraphQLNonNull(COEFFICIENTS), description: 'Those of its equation.' },
    r2: { type: GraphQLFloat, description: 'The coefficient of determination.' },
    residualSd: { type: GraphQLFloat, description: 'The standard deviation of its points around it.' },
    pointCount: { type: new GraphQLNonNull(GraphQLInt), description: 'How many points it was fitted to.' },
  },
});
