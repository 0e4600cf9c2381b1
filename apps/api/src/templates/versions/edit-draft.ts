import { type Field, sameJson } from '@benchform/form-engine';
import type { RequestContext } from '../../platform/graphql/request-context';
import { caseChanges, casesAsText, casesIn, importCases } from '../test-cases/stored-cases';
import type { TestCaseInput } from '../test-cases/test-case.model';
import { cacheVersion } from './compiled-versions';
import { lockVersion } from './lock-version';
import { fieldChanges, recordVersion } from './record-version';
import type { Version } from './version.model';

export async function editDraft(
  context: RequestContext,
  versionId: string,
  baseRevision: number | null | undefined,
  edit: (fields: readonly Field[]) => Field[],
  sentCases?: readonly TestCaseInput[] | null,
): Promise<Version> {
  const edited = await context.db.$transaction(async (tx) => {
    const draft = await lockVersion(tx, versionId, 'edit', baseRevision);
    const fields = edit(draft.fields);
    const before = sentCases ? await casesIn(tx, draft.id) : [];
    const cases = sentCases && importCases(sentCases, fields, before);
    if (sameJson(fields, draft.fields) && sameJson(cases ?? [], before)) return draft;
    await tx.$executeRaw`
      UPDATE template_version SET fields = ${JSON.stringify(fields)}::json, revision = revision + 1,
        test_cases = coalesce(${cases ? casesAsText(cases) : null}::json, test_cases)
      WHERE id = ${draft.id}::uuid`;
    const version = { ...draft, fields, revision: draft.revision + 1 };
    await recordVersion(tx, context.caller, 'version.changed', version, [
      ...fieldChanges(draft.fields, fields),
      ...caseChanges(before, cases ?? []),
    ]);
    return version;
  });
  // So that the answer shows this revision's fields, even if another edit follows at once.
  cacheVersion(edited, edited.fields);
  return edited;
}
