import type { CheckContext } from '../check/context';
import type { Term } from '../check/terms';
import { parseUnit } from './parse-unit';
import { converter, haveOneDimension, isPlain, isSameUnit, NO_UNIT, type Unit } from './unit';

export interface NamedUnit {
  readonly unit: Unit;
  /** Empty for a plain number. */
  readonly name: string;
}

/** A term with the unit that its value is in. */
export interface Quantity extends NamedUnit {
  readonly term: Term;
  /**
   * `bare`: made of written numbers alone, so it takes the unit of what it is put beside. `named`: in the unit
   * of a field. `derived`: in whatever unit multiplying gave it. `other`: not a number, or already reported.
   */
  readonly origin: 'bare' | 'named' | 'derived' | 'other';
  /** Of two temperatures. It converts with no offset. */
  readonly isDifference?: boolean;
  /** A temperature less a bare number. In a product that can only be a difference. */
  readonly mayBeDifference?: boolean;
  /** A plain number that came of units which cancel. */
  readonly isRatio?: boolean;
  /** It was put into the formula's unit in order to be rounded. */
  readonly isRoundedAsResult?: boolean;
}

export const PLAIN: NamedUnit = { unit: NO_UNIT, name: '' };

export function other(term: Term): Quantity {
  return { ...PLAIN, term, origin: 'other' };
}

export function hasUnit({ origin }: Quantity): boolean {
  return origin === 'named' || origin === 'derived';
}

export function termsOf(quantities: readonly Quantity[]): Term[] {
  return quantities.map(({ term }) => term);
}

export function isCelsius({ unit, isDifference }: Quantity): boolean {
  return unit.zero !== undefined && !isDifference;
}

export function wordsFor({ name }: NamedUnit): string {
  return name ? `in ${name}` : 'a plain number';
}

/** What the rules for operators and functions do with quantities. */
export class Units {
  private readonly logarithms: NamedUnit[] = [];

  constructor(
    readonly context: CheckContext,
    /** The formula's own. Absent when its result is not a number. */
    readonly declared: NamedUnit | undefined,
  ) {}

  describe(quantity: Quantity): string {
    return `\`${this.context.written(quantity.term.span)}\` is ${wordsFor(quantity)}`;
  }

  warn({ term }: Pick<Quantity, 'term'>, rest: string): void {
    this.context.warn('UNIT_MISMATCH', term.span, `\`${this.context.written(term.span)}\` ${rest}`);
  }

  refuse(quantity: Quantity, message: string): Quantity {
    this.context.error('UNIT_MISMATCH', quantity.term.span, message);
    return other(quantity.term);
  }

  /** `need` says what asks for that unit, as in "The formula is". */
  to(quantity: Quantity, target: NamedUnit, need: string): Quantity {
    const { term, unit, origin, isDifference } = quantity;
    const { name } = target;
    if (!hasUnit(quantity))
      return origin === 'bare' ? { term, unit: target.unit, name, origin: 'named' } : quantity;
    if (!haveOneDimension(unit, target.unit)) {
      return this.refuse(
        quantity,
        `${need} ${wordsFor(target)}, but ${this.describe(quantity)}. The one cannot be converted to the other.`,
      );
    }
    const [from, into] = [unit, target.unit].map((each) =>
      isDifference ? { ...each, zero: undefined } : each,
    ) as [Unit, Unit];
    if (quantity.mayBeDifference && from.zero && !into.zero)
      this.warn(quantity, 'is taken to be a temperature. For a difference, put the number in a field in °C.');
    const { type, list, span, depth } = term;
    const converted: Term = isSameUnit(from, into)
      ? term
      : {
          kind: 'convert',
          operand: term,
          convert: converter(from, into),
          from: quantity.name,
          to: name,
          type,
          list,
          span,
          depth,
        };
    return { term: converted, unit: target.unit, name, origin: 'named', isDifference };
  }

  toPlain(quantity: Quantity, what: string): Quantity {
    return quantity.origin === 'bare' ? quantity : this.to(quantity, PLAIN, `${what} must be`);
  }

  /** Milligrams over grams is a number, whatever became of the factor between them. */
  settled(quantity: Quantity): Quantity {
    return quantity.origin === 'derived' && isPlain(quantity.unit)
      ? { ...this.to(quantity, PLAIN, ''), isRatio: true }
      : quantity;
  }

  /** A number becomes text in the unit that it has, which may be neither a field's nor the `label` shown beside it. */
  writtenOut(quantity: Quantity, label = ''): void {
    const { origin, unit, name } = this.settled(quantity);
    const shown = label ? parseUnit(label) : undefined;
    if (origin === 'derived' || (origin === 'named' && shown && !isSameUnit(unit, shown)))
      this.warn(
        quantity,
        `is written out ${name ? `in ${name}` : 'as a plain number'}. For another unit, give it a formula of its own.`,
      );
  }

  /** Logarithms of one dimension are taken in one unit, that of the first, so that their difference is right. */
  forLogarithm(quantity: Quantity): Quantity {
    const first = this.logarithms.find(({ unit }) => haveOneDimension(unit, quantity.unit));
    if (!first) this.logarithms.push(quantity);
    return first ? this.to(quantity, first, '') : quantity;
  }

  inDeclaredUnitIfItFits(quantity: Quantity): Quantity {
    const { declared } = this;
    const fits = declared && hasUnit(quantity) && haveOneDimension(quantity.unit, declared.unit);
    return fits ? this.to(quantity, declared, '') : this.settled(quantity);
  }

  /** Multiplying 20 °C by 2 does not give 40 °C. */
  factor(quantity: Quantity): Quantity {
    if (!isCelsius(quantity)) return quantity;
    if (quantity.mayBeDifference) return { ...quantity, isDifference: true };
    return this.refuse(
      quantity,
      `${this.describe(quantity)}, which cannot be part of a product or a total. Convert it in a formula whose unit is K, and read that.`,
    );
  }
}
