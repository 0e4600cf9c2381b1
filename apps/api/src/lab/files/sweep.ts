import type { Services } from '../../platform/services';

/** Removes uploads that nothing ever used. It waits a week, because a tablet may hold an unsaved form that names one. */
export async function sweepUploads({ db, log }: Services): Promise<void> {
  const files = await db.$executeRaw`
    DELETE FROM file WHERE id IN (
      SELECT id FROM file
      WHERE created_at < now() - interval '7 days' AND NOT EXISTS (SELECT FROM reference WHERE file_id = file.id)
        AND NOT EXISTS (SELECT FROM template_version WHERE status = 'DRAFT' AND strpos(fields::text, file.id::text) > 0)
      FOR UPDATE SKIP LOCKED)`;
  await db.$executeRaw`
    DELETE FROM blob WHERE id IN (
      SELECT id FROM blob
      WHERE created_at < now() - interval '1 day' AND NOT EXISTS (SELECT FROM file WHERE sha256 = blob.sha256)
      FOR UPDATE SKIP LOCKED)`;
  if (files > 0) log.info({ files }, 'unused uploads removed');
}
