import type { Services } from '../services';

const EVERY_MS = 60 * 60 * 1000;

/** A week, because a tablet may hold an unsaved form that names the upload. Any process may run it at any time. */
async function sweep({ db, log }: Services): Promise<void> {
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

/** Removes uploads that nothing ever used, now and every hour, until the function that it gives is called. */
export function keepSweeping(services: Services): () => Promise<void> {
  const run = (): Promise<void> =>
    sweep(services).catch((err: unknown) =>
      services.log.warn({ err }, 'unused uploads could not be removed'),
    );
  let running = run();
  const timer = setInterval(() => void (running = run()), EVERY_MS);
  return () => {
    clearInterval(timer);
    return running;
  };
}
