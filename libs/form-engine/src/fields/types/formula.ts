import type { FieldOptions } from '../options';
import type { FieldType } from './field-type';
import { digitsProblems } from './number';

function roundingProblems({ roundResult, decimals, significantDigits }: FieldOptions): string[] {
  return roundResult && decimals === undefined && significantDigits === undefined
    ? ['`roundResult` needs `decimals` or `significantDigits` to round to.']
    : [];
}

export const formula: FieldType = {
  description: 'A read-only result, calculated on every save.',
  kind: 'result',
  options: [
    ...(['expression', 'unit', 'convertUnits', 'allowQualifiers'] as const),
    ...(['decimals', 'significantDigits', 'roundResult', 'tiesToEven'] as const),
  ],
  holds: { kind: 'unknown' },
  optionProblems: (field) => [...digitsProblems(field), ...roundingProblems(field)],
};
