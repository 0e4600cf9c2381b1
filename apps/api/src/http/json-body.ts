import { limitExceeded, Refusal } from '@benchform/form-engine';
import { isUtf8 } from 'node:buffer';

/** Room for a JSON value at its own limit of 64, inside nested tables, inside a request. */
export const MAX_REQUEST_NESTING = 150;

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/** `JSON.parse` makes `__proto__` an ordinary key, and the engine reads own keys only, so it is let through. */
export function parseJsonBody(body: Buffer): unknown {
  // Decoding would silently turn a µ from another encoding into a replacement character.
  if (!isUtf8(body))
    throw new Refusal('BAD_USER_INPUT', 'The request body is not UTF-8. Send it in that encoding.');
  expectShallow(body);
  try {
    return JSON.parse(body.toString().replace(/^\ufeff/, ''));
  } catch (error) {
    throw new Refusal('BAD_USER_INPUT', `The request body is not valid JSON: ${(error as Error).message}`);
  }
}

function expectShallow(body: Buffer): void {
  let depth = 0;
  let inText = false;
  for (let at = 0; at < body.length; at += 1) {
    const byte = body[at];
    if (byte === QUOTE) inText = !inText;
    else if (inText) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth -= 1;
    else if ((byte === OPEN_LIST || byte === OPEN_OBJECT) && ++depth > MAX_REQUEST_NESTING) {
      throw limitExceeded('The request is nested too deep. A JSON value can be nested at most 64 deep.');
    }
  }
}
