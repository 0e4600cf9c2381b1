export { parse, type ParsedExpression } from './parse';
export { findReferences } from './references';
export type * from './tree';
