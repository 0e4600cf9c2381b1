import { expect, inject } from 'vitest';
import { ADMIN_TOKEN } from './server';

const ISSUES = 'issues { code severity message path start end }';
const FIELD = 'id key label type optional expression resultType defaultValue';
const VERSION = `id number status revision publishedAt ${ISSUES} fields { ${FIELD} fields { ${FIELD} fields { ${FIELD} } } }`;
const FORM = `id name status archived revision values ${ISSUES}`;

const LAB_OBJECT = 'id kind name externalId archived tags { key value }';
const NOTE = 'id title content revision archived tags { key value } forms { id values version { number } }';

/** The operations that tests use, each as `name(arguments) { selection }` with its variables' types. */
const OPERATIONS = {
  createFormTemplate: [
    'mutation',
    { input: 'CreateFormTemplateInput!' },
    `{ id name description draft { ${VERSION} } }`,
  ],
  updateFormTemplate: ['mutation', { id: 'ID!', input: 'UpdateFormTemplateInput!' }, '{ name description }'],
  deleteFormTemplate: ['mutation', { id: 'ID!' }, ''],
  formTemplate: [
    'query',
    { id: 'ID!' },
    '{ name versions { id number status } draft { id } latestPublished { number } }',
  ],
  templateVersion: ['query', { id: 'ID!' }, `{ ${VERSION} }`],
  createDraft: ['mutation', { templateId: 'ID!', fromVersionId: 'ID' }, `{ ${VERSION} }`],
  setFields: [
    'mutation',
    { versionId: 'ID!', fields: '[FieldInput!]!', baseRevision: 'Int' },
    `{ ${VERSION} }`,
  ],
  addField: [
    'mutation',
    { versionId: 'ID!', field: 'FieldInput!', tableId: 'ID', position: 'Int' },
    `{ ${VERSION} }`,
  ],
  updateField: [
    'mutation',
    { versionId: 'ID!', fieldId: 'ID!', field: 'FieldInput!', baseRevision: 'Int' },
    `{ ${VERSION} }`,
  ],
  moveField: ['mutation', { versionId: 'ID!', fieldId: 'ID!', position: 'Int!' }, `{ ${VERSION} }`],
  deleteField: ['mutation', { versionId: 'ID!', fieldId: 'ID!' }, `{ ${VERSION} }`],
  publishVersion: ['mutation', { id: 'ID!', baseRevision: 'Int' }, `{ ${VERSION} }`],
  archiveVersion: ['mutation', { id: 'ID!' }, '{ status }'],
  unarchiveVersion: ['mutation', { id: 'ID!' }, '{ status }'],
  deleteVersion: ['mutation', { id: 'ID!' }, ''],
  validateFormula: ['query', { input: 'ValidateFormulaInput!' }, `{ valid resultType ${ISSUES} }`],
  testVersion: ['query', { id: 'ID!', values: 'JSON!' }, `{ values ${ISSUES} }`],
  form: ['query', { id: 'ID!' }, `{ ${FORM} }`],
  formRevision: [
    'query',
    { formId: 'ID!', revision: 'Int!' },
    `{ name status archived revision values ${ISSUES} }`,
  ],
  createForm: ['mutation', { input: 'CreateFormInput!' }, `{ ${FORM} }`],
  saveForm: ['mutation', { input: 'SaveFormInput!' }, `{ ${FORM} }`],
  submitForm: ['mutation', { id: 'ID!', baseRevision: 'Int' }, `{ ${FORM} }`],
  renameForm: ['mutation', { id: 'ID!', name: 'String!', reason: 'String' }, `{ ${FORM} }`],
  archiveForm: ['mutation', { id: 'ID!', reason: 'String' }, `{ ${FORM} }`],
  unarchiveForm: ['mutation', { id: 'ID!' }, `{ ${FORM} }`],
  createApiToken: ['mutation', { input: 'CreateApiTokenInput!' }, '{ id secret }'],
  createLabObject: ['mutation', { input: 'CreateLabObjectInput!' }, `{ ${LAB_OBJECT} }`],
  upsertLabObject: ['mutation', { input: 'UpsertLabObjectInput!' }, `{ ${LAB_OBJECT} }`],
  updateLabObject: ['mutation', { id: 'ID!', input: 'UpdateLabObjectInput!' }, `{ ${LAB_OBJECT} }`],
  deleteLabObject: ['mutation', { id: 'ID!' }, ''],
  note: ['query', { id: 'ID!' }, `{ ${NOTE} }`],
  createNote: ['mutation', { input: 'CreateNoteInput!' }, `{ ${NOTE} }`],
  updateNote: ['mutation', { id: 'ID!', input: 'UpdateNoteInput!' }, `{ ${NOTE} }`],
  deleteNote: ['mutation', { id: 'ID!' }, ''],
  createNoteTemplate: ['mutation', { input: 'CreateNoteTemplateInput!' }, '{ id content revision }'],
  updateNoteTemplate: ['mutation', { id: 'ID!', input: 'UpdateNoteTemplateInput!' }, '{ revision }'],
  deleteNoteTemplate: ['mutation', { id: 'ID!' }, ''],
  setFormTags: ['mutation', { id: 'ID!', tags: '[TagInput!]!' }, '{ revision tags { key value propagate } }'],
  suggestFormula: [
    'mutation',
    { input: 'SuggestFormulaInput!' },
    `{ expression check { valid resultType ${ISSUES} } }`,
  ],
  revokeApiToken: ['mutation', { id: 'ID!' }, ''],
} as const;

