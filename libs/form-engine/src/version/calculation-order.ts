type Reads<T> = (formula: T) => readonly T[];

/**
 * Groups formulas so that each group reads only itself and earlier groups; a group that reads itself is
 * a cycle. This is Tarjan's algorithm with a stack of its own, since a chain can be 2,000 formulas long.
 */
export function calculationOrder<T>(formulas: readonly T[], reads: Reads<T>): T[][] {
  const groups: T[][] = [];
  const numbers = new Map<T, number>();
  const unplaced: T[] = [];
  const trail: { formula: T; next: number; lowest: number; mark: number }[] = [];
  const enter = (formula: T): void => {
    trail.push({ formula, next: 0, lowest: numbers.size, mark: unplaced.length });
    numbers.set(formula, numbers.size);
    unplaced.push(formula);
  };

  for (const root of formulas) {
    if (!numbers.has(root)) enter(root);
    for (let step = trail.at(-1); step; step = trail.at(-1)) {
      const read = reads(step.formula)[step.next++];
      if (read !== undefined) {
        const number = numbers.get(read);
        if (number === undefined) enter(read);
        else step.lowest = Math.min(step.lowest, number);
        continue;
      }
      trail.pop();
      const caller = trail.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, step.lowest);
      if (step.lowest !== numbers.get(step.formula)) continue;
      const group = unplaced.splice(step.mark);
      for (const placed of group) numbers.set(placed, Infinity);
      groups.push(group);
    }
  }
  return groups;
}

/** The shortest way from a formula back to itself, with it at both ends. Empty when there is none. */
export function cycleThrough<T>(start: T, group: ReadonlySet<T>, reads: Reads<T>): T[] {
  const reachedFrom = new Map<T, T>();
  const queue = [start];
  for (const formula of queue) {
    for (const read of reads(formula)) {
      if (read === start) {
        const route = [start];
        for (let at: T | undefined = formula; at !== undefined; at = reachedFrom.get(at)) route.push(at);
        return route.reverse();
      }
      if (!group.has(read) || reachedFrom.has(read)) continue;
      reachedFrom.set(read, formula);
      queue.push(read);
    }
  }
  return [];
}
