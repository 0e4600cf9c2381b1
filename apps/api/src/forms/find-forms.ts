import { type Cells, type Issue } from '@benchform/form-engine';
import type { Queries } from '../database/database';
import { Prisma } from '../database/generated/client';
import { queryPrepared } from '../database/prepared';
import { batchedById, type Loader } from '../graphql/loaders';
import { type ListOfOwner, listOfOwner } from '../graphql/nested-lists';
import { notFound } from '../http/refusals';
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

export async function readFormToChange(
  db: Queries,
  id: string,
  largest: number | undefined,
): Promise<FullForm> {
  const [found = notFound('form')] = await queryPrepared<Form & { values: Cells | null; issues: Issue[] }>(
    db,
    Prisma.sql`
      SELECT ${FORM_COLUMNS}, CASE WHEN fits THEN cells END AS values, CASE WHEN fits THEN issues END AS issues
      FROM form, coalesce(byte_size <= ${largest ?? null}::int, true) AS fits WHERE id = ${id}::uuid`,
  );
  const { values, issues, ...form } = found;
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
