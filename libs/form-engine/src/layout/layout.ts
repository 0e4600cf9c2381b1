import {
  type Axes,
  type Degrees,
  type Holding,
  isBlank,
  type Level,
  type ScopeField,
} from '@benchform/formula';
import type { Choice, Field } from '../fields/field';
import { FIELD_TYPES } from '../fields/types';
import type { Reader } from '../fields/types/field-type';
import { Invalid } from '../basics/invalid';
import { cellPath } from '../basics/issues';
import type { Json, JsonObject } from '../basics/json';
import { unstorableText } from '../basics/storable';

/** The fields of the form itself or of one table, ready for reading values and resolving references. */
export interface FormLevel extends Level {
  readonly parent: FormLevel | undefined;
  readonly fields: ReadonlyMap<string, PlacedField>;
  readonly inOrder: readonly PlacedField[];
  readonly tables: readonly PlacedTable[];
  /** New rows are copies of it, which is quicker than adding their keys one by one. */
  readonly blankRow: JsonObject & { _id: string };
}

export interface PlacedField extends ScopeField {
  readonly definition: Field;
  /** Keys joined by dots: `samples.mass`. */
  readonly path: string;
  readonly level: FormLevel;
  /** These of a formula are filled in once it is checked. */
  holds: Holding;
  degrees: Degrees;
  earlierDegrees: Degrees;
  logarithms: ScopeField['logarithms'];
  axes?: Axes;
  choices: readonly Choice[] | undefined;
  /** Only a table has them. */
  readonly columns: FormLevel | undefined;
  /** Absent for a table or a formula. Takes null too. */
  readonly read: Reader | undefined;
  readonly empty: Json;
  /** What a new form or row starts with: the default if it is sound, else empty. */
  initial: Json;
}

export interface PlacedTable extends PlacedField {
  readonly columns: FormLevel;
}

export function isTable(field: PlacedField): field is PlacedTable {
  return field.columns !== undefined;
}

export function isFormula(field: PlacedField): boolean {
  return field.definition.type === 'FORMULA';
}

export function layOut(definitions: readonly Field[], parent?: FormLevel, tablePath = ''): FormLevel {
  const fields = new Map<string, PlacedField>();
  const inOrder: PlacedField[] = [];
  const tables: PlacedTable[] = [];
  const blankRow = { _id: '', ...Object.fromEntries(definitions.map(({ key }) => [key, null])) };
  const level: FormLevel = {
    parent,
    depth: parent ? parent.depth + 1 : 0,
    fields,
    inOrder,
    tables,
    blankRow,
  };
  definitions.forEach((definition, slot) => {
    const field = place(definition, slot, level, cellPath(tablePath, definition.key));
    fields.set(field.key, field);
    inOrder.push(field);
    if (isTable(field)) tables.push(field);
  });
  return level;
}

function place(definition: Field, slot: number, level: FormLevel, path: string): PlacedField {
  const { holds, isList, keepsBlankText, reader } = FIELD_TYPES[definition.type];
  const columns = definition.fields && layOut(definition.fields, level, path);
  const empty = isList ? [] : null;
  const readValue = reader?.(definition);
  const read: Reader | undefined =
    readValue &&
    ((sent) => {
      if (typeof sent !== 'string') return sent === null ? empty : readValue(sent);
      return unstorableText(sent) ?? (isBlank(sent) && !keepsBlankText ? empty : readValue(sent));
    });
  const initial = read?.(definition.defaultValue ?? null) ?? empty;
  return {
    key: definition.key,
    slot,
    holds: columns ? { kind: 'table', level: columns } : holds,
    unit: definition.unit?.trim() ?? '',
    degrees: {},
    earlierDegrees: {},
    logarithms: {},
    choices: definition.choices?.map(({ value, label }) => ({ value, label: label?.trim() || value })),
    definition,
    path,
    level,
    columns,
    read,
    empty,
    initial: initial instanceof Invalid ? empty : initial,
  };
}

/** Outermost first. */
export function tablesAround({ level }: PlacedField): PlacedTable[] {
  const table = level.parent?.tables.find(({ columns }) => columns === level);
  return table ? [...tablesAround(table), table] : [];
}

/** Each table comes before its own fields. */
export function placedFields(level: FormLevel): PlacedField[] {
  return level.inOrder.flatMap((field) =>
    field.columns ? [field, ...placedFields(field.columns)] : [field],
  );
}
