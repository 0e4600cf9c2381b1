import { randomUUID } from 'node:crypto';
import type { Random } from '../../support/random';
import { rowIdsEverIn } from './forms';
import { SOUND, UNFINISHED } from './versions';

/** A client, with the revision of each form that it last saw and the keyed calls that it has made. */
export interface Caller {
  actor: string;
  seen: Record<string, number>;
  keyed: object[];
}

// Few values, so that two clients often agree, and a save often changes nothing. 10 is out of range.
const anyValue = (random: Random) => (random.chance(0.02) ? 10 : random.pick([null, 0, 1, 2, 3]));
const anyRow = (random: Random, _id: string = randomUUID()) => ({ _id, x: random.below(4) });
const maybe = (random: Random, share, entries) => (random.chance(share) ? entries : {});

function anySave(random: Random, form, revision) {
  const isBased = random.chance(0.6);
  let rows = form.revisions[revision - 1].values.t;
  const values = {
    ...maybe(random, 0.3, { a: anyValue(random) }),
    ...maybe(random, 0.2, { b: random.below(3) }),
  } as any;
  if (random.chance(0.25)) {
    rows = rows.filter(() => random.chance(0.85));
    const sent = rows.map((row) => random.pick([row, { _id: row._id }, anyRow(random, row._id)]));
    values.t = [...sent, ...random.some(0, 2, () => anyRow(random))];
    if (!isBased && random.chance(0.3)) values.t.reverse();
  }

  const untouched = rows.map(({ _id }) => _id);
  const edits = random.some(0, 2, () => {
    const kinds = ['SET', 'SET', 'SET', 'REMOVE_ROW', isBased ? 'SET' : 'MOVE_ROW'];
    const [rowId] = random.chance(0.6) ? untouched.splice(random.below(untouched.length), 1) : [];
    const kind = random.pick(rowId ? kinds : ['SET', 'ADD_ROW']);
    if (kind === 'SET')
      return { kind, rowId, key: random.pick(rowId ? 'xy' : 'ab'), value: anyValue(random) };
    if (kind === 'MOVE_ROW') return { kind, rowId, position: 0 };
    if (kind === 'REMOVE_ROW') return { kind, rowId };
    if (isBased) return { kind, key: 't', value: anyRow(random) };
    const undone = random.chance(0.3) ? random.pick(rowIdsEverIn(form)) : undefined;
    return { kind, key: 't', value: anyRow(random, undone), ...maybe(random, 0.3, { position: 0 }) };
  });
  return { values, edits, ...(isBased && { baseRevision: revision }) };
}

/** `made` has the ids of all that was ever made, so that calls also name what has been deleted. */
export function anyCall(random: Random, world, made, { seen, keyed }: Caller) {
  const recent = (ids) => random.pick<any>(ids.slice(random.chance(0.8) ? -2 : 0));
  const [version, formId] = [recent(made.versions), recent(Object.keys(world.forms))];
  const name = random.pick(['Assay', 'Blank', 'Control']);
  const fields = random.pick([SOUND, SOUND, SOUND, SOUND, UNFINISHED, []]);
  const reason = maybe(random, 0.7, { reason: 'Checked again' });
  const key = maybe(random, 0.4, { idempotencyKey: `${made.prefix} ${random.below(40)}` });
  if (!version) return { name: 'createFormTemplate', input: { name, fields } };
  if (keyed.length > 0 && random.chance(0.06)) return random.pick(keyed);

  const { id, templateId } = version;
  const choices: [weight: number, name: string, input: object][] = [
    [1, 'createFormTemplate', { name, fields }],
    [1, 'updateFormTemplate', { id: templateId, input: { name } }],
    [1, 'deleteFormTemplate', { id: templateId }],
    [3, 'createDraft', { templateId, ...maybe(random, 0.7, { fromVersionId: id }) }],
    [2, 'setFields', { versionId: id, fields }],
    [4, 'publishVersion', { id }],
    [2, 'archiveVersion', { id }],
    [2, 'unarchiveVersion', { id }],
    [2, 'deleteVersion', { id }],
    [formId ? 2 : 8, 'createForm', { versionId: id, values: { a: anyValue(random) }, ...key }],
  ];
  if (formId) {
    const form = world.forms[formId];
    const revision = seen[formId] ?? form.revisions.length;
    const { archived } = form.revisions.at(-1);
    choices.push(
      [40, 'saveForm', { formId, ...anySave(random, form, revision), ...reason, ...key }],
      [2, 'submitForm', { id: formId, ...maybe(random, 0.5, { baseRevision: revision }) }],
      [2, 'renameForm', { id: formId, name, ...reason }],
      [1, 'archiveForm', { id: formId, ...reason }],
      [archived ? 20 : 1, 'unarchiveForm', { id: formId }],
    );
  }
  const [, chosen, input] = random.pick(choices.flatMap((choice) => Array(choice[0]).fill(choice)));
  return { name: chosen, input };
}
