// Lines on what an earlier release stored wrongly. None of it is a sign of tampering.
import {
  type Cells,
  type Change,
  type CompiledVersion,
  differingResults,
  failedConditions,
  flagOf,
  Invalid,
  miscarriedValues,
  quote,
  type Replay,
} from '@benchform/form-engine';

/** For the form as `replay` has it: as it stands, or at the revision that was `signed`. */
export function correctedResults(
  replay: Replay,
  now: CompiledVersion,
  then: CompiledVersion,
  signed: number | undefined,
): string[] {
  const [stored, right] = [replay.recalculated(then), replay.recalculated(now)];
  const line = (what: string, held: unknown, corrected: unknown): string =>
    `${what} ${signed ? `held ${quote(held)} when revision ${signed} was signed` : `holds ${quote(held)}`}, and is now ${quote(corrected)}.`;
  const lines = differingResults(now.top, stored.values, right.values).map(
    ({ path, stored: held, corrected }) => line(`\`${path}\``, held, corrected),
  );
  const [flag, rightFlag] = [flagOf(stored.issues), flagOf(right.issues)];
  return lines.length > 0 || flag === rightFlag ? lines : [line('Its flag', flag, rightFlag)];
}

export function correctedUpgrade(
  revision: number,
  [from, before]: readonly [CompiledVersion, Cells],
  [to, after]: readonly [CompiledVersion, Cells],
): string[] {
  return miscarriedValues(from.top, to.top, before, after).map(({ path, was, became, right }) => {
    const now = right instanceof Invalid ? `refused. ${right.message}` : `${quote(right)}.`;
    return `\`${path}\` was upgraded from ${quote(was)} to ${quote(became)} at revision ${revision}, and would now be ${now}`;
  });
}

/** The values that submitting cleared only because their condition could not be calculated. */
export function wronglyCleared(
  revision: number,
  changes: readonly Change[],
  version: CompiledVersion,
  submitted: Cells,
): string[] {
  const failed = new Set(failedConditions(version, submitted).map(({ path }) => path));
  return changes
    .filter(({ path, calculated }) => !calculated && failed.has(path?.replace(/\[\d+\]$/, '')))
    .map(
      ({ path, oldValue }) =>
        `\`${path}\` was cleared of ${quote(oldValue)} at revision ${revision} because its condition failed, and would now be kept.`,
    );
}
