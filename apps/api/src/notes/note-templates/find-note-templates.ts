import { type NoteTemplate, Prisma } from '../../platform/database/generated/client';
import { havingId } from '../../platform/database/search';
import { batchedById, type Loader } from '../../platform/graphql/loaders';
import { type ListOfOwner, listOfOwner } from '../../platform/graphql/nested-lists';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { documentsMatching } from '../notes/documents';
import { type NoteTemplateFilter, noteTemplateList } from './note-template.model';

export const loadNoteTemplate: Loader<string, NoteTemplate | undefined> = batchedById(({ db }, ids) =>
  db.noteTemplate.findMany({ where: { id: { in: ids } } }),
);

export function listNoteTemplates(
  { db }: RequestContext,
  filter: NoteTemplateFilter,
  page: PageArgs,
): Promise<Page<NoteTemplate>> {
  const templateId = havingId(filter.templateId);
  const where = {
    ...documentsMatching(filter),
    versions: templateId && { some: { version: { templateId } } },
  };
  return noteTemplateList.page(
    page,
    (take, after) =>
      db.noteTemplate.findMany({ where: { ...where, seq: { lt: after } }, orderBy: { seq: 'desc' }, take }),
    () => db.noteTemplate.count({ where }),
  );
}

export const listNoteTemplatesOfTemplate: ListOfOwner<NoteTemplate> = listOfOwner(
  noteTemplateList,
  loadNoteTemplate,
  Prisma.sql`SELECT id, seq FROM note_template WHERE NOT archived
             AND id IN (SELECT note_template_id FROM note_template_version JOIN template_version AS version ON version.id = version_id
                        WHERE template_id = owner_id)`,
);
