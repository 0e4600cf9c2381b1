import { createHash } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { sql } from '../support/database';
import { formula, number } from '../support/fields';
import { person } from '../support/people';

const api = client();
const FIELDS = [number('mass'), formula('twice', '2 * @mass')];
let technician, reviewer, other;

beforeAll(async () => {
  technician = await person(api, 'TECHNICIAN', 'Tess');
  reviewer = await person(api, 'REVIEWER', 'Rita');
  other = await person(api, 'REVIEWER', 'Otto');
});

async function submittedBy(enterer, version?) {
  const { id } = await api.createForm({ versionId: (version ?? (await api.published(FIELDS))).id });
  await enterer.save({ formId: id, values: { mass: 2.5 } });
  return api.submitForm({ id });
}
const signatures = async (id) =>
  (
    await api.query(`{ form(id: "${id}") { signatures { meaning signerName supersededBy } } }`)
  ).form.signatures.map(
    ({ meaning, signerName, supersededBy }) => `${meaning} ${signerName} ${supersededBy}`,
  );
const open = async (who, id) => (await who.query(`{ form(id: "${id}") { signableAs } }`)).form.signableAs;

test('a signature binds a revision and the hash of its fields and values, and is an event', async () => {
  const version = await api.published(FIELDS);
  const form = await submittedBy(technician, version);
  const [{ fields }] = await sql('SELECT fields FROM template_version WHERE id = $1', [version.id]);
  const signed = { fields, values: { mass: 2.5, twice: 5 } };
  const sortedKeys = [...new Set(JSON.stringify(signed).match(/\w+(?=":)/g))].sort();
  expect(await technician.sign(form, 'PERFORMED')).toEqual({
    meaning: 'PERFORMED',
    revision: 3,
    signerName: 'Tess',
    contentHash: createHash('sha256').update(JSON.stringify(signed, sortedKeys)).digest('hex'),
    supersededBy: null,
  });
  expect(
    await sql("SELECT revision, actor_id FROM event WHERE form_id = $1 AND type = 'form.signed'", [form.id]),
  ).toEqual([{ revision: 3, actor_id: technician.id }]);
  for (const statement of [
    'UPDATE signature SET revision = 1',
    'DELETE FROM signature',
    'TRUNCATE signature',
  ])
    await expect(sql(statement)).rejects.toThrow('A signature is never changed or removed');
});

test('signing needs a person, their password, the role, a submitted form and the revision that was seen', async () => {
  const form = await submittedBy(technician);
  const asToken = `mutation { signForm(input: { formId: "${form.id}", revision: 3, meaning: PERFORMED, proof: "x" }) { id } }`;
  expect((await refused('FORBIDDEN', api.query(asToken))).message).toContain('never an API token');
  expect((await refused('BAD_USER_INPUT', reviewer.sign(form, 'REVIEWED', 'wrong'))).message).toBe(
    'The password is wrong.',
  );
  await refused('FORBIDDEN', (await person(api, 'DESIGNER')).sign(form, 'APPROVED'));
  await refused('CONFLICT', reviewer.sign({ ...form, revision: 2 }, 'REVIEWED'));
  await refused('INVALID_STATE', reviewer.sign(await api.filledForm(FIELDS), 'REVIEWED'));
  await refused('INVALID_STATE', reviewer.sign(await api.archiveForm({ id: form.id }), 'REVIEWED'));
  expect(await signatures(form.id)).toEqual([]);

  const again = await api.unarchiveForm({ id: form.id });
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => reviewer.sign(again, 'REVIEWED')));
  expect(outcomes.map((each: any) => each.reason?.code ?? 'signed').sort()).toEqual([
    'INVALID_STATE',
    'INVALID_STATE',
    'signed',
  ]);
});

test('guessing a password through signing is limited', async () => {
  const [form, guesser] = [await submittedBy(technician), await person(api, 'REVIEWER')];
  for (let count = 0; count < 5; count++)
    await refused('BAD_USER_INPUT', guesser.sign(form, 'REVIEWED', 'wrong'));
  await refused('RATE_LIMITED', guesser.sign(form, 'REVIEWED'));
});

test('whoever entered a value, or signed as performed, neither reviews nor approves', async () => {
  const form = await submittedBy(reviewer);
  expect([await open(reviewer, form.id), await open(other, form.id), await open(api, form.id)]).toEqual([
    ['PERFORMED'],
    ['PERFORMED', 'REVIEWED', 'APPROVED'],
    [],
  ]);
  for (const meaning of ['REVIEWED', 'APPROVED']) await refused('FORBIDDEN', reviewer.sign(form, meaning));
  await other.sign(form, 'PERFORMED');
  await refused('FORBIDDEN', other.sign(form, 'APPROVED'));

  const second = await submittedBy(technician);
  await reviewer.sign(second, 'REVIEWED');
  await refused('INVALID_STATE', reviewer.sign(second, 'PERFORMED'));
  await refused(
    'FORBIDDEN',
    reviewer.sign(
      await reviewer.save({ formId: second.id, values: { mass: 3 }, reason: 'Slip' }),
      'REVIEWED',
    ),
  );
});

test('an amendment, a new name or an upgrade supersedes a signature, and archiving does not', async () => {
  const version = await api.published(FIELDS);
  const { id } = await submittedBy(technician, version);
  const approve = async () => reviewer.sign(await api.form({ id }), 'APPROVED');
  await approve();
  await api.archiveForm({ id });
  await api.unarchiveForm({ id });
  expect(await signatures(id)).toEqual(['APPROVED Rita null']);
  await technician.save({ formId: id, values: { mass: 3 }, reason: 'Slip' });
  await approve();
  await api.renameForm({ id, name: 'Lot 8', reason: 'Wrong lot' });
  await approve();
  const later = await api.publishVersion({
    id: (await api.createDraft({ templateId: version.templateId, fromVersionId: version.id })).id,
  });
  await api.query(
    `mutation { upgradeForm(input: { formId: "${id}", versionId: "${later.id}", reason: "New" }) { values } }`,
  );
  await approve();
  expect(await signatures(id)).toEqual([
    'APPROVED Rita 6',
    'APPROVED Rita 7',
    'APPROVED Rita 8',
    'APPROVED Rita null',
  ]);
});

test('a reviewer lists what waits for them', async () => {
  const version = await api.published(FIELDS);
  const forms = [];
  for (const enterer of [technician, technician, technician, technician, reviewer])
    forms.push(await submittedBy(enterer, version));
  await api.createForm({ versionId: version.id });
  await other.sign(forms[1], 'REVIEWED');
  await other.sign(forms[2], 'APPROVED');
  await other.sign(forms[3], 'APPROVED');
  await technician.save({ formId: forms[3].id, values: { mass: 9 }, reason: 'Slip' });
  const waiting = async (who, more = '') => {
    const { formsToSign } = await who.query(
      `{ formsToSign(templateId: "${version.templateId}" ${more}) { totalCount nodes { id } } }`,
    );
    expect(formsToSign.totalCount).toBe(formsToSign.nodes.length);
    return formsToSign.nodes.map((node) => forms.findIndex(({ id }) => id === node.id));
  };
  expect(await waiting(reviewer)).toEqual([0, 1, 3]);
  expect(await waiting(reviewer, 'meaning: REVIEWED')).toEqual([0, 3]);
  expect(await waiting(reviewer, 'meaning: APPROVED')).toEqual([1]);
  expect(await waiting(other)).toEqual([0, 1, 3, 4]);
});
