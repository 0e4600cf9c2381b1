import { isDeepStrictEqual } from 'node:util';

/** The codes that a refusal may have. Where several reasons hold, the rules leave open which is given. */
export type Reasons = string[];

export const when = (holds, ...codes: string[]): Reasons => (holds ? codes : []);

const newRow = (cells) => ({ x: null, y: null, ...cells });
const rowOf = (values, id) => values.t.find(({ _id }) => _id === id);
const holderOf = (values, rowId) => (rowId ? rowOf(values, rowId) : values);
const isOutOfRange = (value) => value > 9;

/** What the sender means the form to be, from what it saw: `values` as a patch, then `edits` in order. */
export function patched(seen, { values = {}, edits = [] }: any, removedIds: string[], reasons: Reasons) {
  const next = structuredClone({ ...seen, ...values });
  reasons.push(...when(isOutOfRange(values.a), 'BAD_USER_INPUT'));
  next.t = next.t.map((row) => {
    const known = rowOf(seen, row._id);
    reasons.push(...when(!known && removedIds.includes(row._id), 'CONFLICT'));
    return newRow({ ...known, ...row });
  });

  for (const { kind, rowId, key, value, position } of edits) {
    const holder = holderOf(next, rowId);
    if (!holder) reasons.push('NOT_FOUND', 'CONFLICT');
    else if (kind === 'SET') {
      reasons.push(...when(isOutOfRange(value), 'BAD_USER_INPUT'));
      holder[key] = value;
    } else if (kind === 'ADD_ROW') {
      reasons.push(...when(rowOf(next, value._id), 'BAD_USER_INPUT', 'CONFLICT'));
      next.t.splice(position ?? next.t.length, 0, newRow(value));
    } else {
      next.t.splice(next.t.indexOf(holder), 1);
      if (kind === 'MOVE_ROW') next.t.splice(position, 0, holder);
    }
  }
  return next;
}

/** Lays the sender's changes since `base` over those of others. Senders with a base only add rows at the end. */
export function merged(base, mine, theirs, edits, reasons: Reasons) {
  const next = structuredClone(theirs);
  const cells = [
    ['a'],
    ['b'],
    ...base.t.flatMap(({ _id }) => [
      ['x', _id],
      ['y', _id],
    ]),
  ];
  for (const [key, rowId] of cells) {
    const [was, wanted, now] = [base, mine, next].map((values) => holderOf(values, rowId));
    const isSet = edits.some((edit) => edit.kind === 'SET' && edit.key === key && edit.rowId === rowId);
    if (!wanted || (!isSet && wanted[key] === was[key])) continue;
    if (!now || (now[key] !== was[key] && now[key] !== wanted[key])) reasons.push('CONFLICT');
    else now[key] = wanted[key];
  }
  for (const row of base.t.filter(({ _id }) => !rowOf(mine, _id))) {
    const now = rowOf(theirs, row._id);
    reasons.push(...when(now && !isDeepStrictEqual(now, row), 'CONFLICT'));
    next.t = next.t.filter(({ _id }) => _id !== row._id);
  }
  next.t.push(...mine.t.filter(({ _id }) => !rowOf(base, _id)));
  return next;
}
