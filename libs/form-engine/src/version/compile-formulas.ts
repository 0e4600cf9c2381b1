import { type Diagnostic, type Expectations, guessType, type Reference } from '@benchform/formula';
import type { Check } from '../fields/field';
import {
  type CompiledExpression,
  compileExpression,
  type Need,
  type ReadExpression,
  readExpression,
} from './compile-expression';
import { isFormula, type PlacedField, tablesAround } from '../layout/layout';
import { itemsOf, schedule, type Scheduled, type Stage } from './schedule';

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
  readonly needs: readonly Need[];
}

/** A release that gave results which have since been corrected. */
export type EarlierRelease = NonNullable<Expectations['release']>;

const LONGEST_ROUTE_SHOWN = 12;
const MOST_GUESSES = 8;

const isComputed = (field: PlacedField): boolean =>
  isFormula(field) || field.definition.visibleIf !== undefined;

/** Gives them in the order to calculate them, and records each formula's type in its field. */
export function compileFields(
  fields: readonly PlacedField[],
  release?: EarlierRelease,
): Stage<ComputedField>[] {
  const read = new Map(fields.filter(isComputed).map((field) => [field, readField(field)]));
  const compileStage = (stage: Stage<Scheduled>): Stage<ComputedField> =>
    'stages' in stage
      ? { rows: stage.rows, stages: stage.stages.map(compileStage) }
      : compileField(stage, read.get(stage.field) as ReadField, release);
  return schedule([...read.keys()], (field) => read.get(field)?.needs ?? []).map((stage) => {
    if ('stages' in stage)
      guessTypes(
        itemsOf([stage]).map(({ field }) => field),
        read,
      );
    return compileStage(stage);
  });
}

function compileField(
  { field, cycle }: Scheduled,
  own: ReadField,
  release: EarlierRelease | undefined,
): ComputedField {
  const { level, definition, holds: guessed } = field;
  const cycleIn = (part: 'condition' | 'formula'): Diagnostic | undefined => {
    const reference = cycle[1] && own[part]?.reads.get(cycle[1]);
    return reference && cycleDiagnostic(part, cycle, reference);
  };
  const units = { unit: field.unit, convertUnits: definition.convertUnits, release };
  const condition =
    own.condition && compileExpression(own.condition, level, { isCondition: true }, cycleIn('condition'));
  let formula = own.formula && compileExpression(own.formula, level, units, cycleIn('formula'));
  if (formula?.resultType && guessed.kind === 'single' && guessed.type !== formula.resultType) {
    const message =
      'The type of its result depends on its own row above. Give `previous` a value for the first row.';
    const unsettled = {
      code: 'CYCLE',
      severity: 'ERROR',
      message,
      start: 0,
      end: formula.parsed.source.length,
    } as const;
    formula = compileExpression(formula, level, units, unsettled);
  }
  if (formula?.resultType) field.holds = { kind: 'single', type: formula.resultType };
  const { degrees = {}, earlierDegrees = {}, logarithms = {}, axes, choices = field.choices } = formula ?? {};
  Object.assign(field, { degrees, earlierDegrees, logarithms, axes, choices });
  return { field, condition, formula };
}

/** In `previous(@left, @@start) - @used` the type of `@left` is needed before it is known. */
function guessTypes(fields: readonly PlacedField[], read: ReadonlyMap<PlacedField, ReadField>): void {
  const formulas = fields.filter(isFormula);
  for (const field of formulas) field.holds = { kind: 'pending' };
  for (let round = 0, hasMoved = true; hasMoved && round < MOST_GUESSES; round += 1) {
    hasMoved = false;
    for (const field of formulas) {
      const type = guessType((read.get(field)?.formula as ReadExpression).parsed, field.level);
      if (!type || (field.holds.kind === 'single' && field.holds.type === type)) continue;
      [field.holds, hasMoved] = [{ kind: 'single', type }, true];
    }
  }
  // As for any formula that is always empty.
  for (const field of formulas)
    if (field.holds.kind === 'pending') field.holds = { kind: 'single', type: 'text' };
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
  const tables = tablesAround(field).map((table) => ({
    field: table,
    within: table.level.depth,
    isAbove: false,
  }));
  return { condition, formula, needs: [...(condition?.needs ?? []), ...(formula?.needs ?? []), ...tables] };
}

function cycleDiagnostic(part: string, route: readonly PlacedField[], { start, end }: Reference): Diagnostic {
  const paths = route.map((field) => field.path);
  const shown = paths.length > LONGEST_ROUTE_SHOWN ? [...paths.slice(0, 8), '…', ...paths.slice(-3)] : paths;
  const message = `The ${part} depends on its own result: ${shown.join(' → ')}. Remove one of these references.`;
  return { code: 'CYCLE', severity: 'ERROR', message, start, end };
}
