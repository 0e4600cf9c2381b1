import { FormulaParser, MAX_NESTING, NestedTooDeep } from './parser';
import { referencesIn } from './references';
import { misspellings } from './spelling';
import { spanOf, tokenize } from './tokens';
import type { Expression, Reference, SyntaxProblem } from './tree';
import { explainUnexpected } from './unexpected-token';

const MAX_EXPRESSION_LENGTH = 10_000;

export interface ParsedExpression {
  readonly source: string;
  /** Present when the structure is clear, which it can be despite problems such as `^` for `**`. */
  readonly tree: Expression | undefined;
  readonly references: readonly Reference[];
  readonly problems: readonly SyntaxProblem[];
}

const parser = new FormulaParser();

export function parse(source: string): ParsedExpression {
  if (isTooLong(source)) {
    return pastLimit(source, 'is longer than 10,000 characters', 0, source.length);
  }
  const tokens = tokenize(source);
  if (tokens[0]?.image === '=') tokens.shift();
  try {
    const tree = parser.read(tokens);
    const problems = tokens.filter((token) => !parser.namingSigns.has(token)).flatMap(misspellings);
    problems.push(...parser.errors.map((error) => explainUnexpected(error.token, tokens)));
    return { source, tree, references: referencesIn(tokens), problems };
  } catch (error) {
    if (!(error instanceof NestedTooDeep)) throw error;
    const { start, end } = spanOf(error.token);
    return pastLimit(source, `is nested more than ${MAX_NESTING} deep`, start, end);
  }
}

function isTooLong(source: string): boolean {
  if (source.length <= MAX_EXPRESSION_LENGTH) return false;
  return source.length > 2 * MAX_EXPRESSION_LENGTH || Array.from(source).length > MAX_EXPRESSION_LENGTH;
}

function pastLimit(source: string, how: string, start: number, end: number): ParsedExpression {
  const message = `The formula ${how}. Move parts of it into formula fields of their own.`;
  return {
    source,
    tree: undefined,
    references: [],
    problems: [{ code: 'LIMIT_EXCEEDED', message, start, end }],
  };
}
