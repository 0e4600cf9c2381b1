import { partsOf, type Term } from '../check/terms';
import { takeBareNumber } from './bare-numbers';
import {
  hasUnit,
  isOneUnit,
  type NamedUnit,
  PLAIN,
  type Quantity,
  sourcesOf,
  unitsFor,
  wordsFor,
} from './quantities';
import { isPlain, isTemperature } from './unit';
import type { Units } from './units';

function isFaulty({ origin, term }: Quantity): boolean {
  return origin === 'other' && (term.type === 'number' || term.type === 'unknown');
}

/** Brings numbers that are added, compared or chosen between into one unit, and gives them with that unit. */
export function alike(
  given: readonly Quantity[],
  units: Units,
): { parts: Quantity[]; shared: Omit<Quantity, 'term'> } {
  const all = withAlikeDegrees(given, units);
  const measured = all.filter(hasUnit);
  const [first] = measured;
  if (!first) {
    const isBare = !all.some(isFaulty);
    return { parts: [...all], shared: { ...PLAIN, origin: isBare ? 'bare' : 'other' } };
  }
  const target = targetFor(first, units);
  const sources = sourcesOf(measured);
  const isDifference = measured.every((each) => each.isDifference);
  let beside = first;
  const parts = all.map((part) => {
    if (hasUnit(part)) beside = part;
    const meant = part.origin === 'bare' ? takeBareNumber(part, { beside, target, measured }, units) : part;
    return units.to(meant, target, `\`${units.context.written(first.term.span)}\` is`);
  });
  warnOfRoundedRatio(measured, units);

  const isNamed = measured.every(({ origin, unit }) => origin === 'named' && isOneUnit(unit, target.unit));
  const unsure = measured.find(({ isUnsure }) => isUnsure);
  return {
    parts,
    shared: {
      unit: target.unit,
      name: target.name,
      origin: parts.some(isFaulty) ? 'other' : isNamed ? 'named' : 'derived',
      sources,
      isRatio: measured.some(({ isRatio }) => isRatio),
      isDifference,
      isFirm: measured.some(({ isFirm }) => isFirm),
      isShifted: parts.some(({ isShifted }) => isShifted),
      isUnsure: unsure !== undefined,
      looseNumber: unsure?.looseNumber,
    },
  };
}

function targetFor(first: Quantity, units: Units): NamedUnit {
  if (first.origin === 'named') return first;
  if (isPlain(first.unit)) return units.settled(first);
  // Temperatures that are only compared do not become differences because the formula's result is one.
  const isKept = units.declared?.unit.isDifference && !first.isDifference;
  return isKept ? first : units.inDeclaredUnitIfItFits(first);
}

/** Beside a difference, a value in °C or K is a difference too: a tolerance, or a rise. */
function withAlikeDegrees(all: readonly Quantity[], units: Units): readonly Quantity[] {
  const degrees = all.filter((each) => hasUnit(each) && isTemperature(each.unit));
  const differences = degrees.filter(({ isDifference }) => isDifference);
  const isSure = differences.some(({ isUnsure }) => !isUnsure);
  if (!isSure && degrees.some(({ unit }) => unit.zero !== degrees[0]?.unit.zero))
    for (const each of degrees) if (each.isUnsure) units.warnOfUnsureDegrees(each);
  const [difference] = differences;
  if (!difference || !units.corrects) return all;

  const subtracted = new Set(
    differences.flatMap(({ term }) => summands(term)).map((term) => term.kind === 'field' && term.field),
  );
  return all.map((each) => {
    if (!degrees.includes(each)) return each;
    const term = each.term.kind === 'negate' ? each.term.operand : each.term;
    // In `if(@low, @set - @step, @set)` it is the step that is the difference.
    const isBoth = term.kind === 'field' && subtracted.has(term.field);
    if (!each.isDifference && (each.isShifted || isBoth))
      units.warn(
        each,
        `is a temperature, but \`${units.context.written(difference.term.span)}\` is a difference. Give the fields that hold differences the unit Δ°C or ΔK.`,
      );
    else if (!each.isDifference && term.kind === 'field' && differences.some(({ isFirm }) => isFirm))
      units.tolerances.add(term.field);
    return { ...each, isDifference: true, isUnsure: !isSure };
  });
}

function summands(term: Term): Term[] {
  return term.kind === 'arithmetic' ? partsOf(term).flatMap(summands) : [term];
}

/** `round(@a / @b, 1) <= @limit` rounds 0.0074 and not 0.74, though the limit is in %. */
function warnOfRoundedRatio(measured: readonly Quantity[], units: Units): void {
  for (const each of measured.filter(({ isRounded, isRatio }) => isRounded && isRatio)) {
    const [, rival] = unitsFor(each, [each, ...measured.filter(({ origin }) => origin === 'named')]);
    if (rival)
      units.warn(
        each,
        `is rounded as a plain number, and not ${wordsFor(rival)} like what is beside it. To choose the unit, give it a formula of its own.`,
      );
  }
}
