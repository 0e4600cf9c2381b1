import { limitExceeded } from '@benchform/form-engine';
import { GraphQLError, Lexer, Source, TokenKind } from 'graphql';
import { expectKeptExactly, MAX_REQUEST_NESTING } from '../http/json-body';

const MOST_NAMES = 2_000;
const MOST_TOKENS = 500_000;

/**
 * Parsing recurses and validation compares fields pairwise, so a document is measured before either.
 * Names in arguments are not counted with the rest: a large form may be sent inline.
 */
export function expectModestDocument(query: string): void {
  const lexer = new Lexer(new Source(query));
  const count = { tokens: 0, names: 0, depth: 0, parentheses: 0 };
  try {
    for (let { kind } = lexer.advance(); kind !== TokenKind.EOF; { kind } = lexer.advance()) {
      count.tokens += 1;
      if (kind === TokenKind.INT || kind === TokenKind.FLOAT)
        expectKeptExactly(lexer.token.value.slice(0, 1_000));
      if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) count.depth += 1;
      if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) count.depth -= 1;
      if (kind === TokenKind.PAREN_L) count.parentheses += 1;
      if (kind === TokenKind.PAREN_R) count.parentheses -= 1;
      if (kind === TokenKind.NAME && count.parentheses === 0) count.names += 1;

      if (count.depth > MAX_REQUEST_NESTING) throw limitExceeded('The query is nested too deep.');
      if (count.names > MOST_NAMES)
        throw limitExceeded('A query can name at most 2,000 fields, aliases and fragments.');
      if (count.tokens > MOST_TOKENS)
        throw limitExceeded('The query is too long. Send large values as variables.');
    }
  } catch (error) {
    // The parser stops at the same place, and reports it in the usual way.
    if (!(error instanceof GraphQLError)) throw error;
  }
}
