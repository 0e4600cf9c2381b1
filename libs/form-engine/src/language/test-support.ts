// Formulas with units, as trees, for the property tests.
import fc from 'fast-check';

/** Each input in every unit that it can be given in, worked out by hand. */
export const INPUTS = {
  m1: { g: 1.25, mg: 1250, kg: 0.00125 },
  m2: { g: 0.5125, mg: 512.5, µg: 512500 },
  v1: { mL: 2.5, L: 0.0025, µL: 2500 },
  c1: { 'g/L': 400, 'mg/mL': 400, 'g/mL': 0.4 },
  p1: { '%': 0.74, ppm: 7400, '': 0.0074 },
  p2: { '%': 37.5, '‰': 375 },
  t1: { '°C': 25.25, K: 298.4 },
  t2: { '°C': 22, K: 295.15 },
  tol: { '°C': 2, K: 2, 'Δ°C': 2, ΔK: 2 },
  rise: { 'Δ°C': 4.5, ΔK: 4.5 },
  rate: { '°C/min': 1.5, 'K/min': 1.5, 'K/h': 90 },
  time: { min: 3, s: 180, h: 0.05 },
  heat: { J: 41.84, kJ: 0.04184 },
  capacity: { 'J/(g·K)': 4.184, 'J/(g·°C)': 4.184, 'kJ/(kg·K)': 4.184 },
};

const RESULT_UNITS = {
  mass: ['g', 'mg'],
  concentration: ['g/L', 'mg/L'],
  share: ['', '%', 'ppm'],
  temperature: ['°C', 'K'],
  difference: ['°C', 'K', 'ΔK'],
  verdict: [''],
};

export const unitChoices = fc.record(
  Object.fromEntries(
    Object.entries(INPUTS).map(([key, units]) => [key, fc.constantFrom(...Object.keys(units))]),
  ),
);

/** `asWritten` adds what takes a field in the unit that it is written in: bare numbers beside it, rounding and logarithms. */
export function formulas(asWritten) {
  const depthIdentifier = fc.createDepthIdentifier();
  const leaf = (...texts) => fc.constantFrom(...texts);
  const node = (name, ...parts) => fc.tuple(fc.constant(name), ...parts);
  const oneOf = (...ways) => fc.oneof({ depthIdentifier, maxDepth: 3 }, ...ways);
  const kinds: any = fc.letrec((tie) => {
    const beside = (kind) =>
      asWritten ? fc.oneof(tie(kind), tie(kind), leaf('0', '0.5', '1', '2', '20')) : tie(kind);
    const alike = (kind, other = beside(kind)) => [
      node('min', tie(kind), other),
      node('max', other, tie(kind), beside(kind)),
      node('mean', tie(kind), other),
      node('if', tie('verdict'), tie(kind), other),
      ...(asWritten ? [node('round', tie(kind), leaf('0', '1'))] : []),
    ];
    const additive = (kind) => [
      ...alike(kind),
      node('+', tie(kind), beside(kind)),
      node('+', tie(kind), beside(kind), tie(kind)),
      node('-', beside(kind), tie(kind)),
      node('*', tie(kind), leaf('2', '0.3')),
      node('*', tie(kind), tie('share')),
      node('abs', tie(kind)),
    ];
    const subtracted = node('-', tie('temperature'), tie('temperature'));
    const compared = (kind, other = beside(kind)) => node('<=', tie(kind), other);
    return {
      mass: oneOf(
        leaf('@m1', '@m2', '700[mg]'),
        ...additive('mass'),
        node('*', tie('concentration'), leaf('@v1')),
      ),
      concentration: oneOf(leaf('@c1'), ...additive('concentration'), node('/', tie('mass'), leaf('@v1'))),
      share: oneOf(
        leaf('@p1', '@p2', '5[%]'),
        ...additive('share'),
        node('/', tie('mass'), leaf('@m1', '@m2')),
        node('if', tie('verdict'), leaf('1[1]'), leaf('0')),
        ...(asWritten ? [node('log10', leaf('@m1', '@m2'))] : []),
      ),
      temperature: oneOf(
        leaf('@t1', '@t2', '23[°C]'),
        ...alike('temperature'),
        node('+', tie('temperature'), beside('difference')),
      ),
      difference: oneOf(
        leaf('@rise', '(@t1 - @t2)', '(@rate * @time)', '(@heat / (@m1 * @capacity))'),
        subtracted,
        node('abs', subtracted),
        node('stddev', tie('temperature'), tie('temperature')),
        ...additive('difference'),
        ...alike('difference', leaf('@tol')),
      ),
      verdict: oneOf(
        node('<=', leaf('@m1'), leaf('@m2')),
        ...['mass', 'concentration', 'share', 'temperature', 'difference'].map((kind) => compared(kind)),
        compared('difference', leaf('@tol')),
      ),
    };
  });
  return fc.oneof(
    ...Object.entries(RESULT_UNITS).map(([kind, units]) =>
      fc.record({ tree: kinds[kind], unit: leaf(...units) }),
    ),
  );
}

/** `isTurned` says, for each sum, `min`, `max` and comparison, whether to write it the other way round. */
export function written(tree, isTurned = () => false) {
  if (typeof tree === 'string') return tree;
  const [name, ...rest] = tree;
  const parts = rest.map((part) => written(part, isTurned));
  const turns = ['+', 'min', 'max', '<='].includes(name) && isTurned();
  if (turns) parts.reverse();
  if (/\w/.test(name)) return `${name}(${parts.join(', ')})`;
  return `(${parts.join(` ${turns && name === '<=' ? '>=' : name} `)})`;
}
