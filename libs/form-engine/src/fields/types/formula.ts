import type { FieldType } from './field-type';
import { decimalsProblems } from './number';

export const formula: FieldType = {
  options: ['expression', 'unit', 'decimals', 'convertUnits'],
  holds: { kind: 'unknown' },
  optionProblems: decimalsProblems,
};
