import {
  Calculation,
  type Cells,
  type CellText,
  cellTextsOf,
  type CompiledVersion,
  copyCells,
  countedValues,
  type Evaluation,
  isFailure,
} from '@benchform/form-engine';
import { readFullForms } from '../../forms/forms/find-forms';
import type { Form } from '../../forms/forms/form.model';
import { formAtRevision } from '../../forms/history/form-at-revision';
import type { Prisma } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';

export type ExportedForm = Form & {
  /** With the hidden ones empty. */
  readonly values: Cells;
  readonly textOf: CellText;
  /** The code of each formula or condition that failed, by its cell's path. */
  readonly failures: ReadonlyMap<string | undefined, string>;
};

/** Gives the forms in batches, oldest first. Every call gives the same. */
export type Snapshot = () => AsyncGenerator<ExportedForm[]>;

const BATCH = { forms: 200, bytes: 500_000 };
/** For each form: its `seq` in 8 bytes, then its revision and its size in 4 each. */
const ENTRY = 16;

/**
 * Notes which revision each matching form is at, and later reads it as it was then. So all sheets of an
 * export agree, and yet no transaction stays open while a slow client downloads.
 */
export async function snapshotOf(context: RequestContext, where: Prisma.Sql): Promise<Snapshot> {
  const { db } = context;
  const [found] = await db.$queryRaw<{ entries: Uint8Array | null }[]>`
    SELECT string_agg(int8send(seq) || int4send(revision) || int4send(byte_size), '' ORDER BY seq) AS entries
    FROM form WHERE ${where}`;
  const entries = Buffer.from(found?.entries ?? []);

  const read = async (revisions: Map<bigint, number>): Promise<ExportedForm[]> => {
    const forms: ExportedForm[] = [];
    for (const form of await readFullForms(db, { seq: { in: [...revisions.keys()] } })) {
      const revision = revisions.get(form.seq) ?? form.revision;
      if (revision === form.revision) {
        forms.push(exported(form, await compiledVersionOf(context, form), form.content));
        continue;
      }
      const past = await formAtRevision(context, form, revision);
      const { at } = await db.historyEntry.findUniqueOrThrow({
        where: { formId_revision: { formId: form.id, revision } },
      });
      forms.push(exported({ ...form, ...past, updatedAt: at }, await compiledVersionOf(context, past), past));
    }
    return forms.sort((a, b) => Number(a.seq - b.seq));
  };

  return async function* () {
    for (let at = 0; at < entries.length;) {
      const revisions = new Map<bigint, number>();
      for (
        let bytes = 0;
        at < entries.length && bytes < BATCH.bytes && revisions.size < BATCH.forms;
        at += ENTRY
      ) {
        revisions.set(entries.readBigInt64BE(at), entries.readInt32BE(at + 8));
        bytes += entries.readInt32BE(at + 12);
      }
      yield await read(revisions);
    }
  };
}

function exported(form: Form, version: CompiledVersion, { values, issues }: Evaluation): ExportedForm {
  const listed = issues.filter(isFailure);
  // An issue with no path stands for those that were too many to store.
  const failures = listed.every(({ path }) => path)
    ? listed
    : [...new Calculation(version, copyCells(version.top, values)).failures.values()];
  return {
    ...form,
    values: countedValues(version, values),
    textOf: cellTextsOf(version, values),
    failures: new Map(failures.map(({ path, code }) => [path, code])),
  };
}
