import type { FieldOptions } from '../options';
import { Invalid, wrongType } from '../../basics/invalid';
import { readNumberText } from '../typed-text/number';
import { bounded } from './bounds';
import type { FieldType } from './field-type';
import { readMaybeQualified } from './qualified';

function readNumber(sent: unknown): number | Invalid {
  if (typeof sent === 'string') return readNumberText(sent);
  if (typeof sent !== 'number') return wrongType('a number', sent);
  if (!Number.isFinite(sent)) return new Invalid('OUT_OF_RANGE', 'The number is too large to keep.');
  return sent === 0 ? 0 : sent;
}

function readInteger(sent: unknown): number | Invalid {
  const value = typeof sent === 'string' ? readNumberText(sent, { whole: true }) : readNumber(sent);
  if (value instanceof Invalid || Number.isSafeInteger(value)) return value;
  if (!Number.isInteger(value)) return new Invalid('WRONG_TYPE', `${value} is not a whole number.`);
  return new Invalid('OUT_OF_RANGE', `Whole numbers past ${Number.MAX_SAFE_INTEGER} cannot be kept exactly.`);
}

export function digitsProblems({ decimals, significantDigits }: FieldOptions): string[] {
  if (decimals !== undefined && significantDigits !== undefined)
    return ['Set `decimals` or `significantDigits`, not both.'];
  if (decimals !== undefined && (decimals < 0 || decimals > 20)) return ['`decimals` is from 0 to 20.'];
  return significantDigits !== undefined && (significantDigits < 1 || significantDigits > 15)
    ? ['`significantDigits` is from 1 to 15.']
    : [];
}

function numeric(description: string, read: (sent: unknown) => number | Invalid): FieldType {
  const { reader, optionProblems } = bounded(read, {
    below: 'below the minimum',
    above: 'above the maximum',
  });
  return {
    description,
    kind: 'number',
    options: ['defaultValue', 'min', 'max', 'unit', 'decimals', 'significantDigits', 'allowQualifiers'],
    holds: { kind: 'single', type: 'number' },
    reader: (field) => {
      const readWithinBounds = reader(field) as typeof read;
      return (sent) =>
        typeof sent === 'number'
          ? readWithinBounds(sent)
          : readMaybeQualified(sent, field.allowQualifiers, readWithinBounds);
    },
    optionProblems: (field) => [...optionProblems(field), ...digitsProblems(field)],
  };
}

export const number: FieldType = numeric('A number.', readNumber);
export const integer: FieldType = numeric('A whole number.', readInteger);
