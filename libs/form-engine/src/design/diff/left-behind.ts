import { conversionBetween, partsOf, type Term } from '@benchform/formula';
import { renamedExpression } from '../draft/follow-renames';
import { sameJson } from '../../basics/json';
import type { CompiledExpression } from '../../version/compile-expression';
import type { CompiledVersion } from '../../version/compile-version';
import type { PlacedField } from '../../layout/layout';

const MOST_NAMED = 8;
const OWN_NUMBERS = { min: 'its minimum', max: 'its maximum', defaultValue: 'its default' } as const;

function hasBareNumber(term: Term): boolean {
  return (term.kind === 'constant' && term.type === 'number') || partsOf(term).some(hasBareNumber);
}

/** A sentence on what was written for a field's old unit and is still the same, such as the limit in `@lead < 10`. */
export function leftBehindByUnit(from: CompiledVersion, to: CompiledVersion, field: PlacedField): string {
  const old = from.fieldsById.get(field.definition.id);
  if (!old?.unit || !field.unit || conversionBetween(old.unit, field.unit)?.convert(1) === 1) return '';

  const isSame = (
    reader: PlacedField,
    now: CompiledExpression | undefined,
    source: string | undefined,
    earlier: (was: PlacedField['definition']) => (string | undefined)[],
  ): boolean => {
    const was = now?.reads.has(field) && from.fieldsById.get(reader.definition.id);
    return was
      ? earlier(was.definition).some((each) => each && renamedExpression(each, was, to) === source)
      : false;
  };
  const computed = [...to.computed.values()];
  const names = [
    ...Object.entries(OWN_NUMBERS).flatMap(([option, name]) => {
      const [was, is] = [old, field].map(({ definition }) => definition[option as keyof typeof OWN_NUMBERS]);
      return was && sameJson(was, is) ? [name] : [];
    }),
    ...computed
      .filter(({ field: own, condition }) =>
        isSame(own, condition, own.definition.visibleIf, (was) => [was.visibleIf]),
      )
      .map(({ field: own }) => `the condition of ${own.definition.label}`),
    ...to.checks
      .filter((each) =>
        isSame(each.field, each, each.check.expression, ({ checks = [] }) =>
          checks.map(({ expression }) => expression),
        ),
      )
      .map(({ check }) => `the check \`${check.expression}\``),
    ...computed
      .filter(({ field: own, formula }) =>
        isSame(own, formula, own.definition.expression, (was) => [was.expression]),
      )
      .filter(
        ({ field: own, formula }) =>
          !own.definition.convertUnits || (formula?.runnable && hasBareNumber(formula.runnable.term)),
      )
      .map(({ field: own }) => `the formula of ${own.definition.label}`),
  ];
  const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : '';
  return names.length === 0
    ? ''
    : ` Unchanged, and so now read in ${field.unit}: ${names.slice(0, MOST_NAMED).join(', ')}${more}.`;
}
