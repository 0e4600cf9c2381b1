import type { CheckContext } from '../check/context';
import type { FieldTerm, Term } from '../check/terms';
import { functionRule } from './function-rules';
import { arithmeticRule, withOperands } from './operator-rules';
import { parseUnit } from './parse-unit';
import { other, PLAIN, type Quantity, Units } from './quantities';

const MEND_UNIT = 'Write one such as mg, µL, mol/L, min, % or CFU/mL, or turn conversion off.';

/** Works out the unit of every part, and puts in the conversions that lead to `declaredName`. */
export function convertUnits(root: Term, declaredName: string, context: CheckContext): Quantity {
  const isNumber = root.type === 'number';
  const unit = isNumber ? parseUnit(declaredName) : undefined;
  if (isNumber && !unit)
    context.error(
      'UNKNOWN_UNIT',
      root.span,
      `The formula's unit, "${declaredName}", is not a known unit. ${MEND_UNIT}`,
    );
  const units = new Units(context, unit && { unit, name: declaredName.trim() });

  const measure = (term: Term): Quantity => {
    const quantity = measureAsNumber(term);
    if (term.type === 'empty') return { ...PLAIN, term: quantity.term, origin: 'bare' };
    return term.type === 'number' ? quantity : other(quantity.term);
  };
  const measureAsNumber = (term: Term): Quantity => {
    switch (term.kind) {
      case 'constant':
        return { ...PLAIN, term, origin: 'bare' };
      case 'field':
        return term.type === 'number' ? measureField(term, context) : other(term);
      case 'call':
        return functionRule(term, term.args.map(measure), units);
      case 'arithmetic':
        return arithmeticRule(term, operandsOf(term), units);
      case 'comparison':
        return other(withOperands(term, units.alike(operandsOf(term)).parts));
      case 'logic':
        return other(withOperands(term, operandsOf(term)));
      default: {
        const operand = units.settled(measure(term.operand));
        return { ...operand, term: { ...term, operand: operand.term } };
      }
    }
  };
  const operandsOf = ({ first, links }: Extract<Term, { first: Term }>): Quantity[] =>
    [first, ...links.map(({ operand }) => operand)].map(measure);

  const result = measure(root);
  return units.declared ? units.to(result, units.declared, 'The formula is to be') : result;
}

function measureField(term: FieldTerm, context: CheckContext): Quantity {
  const { unit: name, isDifference } = term.field;
  const unit = parseUnit(name);
  if (unit) return { term, unit, name, origin: 'named', isDifference };
  context.error(
    'UNKNOWN_UNIT',
    term.span,
    `\`${context.written(term.span)}\` is in "${name}", which is not a known unit. ${MEND_UNIT}`,
  );
  return other(term);
}
