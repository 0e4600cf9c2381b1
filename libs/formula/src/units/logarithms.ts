// A logarithm is a plain number, but that of 3 mg/L is not that of 3000 µg/L. So the unit that it was taken in is
// followed through formulas and curves, to warn where two that differ meet.
import type { CheckContext } from '../check/context';
import { partsOf, type Term } from '../check/terms';
import type { Logarithms } from '../values/scope';
import { labelsOf } from './function-rules';
import { parseUnit } from './parse-unit';
import { haveOneDimension, isSameUnit } from './unit';

/** `term` has its conversions put in. */
export function followLogarithms(term: Term, context: CheckContext): Logarithms {
  if (term.kind === 'field') return term.field.logarithms;
  const parts = partsOf(term);
  const found = parts.map((part) => followLogarithms(part, context));
  const [first = {}, second = {}] = found;
  const meet = (names: readonly (string | undefined)[]): string | undefined => {
    const [name, ...others] = names.filter((each) => each !== undefined);
    const odd = others.find((other) => differ(name ?? '', other));
    if (odd)
      context.warn(
        'UNIT_MISMATCH',
        term.span,
        `\`${context.written(term.span)}\` mixes a logarithm of ${name} with one of ${odd}. Convert to one unit before taking them.`,
      );
    return name;
  };

  const treatment = term.kind === 'call' ? term.declaration.units : undefined;
  const [argument] = parts;
  if (treatment === 'logarithm')
    return {
      value:
        argument?.kind === 'convert'
          ? argument.to
          : argument?.kind === 'field'
            ? argument.field.unit
            : undefined,
    };
  if (treatment === 'fit') return { y: first.value, x: second.value };
  if (treatment === 'solve' || treatment === 'predict') {
    meet([treatment === 'solve' ? first.y : first.x, second.value]);
    return { value: treatment === 'solve' ? first.x : first.y };
  }
  const labels = term.kind === 'call' ? labelsOf(term) : undefined;
  const isSum = term.kind === 'arithmetic' && '+-'.includes(term.links[0]?.operator ?? '');
  if (labels === 'first' || term.kind === 'convert') return first;
  if (!isSum && term.kind !== 'comparison' && labels !== 'shared') return {};
  const names = found.map(({ value }) => value);
  const value = meet(names);
  // The unit of a difference of two has cancelled.
  const hasCancelled = isSum && names.filter(Boolean).length > 1;
  return term.type === 'number' && !hasCancelled && treatment !== 'spread' ? { value } : {};
}

function differ(a: string, b: string): boolean {
  const [one, other] = [a, b].map((name) => (name ? parseUnit(name) : undefined));
  return one !== undefined && other !== undefined && haveOneDimension(one, other) && !isSameUnit(one, other);
}
