export { MAX_EXPRESSION_LENGTH, MAX_NESTING, parse, type ParsedExpression } from './parse';
export { findReferences } from './references';
export type * from './tree';
