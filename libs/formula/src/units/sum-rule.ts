import { type ArithmeticTerm, withParts } from '../check/terms';
import { alike } from './alike';
import { warnOfConversionByHand, warnOfOneAsTheWhole } from './bare-numbers';
import { hasUnit, isCelsius, other, type Quantity, termsOf, type Units } from './quantities';
import { baseUnit, haveOneDimension, isPlain } from './unit';

export function sumRule(chain: ArithmeticTerm, operands: readonly Quantity[], units: Units): Quantity {
  const isTemperature = (each: Quantity): boolean =>
    hasUnit(each) && haveOneDimension(each.unit, baseUnit('K'));
  const points = operands.filter((each) => isTemperature(each) && !each.isDifference);
  const [celsius, kelvin] = [points.find(isCelsius), points.find((each) => !isCelsius(each))];
  if (celsius && kelvin) {
    const sides = `${units.describe(celsius)} and ${units.describe(kelvin)}`;
    return units.refuse(
      other(chain),
      `${sides}, which could be a temperature or a difference. Give both one unit.`,
    );
  }
  if (points.length > 0) for (const each of operands) warnOfConversionByHand(each, [273.15, 273], units);
  const signOf = (each: Quantity): number =>
    chain.links[operands.indexOf(each) - 1]?.operator === '-' ? -1 : 1;
  const balance = points.reduce((total, each) => total + signOf(each), 0);
  if (celsius && balance !== 0 && balance !== 1 && !(balance === -1 && operands[0]?.origin === 'bare'))
    return units.refuse(
      other(chain),
      'Temperatures in °C can be subtracted, but not added up. For their average, use `mean`.',
    );

  // Only the size of a degree matters within a sum. The zero of the result is that of its one temperature.
  const { parts, shared } = alike(
    operands.map((each) => (isTemperature(each) ? { ...each, isDifference: true } : each)),
    units,
  );
  const term = withParts(chain, termsOf(parts));
  if (isPlain(shared.unit) && shared.name) warnOfOneAsTheWhole(operands, shared, units);
  if (isPlain(shared.unit) || !operands.some(isTemperature)) return { ...shared, term };
  // `37 - @t` is a difference too: the 37 can only be a temperature.
  const isDifference = balance <= 0;
  return {
    ...shared,
    term,
    isDifference,
    mayBeDifference: operands.length === 2 && operands[1]?.origin === 'bare' && signOf(operands[1]) < 0,
    unit: isDifference ? shared.unit : { ...shared.unit, zero: celsius?.unit.zero },
  };
}
