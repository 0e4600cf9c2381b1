import { unitOf } from '../catalog/value-kind';
import type { Evaluation } from '../form/save';
import type { Issue } from '../issues';
import { sameJson } from '../json';
import { Refusal } from '../refusal';
import type { NewId } from '../uuid';
import type { CompiledVersion } from '../version/compile-version';
import { isFormula } from '../version/layout';
import { conversionOf, convertNumber } from './carry-value';
import { type CellPair, forEachPair } from './upgrade-changes';
import { upgradeValues } from './upgrade-values';

export interface Impact {
  /** Results that both versions have, in rows too, and that differ by more than their unit. */
  readonly changes: readonly CellPair[];
  /** Why the form could not be upgraded, or else the issues that it would newly have. */
  readonly issues: readonly Issue[];
  readonly isRefused: boolean;
}

/** What a form would come to on another version. */
export function impactOn(from: CompiledVersion, to: CompiledVersion, form: Evaluation, newId: NewId): Impact {
  let upgraded: ReturnType<typeof upgradeValues>;
  try {
    upgraded = upgradeValues(from, to, form.values, newId);
  } catch (thrown) {
    if (thrown instanceof Refusal) return { changes: [], issues: thrown.issues, isRefused: true };
    throw thrown;
  }

  const changes: CellPair[] = [];
  const pathsBefore = new Map<string, string>();
  const conversions = new Map<unknown, ReturnType<typeof conversionOf>>();
  forEachPair(from.top, to.top, form.values, upgraded.values, (pair) => {
    const { was, is, oldValue, newValue } = pair;
    if (!was || !is) return;
    pathsBefore.set(is.path, was.path);
    if (!isFormula(is)) return;
    if (!conversions.has(is)) conversions.set(is, conversionOf(was, is));
    const conversion = conversions.get(is);
    const isComparable = conversion !== undefined || oldValue === null || !unitOf(was) || !unitOf(is);
    if (!isComparable || !sameJson(convertNumber(oldValue, conversion?.convert ?? Number), newValue))
      changes.push(pair);
  });

  const identityOf = (
    { code, severity, path = '' }: Issue,
    rename: (path: string) => string | undefined,
  ): string => [code, severity, rename(path.replace(/\[\d+\]/g, '')), path.match(/\[\d+\]/g)].join();
  const known = new Map<string, number>();
  for (const key of form.issues.map((issue) => identityOf(issue, String)))
    known.set(key, (known.get(key) ?? 0) + 1);
  const fresh = upgraded.issues.filter((issue) => {
    const key = identityOf(issue, (path) => pathsBefore.get(path));
    known.set(key, (known.get(key) ?? 0) - 1);
    return (known.get(key) ?? 0) < 0;
  });
  return { changes, issues: [...upgraded.warnings, ...fresh], isRefused: false };
}
