import type { ArithmeticOperator } from '@benchform/formula-grammar';
import { type ArithmeticTerm, type Term, withParts } from '../check/terms';
import { warnOfConversionByHand } from './bare-numbers';
import { powerRule, type Rule, timesRule, wholeDivisionRule } from './product-rules';
import { PLAIN, type Quantity, termsOf } from './quantities';
import { sumRule } from './sum-rule';
import type { Units } from './units';

const BY_HAND = [100, 1e3, 1e6, 1e9, 1e12];
const TIME_BY_HAND = [...BY_HAND, 24, 60, 1440, 3600, 86400];

type ProductOperator = Exclude<ArithmeticOperator, '+' | '-'>;

const PRODUCT_RULES: Readonly<Record<ProductOperator, Rule>> = {
  '*': timesRule(1),
  '/': timesRule(-1),
  '//': wholeDivisionRule('//'),
  '%': wholeDivisionRule('%'),
  '**': powerRule,
};

export function arithmeticRule(chain: ArithmeticTerm, operands: readonly Quantity[], units: Units): Quantity {
  const operator = chain.links[0]?.operator;
  if (operands.every(({ origin }) => origin === 'bare'))
    return { ...PLAIN, term: withParts(chain, termsOf(operands)), origin: 'bare' };
  if (operator === '+' || operator === '-') return sumRule(chain, operands, units);

  warnOfFactorsByHand(chain, operands, units);
  let [left] = operands as [Quantity];
  chain.links.forEach(({ operator: next }, index) => {
    const right = operands[index + 1] as Quantity;
    const span = { start: chain.first.span.start, end: right.term.span.end };
    const join = (a: Quantity, b: Quantity): Term => {
      // One flat list, as the parser gave it, so that a long product is not a deep tree.
      const { first, links } =
        index > 0 && a.term.kind === 'arithmetic' ? a.term : { first: a.term, links: [] };
      return { ...chain, span, first, links: [...links, { operator: next, operand: b.term }] };
    };
    left = PRODUCT_RULES[next as ProductOperator](left, right, join, units);
  });
  return { ...left, term: { ...left.term, span: chain.span } };
}

function warnOfFactorsByHand(chain: ArithmeticTerm, operands: readonly Quantity[], units: Units): void {
  const numbers = operands.some(({ unit }) => unit.dimension.s) ? TIME_BY_HAND : BY_HAND;
  operands.forEach((operand, index) => {
    const operator = chain.links[Math.max(0, index - 1)]?.operator;
    if (operator === '*' || operator === '/')
      warnOfConversionByHand(operand, { chain, index }, numbers, units);
  });
}
