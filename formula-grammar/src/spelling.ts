import type { IToken } from 'chevrotain';
import { Column, spanOf, TextLiteral } from './tokens';
import type { SyntaxProblem } from './tree';

const RIGHT_SPELLING = new Map([
  ['^', '**'],
  ['=', '=='],
  ['===', '=='],
  ['<>', '!='],
  ['!==', '!='],
  ['≠', '!='],
  ['=<', '<='],
  ['≤', '<='],
  ['=>', '>='],
  ['≥', '>='],
  ['&&', 'and'],
  ['||', 'or'],
  ['|', 'or'],
  ['!', 'not'],
  [';', ','],
  ['×', '*'],
  ['·', '*'],
  ['÷', '/'],
  ['−', '-'],
  ['–', '-'],
]);

const ESCAPED = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ...Array.from('\\"\'“”‘’', (character): [string, string] => [character, character]),
]);
const ESCAPE = /\\([\s\S])/gu;

/** The operator that a token stands for, however it was spelt. */
export function operatorOf(token: IToken): string {
  return RIGHT_SPELLING.get(token.image) ?? token.image.toLowerCase();
}

export function textOf(token: IToken): string {
  return token.image.slice(1, -1).replace(ESCAPE, (whole, letter: string) => ESCAPED.get(letter) ?? whole);
}

/** What is wrong with a token that the parser accepts for what it was meant to be. */
export function misspellings(token: IToken): SyntaxProblem[] {
  const problem = (message: string): SyntaxProblem[] => [{ code: 'SYNTAX', message, ...spanOf(token) }];
  const right = RIGHT_SPELLING.get(token.image);
  if (right) return problem(`Write \`${right}\` instead of \`${token.image}\`.`);
  if (token.tokenType === Column && !/^\[\s*\]/.test(token.image)) {
    const key = token.image.slice(token.image.lastIndexOf('.') + 1).trim();
    return problem(`Write \`[].${key}\` to read the column. To pick one row of it, use \`lookup\`.`);
  }
  return token.tokenType === TextLiteral ? unknownEscapes(token) : [];
}

function unknownEscapes({ image, startOffset }: IToken): SyntaxProblem[] {
  return [...image.matchAll(ESCAPE)]
    .filter(([, letter = '']) => !ESCAPED.has(letter))
    .map(({ 0: escape, index }) => ({
      code: 'SYNTAX',
      message: `\`${escape}\` means nothing in text. Write \`\\\\\` for a backslash.`,
      start: startOffset + index,
      end: startOffset + index + escape.length,
    }));
}
