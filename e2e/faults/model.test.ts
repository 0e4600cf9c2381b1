import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { client, codesAndPaths } from '../support/client';
import { seeded } from '../support/random';
import { anyCall } from './model/calls';
import { FORM_RULES, formAt } from './model/forms';
import { VERSION_RULES, versionsOf } from './model/versions';
import { report, SEED, sized } from './run';

const RULES = { ...VERSION_RULES, ...FORM_RULES };
const [ROUNDS, STEPS] = [sized(2, 25), 120];
// How a race ends is not in the seed, so the short run makes one call at a time.
const MOST_AT_ONCE = sized(1, 3);

const api = client();

const shown = ({ name, status, archived, revision, values, issues }) => ({
  ...{ name, status, archived, revision, values },
  issues: codesAndPaths(issues),
});

const ordersOf = (calls) =>
  calls.length === 0
    ? [[]]
    : calls.flatMap((call) =>
        ordersOf(calls.filter((other) => other !== call)).map((rest) => [call, ...rest]),
      );

/** Runs the calls on a copy of the model, and gives it with what it would have answered. */
function predict(before, calls) {
  const world = structuredClone(before);
  const answers = calls.map((call) => {
    const reasons = RULES[call.name](world, call.input, call);
    if (reasons.length > 0) return reasons.includes(call.code) ? call.code : reasons.join(' or ');
    const form = call.name in FORM_RULES && world.forms[call.input.formId ?? call.input.id ?? call.madeId];
    return form ? formAt(form) : 'done';
  });
  return { world, answers };
}

const answerTo = ({ name, code, answer }) => code ?? (name in FORM_RULES ? shown(answer) : 'done');

/** What the server holds of the templates and forms that these calls name, and how to ask the model the same. */
async function lookAt(calls, made) {
  const named = (id) => calls.some(({ input, madeId }) => [...Object.values(input), madeId].includes(id));
  const versions = made.versions.filter(({ id, templateId }) => named(id) || named(templateId));
  const templateIds = [...new Set<string>(versions.map(({ templateId }) => templateId))];
  const formIds = made.forms.filter(named);
  const TEMPLATE =
    'query($id: ID!) { formTemplate(id: $id) { name versions { id number status fields { key } } } }';
  const stored = await Promise.all([
    ...templateIds.map(async (id) => (await api.query(TEMPLATE, { id })).formTemplate),
    ...formIds.map(async (id) => shown(await api.form({ id }))),
  ]);
  const modelled = (world) => [
    ...templateIds.map((id) =>
      world.templates[id] ? { name: world.templates[id].name, versions: versionsOf(world, id) } : null,
    ),
    ...formIds.map((id) => world.forms[id] && formAt(world.forms[id])),
  ];
  return { stored, modelled };
}

async function send(caller, { name, input }: any, made) {
  const call: any = { name, input, actor: caller.actor };
  if (input.idempotencyKey) caller.keyed.push({ name, input });
  try {
    call.answer = await caller.api[name](input);
  } catch (refusal) {
    if (!refusal.code) throw refusal;
    return { ...call, code: refusal.code };
  }
  const { id, draft, revision } = call.answer;
  if (name === 'createFormTemplate') made.versions.push({ id: draft.id, templateId: id });
  if (name === 'createDraft') made.versions.push({ id, templateId: input.templateId });
  if (name === 'createForm') made.forms.push(id);
  if (name in FORM_RULES) caller.seen[id] = revision;
  return { ...call, madeId: id };
}

async function playRound(round, tokens, tally) {
  const random = seeded(SEED, 'model', round);
  const callers = tokens.map((token) => ({ ...token, seen: {}, keyed: [] }));
  const made = { prefix: randomUUID(), versions: [], forms: [] };
  let world: any = { templates: {}, versions: {}, forms: {}, keys: {} };

  for (let step = 0; step < STEPS; step += 1) {
    const planned = random.some(1, MOST_AT_ONCE, () => {
      const caller = random.pick<any>(callers);
      return [caller, anyCall(random, world, made, caller)];
    });
    const calls = await Promise.all(planned.map(([caller, call]) => send(caller, call, made)));
    const { stored, modelled } = await lookAt(calls, made);

    // Simultaneous calls must have the effect of some order of them.
    const tried = ordersOf(calls).map((order) => {
      const { world: after, answers } = predict(world, order);
      return { after, real: [order.map(answerTo), stored], expected: [answers, modelled(after)] };
    });
    const { after, real, expected } =
      tried.find((each) => isDeepStrictEqual(each.real, each.expected)) ?? tried[0];
    const sent = JSON.stringify(calls.map(({ name, input, code }) => ({ name, input, code })));
    expect(real, `Seed ${SEED}, round ${round}, step ${step}: ${sent}`).toEqual(expected);
    world = after;
    for (const { code = 'done' } of calls) tally[code] = (tally[code] ?? 0) + 1;
  }

  for (const [formId, form] of Object.entries<any>(world.forms)) {
    expect(await api.history(formId)).toMatchObject(form.history);
    for (const { revision } of form.history)
      expect(shown(await api.formRevision({ formId, revision }))).toEqual(formAt(form, revision));
  }
}

test(
  'random calls from four clients do what a model of the rules does',
  { timeout: sized(300_000, 3_600_000) },
  async () => {
    const tokens = await Promise.all(
      ['Model A', 'Model B', 'Model C', 'Model D'].map(async (actor) => {
        const { secret } = await api.createApiToken({ name: actor, role: 'DESIGNER' });
        return { actor, api: client(api.url, secret) };
      }),
    );
    const tally = {};
    for (let round = 0; round < ROUNDS; round += 1) await playRound(round, tokens, tally);
    report('Model', tally);
    expect(Object.keys(tally).sort()).toEqual([
      'BAD_USER_INPUT',
      'CONFLICT',
      'INVALID_STATE',
      'NOT_FOUND',
      'done',
    ]);
  },
);
