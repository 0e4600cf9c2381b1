import { Button } from '@mantine/core';
import { Link, useNavigate, useSearch } from '@tanstack/react-router';
import { NotebookPen, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { TemplateFilter } from '../../bench/forms/template-filter';
import { TagFilter, tagFilterOf } from '../../fields/tags/tag-filter';
import { TagList } from '../../fields/tags/tags';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { usePages } from '../../platform/api/use-pages';
import { formatInstant } from '../../platform/locale';
import { useMay } from '../../platform/session/session';
import { Filters, SearchBox, TickFilter, useSetFilters } from '../../platform/widgets/filters';
import { ListCard } from '../../platform/widgets/list-card';
import { PageHeader } from '../../platform/widgets/page-header';
import { Empty, NothingFound } from '../../platform/widgets/states';
import { askToCreateNote, askToCreateNoteTemplate } from './create-note';
import { NOTE_TEMPLATES, NOTES } from './notebooks';

const LIST_NOTES = graphql(`
  query Notes($filter: NoteFilter, $after: String) {
    notes(filter: $filter, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        title
        updatedAt
        createdBy {
          label
        }
        tags {
          key
          value
        }
      }
    }
  }
`);
const LIST_TEMPLATES = graphql(`
  query NoteTemplates($filter: NoteTemplateFilter, $after: String) {
    noteTemplates(filter: $filter, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        title
        updatedAt
        createdBy {
          label
        }
      }
    }
  }
`);

type Note = ResultOf<typeof LIST_NOTES>['notes']['nodes'][number];
type Listed = Omit<Note, 'tags'> & Partial<Note>;

export function NotesPage(): ReactNode {
  return <List isNotes />;
}

export function NoteTemplatesPage(): ReactNode {
  return <List isNotes={false} />;
}

function List({ isNotes }: { readonly isNotes: boolean }): ReactNode {
  const navigate = useNavigate();
  const { noun, listPath, editor } = isNotes ? NOTES : NOTE_TEMPLATES;
  const { search, template, tag, archived } = useSearch({ strict: false });
  const filters = { search, template, tag, archived };
  const setFilter = useSetFilters<Partial<typeof filters>>();
  const filter = { search, templateId: template, archived: Boolean(archived) };
  const pages = usePages<Listed>([listPath, filters], async (after) =>
    isNotes
      ? (await send(LIST_NOTES, { filter: { ...filter, tags: tagFilterOf(tag) }, after })).notes
      : (await send(LIST_TEMPLATES, { filter, after })).noteTemplates,
  );
  const mayCreate = useMay(editor);
  const about = isNotes
    ? 'A note is a notebook entry: text, with forms that are filled in where they stand.'
    : 'A note template is text with form blocks. Each note made from it gets fresh forms.';

  return (
    <>
      <PageHeader title={isNotes ? 'Notes' : 'Note templates'}>
        <Button component={Link} to={isNotes ? '/note-templates' : '/notes'} variant="default">
          {isNotes ? 'Note templates' : 'Notes'}
        </Button>
        {mayCreate && (
          <Button
            leftSection={<Plus size={16} />}
            onClick={() => (isNotes ? askToCreateNote(navigate) : askToCreateNoteTemplate(navigate))}
          >
            New {noun}
          </Button>
        )}
      </PageHeader>
      <Filters pages={pages} noun={noun}>
        <SearchBox
          label={`Search ${noun}s`}
          value={search}
          onChange={(text) => setFilter({ search: text })}
        />
        <TemplateFilter chosen={template} onChoose={(id) => setFilter({ template: id })} />
        {isNotes && <TagFilter value={tag} onChange={(chosen) => setFilter({ tag: chosen })} />}
        <TickFilter label="Archived" value={archived} onChange={(value) => setFilter({ archived: value })} />
      </Filters>
      <ListCard
        pages={pages}
        columns={['Title', 'Created by', 'Last changed']}
        empty={
          Object.values(filters).some(Boolean) ? (
            <NothingFound />
          ) : (
            <Empty icon={NotebookPen} title={`No ${noun}s yet`} text={about} />
          )
        }
      >
        {({ id, title, tags = [], createdBy, updatedAt }) => (
          <tr key={id}>
            <td>
              <Link to={`${listPath}/$noteId`} params={{ noteId: id }} className="row-link">
                {title}
              </Link>
              <TagList tags={tags} />
            </td>
            <td className="dimmed short">{createdBy.label}</td>
            <td className="dimmed narrow">{formatInstant(updatedAt)}</td>
          </tr>
        )}
      </ListCard>
    </>
  );
}
