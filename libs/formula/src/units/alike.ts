import { hasUnit, type NamedUnit, PLAIN, type Quantity, type Units, wordsFor } from './quantities';
import { haveOneDimension, isPlain, isSameUnit } from './unit';

function isFaulty({ origin, term }: Quantity): boolean {
  return origin === 'other' && (term.type === 'number' || term.type === 'unknown');
}

/** Brings numbers that are added, compared or chosen between into one unit, and gives them with that unit. */
export function alike(
  all: readonly Quantity[],
  units: Units,
): { parts: Quantity[]; shared: Omit<Quantity, 'term'> } {
  const measured = all.filter(hasUnit);
  const [first] = measured;
  if (!first) {
    const isBare = !all.some(isFaulty);
    return { parts: [...all], shared: { ...PLAIN, origin: isBare ? 'bare' : 'other' } };
  }
  const target =
    first.origin === 'named'
      ? first
      : isPlain(first.unit)
        ? units.settled(first)
        : units.inDeclaredUnitIfItFits(first);
  const parts = all.map((part, index) => {
    const meant =
      part.origin === 'bare'
        ? bareNumber(part, all.slice(0, index).findLast(hasUnit) ?? first, target, units)
        : part;
    return units.to(meant, target, `\`${units.context.written(first.term.span)}\` is`);
  });
  const isOneUnit = measured.every(({ origin, unit }) => origin === 'named' && isSameUnit(unit, target.unit));
  const origin = parts.some(isFaulty) ? 'other' : isOneUnit ? 'named' : 'derived';
  return {
    parts,
    shared: {
      unit: target.unit,
      name: target.name,
      origin,
      isDifference: measured.every((each) => each.isDifference),
    },
  };
}

/** In the unit of the field beside it. Beside anything else there is room for doubt, so the choice is stated. */
function bareNumber(bare: Quantity, beside: Quantity, target: NamedUnit, units: Units): Quantity {
  const { term } = bare;
  const meant = beside.origin === 'named' ? beside : target;
  const written = units.context.written(term.span);
  const rivals = [beside, ...(units.declared ? [units.declared] : [])];
  const isInDoubt =
    beside.origin === 'derived' &&
    rivals.some(({ unit }) => haveOneDimension(unit, meant.unit) && !isSameUnit(unit, meant.unit));
  const isBesideRatio = !meant.name && (beside.isRatio === true || beside.origin === 'derived');
  const hundredth = Number(`${written}e-2`);
  if (isBesideRatio && hundredth > 0.01)
    units.warn(
      bare,
      `is taken to be a plain number, like the ratio beside it. For ${written} %, write ${hundredth}.`,
    );
  else if (isInDoubt && written !== '0' && !(written === '1' && isPlain(meant.unit)))
    units.warn(bare, `is taken to be ${wordsFor(meant)}. If it is not, put it in a field with its unit.`);
  return { term, unit: meant.unit, name: meant.name, origin: 'named', isDifference: beside.isDifference };
}
