import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import type { Span } from './tree';

const token = (name: string, pattern: RegExp, extra: { longer_alt?: TokenType } = {}): TokenType =>
  createToken({ name, pattern, line_breaks: false, ...extra });

// Letters outside ASCII are no key, but reading `@größe` as one word gives a better message than `@gr`.
const WORD = '[A-Za-z_\\u00b5\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u052f]';
const KEY = `${WORD}(?:${WORD}|\\d)*`;

export const Word = token('Word', new RegExp(KEY));
export const Field = token('Field', new RegExp(`@+${KEY}`));
export const Column = token('Column', new RegExp(`(?:\\[[\\s\\d]*\\]\\s*)?\\.\\s*${KEY}`));
export const NumberLiteral = token('Number', /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/);
// In brackets, because `100 % - @x` is a remainder and `2 g / 5 mL` could be read in two ways.
export const Unit = token('Unit', /\[[^[\]@\n]*\]/);

// Text opened by a straight quote may hold curly ones; otherwise straight and curly close one another.
export const TextLiteral = token(
  'Text',
  /"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'|["“”„](?:[^"“”\\]|\\[\s\S])*["“”]|['‘’‚](?:[^'‘’\\]|\\[\s\S])*['‘’]/,
);
export const OpenText = token('OpenText', /["“”„'‘’‚][\s\S]*/);

// Each operator also matches its common misspellings, so that parsing goes on and finds further problems.
export const Or = token('Or', /[oO][rR]|\|\|?/, { longer_alt: Word });
export const And = token('And', /[aA][nN][dD]|&&/, { longer_alt: Word });
export const Compare = token('Compare', /[=!]==?|<>|=<|=>|[<>]=?|[=≤≥≠]/);
export const Not = token('Not', /[nN][oO][tT]|!/, { longer_alt: Word });
export const Power = token('Power', /\*\*|\^/);
export const Product = token('Product', /\/\/|[*/%×·÷]/);
export const Sign = token('Sign', /[+\-−–]/);
export const Comma = token('Comma', /[,;]/);
export const Open = token('Open', /\(/);
export const Close = token('Close', /\)/);

const Space = createToken({ name: 'Space', pattern: /[\s\u200b]+/, group: Lexer.SKIPPED });
const Stray = token('Stray', /[\ud800-\udbff][\udc00-\udfff]|[\s\S]/);

export const ALL_TOKENS: TokenType[] = [
  ...[Space, Field, NumberLiteral, Column, Unit, TextLiteral, OpenText],
  ...[Or, And, Compare, Not, Word, Power, Product, Sign, Comma, Open, Close, Stray],
];

// Outside safe mode Chevrotain guesses each token's first characters, gets `Stray` wrong, and drops them.
const lexer = new Lexer(ALL_TOKENS, { positionTracking: 'onlyOffset', safeMode: true });

/** Never fails: a character that the language has no use for becomes a token that no rule accepts. */
export function tokenize(source: string): IToken[] {
  return lexer.tokenize(source).tokens;
}

export function spanOf({ startOffset, image }: IToken): Span {
  return { start: startOffset, end: startOffset + image.length };
}
