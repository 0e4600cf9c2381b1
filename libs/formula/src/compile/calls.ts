import type { Span } from '@benchform/formula-grammar';
import type { CallTerm } from '../check/terms';
import type { Evaluator } from '../values/frame';
import { Decimal } from '../number/decimal';
import { inRange, outOfDomain } from '../number/range';
import { Qualified } from '../values/qualified';
import { isBlank, isTooLong, TEXT_TOO_LONG } from '../values/text';
import { Failure } from '../basics/failure';
import { isList, type Value } from '../values/values';
import { allowedBy, type Parameter } from '../functions/declaration';

export function blankToEmpty(evaluate: Evaluator): Evaluator {
  return (frame) => {
    const value = evaluate(frame);
    return typeof value === 'string' && isBlank(value) ? null : value;
  };
}

/** `bound(@x + 1)` must not give the bound of x, which is what the sum's error would carry. */
function asPlainError(evaluate: Evaluator): Evaluator {
  return (frame) => {
    const value = evaluate(frame);
    return value instanceof Qualified ? new Failure(value.code, value.message) : value;
  };
}

function asOption(evaluate: Evaluator, parameter: Parameter, span: Span): Evaluator {
  const refusal = outOfDomain(allowedBy(parameter)).at(span);
  return (frame) => {
    const value = evaluate(frame);
    return typeof value === 'string' && !parameter.oneOf?.includes(value) ? refusal : value;
  };
}

export function compileCall(
  { declaration, span, args: terms }: CallTerm,
  given: readonly Evaluator[],
): Evaluator {
  const args = given.map((arg, index) => {
    const parameter = declaration.parameters[index];
    if (parameter?.oneOf) return asOption(arg, parameter, span);
    return parameter?.takesQualified && terms[index]?.kind !== 'field' ? asPlainError(arg) : arg;
  });
  if ('compose' in declaration) return blankToEmpty(declaration.compose(args as never));
  const { evaluate, takesEmpty = false, stepsPerItem = 1 } = declaration;
  return (frame) => {
    const values = new Array<Value>(args.length);
    for (let index = 0; index < args.length; index += 1) {
      const value = (args[index] as Evaluator)(frame);
      if (value instanceof Failure) return value;
      if (isList(value)) frame.steps.spend(value.length * stepsPerItem);
      else if (typeof value === 'string') frame.steps.spendOnText(value);
      values[index] = value;
    }
    if (!takesEmpty && values.includes(null)) return null;
    let result = evaluate(values as never, frame);
    if (result instanceof Decimal) {
      result = inRange(result);
    } else if (typeof result === 'string') {
      frame.steps.spendOnText(result);
      if (isBlank(result)) return null;
      if (isTooLong(result)) result = TEXT_TOO_LONG;
    }
    return result instanceof Failure ? result.at(span) : result;
  };
}
