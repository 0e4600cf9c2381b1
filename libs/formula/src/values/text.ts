import { toPlainText } from '../number/convert';
import { Decimal } from '../number/decimal';
import { asStored } from '../number/rounding';
import { Failure } from '../basics/failure';
import type { Scalar } from './values';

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

/** The checker keeps a curve from getting here. */
export function toText(value: Scalar): string {
  return value instanceof Decimal
    ? toPlainText(asStored(value))
    : String((value as string | boolean | null) ?? '');
}

/** Where `part` stands, with no overlaps. `indexOf` takes quadratic time on a long, repetitive part, and this (Knuth, Morris and Pratt) never does. */
export function* positionsOf(part: string, text: string): Generator<number> {
  const fallback = new Int32Array(part.length);
  const extend = (matched: number, unit: number): number => {
    while (matched > 0 && part.charCodeAt(matched) !== unit) matched = fallback[matched - 1] ?? 0;
    return part.charCodeAt(matched) === unit ? matched + 1 : 0;
  };
  for (let at = 1; at < part.length; at += 1)
    fallback[at] = extend(fallback[at - 1] ?? 0, part.charCodeAt(at));
  for (let at = 0, matched = 0; at < text.length; at += 1) {
    matched = extend(matched, text.charCodeAt(at));
    if (matched < part.length) continue;
    yield at + 1 - matched;
    matched = 0;
  }
}

export function includes(text: string, part: string): boolean {
  return part.length < 32 ? text.includes(part) : !positionsOf(part, text).next().done;
}
