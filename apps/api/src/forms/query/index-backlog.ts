import { type CompiledVersion, compileVersion } from '@benchform/form-engine';
import type { Services } from '../../platform/services';
import { storedFields } from '../../templates/versions/compiled-versions';
import { readFullForms } from '../forms/find-forms';
import { indexing } from './cell-index';

/** Writes the cells of the forms in `unindexed_form`. A query would miss those forms, so it runs before serving. */
export async function indexBacklog({ db, log }: Services): Promise<void> {
  let count = 0;
  const versions = new Map<string, CompiledVersion>();
  for (let more = true; more;) {
    more = await db.$transaction(async (tx) => {
      const [waiting] = await tx.$queryRaw<{ id: string }[]>`
        SELECT id FROM form WHERE id = (SELECT form_id FROM unindexed_form ORDER BY form_id LIMIT 1) FOR NO KEY UPDATE`;
      const [form] = waiting ? await readFullForms(tx, [waiting.id]) : [];
      if (!form) return false;
      const { id, seq, templateId, versionId, content } = form;
      const read = (): Promise<{ fields: unknown }> =>
        tx.templateVersion.findUniqueOrThrow({ where: { id: versionId }, select: { fields: true } });
      const version = versions.get(versionId) ?? compileVersion(storedFields(await read()));
      versions.set(versionId, version);
      await tx.cell.deleteMany({ where: { formSeq: seq } });
      await tx.$executeRaw`
        WITH written AS (SELECT ${seq}::bigint AS seq)${indexing({ templateId, after: { version, values: content.values } })}
        DELETE FROM unindexed_form WHERE form_id = ${id}::uuid`;
      if (++count % 1_000 === 0) log.info({ forms: count }, 'indexing values');
      return true;
    });
  }
}
