import type { Arithmetic, Comparison, Expression, Logic, Prefix } from '@benchform/formula-grammar';
import { ORDERED } from '../functions/declaration';
import { byRowIfNeeded, columnOf, isSingleOrColumn } from './by-row';
import type { CheckContext } from './context';
import { deepest, isBlankLiteral, isTyped, type Term } from './terms';

export type Check = (expression: Expression) => Term;

export function checkPrefix(node: Prefix, check: Check, context: CheckContext): Term {
  const operand = check(node.operand);
  const type = node.operator === 'not' ? 'boolean' : 'number';
  expectOperand(operand, node.operator, type, context);
  const common = { type, list: columnOf(operand) !== undefined, span: node } as const;
  if (node.operator === '+') return { ...operand, ...common };
  return { kind: node.operator === 'not' ? 'not' : 'negate', operand, depth: operand.depth, ...common };
}

export function checkChain(node: Arithmetic | Comparison | Logic, check: Check, context: CheckContext): Term {
  const first = check(node.first);
  const links = node.links.map(({ operator, operand }) => ({ operator, operand: check(operand) }));
  const operands = [first, ...links.map((link) => link.operand)];
  const errorsBefore = context.diagnostics.length;

  if (node.kind === 'comparison') {
    const single = operands.map((operand) => isSingleOrColumn(operand, context));
    links.forEach(({ operator, operand }, index) => {
      if (single[index] && single[index + 1])
        expectComparable(operands[index] as Term, operator, operand, context);
    });
  } else {
    const wanted = node.kind === 'logic' ? 'boolean' : 'number';
    operands.forEach((operand, index) => {
      expectOperand(operand, links[Math.max(0, index - 1)]?.operator ?? '', wanted, context);
    });
  }

  // After `@first + @last` on text, calling the result a number would only cause further complaints.
  const arithmeticType = context.diagnostics.length > errorsBefore ? 'unknown' : 'number';
  const type = node.kind === 'arithmetic' ? arithmeticType : 'boolean';
  const chain = {
    kind: node.kind,
    first,
    links,
    type,
    list: false,
    span: node,
    depth: deepest(operands),
  } as Term;
  return byRowIfNeeded(chain, context);
}

function expectOperand(
  term: Term,
  operator: string,
  wanted: 'number' | 'boolean',
  context: CheckContext,
): void {
  if (!isSingleOrColumn(term, context) || !isTyped(term.type) || term.type === wanted) return;
  const problem = `\`${operator}\` takes ${wanted}s, but ${context.describe(term)}.`;
  context.error('TYPE_MISMATCH', term.span, `${problem} ${mendOperand(term, operator, wanted, context)}`);
}

export function mendCondition(term: Term, context: CheckContext): string {
  const written = context.written(term.span);
  if (term.type === 'number') return `Compare it with something, as in \`${written} > 0\`.`;
  return `Compare it with something, or use \`not is_empty(${written})\`.`;
}

function mendOperand(term: Term, operator: string, wanted: string, context: CheckContext): string {
  if (wanted === 'boolean') return mendCondition(term, context);
  if (term.type === 'boolean') return `Use \`if(${context.written(term.span)}, 1, 0)\`.`;
  if (term.type === 'curve') return 'Read it with `solve`, `predict` or `coefficient`.';
  if (term.type === 'date') return 'Use `add_days` or `days_between`.';
  if (term.type === 'datetime' || term.type === 'time') return 'Use `add_minutes` or `minutes_between`.';
  if (term.kind === 'constant' && operator !== '+') return 'Write a number without quotes.';
  const read = `To read it as a number, write \`number(${context.written(term.span)})\`.`;
  return operator === '+' ? `To join text, use \`concat\`. ${read}` : read;
}

function expectComparable(left: Term, operator: string, right: Term, context: CheckContext): void {
  const span = { start: left.span.start, end: right.span.end };
  const isNothing = (term: Term): boolean => term.type === 'empty' || isBlankLiteral(term);
  if (isNothing(left) || isNothing(right)) {
    const test = `is_empty(${context.written((isNothing(right) ? left : right).span)})`;
    const mend = operator === '!=' ? `not ${test}` : test;
    context.error('TYPE_MISMATCH', span, `A comparison with an empty value is never true. Use \`${mend}\`.`);
  } else if (!isTyped(left.type) || !isTyped(right.type)) {
    return;
  } else if (left.type === 'curve' || right.type === 'curve') {
    const mend = 'Compare what `solve`, `coefficient` or `r2` reads from it.';
    context.error('TYPE_MISMATCH', span, `A curve cannot be compared. ${mend}`);
  } else if (left.type !== right.type) {
    const sides = `${context.describe(left)} and ${context.describe(right)}`;
    context.error('TYPE_MISMATCH', span, `\`${operator}\` compares two values of one type, but ${sides}.`);
  } else if (operator !== '==' && operator !== '!=' && !ORDERED.includes(left.type)) {
    const problem = `\`${operator}\` orders numbers, dates and times, but ${context.describe(left)}.`;
    context.error('TYPE_MISMATCH', span, `${problem} Use \`==\` or \`!=\`.`);
  }
}
