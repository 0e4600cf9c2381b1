import { defaultReferences, LANGUAGE_EDITION, publishingErrors, refuseIfAny } from '@benchform/form-engine';
import { referenceIssues, refuseVanishedReference } from '../../lab/references/check-references';
import type { RequestContext } from '../../platform/graphql/request-context';
import { failuresOf, testCasesOf } from '../test-cases/test-cases';
import { keepNames } from '../typed-names/stored-names';
import { cacheVersion } from './compiled-versions';
import { lockVersion } from './lock-version';
import { recordVersion } from './record-version';
import type { Version } from './version.model';

export function publishVersion(
  context: RequestContext,
  id: string,
  baseRevision?: number | null,
): Promise<Version> {
  return context.db.$transaction(async (tx) => {
    const draft = await lockVersion(tx, id, 'publish', baseRevision);
    const { compiled } = cacheVersion(draft, draft.fields);
    const references = defaultReferences(compiled);
    const errors = [...publishingErrors(compiled), ...(await referenceIssues(tx, references))];
    // A case would fail for any error in the fields too, which is better told once.
    const failures = errors.length > 0 ? errors : failuresOf(compiled, await testCasesOf(context, draft, tx));
    refuseIfAny('BAD_USER_INPUT', 'The draft cannot be published.', failures);
    const data = references.map(({ type, id: targetId }) => ({ versionId: draft.id, type, targetId }));
    await tx.reference.createMany({ data }).catch(refuseVanishedReference);
    const published = await tx.templateVersion.update({
      where: { id: draft.id },
      data: {
        status: 'PUBLISHED',
        revision: { increment: 1 },
        languageEdition: LANGUAGE_EDITION,
        publishedAt: new Date(),
        publishedById: context.caller.id,
      },
    });
    await keepNames(tx, draft.templateId);
    await recordVersion(tx, context.caller, 'version.published', published);
    return published;
  });
}
