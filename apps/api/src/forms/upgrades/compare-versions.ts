import { diffVersions, type FieldChange, impactOn, Refusal } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { pageSize } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { compiledVersion, compiledVersionOf } from '../../templates/versions/compiled-versions';
import { loadVersion } from '../../templates/versions/find-versions';
import { contentOf } from '../forms/form-content';
import type { FormImpact } from './upgrade.model';

const MOST_LISTED = 100;

export async function versionDiff(
  context: RequestContext,
  fromId: string,
  toId: string,
): Promise<FieldChange[]> {
  const [from = notFound('version'), to = notFound('version')] = await Promise.all(
    [fromId, toId].map((id) => loadVersion(context, id)),
  );
  if (from.templateId !== to.templateId)
    throw new Refusal('BAD_USER_INPUT', 'The two versions belong to different templates.');
  const [before, after] = await Promise.all([compiledVersion(context, from), compiledVersion(context, to)]);
  context.reserveBytes(before.size + after.size);
  return diffVersions(before.compiled, after.compiled);
}

/** Recalculates the latest forms on the template's other versions. Nothing is stored. */
export async function versionImpact(
  context: RequestContext,
  id: string,
  first: number | null | undefined,
): Promise<FormImpact[]> {
  const version = (await loadVersion(context, id)) ?? notFound('version');
  const { compiled } = await compiledVersion(context, version);
  const forms = await context.db.form.findMany({
    where: { templateId: version.templateId, archived: false, versionId: { not: version.id } },
    orderBy: { seq: 'desc' },
    take: pageSize(first),
  });
  const contents = await Promise.all(
    forms.map(async (form) => ({ ...form, content: await contentOf(context, form) })),
  );
  const impacts: FormImpact[] = [];
  for (const form of contents) {
    await letOthersRun();
    const { changes, issues, isRefused } = impactOn(
      await compiledVersionOf(context, form),
      compiled,
      form.content,
      randomUUID,
      form.status === 'SUBMITTED',
    );
    const listed = changes
      .toSorted((a, b) => Number(a.rowId !== undefined) - Number(b.rowId !== undefined))
      .slice(0, MOST_LISTED);
    impacts.push({
      form,
      refused: isRefused,
      changes: listed.map(({ was, is, ...change }) => ({
        ...change,
        oldUnit: was?.definition.unit,
        newUnit: is?.definition.unit,
      })),
      changeCount: changes.length,
      issues: issues.slice(0, MOST_LISTED),
    });
  }
  return impacts;
}
