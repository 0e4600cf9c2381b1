import { Select, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { graphql, send } from '../api/graphql';
import { router } from '../router';
import { ask } from '../shell/dialogs';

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

function NoteTemplateSelect({ initial }: { readonly initial: Choice | undefined }): ReactNode {
  const [chosen, setChosen] = useState(initial);
  const [typed, setTyped] = useState('');
  const search = typed === chosen?.title ? '' : typed;
  const { data } = useQuery({
    queryKey: ['note-template-choices', search],
    queryFn: () => send(TEMPLATES, { search }),
  });
  const choices = new Map(
    [...(chosen ? [chosen] : []), ...(data?.noteTemplates.nodes ?? [])].map((choice) => [choice.id, choice]),
  );
  return (
    <Select
      name="template"
      label="Note template"
      placeholder="None: an empty note"
      data={Array.from(choices.values(), ({ id, title }) => ({ value: id, label: title }))}
      value={chosen?.id ?? null}
      onChange={(id) => setChosen(choices.get(id ?? ''))}
      onSearchChange={setTyped}
      clearButtonProps={{ 'aria-label': 'No note template' }}
      nothingFoundMessage={data ? 'No note template has that title' : 'Searching…'}
      openOnFocus={false}
      searchable
      selectFirstOptionOnChange
      clearable
    />
  );
}

export function askToCreateNote(template?: Choice): void {
  ask({
    title: 'New note',
    submitLabel: 'Create note',
    inputs: (
      <>
        {titleInput}
        <NoteTemplateSelect initial={template} />
      </>
    ),
    act: async (sent) => {
      const { createNote } = await send(CREATE_NOTE, {
        input: { title: sent('title'), noteTemplateId: sent('template') || null },
      });
      await router.navigate({ to: '/notes/$noteId', params: { noteId: createNote.id } });
    },
  });
}

export function askToCreateNoteTemplate(): void {
  ask({
    title: 'New note template',
    submitLabel: 'Create note template',
    inputs: titleInput,
    act: async (sent) => {
      const { createNoteTemplate } = await send(CREATE_TEMPLATE, { title: sent('title') });
      await router.navigate({ to: '/note-templates/$noteId', params: { noteId: createNoteTemplate.id } });
    },
  });
}
