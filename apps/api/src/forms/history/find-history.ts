import { type Change, Refusal } from '@benchform/form-engine';
import { batched, groupBy } from '../../platform/graphql/loaders';
import { type Page, type PageArgs, pageSize } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { readFullForms, loadForm } from '../forms/find-forms';
import type { Form } from '../forms/form.model';
import { formAtRevision } from './form-at-revision';
import {
  changeModel,
  type ChangeModel,
  type Entry,
  type FormRevisionModel,
  historyList,
} from './history.model';
import { evaluationModel } from '../../platform/graphql/issue.model';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';

const loadEntries = batched(async ({ db }, ranges: { formId: string; newest: number; take: number }[]) => {
  const entries = await db.$queryRaw<(Entry & { range: number })[]>`
    SELECT (range - 1)::int AS range, form_id AS "formId", revision, at, actor_id AS "actorId", reason,
           change_count AS "changeCount", byte_size AS "byteSize",
           (SELECT from_version_id FROM form_upgrade WHERE form_id = wanted.form_id AND revision = entry.revision) AS "previousVersionId",
           coalesce((SELECT from_version_id FROM form_upgrade WHERE form_id = wanted.form_id AND revision > entry.revision ORDER BY revision LIMIT 1),
                    (SELECT version_id FROM form WHERE id = wanted.form_id)) AS "versionId"
    FROM unnest(${ranges.map((range) => range.formId)}::uuid[], ${ranges.map((range) => range.newest)}::int[],
                ${ranges.map((range) => range.take)}::int[]) WITH ORDINALITY AS wanted (form_id, newest, take, range)
    JOIN history_entry AS entry USING (form_id)
    WHERE revision BETWEEN newest - take + 1 AND newest
    ORDER BY revision DESC`;
  const inRange = groupBy(entries, (entry) => entry.range);
  return ranges.map((_, index) => inRange(index));
});

/** Revisions have no gaps, so a page is a range of them, and their count is the form's revision. */
export function listHistory(context: RequestContext, form: Form, page: PageArgs): Promise<Page<Entry>> {
  return historyList.page(
    page,
    (take, after) =>
      loadEntries(context, {
        formId: form.id,
        take,
        newest: Math.min(form.revision, Number(after ?? Infinity) - 1),
      }),
    () => form.revision,
  );
}

export async function findEntry(
  context: RequestContext,
  formId: string,
  revision: number,
): Promise<Entry | undefined> {
  const form = revision >= 1 && (await loadForm(context, formId));
  return form ? (await loadEntries(context, { formId: form.id, newest: revision, take: 1 }))[0] : undefined;
}

const loadChanges = batched(async ({ db }, slices: { entry: Entry; skip: number; end: number }[]) => {
  const changes = await db.$queryRaw<{ slice: number; text: string }[]>`
    SELECT (slice - 1)::int AS slice, change::text AS text
    FROM unnest(${slices.map(({ entry }) => entry.formId)}::uuid[], ${slices.map(({ entry }) => entry.revision)}::int[],
                ${slices.map(({ skip }) => skip)}::int[], ${slices.map(({ end }) => end)}::int[])
         WITH ORDINALITY AS wanted (form_id, revision, skip, last, slice)
    JOIN history_entry USING (form_id, revision),
         json_array_elements(changes) WITH ORDINALITY AS element (change, position)
    WHERE position > skip AND position <= last
    ORDER BY position`;
  const inSlice = groupBy(changes, (change) => change.slice);
  return slices.map((_, index) => inSlice(index).map(({ text }) => JSON.parse(text) as Change));
});

export async function listChanges(
  context: RequestContext,
  entry: Entry,
  first: number | null,
  skip: number,
): Promise<ChangeModel[]> {
  if (skip < 0) throw new Refusal('BAD_USER_INPUT', '`skip` cannot be negative.');
  const end = Math.min(entry.changeCount, skip + pageSize(first));
  if (end <= skip) return [];
  context.reserveBytes((entry.byteSize * (end - skip)) / entry.changeCount);
  const changes = await loadChanges(context, { entry, skip, end });
  return changes.map(changeModel);
}

export async function findRevision(
  context: RequestContext,
  formId: string,
  revision: number,
): Promise<FormRevisionModel | undefined> {
  const listed = await loadForm(context, formId);
  if (!listed || revision < 1 || revision > listed.revision) return undefined;
  context.reserveBytes(listed.byteSize);
  const [form] = await readFullForms(context.db, [listed.id]);
  const past = form && (await formAtRevision(context, form, revision));
  return past && evaluationModel(await compiledVersionOf(context, past), past);
}
