import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { breakingChanges } from './breaking-changes';

const BEFORE = `
  type Query { forms(first: Int = 50, order: Order = { direction: ASC }): [Form!]! }
  type Form { id: ID!, name: String }
  input Order { field: String, direction: Direction = DESC }
  enum Direction { ASC DESC NONE }`;

const changing = (from, to) => breakingChanges(buildSchema(BEFORE), buildSchema(BEFORE.replace(from, to)));

test.for([
  [', name: String', '', 'Form.name was removed.'],
  ['id: ID!', 'id: ID', 'Form.id changed type from ID! to ID.'],
  [' NONE', '', 'NONE was removed from enum type Direction.'],
  ['forms(', 'forms(lab: ID!, ', 'A required arg lab on Query.forms was added.'],
  ['= 50', '= 20', 'The default of Query.forms(first:) was 50, and is 20.'],
  [' = 50', '', 'The default of Query.forms(first:) was 50, and is none.'],
  ['= DESC', '= ASC', 'The default of Order.direction was "DESC", and is "ASC".'],
  ['field: String', 'field: String = "a"', 'The default of Order.field was none, and is "a".'],
])('%j changed to %j breaks a client', ([from, to, said]) => {
  expect(changing(from, to)).toContain(said);
});

test.for([
  ['name: String', 'name: String!, flag: Int'],
  ['forms(', 'forms(last: Int = 5, '],
  ['field: String', 'field: String, unit: String'],
  ['NONE', 'NONE RANDOM'],
])('%j changed to %j breaks none', ([from, to]) => {
  expect(changing(from, to)).toEqual([]);
});
