import type { CheckContext, Rewrite } from '../check/context';
import type { Term } from '../check/terms';
import type { ScopeField } from '../values/scope';
import { parseUnit } from './parse-unit';
import {
  hasUnit,
  type NamedUnit,
  other,
  PLAIN,
  type Quantity,
  sourcesOf,
  unitsFor,
  wordsFor,
} from './quantities';
import { withUnit } from './rewrites';
import {
  areUnlikeRatios,
  converter,
  haveOneDimension,
  isPlain,
  isSameUnit,
  isTemperature,
  withoutZero,
} from './unit';

/** What the rules for operators and functions do with quantities. */
export class Units {
  /** The first unit of each dimension whose logarithm is taken. */
  readonly logarithms: NamedUnit[] = [];
  /** The unit in which each rounding is done, by how it is written. */
  readonly roundings = new Map<string, NamedUnit>();
  /** Fields in °C or K that stand beside a firm difference, as a tolerance does. */
  readonly tolerances = new Set<ScopeField>();

  constructor(
    readonly context: CheckContext,
    /** The formula's own. Absent when its result is not a number. */
    readonly declared: NamedUnit | undefined,
    /** False to give the wrong results of release 0.1.0, by which its records are told from tampering. */
    readonly corrects: boolean,
  ) {}

  describe(quantity: Quantity): string {
    return `\`${this.context.written(quantity.term.span)}\` is ${wordsFor(quantity)}`;
  }

  warn({ term }: Pick<Quantity, 'term'>, rest: string, rewrites?: Rewrite[]): void {
    const message = `\`${this.context.written(term.span)}\` ${rest}`;
    this.context.warn('UNIT_MISMATCH', term.span, message, rewrites);
  }

  refuse(quantity: Quantity, message: string): Quantity {
    this.context.error('UNIT_MISMATCH', quantity.term.span, message);
    return other(quantity.term);
  }

  /** `need` says what asks for that unit, as in "The formula is". */
  to(quantity: Quantity, target: NamedUnit, need: string): Quantity {
    const { term, unit, origin } = quantity;
    const { name } = target;
    if (!hasUnit(quantity))
      return origin === 'bare'
        ? { term, unit: target.unit, name, origin: 'named', isDifference: target.unit.isDifference }
        : quantity;
    if (!haveOneDimension(unit, target.unit)) {
      return this.refuse(
        quantity,
        `${need} ${wordsFor(target)}, but ${this.describe(quantity)}. The one cannot be converted to the other.`,
      );
    }
    if (isPlain(unit) && areUnlikeRatios(unit, target.unit))
      this.warn(
        quantity,
        `is in ${quantity.name}, and is converted to ${name}, which is a ratio of something else.`,
      );
    const degrees = this.degreesIn(quantity, target);
    const [from, into] = degrees.isDifference
      ? [withoutZero(unit), withoutZero(target.unit)]
      : [unit, target.unit];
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
    const isShifted = quantity.isShifted === true || from.zero !== into.zero;
    return { ...degrees, isShifted, term: converted, unit: target.unit, name, origin: 'named' };
  }

  toPlain(quantity: Quantity, what: string): Quantity {
    return quantity.origin === 'bare' ? quantity : this.to(quantity, PLAIN, `${what} must be`);
  }

  /** Milligrams over grams is a number, whatever became of the factor between them. */
  settled(quantity: Quantity): Quantity {
    return quantity.origin === 'derived' && isPlain(quantity.unit)
      ? { ...this.to(quantity, PLAIN, ''), isRatio: true, sources: quantity.sources }
      : quantity;
  }

  /** Grams times a percentage, or times a ratio, are grams. */
  inOwnUnit(quantity: Quantity): Quantity {
    if (quantity.origin !== 'derived' || isPlain(quantity.unit) || !this.corrects)
      return this.settled(quantity);
    const [only, rival] = unitsFor(quantity, sourcesOf([quantity]));
    return only && !rival && !only.unit.isDifference ? this.to(quantity, only, '') : quantity;
  }

  inDeclaredUnitIfItFits(quantity: Quantity): Quantity {
    const { declared } = this;
    const fits = declared && hasUnit(quantity) && haveOneDimension(quantity.unit, declared.unit);
    return fits ? this.to(quantity, declared, '') : this.inOwnUnit(quantity);
  }

  /** For what depends on the unit that a number is in, as rounding does, where no field names that unit. */
  warnIfUnitIsOpen(quantity: Quantity, what: string): void {
    const isOpen = unitsFor(quantity, [quantity, ...sourcesOf([quantity])]).length > 1;
    if (isOpen || quantity.origin === 'derived')
      this.warn(
        quantity,
        `is ${what} ${quantity.name ? `in ${quantity.name}` : 'as a plain number'}. To choose the unit, give it a formula of its own.`,
      );
  }

  /** A number becomes text in the unit that it has, which may be neither a field's nor the `label` shown beside it. */
  writtenOut(quantity: Quantity, label = ''): void {
    const settled = this.settled(quantity);
    const shown = label ? parseUnit(label) : undefined;
    const isMislabelled = settled.origin === 'named' && shown && !isSameUnit(settled.unit, shown);
    this.warnIfUnitIsOpen(isMislabelled ? { ...settled, origin: 'derived' } : settled, 'written out');
  }

  /** Multiplying 20 °C by 2 does not give 40 °C. */
  factor(quantity: Quantity): Quantity {
    if (!quantity.unit.zero || quantity.isDifference) return quantity;
    if (quantity.mayBeDifference) return { ...quantity, isDifference: true, isUnsure: false };
    return this.refuse(
      quantity,
      `${this.describe(quantity)}, which cannot be part of a product or a total. Convert it in a formula whose unit is K, and read that. A difference takes the unit Δ°C.`,
    );
  }

  warnOfUnsureDegrees(quantity: Quantity): void {
    const { term, looseNumber, name, isDifference } = quantity;
    const [taken, rival] = isDifference ? ['difference', 'temperature'] : ['temperature', 'difference'];
    const doubt = `is taken to be a ${taken}, but may be a ${rival}, which is another number in °C than in K.`;
    const scale = quantity.unit.zero || /C/.test(name) ? '°C' : 'K';
    const rewrites = looseNumber
      ? [scale, `Δ${scale}`].map((unit) => withUnit(looseNumber, unit, this.context))
      : [];
    const mend = looseNumber
      ? `Write \`${rewrites[0]?.text}\` if that number is a temperature, or \`${rewrites[1]?.text}\` if it is a step.`
      : `For a rise, use the unit Δ°C or ΔK. For a temperature, write \`0[${scale}] + ${this.context.written(term.span)}\`.`;
    this.warn(quantity, `${doubt} ${mend}`, rewrites);
  }

  private degreesIn(quantity: Quantity, target: NamedUnit): Partial<Quantity> {
    const { unit, isDifference, isUnsure, isFirm, looseNumber } = quantity;
    if (target.unit.isDifference) {
      if (!isDifference && !isUnsure)
        this.warn(
          quantity,
          `is a temperature, and is taken to be a difference because the formula is in ${target.name}. If it is one, give its field that unit too.`,
        );
      return { isDifference: true, isFirm: true };
    }
    if (isUnsure && isTemperature(unit) && unit.zero !== target.unit.zero) this.warnOfUnsureDegrees(quantity);
    return { isDifference, isUnsure, isFirm, looseNumber };
  }
}
