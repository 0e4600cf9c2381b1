import { isTooLong } from '@benchform/formula';
import { Invalid } from './invalid';
import { LIMITS } from './limits';

/** PostgreSQL holds no NUL, and UTF-8 no half of a surrogate pair. */
export function unstorableCharacters(text: string): Invalid | undefined {
  if (text.includes('\0')) return new Invalid('INVALID_TEXT', 'Text cannot hold the NUL character.');
  if (!/\p{Surrogate}/u.test(text)) return undefined;
  return new Invalid('INVALID_TEXT', 'The text holds half of a character (a lone surrogate).');
}

export function unstorableText(text: string): Invalid | undefined {
  if (isTooLong(text)) return new Invalid('LIMIT_EXCEEDED', 'Text is limited to 100,000 characters.');
  return unstorableCharacters(text);
}

export function unstorableJson(value: unknown, depth = 0): Invalid | undefined {
  if (typeof value === 'string') return unstorableText(value);
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return new Invalid('OUT_OF_RANGE', 'A number in it is too large to keep.');
  }
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth >= LIMITS.jsonDepth) return new Invalid('LIMIT_EXCEEDED', 'JSON can be nested at most 64 deep.');
  for (const part of Array.isArray(value) ? value : Object.entries(value).flat()) {
    const problem = unstorableJson(part, depth + 1);
    if (problem) return problem;
  }
  return undefined;
}