export function client(url: string = inject('url'), token: string | null = ADMIN_TOKEN) {
  const authorization = token ? { authorization: `Bearer ${token}` } : {};

  async function post(body: string | Uint8Array, headers = {}) {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...authorization, ...headers },
      body,
    });
    return { status: response.status, ...((await response.json()) as any) };
  }

  /** Gives the data, or throws the first error with its `code` and `issues`. */
  async function query(text: string, variables = {}) {
    const { data, errors, status } = await post(JSON.stringify({ query: text, variables }));
    if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions, { status });
    return data;
  }

  const operations = Object.fromEntries(
    Object.entries(OPERATIONS).map(([name, [kind, types, selection]]) => {
      const declared = Object.entries(types).map(([variable, type]) => `$${variable}: ${type}`);
      const passed = Object.keys(types).map((variable) => `${variable}: $${variable}`);
      const text = `${kind}(${declared}) { ${name}(${passed}) ${selection} }`;
      const takesOnlyInput = Object.keys(types).join() === 'input';
      return [
        name,
        async (variables) => (await query(text, takesOnlyInput ? { input: variables } : variables))[name],
      ];
    }),
  ) as Record<keyof typeof OPERATIONS, (variables: object) => Promise<any>>;

  async function draft(fields, name = 'Test') {
    const template = await operations.createFormTemplate({ name, fields });
    return { ...template.draft, templateId: template.id };
  }

  async function published(fields, name?) {
    const { id, templateId } = await draft(fields, name);
    return { ...(await operations.publishVersion({ id })), templateId };
  }

  async function filledForm(fields, values = {}) {
    return operations.createForm({ versionId: (await published(fields)).id, values });
  }

  async function history(id: string) {
    const changes = 'changes(first: 500) { kind path fieldId rowId calculated oldValue newValue }';
    const entries = `nodes { revision at reason actor { name } changeCount ${changes} }`;
    return (await query(`query($id: ID!) { form(id: $id) { history(first: 200) { ${entries} } } }`, { id }))
      .form.history.nodes;
  }

  async function upload(name: string, body, headers = {}) {
    const options = { method: 'POST', body, duplex: 'half', headers: { ...authorization, ...headers } };
    const response = await fetch(`${url}/files?name=${encodeURIComponent(name)}`, options);
    return { status: response.status, ...((await response.json()) as any) };
  }

  const download = (id: string) => fetch(`${url}/files/${id}`, { headers: authorization });

  return { ...operations, upload, download, url, post, query, draft, published, filledForm, history };
}

/** Queries a template's typed schema on the shared server. */
export async function ask(templateId, query, token = ADMIN_TOKEN) {
  const response = await fetch(`${inject('url')}/graphql/templates/${templateId}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
    body: JSON.stringify({ query }),
  });
  const { data, errors } = (await response.json()) as any;
  return { status: response.status, data, code: errors?.[0].extensions.code };
}

/** Waits for a call that must be refused with `code`, and gives the refusal. */
export async function refused(code: string, call: Promise<unknown>) {
  const outcome: any = await call.then(
    () => ({ code: 'not refused' }),
    (error) => error,
  );
  expect(outcome.code, outcome.message).toBe(code);
  return outcome;
}

export function codesAndPaths(issues) {
  return issues.map(({ code, path }) => `${code} ${path ?? ''}`.trim());
}
