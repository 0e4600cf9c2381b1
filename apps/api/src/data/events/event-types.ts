import { Refusal } from '@benchform/form-engine';
import { closest } from 'fastest-levenshtein';

const KEPT = ['created', 'updated', 'archived', 'unarchived', 'deleted'];

/** What the `record_` triggers in the migrations write. */
export const EVENT_TYPES: readonly string[] = Object.entries({
  form: [
    'created',
    'saved',
    'submitted',
    'signed',
    'renamed',
    'tagged',
    'upgraded',
    'archived',
    'unarchived',
  ],
  template: ['created', 'updated', 'deleted'],
  version: ['created', 'updated', 'published', 'archived', 'unarchived', 'deleted'],
  note: KEPT,
  note_template: KEPT,
  lab_object: KEPT,
}).flatMap(([kind, happenings]) => happenings.map((happened) => `${kind}.${happened}`));

/** A misspelt type is refused, since it would otherwise match nothing for ever. */
export function readEventTypes(sent: readonly string[] | null | undefined): string[] {
  const unknown = sent?.find((type) => !EVENT_TYPES.includes(type))?.slice(0, 60);
  if (unknown === undefined) return EVENT_TYPES.filter((type) => sent?.includes(type));
  throw new Refusal(
    'BAD_USER_INPUT',
    `There is no event type ${JSON.stringify(unknown)}. Did you mean \`${closest(unknown, EVENT_TYPES)}\`?`,
  );
}
