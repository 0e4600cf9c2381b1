import { type FormLevel, type PlacedField, tablesAround } from '../layout';
import { kindOf, unitOf, type ValueKind } from './value-kind';

/** A version's own fields, or those of one of its tables. */
export interface VersionLevel {
  readonly id: string;
  readonly number: number;
  readonly level: FormLevel;
}

/** One field, in those versions where it has one kind and unit. Its values can be put side by side. */
export interface Series {
  readonly name: string;
  readonly kind: ValueKind;
  readonly unit: string;
  readonly newest: PlacedField;
  /** By version id. */
  readonly placed: ReadonlyMap<string, PlacedField>;
  /** Newest first. */
  readonly versionNumbers: readonly number[];
  /** Only a table has them. */
  readonly columns: Catalog | undefined;
}

/** One field, followed by its id through every version. */
export interface CatalogField {
  readonly id: string;
  /** The latest that it has had. */
  readonly key: string;
  /** Newest first. */
  readonly series: readonly [Series, ...Series[]];
}

/** The fields of one level in all of a template's versions: the newest version's, then those that are gone. */
export interface Catalog {
  readonly fields: readonly CatalogField[];
  /** Under every key that a field has had. The newest version wins a clash. */
  readonly byKey: ReadonlyMap<string, CatalogField>;
}

/** It is stored, in the value index and in typed schemas, so how it is made must never change. */
export function seriesNameOf(field: PlacedField): string {
  const ids = [...tablesAround(field), field].map(({ definition }) => definition.id);
  return `${ids.join('.')}/${kindOf(field)}/${unitOf(field)}`;
}

/** With `onlyId` it holds that version's fields alone, though still under the keys of the others too. */
export function catalogOf(versions: readonly VersionLevel[], onlyId?: string): Catalog {
  const inOrder = versions.toSorted(
    (a, b) => Number(b.id === onlyId) - Number(a.id === onlyId) || b.number - a.number,
  );
  const placings = new Map<string, Placing[]>();
  for (const version of inOrder) {
    for (const field of version.level.inOrder) {
      const { id } = field.definition;
      if (!placings.get(id)?.push({ version, field })) placings.set(id, [{ version, field }]);
    }
  }

  const byId = new Map<string, CatalogField>();
  for (const [id, all] of placings) {
    const held = all.filter(({ version }) => onlyId === undefined || version.id === onlyId);
    const [newest, ...older] = seriesOf(held, all, onlyId);
    if (newest) byId.set(id, { id, key: newest.newest.key, series: [newest, ...older] });
  }
  const byKey = new Map<string, CatalogField>();
  for (const { key, definition } of inOrder.flatMap(({ level }) => level.inOrder)) {
    const field = byId.get(definition.id);
    if (field && !byKey.has(key)) byKey.set(key, field);
  }
  return { fields: [...byId.values()], byKey };
}

interface Placing {
  readonly version: VersionLevel;
  readonly field: PlacedField;
}

function seriesOf(held: readonly Placing[], all: readonly Placing[], onlyId: string | undefined): Series[] {
  const names = held.map(({ field }) => seriesNameOf(field));
  return [...new Set(names)].map((name) => {
    const own = held.filter((_, index) => names[index] === name);
    const newest = (own[0] as Placing).field;
    const tables = all.flatMap(({ version, field }) =>
      field.columns ? [{ ...version, level: field.columns }] : [],
    );
    return {
      name,
      kind: kindOf(newest),
      unit: unitOf(newest),
      newest,
      placed: new Map(own.map(({ version, field }) => [version.id, field])),
      versionNumbers: own.map(({ version }) => version.number),
      columns: newest.columns && catalogOf(tables, onlyId),
    };
  });
}
