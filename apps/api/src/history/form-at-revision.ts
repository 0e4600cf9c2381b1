import {
  type Cells,
  type Change,
  type CompiledVersion,
  type Evaluation,
  finish,
  Rewind,
} from '@benchform/form-engine';
import type { Queries } from '../database/database';
import type { Form, FullForm } from '../forms/form.model';

const ENTRIES_AT_A_TIME = 200;

const PROPERTY_CHANGED_BY: Partial<Record<Change['kind'], string>> = {
  NAME: 'name',
  STATUS: 'status',
  ARCHIVED: 'archived',
};

type PastForm = Pick<Form, 'revision' | 'name' | 'status' | 'archived'> & { readonly values: Cells };

/** Undoes history from the present back to `revision`, which is quick for the recent ones that merges need. */
export async function rewindForm(
  db: Queries,
  version: CompiledVersion,
  form: FullForm,
  revision: number,
): Promise<PastForm> {
  const rewind = new Rewind(version, form.content.values);
  const past = {
    revision,
    name: form.name,
    status: form.status,
    archived: form.archived,
    values: rewind.values,
  };
  for (let newest = form.revision; newest > revision; newest -= ENTRIES_AT_A_TIME) {
    const entries = await db.historyEntry.findMany({
      where: {
        formId: form.id,
        revision: { lte: newest, gt: Math.max(revision, newest - ENTRIES_AT_A_TIME) },
      },
      orderBy: { revision: 'desc' },
      select: { changes: true },
    });
    for (const changes of entries.map((entry) => entry.changes as unknown as Change[])) {
      rewind.undo(changes);
      for (const { kind, oldValue } of changes) {
        const property = PROPERTY_CHANGED_BY[kind];
        if (property) Object.assign(past, { [property]: oldValue });
      }
    }
  }
  return past;
}

/** With the results in its rows and its issues worked out again, since history leaves those out. */
export async function formAtRevision(
  db: Queries,
  version: CompiledVersion,
  form: FullForm,
  revision: number,
): Promise<PastForm & Evaluation> {
  const past = await rewindForm(db, version, form, revision);
  return { ...past, ...finish(version, past.values) };
}
