import { Refusal } from '@benchform/form-engine';
import type { BulkUpgrade, BulkUpgradeForm } from '../../platform/database/generated/client';
import { createRequestContext, type RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { addJob } from '../../platform/jobs/add-job';
import type { Task } from '../../platform/jobs/task';
import type { Services } from '../../platform/services';
import { runAction } from '../large/run-action';
import { selectForms } from '../query/select-forms';
import type { UpgradeFormsInput } from './bulk-upgrade.model';
import { upgradeTarget } from './upgrade-form';

const AT_A_TIME = 100;
const MOST_REPORTED = 5;

export const UPGRADE_FORMS: Task<{ readonly id: string }> = { name: 'upgradeForms', run: upgradeForms };

/** Notes which forms are meant now, so that one started later is not swept along. */
export async function startBulkUpgrade(
  context: RequestContext,
  input: UpgradeFormsInput,
): Promise<BulkUpgrade> {
  const reason = optionalText('reason', input.reason);
  const { id: versionId, templateId, number } = await upgradeTarget(context, input.versionId);
  const { where } = await selectForms(context, {
    ...input.filter,
    templateId: input.filter?.templateId ?? templateId,
  });
  return context.db.$transaction(async (tx) => {
    const job = await tx.bulkUpgrade.create({
      data: { versionId, reason, dryRun: input.dryRun ?? false, createdById: context.caller.id },
    });
    await tx.$executeRaw`
      INSERT INTO bulk_upgrade_form (bulk_upgrade_id, form_seq, form_id)
      SELECT ${job.id}::uuid, seq, id FROM form
      WHERE ${where} AND version_id IN (SELECT id FROM template_version WHERE template_id = ${templateId}::uuid AND number < ${number})`;
    await addJob(tx, UPGRADE_FORMS, { id: job.id });
    return job;
  });
}

/** Each form is upgraded on its own, so one that is refused holds up no other, and a stopped job goes on where it was. */
async function upgradeForms(
  services: Services,
  { id }: { readonly id: string },
  stopping: AbortSignal,
): Promise<void> {
  const { db } = services;
  const job = await db.bulkUpgrade.findUnique({ where: { id } });
  const next = (): Promise<BulkUpgradeForm[]> =>
    db.bulkUpgradeForm.findMany({
      where: { bulkUpgradeId: id, outcome: null },
      orderBy: { formSeq: 'asc' },
      take: AT_A_TIME,
    });
  for (let waiting = await next(); job && waiting.length > 0; waiting = await next()) {
    for (const { formId, formSeq } of waiting) {
      // As a new job, since stopping is no failure and should not use up an attempt.
      if (stopping.aborted) return addJob(db, UPGRADE_FORMS, { id });
      const data = await outcomeOf(
        createRequestContext(services, { id: job.createdById, role: 'DESIGNER' }),
        job,
        formId,
      );
      await db.bulkUpgradeForm.updateMany({ where: { bulkUpgradeId: id, formSeq, outcome: null }, data });
    }
  }
}

async function outcomeOf(
  context: RequestContext,
  { versionId, reason, dryRun }: BulkUpgrade,
  formId: string,
): Promise<Pick<BulkUpgradeForm, 'outcome' | 'message'>> {
  try {
    const { issues } = await runAction(context, 'upgradeForm', { formId, versionId, reason, dryRun });
    const notable = issues.filter(({ code }) => code !== 'REQUIRED');
    const lines = notable
      .slice(0, MOST_REPORTED)
      .map(({ path, message }) => (path ? `${path}: ${message}` : message));
    if (notable.length > MOST_REPORTED) lines.push(`(and ${notable.length - MOST_REPORTED} more)`);
    return { outcome: 'UPGRADED', message: lines.join(' ') || null };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The process may have died between the upgrade and its report.
    const isThere = await context.db.form.count({ where: { id: formId, versionId } });
    return isThere ? { outcome: 'UPGRADED', message: null } : { outcome: 'REFUSED', message: error.message };
  }
}
