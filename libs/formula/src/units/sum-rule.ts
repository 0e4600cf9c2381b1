import { type ArithmeticTerm, withParts } from '../check/terms';
import { alike } from './alike';
import { valueOf, warnOfConversionByHand, warnOfOneAsTheWhole } from './bare-numbers';
import { hasUnit, other, type Quantity, termsOf } from './quantities';
import { isSameSize, isTemperature } from './unit';
import type { Units } from './units';

const CELSIUS_ZERO = [273.15, 273];

export function sumRule(chain: ArithmeticTerm, operands: readonly Quantity[], units: Units): Quantity {
  if (operands.some(isInDegrees)) return sumOfDegrees(chain, operands, units);
  const { parts, shared } = alike(operands, units);
  if (shared.origin === 'named') warnOfOneAsTheWhole(operands, shared, units);
  return { ...shared, term: withParts(chain, termsOf(parts)) };
}

function isInDegrees(quantity: Quantity): boolean {
  return hasUnit(quantity) && isTemperature(quantity.unit);
}

/** With one more temperature added than subtracted, it is a temperature. With as many, it is a difference. */
function sumOfDegrees(chain: ArithmeticTerm, operands: readonly Quantity[], units: Units): Quantity {
  const signs = new Map(
    operands.map((each, index) => [each, chain.links[index - 1]?.operator === '-' ? -1 : 1]),
  );
  const balanceOf = (some: readonly Quantity[]): number =>
    some.reduce((total, each) => total + (signs.get(each) ?? 0), 0);

  const temperatures = operands.filter((each) => isInDegrees(each) && !each.isDifference);
  const sure = temperatures.filter(({ isUnsure }) => !isUnsure);
  // What is added to a temperature can only be a rise, as in `@start + @q / (@m * @c)`.
  const isRiseAdded =
    balanceOf(sure) === 1 &&
    operands.every((each) => !each.isUnsure || (signs.get(each) === 1 && each.term.kind !== 'negate'));
  const points = isRiseAdded ? sure : temperatures;
  const balance = balanceOf(points);

  const [celsius, kelvin] = [points.find(({ unit }) => unit.zero), points.find(({ unit }) => !unit.zero)];
  if (celsius && kelvin) {
    const sides = `${units.describe(celsius)} and ${units.describe(kelvin)}`;
    return units.refuse(
      other(chain),
      `${sides}, which could be a temperature or a difference. Give both one unit, or a difference the unit Δ°C or ΔK.`,
    );
  }
  // In `37 - @t` the 37 can only be a temperature.
  const isFromNumber = balance === -1 && operands[0]?.origin === 'bare';
  if (celsius && balance !== 0 && balance !== 1 && !isFromNumber)
    return units.refuse(
      other(chain),
      'Temperatures in °C can be subtracted, but not added up. For their average, use `mean`. A difference takes the unit Δ°C.',
    );
  if (points.length > 0)
    operands.forEach((each, index) => warnOfConversionByHand(each, { chain, index }, CELSIUS_ZERO, units));

  // Only the size of a degree matters within a sum. The zero of the result is that of its temperatures.
  const { parts, shared } = alike(
    operands.map((each) => (isInDegrees(each) ? { ...each, isDifference: true, isUnsure: false } : each)),
    units,
  );
  const isDifference = balance <= 0;
  const looseNumber = operands.find(
    (each) =>
      each.origin === 'bare' &&
      signs.get(each) === (isDifference ? 1 : -1) &&
      !isFromNumber &&
      ![0, ...CELSIUS_ZERO].includes(valueOf(each) ?? NaN),
  );
  const unsure = isRiseAdded ? undefined : operands.find(({ isUnsure }) => isUnsure);
  const sum = {
    ...shared,
    term: withParts(chain, termsOf(parts)),
    isDifference,
    isFirm: points.length === 0 && !looseNumber && shared.isFirm,
    isShifted: !isDifference && points.some(({ isShifted }) => isShifted),
    isUnsure: Boolean(looseNumber ?? unsure) || (balance < 0 && !isFromNumber),
    looseNumber: looseNumber?.term ?? unsure?.looseNumber,
    mayBeDifference: operands.length === 2 && operands[1]?.origin === 'bare' && signs.get(operands[1]) === -1,
  };
  const point = celsius ?? kelvin;
  if (isDifference || !point) return sum;
  const { dimension, over, under } = shared.unit;
  return {
    ...sum,
    unit: { dimension, over, under, zero: point.unit.zero },
    name: isSameSize(shared.unit, point.unit) ? point.name : shared.name,
    sources: shared.sources?.filter(({ unit }) => unit.zero === point.unit.zero && !unit.isDifference),
  };
}
