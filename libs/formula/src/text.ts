import { toPlainText } from './number/convert';
import { Decimal } from './number/decimal';
import { asStored } from './number/rounding';
import { Failure, type Scalar } from './values';

export const MAX_TEXT_LENGTH = 100_000;

export const TEXT_TOO_LONG = new Failure('TEXT_TOO_LONG', 'The text is longer than 100,000 characters.');

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

/** Counts code points, so that 𝜇 is one character. */
export function characterCount(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

export function isTooLong(text: string): boolean {
  if (text.length <= MAX_TEXT_LENGTH) return false;
  return text.length > 2 * MAX_TEXT_LENGTH || characterCount(text) > MAX_TEXT_LENGTH;
}

export function toText(value: Scalar): string {
  return value instanceof Decimal ? toPlainText(asStored(value)) : String(value ?? '');
}
