import {
  type Cells,
  type CompiledVersion,
  error,
  type Issue,
  normalKind,
  quote,
  type Reference,
  REFERENCE_NAMES,
  referencesIn,
  refuseIfAny,
} from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import { refuseOn } from '../../platform/database/errors';
import { findTargets } from './targets';

/** An issue for each reference to something that is missing or of the wrong kind. */
export async function referenceIssues(db: Queries, references: readonly Reference[]): Promise<Issue[]> {
  if (references.length === 0) return [];
  const targets = new Map(
    (
      await findTargets(
        db,
        references.map(({ id }) => id),
      )
    ).map((target) => [target.id, target]),
  );
  return references.flatMap(({ type, id, field, path }) => {
    const target = targets.get(id);
    if (target?.type !== type)
      return [error('UNKNOWN_REFERENCE', `There is no ${REFERENCE_NAMES[type]} with the id ${id}.`, path)];
    const wanted = type === 'LAB_OBJECT' && normalKind(field.definition.objectKind ?? '');
    if (!wanted || wanted === target.kind) return [];
    return [
      error(
        'WRONG_KIND',
        `${quote(target.name)} is of the kind ${quote(target.kind)}, and this field takes ${quote(wanted)}.`,
        path,
      ),
    ];
  });
}

/** Refuses new references that do not hold. Gives all the form's references, or nothing when they are as before. */
export async function checkedReferences(
  db: Queries,
  { top }: CompiledVersion,
  values: Cells,
  before: Cells,
): Promise<Reference[] | undefined> {
  const keyOf = ({ field, id }: Reference): string => field.path + id;
  const references = referencesIn(top, values);
  const known = new Set(referencesIn(top, before).map(keyOf));
  const added = references.filter((reference) => !known.has(keyOf(reference)));
  refuseIfAny('BAD_USER_INPUT', 'Nothing was saved.', await referenceIssues(db, added));
  return added.length > 0 || new Set(references.map(keyOf)).size < known.size ? references : undefined;
}

/** For a write that lost a race with a delete. */
export const refuseVanishedReference: (thrown: unknown) => never = refuseOn(
  'foreignKey',
  'BAD_USER_INPUT',
  'Something that this refers to has just been deleted.',
);

/** For a delete that a reference's foreign key has stopped. */
export function refuseWhenReferredTo(what: string): (thrown: unknown) => never {
  const message = `A form or a template's default refers or has referred to this ${what}, so it cannot be deleted. Archive it instead.`;
  return refuseOn('foreignKey', 'INVALID_STATE', message);
}
