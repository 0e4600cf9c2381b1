import { aggregates } from './aggregates';
import { calendar } from './calendar';
import { clock } from './clock';
import { conditions } from './conditions';
import { curves } from './curves';
import { dates } from './dates';
import type { FunctionDeclaration } from './declaration';
import { distributions } from './distributions';
import { label } from './label';
import { limits } from './limits';
import { maths } from './maths';
import { otherRows } from './other-rows';
import { rounding } from './rounding';
import { tables } from './tables';
import { text } from './text';
import { textParts } from './text-parts';

export const FUNCTION_GROUPS: Readonly<Record<string, readonly FunctionDeclaration[]>> = {
  Aggregates: aggregates,
  Conditions: conditions,
  Rounding: rounding,
  Maths: [...maths, ...distributions],
  Text: [...text, ...textParts, label],
  'Dates and times': [...dates, ...calendar, ...clock],
  Tables: tables,
  'Other rows': otherRows,
  'Calibration curves': curves,
  'Detection limits': limits,
};

export const DECLARATIONS: readonly FunctionDeclaration[] = Object.values(FUNCTION_GROUPS).flat();

/** Of two that share a name, this has the first. */
export const FUNCTIONS: ReadonlyMap<string, FunctionDeclaration> = new Map(
  DECLARATIONS.filter((each) => DECLARATIONS.find(({ name }) => name === each.name) === each).map((each) => [
    each.name,
    each,
  ]),
);

/** The functions that other tools call by this name. */
export function functionsKnownAs(name: string): string[] {
  return [...FUNCTIONS.values()].filter(({ knownAs }) => knownAs?.includes(name)).map((found) => found.name);
}
