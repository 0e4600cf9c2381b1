import { type Cells, type Issue } from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { sharedLookup } from '../../platform/database/lookup';
import { batchedById, type Loader } from '../../platform/graphql/loaders';
import { type ListOfOwner, listOfOwner } from '../../platform/graphql/nested-lists';
import { notFound } from '../../platform/http/refusals';
import { type Form, FORM_COLUMNS, formList, type FullForm } from './form.model';

export const loadForm: Loader<string, Form | undefined> = batchedById(({ db }, ids) =>
  db.form.findMany({ where: { id: { in: ids } } }),
);

export async function readFullForms(
  db: Queries,
  which: string[] | Prisma.FormWhereInput,
): Promise<FullForm[]> {
  const forms = await db.form.findMany({
    where: Array.isArray(which) ? { id: { in: which } } : which,
    omit: { values: false, issues: false },
  });
  return forms.map(({ values, issues, ...form }) => ({
    ...form,
    content: { values: values as Cells, issues: issues as unknown as Issue[] },
  }));
}

/** Thrown before anything is written, so that the work can begin again elsewhere. */
export class FormTooLarge extends Error {}

/** About 300 rows of an assay. */
const SMALL_BYTES = Prisma.raw('64000');

const findIfSmall = sharedLookup<Form & { values: Cells | null; issues: Issue[] }>(
  (ids) => Prisma.sql`
    SELECT id AS key, ${FORM_COLUMNS}, CASE WHEN is_small THEN cells END AS values, CASE WHEN is_small THEN issues END AS issues
    FROM form, LATERAL (SELECT byte_size <= ${SMALL_BYTES} AS is_small) AS size WHERE id = ANY (${ids}::uuid[])`,
);

export async function readFormToChange(db: Queries, id: string, mustBeSmall = false): Promise<FullForm> {
  if (!mustBeSmall) return (await readFullForms(db, [id]))[0] ?? notFound('form');
  const { values, issues, ...form } = (await findIfSmall(db, id)) ?? notFound('form');
  if (!values) throw new FormTooLarge();
  return { ...form, content: { values, issues } };
}

export const listFormsOfTemplate: ListOfOwner<Form> = listOfOwner(
  formList,
  loadForm,
  Prisma.sql`SELECT id, seq FROM form WHERE template_id = owner_id AND NOT archived`,
);

export const listFormsReferringTo: ListOfOwner<Form> = listOfOwner(
  formList,
  loadForm,
  Prisma.sql`SELECT form.id, seq FROM form JOIN reference ON form_id = form.id WHERE target_id = owner_id AND is_current AND NOT archived`,
);
