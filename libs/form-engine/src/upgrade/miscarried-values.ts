import type { Cells } from '../values/rows';
import { Invalid } from '../basics/invalid';
import { type Json, sameJson } from '../basics/json';
import type { FormLevel } from '../layout/layout';
import { valueCarrier } from './carry-value';
import { forEachPair } from '../values/changes/upgrade-changes';

export interface Miscarried {
  readonly path: string;
  readonly was: Json;
  readonly became: Json;
  /** Or why the upgrade would be refused. */
  readonly right: Json | Invalid;
}

/** The values that a past upgrade made into something else than an upgrade would now. */
export function miscarriedValues(from: FormLevel, to: FormLevel, before: Cells, after: Cells): Miscarried[] {
  const found: Miscarried[] = [];
  forEachPair(from, to, before, after, ({ was, is, oldValue, newValue, path }) => {
    // A submitted form is cleared of what the later version hides.
    if (!was || !is?.read || sameJson(oldValue, was.empty) || sameJson(newValue, is.empty)) return;
    const carried = valueCarrier(was, is, () => undefined)(oldValue);
    const right = carried instanceof Invalid ? carried : is.read(carried);
    if (right instanceof Invalid || !sameJson(right, newValue))
      found.push({ path, was: oldValue, became: newValue, right });
  });
  return found;
}
