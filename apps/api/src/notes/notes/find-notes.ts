import { loadForm } from '../../forms/forms/find-forms';
import type { Form } from '../../forms/forms/form.model';
import { tagged } from '../../lab/tags/tags';
import { type Note, Prisma } from '../../platform/database/generated/client';
import { havingId } from '../../platform/database/search';
import { batched, batchedById, groupBy, type Loader } from '../../platform/graphql/loaders';
import { type ListOfOwner, listOfOwner } from '../../platform/graphql/nested-lists';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { documentsMatching } from './documents';
import { type NoteFilter, noteList } from './note.model';

export const loadNote: Loader<string, Note | undefined> = batchedById(({ db }, ids) =>
  db.note.findMany({ where: { id: { in: ids } } }),
);

export function listNotes({ db }: RequestContext, filter: NoteFilter, page: PageArgs): Promise<Page<Note>> {
  const templateId = havingId(filter.templateId);
  const where = {
    ...documentsMatching(filter),
    tags: tagged(filter.tags),
    forms: templateId && { some: { form: { templateId } } },
  };
  return noteList.page(
    page,
    (take, after) =>
      db.note.findMany({ where: { ...where, seq: { lt: after } }, orderBy: { seq: 'desc' }, take }),
    () => db.note.count({ where }),
  );
}

export const listNotesOfTemplate: ListOfOwner<Note> = listOfOwner(
  noteList,
  loadNote,
  Prisma.sql`SELECT id, seq FROM note WHERE NOT archived
             AND id IN (SELECT note_id FROM note_form JOIN form ON form.id = form_id WHERE template_id = owner_id)`,
);

export const loadFormsOfNote: Loader<string, Form[]> = batched(async (context, noteIds: string[]) => {
  const links = await context.db.noteForm.findMany({
    where: { noteId: { in: [...new Set(noteIds)] } },
    orderBy: { position: 'asc' },
  });
  const linksOf = groupBy(links, (link) => link.noteId);
  return Promise.all(
    noteIds.map((id) =>
      Promise.all(linksOf(id).map(({ formId }) => loadForm(context, formId) as Promise<Form>)),
    ),
  );
});
