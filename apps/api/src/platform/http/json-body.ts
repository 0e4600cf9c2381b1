import { limitExceeded, Refusal, unkeptLiteral } from '@benchform/form-engine';
import { isUtf8 } from 'node:buffer';
import { badInput } from './refusals';

/** Room for a JSON value at its own limit of 64, inside nested tables, inside a request. */
export const MAX_REQUEST_NESTING = 150;

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, NINE = 0] =
  Buffer.from('"\\[]{}9');

/** `JSON.parse` makes `__proto__` an ordinary key, and the engine reads own keys only, so it is let through. */
export function parseJsonBody(body: Buffer): unknown {
  // Decoding would silently turn a µ from another encoding into a replacement character.
  if (!isUtf8(body))
    throw new Refusal('BAD_USER_INPUT', 'The request body is not UTF-8. Send it in that encoding.');
  expectParsable(body);
  try {
    return JSON.parse(body.toString().replace(/^\ufeff/, ''));
  } catch (thrown) {
    throw new Refusal('BAD_USER_INPUT', `The request body is not valid JSON: ${(thrown as Error).message}`);
  }
}

/** Once parsed, such a number can no longer be told from the one that it became. */
export function expectKeptExactly(literal: string): void {
  const problem = unkeptLiteral(literal);
  if (problem) throw badInput(problem.code, problem.message);
}

const IS_IN_NUMBER = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\d.eE+-]/.test(String.fromCharCode(byte))),
);

/** Looks at the source for what parsing would choke on or hide. */
function expectParsable(body: Buffer): void {
  let depth = 0;
  let inText = false;
  for (let at = 0; at < body.length; at += 1) {
    const byte = body[at] ?? 0;
    if (byte === QUOTE) inText = !inText;
    else if (inText) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth -= 1;
    else if ((byte === OPEN_LIST || byte === OPEN_OBJECT) && ++depth > MAX_REQUEST_NESTING) {
      throw limitExceeded('The request is nested too deep. A JSON value can be nested at most 64 deep.');
    } else if (IS_IN_NUMBER[byte]) {
      const start = at;
      let hasExponent = false;
      while (IS_IN_NUMBER[body[at + 1] ?? 0]) hasExponent = (body[++at] ?? 0) > NINE || hasExponent;
      if (hasExponent || at - start >= 15)
        expectKeptExactly(body.toString('latin1', start, Math.min(at + 1, start + 1_000)));
    }
  }
}
