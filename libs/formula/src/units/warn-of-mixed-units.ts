import type { CheckContext } from '../check/context';
import { partsOf, type Term } from '../check/terms';
import { labelsOf } from './function-rules';
import { parseUnit } from './parse-unit';
import { isSameUnit, type Unit } from './unit';

interface Labelled {
  readonly term: Term;
  readonly name: string;
  readonly unit: Unit;
}

/**
 * For a formula that does not convert. A product may well hold the designer's own factor, so only what
 * is certainly in a field's unit is looked at. Gives that unit where the term is in one.
 */
export function warnOfMixedUnits(term: Term, context: CheckContext): Labelled | undefined {
  if (term.kind === 'field') {
    const name = term.type === 'number' ? term.field.unit : '';
    const unit = name ? parseUnit(name) : undefined;
    return unit && { term, name, unit };
  }
  const parts = partsOf(term).map((part) => warnOfMixedUnits(part, context));
  const labels = term.kind === 'call' ? labelsOf(term) : undefined;
  if (term.kind === 'negate' || labels === 'first') return parts[0] && { ...parts[0], term };
  const isSum = term.kind === 'arithmetic' && '+-'.includes(term.links[0]?.operator ?? '');
  if (!isSum && term.kind !== 'comparison' && !labels) return undefined;

  const [first, ...others] = parts.filter((part) => part !== undefined);
  const odd = first && others.find(({ unit }) => !isSameUnit(unit, first.unit));
  if (!odd) return first && term.type === 'number' && labels !== 'compared' ? { ...first, term } : undefined;
  const sides = [first, odd]
    .map((side) => `\`${context.written(side.term.span)}\` is in ${side.name}`)
    .join(', but ');
  const span = { start: first.term.span.start, end: odd.term.span.end };
  context.warn(
    'UNIT_MISMATCH',
    span,
    `${sides}, and nothing is converted here. Use a formula that converts units.`,
  );
  return undefined;
}

/** Whether it subtracts one temperature from another, or gives their spread, so that °C is only the size of a step. */
export function looksLikeDifference(term: Term): boolean {
  if (term.kind === 'field') return term.field.isDifference;
  if (term.kind === 'call' && term.declaration.name === 'stddev') return true;
  if (
    term.kind === 'arithmetic' &&
    term.links.some(({ operator, operand }) => operator === '-' && operand.kind !== 'constant')
  )
    return true;
  return partsOf(term).some((part) => part.type === 'number' && looksLikeDifference(part));
}
