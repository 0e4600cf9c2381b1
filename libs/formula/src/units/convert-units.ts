import type { CheckContext } from '../check/context';
import { type FieldTerm, partsOf, type Term, withParts } from '../check/terms';
import { alike } from './alike';
import { functionRule } from './function-rules';
import { arithmeticRule } from './operator-rules';
import { parseUnit } from './parse-unit';
import { other, PLAIN, type Quantity, termsOf, Units } from './quantities';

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
        return functionRule(term, measureParts(term), units);
      case 'arithmetic':
        return arithmeticRule(term, measureParts(term), units);
      case 'comparison':
        return other(withParts(term, termsOf(alike(measureParts(term), units).parts)));
      case 'logic':
        return other(withParts(term, termsOf(measureParts(term))));
      default: {
        const operand = units.settled(measure(term.operand));
        if (term.kind === 'to-text') units.writtenOut(operand, declaredName);
        return { ...operand, term: { ...term, operand: operand.term } };
      }
    }
  };
  const measureParts = (term: Term): Quantity[] => partsOf(term).map(measure);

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
