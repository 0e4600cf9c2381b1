import type { BlockAttribute, Tag } from '@benchform/form-engine';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import type { Role } from '../../platform/session/session';

const NOTE = graphql(`
  fragment NotePage on Note {
    id
    title
    content
    revision
    archived
    createdAt
    createdBy {
      label
    }
    tags {
      key
      value
    }
  }
`);
const READ_NOTE = graphql(
  `
    query Note($id: ID!) {
      note(id: $id) {
        ...NotePage
      }
    }
  `,
  [NOTE],
);
const UPDATE_NOTE = graphql(`
  mutation UpdateNote($id: ID!, $input: UpdateNoteInput!) {
    updateNote(id: $id, input: $input) {
      revision
    }
  }
`);
const DELETE_NOTE = graphql(`
  mutation DeleteNote($id: ID!) {
    deleteNote(id: $id)
  }
`);
const READ_TEMPLATE = graphql(`
  query NoteTemplate($id: ID!) {
    noteTemplate(id: $id) {
      id
      title
      content
      revision
      archived
      createdAt
      createdBy {
        label
      }
    }
  }
`);
const UPDATE_TEMPLATE = graphql(`
  mutation UpdateNoteTemplate($id: ID!, $input: UpdateNoteTemplateInput!) {
    updateNoteTemplate(id: $id, input: $input) {
      revision
    }
  }
`);
const DELETE_TEMPLATE = graphql(`
  mutation DeleteNoteTemplate($id: ID!) {
    deleteNoteTemplate(id: $id)
  }
`);

export const REVISIONS = graphql(`
  fragment Revisions on NoteRevisionConnection {
    totalCount
    pageInfo {
      hasNextPage
      endCursor
    }
    nodes {
      revision
      title
      at
      actor {
        label
      }
    }
  }
`);
const NOTE_REVISIONS = graphql(
  `
    query NoteRevisions($id: ID!, $after: String) {
      note(id: $id) {
        revisions(after: $after) {
          ...Revisions
        }
      }
    }
  `,
  [REVISIONS],
);
const TEMPLATE_REVISIONS = graphql(
  `
    query NoteTemplateRevisions($id: ID!, $after: String) {
      noteTemplate(id: $id) {
        revisions(after: $after) {
          ...Revisions
        }
      }
    }
  `,
  [REVISIONS],
);

export type Page = Omit<ResultOf<typeof NOTE>, 'tags'> & { readonly tags?: readonly Tag[] };

interface Changes {
  readonly title?: string;
  readonly content?: unknown;
  readonly baseRevision?: number;
  readonly archived?: boolean;
  readonly tags?: Tag[];
}

/** Notes and note templates are edited alike. This is where they differ. */
export interface Notebook {
  readonly noun: string;
  readonly listPath: '/notes' | '/note-templates';
  readonly editor: Role;
  readonly blocks: BlockAttribute;
  readonly read: (id: string) => Promise<Page | null>;
  readonly revisions: (id: string, after: string | null) => Promise<ResultOf<typeof REVISIONS> | undefined>;
  readonly update: (id: string, input: Changes) => Promise<{ readonly revision: number }>;
  readonly remove: (id: string) => Promise<unknown>;
}

export const NOTES: Notebook = {
  noun: 'note',
  listPath: '/notes',
  editor: 'TECHNICIAN',
  blocks: 'formId',
  read: async (id) => (await send(READ_NOTE, { id })).note,
  revisions: async (id, after) => (await send(NOTE_REVISIONS, { id, after })).note?.revisions,
  update: async (id, input) => (await send(UPDATE_NOTE, { id, input })).updateNote,
  remove: (id) => send(DELETE_NOTE, { id }),
};

export const NOTE_TEMPLATES: Notebook = {
  noun: 'note template',
  listPath: '/note-templates',
  editor: 'DESIGNER',
  blocks: 'versionId',
  read: async (id) => (await send(READ_TEMPLATE, { id })).noteTemplate,
  revisions: async (id, after) => (await send(TEMPLATE_REVISIONS, { id, after })).noteTemplate?.revisions,
  update: async (id, input) => (await send(UPDATE_TEMPLATE, { id, input })).updateNoteTemplate,
  remove: (id) => send(DELETE_TEMPLATE, { id }),
};
