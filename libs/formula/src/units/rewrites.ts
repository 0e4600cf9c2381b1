import type { CheckContext, Rewrite } from '../check/context';
import type { ArithmeticTerm, Term } from '../check/terms';

const ONE_NUMBER = /^[+-]?\s*[\d.]+(?:e[+-]?\d+)?$/i;

/** A term that is made of bare numbers, with its unit said. The unit of a plain number is 1. */
export function withUnit({ span: { start, end } }: Term, unit: string, { source }: CheckContext): Rewrite {
  const written = source.slice(start, end);
  const tag = `[${unit || 1}]`;
  if (ONE_NUMBER.test(written)) return { start, end, text: written + tag };
  // A temperature in °C can be no factor.
  const isCelsius = /^[°º] ?C$|^℃$|^degC$/.test(unit);
  return { start, end, text: isCelsius ? `(0${tag} + (${written}) * 1[Δ°C])` : `((${written}) * 1${tag})` };
}

/** The chain without one of its operands. */
export function without({ first, links }: ArithmeticTerm, index: number): Rewrite {
  const spans = [first, ...links.map(({ operand }) => operand)].map(({ span }) => span);
  const [before, own = first.span, after = own] = [spans[index - 1], spans[index], spans[index + 1]];
  if (before) return { start: before.end, end: own.end, text: '' };
  const operator = links[0]?.operator;
  if (operator === '/') return { start: own.start, end: own.end, text: '1' };
  return { start: own.start, end: after.start, text: operator === '-' ? '-' : '' };
}
