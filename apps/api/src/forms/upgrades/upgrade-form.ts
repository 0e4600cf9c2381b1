import { type Change, type Evaluation, Refusal, upgradeValues, withoutDigits } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { checkedReferences } from '../../lab/references/check-references';
import { refuseOn } from '../../platform/database/errors';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { notFound } from '../../platform/http/refusals';
import { compiledVersion } from '../../templates/versions/compiled-versions';
import { loadVersion } from '../../templates/versions/find-versions';
import type { Version } from '../../templates/versions/version.model';
import { changeForm } from '../forms/change-form';
import { expectNotArchived, expectReasonIfSubmitted, expectRevision } from '../forms/form-rules';
import type { UpgradeFormInput } from './upgrade.model';

interface Upgrade extends Evaluation {
  readonly changes: readonly Change[];
}

export async function upgradeTarget(context: RequestContext, id: string): Promise<Version> {
  const version = (await loadVersion(context, id)) ?? notFound('version');
  if (version.status === 'PUBLISHED') return version;
  throw new Refusal(
    'INVALID_STATE',
    `Version ${version.number} is not published, and forms are upgraded only to one that is.`,
  );
}

export async function upgradeForm(context: RequestContext, input: UpgradeFormInput): Promise<Upgrade> {
  const reason = optionalText('reason', input.reason);
  const target = await upgradeTarget(context, input.versionId);
  const { compiled } = await compiledVersion(context, target);
  let upgrade: Upgrade | undefined;

  await changeForm(context, input.formId, { reason }, async (form, version, db) => {
    if (form.templateId !== target.templateId)
      throw new Refusal('BAD_USER_INPUT', 'The version belongs to another template.');
    expectNotArchived(form);
    const { number } = await db.templateVersion.findUniqueOrThrow({ where: { id: form.versionId } });
    if (number >= target.number)
      throw new Refusal(
        'INVALID_STATE',
        `The form is on version ${number}, and can be upgraded only to a later one.`,
      );
    expectRevision(form, input.baseRevision);
    if (!input.dryRun) expectReasonIfSubmitted(form, reason);

    const { values, issues, warnings, removedRowIds, ...carried } = upgradeValues(
      version,
      compiled,
      form.content,
      randomUUID,
      form.status === 'SUBMITTED',
    );
    // Every reference is checked afresh, since a field may now ask for another kind.
    const references = (await checkedReferences(db, compiled, values, {})) ?? [];
    const changes: Change[] = [
      { kind: 'VERSION', oldValue: number, newValue: target.number },
      ...carried.changes,
    ];
    upgrade = { values: withoutDigits(compiled.top, values), changes, issues: [...warnings, ...issues] };
    if (input.dryRun) return { changes: [] };
    return {
      changes,
      content: { values, issues },
      removedRowIds,
      references,
      upgrade: { id: target.id, compiled },
    };
  }).catch(refuseOn('check', 'INVALID_STATE', `Version ${target.number} is no longer published.`));
  return upgrade ?? notFound('form');
}
