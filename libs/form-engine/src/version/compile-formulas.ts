import type { Diagnostic, Expectations, Reference } from '@benchform/formula';
import type { Check } from '../fields/field';
import { calculationOrder, cycleThrough } from './calculation-order';
import {
  type CompiledExpression,
  compileExpression,
  type ReadExpression,
  readExpression,
} from './compile-expression';
import { isFormula, type PlacedField, tablesAround } from '../layout/layout';

/** A field that has something to be worked out: whether it is shown, its result, or both. */
export interface ComputedField {
  readonly field: PlacedField;
  readonly condition: CompiledExpression | undefined;
  readonly formula: CompiledExpression | undefined;
}

export interface CompiledCheck extends CompiledExpression {
  readonly field: PlacedField;
  readonly check: Check;
  /** Among its field's checks. */
  readonly index: number;
}

interface ReadField extends Record<'condition' | 'formula', ReadExpression | undefined> {
  readonly needs: readonly PlacedField[];
}

/** A release that gave results which have since been corrected. */
export type EarlierRelease = NonNullable<Expectations['release']>;

const LONGEST_ROUTE_SHOWN = 12;

const isComputed = (field: PlacedField): boolean =>
  isFormula(field) || field.definition.visibleIf !== undefined;

/** Gives them in the order to calculate them, and records each formula's type in its field. */
export function compileFields(fields: readonly PlacedField[], release?: EarlierRelease): ComputedField[] {
  const read = new Map(fields.filter(isComputed).map((field) => [field, readField(field)]));
  const needs = (field: PlacedField): readonly PlacedField[] => read.get(field)?.needs ?? [];

  return calculationOrder([...read.keys()], needs).flatMap((group) => {
    const members = new Set(group);
    return group.map((field): ComputedField => {
      const { level, definition } = field;
      const own = read.get(field) as ReadField;
      const route = cycleThrough(field, members, needs);
      const cycleIn = (part: 'condition' | 'formula'): Diagnostic | undefined => {
        const reference = route[1] && own[part]?.reads.get(route[1]);
        return reference && cycleDiagnostic(part, route, reference);
      };
      const units = { unit: field.unit, convertUnits: definition.convertUnits, release };
      const condition =
        own.condition && compileExpression(own.condition, level, { isCondition: true }, cycleIn('condition'));
      const formula = own.formula && compileExpression(own.formula, level, units, cycleIn('formula'));
      if (formula?.resultType) field.holds = { kind: 'single', type: formula.resultType };
      const { degrees = {}, earlierDegrees = {}, choices = field.choices } = formula ?? {};
      Object.assign(field, { degrees, earlierDegrees, choices });
      return { field, condition, formula };
    });
  });
}

/** Nothing reads a check, so they come after all else, and none can be part of a cycle. */
export function compileChecks(fields: readonly PlacedField[]): CompiledCheck[] {
  return fields.flatMap((field) =>
    (field.definition.checks ?? []).map((check, index) => ({
      ...compileExpression(readExpression(check.expression, field.level), field.level, { isCondition: true }),
      field,
      check,
      index,
    })),
  );
}

function readField(field: PlacedField): ReadField {
  const { visibleIf, expression = '' } = field.definition;
  const condition = visibleIf === undefined ? undefined : readExpression(visibleIf, field.level);
  const formula = isFormula(field) ? readExpression(expression, field.level) : undefined;
  const reads = [condition, formula].flatMap((part) => [...(part?.reads.keys() ?? [])]);
  return { condition, formula, needs: [...reads, ...tablesAround(field)].filter(isComputed) };
}

function cycleDiagnostic(part: string, route: readonly PlacedField[], { start, end }: Reference): Diagnostic {
  const paths = route.map((field) => field.path);
  const shown = paths.length > LONGEST_ROUTE_SHOWN ? [...paths.slice(0, 8), '…', ...paths.slice(-3)] : paths;
  const message = `The ${part} depends on its own result: ${shown.join(' → ')}. Remove one of these references.`;
  return { code: 'CYCLE', severity: 'ERROR', message, start, end };
}
