import type { CheckContext } from '../check/context';
import { type ConstantTerm, type FieldTerm, partsOf, type Term, withParts } from '../check/terms';
import { alike } from './alike';
import { sharedAxes } from './curve-rules';
import { carriesUnit, functionRule } from './function-rules';
import { arithmeticRule } from './operator-rules';
import { parseUnit } from './parse-unit';
import { type NamedUnit, other, PLAIN, type Quantity, termsOf } from './quantities';
import { isTemperature } from './unit';
import { type Place, placesIn, ROOT } from './unit-dependent-rules';
import type { Units } from './units';

const MEND_UNIT = 'Write one such as mg, µL, mol/L, min, % or CFU/mL, or turn conversion off.';

/** The unit that a formula's result is converted to. Only a number has one. */
export function declaredUnit(root: Term, name: string, context: CheckContext): NamedUnit | undefined {
  if (root.type !== 'number') return undefined;
  const unit = parseUnit(name);
  if (unit) return { unit, name: name.trim() };
  context.error(
    'UNKNOWN_UNIT',
    root.span,
    `The formula's unit, "${name}", is not a known unit. ${MEND_UNIT}`,
  );
  return undefined;
}

/** Works out the unit of every part, and puts in the conversions between them. `label` is shown beside the result. */
export function measureUnits(root: Term, label: string, units: Units): Quantity {
  const measure = (term: Term, place: Place): Quantity => {
    const quantity = measureAsNumber(term, place);
    if (term.type === 'empty') return { ...PLAIN, term: quantity.term, origin: 'bare' };
    return term.type === 'number' ? quantity : { ...other(quantity.term), axes: quantity.axes };
  };
  const measureAsNumber = (term: Term, place: Place): Quantity => {
    const places = placesIn(term, place, carriesUnit);
    const parts = partsOf(term).map((part, index) => measure(part, places[index] as Place));
    switch (term.kind) {
      case 'constant':
        return term.unit === undefined ? { ...PLAIN, term, origin: 'bare' } : measureNamed(term, units);
      case 'field':
        return term.type === 'number' ? measureNamed(term, units) : { ...other(term), axes: term.field.axes };
      case 'call': {
        if (term === root && term.declaration.units === 'written')
          units.writtenOut(parts[0] as Quantity, label);
        const result = functionRule(term, parts, place, units);
        return term.declaration.result === 'T' ? { ...result, axes: sharedAxes(parts) } : result;
      }
      case 'arithmetic':
        return arithmeticRule(term, parts, units);
      case 'comparison':
        return other(withParts(term, termsOf(alike(parts, units).parts)));
      case 'logic':
        return other(withParts(term, termsOf(parts)));
      default: {
        const operand = units.settled(parts[0] as Quantity);
        if (term.kind === 'to-text') units.writtenOut(operand, label);
        // -20[°C] is a temperature, but a field with its sign turned is more likely a tolerance.
        const isTurned =
          isTemperature(operand.unit) && !operand.isDifference && operand.term.kind !== 'constant';
        return {
          ...operand,
          isUnsure: operand.isUnsure || isTurned,
          term: { ...term, operand: operand.term },
        };
      }
    }
  };
  return measure(root, ROOT);
}

function measureNamed(term: FieldTerm | ConstantTerm, { context, corrects }: Units): Quantity {
  const name = term.kind === 'field' ? term.field.unit : term.unit === '1' ? '' : (term.unit ?? '');
  const unit = term.kind === 'constant' && term.unit === '' ? undefined : parseUnit(name);
  if (!unit) {
    const message = `\`${context.written(term.span)}\` is in "${name}", which is not a known unit. ${MEND_UNIT}`;
    context.error('UNKNOWN_UNIT', term.span, message);
    return other(term);
  }
  const isFirm = unit.isDifference;
  const degrees = isFirm
    ? { isDifference: true }
    : term.kind === 'field' && term.field[corrects ? 'degrees' : 'earlierDegrees'];
  return { ...degrees, term, unit, name, origin: 'named', isFirm };
}
