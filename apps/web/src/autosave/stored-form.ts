import { graphql, type ResultOf, send } from '../api/graphql';
import { ApiError } from '../api/request';
import type { LocalEdit } from '../renderer/local-edit';

export const STORED_FORM = graphql(`
  fragment StoredForm on Form {
    id
    name
    status
    archived
    revision
    updatedAt
    values
  }
`);

export type StoredForm = ResultOf<typeof STORED_FORM>;

const READ = graphql(
  `
    query ReadForm($id: ID!) {
      form(id: $id) {
        ...StoredForm
      }
    }
  `,
  [STORED_FORM],
);
const REVISION = graphql(`
  query FormRevision($id: ID!) {
    form(id: $id) {
      revision
    }
  }
`);
const SAVE = graphql(
  `
    mutation SaveForm($input: SaveFormInput!) {
      saveForm(input: $input) {
        ...StoredForm
      }
    }
  `,
  [STORED_FORM],
);

export async function readForm(id: string): Promise<StoredForm> {
  const { form } = await send(READ, { id });
  if (!form) throw new ApiError('NOT_FOUND', 'The server no longer has this form.');
  return form;
}

export async function hasMovedOn({ id, revision }: StoredForm): Promise<boolean> {
  return (await send(REVISION, { id })).form?.revision !== revision;
}

export async function saveEdits(
  base: StoredForm,
  local: readonly LocalEdit[],
  reason: string | undefined,
): Promise<StoredForm> {
  const edits = local.map((edit) => {
    const { kind, rowId, key, value, position } = edit as LocalEdit & {
      key?: string;
      value?: unknown;
      position?: number;
    };
    return { kind, rowId, key, value, position };
  });
  return (await send(SAVE, { input: { formId: base.id, baseRevision: base.revision, edits, reason } }))
    .saveForm;
}
