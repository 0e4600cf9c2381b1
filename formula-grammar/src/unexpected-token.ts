import type { IToken } from 'chevrotain';
import * as t from './tokens';
import type { SyntaxProblem } from './tree';

const STARTS_A_VALUE = [t.NumberLiteral, t.TextLiteral, t.Field, t.Word, t.Open];
const ENDS_A_VALUE = [t.NumberLiteral, t.TextLiteral, t.Field, t.Column, t.Unit, t.Word, t.Close];

/** Says why the parser could not take `token`, which is not among `tokens` when the expression ended early. */
export function explainUnexpected(token: IToken, tokens: readonly IToken[]): SyntaxProblem {
  const index = tokens.indexOf(token);
  const before = index < 0 ? tokens : tokens.slice(0, index);
  const [place, message] = index < 0 ? endedEarly(before) : [token, misplaced(token, before)];
  return { code: 'SYNTAX', message, ...(place ? t.spanOf(place) : { start: 0, end: 0 }) };
}

function endedEarly(tokens: readonly IToken[]): [IToken | undefined, string] {
  const last = tokens.at(-1);
  if (!last) return [undefined, 'The formula is empty. Write an expression, such as `@mass / @volume`.'];
  if (!ENDS_A_VALUE.includes(last.tokenType)) return [last, missingValueAfter(last)];
  return [openBrackets(tokens).at(-1), 'This bracket is never closed. Add a `)`.'];
}

function misplaced(token: IToken, before: readonly IToken[]): string {
  const { tokenType: type, image } = token;
  const previous = before.at(-1);
  if (type === t.OpenText) return `This text is never closed. Add a \`${image.charAt(0)}\` at its end.`;
  if (image === '@') return 'Write the key of a field right after `@`, as in `@mass`.';
  if (image === '&') return 'Use `concat(a, b)` to join text, or `and` to join conditions.';
  if (previous?.tokenType === t.NumberLiteral && (type === t.Word || /^[[°‰]$/.test(image)))
    return `An operator or a comma is missing before \`${image}\`. A unit goes in brackets, as in \`${previous.image}[${type === t.Word ? image : '°C'}]\`.`;
  if (image === '[' || type === t.Column || type === t.Unit)
    return 'A column is written `@table[].column`. Only a number takes a unit, as in `5[mg]`.';
  if (type === t.Close && openBrackets(before).length === 0) return 'This bracket closes nothing. Remove it.';
  if (previous && ENDS_A_VALUE.includes(previous.tokenType)) {
    if (STARTS_A_VALUE.includes(type)) return `An operator or a comma is missing before \`${image}\`.`;
    if (type === t.Comma)
      return 'A comma only separates the arguments of a function. Decimals take a point: `1.5`.';
  }
  if (type === t.And || type === t.Or) return `\`${image}\` goes between two conditions: \`@a ${image} @b\`.`;
  if (type === t.Not)
    return `\`${image}\` cannot stand here. Put it in brackets with its condition: \`(not @a)\`.`;
  if (![t.Compare, t.Power, t.Product, t.Comma, t.Close].includes(type)) {
    return `${JSON.stringify(image)} has no meaning in a formula. Remove it, or put it in quotes as text.`;
  }
  return previous ? missingValueAfter(previous) : `A value is missing before \`${image}\`.`;
}

function missingValueAfter({ image }: IToken): string {
  const hint =
    image === '%' ? ' `%` gives a remainder; for a percentage, divide by 100 or write it as in `5[%]`.' : '';
  return `A value is missing after \`${image}\`.${hint}`;
}

function openBrackets(tokens: readonly IToken[]): IToken[] {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (token.tokenType === t.Open) open.push(token);
    if (token.tokenType === t.Close) open.pop();
  }
  return open;
}
