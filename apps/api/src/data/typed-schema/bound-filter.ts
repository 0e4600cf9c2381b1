import { OPERATORS } from '@benchform/form-engine';
import type { ValueFilter } from '../../forms/query/value-filter.input';
import type { BoundName } from '../../templates/typed-names/bind-names';

export function boundTo(
  names: readonly BoundName[],
  within: string,
  name: string | null | undefined,
): BoundName | undefined {
  return names.find((bound) => bound.within === within && bound.name === name);
}

export function fieldIdOf({ series }: BoundName): string | undefined {
  return series.split('/')[0]?.split('.').at(-1);
}

/** In a typed schema a name means in a filter what it means in `values`: the same field, in the same unit. */
export function boundFilter(names: readonly BoundName[], filter: ValueFilter, within = ''): ValueFilter {
  const { field, and, or, not, someRow, everyRow } = filter;
  const bound = boundTo(names, within, field);
  const beside = (part: ValueFilter): ValueFilter => boundFilter(names, part, within);
  const inRows = (part: ValueFilter): ValueFilter => (bound ? boundFilter(names, part, bound.series) : part);
  const withUnit = (operand: unknown): unknown => {
    if (Array.isArray(operand)) return operand.map(withUnit);
    const isBare =
      typeof operand === 'number' || (typeof operand === 'string' && /^[\d.,eE+-]+$/.test(operand));
    return isBare && bound?.unit ? `${operand} ${bound.unit}` : operand;
  };
  const comparisons = OPERATORS.filter((operator) => operator !== 'contains').map((operator) => [
    operator,
    withUnit(filter[operator]),
  ]);
  return {
    ...filter,
    ...(Object.fromEntries(comparisons) as ValueFilter),
    field: (bound && fieldIdOf(bound)) ?? field,
    and: and?.map(beside),
    or: or?.map(beside),
    not: not && beside(not),
    someRow: someRow && inRows(someRow),
    everyRow: everyRow && inRows(everyRow),
  };
}
