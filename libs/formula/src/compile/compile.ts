import type { ChainTerm, ConvertTerm, Term } from '../check/terms';
import type { Evaluator } from '../values/frame';
import { Decimal, negate } from '../number/decimal';
import { inRange } from '../number/range';
import { Qualified } from '../values/qualified';
import { toText } from '../values/text';
import { Failure } from '../basics/failure';
import { isList, type Scalar, type Value } from '../values/values';
import { blankToEmpty, compileCall } from './calls';
import { compileCell, compileColumn, remember } from './fields';
import { arithmetic, comparison, type CompiledLink, logic } from './operators';

/** Is told the value of each part, as that is calculated. */
type Watch = (term: Term, value: Value) => void;

/** The result is called with a frame of the level at `depth`, and never gives a list. */
export function compile(term: Term, depth: number, watch?: Watch): Evaluator {
  const evaluate = watched(term, depth, watch);
  return term.kind === 'constant' ? blankToEmpty(evaluate) : evaluate;
}

function watched(term: Term, depth: number, watch: Watch | undefined): Evaluator {
  const evaluate = compileAt(term, depth, watch);
  if (!watch) return evaluate;
  return (frame) => {
    const value = evaluate(frame);
    watch(term, value);
    return value;
  };
}

function compileAt(term: Term, depth: number, watch: Watch | undefined): Evaluator {
  const levelsOut = depth - term.depth;
  if (term.kind === 'constant') {
    const { value } = term;
    return () => value;
  }
  if (term.kind === 'field') return (term.tables.length > 0 ? compileColumn : compileCell)(term, levelsOut);
  // What does not depend on the row is calculated when the first row needs it, and kept further out.
  if (levelsOut > 0) return remember(Symbol(), levelsOut, compileAt(term, term.depth, watch));

  const part = (operand: Term): Evaluator => watched(operand, depth, watch);
  switch (term.kind) {
    case 'negate':
      return onValue(part(term.operand), (value) => (value instanceof Decimal ? negate(value) : value));
    case 'not':
      return onValue(part(term.operand), (value) => !value);
    case 'to-text':
      return onValue(part(term.operand), toText);
    case 'convert':
      return converting(part(term.operand), term);
    case 'call':
      return compileCall(term, term.args.map(part));
    case 'arithmetic':
      return arithmetic(part(term.first), linksOf(term, part));
    case 'comparison':
      return comparison(part(term.first), linksOf(term, part));
    case 'logic': {
      const operands = [term.first, ...term.links.map((link) => link.operand)];
      return logic(term.links[0]?.operator === 'or', operands.map(part));
    }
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
  part: (operand: Term) => Evaluator,
): CompiledLink<Operator>[] {
  return links.map(({ operator, operand }) => ({
    operator,
    evaluate: part(operand),
    span: { start: first.span.start, end: operand.span.end },
  }));
}
