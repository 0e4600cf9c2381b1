// Rounding and logarithms give another result in another unit, so the unit that they work in is chosen with care.
import { type CallTerm, partsOf, type Term } from '../check/terms';
import { isFixed } from './bare-numbers';
import { hasUnit, isOneUnit, PLAIN, type Quantity, wordsFor } from './quantities';
import { haveOneDimension, isPlain, isSameUnit } from './unit';
import type { Units } from './units';

/** Where a term stands in its formula. */
export interface Place {
  /** `result`: it can become the result. `factor`: the result is calculated from it. `aside`: it only decides, or becomes text. */
  readonly role: 'result' | 'factor' | 'aside';
  /** It is one of two calls of one function, which are subtracted or compared. */
  readonly isPaired: boolean;
}

export const ROOT: Place = { role: 'result', isPaired: false };

/** `carries` says whether a function's argument can become its result. */
export function placesIn(
  term: Term,
  { role }: Place,
  carries: (call: CallTerm, index: number) => boolean,
): Place[] {
  const parts = partsOf(term);
  const operators = 'links' in term ? term.links.map(({ operator }) => operator) : [];
  const [a, b] = parts.map((part) => (part.kind === 'call' ? part.declaration : undefined));
  const isPaired =
    parts.length === 2 && !!a && a === b && (term.kind === 'comparison' || operators[0] === '-');
  const varying = parts.filter((part) => !isFixed(part)).length;
  const isCarried = (index: number): boolean => {
    if (term.kind === 'call') return carries(term, index);
    if (operators.every((operator) => operator === '+' || operator === '-')) return true;
    return varying === 1 && operators[0] !== '**' && (operators[index - 1] ?? '*') === '*';
  };
  return parts.map((_, index) => ({
    isPaired,
    role: term.type !== 'number' ? 'aside' : role === 'result' && !isCarried(index) ? 'factor' : role,
  }));
}

/** What becomes the result is rounded in the formula's unit, and a field that only decides in its own. */
export function toRound(x: Quantity, call: CallTerm, { role }: Place, units: Units): Quantity {
  const isOwn = role === 'aside' && x.origin === 'named' && units.corrects;
  const taken = isOwn ? x : units.inDeclaredUnitIfItFits(x);
  const at = { term: call };
  const isDeclared = !isOwn && units.declared && hasUnit(x) && haveOneDimension(x.unit, units.declared.unit);
  const own = units.inOwnUnit(x);
  if (isDeclared && role !== 'result' && !isOneUnit(taken.unit, own.unit, x.isDifference))
    units.warn(
      at,
      `rounds ${taken.name ? `in ${taken.name}` : 'a plain number'}, the formula's unit, though it is not the result. To round it as it is, give it a formula of its own.`,
    );
  else if (!isDeclared || role !== 'result') units.warnIfUnitIsOpen(own, 'rounded');

  const written = units.context.source.slice(call.span.start, call.span.end).replace(/\s/g, '');
  const elsewhere = units.roundings.get(written) ?? taken;
  if (!isOneUnit(elsewhere.unit, taken.unit, x.isDifference))
    units.warn(
      at,
      `is ${wordsFor(taken)} here, but ${wordsFor(elsewhere)} where it is written before. Give it a formula of its own, and read that.`,
    );
  units.roundings.set(written, taken);
  return { ...taken, isRounded: true, isRatio: !taken.name && own.isRatio };
}

/** Labs take the logarithm of a count or a concentration as it is written. */
export function toLogarithm(x: Quantity, name: string, { isPaired }: Place, units: Units): Quantity {
  if (x.origin === 'derived' && !isPlain(x.unit))
    return units.refuse(
      x,
      `${units.describe(x)}, and \`${name}\` takes a plain number or a field. Give it a formula of its own, with a unit, and read that.`,
    );
  if (x.origin === 'named' && isPlain(x.unit) && !isSameUnit(x.unit, PLAIN.unit))
    units.warn(x, `is in ${x.name}, and \`${name}\` takes it as a plain number, as 50 % is 0.5.`);
  if (isPlain(x.unit)) return units.toPlain(x, '');

  // Those of one dimension are taken in one unit, so that their difference is right.
  const own = units.factor(x);
  const first = units.logarithms.find(({ unit }) => haveOneDimension(unit, own.unit));
  if (!first) units.logarithms.push(own);
  else if (!isPaired && !isOneUnit(first.unit, own.unit, own.isDifference))
    units.warn(
      x,
      `is in ${x.name}, but its logarithm is taken in ${first.name}, like the one before. To choose the unit, give it a formula of its own.`,
    );
  return first ? units.to(own, first, '') : own;
}
