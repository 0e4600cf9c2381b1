import type { ValueType } from '@benchform/formula';
import { keyProblem } from './draft/accept-fields';
import type { Field } from '../fields/field';
import { isError, type Issue } from '../basics/issues';
import { quote } from '../basics/json';
import { Refusal } from '../basics/refusal';
import { compileChecks, compileFields } from '../version/compile-formulas';
import { layOut, placedFields } from '../layout/layout';
import { unallowedQualifiers } from '../version/rules/expressions-are-sound';
import { itemsOf } from '../version/schedule';

export type Purpose = 'FORMULA' | 'CONDITION' | 'CHECK';

export interface FormulaCandidate {
  readonly expression: string;
  /** The table it sits in, as keys joined by dots. */
  readonly table?: string | null;
  /** The key of the field it belongs to, which need not exist yet. */
  readonly key?: string | null;
  readonly purpose?: Purpose | null;
  /** Where one is absent, a formula keeps that of the field with its key. */
  readonly unit?: string | null;
  readonly convertUnits?: boolean | null;
  readonly allowQualifiers?: boolean | null;
}

export interface FormulaCheck {
  readonly valid: boolean;
  readonly resultType: ValueType | undefined;
  readonly issues: readonly Issue[];
}

function withCandidate(field: Field, sent: FormulaCandidate, isNew: boolean): Field {
  const { expression, purpose, unit, convertUnits } = sent;
  if (purpose === 'CONDITION') return { ...field, visibleIf: expression };
  if (purpose === 'CHECK') return { ...field, checks: [{ expression, message: '', severity: 'ERROR' }] };
  const units = { unit: unit ?? field.unit, convertUnits: convertUnits ?? field.convertUnits };
  // A field that does not exist yet can still be given the option.
  const allowQualifiers = sent.allowQualifiers ?? field.allowQualifiers ?? isNew;
  return { ...field, ...units, allowQualifiers, type: 'FORMULA', fields: undefined, expression };
}

/** Checks an expression as if it were saved among `fields`. */
export function validateFormula(fields: readonly Field[], sent: FormulaCandidate): FormulaCheck {
  const { table, purpose } = sent;
  // No expression can name the empty key, so a candidate without one is part of no cycle.
  const key = sent.key ?? '';
  const malformedKey = key && keyProblem(key);
  if (malformedKey) throw new Refusal('BAD_USER_INPUT', malformedKey);

  let candidate: Field | undefined;
  const insert = (level: readonly Field[], [tableKey, ...deeper]: readonly string[]): Field[] => {
    if (tableKey === undefined) {
      const own = level.find((field) => field.key === key);
      candidate = withCandidate(
        own ?? { id: '', key, label: '', type: 'NUMBER', optional: false },
        sent,
        !own,
      );
      return [...level.filter((field) => field !== own), candidate];
    }
    const found = level.find((field) => field.key === tableKey);
    if (!found?.fields) throw new Refusal('BAD_USER_INPUT', `The version has no table ${quote(table)}.`);
    return level.with(level.indexOf(found), { ...found, fields: insert(found.fields, deeper) });
  };

  const placed = placedFields(layOut(insert(fields, table ? table.split('.') : [])));
  const computed = itemsOf(compileFields(placed)).find(({ field }) => field.definition === candidate);
  const checked =
    purpose === 'CHECK'
      ? compileChecks(placed.filter(({ definition }) => definition === candidate))[0]
      : computed?.[purpose === 'CONDITION' ? 'condition' : 'formula'];
  const unallowed =
    computed && checked === computed.formula ? unallowedQualifiers(computed.field, checked) : [];
  const issues = [...(checked?.diagnostics ?? []), ...unallowed];
  return { valid: !issues.some(isError), resultType: checked?.resultType, issues };
}
