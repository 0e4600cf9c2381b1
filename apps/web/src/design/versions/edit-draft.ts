import { type Field, type FieldInput, type PlacedField, sameJson } from '@benchform/form-engine';
import { graphql, send } from '../../platform/api/graphql';
import { hasCode } from '../../platform/api/request';
import { readVersion, type Version } from '../../worksheet/version/version';
import { sendable } from '../templates/create-template';

const ADD = graphql(`
  mutation AddField($id: ID!, $field: FieldInput!, $tableId: ID, $position: Int) {
    addField(versionId: $id, field: $field, tableId: $tableId, position: $position) {
      id
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateField($id: ID!, $fieldId: ID!, $field: FieldInput!, $baseRevision: Int) {
    updateField(versionId: $id, fieldId: $fieldId, field: $field, baseRevision: $baseRevision) {
      id
    }
  }
`);
const MOVE = graphql(`
  mutation MoveField($id: ID!, $fieldId: ID!, $position: Int!) {
    moveField(versionId: $id, fieldId: $fieldId, position: $position) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteField($id: ID!, $fieldId: ID!, $baseRevision: Int) {
    deleteField(versionId: $id, fieldId: $fieldId, baseRevision: $baseRevision) {
      id
    }
  }
`);

/** Another designer has changed the field, or with no `theirs` deleted it, since this one saw it. */
export class FieldChanged extends Error {
  constructor(readonly theirs: Field | undefined) {
    super(`Someone else has ${theirs ? 'changed' : 'deleted'} this field since you opened it.`);
  }
}

/** Others' edits to other fields are no reason to refuse, so the call is repeated on the newer revision. */
async function unlessChanged(
  version: Version,
  seen: Field,
  matters: (field: Field) => unknown,
  change: (baseRevision: number) => Promise<unknown>,
): Promise<void> {
  for (let current: Version | null = version; ; current = await readVersion(version.id)) {
    const theirs = current?.compiled.fieldsById.get(seen.id)?.definition;
    if (!current || !theirs || !sameJson(matters(theirs), matters(seen))) throw new FieldChanged(theirs);
    try {
      await change(current.revision);
      return;
    } catch (error) {
      if (!hasCode(error, 'CONFLICT')) throw error;
    }
  }
}

export function addField(
  { id }: Version,
  field: FieldInput,
  tableId?: string,
  position?: number,
): Promise<unknown> {
  return send(ADD, { id, field: sendable(field), tableId, position });
}

export function updateField(version: Version, seen: Field, field: FieldInput): Promise<void> {
  // A table keeps whatever fields it has by then, unless it stops being a table.
  const matters = (each: Field): unknown => (field.type === 'TABLE' ? { ...each, fields: null } : each);
  return unlessChanged(version, seen, matters, (baseRevision) =>
    send(UPDATE, { id: version.id, fieldId: seen.id, field: sendable(field), baseRevision }),
  );
}

export function deleteField(version: Version, seen: Field): Promise<void> {
  return unlessChanged(
    version,
    seen,
    (each) => each,
    (baseRevision) => send(DELETE, { id: version.id, fieldId: seen.id, baseRevision }),
  );
}

export function moveField({ id }: Version, fieldId: string, position: number): Promise<unknown> {
  return send(MOVE, { id, fieldId, position });
}

export function tableIdOf({ compiled }: Version, { level }: PlacedField): string | undefined {
  return [...compiled.fieldsById.values()].find(({ columns }) => columns === level)?.definition.id;
}

export function duplicateField(version: Version, field: PlacedField): Promise<unknown> {
  const withoutIds = (each: Field): FieldInput => ({
    ...each,
    id: undefined,
    fields: each.fields?.map(withoutIds),
  });
  const { key, label } = field.definition;
  const copy = {
    ...withoutIds(field.definition),
    key: freeKey(key, field.level.fields.keys()),
    label: `${label} (copy)`,
  };
  return addField(version, copy, tableIdOf(version, field), field.slot + 1);
}

export function freeKey(wanted: string, keys: Iterable<string>): string {
  const taken = new Set(Array.from(keys, (key) => key.toLowerCase()));
  let key = wanted;
  for (let count = 2; taken.has(key.toLowerCase()); count += 1) key = `${wanted.slice(0, 58)}_${count}`;
  return key;
}
