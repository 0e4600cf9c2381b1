import type { IToken } from 'chevrotain';
import { Column, Field, spanOf, tokenize } from './tokens';
import type { Name, Reference } from './tree';

export function toReference(field: IToken, columns: readonly IToken[]): Reference {
  const first = keyAfter(field, '@');
  return {
    kind: 'reference',
    levelsOut: first.start - field.startOffset - 1,
    keys: [first, ...columns.map((column) => keyAfter(column, '.'))],
    start: field.startOffset,
    end: spanOf(columns.at(-1) ?? field).end,
  };
}

function keyAfter(token: IToken, mark: string): Name {
  const text = token.image.slice(token.image.lastIndexOf(mark) + 1).trimStart();
  const { end } = spanOf(token);
  return { text, start: end - text.length, end };
}

export function referencesIn(tokens: readonly IToken[]): Reference[] {
  const references: Reference[] = [];
  tokens.forEach((token, index) => {
    if (token.tokenType !== Field) return;
    let end = index + 1;
    while (tokens[end]?.tokenType === Column) end += 1;
    references.push(toReference(token, tokens.slice(index + 1, end)));
  });
  return references;
}

// Ten times the limit on an expression. Megabytes of tokens would exhaust memory.
const LONGEST_SEARCHED = 100_000;

/** Works on tokens, so an unfinished formula still follows a rename. */
export function findReferences(source: string): Reference[] {
  return source.length > LONGEST_SEARCHED ? [] : referencesIn(tokenize(source));
}
