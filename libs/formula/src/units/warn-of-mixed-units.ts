// For a formula that does not convert. Only what is certainly in a known unit is looked at, since a product may well
// hold the designer's own factor.
import type { CheckContext } from '../check/context';
import { type ArithmeticTerm, partsOf, type Term } from '../check/terms';
import { valueOf } from './bare-numbers';
import { labelsOf } from './function-rules';
import { parseUnit } from './parse-unit';
import { nameOfProduct } from './product-rules';
import { isOneUnit, type NamedUnit } from './quantities';
import { haveOneDimension, isSameSize, NO_UNIT, product, raised } from './unit';

/** Larger whole numbers, and all others, may be there to convert. */
const LARGEST_COUNT = 9;
const LONGEST_PRODUCT = 20;

interface Labelled extends NamedUnit {
  readonly term: Term;
  /** Its unit came of multiplying. A lab may well call mg/L ppm, so only another size of one thing is a mismatch. */
  readonly isProduct?: boolean;
}

const MEND = 'and nothing is converted here.';

/** `label` is the unit that the result is shown with. */
export function warnOfMixedUnits(
  root: Term,
  label: string,
  isDifference: boolean,
  context: CheckContext,
): void {
  const result = labelOf(root, context);
  const unit = label.trim() ? parseUnit(label) : undefined;
  if (!result || !unit || !differ(result, { term: root, unit, name: label }, isDifference)) return;
  context.warn(
    'UNIT_MISMATCH',
    root.span,
    `The formula's unit is ${label.trim()}, but ${describe(result, context)}, ${MEND} Turn on converting units.`,
  );
}

function describe({ term, name }: Labelled, context: CheckContext): string {
  return `\`${context.written(term.span)}\` is in ${name}`;
}

function differ(a: Labelled, b: Labelled, isDifference = false): boolean {
  if (!a.isProduct && !b.isProduct) return !isOneUnit(a.unit, b.unit, isDifference);
  return haveOneDimension(a.unit, b.unit) && !isSameSize(a.unit, b.unit);
}

function labelOf(term: Term, context: CheckContext): Labelled | undefined {
  if (term.kind === 'field') {
    const name = term.type === 'number' ? term.field.unit : '';
    const unit = name ? parseUnit(name) : undefined;
    return unit && { term, name, unit };
  }
  const parts = partsOf(term).map((part) => labelOf(part, context));
  const treatment = term.kind === 'call' ? term.declaration.units : undefined;
  if (typeof treatment === 'object' && 'takes' in treatment)
    expectUnit(treatment.takes, parts.at(-1), context);
  if (treatment === 'solve' || treatment === 'predict') {
    const [from, to] = treatment === 'solve' ? (['y', 'x'] as const) : (['x', 'y'] as const);
    const curve = partsOf(term)[0] as Term;
    expectOneUnit([labelOfAxis(curve, from), parts[1]], context);
    const result = labelOfAxis(curve, to);
    return result && { ...result, term };
  }
  if (treatment === 'intercept') return parts[0] && { ...parts[0], term };
  if (treatment === 'slope') {
    const [y, x] = parts;
    const name = y && x && nameOfProduct(y.name, x.name, -1);
    return name ? { term, name, unit: product(y.unit, raised(x.unit, -1)), isProduct: true } : undefined;
  }
  const labels = term.kind === 'call' ? labelsOf(term) : undefined;
  const isSum = term.kind === 'arithmetic' && '+-'.includes(term.links[0]?.operator ?? '');
  if (term.kind === 'arithmetic' && !isSum) return labelOfProduct(term, parts);
  if (term.kind === 'negate' || labels === 'first') return parts[0] && { ...parts[0], term };
  if (!isSum && term.kind !== 'comparison' && !labels) return undefined;

  const shared = expectOneUnit(labels === 'keyed' ? parts.slice(0, 2) : parts, context);
  const result = labels === 'keyed' ? parts.at(-1) : shared;
  const isOffsetByHand = isSum && partsOf(term).some((part) => Math.trunc(fixedValue(part) ?? 0) === 273);
  return result && term.type === 'number' && labels !== 'compared' && !isOffsetByHand
    ? { ...result, term }
    : undefined;
}

function expectUnit(name: string, given: Labelled | undefined, context: CheckContext): void {
  const unit = parseUnit(name);
  if (!given || !unit || !differ(given, { ...given, unit, name })) return;
  const message = `${describe(given, context)}, but is taken to be in ${name}, ${MEND} Use a formula that converts units.`;
  context.warn('UNIT_MISMATCH', given.term.span, message);
}

function labelOfAxis(term: Term, axis: 'x' | 'y'): Labelled | undefined {
  const column =
    term.kind === 'call' && term.declaration.units === 'fit' ? term.args[axis === 'y' ? 0 : 1] : undefined;
  const name =
    term.kind === 'field'
      ? term.field.axes?.[axis].unit
      : column?.kind === 'field'
        ? column.field.unit
        : undefined;
  const unit = name ? parseUnit(name) : undefined;
  return name && unit ? { term, name, unit } : undefined;
}

function expectOneUnit(
  parts: readonly (Labelled | undefined)[],
  context: CheckContext,
): Labelled | undefined {
  const [first, ...others] = parts.filter((part) => part !== undefined);
  const odd = first && others.find((each) => differ(first, each));
  if (!odd) return first;
  context.warn(
    'UNIT_MISMATCH',
    { start: first.term.span.start, end: odd.term.span.end },
    `${describe(first, context)}, but ${describe(odd, context)}, ${MEND} Use a formula that converts units.`,
  );
  return undefined;
}

function fixedValue(term: Term): number | undefined {
  return term.kind === 'constant' ? valueOf({ term, origin: 'bare' }) : undefined;
}

function labelOfProduct(
  chain: ArithmeticTerm,
  parts: readonly (Labelled | undefined)[],
): Labelled | undefined {
  if (parts.length > LONGEST_PRODUCT) return undefined;
  let result: Omit<Labelled, 'term'> = { unit: NO_UNIT, name: '' };
  for (const [index, operand] of partsOf(chain).entries()) {
    const operator = chain.links[index - 1]?.operator ?? '*';
    const [part, count = NaN] = [parts[index], fixedValue(operand)];
    const isCount = Number.isInteger(count) && count <= LARGEST_COUNT;
    if ((operator !== '*' && operator !== '/') || (!part && !isCount)) return undefined;
    const power = operator === '*' ? 1 : -1;
    if (!part) continue;
    result =
      !result.name && power === 1
        ? part
        : {
            unit: product(result.unit, raised(part.unit, power)),
            name: nameOfProduct(result.name, part.name, power),
            isProduct: true,
          };
  }
  return result.name ? { ...result, term: chain } : undefined;
}
