import { Failure } from '../basics/failure';
import { type CallTerm, type Term, termsIn } from '../check/terms';
import { identityOf } from '../functions/lists';
import { Decimal } from '../number/decimal';
import type { Evaluator, Frame } from '../values/frame';
import { isList, type Scalar, type Value } from '../values/values';
import { compileCall } from './calls';
import { rowsOf } from './fields';
import type { Group } from './find-group';
import type { RowLoop, Watch } from './row-loop';

/** The positions of a table's rows, by the values that they have in the matched columns. */
interface RowIndex {
  readonly byKey: ReadonlyMap<string, readonly number[]>;
  /** The rows in which such a value has failed. They belong to every group, and so fail it. */
  readonly failed: readonly number[];
}

/** What the rows that ask with the same values share. */
interface Shared {
  lists?: readonly Value[];
  result?: Value;
}

const KEY_STEPS = 10;

const isScalar = (value: Value): value is Scalar => !(value instanceof Failure) && !isList(value);
const keyOf = (values: readonly Scalar[]): string => JSON.stringify(values.map(identityOf));
const exactly = (value: Scalar): unknown =>
  value instanceof Decimal ? `${value.coefficient}e${value.exponent}` : value;

/** The rows are sorted into groups once, and each group is calculated once. */
export function compileGroupedCall(
  call: CallTerm,
  group: Group,
  loop: RowLoop,
  { whole, watch }: { readonly whole: (term: Term) => Evaluator; readonly watch: Watch | undefined },
): Evaluator {
  const levelsOut = call.depth - group.rows.depth;
  const [rowsKey, sharedKey] = [Symbol(), Symbol()];
  const varying = group.varying.map((term) => loop.once(term));
  const select = compileSelection(group, loop);
  const readsCurve = termsIn(call).some(({ type }) => type === 'curve');
  const gatherers = call.args.map((arg) => {
    if (!arg.list) return undefined;
    // A column is read whole, as without a group, so that a failed cell fails every result over it.
    const column = arg.depth < call.depth && !watch ? whole(arg) : undefined;
    const overRows = loop.overRows(arg);
    return (frame: Frame, rows: readonly Frame[], chosen: readonly number[] | undefined): Value => {
      const before = frame.readings.length;
      const values = column?.(frame);
      // Only the group's own rows may warn that they are beyond a curve's standards, so those are read again.
      if (readsCurve) frame.readings.length = before;
      if (values !== undefined && !(readsCurve && isList(values)))
        return isList(values) && chosen ? chosen.map((at) => values[at] ?? null) : values;
      return overRows(frame, chosen?.map((at) => rows[at] as Frame) ?? rows);
    };
  });

  let lists: readonly Value[] = [];
  const args = call.args.map((arg, index): Evaluator =>
    arg.list ? () => lists[index] ?? null : loop.once(arg),
  );
  const evaluate = compileCall(call, args);
  const isResultShared = call.args.every(({ list, depth }) => list || depth <= group.rows.depth);
  // Otherwise there may be as many lists as rows, each as long as the table.
  const areListsShared = group.varying.every((term) => group.matches.some(({ key }) => key === term));

  return (frame) => {
    loop.begin();
    const owner = frame.out(levelsOut);
    const rows = owner.keep(rowsKey, () => rowsOf(owner, group.rows));
    if (rows instanceof Failure) return rows;
    const values = varying.map((each) => each(frame));
    frame.steps.spend(KEY_STEPS * values.length);
    const all = owner.keep(sharedKey, () => new Map<string, Shared>());
    const key = !readsCurve && values.every(isScalar) ? JSON.stringify(values.map(exactly)) : undefined;
    const shared = (key && all.get(key)) || {};
    if (key) all.set(key, shared);
    if (shared.result !== undefined) return shared.result;

    if (shared.lists) lists = shared.lists;
    else {
      const chosen = select(frame, owner, rows);
      lists = gatherers.map((gather) => gather?.(frame, rows, chosen) ?? null);
      if (areListsShared && !isResultShared) shared.lists = lists;
    }
    const result = evaluate(frame);
    if (isResultShared) shared.result = result;
    return result;
  };
}

/** Gives the positions of the rows that can matter to the asking one, or nothing for all of them. */
function compileSelection(
  { matches, needsMiss }: Group,
  loop: RowLoop,
): (frame: Frame, owner: Frame, rows: readonly Frame[]) => readonly number[] | undefined {
  const indexKey = Symbol();
  const columns = matches.map(({ column }) => loop.inRow(column, false));
  const keys = matches.map(({ key }) => loop.once(key));

  const buildIndex = (frame: Frame, rows: readonly Frame[]): RowIndex => {
    frame.steps.spend(KEY_STEPS * rows.length * columns.length);
    const [byKey, failed] = [new Map<string, number[]>(), [] as number[]];
    rows.forEach((row, position) => {
      const values = columns.map((column) => column(frame, row));
      if (!values.every(isScalar)) failed.push(position);
      else if (!values.includes(null) && !byKey.get(keyOf(values))?.push(position))
        byKey.set(keyOf(values), [position]);
    });
    return { byKey, failed };
  };

  return (frame, owner, rows) => {
    const wanted = keys.map((key) => key(frame));
    if (matches.length === 0 || !wanted.every(isScalar)) return undefined;
    const { byKey, failed } = owner.keep(indexKey, () => buildIndex(frame, rows));
    const key = keyOf(wanted);
    const [first, second] = byKey;
    const miss = (first?.[0] === key ? second : first)?.[1][0];
    if (needsMiss && (miss === undefined || wanted.includes(null))) return undefined;
    const others = needsMiss ? [...failed, miss as number] : failed;
    const found = byKey.get(key) ?? [];
    return others.length === 0 ? found : [...found, ...others].sort((a, b) => a - b);
  };
}
