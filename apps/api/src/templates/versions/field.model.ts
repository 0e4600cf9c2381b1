import {
  type Check,
  type CompiledVersion,
  type Field,
  FIELD_TYPES,
  type FieldInput,
  type FieldTypeName,
  type Json,
  type ValueType,
} from '@benchform/form-engine';
import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { Severity } from '../../platform/graphql/issue.model';
import { JsonScalar } from '../../platform/graphql/scalars';

const FieldType = describedEnum(
  'FieldType',
  'What a field holds.',
  Object.fromEntries(Object.entries(FIELD_TYPES).map(([name, { description }]) => [name, description])),
);

export type ValueTypeName = Uppercase<ValueType>;

export const ValueTypeEnum = describedEnum<ValueTypeName>('ValueType', "The type of a formula's result.", {
  NUMBER: 'A number, stored to 15 significant digits.',
  TEXT: 'Text.',
  BOOLEAN: 'True or false.',
  DATE: 'A day.',
  DATETIME: 'An instant.',
  TIME: 'A time of day.',
  CURVE: 'A calibration curve, stored as an object with its model and coefficients.',
});

export function valueTypeName(type: ValueType | undefined): ValueTypeName | undefined {
  return type?.toUpperCase() as ValueTypeName | undefined;
}

@ObjectType('Choice', { description: 'One answer that a choice field offers.' })
@InputType('ChoiceInput', { description: 'One answer for a choice field to offer.' })
class ChoiceModel {
  @Always(() => String, 'What is stored, and what formulas see.') value!: string;
  @Maybe(() => String, 'What people see, when it is not the value.') label?: string | null;
}

@ObjectType({ isAbstract: true })
@InputType({ isAbstract: true })
abstract class CheckSettings {
  @Always(() => String, "A boolean formula at the field's level, true when all is well.") expression!: string;
  @Always(() => String, 'What people are told when it is false or cannot be calculated.') message!: string;
}

const SEVERITY = 'ERROR blocks submitting, and WARNING only flags. Neither blocks a save.';

@ObjectType('Check', { description: 'A rule that a value should meet.' })
class CheckModel extends CheckSettings {
  @Always(() => Severity, SEVERITY) severity!: Check['severity'];
}

@InputType({ description: 'A rule for a value to meet.' })
class CheckInput extends CheckSettings {
  @Maybe(() => Severity, SEVERITY, 'ERROR') severity?: Check['severity'] | null;
}

@ObjectType({ isAbstract: true })
@InputType({ isAbstract: true })
abstract class FieldSettings {
  @Always(
    () => String,
    'Its name in values and formulas: a letter, then up to 63 letters, digits or underscores.',
  )
  key!: string;
  @Always(() => String, 'What people see.') label!: string;
  @Always(() => FieldType, 'What it holds.') type!: FieldTypeName;
  @Maybe(() => String, 'Guidance shown with it.') help?: string | null;
  @Maybe(() => JsonScalar, 'Fills a new form or row when no value is sent.') defaultValue?: Json;
  @Maybe(() => JsonScalar, 'The least number, or the earliest date, time or datetime.') min?: Json;
  @Maybe(() => JsonScalar, 'The greatest number, or the latest date, time or datetime.') max?: Json;
  @Maybe(() => Int, 'The fewest characters of a text.') minLength?: number | null;
  @Maybe(() => Int, 'The most characters of a text.') maxLength?: number | null;
  @Maybe(() => String, 'The unit shown with a number or a result.') unit?: string | null;
  @Maybe(() => Int, 'How many decimals to show, from 0 to 20. It never hides a digit that was entered.')
  decimals?: number | null;
  @Maybe(() => Int, 'How many significant digits to show, from 1 to 15, in place of `decimals`.')
  significantDigits?: number | null;
  @Maybe(
    () => Boolean,
    "Whether a formula's result is stored as it is shown, so that checks and other formulas read that.",
  )
  roundResult?: boolean | null;
  @Maybe(
    () => Boolean,
    "Whether a formula's result is rounded with ties to the even digit, and not away from zero.",
  )
  tiesToEven?: boolean | null;
  @Maybe(() => [ChoiceModel], 'The answers of a choice field.') choices?: readonly ChoiceModel[] | null;
  @Maybe(() => String, 'The kind of lab object that it takes. Absent for any.') objectKind?: string | null;
  @Maybe(() => String, "A formula's expression.") expression?: string | null;
  @Maybe(() => Int, 'The fewest rows that a table needs before the form can be submitted.') minRows?:
    number | null;
  @Maybe(() => Int, 'The most rows that a table takes.') maxRows?: number | null;
  @Maybe(
    () => String,
    'A boolean formula at its level. While that is not true, the field is hidden, not required, and empty to formulas.',
  )
  visibleIf?: string | null;
  @Maybe(
    () => Boolean,
    "Whether a formula works out its expression's unit, and converts the result to its own `unit`.",
  )
  convertUnits?: boolean | null;
  @Maybe(
    () => Boolean,
    'Whether a number field takes, or a formula gives, results beyond a detection limit, such as `"<5"`.',
  )
  allowQualifiers?: boolean | null;
}

@ObjectType('Field', { description: 'One field of a version, or one column of a table.' })
export class FieldModel extends FieldSettings {
  @Always(() => ID, 'Stays the same when its key changes and when a draft is copied.') id!: string;
  @Always(() => Boolean, 'Whether a form can be submitted with it empty.') optional!: boolean;
  @Maybe(() => ValueTypeEnum, "The type of a formula's result. Null while the formula has errors.")
  resultType?: ValueTypeName;
  @Maybe(() => [CheckModel], 'The rules that flag it.') checks?: readonly CheckModel[];
  @Maybe(() => [FieldModel], "A table's own fields.") fields?: FieldModel[];
}

@InputType('FieldInput', { description: "A field's settings." })
export class FieldInputModel extends FieldSettings implements FieldInput {
  @Maybe(() => ID, 'The id it has or should have, a UUID. Usually left out.') id?: string | null;
  @Maybe(() => Boolean, 'Whether a form can be submitted with it empty.', false) optional?: boolean | null;
  @Maybe(() => [CheckInput], 'The rules that flag it, at most 20.') checks?: CheckInput[] | null;
  @Maybe(() => [FieldInputModel], "A table's own fields.") fields?: FieldInputModel[] | null;
}

export function fieldModels(
  version: CompiledVersion,
  fields: readonly Field[] = version.fields,
): FieldModel[] {
  return fields.map((field) => ({
    ...field,
    resultType: valueTypeName(version.computed.get(field.id)?.formula?.resultType),
    fields: field.fields && fieldModels(version, field.fields),
  }));
}
