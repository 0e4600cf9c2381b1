import type { ValueType } from '@benchform/formula';
import { keyProblem } from '../draft/accept-fields';
import type { Field } from '../field';
import { isError, type Issue } from '../issues';
import { quote } from '../json';
import { Refusal } from '../refusal';
import { compileFormulas } from './compile-formulas';
import { layOut, placedFields } from './layout';

export interface FormulaCandidate {
  readonly expression: string;
  /** The table it sits in, as keys joined by dots. */
  readonly table?: string | null;
  /** The key of the field it belongs to, which need not exist yet. */
  readonly key?: string | null;
}

export interface FormulaCheck {
  readonly valid: boolean;
  readonly resultType: ValueType | undefined;
  readonly issues: readonly Issue[];
}

/** Checks an expression as if it were saved among `fields`. */
export function validateFormula(
  fields: readonly Field[],
  { expression, table, key }: FormulaCandidate,
): FormulaCheck {
  const malformedKey = key && keyProblem(key);
  if (malformedKey) throw new Refusal('BAD_USER_INPUT', malformedKey);
  // No expression can name the empty key, so a candidate without one is part of no cycle.
  const candidate: Field = {
    id: '',
    key: key ?? '',
    label: '',
    type: 'FORMULA',
    optional: false,
    expression,
  };

  const insert = (level: readonly Field[], [tableKey, ...deeper]: readonly string[]): Field[] => {
    if (tableKey === undefined) return [...level.filter((field) => field.key !== candidate.key), candidate];
    const found = level.find((field) => field.key === tableKey);
    if (!found?.fields) throw new Refusal('BAD_USER_INPUT', `The version has no table ${quote(table)}.`);
    return level.with(level.indexOf(found), { ...found, fields: insert(found.fields, deeper) });
  };

  const formulas = compileFormulas(placedFields(layOut(insert(fields, table ? table.split('.') : []))));
  const checked = formulas.find(({ field }) => field.definition === candidate);
  const issues = checked?.diagnostics ?? [];
  return { valid: !issues.some(isError), resultType: checked?.resultType, issues };
}
