// A published version converts by these for ever: add to them, but never change what one means.
import { parseDecimal } from '../number/convert';
import { baseUnit, NO_UNIT, product, raised, scaled, type Unit } from './unit';

const [gram, metre, second, mole, kelvin] = [
  baseUnit('g'),
  baseUnit('m'),
  baseUnit('s'),
  baseUnit('mol'),
  baseUnit('K'),
];
const per = (a: Unit, b: Unit): Unit => product(a, raised(b, -1));
const litre = scaled(raised(metre, 3), '1e-3');
const minute = scaled(second, '60');
const joule = per(product(scaled(gram, '1e3'), raised(metre, 2)), raised(second, 2));
const pascal = per(joule, raised(metre, 3));

const PREFIXES = { f: -15, p: -12, n: -9, u: -6, μ: -6, m: -3, c: -2, d: -1, k: 3 };

/** `ML` and `Mg` are slips of the shift key far more often than megalitres and tonnes, so few units take these. */
const LARGE_PREFIXES = { ...PREFIXES, h: 2, M: 6, G: 9 };

const WITH_PREFIXES: [Record<string, number>, Record<string, Unit>][] = [
  [
    PREFIXES,
    {
      g: gram,
      m: metre,
      s: second,
      mol: mole,
      L: litre,
      l: litre,
      M: per(mole, litre),
      bar: scaled(pascal, '1e5'),
    },
  ],
  [
    PREFIXES,
    { eq: baseUnit('eq'), Eq: baseUnit('eq'), AU: baseUnit('AU'), V: baseUnit('V'), S: baseUnit('S') },
  ],
  [
    LARGE_PREFIXES,
    { Da: per(gram, mole), Pa: pascal, J: joule, W: per(joule, second), Hz: raised(second, -1) },
  ],
  [LARGE_PREFIXES, { U: baseUnit('U'), IU: baseUnit('IU') }],
];

const WITHOUT_PREFIXES: [string, Unit][] = [
  ['sec', second],
  ['min mins', minute],
  ['h hr hour hours', scaled(second, '3600')],
  ['d day days', scaled(second, '86400')],
  // A month has no one length, so these convert to each other and not to days.
  ['month months', baseUnit('month')],
  ['year years yr', scaled(baseUnit('month'), '12')],
  ['rpm', raised(minute, -1)],
  ['mcg', scaled(gram, '1e-6')],
  ['cc', scaled(litre, '1e-3')],
  ['atm', scaled(pascal, '101325')],
  ['mmHg', scaled(pascal, '133.322387415')],
  ['K', kelvin],
  ['°C degC', { ...kelvin, zero: parseDecimal('273.15') }],
  ['Δ°C ΔK ΔdegC', { ...kelvin, isDifference: true }],
  ['%', scaled(NO_UNIT, '1e-2')],
  ['‰', scaled(NO_UNIT, '1e-3')],
  ['ppm', scaled(NO_UNIT, '1e-6')],
  ['ppb', scaled(NO_UNIT, '1e-9')],
  ['CFU cfu', baseUnit('CFU')],
  ['PFU pfu', baseUnit('PFU')],
  ['cells cell', baseUnit('cells')],
  ['copies copy', baseUnit('copies')],
  ['OD', baseUnit('OD')],
  ['RFU', baseUnit('RFU')],
];

export const KNOWN_UNITS: ReadonlyMap<string, Unit> = new Map([
  ...WITH_PREFIXES.flatMap(([prefixes, units]) =>
    Object.entries(units).flatMap(([name, unit]) =>
      Object.entries({ '': 0, ...prefixes }).map(
        ([prefix, power]) => [prefix + name, scaled(unit, `1e${power}`)] as const,
      ),
    ),
  ),
  ...WITHOUT_PREFIXES.flatMap(([names, unit]) => names.split(' ').map((name) => [name, unit] as const)),
]);
