import { LANGUAGE_EDITION, publishingErrors, refuseIfAny } from '@benchform/form-engine';
import type { RequestContext } from '../graphql/request-context';
import { cacheVersion } from './compiled-versions';
import { lockVersion } from './lock-version';
import type { Version } from './version.model';

export function publishVersion(
  context: RequestContext,
  id: string,
  baseRevision?: number | null,
): Promise<Version> {
  return context.db.$transaction(async (tx) => {
    const draft = await lockVersion(tx, id, 'publish', baseRevision);
    const { compiled } = cacheVersion(context, draft, draft.fields);
    refuseIfAny('BAD_USER_INPUT', 'The draft cannot be published.', publishingErrors(compiled));
    return tx.templateVersion.update({
      where: { id: draft.id },
      data: {
        status: 'PUBLISHED',
        revision: { increment: 1 },
        languageEdition: LANGUAGE_EDITION,
        publishedAt: new Date(),
        publishedById: context.caller.id,
      },
    });
  });
}
