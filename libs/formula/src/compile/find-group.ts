// Finds the shape of `mean_if(@@t[].ct, @@t[].id == @id)`, which must not go through every row for every row.
import { columnOf, haveSameRows, isByRow } from '../check/by-row';
import { type CallTerm, type FieldTerm, partsOf, type Term } from '../check/terms';
import type { FunctionDeclaration } from '../functions/declaration';
import { Decimal } from '../number/decimal';

/** `@@t[].id == @id`: a column that is the same for every asking row, and the value that it must have. */
export interface Match {
  readonly column: Term;
  readonly key: Term;
}

export interface Group {
  /** Any column of the table that is gone through. */
  readonly rows: FieldTerm;
  /** The single values in its columns' expressions that differ between the rows that ask. */
  readonly varying: readonly Term[];
  /** A row that fails one of these adds nothing to the result. */
  readonly matches: readonly Match[];
  /** Except that for `any` and `all` it adds a false, so one such row must be kept. */
  readonly needsMiss: boolean;
}

/** For a call over columns further out, whose expression holds values of the row that asks. */
export function findGroup(call: CallTerm): Group | undefined {
  const lists = call.args.filter(({ list }) => list);
  const columns = lists.map(columnOf);
  const [rows] = columns;
  if (call.list || !rows || !columns.every((each) => each && haveSameRows(rows, each))) return undefined;
  const varying = lists.flatMap((list) => varyingIn(list, rows.depth));
  if (varying.length === 0 || varying.some(({ list }) => list)) return undefined;

  const { parameters, name } = call.declaration;
  const [only] = call.args;
  const needsMiss = (name === 'any' || name === 'all') && call.args.length === 1 && only?.kind !== 'call';
  const flags = call.args[parameters.findIndex(({ selects }) => selects)];
  const condition =
    flags ?? (needsMiss ? only : lists.length === 1 ? conditionOf(call.declaration, lists[0]) : undefined);
  return { rows, varying, matches: condition ? matchesIn(condition, rows.depth) : [], needsMiss };
}

function varyingIn(term: Term, depth: number): Term[] {
  return partsOf(term).flatMap((part, index) => {
    if (part.depth <= depth) return [];
    return isByRow(term, index) ? varyingIn(part, depth) : [part];
  });
}

/** That of `if(condition, x, empty)`, where the function skips what the other rows give. */
function conditionOf(declaration: FunctionDeclaration, list: Term | undefined): Term | undefined {
  if (list?.kind === 'convert') return conditionOf(declaration, list.operand);
  if (list?.kind !== 'call' || list.declaration.name !== 'if') return undefined;
  const [condition, , otherwise] = list.args;
  const value = otherwise?.kind === 'constant' ? otherwise.value : undefined;
  const isSkipped = value === null && (declaration.isAggregate ?? declaration.skipsEmpty);
  const addsNothing = declaration.name === 'sum' && value instanceof Decimal && value.coefficient === 0n;
  return isSkipped || addsNothing ? condition : undefined;
}

function matchesIn(condition: Term, depth: number): Match[] {
  const parts = partsOf(condition);
  if (!condition.list || !('links' in condition)) return [];
  const operators = condition.links.map(({ operator }) => operator).join();
  if (operators.startsWith('and')) return parts.flatMap((part) => matchesIn(part, depth));
  const [column, key] = [parts.find(({ list }) => list), parts.find(({ list }) => !list)];
  return operators === '==' && column && key && column.depth <= depth ? [{ column, key }] : [];
}
