import {
  type Cells,
  type Change,
  compileVersion,
  type Evaluation,
  finish,
  flagOf,
  Rewind,
} from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import type { RequestContext } from '../../platform/graphql/request-context';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';
import type { Form, FullForm } from '../forms/form.model';
import { findEarlierCalculation, releaseOf } from './earlier-calculation';

const ENTRIES_AT_A_TIME = 200;

export const PROPERTY_CHANGED_BY: Partial<Record<Change['kind'], 'name' | 'status' | 'archived'>> = {
  NAME: 'name',
  STATUS: 'status',
  ARCHIVED: 'archived',
};

type PastForm = Pick<Form, 'revision' | 'name' | 'status' | 'archived' | 'versionId'> & {
  readonly values: Cells;
};

/**
 * Undoes history from the present back to `revision`, which is quick for the recent ones that merges need.
 * Across an upgrade, values are taken back from what the form held just before it.
 */
export async function rewindForm(
  context: RequestContext,
  form: FullForm,
  revision: number,
  db: Queries = context.db,
): Promise<PastForm> {
  const upgrade = await db.formUpgrade.findFirst({
    where: { formId: form.id, revision: { gt: revision, lte: form.revision } },
    orderBy: { revision: 'asc' },
  });
  const versionId = upgrade?.fromVersionId ?? form.versionId;
  const rewind = new Rewind(
    await compiledVersionOf(context, { versionId }),
    (upgrade?.values as Cells | undefined) ?? form.content.values,
  );
  const past = {
    revision,
    versionId,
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
      select: { revision: true, changes: true },
    });
    for (const entry of entries) {
      const changes = entry.changes as unknown as Change[];
      if (entry.revision < (upgrade?.revision ?? Infinity)) rewind.undo(changes);
      for (const { kind, oldValue } of changes) {
        const property = PROPERTY_CHANGED_BY[kind];
        if (property) Object.assign(past, { [property]: oldValue });
      }
    }
  }
  return past;
}

/** With the results in its rows and its issues worked out again as they were then, since history leaves those out. */
export async function formAtRevision(
  context: RequestContext,
  form: FullForm,
  revision: number,
): Promise<PastForm & Evaluation & Pick<Form, 'flag'>> {
  const past = await rewindForm(context, form, revision);
  const version = await compiledVersionOf(context, past);
  const release = releaseOf(await findEarlierCalculation(context, form.id), revision);
  const content = finish(release ? compileVersion(version.fields, release) : version, past.values);
  return { ...past, ...content, flag: flagOf(content.issues) };
}
