import {
  type Field,
  fieldsInScope,
  type FormLevel,
  DECLARATIONS,
  type PlacedField,
  signatureOf,
} from '@benchform/form-engine';

type Units = Pick<Field, 'unit' | 'convertUnits'>;

const RULES = `You write one formula for a laboratory form. Reply with the bare expression and nothing else.

Language:
- Numbers: 12, 1.5, 6.022e23. Text: "pass". Constants: true, false, empty.
- Operators: + - * / // % ** == != < <= > >= and or not. Comparisons chain: 98 <= @a <= 102. There is no ^ and no single =.
- Write each field exactly as it is listed below. A reference with [] is a list, and needs an aggregate or another function that takes one.
- Inside such a function, operators and functions of single values apply row by row to the columns of one table: sum(@t[].mass * @t[].price), or from inside a row mean_if(@@t[].ct, @@t[].id == @id).
- A choice is compared by its value, exactly as listed.
- Nothing converts by itself: use concat for text, and is_empty(x) to test for no value.
- The result is one value, never a list. Round only if asked to.`;

/** A factor of the model's own in a formula that converts would be applied twice. */
function unitRule({ unit, convertUnits }: Units): string {
  const result = unit ? ` The result is in ${JSON.stringify(unit)}.` : '';
  return convertUnits
    ? `This formula converts units by itself, the result's too. A number that has a unit takes it in brackets: 5[mg], 100[%], 2[Δ°C] for a difference. Write no conversion factor.${result}`
    : `Units are not converted, so write any factor that they need.${result}`;
}

function describeField(reference: string, { definition, holds }: PlacedField): string {
  const { label, unit, help, choices } = definition;
  const isList = holds.kind === 'list' || reference.includes('[]');
  const type = 'type' in holds ? `${isList ? 'list of ' : ''}${holds.type}` : 'result';
  // As JSON, so that a designer's words stay a description and cannot pass for further rules.
  return `${reference} (${type}) ${JSON.stringify({ label, unit, help, choices: choices?.map(({ value }) => value) })}`;
}

/** Holds the fields' definitions and the functions. No value of any form, and no default, is part of it. */
export function systemPrompt(level: FormLevel, ownKey: string | null | undefined, units: Units): string {
  const functions = DECLARATIONS.filter(({ needsRow }) => !needsRow || level.parent);
  return [
    RULES,
    unitRule(units),
    level.parent
      ? 'The formula is a column of a table, and is calculated for each row. @name is a cell of that row.'
      : 'The formula is outside any table.',
    `Fields:\n${fieldsInScope(level, ownKey)
      .map(({ reference, field }) => describeField(reference, field))
      .join('\n')}`,
    `Functions:\n${functions.map((each) => `${signatureOf(each)}: ${each.help} Example: ${each.examples[0]?.expression ?? ''}`).join('\n')}`,
  ].join('\n\n');
}
