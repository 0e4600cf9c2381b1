import { expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { formula, number } from '../support/fields';

const api = client();

const name = 'Doubling';
const fields = [number('x'), formula('result', '2 * @x')];
const testCases = [
  { name: 'One', values: { x: 1 }, expected: [{ path: 'result', value: 2 }] },
  { name: 'Three', values: { x: 3 }, expected: [{ path: 'result', value: 6 }] },
];
const CASES = 'id revision testCases { id name failures { code } }';
const ARGUMENTS = '$id: ID!, $fields: [FieldInput!]!, $testCases: [TestCaseInput!]';

async function read(id) {
  const query = `query ($id: ID!) { templateVersion(id: $id) { ${CASES} templateFile } }`;
  const { templateFile, ...version } = (await api.query(query, { id })).templateVersion;
  return { ...version, file: JSON.parse(templateFile) };
}
const change = (call) => async (variables) =>
  (await api.query(`mutation (${ARGUMENTS}) { version: ${call} { ${CASES} } }`, variables)).version;
const setFields = change('setFields(versionId: $id, fields: $fields, testCases: $testCases)');
const createDraft = change('createDraft(templateId: $id, fields: $fields, testCases: $testCases)');

test("a template file's test cases come into a draft, guard publishing, and go out again", async () => {
  const template = await api.createFormTemplate({ name, fields, testCases });
  const { file } = await read(template.draft.id);
  expect(file).toMatchObject({ format: 2, name, fields, testCases });
  await api.publishVersion({ id: template.draft.id });

  const wrong = file.fields.map((each) => (each.key === 'result' ? { ...each, expression: '@x + 1' } : each));
  const draft = await createDraft({ id: template.id, fields: wrong, testCases: file.testCases });
  expect(draft.testCases.map(({ failures }) => failures)).toEqual([[], [{ code: 'TEST_FAILED' }]]);
  await expect(api.publishVersion({ id: draft.id })).rejects.toThrow('Three');
});

test("setFields replaces a draft's test cases only when it is sent some, and all or nothing", async () => {
  const { id } = (await api.createFormTemplate({ name, fields, testCases })).draft;
  const { file, ...before } = await read(id);
  expect(await setFields({ id, fields })).toEqual(before);
  expect(await setFields({ id, fields, testCases })).toEqual(before);
  await refused('BAD_USER_INPUT', setFields({ id, fields: fields.slice(1), testCases }));
  expect((await read(id)).file).toEqual(file);

  await setFields({ id, fields, testCases: [] });
  expect((await read(id)).file).toEqual({ ...file, format: 1, testCases: undefined });
});
