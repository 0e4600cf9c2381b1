import type { FieldType } from './field-type';
import { decimalsProblems } from './number';

export const formula: FieldType = {
  description: 'A read-only result, calculated on every save.',
  kind: 'result',
  options: ['expression', 'unit', 'decimals', 'convertUnits'],
  holds: { kind: 'unknown' },
  optionProblems: decimalsProblems,
};
