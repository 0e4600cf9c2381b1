import {
  conversionBetween,
  conversionFrom,
  type FormLevel,
  kindOf,
  type PlacedField,
  seriesNameOf,
  unitOf,
  type ValueKind,
} from '@benchform/form-engine';
import { groupBy } from '../../platform/graphql/loaders';

/** One field of a typed schema. It is stored, and holds all that the field needs once its version is deleted. */
export type BoundName = {
  readonly name: string;
  /** The key that it was named after. */
  readonly key: string;
  readonly series: string;
  /** The series of its table, or empty on the top level. */
  readonly within: string;
  readonly kind: ValueKind;
  readonly unit: string;
  readonly label: string;
  /** Its numbers can be beyond a detection limit, so its type is `Measurement`. */
  readonly isMeasurement?: true;
  /** For a table, the name of its rows' type. */
  readonly rowType?: string;
};

/** A series' name without its unit. */
export function fieldAndKindOf(series: string): string {
  return series.split('/', 2).join('/');
}

/** Whether the name gives the field's values just as they are stored. */
export function suits(bound: BoundName, field: PlacedField): boolean {
  return (
    fieldAndKindOf(bound.series) === fieldAndKindOf(seriesNameOf(field)) &&
    conversionBetween(unitOf(field), bound.unit)?.isIdentity === true &&
    conversionFrom(field, bound.unit) !== undefined &&
    (bound.isMeasurement ?? !field.definition.allowQualifiers)
  );
}

function firstFree(wanted: string, taken: ReadonlySet<string | undefined>): string {
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix += 1) name = `${wanted}_${suffix}`;
  return name;
}

/** Adds a name for each key, type or unit that is new in the versions, which come oldest first. None is ever changed. */
export function bindNames(bound: readonly BoundName[], tops: readonly FormLevel[]): BoundName[] {
  const names = [...bound];
  const bindLevel = (level: FormLevel, within: string): void => {
    const siblings = names.filter((other) => other.within === within);
    const known = groupBy(siblings, ({ key }) => key);
    const taken = new Set(siblings.map(({ name }) => name));
    const unbound = level.inOrder.filter((field) => !known(field.key).some((other) => suits(other, field)));
    // A suffix must not take the name that another field of this version has by right.
    const clashing = new Set(unbound.filter(({ key }) => taken.has(key)));
    for (const { key } of unbound) taken.add(key);
    for (const field of unbound) {
      const name = clashing.has(field) ? firstFree(field.key, taken) : field.key;
      taken.add(name);
      const [series, { key, label }] = [seriesNameOf(field), field.definition];
      const rowType = field.columns && { rowType: rowTypeOf(field, names) };
      names.push({
        name,
        key,
        series,
        within,
        kind: kindOf(field),
        unit: unitOf(field),
        label,
        ...rowType,
        ...(field.definition.allowQualifiers && { isMeasurement: true }),
      });
    }
    for (const table of level.tables) bindLevel(table.columns, seriesNameOf(table));
  };
  for (const top of tops) bindLevel(top, '');
  return names;
}

function rowTypeOf(table: PlacedField, names: readonly BoundName[]): string {
  const series = seriesNameOf(table);
  const words = table.path.split('.').map((key) => key.charAt(0).toUpperCase() + key.slice(1));
  return (
    names.find((other) => other.series === series)?.rowType ??
    firstFree(`${words.join('')}Row`, new Set(names.map(({ rowType }) => rowType)))
  );
}
