import { Failure } from '../basics/failure';
import type { ChainTerm, ConstantTerm, ConvertTerm, FieldTerm, Term } from '../check/terms';
import { Decimal, negate } from '../number/decimal';
import { inRange } from '../number/range';
import type { Evaluator } from '../values/frame';
import { Qualified } from '../values/qualified';
import { toText } from '../values/text';
import { isList, type Scalar } from '../values/values';
import { compileCall } from './calls';
import { arithmetic, comparison, type CompiledLink, logic } from './operators';

export type Operation = Exclude<Term, ConstantTerm | FieldTerm>;

/** `parts` are in the order of `partsOf`. */
export function compileOperation(term: Operation, parts: readonly Evaluator[]): Evaluator {
  const [first] = parts as [Evaluator];
  switch (term.kind) {
    case 'negate':
      return onValue(first, (value) => (value instanceof Decimal ? negate(value) : value));
    case 'not':
      return onValue(first, (value) => !value);
    case 'to-text':
      return onValue(first, toText);
    case 'convert':
      return converting(first, term);
    case 'call':
      return compileCall(term, parts);
    case 'arithmetic':
      return arithmetic(first, linksOf(term, parts));
    case 'comparison':
      return comparison(first, linksOf(term, parts));
    case 'logic':
      return logic(term.links[0]?.operator === 'or', parts);
  }
}

function onValue(operand: Evaluator, apply: (value: Scalar) => Scalar): Evaluator {
  return (frame) => {
    const value = operand(frame);
    return value === null || value instanceof Failure ? value : apply(value as Scalar);
  };
}

function converting(operand: Evaluator, { convert, span }: ConvertTerm): Evaluator {
  const convertOne = (x: Scalar): Scalar | Failure => {
    const converted = x instanceof Decimal ? inRange(convert(x)) : x;
    return converted instanceof Failure ? converted.at(span) : converted;
  };
  return (frame) => {
    const value = operand(frame);
    if (value instanceof Qualified) {
      const bound = convertOne(value.bound) as Decimal | Failure;
      return bound instanceof Failure ? bound : new Qualified(value.sign, bound, value.message);
    }
    if (!isList(value)) return value instanceof Failure ? value : convertOne(value);
    frame.steps.spend(value.length);
    const items = value.map(convertOne);
    return items.find((item) => item instanceof Failure) ?? (items as Scalar[]);
  };
}

function linksOf<Operator>(
  { first, links }: ChainTerm<unknown, Operator>,
  parts: readonly Evaluator[],
): CompiledLink<Operator>[] {
  return links.map(({ operator, operand }, index) => ({
    operator,
    evaluate: parts[index + 1] as Evaluator,
    span: { start: first.span.start, end: operand.span.end },
  }));
}
