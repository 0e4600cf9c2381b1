import { LIMITS } from './limits';

const LONGEST_NUMBER = 25;
const LONGEST_ESCAPE = 6;

/**
 * About how many bytes `value` takes as JSON in UTF-8. It is past the size limit exactly when the true
 * figure is, and writes the value out only when a count cannot tell.
 */
export function roughSize(value: unknown): number {
  let characters = 0;
  let others = 0;
  const count = (part: unknown): void => {
    others += 1;
    if (typeof part === 'string') {
      characters += part.length;
    } else if (Array.isArray(part)) {
      for (const item of part) if (characters + others <= LIMITS.bytes) count(item);
    } else if (typeof part === 'object' && part !== null) {
      for (const key in part) {
        characters += key.length;
        count((part as Record<string, unknown>)[key]);
      }
    }
  };
  count(value);
  const atLeast = characters + others;
  const atMost = characters * LONGEST_ESCAPE + others * (LONGEST_NUMBER + 4);
  return atLeast > LIMITS.bytes || atMost <= LIMITS.bytes ? atLeast : utf8Length(JSON.stringify(value));
}

function utf8Length(text: string): number {
  let bytes = text.length;
  for (let index = 0; index < text.length; index += 1) {
    const unit = text.charCodeAt(index);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    if (unit >= 0x80) bytes += unit < 0x800 || isSurrogate ? 1 : 2;
  }
  return bytes;
}
