import { isDeepStrictEqual } from 'node:util';
import { merged, patched, type Reasons, when } from './values';

/** A form is the list of what it has been. Each rule changes the world, or gives its reasons not to. */
function change(world, id, call, decide: (now, form, reasons: Reasons) => object): Reasons {
  const form = world.forms[id];
  const now = form.revisions.at(-1);
  const reasons = when(now.archived && call.name !== 'unarchiveForm', 'INVALID_STATE');
  const next = { ...now, ...decide(now, form, reasons) };
  if (reasons.length > 0 || isDeepStrictEqual(next, now)) return reasons;

  const { reason = null } = call.input;
  if (now.status === 'SUBMITTED' && next.archived === now.archived && (!reason || next.values.a === null))
    return ['BAD_USER_INPUT'];
  form.revisions.push(next);
  form.history.unshift({ revision: form.revisions.length, actor: { name: call.actor }, reason });
  return [];
}

/** Keys are per actor, and a refused call does not use its key up. */
const once = (rule) => (world, input, call) => {
  if (!input.idempotencyKey) return rule(world, input, call);
  const key = `${call.actor} ${input.idempotencyKey}`;
  const earlier = world.keys[key];
  if (earlier) return when(!isDeepStrictEqual(earlier, input), 'CONFLICT');
  const reasons = rule(world, input, call);
  if (reasons.length === 0) world.keys[key] = input;
  return reasons;
};

export const rowIdsEverIn = (form) => [
  ...new Set<string>(form.revisions.flatMap(({ values }) => values.t.map(({ _id }) => _id))),
];

export const FORM_RULES = {
  createForm: once((world, input, call) => {
    const version = world.versions[input.versionId];
    if (!version) return ['NOT_FOUND'];
    const reasons = when(version.status !== 'PUBLISHED', 'INVALID_STATE');
    const values = patched({ a: null, b: 5, t: [] }, input, [], reasons);
    if (reasons.length > 0) return reasons;
    const { name } = world.templates[version.templateId];
    world.forms[call.madeId] = {
      versionId: input.versionId,
      revisions: [{ name, status: 'DRAFT', archived: false, values }],
      history: [{ revision: 1, actor: { name: call.actor }, reason: null }],
    };
    return [];
  }),

  saveForm: once((world, input, call) =>
    change(world, input.formId, call, (now, form, reasons) => {
      const base = form.revisions[input.baseRevision - 1] ?? now;
      const mine = patched(base.values, input, rowIdsEverIn(form), reasons);
      return { values: base === now ? mine : merged(base.values, mine, now.values, input.edits, reasons) };
    }),
  ),

  submitForm: (world, { id, baseRevision }, call) =>
    change(world, id, call, (now, form, reasons) => {
      reasons.push(
        ...when(now.status === 'SUBMITTED', 'INVALID_STATE'),
        ...when(baseRevision && baseRevision !== form.revisions.length, 'CONFLICT'),
        ...when(now.values.a === null, 'BAD_USER_INPUT'),
      );
      return { status: 'SUBMITTED' };
    }),

  renameForm: (world, { id, name }, call) => change(world, id, call, () => ({ name })),

  archiveForm: (world, { id }, call) => change(world, id, call, () => ({ archived: true })),

  unarchiveForm: (world, { id }, call) =>
    change(world, id, call, (now, _, reasons) => {
      reasons.push(...when(!now.archived, 'INVALID_STATE'));
      return { archived: false };
    }),
};

/** As the API should give it. */
export function formAt(form, revision = form.revisions.length) {
  const { values, ...rest } = form.revisions[revision - 1];
  const total = values.t.reduce((sum, { x }) => sum + x, values.a ?? 0);
  const issues = values.a === null ? ['REQUIRED a'] : [];
  return { ...rest, revision, values: { ...values, total }, issues };
}
