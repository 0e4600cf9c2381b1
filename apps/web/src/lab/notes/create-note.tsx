import { TextInput } from '@mantine/core';
import type { NavigateFn } from '@tanstack/react-router';
import { graphql, send } from '../../platform/api/graphql';
import { ask } from '../../platform/widgets/dialogs';
import { type Found, SearchSelect } from '../../platform/widgets/search-select';

const CREATE_NOTE = graphql(`
  mutation CreateNote($input: CreateNoteInput!) {
    createNote(input: $input) {
      id
    }
  }
`);
const CREATE_TEMPLATE = graphql(`
  mutation CreateNoteTemplate($title: String!) {
    createNoteTemplate(input: { title: $title }) {
      id
    }
  }
`);
const TEMPLATES = graphql(`
  query NoteTemplateChoices($search: String) {
    noteTemplates(filter: { search: $search }, first: 100) {
      nodes {
        id
        title
      }
    }
  }
`);

interface Choice {
  readonly id: string;
  readonly title: string;
}

const titleInput = <TextInput name="title" label="Title" required autoComplete="off" data-autofocus />;

const asFound = ({ id, title }: Choice): Found => ({ value: id, label: title });

async function findTemplates(search: string): Promise<Found[]> {
  return (await send(TEMPLATES, { search })).noteTemplates.nodes.map(asFound);
}

export function askToCreateNote(navigate: NavigateFn, template?: Choice): void {
  ask({
    title: 'New note',
    submitLabel: 'Create note',
    inputs: (
      <>
        {titleInput}
        <SearchSelect
          name="template"
          label="Note template"
          placeholder="None: an empty note"
          initial={template && asFound(template)}
          find={findTemplates}
          nothingFound={() => 'No note template has that title'}
          clearButtonProps={{ 'aria-label': 'No note template' }}
          openOnFocus={false}
          clearable
        />
      </>
    ),
    act: async (sent) => {
      const { createNote } = await send(CREATE_NOTE, {
        input: { title: sent('title'), noteTemplateId: sent('template') || null },
      });
      await navigate({ to: '/notes/$noteId', params: { noteId: createNote.id } });
    },
  });
}

export function askToCreateNoteTemplate(navigate: NavigateFn): void {
  ask({
    title: 'New note template',
    submitLabel: 'Create note template',
    inputs: titleInput,
    act: async (sent) => {
      const { createNoteTemplate } = await send(CREATE_TEMPLATE, { title: sent('title') });
      await navigate({ to: '/note-templates/$noteId', params: { noteId: createNoteTemplate.id } });
    },
  });
}
