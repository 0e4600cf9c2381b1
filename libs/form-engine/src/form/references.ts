import { FIELD_TYPES } from '../fields/types';
import type { ReferenceType } from '../fields/types/field-type';
import { cellPath } from '../basics/issues';
import { readUuid } from '../basics/uuid';
import type { CompiledVersion } from '../version/compile-version';
import type { FormLevel, PlacedField } from '../layout/layout';
import type { Cells } from '../values/rows';

/** A cell that names something outside the form. */
export interface Reference {
  readonly type: ReferenceType;
  readonly id: string;
  readonly field: PlacedField;
  readonly path: string;
}

const typeOf = (field: PlacedField): ReferenceType | undefined => FIELD_TYPES[field.definition.type].refersTo;

function collect(field: PlacedField, value: unknown, path: string): Reference[] {
  const { columns } = field;
  if (columns)
    return ((value ?? []) as Cells[]).flatMap((row, position) =>
      referencesIn(columns, row, `${path}[${position}]`),
    );
  const [type, id] = [typeOf(field), typeof value === 'string' ? readUuid(value.trim()) : undefined];
  return type && id ? [{ type, id, field, path }] : [];
}

function canRefer(field: PlacedField): boolean {
  return typeOf(field) !== undefined || (field.columns?.inOrder.some(canRefer) ?? false);
}

/** Also takes default rows, which may leave keys out. */
export function referencesIn(level: FormLevel, cells: Cells, rowPath = ''): Reference[] {
  const fields = level.inOrder.filter((field) => canRefer(field) && Object.hasOwn(cells, field.key));
  return fields.flatMap((field) => collect(field, cells[field.key], cellPath(rowPath, field.key)));
}

export function defaultReferences({ fieldsById }: CompiledVersion): Reference[] {
  const inDefault = (field: PlacedField): Reference[] =>
    collect(field, field.initial, '').map((found) => ({ ...found, path: field.path }));
  return [...fieldsById.values()].filter(canRefer).flatMap(inDefault);
}
