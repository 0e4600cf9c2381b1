import { toPlainText } from '../number/convert';
import { compare, Decimal } from '../number/decimal';
import { settle } from '../number/rounding';
import { isBlank } from '../values/text';
import { isList, type List, type Scalar } from '../values/values';

export type Mix = readonly (Scalar | List)[];

export function isEmpty(value: Scalar): boolean {
  return value === null || (typeof value === 'string' && isBlank(value));
}

/** The single values and list items among `args`, without the empty ones. */
export function present<T extends Scalar>(args: Mix): T[] {
  const [first = null] = args;
  if (args.length === 1 && isList(first) && !first.includes(null)) return first.slice() as T[];
  const found: Scalar[] = [];
  for (const arg of args) {
    if (!isList(arg)) {
      if (!isEmpty(arg)) found.push(arg);
    } else for (const item of arg) if (item !== null) found.push(item);
  }
  return found as T[];
}

/** Runs `build` once for a list, however many rows go on to ask about that list. */
export function oncePerList<T>(build: (list: List) => T): (list: List) => T {
  const built = new WeakMap<List, T>();
  return (list) => {
    if (!built.has(list)) built.set(list, build(list));
    return built.get(list) as T;
  };
}

export const sortedNumbers: (list: List) => readonly Decimal[] = oncePerList((list) =>
  present<Decimal>([list]).sort(compare),
);

/** Two values have one identity exactly when `==` holds between them. */
export function identityOf(value: Scalar): Exclude<Scalar, Decimal> {
  return value instanceof Decimal ? toPlainText(settle(value)) : value;
}

const firstPositions = oncePerList((list) => {
  const positions = new Map<unknown, number>();
  list.forEach((item, position) => {
    const identity = identityOf(item);
    if (!positions.has(identity)) positions.set(identity, position);
  });
  return positions;
});

export function positionIn(list: List, item: Scalar): number | undefined {
  return firstPositions(list).get(identityOf(item));
}
