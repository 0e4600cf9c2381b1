import type { Term } from '../check/terms';
import type { Axes, Degrees } from '../values/scope';
import { haveOneDimension, isSameSize, isSameUnit, NO_UNIT, type Unit } from './unit';

export interface NamedUnit {
  readonly unit: Unit;
  /** Empty for a plain number. */
  readonly name: string;
}

/** A term with the unit that its value is in. */
export interface Quantity extends NamedUnit, Degrees {
  readonly term: Term;
  /**
   * `bare`: made of written numbers alone, so it takes the unit of what it is put beside. `named`: in the unit
   * of a field. `derived`: in whatever unit multiplying or mixing gave it. `other`: not a number, or already reported.
   */
  readonly origin: 'bare' | 'named' | 'derived' | 'other';
  /** The units that went into it, where those are not just its own. */
  readonly sources?: readonly NamedUnit[];
  /** A plain number that came of units which cancel. */
  readonly isRatio?: boolean;
  readonly isRounded?: boolean;
  /** A difference that cannot be a temperature less a tolerance. */
  readonly isFirm?: boolean;
  /** A temperature that has been moved between °C and K, and so can no longer stand for a difference. */
  readonly isShifted?: boolean;
  /** The bare number in a sum that makes it unsure. */
  readonly looseNumber?: Term;
  /** A temperature less a bare number. In a product that can only be a difference. */
  readonly mayBeDifference?: boolean;
  /** Only a curve has them. */
  readonly axes?: Axes;
}

export const DIFFERENCE = { isDifference: true, isUnsure: false, isFirm: true } as const;
export const PLAIN: NamedUnit = { unit: NO_UNIT, name: '' };

/** More would only slow down a long chain: two are enough to leave doubt. */
const MOST_SOURCES = 8;

export function other(term: Term): Quantity {
  return { ...PLAIN, term, origin: 'other' };
}

export function hasUnit({ origin }: Quantity): boolean {
  return origin === 'named' || origin === 'derived';
}

export function termsOf(quantities: readonly Quantity[]): Term[] {
  return quantities.map(({ term }) => term);
}

export function wordsFor({ name }: NamedUnit): string {
  return name ? `in ${name}` : 'a plain number';
}

export function sourcesOf(quantities: readonly Quantity[]): NamedUnit[] {
  const all = quantities.flatMap((each) => each.sources ?? (each.origin === 'named' ? [each] : []));
  return [...new Map(all.map(({ unit, name }) => [name, { unit, name }])).values()].slice(-MOST_SOURCES);
}

/** Whether a number means the same in both. Of a difference, only the size of a degree matters. */
export function isOneUnit(a: Unit, b: Unit, isDifference = false): boolean {
  return isDifference || a.isDifference || b.isDifference ? isSameSize(a, b) : isSameUnit(a, b);
}

/** The units among `candidates` that `like` could be in, each once. */
export function unitsFor(
  like: Pick<Quantity, 'unit' | 'isDifference'>,
  candidates: readonly NamedUnit[],
): NamedUnit[] {
  const found: NamedUnit[] = [];
  for (const each of candidates) {
    const isNew = !found.some(({ unit }) => isOneUnit(unit, each.unit, like.isDifference));
    if (isNew && haveOneDimension(each.unit, like.unit)) found.push(each);
  }
  return found;
}
