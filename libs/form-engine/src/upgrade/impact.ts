import type { Conversion } from '@benchform/formula';
import { conversionOf, convertNumber } from '../layout/catalog/conversion';
import { unitOf } from '../layout/catalog/value-kind';
import type { Evaluation } from '../form/save';
import type { Issue } from '../basics/issues';
import { type Json, sameJson } from '../basics/json';
import { Refusal } from '../basics/refusal';
import type { NewId } from '../basics/uuid';
import type { CompiledVersion } from '../version/compile-version';
import { isFormula } from '../layout/layout';
import { type CellPair, forEachPair } from '../values/changes/upgrade-changes';
import { upgradeValues } from './upgrade-values';

export interface Impact {
  /** Results that both versions have, in rows too, and that differ by more than their unit. */
  readonly changes: readonly CellPair[];
  /** Why the form could not be upgraded, or else the upgrade's warnings and the issues that would be new. */
  readonly issues: readonly Issue[];
  readonly isRefused: boolean;
}

/** Each result was rounded to 15 digits in its own unit, so across units the last digit says nothing. */
function isSameResult(was: Json, is: Json, conversion: Conversion | undefined): boolean {
  if (!conversion || conversion.isIdentity) return sameJson(was, is);
  const converted = convertNumber(was, conversion.convert);
  if (typeof converted !== 'number' || typeof is !== 'number') return sameJson(converted, is);
  return Math.abs(converted - is) <= 1e-14 * (Math.abs(is) + Math.abs(Number(conversion.offset)));
}

/** What a form would come to on another version. */
export function impactOn(
  from: CompiledVersion,
  to: CompiledVersion,
  form: Evaluation,
  newId: NewId,
  isSubmitted = false,
): Impact {
  let upgraded: ReturnType<typeof upgradeValues>;
  try {
    upgraded = upgradeValues(from, to, form, newId, isSubmitted);
  } catch (thrown) {
    if (thrown instanceof Refusal) return { changes: [], issues: thrown.issues, isRefused: true };
    throw thrown;
  }

  const changes: CellPair[] = [];
  const conversions = new Map<unknown, Conversion | undefined>();
  forEachPair(from.top, to.top, form.values, upgraded.values, (pair) => {
    const { was, is, oldValue, newValue } = pair;
    if (!was || !is || !isFormula(is)) return;
    if (!conversions.has(is)) conversions.set(is, conversionOf(was, is));
    const conversion = conversions.get(is);
    const isComparable = conversion !== undefined || oldValue === null || !unitOf(was) || !unitOf(is);
    if (!isComparable || !isSameResult(oldValue, newValue, conversion)) changes.push(pair);
  });

  return { changes, issues: [...upgraded.warnings, ...upgraded.freshIssues], isRefused: false };
}
