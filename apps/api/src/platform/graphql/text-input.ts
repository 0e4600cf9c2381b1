import { error, Invalid, limitExceeded, Refusal, unstorableText } from '@benchform/form-engine';
import { badInput } from '../http/refusals';

/** Refuses an argument that the engine could not read. */
export function accepted<T>(name: string, read: T | Invalid): T {
  if (!(read instanceof Invalid)) return read;
  if (read.code === 'LIMIT_EXCEEDED') throw limitExceeded(read.message, name);
  throw new Refusal('BAD_USER_INPUT', `${name}: ${read.message}`, [error(read.code, read.message, name)]);
}

/** Trimmed, and null when blank. */
export function optionalText(name: string, sent: string | null | undefined): string | null {
  accepted(name, unstorableText(sent ?? ''));
  const text = sent?.trim() ?? '';
  return text === '' ? null : text;
}

export function requiredText(name: string, sent: string | null | undefined): string {
  const text = optionalText(name, sent);
  if (text !== null) return text;
  throw badInput('REQUIRED', `The ${name} cannot be blank.`, name);
}

/** For what goes into an index or a header. */
export function shortText(name: string, text: string): string {
  if (text.length > 255) throw limitExceeded('It is limited to 255 characters.', name);
  return text;
}
