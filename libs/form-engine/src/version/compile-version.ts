import type { Field } from '../fields/field';
import type { Issue } from '../basics/issues';
import { defaultsAreValid } from './rules/defaults-are-valid';
import { expressionsAreSound } from './rules/expressions-are-sound';
import { optionsFitTheType } from './rules/options-fit-the-type';
import {
  type CompiledCheck,
  compileChecks,
  compileFields,
  type ComputedField,
  type EarlierRelease,
} from './compile-formulas';
import { type FormLevel, layOut, type PlacedField, placedFields } from '../layout/layout';
import { itemsOf, type Stage } from './schedule';

/** Everything that follows from a version's fields. It holds no form's values, so it can be kept and shared. */
export interface CompiledVersion {
  readonly fields: readonly Field[];
  /** Set when it calculates as that release did. */
  readonly release: EarlierRelease | undefined;
  readonly top: FormLevel;
  readonly fieldsById: ReadonlyMap<string, PlacedField>;
  /** By field id, in the order to calculate them. */
  readonly computed: ReadonlyMap<string, ComputedField>;
  /** The same, with those together that are calculated a row at a time. */
  readonly stages: readonly Stage<ComputedField>[];
  readonly checks: readonly CompiledCheck[];
  /** The fields that some formula, condition or check reads. */
  readonly inputs: ReadonlySet<PlacedField>;
  /** The fields whose value can decide whether another is shown. */
  readonly switches: ReadonlySet<PlacedField>;
  /** In the order of the fields. */
  readonly issues: readonly Issue[];
}

/** With `release` it calculates as that one did, for reading what it stored. */
export function compileVersion(fields: readonly Field[], release?: EarlierRelease): CompiledVersion {
  const top = layOut(fields);
  const placed = placedFields(top);
  const stages = compileFields(placed, release);
  const inOrder = itemsOf(stages);
  const computed = new Map(inOrder.map((each) => [each.field.definition.id, each]));
  const checks = compileChecks(placed);
  // Innermost first, because a table's default rows take the defaults of the tables inside it.
  const issues = placed
    .toReversed()
    .map((field) => [
      ...optionsFitTheType(field),
      ...defaultsAreValid(field),
      ...expressionsAreSound(field, computed.get(field.definition.id), checks),
    ])
    .reverse()
    .flat();
  const expressions = [...inOrder.flatMap(({ condition, formula }) => [condition, formula]), ...checks];
  // Last, so that no formula's meaning depends on which was compiled first.
  for (const field of expressions.flatMap((each) => [...(each?.tolerances ?? [])]) as PlacedField[])
    field.degrees = { isDifference: true };
  const switches = new Set(inOrder.flatMap(({ condition }) => [...(condition?.reads.keys() ?? [])]));
  for (const { definition } of switches) {
    for (const read of computed.get(definition.id)?.formula?.reads.keys() ?? []) switches.add(read);
  }
  return {
    fields,
    release,
    top,
    fieldsById: new Map(placed.map((field) => [field.definition.id, field])),
    computed,
    stages,
    checks,
    inputs: new Set(expressions.flatMap((expression) => [...(expression?.reads.keys() ?? [])])),
    switches,
    issues,
  };
}
