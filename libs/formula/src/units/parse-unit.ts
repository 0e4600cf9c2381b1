import { KNOWN_UNITS } from './known-units';
import { NO_UNIT, product, raised, scaled, type Unit } from './unit';

const LONGEST_UNIT = 100;
const POWER = String.raw`(?:\^|\*\*)?([+-]?[1-9])(?!\d)`;
const NAME = new RegExp(String.raw`^([\p{L}°%‰]+)(?:${POWER})?`, 'u');
const AFTER_BRACKET = new RegExp(String.raw`^\)(?:${POWER})?`);
/** The 100 of `mg/100 mL`, or the 10^6 of `10^6 cells/mL`. */
const NUMBER = /^(?:[x×] ?)?(?:10(?:\^|\*\*)([+-]?\d\d?)|([1-9]\d{0,8})(?![\d^]|\.\d)) ?/;
const TIMES = /^(?: ?[*·⋅×.] ?| )(?=[^/)\d])/;

/** Raised digits become `^2`, and each way to type µ, °, Δ or a minus becomes one. */
function plainSpelling(text: string): string {
  return text
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .replace(/º/g, '°')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/(?:[Δ∆]|\b[dD]elta) ?(?=° ?C|K|degC)/g, 'Δ')
    .replace(/\s+/g, ' ')
    .replace(/ ?\/ ?| per /g, '/')
    .replace(/([(°]) | (\))/g, '$1$2')
    .trim();
}

/** Nothing for a unit that is not known, or that could be read in two ways. Blank text is a plain number. */
export function parseUnit(text: string): Unit | undefined {
  if (text.length > LONGEST_UNIT) return undefined;
  let rest = plainSpelling(text);
  const whole = rest === '' ? NO_UNIT : KNOWN_UNITS.get(rest);
  if (whole) return whole;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    const found = pattern.exec(rest);
    rest = rest.slice(found?.[0].length ?? 0);
    return found;
  };

  const readPart = (): Unit | undefined => {
    if (take(/^\(/)) {
      const [inner, end] = [readQuotient(), take(AFTER_BRACKET)];
      return inner && end ? raised(inner, Number(end[1] ?? 1)) : undefined;
    }
    const [number, power, digits] = take(NUMBER) ?? [];
    const size = scaled(NO_UNIT, digits ?? `1e${power ?? 0}`);
    const [, name, ownPower = 1] = take(NAME) ?? [];
    if (name === undefined) return number ? size : undefined;
    // Within a unit such as °C/min, degrees can only be a difference, and `product` drops their zero.
    const unit = KNOWN_UNITS.get(name);
    return unit && product(size, raised(unit, Number(ownPower)));
  };

  // `mg/kg·d` is left unread: some mean mg/(kg·d) by it, and others mg·d/kg.
  const readQuotient = (): Unit | undefined => {
    let unit = rest.startsWith('/') ? NO_UNIT : readPart();
    for (const [sign, power] of [
      [TIMES, 1],
      [/^\//, -1],
    ] as const) {
      while (unit && take(sign)) {
        const part = readPart();
        unit = part && product(unit, raised(part, power));
      }
    }
    return unit;
  };

  const unit = readQuotient();
  const isModest = unit && Math.abs(unit.over.exponent) + Math.abs(unit.under.exponent) < 200;
  // A bare number or `(°C)` is more likely a remark than a unit.
  return rest === '' && isModest && !/^[\d ]+$|^\(?°C\)?(\^1)?$/.test(plainSpelling(text).replace(/^1$/, ''))
    ? unit
    : undefined;
}
