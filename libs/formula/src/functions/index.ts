import { aggregates } from './aggregates';
import { conditions } from './conditions';
import { dates } from './dates';
import type { FunctionDeclaration } from './declaration';
import { limits } from './limits';
import { maths } from './maths';
import { rounding } from './rounding';
import { tables } from './tables';
import { text } from './text';

export const FUNCTION_GROUPS: Readonly<Record<string, readonly FunctionDeclaration[]>> = {
  Aggregates: aggregates,
  Conditions: conditions,
  Rounding: rounding,
  Maths: maths,
  Text: text,
  Dates: dates,
  Tables: tables,
  'Detection limits': limits,
};

export const FUNCTIONS: ReadonlyMap<string, FunctionDeclaration> = new Map(
  Object.values(FUNCTION_GROUPS)
    .flat()
    .map((declaration) => [declaration.name, declaration]),
);
