import { allFields, type Field, type FieldInput } from '../../fields/field';
import { Refusal } from '../../basics/refusal';
import { type NewId, readUuid } from '../../basics/uuid';
import { acceptFields } from './accept-fields';
import { followRenames } from './follow-renames';

type Fields = readonly Field[];

export function addField(
  fields: Fields,
  added: FieldInput,
  { tableId, position }: { readonly tableId?: string | null; readonly position?: number | null },
  newId: NewId,
): Field[] {
  const insert = (siblings: Fields): FieldInput[] =>
    (siblings as readonly FieldInput[]).toSpliced(
      checkedPosition(position ?? siblings.length, siblings.length),
      0,
      added,
    );
  if (tableId == null) return acceptFields(insert(fields), fields, newId);
  const table = findField(fields, tableId);
  if (!table.fields) throw new Refusal('BAD_USER_INPUT', `The field ${table.key} is not a table.`);
  return acceptFields(replaceField(fields, table, { ...table, fields: insert(table.fields) }), fields, newId);
}

export function updateField(fields: Fields, fieldId: string, settings: FieldInput, newId: NewId): Field[] {
  const field = findField(fields, fieldId);
  if (settings.id != null && readUuid(settings.id) !== field.id) {
    throw new Refusal('BAD_USER_INPUT', "A field's id cannot change. Leave it out, or send the same one.");
  }
  const columns = settings.fields ?? (settings.type === 'TABLE' ? field.fields : undefined);
  const updated = replaceField(fields, field, { ...settings, id: field.id, fields: columns });
  return followRenames(fields, acceptFields(updated, fields, newId));
}

export function moveField(fields: Fields, fieldId: string, position: number): Field[] {
  const field = findField(fields, fieldId);
  return withSiblings(fields, field, (siblings) =>
    siblings
      .filter((other) => other !== field)
      .toSpliced(checkedPosition(position, siblings.length - 1), 0, field),
  );
}

export function deleteField(fields: Fields, fieldId: string): Field[] {
  const field = findField(fields, fieldId);
  return followRenames(
    fields,
    withSiblings(fields, field, (siblings) => siblings.filter((other) => other !== field)),
  );
}

function findField(fields: Fields, id: string): Field {
  const field = allFields(fields).find((candidate) => candidate.id === readUuid(id));
  if (!field) throw new Refusal('NOT_FOUND', 'The version has no such field.');
  return field;
}

function checkedPosition(position: number, last: number): number {
  if (position >= 0 && position <= last) return position;
  throw new Refusal('BAD_USER_INPUT', `The position must be from 0 to ${last}.`);
}

function replaceField(fields: Fields, field: Field, replacement: FieldInput): FieldInput[] {
  return withSiblings<FieldInput>(fields, field, (siblings) =>
    siblings.map((other) => (other === field ? replacement : other)),
  );
}

function withSiblings<T extends FieldInput>(
  level: Fields,
  field: Field,
  change: (siblings: Fields) => T[],
): (T | Field)[] {
  if (level.includes(field)) return change(level);
  return level.map((other) =>
    other.fields ? ({ ...other, fields: withSiblings(other.fields, field, change) } as Field) : other,
  );
}
