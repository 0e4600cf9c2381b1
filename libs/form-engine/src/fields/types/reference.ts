import { Invalid, wrongType } from '../../basics/invalid';
import { quote } from '../../basics/json';
import { readUuid } from '../../basics/uuid';
import type { FieldType, ReferenceType, ValueKind } from './field-type';

export const REFERENCE_NAMES: Readonly<Record<ReferenceType, ValueKind>> = {
  LAB_OBJECT: 'lab object',
  NOTE: 'note',
  NOTE_TEMPLATE: 'note template',
  USER: 'user',
  FILE: 'file',
};

/** Only the id's form is checked here. Whether the thing exists is for the store to say. */
export function reference(refersTo: ReferenceType): FieldType {
  const wanted = `the id of a ${REFERENCE_NAMES[refersTo]}`;
  return {
    description: `The id of a ${REFERENCE_NAMES[refersTo]}${refersTo === 'FILE' ? ' uploaded to `POST /files`' : ''}.`,
    kind: REFERENCE_NAMES[refersTo],
    options: refersTo === 'LAB_OBJECT' ? ['defaultValue', 'objectKind'] : ['defaultValue'],
    holds: { kind: 'single', type: 'text' },
    refersTo,
    reader: () => (sent) => {
      if (typeof sent !== 'string') return wrongType(wanted, sent);
      return readUuid(sent.trim()) ?? new Invalid('UNKNOWN_REFERENCE', `${quote(sent)} is not ${wanted}.`);
    },
  };
}

/** Kinds are open, so `Sample` and `sample` must not become two. */
export function normalKind(kind: string): string {
  return kind.trim().normalize().toLowerCase();
}
