import type { Row } from '../rows';
import { movedRows } from './moved-rows';

export interface Sides<T> {
  /** What the sender of the save saw. */
  readonly base: T;
  /** What is stored now. */
  readonly theirs: T;
  /** The base with the sender's changes. */
  readonly mine: T;
}

const idsOf = (rows: readonly Row[]): string[] => rows.map((row) => row._id);

/**
 * The ids of the rows that neither side removed. Their order is the stored one, with each row that the
 * sender added or moved put after the row that it follows in the sender's table.
 */
export function mergeOrder(
  { base, theirs, mine }: Sides<readonly Row[]>,
  movedByEdit: ReadonlySet<string>,
): string[] {
  const [inBase, inTheirs, inMine] = [new Set(idsOf(base)), new Set(idsOf(theirs)), new Set(idsOf(mine))];
  const survives = (id: string): boolean => !inBase.has(id) || (inTheirs.has(id) && inMine.has(id));
  const notMovedByEdit = mine.filter((row) => !movedByEdit.has(row._id));
  const movedInValues = movedRows(base, notMovedByEdit, movedRows(base, theirs, new Set()));
  const isPlacedByMe = (id: string): boolean =>
    !inTheirs.has(id) || movedByEdit.has(id) || movedInValues.has(id);

  const followers = new Map<string | undefined, string[]>();
  let run: string[] = [];
  let anchor: string | undefined;
  for (const id of idsOf(mine).filter(survives)) {
    if (isPlacedByMe(id)) {
      run.push(id);
    } else {
      followers.set(anchor, run);
      [run, anchor] = [[], id];
    }
  }

  const order: string[] = [];
  const waiting = followers.get(undefined) ?? [];
  for (const id of idsOf(theirs).filter(survives)) {
    if (isPlacedByMe(id)) continue;
    // Where both added rows at one place, theirs were there first.
    const goesFirst = !inMine.has(id) && !inBase.has(waiting[0] ?? '');
    if (!goesFirst) for (const follower of waiting.splice(0)) order.push(follower);
    order.push(id);
    for (const follower of followers.get(id) ?? []) waiting.push(follower);
  }
  // What the sender put last stays last, wherever the row before it has gone.
  return order.concat(waiting, run);
}
