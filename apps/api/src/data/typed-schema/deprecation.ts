import { conversionFrom, type PlacedField } from '@benchform/form-engine';
import { type BoundName, suits } from '../../templates/typed-names/bind-names';

/** Why a name is no longer the one to use, given the latest version's field. */
export function deprecationOf(
  bound: BoundName,
  current: PlacedField | undefined,
  siblings: readonly BoundName[],
): string | undefined {
  if (current?.key === bound.key && suits(bound, current)) return undefined;
  const idOf = (series: string): string | undefined => series.split('/')[0];
  const successor = current
    ? siblings.find((other) => other.key === current.key && suits(other, current))
    : siblings.findLast(({ series }) => idOf(series) === idOf(bound.series));
  if (!successor || (!current && successor.series === bound.series))
    return 'The latest version does not have this field.';
  if (current && suits(bound, current)) return `Renamed to \`${successor.name}\`. It still gives the value.`;
  if (current && conversionFrom(current, bound.unit) && !current.definition.allowQualifiers)
    return `The unit is now that of \`${successor.name}\`. This name converts the value to its own.`;
  return `Other versions have another type or unit, and give the value as \`${successor.name}\`.`;
}
