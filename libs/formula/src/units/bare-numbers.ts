import { type ArithmeticTerm, partsOf, type Term } from '../check/terms';
import { compile } from '../compile/compile';
import { Frame } from '../values/frame';
import { toStoredNumber } from '../number/convert';
import { Decimal } from '../number/decimal';
import { StepCounter } from '../basics/steps';
import { KNOWN_UNITS } from './known-units';
import { parseUnit } from './parse-unit';
import { isOneUnit, type NamedUnit, type Quantity, sourcesOf, unitsFor, wordsFor } from './quantities';
import { without, withUnit } from './rewrites';
import { isPlain, isSameSize, isSameUnit, NO_UNIT, type Unit } from './unit';
import type { Units } from './units';

const PERCENT: NamedUnit = { name: '%', unit: parseUnit('%') as Unit };
const MOST_OFFERS = 3;

export function isFixed(term: Term): boolean {
  return term.kind !== 'field' && term.depth === 0 && partsOf(term).every(isFixed);
}

/** The value of a term that is made of written numbers alone. */
export function valueOf({ term, origin }: Pick<Quantity, 'term' | 'origin'>): number | undefined {
  const value =
    origin === 'bare' && isFixed(term)
      ? compile(term, 0)(new Frame(new StepCounter(), undefined, 0, []))
      : undefined;
  return value instanceof Decimal ? toStoredNumber(value) : undefined;
}

interface Company {
  /** The nearest before it that has a unit, or else the first. */
  readonly beside: Quantity;
  /** What all are brought into. */
  readonly target: NamedUnit;
  readonly measured: readonly Quantity[];
}

/** In the unit of the field beside it. Where another unit could be meant, the choice is stated. */
export function takeBareNumber(bare: Quantity, company: Company, units: Units): Quantity {
  const { beside, target } = company;
  const { unit, name } = beside.origin === 'named' ? beside : target;
  const meant = { term: bare.term, unit, name, origin: 'named', isDifference: beside.isDifference } as const;
  const offers = bare.term.type === 'empty' ? [] : unitsInDoubt(meant, valueOf(bare), company, units);
  const rewrites = offers.slice(0, MOST_OFFERS).map((each) => withUnit(bare.term, each.name, units.context));
  const ways = rewrites.map(({ text }) => `\`${text}\``).join(' or ');
  if (offers.length > 0)
    units.warn(
      bare,
      `has no unit, and is taken to be ${wordsFor(meant)}. ${ways ? `Say what you mean: write ${ways}.` : ''}`,
      rewrites,
    );
  return meant;
}

/** The units that the number could be in, or none when there is no doubt. */
function unitsInDoubt(
  meant: Quantity,
  value: number | undefined,
  { measured }: Company,
  { declared }: Units,
): NamedUnit[] {
  const derived = measured.filter(({ origin }) => origin === 'derived');
  const sources = unitsFor(meant, sourcesOf(measured));
  const besideDerived = derived.length > 0 && declared ? [declared] : [];
  // Where a field names the unit of a product, nobody means the one that multiplying gave it.
  const natural = sources.length > 0 ? [] : derived.slice(0, MOST_OFFERS);
  const all = unitsFor(meant, [...sources, ...besideDerived, ...natural, meant]);
  if (value === 0 && (meant.isDifference || all.every(({ unit }) => unit.zero === meant.unit.zero)))
    return [];

  if (!meant.name) {
    const isBesideRatio = derived.length > 0 || measured.some(({ isRatio }) => isRatio);
    if (isBesideRatio && Math.abs(value ?? 0) > 1) return writable(unitsFor(meant, [PERCENT, meant, ...all]));
    const isWhole = value === 1 && sources.every(({ unit }) => isSameSize(unit, NO_UNIT));
    return all.length > 1 && !isWhole ? writable(all) : [];
  }
  const isNamed = [...sources, ...besideDerived].some(({ unit }) =>
    isOneUnit(unit, meant.unit, meant.isDifference),
  );
  return all.length > 1 || !isNamed ? writable(all, meant) : [];
}

/** (mg/mL)·L is g, and the name of a long product may not be one that can be typed. */
function writable(all: readonly NamedUnit[], { unit }: NamedUnit = PERCENT): NamedUnit[] {
  const found = all.flatMap((each) => {
    const [short] = each.name.includes('·')
      ? ([...KNOWN_UNITS].find(([, known]) => isSameUnit(known, each.unit)) ?? [])
      : [];
    const name = short ?? each.name;
    const read = parseUnit(name);
    return read && isSameSize(read, each.unit) ? [{ ...each, name }] : [];
  });
  const inBaseUnits = Object.entries(unit.dimension).map(([base, power]) => `${base}^${power}`);
  return found.length > 0 ? found : [{ unit, name: inBaseUnits.join('·') }];
}

/** `index` is that of the quantity among the operands of the chain. */
export function warnOfConversionByHand(
  quantity: Quantity,
  { chain, index }: { readonly chain: ArithmeticTerm; readonly index: number },
  numbers: readonly number[],
  { context }: Units,
): void {
  const { term } = quantity;
  const value = valueOf(quantity);
  if (!value || !numbers.some((number) => value === number || Math.abs(value * number - 1) < 1e-12)) return;
  const isSum = '+-'.includes(chain.links[0]?.operator ?? '');
  const kept = withUnit(term, isSum ? 'ΔK' : '', context);
  const message = `Conversion is automatic in this formula. If \`${context.written(term.span)}\` is there to change the unit or make a percentage, remove it. If not, write \`${kept.text}\`.`;
  context.warn('UNIT_FACTOR', term.span, message, [without(chain, index), kept]);
}

/** In `1 - @moisture` the 1 is 1 %, which is hardly ever meant. */
export function warnOfOneAsTheWhole(operands: readonly Quantity[], shared: NamedUnit, units: Units): void {
  if (!isPlain(shared.unit) || isSameSize(shared.unit, NO_UNIT)) return;
  for (const each of operands.filter((operand) => valueOf(operand) === 1)) {
    const asTaken = withUnit(each.term, shared.name, units.context);
    units.warn(
      each,
      `is taken to be 1 ${shared.name}, like the field beside it. For the whole, write \`100[%]\`.`,
      [{ ...asTaken, text: '100[%]' }, asTaken],
    );
  }
}
