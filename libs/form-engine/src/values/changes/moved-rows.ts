import type { Row } from '../rows';

interface Run {
  readonly id: string;
  readonly weight: number;
  readonly previous: Run | undefined;
}

/**
 * The fewest rows whose moving explains the new order. Where there is a choice, as when two rows swap,
 * those in `likelyMoved` are taken. This finds the heaviest run of rows that kept their order.
 */
export function movedRows(
  before: readonly Row[],
  after: readonly Row[],
  likelyMoved: ReadonlySet<string>,
): Set<string> {
  if (before.length <= after.length && before.every((row, index) => row._id === after[index]?._id))
    return new Set();
  const oldPositions = new Map(before.map((row, position) => [row._id, position]));
  const moved = new Set(after.map((row) => row._id).filter((id) => oldPositions.has(id)));

  // A Fenwick tree over the old positions, giving the heaviest run that ends before any one of them.
  const heaviest = new Array<Run | undefined>(before.length + 1).fill(undefined);
  const heavier = (a: Run | undefined, b: Run | undefined): Run | undefined =>
    (b?.weight ?? 0) > (a?.weight ?? 0) ? b : a;
  const heaviestBefore = (position: number): Run | undefined => {
    let best: Run | undefined;
    for (let at = position; at > 0; at -= at & -at) best = heavier(best, heaviest[at]);
    return best;
  };
  for (const id of moved) {
    const position = oldPositions.get(id) ?? 0;
    const previous = heaviestBefore(position);
    const run = {
      id,
      previous,
      weight: (previous?.weight ?? 0) + before.length + (likelyMoved.has(id) ? 0 : 1),
    };
    for (let at = position + 1; at <= before.length; at += at & -at)
      heaviest[at] = heavier(heaviest[at], run);
  }
  for (let run = heaviestBefore(before.length); run; run = run.previous) moved.delete(run.id);
  return moved;
}
