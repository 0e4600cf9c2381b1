import { spellNumber, type TypedNumber } from '@benchform/form-engine';
import { graphql, type ResultOf, send, type VariablesOf } from '../../platform/api/graphql';
import { ApiError } from '../../platform/api/request';
import { newId } from '../../platform/new-id';
import type { LocalEdit } from '../../worksheet/document/local-edit';

export const STORED_FORM = graphql(`
  fragment StoredForm on Form {
    id
    name
    status
    archived
    revision
    updatedAt
    values
    typedDigits
    corrections(first: 11) {
      path
      fieldId
      stored
      corrected
    }
    version {
      id
    }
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

/** One save, kept word for word until its outcome is known, so that repeating it cannot apply it twice. */
export type Attempt = VariablesOf<typeof SAVE>['input'] & { readonly idempotencyKey: string };

export function attemptOf(
  base: StoredForm,
  local: readonly LocalEdit[],
  reason: string | undefined,
): Attempt {
  const edits = local.map((edit) => {
    const { kind, rowId, key, value, position } = edit as LocalEdit & {
      key?: string;
      value?: unknown;
      position?: number;
    };
    // A JSON number would keep the digits that the cell has on the server.
    const asText = edit.kind === 'SET' && edit.keepsDigits && value !== null;
    return { kind, rowId, key, value: asText ? spellNumber(value as TypedNumber) : value, position };
  });
  return structuredClone({
    formId: base.id,
    baseRevision: base.revision,
    edits,
    reason,
    idempotencyKey: newId(),
  });
}

export async function saveEdits(input: Attempt): Promise<StoredForm> {
  return (await send(SAVE, { input })).saveForm;
}
