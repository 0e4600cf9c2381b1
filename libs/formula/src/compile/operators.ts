import type { ArithmeticOperator, ComparisonOperator, Span } from '@benchform/formula-grammar';
import type { Evaluator } from '../values/frame';
import { add, divide, multiply, subtract } from '../number/arithmetic';
import { Decimal } from '../number/decimal';
import { floorDivide } from '../number/floor-division';
import { power } from '../number/power';
import { DIVISION_BY_ZERO, inRange } from '../number/range';
import { decide } from '../number/rounding';
import type { StepCounter } from '../basics/steps';
import { Failure } from '../basics/failure';
import type { Value } from '../values/values';

export interface CompiledLink<Operator> {
  readonly operator: Operator;
  readonly evaluate: Evaluator;
  /** From the start of the chain to the end of this operand. */
  readonly span: Span;
}

const ARITHMETIC: Record<
  ArithmeticOperator,
  (a: Decimal, b: Decimal, steps: StepCounter) => Decimal | Failure
> = {
  '+': add,
  '-': subtract,
  '*': (a, b) => multiply(a, b),
  '/': (a, b) => (b.coefficient === 0n ? DIVISION_BY_ZERO : divide(a, b)),
  '//': (a, b) => floorDivide(a, b, 'quotient'),
  '%': (a, b) => floorDivide(a, b, 'remainder'),
  '**': power,
};

const HOLDS: Record<ComparisonOperator, (order: number) => boolean> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export function arithmetic(first: Evaluator, chain: readonly CompiledLink<ArithmeticOperator>[]): Evaluator {
  const links = chain.map(({ operator, evaluate, span }) => ({
    apply: ARITHMETIC[operator],
    evaluate,
    span,
  }));
  return (frame) => {
    let result = first(frame);
    if (result instanceof Failure) return result;
    for (const { apply, evaluate, span } of links) {
      const operand = evaluate(frame);
      if (operand instanceof Failure) return operand;
      if (result === null || operand === null) {
        // Empty does not stop the chain: an error further right still wins over it.
        result = null;
        continue;
      }
      const next = apply(result as Decimal, operand as Decimal, frame.steps);
      result = next instanceof Failure ? next : inRange(next);
      if (result instanceof Failure) return result.at(span);
    }
    return result;
  };
}

export function comparison(first: Evaluator, chain: readonly CompiledLink<ComparisonOperator>[]): Evaluator {
  const links = chain.map(({ operator, evaluate }) => ({ holds: HOLDS[operator], evaluate }));
  return (frame) => {
    let left = first(frame);
    if (left instanceof Failure) return left;
    let result: true | null = true;
    for (const { holds, evaluate } of links) {
      const right = evaluate(frame);
      if (right instanceof Failure) return right;
      if (left === null || right === null) result = null;
      else if (!holds(orderOf(left, right, frame.steps))) return false;
      left = right;
    }
    return result;
  };
}

function orderOf(left: NonNullable<Value>, right: NonNullable<Value>, steps: StepCounter): number {
  if (left instanceof Decimal) return decide(left, right as Decimal);
  if (typeof left === 'string') steps.spendOnText(left);
  return left === right ? 0 : left < right ? -1 : 1;
}

/** `decisive` is the value that ends it early: false for `and`, true for `or`. */
export function logic(decisive: boolean, operands: readonly Evaluator[]): Evaluator {
  return (frame) => {
    let result: boolean | null = !decisive;
    for (const operand of operands) {
      const value = operand(frame);
      if (value === decisive || value instanceof Failure) return value;
      if (value === null) result = null;
    }
    return result;
  };
}
